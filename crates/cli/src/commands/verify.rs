//! `satlab verify`.

use crate::failure::{Exit, Failure, Result};
use crate::session::Session;

#[derive(clap::Args)]
#[command(about = "Check a DRAT proof", before_help = "Example:\n  satlab verify")]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args, _session: &mut Session) -> Result<Exit> {
    Err(Failure::usage("this command is not built yet"))
}
