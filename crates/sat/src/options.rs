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
    /// Leave the textbook's path where that is faster. Each switch below acts only with this one.
    pub shortcuts: bool,
    /// Let several ways of deciding and restarting take turns.
    pub modes: bool,
    /// Run a lookahead search beside the conflict-driven one on small formulas.
    pub lookahead: bool,
    /// Let a local search propose models.
    pub local_search: bool,
    /// In a program without choice rules, give a variable at times the value that implies more.
    pub strong_signs: bool,
    /// Favour the variables in the reasons of a learnt clause too.
    pub reason_side: bool,
    /// Shorten a learnt clause further with the binary clauses of its first literal.
    pub binary_resolution: bool,
    /// Replace variables by the resolvents of their clauses, where
    /// [that is allowed](crate::Solver::allow_elimination).
    pub elimination: bool,
    /// Put new variables between binary clauses, in `satlab sat`, `minisat` and `entails`.
    pub addition: bool,
    /// In the same commands, merge equal variables before each elimination.
    pub equivalences: bool,
    /// Has no effect.
    #[deprecated(note = "the technique saved no time, and is gone")]
    pub short_backjumps: bool,
    /// Has no effect.
    #[deprecated(note = "the technique saved no time, and is gone")]
    pub simplification: bool,
    /// Has no effect.
    #[deprecated(note = "the technique saved no time, and is gone")]
    pub start_scores: bool,
    /// Has no effect.
    #[deprecated(note = "the technique saved no time, and is gone")]
    pub trail_reuse: bool,
    /// Has no effect.
    #[deprecated(note = "the technique saved no time, and is gone")]
    pub vivification: bool,
    /// Has no effect.
    #[deprecated(note = "the technique saved no time, and is gone")]
    pub probing: bool,
    /// Has no effect.
    #[deprecated(note = "the technique saved no time, and is gone")]
    pub subsumption: bool,
}

#[expect(deprecated)]
impl Options {
    /// Plain first-UIP learning with backjumps, and nothing else.
    pub const PLAIN: Self = Self {
        restarts: false,
        deletion: false,
        minimization: false,
        phase_saving: false,
        shortcuts: false,
        ..Self::ALL
    };

    const ALL: Self = Self {
        restarts: true,
        deletion: true,
        minimization: true,
        phase_saving: true,
        shortcuts: true,
        start_scores: true,
        modes: true,
        short_backjumps: true,
        trail_reuse: true,
        simplification: true,
        lookahead: true,
        local_search: true,
        strong_signs: true,
        reason_side: true,
        binary_resolution: true,
        vivification: true,
        probing: true,
        equivalences: true,
        subsumption: true,
        elimination: true,
        addition: true,
    };

    /// The switches that [`shortcuts`](Self::shortcuts) is the master of, by name. The deprecated
    /// ones are among them.
    pub fn shortcuts_mut(&mut self) -> impl Iterator<Item = (&'static str, &mut bool)> {
        [
            ("start_scores", &mut self.start_scores),
            ("modes", &mut self.modes),
            ("short_backjumps", &mut self.short_backjumps),
            ("trail_reuse", &mut self.trail_reuse),
            ("simplification", &mut self.simplification),
            ("lookahead", &mut self.lookahead),
            ("local_search", &mut self.local_search),
            ("strong_signs", &mut self.strong_signs),
            ("reason_side", &mut self.reason_side),
            ("binary_resolution", &mut self.binary_resolution),
            ("vivification", &mut self.vivification),
            ("probing", &mut self.probing),
            ("equivalences", &mut self.equivalences),
            ("subsumption", &mut self.subsumption),
            ("elimination", &mut self.elimination),
            ("addition", &mut self.addition),
        ]
        .into_iter()
    }

    /// The same choice, in which each switch says by itself whether its technique runs.
    pub(crate) fn in_effect(mut self) -> Self {
        let master = self.shortcuts;
        for (_, switch) in self.shortcuts_mut() {
            *switch &= master;
        }
        self
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::ALL
    }
}
