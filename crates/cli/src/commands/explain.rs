//! `satlab explain`.

use crate::failure::{Exit, Failure, Result};
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    about = "Say why there is no model, or why an atom holds",
    before_help = "Example:\n  satlab explain"
)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args, _session: &mut Session) -> Result<Exit> {
    Err(Failure::usage("this command is not built yet"))
}
