//! ASSAT: ask a SAT solver for a model of the completion, and add the loop formulas it violates.
//!
//! Each answer set adds a clause that blocks it. So that the solver's input stays small, a search
//! space with many answers is cut in two on an atom, and each half keeps only its own such clauses.

use satlab_cnf::{Cnf, Lit};
use satlab_program::{Atom, AtomSet};

use crate::backtracking::{Node, Search, explore};
use crate::completion::{Completion, StabilityTest, variable};
use crate::run::Run;
use crate::{Assumption, BlackBox, ClauseStep, End, Event};

/// A search space is cut in two once it has this many blocking clauses.
const MOST_BLOCKED: usize = 256;

pub(crate) fn assat(
    completion: &Completion,
    solver: &mut dyn BlackBox,
    run: &mut Run<'_>,
) -> Result<(), End> {
    let before = solver.statistics();
    let search = Assat {
        completion,
        solver,
        test: StabilityTest::new(completion),
        guesses: completion.rules.guessed_atoms(),
        theory: completion.clauses.clone(),
        cuts: Vec::new(),
        answers: Vec::new(),
        calls: 0,
    };
    let outcome = explore(search, run);
    run.summary.choices += solver.statistics().choices - before.choices;
    run.summary.conflicts += solver.statistics().conflicts - before.conflicts;
    outcome
}

struct Assat<'a> {
    completion: &'a Completion,
    solver: &'a mut dyn BlackBox,
    test: StabilityTest<'a>,
    guesses: Vec<Atom>,
    /// The completion and all loop formulas so far.
    theory: Cnf,
    /// The literals that define the current search space, and the answer sets found in it.
    cuts: Vec<Lit>,
    answers: Vec<AtomSet>,
    calls: u64,
}

impl Assat<'_> {
    fn call_solver(&mut self, clauses: &Cnf, run: &mut Run<'_>) -> Result<Option<Vec<bool>>, End> {
        run.poll()?;
        self.calls += 1;
        let step = ClauseStep::SolverCall { call: self.calls, clauses: clauses.clause_count() };
        run.tell(|| Event::Clause(step));
        self.solver.solve(clauses).map_err(|_| End::Interrupted)
    }

    /// Reports a model or adds loop formulas. Either way, the clauses then exclude it.
    fn judge(&mut self, model: &[bool], clauses: &mut Cnf, run: &mut Run<'_>) -> Result<(), End> {
        let is_true = |literal: Lit| model[literal.var().index()] == literal.is_positive();
        let loops = self.test.violated_loops(is_true, run);
        if loops.is_empty() {
            let answer = self.completion.atoms(is_true);
            run.answer(&answer)?;
            clauses.add_clause(&self.blocking_clause(&answer));
            self.answers.push(answer);
            return Ok(());
        }
        run.summary.conflicts += 1;
        for unfounded in loops {
            unfounded.tell(run);
            for &atom in &unfounded.atoms {
                let clause = self.completion.loop_clause(&unfounded, atom);
                self.theory.add_clause(&clause);
                clauses.add_clause(&clause);
            }
        }
        Ok(())
    }

    /// No other answer set of a normal program has all the guessed atoms of this one.
    fn blocking_clause(&self, answer: &AtomSet) -> Vec<Lit> {
        let guessed = self.guesses.iter().filter(|&&atom| answer.contains(atom));
        guessed.map(|&atom| variable(atom).negative()).collect()
    }

    /// The atom that divides the answer sets so far most evenly.
    fn best_cut(&self) -> Option<Atom> {
        self.guesses.iter().copied().min_by_key(|&atom| {
            let with = self.answers.iter().filter(|answer| answer.contains(atom)).count();
            with.abs_diff(self.answers.len() - with)
        })
    }
}

impl Search for Assat<'_> {
    type Choice = Atom;
    type Mark = (usize, Vec<AtomSet>);

    const ONE_ANSWER_A_LEAF: bool = false;

    fn start(&mut self, run: &mut Run<'_>) -> Result<Node<Atom>, End> {
        let mut clauses = self.theory.clone();
        self.cuts.iter().for_each(|&cut| clauses.add_clause(&[cut]));
        self.answers.iter().for_each(|answer| clauses.add_clause(&self.blocking_clause(answer)));
        self.solver.reset();
        while let Some(model) = self.call_solver(&clauses, run)? {
            self.judge(&model, &mut clauses, run)?;
            if self.answers.len() >= MOST_BLOCKED
                && let Some(atom) = self.best_cut()
            {
                return Ok(Node::Split(atom));
            }
        }
        run.tell(|| Event::Clause(ClauseStep::Unsatisfiable));
        Ok(Node::Done)
    }

    fn assumption(atom: Atom, first: bool) -> Assumption {
        Assumption::Literal(variable(atom).lit(first))
    }

    fn descend(&mut self, atom: Atom, first: bool, run: &mut Run<'_>) -> Result<Node<Atom>, End> {
        self.cuts.push(variable(atom).lit(first));
        self.answers.retain(|answer| answer.contains(atom) == first);
        self.start(run)
    }

    fn mark(&self) -> Self::Mark {
        (self.cuts.len(), self.answers.clone())
    }

    fn undo(&mut self, (cuts, answers): Self::Mark) {
        self.cuts.truncate(cuts);
        self.answers = answers;
    }
}
