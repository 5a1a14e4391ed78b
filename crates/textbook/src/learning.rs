//! What Cmodels and Smodels-cc share: enumeration by the conflict-driven core.

use std::cell::Cell;

use satlab_sat::{Options, Propagator};

use crate::End;
use crate::cdcl::{SharedRun, search};
use crate::completion::Completion;

/// Reports each model of the completion that the propagator accepts.
///
/// `failures` counts the decisions on failed literals. They are neither choices nor dead ends.
pub(crate) fn enumerate(
    completion: &Completion,
    propagator: impl Propagator,
    failures: &Cell<u64>,
    run: &SharedRun<'_, '_>,
) -> Result<(), End> {
    let mut options = Options::default();
    options.shortcuts = false;
    let outcome = search(&completion.clauses, options, propagator, run, |model, run| {
        run.answer(&completion.atoms(|literal| model.is_true(literal)))
    });
    let summary = &mut run.borrow_mut().summary;
    summary.choices = summary.choices.saturating_sub(failures.get());
    summary.conflicts = summary.conflicts.saturating_sub(failures.get());
    outcome
}
