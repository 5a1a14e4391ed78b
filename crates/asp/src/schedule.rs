//! How core-guided search and branch and bound share the time.
//!
//! Branch and bound shows no progress while it proves an optimum, so it gets most of the time by
//! default. Core-guided search gets more:
//!
//! - if its cores take few conflicts, since only part of their work is then counted;
//! - if the later half of its work has closed much of the gap between the bounds (the first cores
//!   close much of any gap, so they say nothing);
//! - if the objective has many terms, since a bound on a long sum hardly ever propagates.

use std::collections::VecDeque;

use satlab_program::Weight;

use crate::costs::Cost;

/// The work by which a strategy may run ahead, at least. It grows, since each change of strategy
/// upsets the order of decisions.
const LEAST_TURN: f64 = 300_000.0;
const TURN_SHARE: f64 = 0.2;
/// Branch and bound ends most small problems. So up to this much work, it gets so many times the cores'.
const HEAD_START: f64 = 15_000_000.0;
const LEAD: f64 = 3.0;
/// The most that a long objective or fast progress adds to the cores' share. A share is the work
/// that they get for each unit of branch and bound.
const MOST_SHARE: f64 = 4.0;
/// Cores get an equal share on an objective with this many terms.
const LONG_OBJECTIVE: f64 = 1500.0;
/// A core that takes fewer conflicts than this is charged only that part of its work.
const HARD_CORE: f64 = 100.0;
const LEAST_CHARGE: f64 = 0.03;

#[derive(Debug)]
pub(crate) struct Schedule {
    /// The cores' share, whatever their progress.
    share: f64,
    is_for_cores: bool,
    /// The work of each strategy so far.
    bound_work: f64,
    core_work: f64,
    /// The part of the cores' work that counts against their share.
    charged: f64,
    /// The lower bound when the cores had done half of their work.
    halfway_bound: Weight,
    /// Their work and the lower bound after each call since.
    recent: VecDeque<(f64, Weight)>,
}

impl Schedule {
    pub(crate) fn new(share: f64, cost: &Cost) -> Self {
        let length = cost.terms.len() as f64 / LONG_OBJECTIVE;
        Self {
            share: share.max(MOST_SHARE.min(length * length)),
            is_for_cores: true,
            bound_work: 0.0,
            core_work: 0.0,
            charged: 0.0,
            halfway_bound: cost.constant,
            recent: VecDeque::new(),
        }
    }

    pub(crate) fn is_for_cores(&self) -> bool {
        self.is_for_cores
    }

    /// Notes one call of the solver, after which the optimum lies between these bounds.
    pub(crate) fn charge(&mut self, work: u64, conflicts: u64, lower: Weight, upper: Weight) {
        // Even a call that propagates nothing takes time.
        let work = work.max(1) as f64;
        if self.is_for_cores {
            self.core_work += work;
            self.charged += work * (conflicts as f64 / HARD_CORE).clamp(LEAST_CHARGE, 1.0);
            self.note_bound(lower);
        } else {
            self.bound_work += work;
        }
        let pace = (lower - self.halfway_bound) as f64 / (upper - self.halfway_bound).max(1) as f64;
        let earned = MOST_SHARE * pace * pace * pace;
        let head_start = HEAD_START.min(LEAD * self.core_work);
        let due = head_start.max(self.charged / (self.share + earned));
        let turn = LEAST_TURN.max(TURN_SHARE * self.bound_work);
        if (due - self.bound_work).abs() > turn {
            self.is_for_cores = due < self.bound_work;
        }
    }

    fn note_bound(&mut self, lower: Weight) {
        self.recent.push_back((self.core_work, lower));
        while let Some(&(work, bound)) = self.recent.front()
            && work < self.core_work / 2.0
        {
            self.halfway_bound = bound;
            self.recent.pop_front();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The cores' part of a thousand equal calls, if so many of theirs give this lower bound.
    fn part_of_cores(terms: usize, lower: impl Fn(i64) -> Weight) -> f64 {
        let cost = Cost { terms: vec![(crate::atoms::TOP, 1); terms], constant: 0 };
        let mut schedule = Schedule::new(0.1, &cost);
        let mut calls = 0;
        for _ in 0..1000 {
            calls += i64::from(schedule.is_for_cores());
            schedule.charge(1_000_000, 300, lower(calls), 1000);
        }
        calls as f64 / 1000.0
    }

    #[test]
    fn cores_keep_their_time_only_while_they_keep_their_pace() {
        assert!(part_of_cores(10, |calls| 900 + calls.min(3)) < 0.15);
        // Each call closes a hundredth of the gap.
        let gap = |calls: i64| (1000.0 * 0.99f64.powf(calls as f64)) as Weight;
        assert!(part_of_cores(10, |calls| 1000 - gap(calls)) > 0.5);
    }

    #[test]
    fn a_long_objective_is_left_to_the_cores() {
        assert!(part_of_cores(10_000, |_| 0) > 0.7);
    }
}
