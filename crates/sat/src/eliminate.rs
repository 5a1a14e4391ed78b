//! Bounded variable elimination (Eén and Biere): a variable's clauses give way to their resolvents
//! if those are no more in number, or only a few more.

mod occurrences;
mod sweep;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use satlab_cnf::{Lit, Var};

use self::occurrences::{ClauseId, Occurrences, Store};
use crate::clauses::Info;
use crate::{Observer, Propagator, Solver};

/// A variable stays if it has more clauses than this, or a longer resolvent.
const MOST_OCCURRENCES: u32 = 1000;
const LONGEST_RESOLVENT: usize = 40;
/// How many clauses an elimination may add: so many more in each round, up to a limit.
const GROWTH_STEP: usize = 4;
const MOST_GROWTH: usize = 16;

/// The variables to try, those with the fewest pairs of clauses first.
struct Schedule {
    heap: BinaryHeap<Reverse<(u64, Var)>>,
    /// By variable.
    is_queued: Vec<bool>,
}

impl<P: Propagator, O: Observer> Solver<P, O> {
    /// Sweeps and eliminates on level 0. A later round goes further in both.
    pub(crate) fn eliminate(&mut self, round: usize, budget: u64) {
        let vars = self.var_count();
        let spent = self.search.ticks;
        let Self { search, observer, eliminated, interrupt, .. } = self;
        let mut formula = Occurrences::take_from(search, eliminated, observer, interrupt);
        if self.options.equivalences && self.given_vars.is_some() {
            formula.sweep(&mut self.inprocessing.centres, round, spent);
        }
        for var in (0..vars).map(Var::new) {
            formula.touch(var);
        }
        let mut schedule = Schedule { heap: BinaryHeap::new(), is_queued: vec![false; vars] };
        let mut resolvents = Store::default();
        let limit = formula.ticks + budget;
        while formula.may_go_on(limit)
            && let Some(var) = schedule.next(&mut formula)
        {
            if formula.resolve_on(var, (GROWTH_STEP * round).min(MOST_GROWTH), &mut resolvents) {
                formula.replace(var, &resolvents);
            }
        }
        let ticks = formula.ticks;
        let refuted = formula.refuted;
        let remaining = std::mem::take(&mut formula.store);
        drop(formula);
        self.search.ticks += ticks;
        self.forget_eliminated();
        for clause in remaining.clauses() {
            self.search.attach(clause, Info::default());
        }
        if refuted {
            self.refute();
        }
    }
}

impl Schedule {
    fn next(&mut self, formula: &mut Occurrences<'_, impl Observer>) -> Option<Var> {
        while let Some(var) = formula.pop_touched() {
            if formula.may_remove(var) && !self.is_queued[var.index()] {
                self.is_queued[var.index()] = true;
                self.heap.push(Reverse((formula.pairs(var), var)));
            }
        }
        loop {
            let Reverse((pairs, var)) = self.heap.pop()?;
            formula.ticks += 8;
            if formula.pairs(var) > pairs {
                self.heap.push(Reverse((formula.pairs(var), var)));
                continue;
            }
            self.is_queued[var.index()] = false;
            if formula.assignment.is_open(var) {
                return Some(var);
            }
        }
    }
}

impl<O: Observer> Occurrences<'_, O> {
    fn pairs(&self, var: Var) -> u64 {
        u64::from(self.count(var.positive())) * u64::from(self.count(var.negative()))
    }

    /// Collects the resolvents that must replace a variable's clauses, unless they exceed a limit.
    fn resolve_on(&mut self, var: Var, growth: usize, resolvents: &mut Store) -> bool {
        let positive = var.positive();
        let negative = var.negative();
        let count = self.count(positive) + self.count(negative);
        if count > MOST_OCCURRENCES && self.pairs(var) > 0 {
            return false;
        }
        self.purge_removed(positive);
        self.purge_removed(negative);
        resolvents.lits.clear();
        resolvents.entries.clear();
        let others = std::mem::take(&mut self.lists[negative.index()]);
        let fits = (0..self.lists[positive.index()].len()).all(|at| {
            let clause = self.lists[positive.index()][at];
            self.resolve(clause, &others, var, count as usize + growth, resolvents)
        });
        self.lists[negative.index()] = others;
        fits
    }

    /// Adds the resolvents of a clause with each partner. False once they are too many or too long.
    fn resolve(
        &mut self,
        clause: ClauseId,
        partners: &[ClauseId],
        var: Var,
        most: usize,
        resolvents: &mut Store,
    ) -> bool {
        self.mark(clause, true);
        let mut ticks = 0;
        let is_other = |lit: &&Lit| lit.var() != var;
        let mut fits = true;
        for &partner in partners {
            let theirs = self.lits(partner).iter().filter(is_other);
            ticks += 2 + self.lits(partner).len() as u64 / 2;
            if theirs.clone().any(|&lit| self.is_marked(!lit)) {
                // The resolvent always holds.
                continue;
            }
            let start = resolvents.lits.len();
            resolvents.lits.extend(self.lits(clause).iter().filter(is_other));
            resolvents.lits.extend(theirs.filter(|&&lit| !self.is_marked(lit)));
            let resolvent = resolvents.close(start);
            if resolvent as usize >= most || resolvents.lits(resolvent).len() > LONGEST_RESOLVENT {
                fits = false;
                break;
            }
        }
        self.mark(clause, false);
        self.ticks += ticks;
        fits
    }

    fn replace(&mut self, var: Var, resolvents: &Store) {
        let lists = [var.positive(), var.negative()]
            .map(|lit| std::mem::take(&mut self.lists[lit.index()]));
        self.eliminated.push(var, lists.iter().flatten().map(|&clause| self.store.lits(clause)));
        for &clause in lists.iter().flatten() {
            self.remove(clause);
        }
        for lits in resolvents.clauses() {
            self.derive(lits);
        }
        self.propagate();
    }
}
