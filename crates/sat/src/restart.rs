//! When to restart, and when to change the mode.

use crate::mode::Mode;

/// By how much recent glue must exceed the average for a restart.
const MARGIN: f64 = 1.1;
const LEAST_INTERVAL: u64 = 8;
/// Where models are sparse, the sparse mode is the yardstick for the others. A turn of another mode
/// ends early once it has taken this many times the work that the sparse mode needs for a turn of
/// the same length.
const TURN_COST_LIMIT: f64 = 3.0;
/// The guessing mode is held to that all through its turn, with so many conflicts to spare.
const SPARE: u64 = 20;

#[derive(Clone, Debug, Default)]
pub(crate) struct Restarts {
    pub(crate) mode: Mode,
    pub(crate) sparse_models: bool,
    conflicts: u64,
    since_restart: u64,
    since_switch: u64,
    pub(crate) switches: u64,
    /// The restarts in this turn.
    count: u64,
    recent_glue: f64,
    usual_glue: f64,
    usual_length: f64,
    /// The ticks at the last conflict, and those of this turn.
    last_ticks: u64,
    turn_ticks: u64,
    /// The conflicts and the ticks of all turns of the sparse mode.
    sparse_conflicts: u64,
    sparse_ticks: u64,
    /// How many turns were left out.
    skipped: u64,
    due: bool,
    switch_is_due: bool,
}

/// 1, 1, 2, 1, 1, 2, 4, … for the indices from 1.
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}

impl Restarts {
    /// The mode that finds a model is likely to find the next one, so its turn starts again.
    pub(crate) fn on_model(&mut self) {
        self.since_switch = 0;
        self.turn_ticks = 0;
    }

    pub(crate) fn on_conflict(&mut self, glue: usize, length: usize, vars: usize, ticks: u64) {
        self.conflicts += 1;
        self.since_restart += 1;
        self.since_switch += 1;
        let update = |average: &mut f64, value: usize, window: u64| {
            *average += (value as f64 - *average) / self.conflicts.min(window) as f64;
        };
        update(&mut self.recent_glue, glue, 32);
        update(&mut self.usual_glue, glue, 8192);
        update(&mut self.usual_length, length, 8192);
        self.switch_is_due = self.is_turn_over(vars, ticks);
        self.due = self.switch_is_due
            || match self.mode.luby_unit() {
                Some(unit) => self.since_restart >= unit * luby(self.count + 1),
                None => {
                    self.since_restart >= LEAST_INTERVAL
                        && self.recent_glue > MARGIN * self.usual_glue
                }
            };
    }

    fn is_turn_over(&mut self, vars: usize, ticks: u64) -> bool {
        let spent = ticks.saturating_sub(self.last_ticks);
        self.last_ticks = ticks;
        self.turn_ticks += spent;
        if self.mode == Mode::Sparse {
            self.sparse_conflicts += 1;
            self.sparse_ticks += spent;
        }
        let round = self.switches / Mode::turns(self.sparse_models) + 1;
        let (_, conflicts) = Mode::turn(self.switches + self.skipped, vars, self.sparse_models);
        let length = round * conflicts;
        if self.since_switch >= length {
            return true;
        }
        if !self.sparse_models || self.mode == Mode::Sparse || self.sparse_conflicts == 0 {
            return false;
        }
        // The conflicts that the sparse mode would have had by now.
        let sparse_equivalent =
            self.turn_ticks as f64 * self.sparse_conflicts as f64 / self.sparse_ticks as f64;
        let allowed = if self.mode == Mode::Guessing { self.since_switch + SPARE } else { length };
        sparse_equivalent > TURN_COST_LIMIT * allowed as f64
    }

    #[inline]
    pub(crate) fn is_due(&self) -> bool {
        self.due
    }

    /// After a conflict: near 1 if a learnt clause's literals seldom share a level, as on random formulas.
    pub(crate) fn glue_per_literal(&self) -> f64 {
        self.usual_glue / self.usual_length
    }

    /// Notes a restart, and tells whether the mode changed with it.
    pub(crate) fn restart(&mut self) -> bool {
        self.since_restart = 0;
        self.due = false;
        self.count += 1;
        let switching = std::mem::take(&mut self.switch_is_due);
        if switching {
            self.switches += 1;
            self.begin_turn();
        }
        switching
    }

    /// Starts elsewhere in the round for each `index`, as threads should.
    pub(crate) fn skip_turns(&mut self, index: usize) {
        let turns = Mode::turns(self.sparse_models);
        // Backwards, so that the second thread gets the mode least like the first one's.
        let skipped = index as u64 % turns * (turns - 1);
        if skipped > 0 {
            self.skipped += skipped;
            self.begin_turn();
        }
    }

    fn begin_turn(&mut self) {
        self.since_switch = 0;
        self.count = 0;
        self.turn_ticks = 0;
        (self.mode, _) = Mode::turn(self.switches + self.skipped, 0, self.sparse_models);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn luby_sequence() {
        let sequence: Vec<u64> = (1..=15).map(super::luby).collect();
        assert_eq!(sequence, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
