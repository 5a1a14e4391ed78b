//! `satlab compare --engines`: every engine on one program.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use satlab_program::{AtomSet, Components, Program};
use satlab_source::Diagnostic;
use satlab_textbook::End;

use super::{EngineArgs, EngineName, StrategyName, Switches, run};
use crate::failure::{Exit, Result};
use crate::session::Session;
use crate::stdout::Stdout;

/// What one engine has found, and at what cost.
struct Row {
    answers: Answers,
    choices: u64,
    conflicts: u64,
    is_complete: bool,
}

/// A collection of answer sets, in constant space and whatever their order.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Answers {
    count: u64,
    sum_of_hashes: u64,
}

impl Answers {
    fn add(&mut self, set: &AtomSet, program: &Program) {
        let mut hasher = DefaultHasher::new();
        let own = set.iter().take_while(|atom| atom.index() < program.atom_count());
        own.collect::<AtomSet>().hash(&mut hasher);
        self.count += 1;
        self.sum_of_hashes = self.sum_of_hashes.wrapping_add(hasher.finish());
    }
}

/// Prints a row for each engine as it finishes. Says no if two list different answer sets.
pub(crate) fn compare(session: &mut Session, program: &Program, limit: Duration) -> Result<Exit> {
    if !program.objectives().is_empty() {
        session.report([Diagnostic::note("costs are left out: the engines list all answer sets")]);
    }
    let has_head_cycle = program.head_cycle(&Components::of_program(program)).is_some();
    let limit = Some(limit).filter(|limit| !limit.is_zero());
    write_row("engine", ["answers", "choices", "conflicts", "seconds"].map(String::from), "")?;
    let (mut reference, mut agree) = (None, true);
    for engine in all_engines() {
        if has_head_cycle && !engine.is_native() {
            writeln!(Stdout, "{:<LABEL$} refuses the program's head cycle", engine.label())?;
            continue;
        }
        let started = Instant::now();
        let row = session.scoped(limit, |session| measure(&engine, program, session)).0?;
        let seconds = format!("{:.3}", started.elapsed().as_secs_f64());
        let differs = row.is_complete && *reference.get_or_insert(row.answers) != row.answers;
        agree &= !differs;
        let remark = match (row.is_complete, differs) {
            (false, _) => "  unfinished",
            (true, true) => "  other answer sets than the first engine",
            (true, false) => "",
        };
        let [answers, choices, conflicts] =
            [row.answers.count, row.choices, row.conflicts].map(|count| count.to_string());
        write_row(&engine.label(), [answers, choices, conflicts, seconds], remark)?;
        session.interrupt.check()?;
    }
    Ok(Exit::yes_if(agree))
}

/// The width of the first column.
const LABEL: usize = 24;

fn write_row(label: &str, cells: [String; 4], remark: &str) -> Result<()> {
    let cells: String = cells.map(|cell| format!(" {cell:>10}")).concat();
    Ok(writeln!(Stdout, "{label:<LABEL$}{cells}{remark}")?)
}

/// Each engine under each of its switches.
fn all_engines() -> impl Iterator<Item = EngineArgs> {
    EngineName::value_variants().iter().flat_map(|&engine| {
        let plain = Switches::default;
        let variants = match engine {
            EngineName::Cmodels => StrategyName::value_variants()
                .iter()
                .map(|&name| Switches { strategy: Some(name), ..plain() })
                .collect(),
            EngineName::Smodels => vec![plain(), Switches { lookahead: true, ..plain() }],
            EngineName::Nomore => vec![
                plain(),
                Switches { no_jumping: true, ..plain() },
                Switches { no_backprop: true, ..plain() },
            ],
            _ => vec![plain()],
        };
        variants.into_iter().map(move |switches| EngineArgs { engine, switches })
    })
}

fn measure(engine: &EngineArgs, program: &Program, session: &Session) -> Result<Row> {
    let mut answers = Answers::default();
    let mut add = |set: &AtomSet| {
        answers.add(set, program);
        ControlFlow::Continue(())
    };
    let (end, choices, conflicts) = if engine.is_native() {
        let mut solver = satlab_asp::Solver::interruptible(program, session.interrupt.clone());
        let end = solver.for_each_answer(None, |answer| add(&answer.atoms()));
        (end, solver.statistics().choices, solver.statistics().conflicts)
    } else {
        let summary = run(engine, program, session, &mut (), &mut add)?;
        (summary.end, summary.choices, summary.conflicts)
    };
    Ok(Row { answers, choices, conflicts, is_complete: end == End::Exhausted })
}
