//! Searches long enough to reach every technique. A model or a checked proof backs each verdict.

use satlab_cnf::{Cnf, Lit, Var};
use satlab_drat::Verdict;
use satlab_generate::{check, clauses, exact_clause_sets, on_small_stack};
use satlab_interrupt::Interrupt;

use super::options;
use crate::{Observer, Options, Outcome, Solver};

/// A DRAT proof as text, and some counts.
#[derive(Default)]
pub(super) struct Proof {
    text: String,
    deletions: usize,
    decisions: usize,
}

impl Observer for Proof {
    fn learnt(&mut self, clause: &[Lit]) {
        self.text.extend(clause.iter().map(|lit| format!("{lit} ")));
        self.text += "0\n";
    }

    fn derived(&mut self, clause: &[Lit]) {
        self.learnt(clause);
    }

    fn deleted(&mut self, clause: &[Lit]) {
        self.deletions += 1;
        self.text += "d ";
        self.learnt(clause);
    }

    fn decided(&mut self, _: Lit, _: usize) {
        self.decisions += 1;
    }
}

pub(super) fn proving(cnf: &Cnf, options: Options) -> Solver<(), Proof> {
    let mut solver = Solver::with_hooks((), Proof::default());
    solver.set_options(options);
    solver.add_cnf(cnf);
    solver.allow_elimination();
    solver
}

pub(super) fn solve_with_evidence(solver: &mut Solver<(), Proof>, cnf: &Cnf) -> Outcome {
    let outcome = solver.solve(&[]);
    if outcome == Outcome::Satisfiable {
        assert!(cnf.is_satisfied_by(&solver.model()));
    } else {
        let proof = solver.observer.text.as_bytes();
        let report = satlab_drat::check(cnf, proof, &Interrupt::new(), |_| {}).unwrap();
        assert_eq!((outcome, report.verdict), (Outcome::Unsatisfiable, Verdict::Verified));
    }
    outcome
}

/// One pigeon more than holes, each in a hole of its own unless `escape` holds.
fn pigeonhole(holes: usize, escape: &[Lit]) -> Cnf {
    let mut cnf = Cnf::new();
    let sits = |pigeon, hole| Var::new(pigeon * holes + hole).positive();
    for pigeon in 0..=holes {
        let somewhere = (0..holes).map(|hole| sits(pigeon, hole));
        cnf.add_clause(&Vec::from_iter(somewhere.chain(escape.iter().copied())));
        for other in 0..pigeon {
            for hole in 0..holes {
                cnf.add_clause(&[!sits(pigeon, hole), !sits(other, hole)]);
            }
        }
    }
    cnf
}

#[test]
fn every_mix_of_techniques_gives_evidence() {
    let mut refuted = 0;
    let mut satisfied = 0;
    let mut restarts = 0;
    let mut deletions = 0;
    let inputs = (exact_clause_sets(130, 520..=570, 3), clauses(130, 1), options());
    check(40, inputs, |(mut cnf, unit, options)| {
        cnf.add_clause(&unit);
        let mut solver = proving(&cnf, options);
        match solve_with_evidence(&mut solver, &cnf) {
            Outcome::Satisfiable => satisfied += 1,
            _ => refuted += 1,
        }
        assert!(options.restarts || solver.statistics().restarts == 0);
        restarts += solver.statistics().restarts;
        // Shortcuts delete satisfied clauses too.
        if !options.shortcuts {
            assert!(options.deletion || solver.observer.deletions == 0);
            deletions += solver.observer.deletions;
        }
    });
    assert!(refuted > 5 && satisfied > 5, "{refuted} and {satisfied}");
    assert!(restarts > 30 && deletions > 300, "{restarts} and {deletions}");
}

#[test]
fn a_long_refutation_takes_every_mode_and_side_search() {
    let escape = Var::new(72).positive();
    let mut cnf = pigeonhole(8, &[escape]);
    cnf.add_clause(&[!escape]);
    let mut solver = proving(&cnf, Options::default());
    assert_eq!(solve_with_evidence(&mut solver, &cnf), Outcome::Unsatisfiable);
    assert!(solver.statistics().restarts > 10 && solver.observer.deletions > 1000);
    assert!(solver.restarts.switches >= 3, "all modes");
    assert!(solver.walks.last_turn > 0 && solver.lookahead.last_turn > 0);
}

#[test]
fn the_lookahead_alone_proves_or_finds_a_model() {
    let parts = (
        exact_clause_sets(50, 205, 3),
        exact_clause_sets(50, 1, 2),
        exact_clause_sets(50, 50, 4..=5),
    );
    check(60, parts, |(ternary, binary, long)| {
        let mut cnf = Cnf::clone(&ternary);
        for clause in binary.clauses().chain(long.clauses()) {
            cnf.add_clause(clause);
        }
        let mut solver = proving(&cnf, Options::default());
        if solver.propagate() {
            solver.search.ticks = 1 << 40;
            solver.look_ahead();
        }
        let conflicts = solver.statistics().conflicts;
        solve_with_evidence(&mut solver, &cnf);
        assert_eq!(solver.statistics().conflicts, conflicts);
    });
}

#[test]
fn local_search_solves_a_random_formula_that_is_too_large_to_learn() {
    check(3, exact_clause_sets(600, 2340, 3), |cnf| {
        let mut solver = proving(&cnf, Options::default());
        solver.set_conflict_budget(Some(5000));
        assert_eq!(solve_with_evidence(&mut solver, &cnf), Outcome::Satisfiable);
    });
}

#[test]
fn a_reduction_puts_the_learnt_clauses_behind_the_given_ones() {
    let mut cnf = pigeonhole(6, &[]);
    let mut solver = proving(&cnf, Options { shortcuts: false, ..Options::default() });
    solver.set_conflict_budget(Some(100));
    assert_eq!(solver.solve(&[]), Outcome::Unknown);
    let late = [0, 7, 14].map(|at| Var::new(at).positive());
    solver.add_clause(&late);
    cnf.add_clause(&late);
    let given_behind = |solver: &Solver<(), Proof>| {
        let clauses = &solver.search.clauses;
        clauses.from(clauses.learnt_start()).count() - clauses.learnt().count()
    };
    assert_eq!(given_behind(&solver), 1);
    solver.set_conflict_budget(Some(250));
    assert_eq!(solver.solve(&[]), Outcome::Unknown);
    assert_eq!(given_behind(&solver), 0);
    solver.set_conflict_budget(None);
    assert_eq!(solve_with_evidence(&mut solver, &cnf), Outcome::Unsatisfiable);
}

#[test]
fn minimising_along_a_long_chain_fits_a_small_stack() {
    const LENGTH: usize = 50_000;
    let mut solver = Solver::new();
    let lit = |at| Var::new(at).positive();
    for at in 0..LENGTH {
        solver.add_clause(&[!lit(at), lit(at + 1)]);
    }
    let first = lit(0);
    let last = lit(LENGTH);
    let trigger = lit(LENGTH + 1);
    let clash = lit(LENGTH + 2);
    solver.add_clause(&[!first, !last, !trigger, clash]);
    solver.add_clause(&[!first, !last, !trigger, !clash]);
    assert_eq!(on_small_stack(|| solver.solve(&[first, trigger])), Outcome::Unsatisfiable);
    assert_eq!(solver.core(), [first, trigger]);
}
