//! The modes of the search. No one way of deciding and restarting suits all problems, so the solver
//! goes through several in rounds, and stays longer in each with every round.

/// A small problem too may yield to one mode only, so none gets fewer conflicts for its size.
const LEAST_TURN: u64 = 300;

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
    /// Decides for the literals that were marked as guesses or, if there are none, for the value with
    /// more binary implications. Good where each choice settles much else, such as a move in a puzzle.
    Guessing,
    /// Decides for the value that satisfies more of the clauses learnt so far.
    Voting,
}

impl Mode {
    /// How many turns a round has.
    pub(crate) fn turns(sparse_models: bool) -> u64 {
        if sparse_models { 6 } else { 4 }
    }

    /// A turn's mode, and its conflicts in the first round. Each round adds as many.
    pub(crate) fn turn(number: u64, vars: usize, sparse_models: bool) -> (Self, u64) {
        let scaled = |divisor: u64, most: u64| (vars as u64 / divisor).clamp(LEAST_TURN, most);
        let place = number % Self::turns(sparse_models);
        if sparse_models {
            match place {
                // An easy program thus gets a small answer set first, as its author expects.
                0 => (Self::Sparse, 20),
                1 => (Self::Guessing, scaled(12, 500)),
                2 => (Self::Sparse, scaled(6, 3000)),
                3 => (Self::Voting, scaled(8, 500)),
                4 => (Self::Stable, 8000),
                _ => (Self::Focused, 2000),
            }
        } else {
            match place {
                0 => (Self::Sparse, scaled(4, 500)),
                1 => (Self::Stable, 1000),
                2 => (Self::Focused, 3000),
                _ => (Self::Voting, scaled(8, 500)),
            }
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
    pub(crate) fn decay(self) -> f64 {
        match self {
            Self::Sparse => 0.8,
            Self::Guessing | Self::Voting | Self::Focused => 0.92,
            Self::Stable => 0.95,
        }
    }
}
