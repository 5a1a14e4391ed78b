//! Every explanation is checked against the definitions, on random inputs.

mod compare;
mod conflict;
mod stability;

use std::collections::BTreeSet;

use fastrand::Rng;
use satlab_formula::Formulas;
use satlab_interrupt::Interrupt;
use satlab_program::{Atom, AtomSet, HeadKind, Literal, Origin, Program, Role, Rule, Sign};
use satlab_source::{Sources, Span};

use crate::{Monitor, Theory};

fn monitor() -> Monitor {
    Monitor::new(Interrupt::new())
}

fn subsets(atoms: usize) -> impl Iterator<Item = AtomSet> {
    (0..1u32 << atoms)
        .map(move |bits| (0..atoms).filter(|at| bits >> at & 1 == 1).map(Atom::new).collect())
}

fn random_literal(random: &mut Rng, atoms: usize) -> Literal {
    let signs =
        [Sign::Positive, Sign::Positive, Sign::Positive, Sign::Not, Sign::Not, Sign::NotNot];
    Atom::new(random.usize(..atoms)).literal(signs[random.usize(..signs.len())])
}

/// Adds a rule of any shape over the first `atoms` atoms.
fn add_random_rule(random: &mut Rng, program: &mut Program, atoms: usize) -> usize {
    let (kind, heads) = match random.u8(..10) {
        0..2 => (HeadKind::Choice, random.usize(1..3)),
        2 => (HeadKind::Disjunction, 2),
        3..5 => (HeadKind::Disjunction, 0),
        _ => (HeadKind::Disjunction, 1),
    };
    let head: Vec<Atom> = (0..heads).map(|_| Atom::new(random.usize(..atoms))).collect();
    let length = random.usize(usize::from(heads == 0)..3);
    let mut body: Vec<Literal> = (0..length).map(|_| random_literal(random, atoms)).collect();
    if random.u8(..6) > 0 {
        return program.add_rule(Rule::new(kind, &head, &body));
    }
    body.push(random_literal(random, atoms));
    let weights: Vec<_> = body.iter().map(|_| random.i64(0..3)).collect();
    program.add_rule(Rule::new(kind, &head, &body).weighted(random.i64(0..4), &weights))
}

/// Atoms `p0`, `p1` and so on, the first `shown` of them shown. Some rules share a statement.
fn random_program(random: &mut Rng, atoms: usize, shown: usize, rules: usize) -> Program {
    let (mut program, file) = (Program::new(), Sources::new().add("random", ""));
    for at in 0..atoms {
        let (atom, name) = (program.new_atom(), program.symbols_mut().constant(&format!("p{at}")));
        program.set_name(atom, name);
        if at < shown {
            program.add_output(name, Some(atom.positive()));
        }
    }
    for _ in 0..rules {
        let rule = add_random_rule(random, &mut program, atoms);
        let symbols = program.symbols_mut();
        let substitution = vec![(symbols.name("X"), symbols.integer(rule as i32))];
        let statement = Span::new(file, 0..random.usize(..rules));
        program.set_origin(rule, Origin::new(statement, substitution, Role::Instance));
    }
    program
}

/// Recurses `depth` deep.
fn random_formula(random: &mut Rng, atoms: &[&str], depth: usize) -> String {
    if depth == 0 || random.u8(..5) == 0 {
        return if random.u8(..12) == 0 {
            ["TOP", "BOT"][random.usize(..2)]
        } else {
            atoms[random.usize(..atoms.len())]
        }
        .to_owned();
    }
    let (word, arity) =
        [("Not", 1), ("And", 2), ("Or", 3), ("Impl", 2), ("BiImpl", 2)][random.usize(..5)];
    let operands: Vec<_> = (0..arity).map(|_| random_formula(random, atoms, depth - 1)).collect();
    format!("{word}({})", operands.join(", "))
}

fn parsed(text: &str) -> Formulas {
    let (mut sources, mut formulas) = (Sources::new(), Formulas::new());
    let file = sources.add("formulas", text);
    formulas.parse(&sources, file).expect("formulas");
    formulas
}

fn formula_theory(text: &str) -> Theory {
    Theory::of_formulas(&parsed(text))
}

/// The models of formulas over some atoms, projected on the first `shown` of them.
fn models_of(text: &str, atoms: &[&str], shown: usize) -> BTreeSet<BTreeSet<String>> {
    let formulas = parsed(text);
    let names = |set: AtomSet| set.iter().map(|atom| atoms[atom.index()].to_owned()).collect();
    let sets = subsets(atoms.len()).map(names);
    sets.filter(|set: &BTreeSet<String>| {
        formulas.is_satisfied_by(|atom| set.contains(formulas.name(atom)))
    })
    .map(|set| set.into_iter().filter(|name| atoms[..shown].contains(&&**name)).collect())
    .collect()
}
