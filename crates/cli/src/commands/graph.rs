//! `satlab graph`.

use std::io::Write;

use satlab_program::Program;
use satlab_program::normalise::{self, Options, normalise};
use satlab_render::{Direction, DrawError, Format, Graph};
use satlab_source::Diagnostic;
use satlab_trace::{Dependencies, block_graph, dependency_graph, syntax_tree};

use crate::failure::{Exit, Failure, Result};
use crate::input::{Grounding, InputArgs, Kind};
use crate::output::OutputArgs;
use crate::session::Session;

/// Not even DOT gets more, unless `--max-nodes` asks for it: a graph is held in memory.
const MAX_ARCS: usize = 2_000_000;

#[derive(clap::Args)]
#[command(
    about = "Draw a dependency graph, block graph or syntax tree",
    before_help = "Example:\n  satlab graph block exercises/birds.lp -o birds.svg"
)]
pub(crate) struct Args {
    /// What to draw
    #[arg(value_name = "PICTURE")]
    picture: Picture,

    #[command(flatten)]
    input: InputArgs,

    /// The file format [default: by the extension of -o, else svg]
    #[arg(long, value_name = "FORMAT")]
    format: Option<PictureFormat>,

    /// dependency: leave out the arcs to negated atoms
    #[arg(long)]
    positive: bool,

    /// Where the arcs point [default: down, unless right fits a slide much better]
    #[arg(long, value_name = "WHERE")]
    direction: Option<DirectionFlag>,

    #[command(flatten)]
    output: OutputArgs,

    /// Refuse SVG and TikZ past N nodes or 5 N arcs
    #[arg(long, value_name = "N", default_value_t = Graph::MAX_NODES, help_heading = "Limits")]
    max_nodes: usize,
}

#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Eq)]
enum Picture {
    /// A program's atoms, from head to body, with the loops marked
    Dependency,
    /// A program's rules, with noMoRe's 0-arcs and 1-arcs
    Block,
    /// The tree of each formula
    Syntax,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum DirectionFlag {
    Down,
    Right,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
enum PictureFormat {
    /// An image for browsers and slides
    Svg,
    /// Input for Graphviz
    #[value(alias = "gv")]
    Dot,
    /// A tikzpicture for LaTeX
    #[value(alias = "tex")]
    Tikz,
}

impl From<PictureFormat> for Format {
    fn from(format: PictureFormat) -> Self {
        match format {
            PictureFormat::Svg => Self::Svg,
            PictureFormat::Dot => Self::Dot,
            PictureFormat::Tikz => Self::Tikz,
        }
    }
}

pub(crate) fn run(args: Args, session: &mut Session) -> Result<Exit> {
    if args.positive && args.picture != Picture::Dependency {
        return Err(Failure::usage("--positive is for the dependency graph"));
    }
    let format = args.output.format(args.format)?;
    let graph = build(&args, session)?;
    let graph = match args.direction {
        Some(DirectionFlag::Down) => graph.direction(Direction::Down),
        Some(DirectionFlag::Right) => graph.direction(Direction::Right),
        None => graph,
    };
    let format = format.unwrap_or(PictureFormat::Svg).into();
    let picture = graph.draw_within(format, args.max_nodes, &session.interrupt).map_err(refusal)?;
    let mut output = args.output.create(session)?;
    output.write_all(picture.as_bytes())?;
    output.commit()?;
    Ok(Exit::Answered)
}

fn build(args: &Args, session: &mut Session) -> Result<Graph> {
    if args.picture == Picture::Syntax {
        let formulas = args.input.read(session, Kind::Formula)?.formulas(session)?;
        return Ok(syntax_tree(&formulas, &session.interrupt)?);
    }
    let input = args.input.read(session, Kind::Program)?;
    let program = input.program(session, Grounding::WithProvenance)?;
    let max_arcs = MAX_ARCS.max(args.max_nodes.saturating_mul(5));
    let graph = if args.picture == Picture::Dependency {
        let which = if args.positive { Dependencies::Positive } else { Dependencies::All };
        session.abortable(|| dependency_graph(&program, which, max_arcs))
    } else {
        let program = normal(&program, session)?;
        session.abortable(|| block_graph(&program, max_arcs))
    };
    graph.map_err(|error| {
        Diagnostic::error(error.to_string())
            .help("draw a smaller input, or raise `--max-nodes`")
            .into()
    })
}

fn normal(program: &Program, session: &Session) -> Result<Program> {
    normalise(program, Options::NORMAL, &session.interrupt).map_err(|error| match error {
        normalise::Error::Interrupted => Failure::Interrupted,
        normalise::Error::HeadCycle(cycle) => {
            let error =
                cycle.diagnostic(program).because("only a normal program has a block graph");
            error.help("`satlab graph dependency` shows the cycle").into()
        }
    })
}

fn refusal(error: DrawError) -> Failure {
    let help = match error {
        DrawError::Interrupted => return Failure::Interrupted,
        DrawError::TooLargeForTex => "draw a smaller input, or use `--format svg`",
        _ => "draw a smaller input, raise `--max-nodes`, or give `--format dot` to Graphviz",
    };
    Diagnostic::error(error.to_string()).help(help).into()
}
