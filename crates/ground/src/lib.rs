//! A semi-naive grounder for clingo's input language.

mod options;

use satlab_interrupt::Interrupt;
use satlab_source::Diagnostic;
use satlab_syntax::Ast;

pub use options::{Error, Grounding, Limits, Mode, Options, Progress, ProgressHook};

/// Replaces the variables of a program by their values. `#include` must be resolved already.
pub fn ground(ast: &Ast, options: &Options, interrupt: &Interrupt) -> Result<Grounding, Error> {
    let _ = (ast, options, interrupt);
    Err(Diagnostic::error("grounding is not available yet").into())
}
