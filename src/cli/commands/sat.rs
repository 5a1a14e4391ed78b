//! `satlab sat`: one model or a refutation, as in the SAT competitions.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use satlab_cnf::{Cnf, Lit};
use satlab_dimacs::{Verdict, write_clause};
use satlab_interrupt::Interrupt;
use satlab_request::Translate;
use satlab_sat::{Observer, Solver, Statistics};
use satlab_source::Diagnostic;

use crate::cli::failure::{Exit, Failure, Result};
use crate::cli::input::InputArgs;
use crate::cli::output::Output;
use crate::cli::stdout::Stdout;
use crate::cli::stop;
use crate::{Clauses, ModelText, Session};

#[derive(clap::Args)]
#[command(about = "Decide whether clauses or formulas are satisfiable")]
#[command(before_help = "Examples:
  satlab sat -e 'Impl(a, b), a'
  satlab sat problem.cnf --proof problem.drat")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    /// If there is no model, write a DRAT proof of that to FILE
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,

    /// Let N solvers race on N threads
    #[arg(short, long, value_name = "N", default_value = "1", conflicts_with = "proof")]
    #[arg(value_parser = clap::value_parser!(u8).range(1..))]
    threads: u8,

    /// Exit with 10 if satisfiable and with 20 if not
    #[arg(long)]
    exit_code: bool,

    /// Print the verdict without the model
    #[arg(short, long)]
    quiet: bool,

    /// Print the solver's statistics as comments
    #[arg(long)]
    stats: bool,

    #[command(flatten)]
    clausify: Translate,
}

/// A verdict, and the work that it took.
struct Solved {
    verdict: Verdict,
    work: Statistics,
}

pub(crate) fn run(args: Args, session: &mut Session) -> Result<Exit> {
    let input = args.input.read(session)?;
    let Clauses { cnf, names, .. } = session.clauses(input, &args.clausify.options()?)?;
    let Solved { verdict, work } = match &args.proof {
        Some(path) => solve_with_proof(session, &cnf, path)?,
        None => {
            let mut solver = Solver::new();
            let search = |solver: &mut Solver| {
                solver.allow_all_rewriting();
                solver.solve_in_parallel(args.threads.into(), &[])
            };
            let verdict = session.decide(&mut solver, &cnf, search)?;
            Solved { verdict, work: solver.statistics() }
        }
    };
    if args.stats {
        for (name, figure) in figures(&cnf, work) {
            writeln!(Stdout, "c {name:<13}{figure}")?;
        }
    }
    if args.quiet {
        writeln!(Stdout, "s {verdict}")?;
    } else {
        verdict.write_competition(&mut Stdout)?;
    }
    match &verdict {
        Verdict::Unknown => return Err(Failure::Interrupted),
        Verdict::Satisfiable(model) if !args.quiet && !names.is_empty() => {
            writeln!(
                Stdout,
                "c model {}",
                ModelText::set(&names).spell(|lit| model[lit.var().index()] == lit)
            )?;
        }
        _ => {}
    }
    Ok(if args.exit_code { Exit::Code(verdict.exit_code()) } else { Exit::Answered })
}

/// The size of the problem and the work done, as names and figures.
pub(super) fn figures(cnf: &Cnf, work: Statistics) -> [(&'static str, String); 7] {
    [
        ("variables", cnf.var_count().to_string()),
        ("clauses", cnf.clause_count().to_string()),
        ("restarts", work.restarts.to_string()),
        ("conflicts", work.conflicts.to_string()),
        ("decisions", work.choices.to_string()),
        ("propagations", work.propagations.to_string()),
        ("time", format!("{:.3} s", stop::elapsed().as_secs_f64())),
    ]
}

fn solve_with_proof(session: &mut Session, cnf: &Cnf, path: &Path) -> Result<Solved> {
    let out = Output::create(path)?;
    let proof = Proof { out, result: Ok(()), interrupt: session.interrupt().clone() };
    let mut solver = Solver::with_hooks((), proof);
    let verdict = session.decide(&mut solver, cnf, |solver| {
        solver.allow_all_rewriting();
        solver.solve(&[])
    })?;
    let work = solver.statistics();
    let ((), proof) = solver.into_hooks();
    proof.result?;
    match verdict {
        Verdict::Unsatisfiable => proof.out.commit()?,
        Verdict::Satisfiable(_) => {
            session.report([Diagnostic::note("there is a model, so no proof is written")]);
        }
        Verdict::Unknown => {}
    }
    Ok(Solved { verdict, work })
}

/// Writes each clause that the solver gains or drops.
struct Proof {
    out: Output,
    result: io::Result<()>,
    /// Stops the search once the proof cannot be written.
    interrupt: Interrupt,
}

impl Proof {
    fn write(&mut self, prefix: &[u8], clause: &[Lit]) {
        let out = &mut self.out;
        if let Err(error) = out.write_all(prefix).and_then(|()| write_clause(out, clause)) {
            self.result = Err(error);
            self.interrupt.raise();
        }
    }
}

impl Observer for Proof {
    fn learnt(&mut self, clause: &[Lit]) {
        self.write(b"", clause);
    }

    fn derived(&mut self, clause: &[Lit]) {
        self.write(b"", clause);
    }

    fn deleted(&mut self, clause: &[Lit]) {
        self.write(b"d ", clause);
    }
}
