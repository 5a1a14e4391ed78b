//! `satlab explain`: why there is no model, why a set is not stable, and why an atom holds.

mod atoms;
mod probe;
mod questions;
mod reduct;
mod set;
mod why;
mod why_not;

use std::collections::BTreeSet;
use std::io::Write;

use satlab_explain::{Monitor, Theory};
use satlab_program::AtomSet;
use satlab_render::{DrawError, Graph};
use satlab_source::Diagnostic;
use serde_json::Value;

use crate::clausify::{Semantics, SemanticsArgs};
use crate::explanation::load;
use crate::explanation::text::Text;
use crate::explanation::words::Words;
use crate::failure::{Exit, Failure, Result};
use crate::input::{Grounding, Input, InputArgs, Kind};
use crate::output::OutputArgs;
use crate::session::Session;
use probe::Prober;

#[derive(clap::Args)]
#[command(
    about = "Say why there is no model, why a set is not stable, or why an atom holds",
    before_help = "Example:\n  satlab explain exercises/nurses.lp -e ':- works(N,D,night), N != nora.'\n  \
                   satlab explain exercises/penguin.lp --why-not flies\n  \
                   satlab explain -e 'a :- b. b :- a.' --set 'a b'"
)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,

    /// Test whether ATOMS are an answer set, or name the one that --why and --why-not are about
    #[arg(long, value_name = "ATOMS", allow_hyphen_values = true)]
    set: Option<String>,

    /// Add the program's facts to --set
    #[arg(long, requires = "set")]
    with_facts: bool,

    /// Derive ATOM from facts and choices
    #[arg(long, value_name = "ATOM", allow_hyphen_values = true, conflicts_with = "why_not")]
    why: Option<String>,

    /// Say what keeps each rule from deriving ATOM, and whether another answer set has it
    #[arg(long, value_name = "ATOM", allow_hyphen_values = true)]
    why_not: Option<String>,

    /// The form of the answer; the pictures are for --why [default: by the extension of -o, else text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,

    /// Short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Cut no list short
    #[arg(long)]
    full: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    semantics: SemanticsArgs,
}

#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Eq)]
enum Format {
    Text,
    Json,
    Svg,
    #[value(alias = "gv")]
    Dot,
    #[value(alias = "tex")]
    Tikz,
}

/// An answer in each of its forms.
#[derive(Default)]
struct Report {
    text: Text,
    json: Value,
    picture: Option<Graph>,
    /// Whether an interrupt kept a core from becoming minimal.
    unfinished: bool,
}

impl Report {
    fn extend_json(&mut self, more: Value) {
        if let (Value::Object(fields), Value::Object(more)) = (&mut self.json, more) {
            fields.extend(more);
        }
    }
}

/// What every answer needs.
struct Explainer<'a> {
    words: &'a Words<'a>,
    monitor: &'a Monitor,
    /// Present for programs that are written as rules.
    prober: Option<&'a Prober>,
    semantics: Semantics,
    wants_json: bool,
}

impl Explainer<'_> {
    fn model(&self) -> &'static str {
        self.a_model().split_once(' ').map_or("", |(_, noun)| noun)
    }

    fn a_model(&self) -> &'static str {
        match self.semantics {
            Semantics::Classical => "a model",
            Semantics::Supported => "a supported model",
            _ => "an answer set",
        }
    }
}

pub(crate) fn run(args: Args, session: &mut Session) -> Result<Exit> {
    let named = args.format.or(args.json.then_some(Format::Json));
    let format = args.output.format(named)?;
    let format = format.unwrap_or(Format::Text);
    if !matches!(format, Format::Text | Format::Json) && args.why.is_none() {
        return Err(Failure::usage("only --why draws a picture"));
    }
    let is_about_rules = args.set.is_some() || args.why.is_some() || args.why_not.is_some();
    let input =
        args.input.read(session, if is_about_rules { Kind::Program } else { Kind::Formula })?;
    let semantics = args.semantics.of(input.kind)?;
    let listed =
        args.set.as_ref().map(|set| atoms::parse(session, &input, "--set", set)).transpose()?;
    let asked = args.asked_atom(session, &input, semantics)?;
    let (mut theory, prober) =
        load_with(session, &input, semantics, listed.as_deref().unwrap_or_default())?;

    load::note_costs(session, &theory);
    let named: Vec<String> = listed.iter().flatten().chain(&asked).cloned().collect();
    warn_of_misspellings(session, &input, &theory, &named);
    let mut atoms = theory.declare(named.iter().map(String::as_str));
    let asked = asked.and_then(|_| atoms.pop());
    if args.with_facts {
        atoms.extend(theory.shown_atoms().filter(|&atom| theory.fact(atom).is_some()));
    }
    let listed: Option<AtomSet> = listed.map(|_| atoms.into_iter().collect());

    let mut output = args.output.create(session)?;
    let (words, monitor) =
        (Words::new(&theory, &session.sources, args.full), load::monitor(session, "explaining"));
    let explainer = Explainer {
        words: &words,
        monitor: &monitor,
        prober: prober.as_ref(),
        semantics,
        wants_json: format == Format::Json,
    };
    let judged = listed.as_ref().map(|listed| explainer.judge(listed)).transpose()?;
    let report = match (asked, listed.zip(judged)) {
        (None, None) => explainer.explain_all()?,
        (Some(atom), None) => explainer.explain_atom(atom, args.why.is_some(), None)?,
        (Some(atom), Some((_, (set, None)))) => {
            explainer.explain_atom(atom, args.why.is_some(), Some(set))?
        }
        (asked, Some((listed, (set, flaw)))) => {
            if asked.is_some() {
                session.say(format_args!(
                    "note: the set is not {}, so that is explained instead",
                    explainer.a_model()
                ));
            }
            explainer.explain_set(&listed, &set, flaw.as_ref())?
        }
    };
    drop(monitor);
    output.write_all(rendered(&report, format, session)?.as_bytes())?;
    output.commit()?;
    if report.unfinished { Err(Failure::Interrupted) } else { Ok(Exit::Answered) }
}

impl Args {
    /// The atom of `--why` or `--why-not`.
    fn asked_atom(
        &self,
        session: &mut Session,
        input: &Input,
        semantics: Semantics,
    ) -> Result<Option<String>> {
        let (flag, value) = match (&self.why, &self.why_not) {
            (Some(value), _) => ("--why", value),
            (_, Some(value)) => ("--why-not", value),
            _ => return Ok(None),
        };
        if semantics == Semantics::Supported {
            let error = Diagnostic::error(format!(
                "{flag} needs derivations, which supported models may lack"
            ));
            return Err(error.help("use --loops for stable models").into());
        }
        match <[String; 1]>::try_from(atoms::parse(session, input, flag, value)?) {
            Ok([atom]) => Ok(Some(atom)),
            Err(atoms) => {
                Err(Failure::usage(format!("{flag} takes one atom, but got {}", atoms.len())))
            }
        }
    }
}

/// Loads the input with the instances that the listed atoms make apply, derivable or not.
fn load_with(
    session: &mut Session,
    input: &Input,
    semantics: Semantics,
    listed: &[String],
) -> Result<(Theory, Option<Prober>)> {
    if input.kind != Kind::Program {
        return Ok((load::theory(session, input, semantics)?, None));
    }
    let ast = input.statements(session)?;
    let choices: String = listed
        .iter()
        .filter(|name| atoms::is_atom(name))
        .map(|name| format!("{{ {name} }}.\n"))
        .collect();
    let program = load::ground_widened(session, input, &ast, &choices)?;
    let prober = Prober {
        ast,
        options: input.ground_options(Grounding::AsWritten),
        interrupt: session.interrupt.clone(),
    };
    Ok((load::of_program(program, semantics), Some(prober)))
}

fn warn_of_misspellings(session: &mut Session, input: &Input, theory: &Theory, named: &[String]) {
    let program = theory.program();
    let is_doubtful =
        |name: &&String| theory.find(name).is_none_or(|atom| theory.rules_for(atom).is_empty());
    let doubtful: Vec<String> = named.iter().filter(is_doubtful).cloned().collect();
    if doubtful.is_empty() {
        return;
    }
    let included = (0..program.rule_count())
        .filter_map(|rule| program.origin(rule))
        .map(|o| o.statement.source());
    let sources: BTreeSet<_> = included.chain(input.texts.iter().map(|&(id, _)| id)).collect();
    let texts: Vec<&str> = sources.into_iter().map(|id| session.sources.text(id)).collect();
    let warnings = atoms::misspellings(&doubtful, &texts);
    session.report(warnings);
}

fn rendered(report: &Report, format: Format, session: &Session) -> Result<String> {
    let format = match format {
        Format::Text => return Ok(report.text.to_string()),
        Format::Json => return Ok(format!("{:#}\n", report.json)),
        Format::Svg => satlab_render::Format::Svg,
        Format::Dot => satlab_render::Format::Dot,
        Format::Tikz => satlab_render::Format::Tikz,
    };
    let Some(picture) = &report.picture else {
        let error = Diagnostic::error("there is no derivation to draw")
            .because("only an atom that is true in an answer set of a program has one");
        return Err(error.help("leave out --format to read why").into());
    };
    picture.draw_within(format, Graph::MAX_NODES, &session.interrupt).map_err(|error| match error {
        DrawError::Interrupted => Failure::Interrupted,
        _ => Diagnostic::error(error.to_string()).help("--format dot has no limit").into(),
    })
}
