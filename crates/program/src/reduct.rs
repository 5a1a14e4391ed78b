//! The definition of answer sets, written plainly. It is the oracle of every fast algorithm.

use crate::{Atom, AtomSet, HeadKind, Program, Rule};

/// Whether `set` satisfies the rule's body in the reduct by `candidate`.
fn reduct_applies(rule: &Rule<'_>, candidate: &AtomSet, set: &AtomSet) -> bool {
    rule.body_holds(|literal| {
        if literal.is_positive() { set } else { candidate }.satisfies(literal)
    })
}

/// Cn(P^X) for a program without disjunction, where X is `candidate`. Constraints derive nothing.
pub fn least_model_of_reduct(program: &Program, candidate: &AtomSet) -> AtomSet {
    let mut derived = AtomSet::new();
    loop {
        let known = derived.len();
        for rule in program.rules() {
            if reduct_applies(&rule, candidate, &derived) {
                let kept = |&atom: &Atom| rule.kind != HeadKind::Choice || candidate.contains(atom);
                derived.extend(rule.head.iter().copied().filter(kept));
            }
        }
        if derived.len() == known {
            return derived;
        }
    }
}

fn is_model_of_reduct(program: &Program, candidate: &AtomSet, set: &AtomSet) -> bool {
    program.rules().filter(|rule| reduct_applies(rule, candidate, set)).all(|rule| {
        match rule.kind {
            HeadKind::Disjunction => rule.head.iter().any(|&atom| set.contains(atom)),
            HeadKind::Choice => {
                rule.head.iter().all(|&atom| set.contains(atom) || !candidate.contains(atom))
            }
        }
    })
}

pub(crate) fn subsets(atoms: Vec<Atom>) -> impl Iterator<Item = AtomSet> {
    assert!(atoms.len() < 32, "too many atoms to try every subset");
    (0..1u32 << atoms.len()).map(move |bits| {
        atoms
            .iter()
            .enumerate()
            .filter(|(at, _)| bits >> at & 1 == 1)
            .map(|(_, &atom)| atom)
            .collect()
    })
}

/// Whether `candidate` is a minimal model of its reduct.
///
/// # Panics
/// If the program has disjunction and the candidate 32 atoms or more: every subset is tried.
pub fn is_answer_set_by_definition(program: &Program, candidate: &AtomSet) -> bool {
    if !program.rules().all(|rule| rule.is_satisfied_by(candidate)) {
        return false;
    }
    if program.rules().all(|rule| rule.kind == HeadKind::Choice || rule.head.len() <= 1) {
        return least_model_of_reduct(program, candidate) == *candidate;
    }
    subsets(candidate.iter().collect())
        .all(|set| set == *candidate || !is_model_of_reduct(program, candidate, &set))
}

/// All answer sets, sorted, found by trying every set of atoms.
///
/// # Panics
/// If the program has 32 atoms or more.
pub fn answer_sets_by_definition(program: &Program) -> Vec<AtomSet> {
    subsets(program.atoms().collect())
        .filter(|set| is_answer_set_by_definition(program, set))
        .collect()
}
