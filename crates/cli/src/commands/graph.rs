//! `satlab graph`.

use crate::failure::{Exit, Failure, Result};
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    about = "Draw a dependency graph, block graph or syntax tree",
    before_help = "Example:\n  satlab graph"
)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args, _session: &mut Session) -> Result<Exit> {
    Err(Failure::usage("this command is not built yet"))
}
