//! A SAT solver in another process, whose answers are checked.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::Output;

use satlab_cnf::{Cnf, Lit, Var};
use satlab_dimacs::Verdict;
use satlab_interrupt::Interrupt;
use satlab_sat::{Outcome, Solver};

use crate::process::file_name;
use crate::{Error, Program};

/// Conflicts that the built-in solver spends on testing the claim that there is no model.
/// Without a bound, no external solver could be faster than the built-in one.
const SECOND_OPINION: u64 = 30_000;

/// A solver's answer that has passed its check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// A value for each variable, which satisfies every clause.
    Model(Vec<bool>),
    /// There is no model.
    NoModel {
        /// Whether the built-in solver came to the same result in a short search.
        confirmed: bool,
    },
}

/// A SAT solver that is a program of its own.
#[derive(Clone, Debug)]
pub struct External {
    program: Program,
    /// Whether it is called as `COMMAND IN OUT`. Others would write a proof to `OUT`.
    writes_result_file: bool,
}

impl External {
    /// Finds a command as [`Program::find`] does.
    ///
    /// One with `minisat` in a file name is given a result file, as MiniSat is. All others,
    /// CryptoMiniSat among them, answer with `s` and `v` lines.
    pub fn find(command: &str) -> Result<Self, Error> {
        let program = Program::find(command)?;
        let is_minisat = |word: &String| {
            let name = file_name(word).to_lowercase();
            !word.starts_with('-') && name.contains("minisat") && !name.contains("cryptominisat")
        };
        Ok(Self { writes_result_file: program.words.iter().any(is_minisat), program })
    }

    /// The solver's file name.
    pub fn name(&self) -> &str {
        self.program.name()
    }

    /// Calls the solver once.
    pub fn solve(&self, cnf: &Cnf, interrupt: &Interrupt) -> Result<Answer, Error> {
        self.solve_and_keep(cnf, interrupt, None)
    }

    /// Also saves the result as the solver wrote it, even if it is wrong.
    pub(crate) fn solve_and_keep(
        &self,
        cnf: &Cnf,
        interrupt: &Interrupt,
        kept_result: Option<&Path>,
    ) -> Result<Answer, Error> {
        let (output, result) = self.call(cnf, interrupt)?;
        if let Some(path) = kept_result {
            fs::write(path, &result)?;
        }
        let printed = if output.stderr.is_empty() { &output.stdout } else { &output.stderr };
        let verdict = self.verdict(&output, &String::from_utf8_lossy(&result));
        let answer = match verdict.map_err(|deed| self.program.failure(&deed, printed))? {
            Some(literals) => check_model(cnf, &literals),
            None => check_no_model(cnf, interrupt),
        };
        answer.map_err(|deed| self.program.failure(&deed, &[]))
    }

    /// What the process printed, and its result.
    fn call(&self, cnf: &Cnf, interrupt: &Interrupt) -> Result<(Output, Vec<u8>), Error> {
        // A new folder each time, since MiniSat leaves an old result in place when it fails.
        let folder = tempfile::Builder::new().prefix("satlab-").tempdir()?;
        let (input, result) = (folder.path().join("input.cnf"), folder.path().join("result"));
        write_dimacs(&input, cnf, &[])?;
        if self.writes_result_file {
            let output = self.program.run([&input, &result], interrupt)?;
            Ok((output, fs::read(result).unwrap_or_default()))
        } else {
            let output = self.program.run([&input], interrupt)?;
            let result = output.stdout.clone();
            Ok((output, result))
        }
    }

    /// The model that the solver claims, if any, or what went wrong.
    fn verdict(&self, output: &Output, result: &str) -> Result<Option<Vec<Lit>>, String> {
        let read =
            if self.writes_result_file { Verdict::read_minisat } else { Verdict::read_competition };
        // 30 is how clasp says that a model is the only one.
        match (read(result), output.status.code()) {
            (_, None) => Err(format!("crashed ({})", output.status)),
            (Ok(Verdict::Satisfiable(model)), Some(0 | 10 | 30)) => Ok(Some(model)),
            (Ok(Verdict::Unsatisfiable), Some(0 | 20)) => Ok(None),
            (Ok(Verdict::Unknown), _) => Err("gave up".to_owned()),
            (Ok(verdict), Some(code)) => Err(format!("said {verdict}, but exited with {code}")),
            (Err(error), Some(code)) => {
                Err(format!("exited with {code}, and its result is unusable: {error}"))
            }
        }
    }
}

pub(crate) fn write_dimacs(path: &Path, cnf: &Cnf, names: &[(Var, String)]) -> io::Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    satlab_dimacs::write(&mut out, cnf, names.iter().map(|(var, name)| (*var, name)))?;
    out.flush()
}

/// Variables that the solver left out are taken as false.
pub(crate) fn check_model(cnf: &Cnf, literals: &[Lit]) -> Result<Answer, String> {
    let mut values = vec![false; cnf.var_count()];
    for lit in literals {
        let unknown = || format!("gave a model with the literal {lit}, which has no variable");
        *values.get_mut(lit.var().index()).ok_or_else(unknown)? = lit.is_positive();
    }
    let holds = |lit: &Lit| values[lit.var().index()] == lit.is_positive();
    if let Some(lit) = literals.iter().find(|lit| !holds(lit)) {
        return Err(format!("gave a model with both {lit} and {}", !*lit));
    }
    match cnf.clauses().position(|clause| !clause.iter().any(holds)) {
        Some(index) => Err(format!("gave a wrong model: clause {} is false in it", index + 1)),
        None => Ok(Answer::Model(values)),
    }
}

fn check_no_model(cnf: &Cnf, interrupt: &Interrupt) -> Result<Answer, String> {
    let mut solver = Solver::new();
    solver.set_interrupt(interrupt.clone());
    solver.add_cnf(cnf);
    solver.set_conflict_budget(Some(SECOND_OPINION));
    match solver.solve(&[]) {
        Outcome::Satisfiable => Err("said UNSATISFIABLE of clauses that have a model".to_owned()),
        outcome => Ok(Answer::NoModel { confirmed: outcome == Outcome::Unsatisfiable }),
    }
}
