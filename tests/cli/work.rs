//! The solver's work on the benchmark's problems, in counts that are the same on every machine.
//!
//! Any change of the search moves single rows either way. If most grow, run the benchmarks before
//! accepting the snapshot.

#[path = "../../bench/race/formulas.rs"]
mod formulas;

use std::ops::ControlFlow;

use satlab::sat::Statistics;
use satlab::{ClauseOptions, Document, Grounding, Session, asp, sat};

use crate::support::run;
use formulas::Formula;

fn on_program(encoding: &str, constants: &str, options: asp::Options) -> Statistics {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/bench/race");
    let constants: String = constants.split(' ').map(|it| format!(" -c {it}")).collect();
    let aspif = run(&format!("satlab ground --output aspif '{folder}/{encoding}.lp'{constants}"));
    let document = Document::new("work.aspif", aspif.output());
    let program = Session::new().ground(document, Grounding::Simplified).unwrap();
    let mut solver = asp::Solver::with_options(&program, options, Default::default());
    if program.objectives().is_empty() {
        solver.for_each_answer(None, |_| ControlFlow::Continue(()));
    } else {
        solver.optimize(|_| ControlFlow::Continue(()));
    }
    solver.statistics()
}

fn on_formula(formula: Formula) -> Statistics {
    let document = Document::new("work.cnf", formula.dimacs(1));
    let clauses = Session::new().clauses(document, &ClauseOptions::default()).unwrap();
    let mut solver = sat::Solver::new();
    solver.add_cnf(&clauses.cnf);
    solver.allow_all_rewriting();
    solver.solve(&[]);
    solver.statistics()
}

#[test]
fn the_search_takes_the_recorded_work() {
    let programs = [
        ("queens", "n=8"),
        ("knights", "w=5 h=6"),
        ("hanoi", "n=4"),
        ("langford", "n=9"),
        ("tour", "n=10"),
        ("knapsack", "n=24"),
        ("cover", "n=50 m=150 w=10"),
        ("lamps", "n=7 k=4"),
        ("menu", "n=7"),
        // It guesses by negation, and has no choice rule.
        ("../textbook/hamilton", "n=7"),
    ];
    let mut rows = Vec::new();
    for (encoding, constants) in programs {
        rows.push((
            format!("{encoding} {constants}"),
            on_program(encoding, constants, asp::Options::default()),
        ));
    }
    for formula in [Formula::Random { variables: 170 }, Formula::Pigeons { holes: 8 }] {
        rows.push((formula.to_string(), on_formula(formula)));
    }
    let mut table = format!("{:30}{:>10}{:>14}\n", "", "conflicts", "propagations");
    for (name, work) in rows {
        table += &format!("{name:30}{:10}{:14}\n", work.conflicts, work.propagations);
    }
    insta::assert_snapshot!(table);
}

#[test]
fn strong_signs_steer_only_a_program_without_choice_rules() {
    let is_steered = |encoding: &str, constants: &str| {
        let mut options = asp::Options::default();
        let with = on_program(encoding, constants, options);
        options.search.strong_signs = false;
        with.propagations != on_program(encoding, constants, options).propagations
    };
    assert!(is_steered("../textbook/hamilton", "n=7"));
    assert!(!is_steered("langford", "n=9"));
}
