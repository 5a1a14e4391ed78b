//! One question to the built-in solver: do these clauses have a model?

use satlab_cnf::Cnf;
use satlab_dimacs::Verdict;
use satlab_sat::{Observer, Outcome, Solver, Statistics};
use satlab_source::Diagnostic;

use crate::failure::{Failure, Result};
use crate::progress::Progress;
use crate::session::Session;

/// Gives the solver the clauses and runs `search`. A model is checked against the clauses.
/// After an interrupt the verdict is unknown.
pub(crate) fn decide<O: Observer>(
    session: &Session,
    solver: &mut Solver<(), O>,
    cnf: &Cnf,
    search: impl FnOnce(&mut Solver<(), O>) -> Outcome,
) -> Result<Verdict> {
    let _progress = Progress::start("searching", "");
    solver.set_interrupt(session.interrupt.clone());
    solver.add_cnf(cnf);
    let model = match search(solver) {
        Outcome::Satisfiable => solver.model(),
        Outcome::Unsatisfiable => return Ok(Verdict::Unsatisfiable),
        Outcome::Unknown => return Ok(Verdict::Unknown),
    };
    if !cnf.is_satisfied_by(&model) {
        let error = Diagnostic::error("the built-in solver's model does not satisfy the clauses");
        return Err(Failure::Unfinished(
            error.because("this is a fault in satlab, not in your input"),
        ));
    }
    Ok(Verdict::of_values(&model))
}

/// The size of the problem and the work done, as names and figures.
pub(crate) fn figures(
    session: &Session,
    cnf: &Cnf,
    work: Statistics,
) -> [(&'static str, String); 7] {
    [
        ("variables", cnf.var_count().to_string()),
        ("clauses", cnf.clause_count().to_string()),
        ("restarts", work.restarts.to_string()),
        ("conflicts", work.conflicts.to_string()),
        ("decisions", work.choices.to_string()),
        ("propagations", work.propagations.to_string()),
        ("time", format!("{:.3} s", session.started.elapsed().as_secs_f64())),
    ]
}
