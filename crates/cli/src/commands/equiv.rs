//! `satlab equiv`: whether two inputs have the same models.

mod strong;

use std::collections::HashSet;
use std::io::Write;
use std::path::PathBuf;

use satlab_explain::{Pair, Side};
use serde_json::{Value, json};

use crate::clausify::SemanticsArgs;
use crate::explanation::difference::{Difference, unmatched_atoms};
use crate::explanation::load;
use crate::explanation::text::Text;
use crate::failure::{Exit, Failure, Result};
use crate::input::{Input, InputArgs, Kind, ReadArgs, add_text};
use crate::session::Session;
use crate::stdout::Stdout;

#[derive(clap::Args)]
#[command(
    about = "Decide whether two formulas or programs are equivalent",
    before_help = "Example:\n  satlab equiv -e 'Impl(a, b)' -e 'Impl(Not(b), Not(a))'\n  \
                   satlab equiv --strong -e 'a ; b.' -e 'a :- not b. b :- not a.'"
)]
pub(crate) struct Args {
    /// The two inputs, A and B, unless -e gives them
    #[arg(value_name = "INPUT")]
    files: Vec<PathBuf>,

    /// Take TEXT as one of the two inputs
    #[arg(short = 'e', long = "text", value_name = "TEXT", allow_hyphen_values = true)]
    texts: Vec<String>,

    /// Ask for the same answer sets whatever rules are added to both
    #[arg(long, conflicts_with_all = ["semantics", "completion"])]
    strong: bool,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,

    /// Cut no list short
    #[arg(long)]
    full: bool,

    #[command(flatten)]
    semantics: SemanticsArgs,

    #[command(flatten)]
    reading: ReadArgs,
}

/// The verdict, in words and as JSON.
struct Outcome {
    equivalent: bool,
    text: Text,
    json: Value,
}

pub(crate) fn run(args: Args, session: &mut Session) -> Result<Exit> {
    let inputs = args.read(session)?;
    let names = inputs.each_ref().map(|input| session.sources.name(input.texts[0].0).to_owned());
    let names = names.each_ref().map(String::as_str);
    let mut outcome = if args.strong {
        strong::decide(session, inputs, names)?
    } else {
        args.decide(session, inputs, names)?
    };
    if args.json {
        outcome.json["equivalent"] = outcome.equivalent.into();
        writeln!(Stdout, "{:#}", outcome.json)?;
    } else {
        write!(Stdout, "{}", outcome.text)?;
    }
    Ok(Exit::yes_if(outcome.equivalent))
}

impl Args {
    fn read(&self, session: &mut Session) -> Result<[Input; 2]> {
        let count = self.files.len() + self.texts.len();
        let in_doubt = |before: &[Input]| {
            let is_about_rules =
                self.strong || before.iter().any(|input| input.kind == Kind::Program);
            if is_about_rules { Kind::Program } else { Kind::Formula }
        };
        let mut inputs = Vec::new();
        for path in &self.files {
            inputs.push(self.reading.read(session, path, in_doubt(&inputs))?);
        }
        for text in &self.texts {
            let alone = InputArgs {
                files: Vec::new(),
                texts: vec![text.clone()],
                reading: self.reading.clone(),
            };
            let mut input = alone.read(session, in_doubt(&inputs))?;
            input.texts[0].0 = add_text(session, if inputs.is_empty() { "A" } else { "B" }, text);
            inputs.push(input);
        }
        inputs
            .try_into()
            .map_err(|_| Failure::usage(format!("equiv compares two inputs, but got {count}")))
    }

    fn decide(
        &self,
        session: &mut Session,
        [first, second]: [Input; 2],
        names: [&str; 2],
    ) -> Result<Outcome> {
        let semantics = self.semantics.chosen()?;
        // DIMACS without names takes them from the other input, so it is loaded last.
        let pair = if first.kind == Kind::Dimacs && second.kind != Kind::Dimacs {
            let second = load::comparable(session, second, semantics, None)?;
            Pair::for_equivalence(
                load::comparable(session, first, semantics, Some(&second))?,
                second,
            )
        } else {
            let first = load::comparable(session, first, semantics, None)?;
            let second = load::comparable(session, second, semantics, Some(&first))?;
            Pair::for_equivalence(first, second)
        };
        [Side::First, Side::Second]
            .into_iter()
            .for_each(|side| load::note_costs(session, pair.theory(side)));
        let is_classical =
            [Side::First, Side::Second].iter().any(|&side| pair.theory(side).is_classical());
        let model = if is_classical || semantics.is_some() { "model" } else { "answer set" };
        let (mut text, monitor) = (Text::default(), load::monitor(session, "comparing"));
        let Some(found) = pair.counterexample(&monitor)? else {
            text.say(
                0,
                format_args!("Equivalent: {} and {} have the same {model}s.", names[0], names[1]),
            );
            if hides_atoms(&pair) {
                text.say(0, "Only what #show prints was compared.");
            }
            return Ok(Outcome { equivalent: true, text, json: json!({}) });
        };
        let [has, lacks] = [found.side, found.side.other()].map(|side| names[side as usize]);
        let mut difference = Difference::new(&pair, found, &session.sources, self.full, &monitor);
        text.say(0, format_args!("Not equivalent: {has} has this {model}, and {lacks} does not."));
        text.append(&difference.text);
        unmatched_atoms(&pair, names).iter().for_each(|sentence| text.say(0, sentence));
        difference.json["model_of"] = has.into();
        Ok(Outcome { equivalent: false, text, json: json!({ "counterexample": difference.json }) })
    }
}

/// Whether a rule derives an atom that is left out of the comparison.
fn hides_atoms(pair: &Pair) -> bool {
    let compared: HashSet<&str> = pair.compared().iter().map(String::as_str).collect();
    [Side::First, Side::Second].into_iter().any(|side| {
        let program = pair.theory(side).program();
        let heads = program.rules().flat_map(|rule| rule.head);
        let mut names = heads.filter_map(|&atom| program.name(atom));
        names.any(|name| !compared.contains(&*program.symbols().display(name).to_string()))
    })
}
