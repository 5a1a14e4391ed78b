//! No one way of searching suits all problems, so several take turns.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Decides for the preferred value, false by default, whatever came before. Good where few
    /// atoms are true, as in plans.
    Sparse,
    /// Keeps phases, and restarts whenever learnt clauses get worse than usual. Good at refuting.
    #[default]
    Focused,
    /// Decides for the value that more learnt clauses want. Good at counting arguments, where kept
    /// phases lead back into the same dead end.
    Balanced,
    /// Restarts seldom, and decides towards the target phases. Good at finding models.
    Stable,
}

/// How a mode searches.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// Conflicts in the mode's first turn. Each round adds as many.
    pub(crate) turn: u64,
    /// Conflicts in one unit of the Luby sequence, if restarts follow that.
    pub(crate) luby_unit: Option<u64>,
    /// The share of its activity that a variable keeps from one conflict to the next.
    pub(crate) decay: f64,
    /// Whether the variables that were resolved away gain activity too, or only the learnt clause's.
    pub(crate) bumps_resolved: bool,
}

impl Mode {
    pub(crate) const COUNT: usize = 4;

    pub(crate) fn next(self) -> Self {
        match self {
            Self::Sparse => Self::Focused,
            Self::Focused => Self::Balanced,
            Self::Balanced => Self::Stable,
            Self::Stable => Self::Sparse,
        }
    }

    pub(crate) fn settings(self) -> Settings {
        let (turn, luby_unit, decay, bumps_resolved) = match self {
            Self::Sparse => (6000, Some(60), 0.92, false),
            Self::Focused => (4000, None, 0.92, true),
            Self::Balanced => (3000, Some(60), 0.92, false),
            Self::Stable => (6000, Some(256), 0.96, true),
        };
        Settings { turn, luby_unit, decay, bumps_resolved }
    }
}
