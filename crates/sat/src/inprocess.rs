//! When the clauses are reworked between restarts, and for how long.
//!
//! The search must have spent some ticks first, so an easy problem pays for none of it.

use satlab_cnf::Var;

use crate::assignment::Reason;
use crate::{Observer, Propagator, Search, Solver};

/// The ticks before the first round, and those for each unit of the clauses' size.
const FIRST_ROUND: u64 = 200_000;
const TICKS_PER_SIZE: u64 = 10;
/// The next round waits until the ticks have grown so many times.
const GAP: u64 = 3;
/// A technique may take so many times the ticks before the first round, or half of all so far.
const EFFORT: u64 = 6;

#[derive(Clone, Debug, Default)]
pub(crate) struct Inprocessing {
    /// The ticks at which the next round is due; `u64::MAX` once inprocessing is disabled.
    next_round: u64,
    /// The rounds of elimination so far.
    rounds: usize,
    /// Whether variable addition is allowed, and has yet to run.
    may_add: bool,
    /// How much of the trail is without reasons.
    units: usize,
    /// The variables that sweeping has yet to start from, the next one last.
    pub(crate) centres: Vec<Var>,
}

impl Inprocessing {
    pub(crate) fn is_due(&self, search: &Search) -> bool {
        search.ticks >= self.next_round.max(first_round(search))
    }

    /// While models are listed, few conflicts are there to be saved.
    pub(crate) fn disable(&mut self) {
        self.next_round = u64::MAX;
    }
}

fn first_round(search: &Search) -> u64 {
    FIRST_ROUND + TICKS_PER_SIZE * search.size()
}

impl<P: Propagator, O: Observer> Solver<P, O> {
    /// [Allows elimination](Self::allow_elimination), and lets the search merge variables and add ones
    /// that [`model`](Self::model) leaves out. The caller must then add none, and list no models.
    #[doc(hidden)]
    pub fn allow_all_rewriting(&mut self) {
        self.allow_elimination();
        self.given_vars = Some(self.var_count());
        self.inprocessing.may_add = true;
    }

    /// Reworks the clauses now, as the search does by itself once a problem has proved hard.
    pub fn preprocess(&mut self) {
        // Elimination would break up the products that addition looks for.
        self.add_variables();
        if self.options.elimination && self.may_eliminate() && self.propagate_root_level() {
            self.eliminate(self.inprocessing.rounds, self.budget());
            self.inprocessing.rounds += 1;
        }
        self.propagate_root_level();
        self.inprocessing.next_round = GAP * self.search.ticks;
    }

    pub(crate) fn add_variables(&mut self) {
        let may_add = std::mem::take(&mut self.inprocessing.may_add);
        if may_add && self.options.addition && self.propagate_root_level() {
            self.factor(self.budget());
        }
    }

    fn budget(&self) -> u64 {
        (EFFORT * first_round(&self.search)).max(self.search.ticks / 2)
    }

    /// Brings the clauses to a fixpoint on level 0, with no reason left. False if they are refuted.
    pub(crate) fn propagate_root_level(&mut self) -> bool {
        self.backjump(0);
        if !self.refuted && self.search.propagate_units().is_err() {
            self.refute();
        }
        if !self.refuted {
            self.report_implications();
        }
        // As unit clauses, the literals outlive their reasons, in a proof too.
        let assignment = &mut self.search.assignment;
        for &lit in &assignment.trail[self.inprocessing.units..] {
            self.observer.derived(&[lit]);
            assignment.records[lit.var().index()].reason = Reason::None;
        }
        self.inprocessing.units = assignment.trail.len();
        !self.refuted
    }
}
