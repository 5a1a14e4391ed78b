//! Ground rules.

use crate::{Atom, AtomSet, Literal};

/// A literal's weight, a bound or a cost. Wide enough that sums of 32-bit terms cannot overflow.
pub type Weight = i64;

/// How the atoms of a head are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HeadKind {
    /// At least one atom holds. One atom makes a normal rule, none a constraint.
    Disjunction,
    /// Any subset of the atoms may hold.
    Choice,
}

/// A view of a ground rule. Its body is a conjunction, or a sum that must reach a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule<'a> {
    /// How the head is read.
    pub kind: HeadKind,
    /// The atoms of the head.
    pub head: &'a [Atom],
    /// The literals of the body, in the order written. They may repeat.
    pub body: &'a [Literal],
    /// For a weight body, its lower bound and each literal's weight. No weight is negative.
    pub sum: Option<(Weight, &'a [Weight])>,
}

impl<'a> Rule<'a> {
    /// A rule whose body is a conjunction.
    #[inline]
    pub fn new(kind: HeadKind, head: &'a [Atom], body: &'a [Literal]) -> Self {
        Self { kind, head, body, sum: None }
    }

    /// `head :- body.`
    #[inline]
    pub fn normal(head: &'a Atom, body: &'a [Literal]) -> Self {
        Self::new(HeadKind::Disjunction, std::slice::from_ref(head), body)
    }

    /// `:- body.`
    #[inline]
    pub fn constraint(body: &'a [Literal]) -> Self {
        Self::new(HeadKind::Disjunction, &[], body)
    }

    /// `{ head } :- body.`
    #[inline]
    pub fn choice(head: &'a [Atom], body: &'a [Literal]) -> Self {
        Self::new(HeadKind::Choice, head, body)
    }

    /// The rule with a body that holds once the weights of its true literals reach `bound`.
    ///
    /// # Panics
    /// Unless there is one weight for each literal, and none is negative.
    pub fn weighted(self, bound: Weight, weights: &'a [Weight]) -> Self {
        assert!(weights.len() == self.body.len() && weights.iter().all(|&weight| weight >= 0));
        Self { sum: Some((bound, weights)), ..self }
    }

    /// Whether the rule only forbids its body.
    #[inline]
    pub fn is_constraint(&self) -> bool {
        self.kind == HeadKind::Disjunction && self.head.is_empty()
    }

    /// The weight that the body must reach. A conjunction needs all its literals, of weight 1 each.
    #[inline]
    pub fn bound(&self) -> Weight {
        self.sum.map_or(self.body.len() as Weight, |(bound, _)| bound)
    }

    /// The body's literals with the weights that count towards [`bound`](Self::bound).
    pub fn weighted_body(&self) -> impl Iterator<Item = (Literal, Weight)> + Clone + use<'a> {
        let sum = self.sum;
        let weight = move |at: usize| sum.map_or(1, |(_, weights)| weights[at]);
        self.body.iter().enumerate().map(move |(at, &literal)| (literal, weight(at)))
    }

    /// The body's atoms under no negation.
    pub fn positive_body(&self) -> impl Iterator<Item = Atom> + Clone + use<'a> {
        self.body.iter().filter(|literal| literal.is_positive()).map(|literal| literal.atom())
    }

    /// Whether the body holds, given which of its literals do.
    pub fn body_holds(&self, holds: impl Fn(Literal) -> bool) -> bool {
        let reached = self.weighted_body().filter(|&(literal, _)| holds(literal));
        reached.map(|(_, weight)| weight).sum::<Weight>() >= self.bound()
    }

    /// Whether the rule is true as a classical implication.
    pub fn is_satisfied_by(&self, set: &AtomSet) -> bool {
        self.kind == HeadKind::Choice
            || self.head.iter().any(|&atom| set.contains(atom))
            || !self.body_holds(|literal| set.satisfies(literal))
    }
}
