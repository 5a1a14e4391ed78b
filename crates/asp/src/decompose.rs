//! Lazy decomposition (Abío and Stuckey): an inequality that the search keeps meeting gets clauses too.
//!
//! Counting is cheap, but each of its reasons names the very literals that were lost. One about a
//! partial sum covers all ways to reach that sum, which can save exponentially many conflicts.
//! The inequality itself stays, since the groups of its terms may rest on it.

use rustc_hash::FxHashMap;
use satlab_cnf::Lit;
use satlab_program::Weight;
use satlab_sat::Outcome;

use crate::linear::{Linear, Term, negate_terms};
use crate::theory::SatSolver;
use crate::totalizer::{Group, Node, Totalizer};
use crate::{Options, Solver};

/// Grouping more terms than this takes too long.
const MOST_TERMS: usize = 1000;
/// An inequality is busy if it has a use in one of so many conflicts.
const RARITY: u64 = 10;
/// It earns so many clauses for each use, and up to so many more if each conflict has one.
const CLAUSES_PER_USE: u64 = 3;
const ALLOWANCE: u64 = 10_000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Decomposition {
    totalizer: Totalizer,
    /// Each sum that has been grouped, unless it has too many values.
    sums: FxHashMap<Vec<Term>, Option<Node>>,
    /// The conflicts at the last round.
    last_round: u64,
    /// The work that grouping has taken. It gets about a third of all.
    work: u64,
}

impl Solver {
    /// Searches for a first answer set, with rounds of decomposition in between: listing cannot take
    /// new variables on its way. Gives up if there is nothing to decompose, or if threads are waiting.
    pub(crate) fn decompose(&mut self) -> Outcome {
        let Self { sat, decomposition, options, threads, .. } = self;
        let has_long = sat.propagator().weights.longest() >= options.cutoffs.decomposed_terms;
        while options.decomposition && has_long && !sat.interrupt().is_raised() {
            sat.set_conflict_budget(Some(decomposition.gap(*options)));
            let outcome = sat.solve(&[]);
            sat.set_conflict_budget(None);
            if outcome != Outcome::Unknown {
                return outcome;
            }
            decomposition.take_turn(sat, *options);
            // Threads share clauses, so they must all have the same variables.
            if *threads > 1 {
                break;
            }
        }
        Outcome::Unknown
    }
}

impl Decomposition {
    /// The conflicts between two rounds.
    fn gap(&self, options: Options) -> u64 {
        options.cutoffs.decomposing_conflicts.max(self.last_round / 4)
    }

    /// Decomposes the busy inequalities, if a round is due.
    pub(crate) fn take_turn(&mut self, sat: &mut SatSolver, options: Options) {
        let conflicts = sat.statistics().conflicts;
        if !options.decomposition || conflicts < self.last_round + self.gap(options) {
            return;
        }
        self.last_round = conflicts;
        for (index, uses) in sat.propagator().weights.busy(conflicts / RARITY) {
            if self.work > sat.work() / 3 {
                return;
            }
            let linear = sat.propagator().weights.get(index).clone();
            let earned = CLAUSES_PER_USE * uses + ALLOWANCE * uses.min(conflicts) / conflicts;
            if self.decompose(&linear, earned as usize, sat, options).is_some() {
                sat.propagator_mut().weights.exempt(index);
            }
        }
    }

    /// Adds a simplified inequality as at most so many clauses, or gives up.
    pub(crate) fn decompose(
        &mut self,
        linear: &Linear,
        most_clauses: usize,
        sat: &mut SatSolver,
        options: Options,
    ) -> Option<()> {
        let (enough, rest) = linear.split_heavy();
        let &(_, lightest) = rest.last()?;
        let slack = rest.iter().map(|&(_, weight)| weight).sum::<Weight>() - linear.bound;
        let is_at_most_one = slack < 2 * lightest;
        let fits = (options.cutoffs.decomposed_terms..=MOST_TERMS).contains(&rest.len());
        if is_at_most_one || !fits {
            return None;
        }
        // Over variables, with the first weight positive: so a lower and an upper bound share a sum.
        let mut terms = rest.to_vec();
        let mut bound = linear.bound - negate_terms(&mut terms, |(lit, _)| !lit.is_positive());
        terms.sort_unstable();
        let is_upper = terms[0].1 < 0;
        if is_upper {
            bound = 1 - bound;
            for (_, weight) in &mut terms {
                *weight = -*weight;
            }
        }
        let work = sat.work();
        let sum =
            self.sums.entry(terms).or_insert_with_key(|it| self.totalizer.sum(groups(it, sat)));
        self.work += sat.work() - work;
        let reached = self.totalizer.compare((*sum)?, bound, most_clauses, sat)?;
        let mut clause: Vec<Lit> = enough.iter().map(|&(lit, _)| lit).collect();
        clause.push(if is_upper { !reached } else { reached });
        sat.add_clause(&clause);
        Some(())
    }
}

/// Splits terms into groups that propagation shows to exclude each other, and drops false terms.
fn groups(terms: &[Term], sat: &mut SatSolver) -> Vec<Group> {
    // With no choice allowed, a search only propagates its assumptions.
    sat.set_conflict_budget(None);
    sat.set_choice_budget(Some(0));
    let mut ungrouped = terms.to_vec();
    let mut groups = Vec::new();
    while !ungrouped.is_empty() {
        let mut terms: Vec<Term> = Vec::new();
        let mut candidates = ungrouped.clone();
        while !candidates.is_empty() {
            // One digit's values make a better group than one value's places.
            let is_new = |term: &Term| terms.iter().all(|known| known.1 != term.1);
            let term = candidates.remove(candidates.iter().position(is_new).unwrap_or(0));
            ungrouped.retain(|&other| other != term);
            if sat.solve(&[term.0]) != Outcome::Unsatisfiable {
                terms.push(term);
                candidates.retain(|&(other, _)| sat.is_true(!other));
            }
        }
        if !terms.is_empty() {
            let none: Vec<Lit> = terms.iter().map(|&(lit, _)| !lit).collect();
            groups.push(Group { terms, is_optional: sat.solve(&none) != Outcome::Unsatisfiable });
        }
    }
    sat.set_choice_budget(None);
    groups
}
