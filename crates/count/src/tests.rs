//! Counts against plain enumeration and closed formulas.

use std::ops::ControlFlow;

use fastrand::Rng;
use satlab_cnf::Var;
use satlab_sat::Solver;

use crate::{BigUint, Task, count};

#[test]
fn agrees_with_enumeration() {
    for seed in 0..400 {
        let (mut rng, mut solver) = (Rng::with_seed(seed), Solver::new());
        let vars = rng.usize(6..14);
        solver.ensure_vars(vars);
        for _ in 0..rng.usize(..2 * vars) {
            let clause: Vec<_> =
                (0..rng.usize(2..5)).map(|_| Var::new(rng.usize(..vars)).lit(rng.bool())).collect();
            solver.add_clause(&clause);
        }
        let projected = rng.bool();
        let mut some =
            |odds| (0..vars).filter(|_| rng.u8(..10) < odds).map(Var::new).collect::<Vec<_>>();
        let task = Task {
            projection: projected.then(|| some(8)),
            opaque: vec![some(1)],
            ..Task::default()
        };
        let mut listed = 0u32;
        solver.clone().for_each_model(task.projection.as_deref(), |_| {
            listed += 1;
            ControlFlow::Continue(())
        });
        let found = count(&mut solver, &task);
        assert_eq!((found.models, found.complete), (listed.into(), true), "seed {seed}");
    }
}

#[test]
fn the_independent_sets_of_a_path_are_a_fibonacci_number() {
    let mut solver = Solver::new();
    let (mut before, mut fibonacci) = (BigUint::from(1u8), BigUint::from(2u8));
    for node in 1..300 {
        solver.add_clause(&[Var::new(node - 1).negative(), Var::new(node).negative()]);
        (before, fibonacci) = (fibonacci.clone(), before + fibonacci);
    }
    assert_eq!(count(&mut solver, &Task::default()).models, fibonacci);
}
