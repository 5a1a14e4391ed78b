//! `enum-models`.

use crate::failure::{Exit, Failure, Result};
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    about = "List the models of formulas, clauses or a program",
    before_help = "Example:\n  enum-models"
)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args, _session: &mut Session) -> Result<Exit> {
    Err(Failure::usage("this command is not built yet"))
}
