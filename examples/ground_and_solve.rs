//! Parses a program with variables, grounds it, and lists its answer sets.
//!
//! ```sh
//! cargo run --example ground_and_solve -- '1 { p(1..3) } 1. q(X+1) :- p(X).'
//! ```

use std::ops::ControlFlow;

use satlab_asp::Solver;
use satlab_ground::{Error, Options, ground};
use satlab_interrupt::Interrupt;
use satlab_program::Program;
use satlab_source::{Diagnostic, Sources};
use satlab_syntax::Ast;

const FOUR_QUEENS: &str = "
    1 { queen(Row,1..4) } 1 :- Row = 1..4.
    :- queen(R,C), queen(S,C), R < S.
    :- queen(R,C), queen(S,D), R < S, S-R = |D-C|.";

fn main() {
    let text = std::env::args().nth(1).unwrap_or(FOUR_QUEENS.to_owned());
    let mut sources = Sources::new();
    let result = load(&mut sources, &text);
    let (Ok((_, messages)) | Err(messages)) = &result;
    for message in messages {
        eprintln!("{}", message.render(&sources, false));
    }
    let Ok((program, _)) = result else { std::process::exit(2) };
    for answer in answer_sets(&program) {
        println!("{{{answer}}}");
    }
}

/// The ground program and the warnings, or the errors.
fn load(sources: &mut Sources, text: &str) -> Result<(Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    // Another thread could raise a clone of this interrupt to end the work early.
    let interrupt = Interrupt::new();
    let file = sources.add("program", text);
    let mut ast = Ast::new();
    let mut warnings = ast.parse(sources, file, None, &interrupt)?;
    let grounding = ground(&ast, &Options::default(), &interrupt).map_err(|error| match error {
        Error::Input(errors) => errors,
        other => vec![Diagnostic::error(other.to_string())],
    })?;
    warnings.extend(grounding.warnings);
    Ok((grounding.program, warnings))
}

/// What each answer set shows, whatever it costs. `Solver::optimize` minds `#minimize`.
fn answer_sets(program: &Program) -> Vec<String> {
    let mut answers = Vec::new();
    Solver::new(program).for_each_answer(None, |answer| {
        let shown = program.shown(&answer.atoms());
        let terms = shown.into_iter().map(|term| program.symbols().display(term).to_string());
        answers.push(terms.collect::<Vec<_>>().join(", "));
        ControlFlow::Continue(())
    });
    answers.sort();
    answers
}

#[test]
fn four_queens_stand_in_two_ways() {
    let (program, _) = load(&mut Sources::new(), FOUR_QUEENS).unwrap();
    let boards = [
        "queen(1,2), queen(2,4), queen(3,1), queen(4,3)",
        "queen(1,3), queen(2,1), queen(3,4), queen(4,2)",
    ];
    assert_eq!(answer_sets(&program), boards);
}
