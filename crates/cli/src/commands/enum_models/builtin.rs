//! The built-in solver, which lists models in one search and stores none.

use satlab_cnf::Cnf;
use satlab_sat::{Outcome, Solver};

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
        let mut models = solver.enumerate(&[], projection);
        let mut line = Vec::new();
        loop {
            session.interrupt.check()?;
            match models.advance() {
                Outcome::Satisfiable => {}
                Outcome::Unsatisfiable => break,
                Outcome::Unknown => return Err(Failure::Interrupted),
            }
            let model = models.assignment();
            if self.listing.add(&mut line, |lit| model.is_true(lit))?.is_break() {
                break;
            }
        }
        self.tally.complete = models.is_exhausted();
        Ok(())
    }
}
