//! Random programs and clauses.

use std::ops::ControlFlow;

use fastrand::Rng;
use satlab_cnf::{Cnf, Lit, Var};
use satlab_interrupt::Interrupt;
use satlab_program::{
    Atom, Components, HeadKind, Literal, Program, Rule, Sign, answer_sets_by_definition,
};

use super::{answers, for_each_engine, program};
use crate::{
    ClauseStep, End, Engine, Event, Observer, cdcl, dpll, optimize, solve, with_costs_at_most,
};

/// Even loops that give several answers, then any rules. `rich` adds what needs normalisation.
fn random_program(rng: &mut Rng, atoms: usize, rich: bool) -> Program {
    let mut program = Program::new();
    (0..atoms).for_each(|_| _ = program.new_atom());
    let atom = |rng: &mut Rng| Atom::new(rng.usize(..atoms));
    for _ in 0..rng.usize(..=atoms / 2) {
        let (first, second) = (atom(rng), atom(rng));
        program.add_rule(Rule::normal(&first, &[second.not()]));
        program.add_rule(Rule::normal(&second, &[first.not()]));
    }
    let signs = [Sign::Positive, Sign::Positive, Sign::Positive, Sign::Not, Sign::NotNot];
    let signs = &signs[..signs.len() - usize::from(!rich)];
    for _ in 0..rng.usize(..=2 * atoms) {
        let length = if rng.u8(..12) == 0 { 0 } else { rng.usize(1..=3) };
        let literal = |_| atom(rng).literal(signs[rng.usize(..signs.len())]);
        let body: Vec<Literal> = (0..length).map(literal).collect();
        let head = [atom(rng), atom(rng)];
        let weights: Vec<i64> = body.iter().map(|_| rng.i64(0..4)).collect();
        program.add_rule(match rng.u8(..16) {
            0 if length > 1 => Rule::constraint(&body),
            1..=3 if rich => Rule::choice(&head, &body),
            4 if rich => Rule::new(HeadKind::Disjunction, &head, &body),
            5..=7 if rich => Rule::normal(&head[0], &body).weighted(rng.i64(0..6), &weights),
            _ => Rule::normal(&head[0], &body),
        });
    }
    program
}

fn agree_with_the_definition(rich: bool) {
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let program = random_program(&mut rng, 1 + seed as usize % 8, rich);
        if program.head_cycle(&Components::of_program(&program)).is_some() {
            continue;
        }
        let mut expected = answer_sets_by_definition(&program);
        expected.sort();
        for_each_engine(|engine, name| {
            let (found, summary) = answers(engine, &program, &mut ());
            assert_eq!(found, expected, "{name}, seed {seed}");
            assert_eq!((summary.answers, summary.end), (found.len() as u64, End::Exhausted));
        });
    }
}

#[test]
fn normal_programs_agree_with_the_definition() {
    agree_with_the_definition(false);
}

#[test]
fn choices_weights_and_disjunction_agree_with_the_definition() {
    agree_with_the_definition(true);
}

#[test]
fn optimization_ends_at_the_least_costs() {
    for seed in 0..80 {
        let mut rng = Rng::with_seed(seed);
        let mut program = random_program(&mut rng, 6, false);
        program.add_rule(Rule::choice(&[0, 1, 2].map(Atom::new), &[]));
        for _ in 0..rng.usize(..8) {
            let sign = [Sign::Positive, Sign::Not, Sign::NotNot][rng.usize(..3)];
            let condition = (rng.u8(..8) > 0).then(|| Atom::new(rng.usize(..6)).literal(sign));
            program.add_cost(rng.i32(0..3), condition, rng.i64(-3..5));
        }
        let costs = |set: &_| program.objectives().iter().map(|o| o.cost(set)).collect::<Vec<_>>();
        let mut all = answer_sets_by_definition(&program);
        all.sort();
        for_each_engine(|engine, name| {
            let mut found = Vec::new();
            let summary = optimize(engine, &program, &Interrupt::new(), &mut |answer| {
                found.push(costs(answer));
                ControlFlow::Continue(())
            });
            assert_eq!(summary.map(|summary| summary.end), Ok(End::Exhausted));
            assert!(found.is_sorted_by(|earlier, later| earlier > later), "{name}, seed {seed}");
            assert_eq!(found.pop(), all.iter().map(costs).min(), "{name}, seed {seed}");
        });
        let bound: Vec<i64> = program.objectives().iter().map(|_| rng.i64(-2..4)).collect();
        let (within, _) =
            answers(Engine::Derivation, &with_costs_at_most(&program, &bound), &mut ());
        assert_eq!(
            within.len(),
            all.iter().filter(|set| costs(set) <= bound).count(),
            "seed {seed}"
        );
    }
}

#[test]
fn all_engines_agree_beyond_the_reach_of_the_definition() {
    for seed in 0..60 {
        let program = random_program(&mut Rng::with_seed(seed), 24, false);
        let (expected, _) = answers(Engine::Smodels { lookahead: false }, &program, &mut ());
        for_each_engine(|engine, name| {
            assert_eq!(answers(engine, &program, &mut ()).0, expected, "{name}, seed {seed}");
        });
    }
}

#[test]
fn watching_changes_nothing_and_the_events_form_a_tree() {
    for seed in 0..60 {
        let program = random_program(&mut Rng::with_seed(seed), 8, false);
        let mut silent = Vec::new();
        for_each_engine(|engine, _| silent.push(answers(engine, &program, &mut ())));
        let mut silent = silent.into_iter();
        for_each_engine(|engine, name| {
            let mut events = Vec::new();
            let watched = answers(engine, &program, &mut events);
            let (mut current, mut reported) = (0, 0);
            for event in events {
                match event {
                    Event::Branch { depth, .. } => {
                        assert!((1..=current + 1).contains(&depth), "{name}, seed {seed}");
                        current = depth;
                    }
                    Event::Answer(_) => reported += 1,
                    _ => {}
                }
            }
            assert_eq!(reported, watched.1.answers, "{name}, seed {seed}");
            assert_eq!(Some(watched), silent.next(), "{name}, seed {seed}");
        });
    }
}

#[test]
fn a_thousand_answers_come_once_each() {
    let mut program = Program::new();
    let atoms: Vec<Atom> = (0..10).map(|_| program.new_atom()).collect();
    program.add_rule(Rule::choice(&atoms, &[]));
    let mut expected = answer_sets_by_definition(&program);
    expected.sort();
    for_each_engine(|engine, name| {
        assert!(answers(engine, &program, &mut ()).0 == expected, "{name}")
    });
}

#[test]
fn long_chains_and_long_bodies_are_no_obstacle() {
    const LENGTH: usize = 20_000;
    let mut program = Program::new();
    let atoms: Vec<Atom> = (0..LENGTH).map(|_| program.new_atom()).collect();
    let all = program.new_atom();
    program.add_rule(Rule::normal(&atoms[0], &[]));
    atoms
        .windows(2)
        .for_each(|pair| _ = program.add_rule(Rule::normal(&pair[1], &[pair[0].positive()])));
    program.add_rule(Rule::normal(
        &all,
        &atoms.iter().map(|atom| atom.positive()).collect::<Vec<_>>(),
    ));
    for_each_engine(|engine, name| {
        assert!(answers(engine, &program, &mut ()).0 == [program.atoms().collect()], "{name}");
    });
}

const FOUR_ANSWERS: &str = "a :- not b. b :- not a. c :- not d. d :- not c.";

#[test]
fn the_callback_stops_the_run() {
    let mut stop = |_: &_| ControlFlow::Break(());
    for_each_engine(|engine, name| {
        let summary = solve(engine, &program(FOUR_ANSWERS), &Interrupt::new(), &mut (), &mut stop);
        assert_eq!(summary.map(|s| (s.answers, s.end)), Ok((1, End::Stopped)), "{name}");
    });
}

#[test]
fn a_stop_at_an_answer_that_needed_no_choice_misses_nothing() {
    let mut stop = |_: &_| ControlFlow::Break(());
    for_each_engine(|engine, name| {
        // Only one more call could tell ASSAT so.
        let end = if name == "assat" { End::Stopped } else { End::Exhausted };
        let summary = solve(engine, &program("a :- not b."), &Interrupt::new(), &mut (), &mut stop);
        assert_eq!(summary.map(|s| (s.answers, s.end)), Ok((1, end)), "{name}");
    });
}

#[test]
fn the_interrupt_stops_the_run() {
    for_each_engine(|engine, name| {
        let interrupt = Interrupt::new();
        let summary = solve(engine, &program(FOUR_ANSWERS), &interrupt, &mut (), &mut |_| {
            interrupt.raise();
            ControlFlow::Continue(())
        });
        assert_eq!(summary.map(|s| (s.answers, s.end)), Ok((1, End::Interrupted)), "{name}");
    });
}

#[test]
fn the_observer_stops_the_run() {
    struct Impatient(usize);
    impl Observer for Impatient {
        fn observe(&mut self, _: Event) -> ControlFlow<()> {
            self.0 += 1;
            ControlFlow::Break(())
        }
    }
    for_each_engine(|engine, name| {
        let mut observer = Impatient(0);
        let (_, summary) = answers(engine, &program(FOUR_ANSWERS), &mut observer);
        assert_eq!((observer.0, summary.answers, summary.end), (1, 0, End::Stopped), "{name}");
    });
}

#[test]
fn head_cycles_are_refused() {
    let mut program = program("a :- b. b :- a.");
    let head: Vec<Atom> = program.atoms().collect();
    program.add_rule(Rule::new(HeadKind::Disjunction, &head, &[]));
    let mut go_on = |_: &_| ControlFlow::Continue(());
    for_each_engine(|engine, name| {
        let refusal = solve(engine, &program, &Interrupt::new(), &mut (), &mut go_on);
        assert_eq!(refusal.map_err(|cycle| cycle.rule), Err(2), "{name}");
    });
}

#[test]
fn dpll_and_cdcl_agree_with_truth_tables() {
    const VARS: usize = 6;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let mut cnf = Cnf::new();
        cnf.ensure_vars(VARS);
        for _ in 0..rng.usize(..30) {
            let length = if rng.u8(..10) == 0 { rng.usize(..3) } else { 3 };
            let literal = |_| Var::new(rng.usize(..VARS)).lit(rng.bool());
            cnf.add_clause(&(0..length).map(literal).collect::<Vec<Lit>>());
        }
        let row = |bits: u32| (0..VARS).map(|var| bits >> var & 1 == 1).collect::<Vec<_>>();
        let satisfiable = (0..1 << VARS).any(|bits| cnf.is_satisfied_by(&row(bits)));
        for algorithm in [dpll, cdcl] {
            let mut events = Vec::new();
            let summary = algorithm(&cnf, &Interrupt::new(), &mut events);
            assert_eq!(summary.answers, u64::from(satisfiable), "seed {seed}");
            if satisfiable {
                let Some(Event::Clause(ClauseStep::Model(model))) = events.last() else {
                    panic!("no model, seed {seed}");
                };
                assert!(model.iter().all(|&literal| !model.contains(&!literal)));
                assert!(cnf.clauses().all(|clause| clause.iter().any(|lit| model.contains(lit))));
            }
        }
    }
}
