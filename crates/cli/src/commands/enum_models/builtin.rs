//! The built-in solver, which lists models in one search and stores none.

use std::ops::ControlFlow;

use satlab_cnf::Cnf;
use satlab_sat::{End, Solver};

use super::Job;
use crate::failure::{Failure, Result};
use crate::session::Session;

impl Job<'_> {
    pub(super) fn search(&mut self, session: &Session, cnf: Cnf) -> Result<()> {
        let mut solver = Solver::new();
        solver.set_interrupt(session.interrupt.clone());
        solver.add_cnf(&cnf);
        drop(cnf);
        let projection = self.problem.projected.then_some(&self.problem.atoms[..]);
        let mut printed = Ok(());
        let end =
            solver.for_each_model_in_parallel(self.args.threads.into(), projection, |model| {
                self.listing.add(|lit| model.is_true(lit)).unwrap_or_else(|error| {
                    printed = Err(error);
                    ControlFlow::Break(())
                })
            });
        printed?;
        self.tally.complete = end == End::Exhausted;
        if end == End::Interrupted { Err(Failure::Interrupted) } else { Ok(()) }
    }
}
