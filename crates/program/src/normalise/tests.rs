use fastrand::Rng;
use satlab_interrupt::Interrupt;
use satlab_source::{Sources, Span};

use super::circuit::{Circuit, Wire};
use super::diagram::decision_diagram;
use super::sorter::sorting_network;
use super::sum::Sum;
use super::*;
use crate::reduct::subsets;
use crate::{AtomSet, Literal, Origin, Role, Sign, Weight};
use crate::{answer_sets_by_definition, is_answer_set_by_definition};

fn with_atoms(count: usize) -> (Program, Vec<Atom>) {
    let mut program = Program::new();
    let atoms = (0..count).map(|at| program.new_shown_atom(&format!("a{at}"))).collect();
    (program, atoms)
}

fn random_program(rng: &mut Rng) -> Program {
    let (mut program, atoms) = with_atoms(rng.usize(2..=5));
    for _ in 0..rng.usize(1..=6) {
        let kind = if rng.u8(..4) == 0 { HeadKind::Choice } else { HeadKind::Disjunction };
        let width = rng.choice([0, 1, 1, 1, 1, 2, 3]).unwrap();
        let head: Vec<Atom> = (0..width).map(|_| *rng.choice(&atoms).unwrap()).collect();
        let is_sum = rng.bool();
        let signs = [Sign::Positive, Sign::Positive, Sign::Not, Sign::NotNot];
        let body: Vec<Literal> = (0..rng.usize(..if is_sum { 12 } else { 3 }))
            .map(|_| rng.choice(&atoms).unwrap().literal(rng.choice(signs).unwrap()))
            .collect();
        let weights: Vec<Weight> = body.iter().map(|_| rng.i64(0..5)).collect();
        let rule = Rule::new(kind, &head, &body);
        program.add_rule(if is_sum { rule.weighted(rng.i64(-1..12), &weights) } else { rule });
    }
    program
}

/// The answer sets of `normal` on its first `atoms` atoms, which must determine the others.
fn projected_answer_sets(normal: &Program, atoms: usize) -> Vec<AtomSet> {
    let extend = |old: &AtomSet| {
        let mut set = old.clone();
        for _ in atoms..=normal.atom_count() {
            let applies = |rule: &Rule<'_>| rule.body_holds(|literal| set.satisfies(literal));
            let heads = normal.rules().filter(applies).flat_map(|rule| rule.head);
            let next =
                heads.copied().filter(|atom| atom.index() >= atoms).chain(old.iter()).collect();
            if std::mem::replace(&mut set, next) == set {
                return set;
            }
        }
        panic!("the helpers depend on each other in a cycle")
    };
    subsets((0..atoms).map(Atom::new).collect())
        .filter(|set| is_answer_set_by_definition(normal, &extend(set)))
        .collect()
}

#[test]
fn answer_sets_stay() {
    let mut rng = Rng::with_seed(1);
    for round in 0..1500 {
        let program = random_program(&mut rng);
        let options = if round % 2 == 0 { Options::NORMAL } else { Options::default() };
        let Ok(normal) = normalise(&program, options, &Interrupt::new()) else {
            assert!(program.head_cycle(&Components::of_program(&program)).is_some());
            continue;
        };
        for rule in normal.rules() {
            let is_choice = rule.kind == HeadKind::Choice;
            let is_nested = rule.body.iter().any(|literal| literal.sign() == Sign::NotNot);
            assert!(rule.sum.is_none() && (is_choice || rule.head.len() <= 1));
            assert!(options != Options::NORMAL || !(is_choice || is_nested));
        }
        let found = projected_answer_sets(&normal, program.atom_count());
        assert_eq!(found, answer_sets_by_definition(&program), "{program:?}");
    }
}

fn evaluate((circuit, output): &(Circuit, Wire), set: &AtomSet) -> bool {
    let mut values = Vec::new();
    for wire in (0..circuit.len() as u32).map(Wire::Gate).chain([*output]) {
        let [left, right, otherwise] = circuit.inputs(wire).map(|input| match input {
            Wire::Constant(value) => value,
            Wire::Input(literal) => set.satisfies(literal),
            Wire::Gate(gate) => values[gate as usize],
        });
        values.push(left && right || otherwise);
    }
    values[circuit.len()]
}

#[test]
fn both_circuits_compute_the_sum() {
    let (mut rng, interrupt) = (Rng::with_seed(2), Interrupt::new());
    for _ in 0..250 {
        let body: Vec<Literal> = (0..rng.usize(1..=8)).map(|at| Atom::new(at).positive()).collect();
        let heaviest = rng.choice([1, 1, 3, 20, 1000]).unwrap();
        let weights: Vec<Weight> = body.iter().map(|_| rng.i64(1..=heaviest)).collect();
        let bound = rng.i64(1..=weights.iter().sum::<Weight>() + 1);
        let rule = Rule::constraint(&body).weighted(bound, &weights);
        let diagram = decision_diagram(&Sum::of(&rule), usize::MAX, &interrupt).unwrap().unwrap();
        let network = sorting_network(&Sum::of(&rule), &interrupt).unwrap();
        for set in subsets((0..body.len()).map(Atom::new).collect()) {
            let holds = rule.body_holds(|literal| set.satisfies(literal));
            assert_eq!(
                [evaluate(&diagram, &set), evaluate(&network, &set)],
                [holds; 2],
                "{rule:?}"
            );
        }
    }
}

#[test]
fn huge_weights_stay_polynomial() {
    let (mut rng, (mut program, atoms)) = (Rng::with_seed(3), with_atoms(60));
    let body: Vec<Literal> = atoms.iter().map(|atom| atom.positive()).collect();
    let weights: Vec<Weight> = atoms.iter().map(|_| rng.i64(1..1 << 40)).collect();
    program.add_rule(Rule::constraint(&body).weighted(15 << 40, &weights));
    let normal = normalise(&program, Options::NORMAL, &Interrupt::new()).unwrap();
    assert!(normal.rule_count() < 60_000, "{}", normal.rule_count());
}

#[test]
fn wide_rules_stay_linear() {
    let wide = |width| {
        let (mut program, atoms) = with_atoms(width + 1);
        program.add_rule(Rule::new(
            HeadKind::Disjunction,
            &atoms[1..],
            &vec![atoms[0].not(); width],
        ));
        (normalise(&program, Options::NORMAL, &Interrupt::new()).unwrap(), atoms)
    };
    let (normal, atoms) = wide(9);
    let singletons: Vec<AtomSet> =
        atoms[1..].iter().map(|&atom| AtomSet::from_iter([atom])).collect();
    assert_eq!(projected_answer_sets(&normal, atoms.len()), singletons);
    assert!(wide(1000).0.rules().map(|rule| rule.body.len()).sum::<usize>() < 10_000);
}

#[test]
fn origins_carry_over() {
    let (mut program, atoms) = with_atoms(1);
    let statement = Span::new(Sources::new().add("p.lp", "{ a0 }."), 0..7);
    program.add_rule(Rule::choice(&atoms, &[]));
    program.set_origin(0, Origin::new(statement, vec![], Role::Instance));
    let normal = normalise(&program, Options::NORMAL, &Interrupt::new()).unwrap();
    let origins =
        [0, 1].map(|rule| normal.origin(rule).map(|origin| (origin.statement, origin.role)));
    assert_eq!(origins, [Some((statement, Role::Instance)), Some((statement, Role::Definition))]);
}
