//! The solver against the definition of answer sets.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use fastrand::Rng;
use satlab_interrupt::Interrupt;
use satlab_program::{
    Atom, AtomSet, HeadKind, Literal, Program, Rule, Sign, Weight, answer_sets_by_definition,
};

use crate::{Answer, Consequences, End, Outcome, Solver};

fn random_literals(rng: &mut Rng, atoms: usize, most: usize) -> Vec<Literal> {
    let signs =
        [Sign::Positive, Sign::Positive, Sign::Positive, Sign::Not, Sign::Not, Sign::NotNot];
    (0..rng.usize(..=most))
        .map(|_| Atom::new(rng.usize(..atoms)).literal(signs[rng.usize(..6)]))
        .collect()
}

fn random_program(rng: &mut Rng) -> Program {
    let (mut program, atoms) = (Program::new(), rng.usize(1..=7));
    (0..atoms).for_each(|_| _ = program.new_atom());
    let widest = rng.usize(1..=3);
    for _ in 0..rng.usize(1..=2 * atoms + 1) {
        let kind = if rng.u8(..4) == 0 { HeadKind::Choice } else { HeadKind::Disjunction };
        let width = if rng.u8(..15) == 0 { 0 } else { rng.usize(1..=widest) };
        let head: Vec<Atom> = (0..width).map(|_| Atom::new(rng.usize(..atoms))).collect();
        let weighted = rng.u8(..4) == 0;
        let body = random_literals(rng, atoms, if weighted { 6 } else { 2 });
        let weights: Vec<Weight> = body.iter().map(|_| rng.i64(0..4)).collect();
        let rule = Rule::new(kind, &head, &body);
        program.add_rule(if weighted { rule.weighted(rng.i64(-1..7), &weights) } else { rule });
    }
    for literal in random_literals(rng, atoms, 8) {
        program.add_cost(rng.i32(0..2), Some(literal), rng.i64(-3..9));
    }
    program
}

fn cases(count: u64) -> impl Iterator<Item = (u64, Rng, Program, Vec<AtomSet>)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let program = random_program(&mut rng);
        let mut expected = answer_sets_by_definition(&program);
        expected.sort();
        (seed, rng, program, expected)
    })
}

fn collect(
    run: impl FnOnce(&mut (dyn FnMut(Answer<'_>) -> ControlFlow<()> + Send)) -> End,
) -> Vec<AtomSet> {
    let mut found = Vec::new();
    let end = run(&mut |answer| {
        found.push(answer.atoms());
        ControlFlow::Continue(())
    });
    assert_eq!(end, End::Exhausted);
    found
}

fn sorted(mut sets: Vec<AtomSet>) -> Vec<AtomSet> {
    sets.sort();
    sets
}

fn costs(program: &Program, set: &AtomSet) -> Vec<Weight> {
    program.objectives().iter().map(|objective| objective.cost(set)).collect()
}

#[test]
fn lists_the_answer_sets_of_the_definition() {
    for (seed, _, program, expected) in cases(3000) {
        let mut solver = Solver::new(&program);
        assert_eq!(sorted(collect(|on| solver.for_each_answer(None, on))), expected, "seed {seed}");
        let mut observed = Solver::observed(&program, Interrupt::new(), ());
        assert_eq!(
            sorted(collect(|on| observed.for_each_observed_answer(on))),
            expected,
            "seed {seed}"
        );
    }
}

#[test]
fn projection_lists_each_part_once() {
    for (seed, mut rng, program, expected) in cases(500) {
        let atoms: Vec<Atom> = program.atoms().filter(|_| rng.bool()).collect();
        let project =
            |set: &AtomSet| set.iter().filter(|atom| atoms.contains(atom)).collect::<AtomSet>();
        let mut solver = Solver::new(&program);
        solver.set_threads(1 + seed as usize % 2);
        let found = collect(|on| solver.for_each_answer(Some(&atoms), on));
        let expected: BTreeSet<AtomSet> = expected.iter().map(project).collect();
        assert_eq!(
            sorted(found.iter().map(project).collect()),
            Vec::from_iter(expected),
            "seed {seed}"
        );
    }
}

#[test]
fn assumptions_select_answer_sets_or_give_a_core() {
    for (seed, mut rng, program, expected) in cases(500) {
        let mut solver = Solver::new(&program);
        let holds = |set: &AtomSet, literals: &[Literal]| {
            literals.iter().all(|&literal| set.satisfies(literal))
        };
        for _ in 0..6 {
            let assumptions = random_literals(&mut rng, program.atom_count(), 4);
            if solver.solve(&assumptions) == Outcome::Satisfiable {
                let answer = solver.answer().atoms();
                assert!(expected.contains(&answer) && holds(&answer, &assumptions), "seed {seed}");
            } else {
                assert!(!expected.iter().any(|set| holds(set, solver.core())), "seed {seed}");
            }
        }
    }
}

#[test]
fn optimisation_ends_at_the_least_costs() {
    for (seed, _, program, expected) in cases(1500) {
        let mut solver = Solver::new(&program);
        solver.set_threads(1 + seed as usize % 8 / 7);
        let found = collect(|on| solver.optimize(on));
        assert!(found.iter().all(|set| expected.contains(set)), "seed {seed}");
        let found: Vec<_> = found.iter().map(|set| costs(&program, set)).collect();
        assert!(found.is_sorted_by(|earlier, later| earlier > later), "seed {seed}");
        assert_eq!(
            found.last().cloned(),
            expected.iter().map(|set| costs(&program, set)).min(),
            "seed {seed}"
        );
    }
}

/// Large enough that both strategies get turns, and that cores overlap.
#[test]
fn optimisation_finds_the_lightest_hitting_set() {
    for seed in 0..40 {
        let (mut rng, mut program) = (Rng::with_seed(seed), Program::new());
        let atoms: Vec<Atom> = (0..14).map(|_| program.new_atom()).collect();
        program.add_rule(Rule::choice(&atoms, &[]));
        let weights: Vec<Weight> = atoms.iter().map(|_| rng.i64(1..=1 + seed as i64)).collect();
        atoms
            .iter()
            .zip(&weights)
            .for_each(|(atom, &weight)| program.add_cost(0, Some(atom.positive()), weight));
        let sets: Vec<[usize; 3]> = (0..50).map(|_| [(); 3].map(|()| rng.usize(..14))).collect();
        sets.iter()
            .for_each(|set| _ = program.add_rule(Rule::constraint(&set.map(|at| atoms[at].not()))));

        let hits = |bits: &u32| sets.iter().all(|set| set.iter().any(|at| bits >> at & 1 == 1));
        let weight = |bits: u32| {
            (0..14).filter(|at| bits >> at & 1 == 1).map(|at| weights[at]).sum::<Weight>()
        };
        let found = collect(|on| Solver::new(&program).optimize(on));
        assert_eq!(
            found.last().map(|set| costs(&program, set)[0]),
            (0..1 << 14).filter(hits).map(weight).min()
        );
    }
}

#[test]
fn a_cost_bound_is_lexicographic() {
    for (seed, mut rng, program, mut expected) in cases(500) {
        let bound: Vec<Weight> = program.objectives().iter().map(|_| rng.i64(-2..10)).collect();
        expected.retain(|set| costs(&program, set) <= bound);
        let mut solver = Solver::new(&program);
        solver.bound_costs(&bound);
        assert_eq!(sorted(collect(|on| solver.for_each_answer(None, on))), expected, "seed {seed}");
    }
}

#[test]
fn witnesses_decide_the_consequences() {
    for (seed, _, program, expected) in cases(300) {
        let literals: Vec<Literal> = program.atoms().map(Atom::positive).collect();
        for (kind, value) in [(Consequences::Brave, true), (Consequences::Cautious, false)] {
            let found =
                collect(|on| Solver::new(&program).witness_consequences(kind, &literals, on));
            let seen = |sets: &[AtomSet], atom| sets.iter().any(|set| set.contains(atom) == value);
            assert!(
                program.atoms().all(|atom| seen(&found, atom) == seen(&expected, atom)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn counts_equal_the_length_of_the_list() {
    for seed in 0..300 {
        let (mut rng, mut program) = (Rng::with_seed(seed), Program::new());
        let free: Vec<Atom> = (0..9).map(|_| program.new_atom()).collect();
        program.add_rule(Rule::choice(&free, &[]));
        for _ in 0..rng.usize(..6) {
            let head = program.new_atom();
            for _ in 0..rng.usize(1..3) {
                let body = random_literals(&mut rng, program.atom_count(), 5);
                let weights: Vec<Weight> = body.iter().map(|_| rng.i64(1..4)).collect();
                program.add_rule(Rule::normal(&head, &body).weighted(rng.i64(1..7), &weights));
            }
        }
        program.add_rule(Rule::constraint(&[Atom::new(program.atom_count() - 1).positive()]));
        let atoms: Option<Vec<Atom>> =
            rng.bool().then(|| program.atoms().filter(|_| rng.u8(..5) > 0).collect());
        let listed = collect(|on| Solver::new(&program).for_each_answer(atoms.as_deref(), on));
        assert_eq!(
            Solver::new(&program).count(atoms.as_deref()).models,
            listed.len().into(),
            "seed {seed}"
        );
    }
}

#[test]
fn at_most_one_holds_in_each_of_its_encodings() {
    for size in [5, 30, 80] {
        let mut program = Program::new();
        let atoms: Vec<Atom> = (0..size).map(|_| program.new_atom()).collect();
        let body: Vec<Literal> = atoms.iter().map(|atom| atom.positive()).collect();
        program.add_rule(Rule::choice(&atoms, &[]));
        program.add_rule(Rule::constraint(&body).weighted(2, &vec![1; size]));
        let found = collect(|on| Solver::new(&program).for_each_answer(None, on));
        assert!(found.len() == size + 1 && found.iter().all(|set| set.len() <= 1));
    }
}

/// Raises the interrupt once so many clauses have been simplified.
struct Impatient(Interrupt, usize);

impl satlab_sat::Observer for Impatient {
    fn derived(&mut self, _: &[satlab_cnf::Lit]) {
        self.1 = self.1.saturating_sub(1);
        if self.1 == 0 {
            self.0.raise();
        }
    }
}

#[test]
fn an_interrupted_translation_refutes_nothing() {
    for (seed, _, program, expected) in cases(600) {
        let interrupt = Interrupt::new();
        let observer = Impatient(interrupt.clone(), 1 + seed as usize % 3);
        let mut solver = Solver::observed(&program, interrupt, observer);
        assert!(solver.solve(&[]) != Outcome::Unsatisfiable || expected.is_empty(), "seed {seed}");
    }
}
