//! Stands in until the parser is there.

use satlab_interrupt::Interrupt;
use satlab_source::{Diagnostic, SourceId, Sources};
use satlab_syntax::{Ast, Dialect};

type Errors = Vec<Diagnostic>;

pub(super) trait Pending {
    fn parse(
        &mut self,
        _: &Sources,
        _: SourceId,
        _: Option<Dialect>,
        _: &Interrupt,
    ) -> Result<Errors, Errors> {
        Err(vec![Diagnostic::error("programs cannot be parsed yet")])
    }

    fn parse_constant(&mut self, _: &Sources, _: SourceId) -> Result<(), Errors> {
        Ok(())
    }
}

impl Pending for Ast {}
