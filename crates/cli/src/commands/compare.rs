//! `satlab compare`.

mod clingo;
mod columns;
mod models;
mod report;
mod table;

use std::path::{Path, PathBuf};
use std::time::Duration;

use satlab_source::{Diagnostic, Span};

use crate::failure::{Exit, Failure, Result};
use crate::input::{Grounding, InputArgs, Kind, read_text};
use crate::session::Session;
use crate::{engines, stop};
use columns::Column;
use models::Terms;
use report::Report;
use table::Table;

/// Without `--max-models`, how many models are compared, and how many others are counted.
const COMPARED: usize = 100_000;
const COUNTED: usize = 1000;

#[derive(clap::Args)]
#[command(
    about = "Show classical, supported and stable models beside clingo's",
    before_help = "Example:\n  satlab compare -e 'a :- b. b :- a.'\n  \
                   satlab compare birds.lp --clingo-output saved.txt",
    after_help = "Exits with 1 if clingo's answer sets differ, and with 3 if a list is incomplete."
)]
pub(crate) struct Args {
    /// The clingo to run [default: clingo, or else python3 -m clingo]
    #[arg(long, value_name = "COMMAND")]
    clingo: Option<String>,

    /// Read what `clingo 0` printed, as text or JSON, instead of running it
    #[arg(long, value_name = "FILE", conflicts_with = "clingo")]
    clingo_output: Option<PathBuf>,

    /// Show at most N models; 0 shows all, with all their atoms
    #[arg(long, value_name = "N", default_value_t = 20)]
    rows: usize,

    /// List at most N models of each kind; 0 means all [default: 100000 stable, 1000 others]
    #[arg(short = 'n', long, value_name = "N")]
    max_models: Option<usize>,

    /// Compare satlab's engines instead: answers, choices, conflicts and time
    #[arg(long, conflicts_with_all = ["clingo", "clingo_output", "rows", "max_models"])]
    engines: bool,

    /// With --engines, give each engine SECONDS; 0 means no limit
    #[arg(long, value_name = "SECONDS", default_value = "10", requires = "engines")]
    #[arg(value_parser = stop::parse_seconds)]
    engine_time_limit: Duration,

    #[command(flatten)]
    input: InputArgs,
}

impl Args {
    fn limit(&self, default: usize) -> usize {
        self.max_models.map_or(default, |limit| if limit == 0 { usize::MAX } else { limit })
    }
}

pub(crate) fn run(args: Args, session: &mut Session) -> Result<Exit> {
    let input = args.input.read(session, Kind::Program)?;
    let ast = (input.kind == Kind::Program).then(|| input.statements(session)).transpose()?;
    let mut program = match &ast {
        Some(ast) => input.ground(session, ast, Grounding::AsWritten)?,
        None => input.program(session, Grounding::AsWritten)?,
    };
    if args.engines {
        return engines::compare(session, &program, args.engine_time_limit);
    }

    // If clingo fails, our columns are still shown.
    let answered = match &args.clingo_output {
        Some(path) => Ok(Some(saved_report(session, path, args.input.reading.size_limit())?)),
        None => {
            let job = clingo::Job {
                args: &args.input,
                input: &input,
                ast: ast.as_ref(),
                program: &program,
            };
            clingo::ask(args.clingo.as_deref(), session, &job, args.limit(COMPARED))
        }
    };
    let report = answered.as_ref().ok().and_then(Option::as_ref);
    // A report whose answers have no costs was made without optimisation.
    let optimise = !program.objectives().is_empty()
        && report.is_none_or(|report| report.costs.is_some() || report.answers.is_empty());

    let mut terms = Terms::of(&mut program);
    let (markers, interrupt) = (terms.markers().to_vec(), &session.interrupt);
    let ours = if optimise { Column::optimal } else { Column::stable };
    let ours = ours(&program, &markers, args.limit(COMPARED), interrupt);
    let counted = args.limit(COUNTED.max(ours.listing.total()));
    let stable = optimise.then(|| Column::stable(&program, &markers, counted, interrupt));
    let mut columns = Column::translated(&program, &markers, counted, session);
    columns.extend(stable.into_iter().chain([ours]));
    let theirs = report.map(|report| Column::reported(report, &mut terms));

    let verdict = Table::new(columns, theirs).print(session, &terms, args.rows)?;
    session.interrupt.check()?;
    match answered? {
        Some(report) => {
            if let Some(version) = report.version.as_ref().filter(|_| verdict == Verdict::Different)
            {
                session.say(format_args!("This was clingo {version}; satlab follows clingo 5.8."));
            }
            verdict.exit(&report)
        }
        None => {
            session.report([
                Diagnostic::note("no clingo was found to compare with").help(clingo::INSTALL)
            ]);
            Ok(Exit::Answered)
        }
    }
}

fn saved_report(session: &mut Session, path: &Path, size_limit: usize) -> Result<Report> {
    let id = read_text(session, path, size_limit)?;
    let report = report::parse(session.sources.text(id)).map_err(|flaw| {
        Diagnostic::error(format!("this is no list of clingo's answer sets: {flaw}"))
            .at(Span::new(id, 0..0))
            .help("save one with `clingo 0 FILE > OUTPUT`, with or without `--outf=2`")
    })?;
    Ok(Report { saved: true, ..report })
}

/// What the table shows about our answer sets and clingo's.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Same,
    Different,
    /// No difference was found, but a list is incomplete.
    Open,
}

impl Verdict {
    fn exit(self, report: &Report) -> Result<Exit> {
        if self != Self::Open {
            return Ok(Exit::yes_if(self == Self::Same));
        }
        let help = match (report.saved && !report.complete, &report.costs) {
            (true, None) => "save all answer sets: `clingo 0 FILE > OUTPUT`",
            (true, Some(_)) => {
                "save all optimal answer sets: `clingo 0 --opt-mode=optN FILE > OUTPUT`"
            }
            (false, _) => "raise `--max-models`; 0 lists all",
        };
        Err(Failure::Unfinished(
            Diagnostic::error("an incomplete list cannot show agreement").help(help),
        ))
    }
}
