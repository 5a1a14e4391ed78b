//! Helper atoms. Each says that the weights of its true literals reach a bound, which covers
//! "all of these" and "one of these" too. Equal helpers are shared.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use satlab_program::{Atom, HeadKind, Literal, Program, Role, Rule, Weight};

use super::Emitter;

/// A sum of positive weights that can reach its bound, in a normal form.
#[derive(Debug, Hash)]
pub(super) struct Threshold {
    literals: Vec<Literal>,
    weights: Vec<Weight>,
    bound: Weight,
}

/// Sorts the terms, and adds up the weights of equal literals.
pub(super) fn merge(terms: &mut Vec<(Literal, Weight)>) {
    terms.sort_unstable_by_key(|&(literal, _)| literal);
    terms.dedup_by(|later, first| {
        first.1 += if later.0 == first.0 { later.1 } else { 0 };
        later.0 == first.0
    });
    terms.retain(|&(_, weight)| weight != 0);
}

fn gcd(mut left: Weight, mut right: Weight) -> Weight {
    while right != 0 && left != 1 {
        (left, right) = (right, left % right);
    }
    left
}

impl Threshold {
    /// None if the weights, which are positive, cannot reach the bound.
    pub fn new(mut terms: Vec<(Literal, Weight)>, bound: Weight) -> Option<Self> {
        if bound <= 0 {
            return Some(Self { literals: Vec::new(), weights: Vec::new(), bound: 0 });
        }
        merge(&mut terms);
        let light = terms.iter().map(|term| term.1).filter(|&weight| weight < bound);
        if light.sum::<Weight>() < bound {
            terms.retain(|&(_, weight)| weight >= bound);
        }
        let (literals, mut weights): (Vec<_>, Vec<_>) =
            terms.into_iter().map(|(literal, weight)| (literal, weight.min(bound))).unzip();
        let spare = weights.iter().sum::<Weight>() - bound;
        if spare < 0 {
            return None;
        }
        if weights.iter().all(|&weight| weight > spare) {
            weights.fill(1);
            return Some(Self { bound: literals.len() as Weight, literals, weights });
        }
        let divisor = weights.iter().copied().fold(0, gcd);
        if divisor > 1 {
            weights.iter_mut().for_each(|weight| *weight /= divisor);
        }
        Some(Self { literals, weights, bound: (bound + divisor - 1) / divisor })
    }

    fn terms(&self) -> impl Iterator<Item = (Literal, Weight)> {
        self.literals.iter().copied().zip(self.weights.iter().copied())
    }

    /// The literals, if all are needed.
    pub fn as_conjunction(&self) -> Option<&[Literal]> {
        (self.weights.iter().sum::<Weight>() == self.bound).then_some(&self.literals)
    }

    /// Calls `add` with rules for this head that apply exactly if the bound is reached.
    pub fn rules(&self, head: &[Atom], mut add: impl FnMut(Rule<'_>)) {
        let rule = |body| Rule::new(HeadKind::Disjunction, head, body);
        match self.as_conjunction() {
            Some(literals) => add(rule(literals)),
            None if self.bound == 1 => self.literals.chunks(1).map(rule).for_each(add),
            None => add(rule(&self.literals).weighted(self.bound, &self.weights)),
        }
    }
}

/// A helper atom and its rules in the program.
struct Helper {
    atom: Atom,
    rules: Range<u32>,
    hash: u64,
}

impl Helper {
    fn bound(&self, program: &Program) -> Weight {
        program.rule(self.rules.start as usize).bound()
    }

    fn terms(&self, program: &Program) -> impl Iterator<Item = (Literal, Weight)> {
        self.rules.clone().flat_map(|index| program.rule(index as usize).weighted_body())
    }
}

#[derive(Default)]
pub(super) struct Helpers {
    /// By rising atoms.
    list: Vec<Helper>,
    index: HashTable<u32>,
}

impl Helpers {
    fn of(&self, atom: Atom) -> Option<&Helper> {
        self.list.binary_search_by_key(&atom, |helper| helper.atom).ok().map(|at| &self.list[at])
    }
}

impl Emitter<'_> {
    /// A literal that holds if the bound is reached; none if it always is.
    pub(super) fn reached(&mut self, threshold: &Threshold) -> Option<Literal> {
        if threshold.literals.len() <= 1 {
            return threshold.literals.first().copied();
        }
        let hash = FxBuildHasher.hash_one(threshold);
        let (Helpers { list, index }, program) = (&self.helpers, &self.program);
        let equal = |&at: &u32| {
            let helper = &list[at as usize];
            helper.bound(program) == threshold.bound && helper.terms(program).eq(threshold.terms())
        };
        if let Some(&at) = index.find(hash, equal) {
            return Some(list[at as usize].atom.positive());
        }
        let (atom, first) = (self.new_atom(), self.program.rule_count() as u32);
        threshold.rules(&[atom], |rule| self.add(rule, Role::Definition));
        let Helpers { list, index } = &mut self.helpers;
        list.push(Helper { atom, rules: first..self.program.rule_count() as u32, hash });
        index.insert_unique(hash, list.len() as u32 - 1, |&at| list[at as usize].hash);
        self.bytes += size_of::<Helper>() + 2 * size_of::<u32>();
        Some(atom.positive())
    }

    /// A literal for the conjunction; none if that is empty.
    pub fn all(&mut self, literals: impl IntoIterator<Item = Literal>) -> Option<Literal> {
        let mut literals: Vec<Literal> = literals.into_iter().collect();
        literals.sort_unstable();
        literals.dedup();
        let (weights, bound) = (vec![1; literals.len()], literals.len() as Weight);
        self.reached(&Threshold { literals, weights, bound })
    }

    /// A literal for the disjunction; none if that is empty.
    pub fn any(&mut self, literals: impl IntoIterator<Item = Literal>) -> Option<Literal> {
        self.reached(&Threshold::new(
            literals.into_iter().map(|literal| (literal, 1)).collect(),
            1,
        )?)
    }

    /// The disjunction of one or more conditions, where none means always.
    pub fn any_of(&mut self, conditions: Vec<Option<Literal>>) -> Option<Literal> {
        self.any(conditions.into_iter().collect::<Option<Vec<_>>>()?)
    }

    /// Whether the atom is a helper of this kind, and still free to be described.
    pub fn is_undescribed_helper(&self, atom: Atom) -> bool {
        self.helpers.of(atom).is_some() && self.program.description(atom).is_none()
    }

    /// The terms and the bound that the atom stands for, if it is a helper of this kind.
    pub(super) fn definition(&self, atom: Atom) -> Option<(Vec<(Literal, Weight)>, Weight)> {
        let helper = self.helpers.of(atom)?;
        Some((helper.terms(&self.program).collect(), helper.bound(&self.program)))
    }
}
