//! No one way of searching suits all problems, so several take turns.

/// From so many variables on, the focused mode forgets faster: conflicts then lie far apart.
const MANY_VARS: usize = 1000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Decides for the preferred value, false by default, whatever came before, and raises the
    /// activity of the learnt clause's variables only. Good on large problems with few true atoms,
    /// such as plans.
    #[default]
    Sparse,
    /// Keeps phases, and restarts whenever learnt clauses get worse than usual.
    Focused,
    /// Restarts seldom, and decides towards the target phases.
    Stable,
    /// Decides for the literals that were marked as guesses, and otherwise for the value with more
    /// binary implications. Good where each choice settles much else, such as a move in a puzzle or
    /// a lecture's place in a timetable.
    Guessing,
    /// Decides for the value that satisfies more of the clauses learnt so far.
    Voting,
}

/// A mode, and its conflicts in the first round. Each round adds as many.
pub(crate) type Turn = (Mode, u64);

impl Mode {
    /// How many turns a round has.
    pub(crate) fn turns(sparse_models: bool) -> u64 {
        if sparse_models { 6 } else { 4 }
    }

    /// The turn with this number, on so many variables.
    pub(crate) fn turn(number: u64, vars: usize, sparse_models: bool) -> Turn {
        let scaled = |divisor: u64, most: u64| (vars as u64 / divisor).clamp(1, most);
        match (number % Self::turns(sparse_models), sparse_models) {
            (0, false) => (Self::Sparse, scaled(4, 500)),
            (1, false) => (Self::Stable, 1000),
            (2, false) => (Self::Focused, 3000),
            (_, false) => (Self::Voting, scaled(8, 500)),
            // An easy program thus gets a small answer set first, as its author expects.
            (0, true) => (Self::Sparse, 20),
            (1, true) => (Self::Guessing, scaled(12, 500)),
            (2, true) => (Self::Sparse, scaled(6, 3000)),
            (3, true) => (Self::Focused, 2000),
            (4, true) => (Self::Voting, scaled(8, 500)),
            (_, true) => (Self::Stable, 8000),
        }
    }

    /// Conflicts in one unit of the Luby sequence, if restarts follow that.
    pub(crate) fn luby_unit(self) -> Option<u64> {
        match self {
            Self::Sparse | Self::Guessing | Self::Voting => Some(60),
            Self::Focused => None,
            Self::Stable => Some(300),
        }
    }

    /// The share of its activity that a variable keeps from one conflict to the next.
    pub(crate) fn decay(self, vars: usize) -> f64 {
        match self {
            Self::Sparse => 0.8,
            Self::Guessing | Self::Voting => 0.92,
            Self::Focused if vars >= MANY_VARS => 0.9,
            Self::Focused => 0.96,
            Self::Stable => 0.95,
        }
    }
}
