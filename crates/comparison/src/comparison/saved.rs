//! Solutions that are given as a list. One solver lists the submission's models, and stops at the
//! first that is not in the list.

use std::collections::{BTreeSet, HashSet};
use std::ops::ControlFlow;

use satlab_asp::Solver;
use satlab_explain::{Counterexample, Pair, Side, Theory};
use satlab_input::Context;
use satlab_input::error::Result;
use satlab_program::{Atom, Program, Weight};
use satlab_sat::Outcome;

/// The true atoms of a model.
pub type Answer = BTreeSet<String>;

/// At least one of the two lists is there.
#[derive(Clone)]
pub struct Saved {
    /// All models, unless only the optimal ones are known.
    pub answers: Option<Vec<Answer>>,
    /// The optimal models, if there are costs and they count.
    pub optima: Option<Vec<Answer>>,
    /// If `optima` may be only some of the optimal models, what they cost.
    pub costs_of_some: Option<Vec<Weight>>,
}

impl Saved {
    /// All models that are known.
    pub fn all(&self) -> &[Answer] {
        self.answers.as_deref().or(self.optima.as_deref()).unwrap_or_default()
    }

    /// Makes the lists independent of the order in which a solver has found them.
    pub fn sort(&mut self) {
        for list in [&mut self.answers, &mut self.optima].into_iter().flatten() {
            list.sort();
        }
    }

    /// Without costs, all models are optimal.
    pub fn optimal(&self) -> &[Answer] {
        self.optima.as_deref().unwrap_or(self.all())
    }

    /// A theory without rules that shows these atoms, and then the others of the answers.
    pub(super) fn vocabulary(&self, atoms: &[String]) -> Theory {
        let mut program = Program::new();
        let mut seen = HashSet::new();
        for name in atoms.iter().chain(self.all().iter().flatten()) {
            if seen.insert(name) {
                program.new_shown_atom(name);
            }
        }
        Theory::of_program(program)
    }
}

/// An answer that the pair's second side lacks, or a model of it that is none of the answers.
pub(super) fn counterexample(
    context: &Context,
    pair: &Pair,
    answers: &[Answer],
) -> Result<Option<Counterexample>> {
    let mut solver = solver_of_second(context, pair);
    // A missing answer comes first, since the student's own lines can explain it.
    if let Some(found) =
        missing_among(context, pair, &mut solver, &answers[..answers.len().min(1)])?
    {
        return Ok(Some(found));
    }
    let mut unseen: HashSet<&Answer> = answers.iter().collect();
    if let Some(found) = surplus_among(context, pair, &mut solver, &mut unseen)? {
        return Ok(Some(found));
    }
    let missing = answers.iter().find(|answer| unseen.contains(answer));
    Ok(missing.map(|answer| pair.model_of(Side::First, answer)))
}

fn solver_of_second(context: &Context, pair: &Pair) -> Solver {
    Solver::interruptible(pair.theory(Side::Second).program(), context.interrupt.clone())
}

/// A model of the pair's second side that is none of the answers.
pub(super) fn first_surplus(
    context: &Context,
    pair: &Pair,
    answers: &[Answer],
) -> Result<Option<Counterexample>> {
    let mut solver = solver_of_second(context, pair);
    surplus_among(context, pair, &mut solver, &mut answers.iter().collect())
}

/// Takes the models before the first surplus one out of `unseen`.
fn surplus_among(
    context: &Context,
    pair: &Pair,
    solver: &mut Solver,
    unseen: &mut HashSet<&Answer>,
) -> Result<Option<Counterexample>> {
    let submission = pair.theory(Side::Second);
    let atoms: Vec<Atom> =
        pair.compared().iter().filter_map(|name| submission.find(name)).collect();
    let mut surplus = None;
    solver.for_each_answer(Some(&atoms), |model| {
        let named = pair.compared().iter().zip(&atoms);
        let true_atoms = named.filter(|(_, atom)| model.satisfies(atom.positive()));
        let model: Answer = true_atoms.map(|(name, _)| name.clone()).collect();
        if unseen.remove(&model) {
            return ControlFlow::Continue(());
        }
        surplus = Some(model);
        ControlFlow::Break(())
    });
    if let Some(model) = surplus {
        return Ok(Some(pair.model_of(Side::Second, &model)));
    }
    context.interrupt.check()?;
    Ok(None)
}

/// How many of the answers the pair's second side has.
pub(super) fn count_present(context: &Context, pair: &Pair, answers: &[Answer]) -> Result<usize> {
    let mut solver = solver_of_second(context, pair);
    let mut count = 0;
    for answer in answers.chunks(1) {
        count += usize::from(missing_among(context, pair, &mut solver, answer)?.is_none());
    }
    Ok(count)
}

/// An answer that the pair's second side lacks.
pub(super) fn first_missing(
    context: &Context,
    pair: &Pair,
    answers: &[Answer],
) -> Result<Option<Counterexample>> {
    let mut solver = solver_of_second(context, pair);
    missing_among(context, pair, &mut solver, answers)
}

fn missing_among(
    context: &Context,
    pair: &Pair,
    solver: &mut Solver,
    answers: &[Answer],
) -> Result<Option<Counterexample>> {
    for answer in answers {
        let candidate = pair.model_of(Side::First, answer);
        if solver.solve(&candidate.premises) == Outcome::Unsatisfiable {
            return Ok(Some(candidate));
        }
        context.interrupt.check()?;
    }
    Ok(None)
}
