//! The command lines of the three programs.

use std::process::ExitCode;

use clap::Parser;

use crate::commands::{self, Command};
use crate::failure::{Exit, Result};
use crate::session::{CommonArgs, Session};

/// A toolkit for teaching SAT and answer set programming
#[derive(Parser)]
#[command(name = "satlab", version, arg_required_else_help = true)]
#[command(before_help = "Example:\n  satlab solve -e 'a :- not b. b :- not a.' 0")]
pub(crate) struct Satlab {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(Parser)]
#[command(name = "formula2dimacs", version)]
pub(crate) struct Formula2dimacs {
    #[command(flatten)]
    args: commands::formula2dimacs::Args,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(Parser)]
#[command(name = "enum-models", version)]
pub(crate) struct EnumModels {
    #[command(flatten)]
    args: commands::enum_models::Args,
    #[command(flatten)]
    common: CommonArgs,
}

/// Runs `satlab`.
pub fn satlab() -> ExitCode {
    let Satlab { command, common } = Satlab::parse();
    run(&common, |session| command.run(session))
}

/// Runs `formula2dimacs`.
pub fn formula2dimacs() -> ExitCode {
    let Formula2dimacs { args, common } = Formula2dimacs::parse();
    run(&common, |session| commands::formula2dimacs::run(args, session))
}

/// Runs `enum-models`.
pub fn enum_models() -> ExitCode {
    let EnumModels { args, common } = EnumModels::parse();
    run(&common, |session| commands::enum_models::run(args, session))
}

fn run(common: &CommonArgs, command: impl FnOnce(&mut Session) -> Result<Exit>) -> ExitCode {
    let mut session = Session::start(common);
    let result = command(&mut session);
    ExitCode::from(session.finish(result))
}
