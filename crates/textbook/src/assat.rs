//! ASSAT: ask a SAT solver for a model of the completion, and add the loop formulas it violates.

use satlab_cnf::{Cnf, Lit};
use satlab_interrupt::{Interrupt, Interrupted};
use satlab_sat::{Outcome, Solver, Statistics};

use crate::completion::{Completion, StabilityTest};
use crate::run::Run;
use crate::{ClauseStep, End, Event};

/// A SAT solver of which nothing is known but its answers.
pub trait BlackBox {
    /// A model, as a value for each variable, or none if there is no model.
    ///
    /// Within a run, each call has the variables and clauses of the call before, and more clauses
    /// after them.
    ///
    /// # Errors
    /// If the solver gives no verdict. The run then ends as interrupted.
    fn solve(&mut self, clauses: &Cnf) -> Result<Option<Vec<bool>>, Interrupted>;

    /// The work of all calls, as far as the solver reveals it.
    fn statistics(&self) -> Statistics {
        Statistics::default()
    }
}

/// The conflict-driven core as a black box, for one run.
#[derive(Debug)]
pub struct BuiltIn {
    solver: Solver,
    known_clauses: usize,
}

impl BuiltIn {
    /// A solver that gives up once the interrupt is raised.
    pub fn new(interrupt: &Interrupt) -> Self {
        let mut solver = Solver::new();
        solver.set_interrupt(interrupt.clone());
        Self { solver, known_clauses: 0 }
    }
}

impl BlackBox for BuiltIn {
    fn solve(&mut self, clauses: &Cnf) -> Result<Option<Vec<bool>>, Interrupted> {
        self.solver.ensure_vars(clauses.var_count());
        for index in self.known_clauses..clauses.clause_count() {
            self.solver.add_clause(clauses.clause(index));
        }
        self.known_clauses = clauses.clause_count();
        match self.solver.solve(&[]) {
            Outcome::Satisfiable => Ok(Some(self.solver.model())),
            Outcome::Unsatisfiable => Ok(None),
            Outcome::Unknown => Err(Interrupted),
        }
    }

    fn statistics(&self) -> Statistics {
        self.solver.statistics()
    }
}

pub(crate) fn assat(
    completion: &Completion,
    solver: &mut dyn BlackBox,
    run: &mut Run<'_>,
) -> Result<(), End> {
    let outcome = refine(completion, solver, run);
    run.summary.choices += solver.statistics().choices;
    run.summary.conflicts += solver.statistics().conflicts;
    outcome
}

fn refine(
    completion: &Completion,
    solver: &mut dyn BlackBox,
    run: &mut Run<'_>,
) -> Result<(), End> {
    let mut clauses = completion.clauses.clone();
    let mut test = StabilityTest::new(completion);
    let guesses = completion.guessed_variables();
    for call in 1.. {
        run.poll()?;
        run.tell(|| {
            Event::Clause(ClauseStep::SolverCall { call, clauses: clauses.clause_count() })
        });
        let Some(model) = solver.solve(&clauses).map_err(|_| End::Interrupted)? else { break };
        let is_true = |literal: Lit| model[literal.var().index()] == literal.is_positive();
        let loops = test.violated_loops(is_true, run);
        if loops.is_empty() {
            run.answer(&completion.atoms(is_true))?;
            // No other answer set of a normal program has all the guessed atoms of this one.
            let negations = guesses.iter().map(|guess| guess.negative());
            clauses.add_clause(&negations.filter(|&literal| !is_true(literal)).collect::<Vec<_>>());
        } else {
            run.summary.conflicts += 1;
        }
        for unfounded in loops {
            unfounded.tell(run);
            for &atom in &unfounded.atoms {
                clauses.add_clause(&completion.loop_clause(&unfounded, atom));
            }
        }
    }
    run.tell(|| Event::Clause(ClauseStep::Unsatisfiable));
    Ok(())
}
