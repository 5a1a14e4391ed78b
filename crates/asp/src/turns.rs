//! How cores and branch and bound share the time.
//!
//! Branch and bound shows no progress while it proves an optimum, so it is the default. Cores earn
//! time by coming cheaply, by their pace, and by being nearly done. The first ones close much of any
//! gap, so only the later ones count.

use std::collections::VecDeque;

use satlab_program::Weight;

use crate::costs::Cost;

/// The work by which a strategy may run ahead, at least. It grows, since each change of strategy
/// upsets the order of decisions.
const LEAST_TURN: f64 = 300_000.0;
const TURN_SHARE: f64 = 0.2;
/// The work that cores get for each unit of branch and bound at most, and the most that a pace adds.
const MOST_SHARE: f64 = 4.0;
/// A bound on a long sum hardly ever propagates, so cores get an equal share from so many terms on.
const LONG_OBJECTIVE: f64 = 1500.0;
/// They get one too if so many more cores like the last would close the gap, and up to two.
const FEW_CORES: f64 = 5.0;
/// A core that takes fewer conflicts than this is charged only that part of its work.
const HARD_CORE: f64 = 100.0;
const LEAST_CHARGE: f64 = 0.03;

#[derive(Debug)]
pub(crate) struct Turns {
    /// The work that cores get for each unit of branch and bound, whatever their pace.
    share: f64,
    is_for_cores: bool,
    /// The work of each strategy so far, and the work that cores have been charged.
    bounding: f64,
    relaxing: f64,
    charged: f64,
    /// The lower bound when the cores had done half of that work, and their work and the bound
    /// after each call since.
    floor: Weight,
    recent: VecDeque<(f64, Weight)>,
    /// What the last core was worth.
    rise: Weight,
}

impl Turns {
    pub(crate) fn new(share: f64, cost: &Cost) -> Self {
        let length = cost.terms.len() as f64 / LONG_OBJECTIVE;
        Self {
            share: share.max(MOST_SHARE.min(length * length)),
            is_for_cores: true,
            bounding: 0.0,
            relaxing: 0.0,
            charged: 0.0,
            floor: cost.constant,
            recent: VecDeque::new(),
            rise: 0,
        }
    }

    pub(crate) fn is_for_cores(&self) -> bool {
        self.is_for_cores
    }

    /// Notes one call of the solver, after which the optimum lies between these bounds.
    pub(crate) fn charge(&mut self, work: u64, conflicts: u64, [lower, upper]: [Weight; 2]) {
        // Even a call that propagates nothing takes time.
        let work = work.max(1) as f64;
        if self.is_for_cores {
            self.relaxing += work;
            self.charged += work * (conflicts as f64 / HARD_CORE).clamp(LEAST_CHARGE, 1.0);
            self.note_bound(lower);
        } else {
            self.bounding += work;
        }
        let pace = (lower - self.floor) as f64 / (upper - self.floor).max(1) as f64;
        let nearness = FEW_CORES * self.rise as f64 / (upper - lower).max(1) as f64;
        let earned = MOST_SHARE * pace * pace * pace + (nearness * nearness).min(2.0);
        let due = self.charged / (self.share + earned);
        let turn = LEAST_TURN.max(TURN_SHARE * self.bounding);
        if (due - self.bounding).abs() > turn {
            self.is_for_cores = due < self.bounding;
        }
    }

    fn note_bound(&mut self, lower: Weight) {
        let last = self.recent.back().map_or(self.floor, |&(_, bound)| bound);
        if lower > last {
            self.rise = lower - last;
        }
        self.recent.push_back((self.relaxing, lower));
        while let Some(&(work, bound)) = self.recent.front()
            && work < self.relaxing / 2.0
        {
            self.floor = bound;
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
        let (mut turns, mut calls) = (Turns::new(0.1, &cost), 0);
        for _ in 0..1000 {
            calls += i64::from(turns.is_for_cores());
            turns.charge(100_000, 300, [lower(calls), 1000]);
        }
        calls as f64 / 1000.0
    }

    #[test]
    fn cores_keep_their_time_only_while_they_keep_their_pace() {
        assert!(part_of_cores(10, |calls| 900 + calls.min(3)) < 0.15);
        assert!(part_of_cores(10, |calls| (10 * calls).min(950)) > 0.4);
    }

    #[test]
    fn cores_get_time_for_the_last_few_steps() {
        assert!(part_of_cores(10, |calls| 994 + calls.min(3)) > 0.6);
    }

    #[test]
    fn a_long_objective_is_left_to_the_cores() {
        assert!(part_of_cores(10_000, |_| 0) > 0.7);
    }
}
