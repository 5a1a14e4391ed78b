//! The lab sheet's method: call the solver, block its model, and call it again.

use std::fs;
use std::path::Path;

use satlab_cnf::Cnf;
use satlab_enumerate::{Driver, External};
use satlab_source::Diagnostic;

use super::{Args, Job};
use crate::failure::Result;
use crate::model_text::ModelText;
use crate::output;
use crate::session::Session;

/// Makes the folder of `--keep`. Files of two runs in one folder would read as one run.
pub(super) fn prepare_folder(folder: &Path) -> Result<()> {
    output::create_folder(folder)?;
    let mut entries = fs::read_dir(folder).into_iter().flatten().flatten();
    match entries.find(|entry| entry.file_name().to_string_lossy().starts_with("call-")) {
        None => Ok(()),
        Some(old) => Err(Diagnostic::error(format!("{} is already there", old.path().display()))
            .help("give --keep a new folder, or remove the earlier run's files")
            .into()),
    }
}

impl Job<'_> {
    /// Makes at most `most` calls. If work is left, returns the clauses with the models blocked.
    pub(super) fn call_repeatedly(
        &mut self,
        session: &mut Session,
        cnf: Cnf,
        solver: Option<External>,
        most: u64,
    ) -> Result<Option<Cnf>> {
        let Args { keep, steps, .. } = self.args;
        self.tally.external = solver.as_ref().map(|solver| solver.name().to_owned());
        let atoms = self.problem.atoms.clone();
        let mut driver = Driver::new(cnf, atoms, solver, session.interrupt.clone());
        if let Some(folder) = keep {
            driver.keep_in(folder, self.problem.names.clone());
        }
        let mut shown = steps.then(|| ModelText::set(&self.problem.names));
        while self.tally.calls < most {
            self.tally.calls += 1;
            let model = driver.next_model()?;
            if let Some(shown) = &mut shown {
                let spell = |values: &Vec<bool>| shown.spell(|lit| values[lit.var().index()]);
                session.say(step(&driver, model.as_ref().map(spell)));
            }
            let Some(values) = model else {
                self.tally.complete = true;
                session.report(driver.is_unconfirmed().then(unconfirmed));
                return Ok(None);
            };
            if self.listing.add(|lit| values[lit.var().index()])?.is_break() {
                return Ok(None);
            }
        }
        session.report([Diagnostic::note(format!(
            "after {most} calls, the built-in solver takes over"
        ))
        .help("to go on calling, name the solver with --solver")]);
        Ok(Some(driver.into_cnf()))
    }
}

fn step(driver: &Driver, model: Option<String>) -> String {
    let (call, cnf) = (driver.calls(), driver.cnf());
    let Some(model) = model else { return format!("Call {call}: UNSAT") };
    let clause = cnf.clause(cnf.clause_count() - 1);
    let literals: String = clause.iter().map(|lit| format!("{lit} ")).collect();
    format!("Call {call}: SAT, {model}; blocking clause: {literals}0")
}

fn unconfirmed() -> Diagnostic {
    Diagnostic::note("that there is no further model rests on the solver's word")
        .because("the built-in solver could neither confirm nor refute it in a short search")
}
