//! `formula2dimacs`.

use crate::clausify::{ClausifyArgs, Extras};
use crate::failure::{Exit, Result};
use crate::input::{InputArgs, Kind};
use crate::output::OutputArgs;
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    about = "Translate formulas or a program into DIMACS, with one model for each of the input's",
    before_help = "Examples:\n  formula2dimacs -e 'And(Impl(Not(a), b), Not(b))'\n  \
                   formula2dimacs --loops --steps -e 'Impl(b, a), Impl(a, b)' -o loop.cnf"
)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    #[command(flatten)]
    output: OutputArgs,

    /// Leave out the `c var` lines that name the atoms
    #[arg(long)]
    no_comments: bool,

    /// Show the tree, completion, loops, NNF and CNF on standard error
    #[arg(long)]
    steps: bool,

    #[command(flatten)]
    translation: ClausifyArgs,
}

pub(crate) fn run(args: Args, session: &mut Session) -> Result<Exit> {
    let input = args.input.read(session, Kind::Formula)?;
    let extras = Extras { steps: args.steps, ..Extras::default() };
    let clauses = args.translation.clausify(session, &input, extras)?;
    let names = if args.no_comments { Vec::new() } else { clauses.names };
    let mut output = args.output.create(session)?;
    satlab_dimacs::write(&mut output, &clauses.cnf, names)?;
    session.interrupt.check()?;
    output.commit()?;
    Ok(Exit::Answered)
}
