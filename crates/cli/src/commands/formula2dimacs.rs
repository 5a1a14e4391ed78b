//! `formula2dimacs`.

use crate::failure::{Exit, Failure, Result};
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    about = "Translate formulas or a program into DIMACS",
    before_help = "Example:\n  formula2dimacs"
)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args, _session: &mut Session) -> Result<Exit> {
    Err(Failure::usage("this command is not built yet"))
}
