//! When to restart. The search alternates between two modes, as Oh proposed: one is good at
//! refuting, the other at finding models.

/// Conflicts in one unit of the Luby sequence.
const LUBY_UNIT: u64 = 256;
/// Conflicts in the first stretch of each mode. Later stretches grow.
const FIRST_STRETCH: u64 = 1000;
/// By how much recent glue must exceed the average for a restart.
const MARGIN: f64 = 1.1;
const LEAST_INTERVAL: u64 = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Restarts whenever learnt clauses get worse than usual.
    #[default]
    Focused,
    /// Restarts seldom, by the Luby sequence, and decides towards the target phases.
    Stable,
}

impl Mode {
    /// The share of its activity that a variable keeps from one conflict to the next.
    pub(crate) fn activity_decay(self) -> f64 {
        match self {
            Self::Focused => 0.92,
            Self::Stable => 0.96,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Restarts {
    pub(crate) mode: Mode,
    conflicts: u64,
    since_restart: u64,
    since_switch: u64,
    switches: u64,
    recent_glue: f64,
    usual_glue: f64,
    stable_restarts: u64,
}

/// 1, 1, 2, 1, 1, 2, 4, … for the indices from 1.
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}

impl Restarts {
    pub(crate) fn on_conflict(&mut self, glue: usize) {
        self.conflicts += 1;
        self.since_restart += 1;
        self.since_switch += 1;
        for (average, window) in [(&mut self.recent_glue, 32), (&mut self.usual_glue, 8192)] {
            *average += (glue as f64 - *average) / self.conflicts.min(window) as f64;
        }
    }

    fn switch_is_due(&self) -> bool {
        self.since_switch >= FIRST_STRETCH * (self.switches / 2 + 1).pow(2)
    }

    #[inline]
    pub(crate) fn is_due(&self) -> bool {
        self.since_restart >= LEAST_INTERVAL
            && (self.switch_is_due()
                || match self.mode {
                    Mode::Focused => self.recent_glue > MARGIN * self.usual_glue,
                    Mode::Stable => {
                        self.since_restart >= LUBY_UNIT * luby(self.stable_restarts + 1)
                    }
                })
    }

    /// Notes a restart, and tells whether the mode changed with it.
    pub(crate) fn restart(&mut self) -> bool {
        self.since_restart = 0;
        self.stable_restarts += u64::from(self.mode == Mode::Stable);
        let switching = self.switch_is_due();
        if switching {
            self.switches += 1;
            self.since_switch = 0;
            self.switch_mode();
        }
        switching
    }

    pub(crate) fn switch_mode(&mut self) {
        self.mode = if self.mode == Mode::Stable { Mode::Focused } else { Mode::Stable };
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
