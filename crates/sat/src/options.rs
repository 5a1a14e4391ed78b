//! Switches for the solver's techniques.

/// Which techniques the solver uses. They change its speed, never its answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Give up the decisions now and then, and keep what was learnt.
    pub restarts: bool,
    /// Delete learnt clauses that have not been of use.
    pub deletion: bool,
    /// Drop the literals of a learnt clause that its other literals imply.
    pub minimization: bool,
    /// Give a decision variable the value it had last.
    pub phase_saving: bool,
    /// Leave the textbook's path where that is faster: undo one level instead of very many,
    /// rework clauses between restarts, and so on.
    pub shortcuts: bool,
}

impl Options {
    /// Plain first-UIP learning with backjumps, and nothing else.
    pub const PLAIN: Self = Self {
        restarts: false,
        deletion: false,
        minimization: false,
        phase_saving: false,
        shortcuts: false,
    };
}

impl Default for Options {
    fn default() -> Self {
        Self {
            restarts: true,
            deletion: true,
            minimization: true,
            phase_saving: true,
            shortcuts: true,
        }
    }
}
