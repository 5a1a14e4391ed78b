//! From a formula to DIMACS and to all of its models.
//!
//! ```sh
//! cargo run --example formula_models -- 'Or(a, b), Impl(a, c)'
//! ```

use std::error::Error;
use std::io::{self, Write};
use std::ops::ControlFlow;

use satlab_cnf::{Options, Var, to_cnf};
use satlab_formula::Formulas;
use satlab_interrupt::Interrupt;
use satlab_sat::Solver;
use satlab_source::Sources;

const SAMPLE: &str = "Impl(rain, wet), Or(rain, sun), Not(And(rain, sun))";

fn main() {
    let text = std::env::args().nth(1).unwrap_or(SAMPLE.to_owned());
    if let Err(error) = run(&text, &mut io::stdout()) {
        eprintln!("{error}");
        std::process::exit(2);
    }
}

fn run(text: &str, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    // An error knows only its place. It needs the sources to show the line.
    let mut sources = Sources::new();
    let file = sources.add("formula", text);
    let mut formulas = Formulas::new();
    formulas.parse(&sources, file).map_err(|errors| errors[0].render(&sources, false))?;

    // The atoms are the first variables. Helper variables, if any, come after them.
    let cnf = to_cnf(&formulas, &Options::default(), &Interrupt::new())?.cnf;
    let names: Vec<(Var, &str)> =
        formulas.atoms().map(|atom| (Var::new(atom.index()), formulas.name(atom))).collect();
    satlab_dimacs::write(out, &cnf, names.iter().copied())?;

    let mut solver = Solver::new();
    solver.add_cnf(&cnf);
    let mut models = Vec::new();
    solver.for_each_model(None, |model| {
        let true_atoms = names.iter().filter(|(var, _)| model.is_true(var.positive()));
        models.push(true_atoms.map(|&(_, name)| name).collect::<Vec<_>>().join(", "));
        ControlFlow::Continue(())
    });
    models.sort();
    for model in models {
        writeln!(out, "{{{model}}}")?;
    }
    Ok(())
}

#[test]
fn an_implication_has_one_clause_and_three_models() {
    let mut out = Vec::new();
    run("Impl(a, b)", &mut out).unwrap();
    let expected = "c var 1 a\nc var 2 b\np cnf 2 1\n-1 2 0\n{}\n{a, b}\n{b}\n";
    assert_eq!(String::from_utf8(out).unwrap(), expected);
}
