//! The built-in solver, which lists or counts models in one search and stores none.

use std::ops::ControlFlow;

use satlab_cnf::Cnf;
use satlab_count::Task;
use satlab_sat::{End, Solver};

use super::Job;
use crate::failure::{Failure, Result};
use crate::session::Session;

impl Job<'_> {
    /// The first `given` clauses are the problem's. Any others block models already found.
    pub(super) fn search(&mut self, session: &Session, cnf: Cnf, given: usize) -> Result<()> {
        // Blocking clauses would tie together the parts that the counter takes one by one.
        let clauses = if self.args.count { given } else { cnf.clause_count() };
        let mut solver = Solver::new();
        solver.set_interrupt(session.interrupt.clone());
        solver.ensure_vars(cnf.var_count());
        cnf.clauses().take(clauses).for_each(|clause| solver.add_clause(clause));
        drop(cnf);
        self.tally.searched = true;
        let end = if self.args.count { self.count(&mut solver) } else { self.print(&mut solver)? };
        self.tally.complete = end == End::Exhausted;
        if end == End::Interrupted { Err(Failure::Interrupted) } else { Ok(()) }
    }

    fn count(&mut self, solver: &mut Solver) -> End {
        let mut task = Task::default();
        task.threads = self.args.threads.into();
        task.projection = self.problem.projected.then(|| self.problem.atoms.clone());
        self.listing.show_only_time();
        let count = satlab_count::count(solver, &task);
        self.tally.counted = count.models;
        if count.complete { End::Exhausted } else { End::Interrupted }
    }

    fn print(&mut self, solver: &mut Solver) -> Result<End> {
        let projection = self.problem.projected.then_some(&self.problem.atoms[..]);
        let mut failure = None;
        let end =
            solver.for_each_model_in_parallel(self.args.threads.into(), projection, |model| {
                self.listing.add(|lit| model.is_true(lit)).unwrap_or_else(|error| {
                    failure = Some(error.into());
                    ControlFlow::Break(())
                })
            });
        failure.map_or(Ok(end), Err)
    }
}
