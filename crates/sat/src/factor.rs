//! Bounded variable addition (Manthey, Heule and Biere), for binary clauses.
//!
//! If each of some literals has a clause with each of some others, a new variable stands between the
//! two sides. "At most one" by pairs then falls into parts, and one learnt clause speaks of a whole part.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use satlab_cnf::Lit;

use crate::clauses::Info;
use crate::{Observer, Propagator, Search, Solver};

/// A smaller product is not worth a variable that the search may decide on.
const LEAST_SAVING: isize = 8;

/// All binary clauses with one literal from each side.
struct Product {
    left: Vec<Lit>,
    right: Vec<Lit>,
}

/// How many clauses fewer a product takes with a variable between sides of these sizes.
fn saving(left: usize, right: usize) -> isize {
    (left * right) as isize - (left + right) as isize
}

impl<P: Propagator, O: Observer> Solver<P, O> {
    /// Factors on level 0 for so many ticks, from the literals with the most clauses on.
    pub(crate) fn factor(&mut self, budget: u64) {
        let limit = self.search.ticks + budget;
        // A product counts each binary clause once, and none that is satisfied.
        let Search { assignment, watches, .. } = &mut self.search;
        let mut last_seen_with = vec![None; watches.lits().len()];
        watches.retain_binary(|lit, other| {
            let is_new = last_seen_with[other.index()].replace(lit) != Some(lit);
            is_new && assignment.is_open(lit.var()) && assignment.is_open(other.var())
        });
        let rank = |search: &Search, lit: Lit| (search.watches.binary(lit).len(), Reverse(lit));
        let lits = self.search.watches.lits();
        let mut queue: BinaryHeap<_> = lits.map(|lit| rank(&self.search, lit)).collect();
        let mut counts = Vec::new();
        while let Some(entry @ (3.., Reverse(lit))) = queue.pop()
            && self.search.ticks < limit
            && !self.interrupt.is_raised()
        {
            if entry != rank(&self.search, lit) {
                queue.push(rank(&self.search, lit));
                continue;
            }
            counts.resize(self.search.watches.lits().len(), 0);
            let product = self.search.product_from(lit, &mut counts);
            if saving(product.left.len(), product.right.len()) >= LEAST_SAVING {
                let all = self.replace_product(product);
                queue.extend([lit, all, !all].map(|lit| rank(&self.search, lit)));
            }
        }
    }

    /// Returns the new literal, which is true exactly if all of the left side are.
    fn replace_product(&mut self, Product { mut left, mut right }: Product) -> Lit {
        let all = self.new_var().negative();
        // In this order, and with the new variable first, each clause is a step of a DRAT proof.
        let mut clauses: Vec<Vec<Lit>> = left.iter().map(|&lit| vec![!all, lit]).collect();
        clauses.push([all].into_iter().chain(left.iter().map(|&lit| !lit)).collect());
        clauses.extend(right.iter().map(|&lit| vec![all, lit]));
        for clause in clauses {
            self.observer.derived(&clause);
            self.search.attach(&clause, Info::default());
        }
        left.sort_unstable();
        right.sort_unstable();
        for (side, others) in [(&left, &right), (&right, &left)] {
            for &lit in side {
                self.search.watches.retain_binary_of(lit, |it| others.binary_search(&it).is_err());
            }
        }
        self.search.watches.binary_count -= left.len() * right.len();
        all
    }
}

impl Search {
    /// Grows the left side greedily from one literal. The counts are by literal, and 0 between calls.
    fn product_from(&mut self, first: Lit, counts: &mut [usize]) -> Product {
        let watches = &self.watches;
        let mut left = vec![first];
        let mut right = watches.binary(first).to_vec();
        // Each candidate's count is the number of its clauses with the right side.
        let mut candidates = Vec::new();
        for &lit in &right {
            for &other in watches.binary(lit) {
                if counts[other.index()] == 0 {
                    candidates.push(other);
                }
                counts[other.index()] += 1;
            }
            self.ticks += 2 * watches.binary(lit).len() as u64;
        }
        loop {
            let is_new = |lit: &&Lit| left.iter().all(|known| known.var() != lit.var());
            let rank = |lit: &&Lit| (counts[lit.index()], Reverse(**lit));
            let shared = candidates.iter().filter(|lit| counts[lit.index()] > 1);
            let Some(&best) = shared.filter(is_new).max_by_key(rank) else { break };
            if saving(left.len() + 1, counts[best.index()]) <= saving(left.len(), right.len()) {
                break;
            }
            left.push(best);
            let mut kept = watches.binary(best).to_vec();
            kept.sort_unstable();
            self.ticks += (candidates.len() + 4 * kept.len()) as u64;
            for dropped in right.extract_if(.., |lit| kept.binary_search(lit).is_err()) {
                for other in watches.binary(dropped) {
                    counts[other.index()] -= 1;
                }
            }
        }
        for lit in candidates {
            counts[lit.index()] = 0;
        }
        Product { left, right }
    }
}
