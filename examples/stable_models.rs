//! Stable models with a SAT solver: Clark's completion, then loop formulas.
//!
//! ```sh
//! cargo run --example stable_models
//! ```

use std::error::Error;
use std::ops::ControlFlow;

use satlab_cnf::to_cnf;
use satlab_interrupt::Interrupt;
use satlab_program::{Program, Rule};
use satlab_sat::Solver;
use satlab_translate::{Options, Semantics, Translation, translate};

fn main() -> Result<(), Box<dyn Error>> {
    for semantics in [Semantics::Classical, Semantics::Supported, Semantics::Stable] {
        let translation = translation(&program(), semantics)?;
        println!("{semantics:?}");
        for &formula in translation.formulas.members() {
            println!("  {}", translation.formulas.display(formula));
        }
        println!("  models: {}", models(&translation)?.join(" "));
    }
    Ok(())
}

/// `a :- b.  b :- a.  c :- not a.`
fn program() -> Program {
    let mut program = Program::new();
    let [a, b, c] = ["a", "b", "c"].map(|name| program.new_shown_atom(name));
    program.add_rule(Rule::normal(&a, &[b.positive()]));
    program.add_rule(Rule::normal(&b, &[a.positive()]));
    program.add_rule(Rule::normal(&c, &[a.not()]));
    program
}

fn translation(program: &Program, semantics: Semantics) -> Result<Translation, Box<dyn Error>> {
    let mut options = Options::default();
    options.semantics = semantics;
    options.name_atoms = true;
    Ok(translate(program, &options, &Interrupt::new())?)
}

/// A translation has one model for each model of the program, so none is listed twice.
fn models(translation: &Translation) -> Result<Vec<String>, Box<dyn Error>> {
    let mut solver = Solver::new();
    solver.add_cnf(&to_cnf(&translation.formulas, &Default::default(), &Interrupt::new())?.cnf);
    let mut models = Vec::new();
    solver.for_each_model(None, |model| {
        let shown = translation.names.iter().filter(|(var, _)| model.is_true(var.positive()));
        let names: Vec<&str> = shown.map(|(_, name)| name.as_str()).collect();
        models.push(format!("{{{}}}", names.join(", ")));
        ControlFlow::Continue(())
    });
    models.sort();
    Ok(models)
}

#[test]
fn each_step_removes_a_model() {
    let models = |semantics| models(&translation(&program(), semantics).unwrap()).unwrap();
    assert_eq!(models(Semantics::Classical), ["{a, b, c}", "{a, b}", "{c}"]);
    assert_eq!(models(Semantics::Supported), ["{a, b}", "{c}"]);
    assert_eq!(models(Semantics::Stable), ["{c}"]);
}
