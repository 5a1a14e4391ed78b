//! The SAT solver that ASSAT calls.

use satlab_cnf::Cnf;
use satlab_enumerate::{Answer, Error, External};
use satlab_interrupt::{Interrupt, Interrupted};
use satlab_sat::Statistics;
use satlab_textbook::{BlackBox, BuiltIn};

use crate::failure::Failure;
use crate::session::Session;

pub(super) struct SatSolver {
    /// Without one, the built-in solver answers.
    external: Option<External>,
    built_in: BuiltIn,
    interrupt: Interrupt,
    error: Option<Error>,
}

impl SatSolver {
    /// The solver that `--solver` names.
    pub(super) fn find(command: Option<&str>, session: &Session) -> Result<Self, Failure> {
        let external = match command {
            None | Some("builtin") => None,
            Some("auto") => {
                let found = External::find("minisat").ok();
                let name = found.as_ref().map_or("the built-in solver", External::name);
                session.say(format_args!("ASSAT calls {name}"));
                found
            }
            Some(command) => Some(External::find(command)?),
        };
        let interrupt = session.interrupt.clone();
        Ok(Self { external, built_in: BuiltIn::new(&interrupt), interrupt, error: None })
    }

    /// Why the solver gave no verdict, unless it did or was interrupted.
    pub(super) fn failure(self) -> Option<Failure> {
        self.error.filter(|error| !matches!(error, Error::Interrupted)).map(Failure::from)
    }
}

impl BlackBox for SatSolver {
    fn solve(&mut self, clauses: &Cnf) -> Result<Option<Vec<bool>>, Interrupted> {
        let Some(external) = &self.external else { return self.built_in.solve(clauses) };
        match external.solve(clauses, &self.interrupt) {
            Ok(Answer::Model(values)) => Ok(Some(values)),
            Ok(Answer::NoModel { .. }) => Ok(None),
            Err(error) => {
                self.error = Some(error);
                Err(Interrupted)
            }
        }
    }

    fn reset(&mut self) {
        self.built_in.reset();
    }

    fn statistics(&self) -> Statistics {
        self.built_in.statistics()
    }
}
