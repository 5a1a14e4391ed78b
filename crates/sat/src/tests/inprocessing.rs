//! The techniques that rework clauses, forced to run far more often than they would.

use fastrand::Rng;
use satlab_cnf::{Cnf, Lit, Var};
use satlab_generate::check;
use satlab_generate::proptest::prelude::*;

use super::techniques::{proving, solve_with_evidence};
use super::{LazyClauses, listed, models, options};
use crate::{Options, Outcome, Solver};

/// Literals of variables below `vars`.
fn some_lits(rng: &mut Rng, vars: usize, count: usize) -> Vec<Lit> {
    (0..count).map(|_| Var::new(rng.usize(..vars)).lit(rng.bool())).collect()
}

/// Gates of all kinds over some inputs, and ternary clauses over everything.
fn circuit(rng: &mut Rng, inputs: usize, vars: usize, constraints: usize) -> Cnf {
    let mut cnf = Cnf::new();
    cnf.ensure_vars(vars);
    for index in inputs..vars {
        let out = Var::new(index).lit(rng.bool());
        let [a, b, c] = some_lits(rng, index, 3)[..] else { unreachable!() };
        let gate: &[&[Lit]] = match rng.u8(..6) {
            0 => &[&[!out, a], &[out, !a]],
            1 => &[&[!out, a], &[!out, b], &[!out, c], &[out, !a, !b, !c]],
            2 => &[&[!out, a, b], &[!out, !a, !b], &[out, !a, b], &[out, a, !b]],
            3 => &[&[!out, !c, a], &[!out, c, b], &[out, !c, !a], &[out, c, !b]],
            _ => &[&[!out, a], &[!out, b], &[out, !a, !b]],
        };
        for clause in gate {
            cnf.add_clause(clause);
        }
    }
    for _ in 0..constraints {
        cnf.add_clause(&some_lits(rng, vars, 3));
    }
    cnf
}

fn shortcuts() -> impl Strategy<Value = Options> {
    let mixed = options().prop_map(|options| Options { shortcuts: true, ..options });
    prop_oneof![Just(Options::default()), mixed]
}

#[test]
fn any_variable_may_be_used_after_a_round() {
    const VARS: usize = 9;
    let mut eliminated = 0;
    let mut restored = 0;
    check(500, (any::<u64>(), shortcuts()), |(seed, options)| {
        let rng = &mut Rng::with_seed(seed);
        let mut cnf = circuit(rng, 4, VARS, seed as usize % 8);
        let mut hidden = Cnf::new();
        let secret = some_lits(rng, VARS, 3);
        hidden.add_clause(&secret);
        let mut solver = Solver::with_hooks(LazyClauses(hidden), ());
        solver.set_options(options);
        solver.add_cnf(&cnf);
        cnf.add_clause(&secret);
        for _ in 0..4 {
            solver.allow_elimination();
            solver.preprocess();
            let gone = solver.eliminated.count;
            let count = rng.usize(..3);
            let lits = some_lits(rng, VARS, count);
            if solver.solve(&lits) == Outcome::Satisfiable {
                assert!(models(&cnf, &lits).contains(&solver.model()));
            } else {
                assert!(models(&cnf, solver.core()).is_empty());
            }
            let clause = some_lits(rng, VARS, 3);
            solver.add_clause(&clause);
            cnf.add_clause(&clause);
            eliminated += gone;
            restored += gone - solver.eliminated.count;
            if solver.propagate() {
                let mut shown = Cnf::new();
                shown.ensure_vars(VARS);
                shown.add_clause(&secret);
                solver.for_each_clause(|clause| shown.add_clause(clause));
                assert_eq!(models(&shown, solver.assignment().trail()), models(&cnf, &[]));
            }
            if rng.bool() {
                let vars = rng.usize(VARS - 3..=VARS);
                let assumed = some_lits(rng, VARS, count / 2);
                let mut expected = models(&cnf, &assumed);
                for row in &mut expected {
                    row.truncate(vars);
                }
                expected.sort();
                expected.dedup();
                assert_eq!(
                    listed(&mut solver, &assumed, &Vec::from_iter((0..vars).map(Var::new))),
                    expected
                );
            }
        }
    });
    assert!(eliminated > 1000 && restored > 500, "{eliminated} and {restored}");
}

#[test]
fn rounds_amid_a_search_leave_evidence() {
    let mut refuted = 0;
    let mut satisfied = 0;
    check(60, (any::<u64>(), shortcuts(), 270..360usize), |(seed, options, constraints)| {
        let rng = &mut Rng::with_seed(seed);
        let mut cnf = circuit(rng, 80, 130, constraints);
        let mut solver = proving(&cnf, options);
        solver.allow_all_rewriting();
        for _ in 0..6 {
            solver.set_conflict_budget(Some(10));
            solver.solve(&[]);
            solver.preprocess();
            solver.restarts.skip_turns(2);
            let clause = some_lits(rng, 130, 3);
            solver.add_clause(&clause);
            cnf.add_clause(&clause);
        }
        solver.set_conflict_budget(None);
        match solve_with_evidence(&mut solver, &cnf) {
            Outcome::Satisfiable => satisfied += 1,
            _ => refuted += 1,
        }
    });
    assert!(refuted > 8 && satisfied > 8, "{refuted} and {satisfied}");
}

#[test]
fn added_variables_leave_evidence_and_no_trace_in_the_model() {
    let mut added = 0;
    let mut refuted = 0;
    check(100, (any::<u64>(), 1..5usize), |(seed, groups)| {
        let rng = &mut Rng::with_seed(seed);
        let mut cnf = circuit(rng, 30, 40, 60);
        for _ in 0..groups {
            let sides = some_lits(rng, 40, 10);
            for &left in &sides[..5] {
                for &right in &sides[5..] {
                    cnf.add_clause(&[left, right]);
                }
            }
        }
        let mut solver = proving(&cnf, Options::default());
        solver.allow_all_rewriting();
        solver.preprocess();
        added += solver.var_count() - 40;
        refuted += usize::from(solve_with_evidence(&mut solver, &cnf) == Outcome::Unsatisfiable);
        assert_eq!(solver.model().len(), 40);
    });
    assert!(added > 100 && (10..90).contains(&refuted), "{added} and {refuted}");
}

#[test]
fn sweeping_alone_shows_two_copies_of_a_circuit_equal() {
    check(40, any::<u64>(), |seed| {
        let mut cnf = circuit(&mut Rng::with_seed(seed), 20, 200, 0);
        let copy = |lit: &Lit| match lit.var().index() {
            0..20 => *lit,
            index => Var::new(index + 180).lit(lit.is_positive()),
        };
        for clause in cnf.clone().clauses() {
            cnf.add_clause(&Vec::from_iter(clause.iter().map(copy)));
        }
        let output = Var::new(199).positive();
        cnf.add_clause(&[output, copy(&output)]);
        cnf.add_clause(&[!output, !copy(&output)]);
        let mut solver = proving(&cnf, Options::default());
        solver.allow_all_rewriting();
        solver.search.ticks = 1 << 40;
        solver.preprocess();
        assert!(solver.refuted);
        assert_eq!(solve_with_evidence(&mut solver, &cnf), Outcome::Unsatisfiable);
    });
}
