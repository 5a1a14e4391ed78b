//! Linear inequalities over literals, and the cheapest way to give one to the solver.

use satlab_cnf::Lit;
use satlab_program::Weight;
use satlab_sat::{Assignment, Observer};

use crate::theory::Core;

/// Up to this many literals, "at most one" is faster as a binary clause for each pair.
const PAIRWISE: usize = 24;
/// The same under a condition, which makes the clauses long.
const CONDITIONAL_PAIRWISE: usize = 5;
/// From this many on it is a ladder, whose variables let one learnt clause speak of many literals.
const LADDER: usize = 64;

/// The weights of the true literals add up to at least the bound. No weight is negative.
#[derive(Clone, Debug, Default)]
pub(crate) struct Linear {
    pub(crate) terms: Vec<(Lit, Weight)>,
    pub(crate) bound: Weight,
}

impl Linear {
    pub(crate) fn new(terms: Vec<(Lit, Weight)>, bound: Weight) -> Self {
        Self { terms, bound }
    }

    /// The weights of the true literals add up to at most `limit`.
    pub(crate) fn at_most(terms: Vec<(Lit, Weight)>, limit: Weight) -> Self {
        Self::new(terms, limit.saturating_add(1)).negated()
    }

    pub(crate) fn total(&self) -> Weight {
        self.terms.iter().map(|&(_, weight)| weight).sum()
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
            self.bound -= if assignment.is_true(lit) { weight } else { 0 };
            assignment.is_open(lit.var())
        });
        self.bound -= merge_terms(&mut self.terms);
        self.terms.iter_mut().for_each(|(_, weight)| *weight = self.bound.min(*weight));
        self.terms.retain(|&(_, weight)| weight > 0);
        self.terms.sort_by_key(|&(_, weight)| -weight);
    }

    /// Makes the inequality hold in all models in which `condition` does.
    pub(crate) fn add_if<O: Observer>(mut self, condition: Lit, core: &mut Core<O>) {
        core.undo_decisions();
        // The condition's weight is the bound, which should be as low as it can be.
        self.simplify(core.assignment());
        let mut linear = self.under(condition);
        linear.simplify(core.assignment());
        if linear.bound > 0 && !linear.add_as_clauses(core) {
            core.propagator_mut().weights.add(linear);
        }
    }

    /// Adds a simplified inequality as clauses, if those are few.
    fn add_as_clauses<O: Observer>(&self, core: &mut Core<O>) -> bool {
        let (enough, rest) =
            self.terms.split_at(self.terms.partition_point(|&(_, weight)| weight == self.bound));
        let add = |core: &mut Core<O>, lits: &[Lit]| {
            core.add_clause(
                &enough.iter().map(|&(lit, _)| lit).chain(lits.iter().copied()).collect::<Vec<_>>(),
            );
        };
        let slack = rest.iter().map(|&(_, weight)| weight).sum::<Weight>() - self.bound;
        let lightest =
            |count: usize| rest.iter().rev().take(count).map(|&(_, weight)| weight).sum::<Weight>();
        let pairwise = if enough.is_empty() { PAIRWISE } else { CONDITIONAL_PAIRWISE };
        let at_most_one_false = enough.len() <= 1
            && rest.first().is_some_and(|&(_, weight)| weight <= slack)
            && lightest(2) > slack;
        if slack < 0 {
            add(core, &[]);
        } else if enough.len() <= 1 && lightest(1) > slack {
            rest.iter().for_each(|&(lit, _)| add(core, &[lit]));
        } else if at_most_one_false && enough.is_empty() && rest.len() >= LADDER {
            add_ladder(rest.iter().map(|&(lit, _)| !lit), core);
        } else if at_most_one_false && rest.len() <= pairwise {
            for (at, &(first, _)) in rest.iter().enumerate() {
                rest[..at].iter().for_each(|&(second, _)| add(core, &[first, second]));
            }
        } else {
            return false;
        }
        true
    }
}

/// At most one of the literals, through variables that say "one of the first so many is true".
fn add_ladder<O: Observer>(lits: impl Iterator<Item = Lit>, core: &mut Core<O>) {
    lits.reduce(|earlier, lit| {
        let rung = core.new_var().positive();
        for clause in
            [&[!earlier, !lit][..], &[!earlier, rung], &[!lit, rung], &[!rung, earlier, lit]]
        {
            core.add_clause(clause);
        }
        rung
    });
}

/// Rewrites a sum so that each variable occurs once, with a positive weight.
/// Returns the constant that this takes out of it.
pub(crate) fn merge_terms(terms: &mut Vec<(Lit, Weight)>) -> Weight {
    let mut constant = 0;
    let mut negate = |(lit, weight): &mut (Lit, Weight)| {
        constant += *weight;
        (*lit, *weight) = (!*lit, -*weight);
    };
    terms.iter_mut().filter(|(lit, _)| !lit.is_positive()).for_each(&mut negate);
    terms.sort_unstable();
    terms.dedup_by(|next, kept| {
        kept.1 += if next.0 == kept.0 { next.1 } else { 0 };
        next.0 == kept.0
    });
    terms.retain(|&(_, weight)| weight != 0);
    terms.iter_mut().filter(|(_, weight)| *weight < 0).for_each(&mut negate);
    constant
}
