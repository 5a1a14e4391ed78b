//! `satlab minisat`: the built-in solver behind MiniSat's command line.

mod flags;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;

use satlab_cnf::Cnf;
use satlab_dimacs::Verdict;
use satlab_sat::Solver;

use super::sat::figures;
use crate::cli::failure::{Exit, Failure, Result};
use crate::cli::input::{LimitArgs, ReadArgs};
use crate::cli::output::Output;
use crate::cli::stdout::Stdout;
use crate::cli::terminal;
use crate::{Input, Kind, Session};
use flags::Flags;

/// MiniSat's exit codes for trouble. They differ from those of all our other commands.
const USAGE_ERROR: u8 = 1;
const PARSE_ERROR: u8 = 3;

#[derive(clap::Args)]
#[command(about = "Stand in for MiniSat: the same result file, exit codes and common flags")]
#[command(before_help = "Example:\n  satlab minisat modusponens.cnf modusponens.model")]
#[command(override_usage = "satlab minisat [OPTIONS] [FLAG]... [IN [OUT]]")]
#[command(after_help = flags::HELP)]
pub(crate) struct Args {
    /// MiniSat's flags, the DIMACS file [default: standard input], and the result file
    #[arg(value_name = "ARGUMENT", allow_hyphen_values = true)]
    words: Vec<OsString>,

    #[command(flatten)]
    limits: LimitArgs,
}

pub(crate) fn run(args: Args, session: &mut Session) -> Result<Exit> {
    let flags = match Flags::parse(args.words) {
        Ok(flags) => flags,
        Err(error) => return give_up(session, error.into(), USAGE_ERROR),
    };
    session.report(flags.note_on_ignored());
    let path = flags.files.first().map_or(Path::new("-"), |path| path);
    let input = match ReadArgs::only(Kind::Dimacs, args.limits).read(session, path) {
        Ok(input) => input,
        Err(failure) => return give_up(session, failure, USAGE_ERROR),
    };
    let cnf = match parse(&flags, input, session) {
        Ok(cnf) => cnf,
        Err(failure) => return give_up(session, failure, PARSE_ERROR),
    };
    match answer(&flags, &cnf, session) {
        Ok(verdict) => Ok(Exit::Code(verdict.exit_code())),
        Err(failure) => give_up(session, failure, USAGE_ERROR),
    }
}

fn give_up(session: &mut Session, failure: Failure, code: u8) -> Result<Exit> {
    terminal::report(session, failure);
    Ok(Exit::Code(code))
}

fn parse(flags: &Flags, input: Input, session: &mut Session) -> Result<Cnf> {
    let read = |session: &mut Session| session.clauses(input, &Default::default());
    if !flags.strict {
        return Ok(read(session)?.cnf);
    }
    match session.within(None, read) {
        (Ok(_), warnings) if !warnings.is_empty() => Err(Failure::Input(warnings)),
        (dimacs, _) => Ok(dimacs?.cnf),
    }
}

fn answer(flags: &Flags, cnf: &Cnf, session: &mut Session) -> Result<Verdict> {
    let out = flags.files.get(1).map(|path| Output::create(path)).transpose()?;
    if let Some(limit) = flags.time_limit {
        session.set_time_limit(limit);
    }
    let mut solver = Solver::new();
    solver.set_options(flags.options);
    let mut verdict = session.decide(&mut solver, cnf, |solver| {
        solver.allow_all_rewriting();
        solver.solve(&[])
    })?;
    if let Verdict::Satisfiable(model) = &mut verdict {
        // MiniSat knows no variable above the highest in a clause.
        let used = cnf.clauses().flatten().map(|lit| lit.var().index() + 1).max();
        model.truncate(used.unwrap_or(0));
    }
    if let Some(mut out) = out {
        verdict.write_minisat(&mut out)?;
        out.commit()?;
    }
    if flags.verbose {
        for (name, figure) in figures(cnf, solver.statistics()) {
            writeln!(Stdout, "{name:<22}: {figure}")?;
        }
        writeln!(Stdout)?;
    }
    match verdict {
        Verdict::Unknown => writeln!(Stdout, "INDETERMINATE")?,
        _ => writeln!(Stdout, "{verdict}")?,
    }
    Ok(verdict)
}
