//! Parsing and grounding an input.

use satlab_program::Program;

use super::Input;
use crate::failure::{Failure, Result};
use crate::session::Session;

/// What a command needs of the ground program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grounding {
    /// The fastest: facts vanish, and only shown atoms have names.
    Simplified,
    /// Every atom has its name, and rules without variables stay as they are.
    AsWritten,
    /// As written, and every rule knows its statement.
    WithProvenance,
}

impl Input {
    /// The ground program of rules, aspif, smodels, or formulas that are implications.
    pub(crate) fn program(&self, _session: &mut Session, _grounding: Grounding) -> Result<Program> {
        Err(Failure::usage("programs cannot be loaded yet"))
    }
}
