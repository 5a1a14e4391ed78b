//! The SAT solver that ASSAT calls.

use satlab_cnf::Cnf;
use satlab_interrupt::{Interrupt, Interrupted};
use satlab_sat::{Outcome, Solver, Statistics};

/// A SAT solver of which nothing is known but its answers.
pub trait BlackBox {
    /// A model, as a value for each variable, or none if there is no model.
    ///
    /// Until the next [`reset`](Self::reset), each call starts with the clauses of the call before.
    ///
    /// # Errors
    /// If the solver gives no verdict. The run then ends as interrupted.
    fn solve(&mut self, clauses: &Cnf) -> Result<Option<Vec<bool>>, Interrupted>;

    /// The next call has other clauses. A solver that keeps nothing between calls can ignore this.
    fn reset(&mut self) {}

    /// The work of all calls, as far as the solver reveals it.
    fn statistics(&self) -> Statistics {
        Statistics::default()
    }
}

/// The conflict-driven core as a black box.
#[derive(Debug)]
pub struct BuiltIn {
    solver: Solver,
    interrupt: Interrupt,
    known_clauses: usize,
    before_reset: Statistics,
}

impl BuiltIn {
    /// A solver that gives up once the interrupt is raised.
    pub fn new(interrupt: &Interrupt) -> Self {
        let mut solver = Solver::new();
        solver.set_interrupt(interrupt.clone());
        Self {
            solver,
            interrupt: interrupt.clone(),
            known_clauses: 0,
            before_reset: Statistics::default(),
        }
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

    fn reset(&mut self) {
        *self = Self { before_reset: self.statistics(), ..Self::new(&self.interrupt) };
    }

    fn statistics(&self) -> Statistics {
        let mut statistics = self.before_reset;
        statistics += self.solver.statistics();
        statistics
    }
}
