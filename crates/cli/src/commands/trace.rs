//! `satlab trace`.

mod engine;
mod record;

use std::io::Write;

use satlab_source::{Diagnostic, SourceId, Span};
use satlab_trace::{End, ReadError, Settings, Trace};

use self::engine::TracedEngine;
use crate::engines::Switches;
use crate::failure::{Exit, Failure, Result};
use crate::input::{Input, InputArgs, Kind};
use crate::output::OutputArgs;
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    about = "Show an algorithm step by step",
    before_help = "Example:\n  satlab trace exercises/birds.lp --engine nomore -o birds.html"
)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    /// The file format [default: by the extension of -o, else text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<TraceFormat>,

    #[command(flatten)]
    output: OutputArgs,

    /// Stop after N answer sets; 0 means all [default: 0]
    #[arg(short = 'n', long, value_name = "N")]
    models: Option<u64>,

    /// Cut the trace after N steps; 0 means never [default: 1000]
    #[arg(long, value_name = "N")]
    cut_after: Option<usize>,

    /// The algorithm [default: native for programs, cdcl for formulas and DIMACS]
    #[arg(long, ignore_case = true, help_heading = "Engine")]
    engine: Option<TracedEngine>,

    #[command(flatten, next_help_heading = "Engine")]
    switches: Switches,
}

#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Eq)]
enum TraceFormat {
    /// One line for each step
    Text,
    /// For other programs, and to be given to `satlab trace` again
    Json,
    /// One page that works offline, with pictures and buttons
    #[value(alias = "htm")]
    Html,
}

pub(crate) fn run(args: Args, session: &mut Session) -> Result<Exit> {
    let format = args.output.format(args.format)?;
    let in_doubt = match args.engine {
        Some(TracedEngine::Asp(_)) => Kind::Program,
        _ => Kind::Formula,
    };
    let input = args.input.read(session, in_doubt)?;
    let stored =
        input.texts.iter().map(|text| text.0).find(|&id| Trace::is_json(session.sources.text(id)));
    let trace = match stored {
        Some(id) => reopen(&args, &input, id, session)?,
        None => record::record(&args, &input, settings(&args, &input), session)?,
    };
    let text = match format.unwrap_or(TraceFormat::Text) {
        TraceFormat::Text => trace.to_text(),
        TraceFormat::Json => trace.to_json(),
        TraceFormat::Html => trace.to_html(),
    };
    let mut output = args.output.create(session)?;
    output.write_all(text.as_bytes())?;
    match (trace.end(), stored) {
        // An unfinished trace replaces no file, but it is better than none.
        (End::Interrupted, None) => {
            if !args.output.output.as_ref().is_some_and(|path| path.is_file()) {
                output.commit()?;
            }
            return Err(Failure::Interrupted);
        }
        (End::Cut, None) => {
            output.commit()?;
            session
                .report([Diagnostic::note("the trace is cut").help("`--cut-after N` shows more")]);
        }
        _ => output.commit()?,
    }
    Ok(Exit::Answered)
}

fn settings(args: &Args, input: &Input) -> Settings {
    let mut settings = Settings::default();
    // A page is passed around, so it does not tell the folders of its author.
    let files = input.texts.iter().filter_map(|(_, path)| path.as_deref()?.file_name());
    let files: Vec<_> = files.map(|name| name.to_string_lossy()).collect();
    if !files.is_empty() {
        settings.input = files.join(", ");
    }
    settings.max_steps = match args.cut_after {
        Some(0) => usize::MAX,
        steps => steps.unwrap_or(settings.max_steps),
    };
    settings
}

fn reopen(args: &Args, input: &Input, id: SourceId, session: &Session) -> Result<Trace> {
    let (name, reading) = (session.sources.name(id), &args.input.reading);
    let steers_a_run = args.engine.is_some()
        || args.models.is_some()
        || args.cut_after.is_some()
        || args.switches.given().next().is_some()
        || reading.from.is_some()
        || reading.dialect.is_some()
        || !reading.constants.is_empty();
    if steers_a_run || input.texts.len() > 1 {
        let error = Diagnostic::error(format!("{name} is a stored trace, whose run is over"));
        return Err(error.help("give it alone, with only `--format` and `-o`").into());
    }
    Trace::from_json(session.sources.text(id)).map_err(|error| {
        let message = Diagnostic::error(format!("cannot show the trace in {name}: {error}"));
        let again = "record it again with `satlab trace --format json`";
        match error {
            ReadError::Malformed { offset, .. } => {
                message.at(Span::new(id, offset..offset + 1)).help(again)
            }
            ReadError::Version(_) => message.help("install a later release of satlab"),
            _ => message.help(again),
        }
        .into()
    })
}
