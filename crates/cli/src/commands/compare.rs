//! `satlab compare`.

use crate::failure::{Exit, Failure, Result};
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    about = "Show classical, supported and stable models beside clingo's",
    before_help = "Example:\n  satlab compare"
)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args, _session: &mut Session) -> Result<Exit> {
    Err(Failure::usage("this command is not built yet"))
}
