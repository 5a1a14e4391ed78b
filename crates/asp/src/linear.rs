//! Linear inequalities over literals.

use satlab_cnf::Lit;
use satlab_program::Weight;
use satlab_sat::Assignment;

pub(crate) type Term = (Lit, Weight);

/// The weights of the true literals add up to at least the bound. No weight is negative.
#[derive(Clone, Debug, Default)]
pub(crate) struct Linear {
    pub(crate) terms: Vec<Term>,
    pub(crate) bound: Weight,
}

impl Linear {
    pub(crate) fn new(terms: Vec<Term>, bound: Weight) -> Self {
        Self { terms, bound }
    }

    /// The weights of the true literals add up to at most `limit`.
    pub(crate) fn at_most(terms: Vec<Term>, limit: Weight) -> Self {
        Self::new(terms, limit.saturating_add(1)).negated()
    }

    pub(crate) fn total(&self) -> Weight {
        self.terms.iter().map(|&(_, weight)| weight).sum()
    }

    /// The terms of a simplified inequality that each reach the bound alone, and the others.
    pub(crate) fn split_heavy(&self) -> (&[Term], &[Term]) {
        self.terms.split_at(self.terms.partition_point(|&(_, weight)| weight == self.bound))
    }

    /// The inequality that holds exactly if this one does not.
    pub(crate) fn negated(&self) -> Self {
        let terms = self.terms.iter().map(|&(lit, weight)| (!lit, weight)).collect();
        Self { terms, bound: self.total() + 1 - self.bound.clamp(0, self.total() + 1) }
    }

    /// The inequality that holds if this one does or the condition is false.
    pub(crate) fn under(mut self, condition: Lit) -> Self {
        self.bound = self.bound.clamp(0, self.total() + 1);
        self.terms.push((!condition, self.bound));
        self
    }

    /// Leaves each unassigned variable once, by falling weight, with no weight above the bound.
    pub(crate) fn simplify(&mut self, assignment: &Assignment) {
        self.terms.retain(|&(lit, weight)| {
            if assignment.is_true(lit) {
                self.bound -= weight;
            }
            assignment.is_open(lit.var())
        });
        self.bound -= merge_terms(&mut self.terms);
        for (_, weight) in &mut self.terms {
            *weight = self.bound.min(*weight);
        }
        self.terms.retain(|&(_, weight)| weight > 0);
        self.terms.sort_by_key(|&(_, weight)| -weight);
    }
}

/// Negates the terms that are picked, and returns the constant that this takes out of their sum.
pub(crate) fn negate_terms(terms: &mut [Term], is_picked: impl Fn(&Term) -> bool) -> Weight {
    let mut constant = 0;
    for (lit, weight) in terms.iter_mut().filter(|term| is_picked(term)) {
        constant += *weight;
        *lit = !*lit;
        *weight = -*weight;
    }
    constant
}

/// Rewrites a sum so that each variable occurs once, with a positive weight.
/// Returns the constant that this takes out of it.
pub(crate) fn merge_terms(terms: &mut Vec<Term>) -> Weight {
    let constant = negate_terms(terms, |(lit, _)| !lit.is_positive());
    terms.sort_unstable();
    terms.dedup_by(|(lit, weight), (kept_lit, kept_weight)| {
        let is_repeated = lit == kept_lit;
        if is_repeated {
            *kept_weight += *weight;
        }
        is_repeated
    });
    terms.retain(|&(_, weight)| weight != 0);
    constant + negate_terms(terms, |&(_, weight)| weight < 0)
}
