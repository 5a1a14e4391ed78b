//! Which value a decision variable gets.

use satlab_cnf::{Lit, Var};

use crate::mode::Mode;

/// Saved phases, and the target phases of Biere and Fleury.
#[derive(Clone, Debug, Default)]
pub(crate) struct Phases {
    /// What the user prefers. Most modes take false where there is nothing.
    preferred: Vec<Option<bool>>,
    /// The value that takes the guess, if the variable is one.
    pub(crate) guesses: Vec<Option<bool>>,
    has_guesses: bool,
    /// Each variable's last value.
    pub(crate) saved: Vec<bool>,
    /// How many more learnt clauses the value true satisfies than false.
    votes: Vec<i16>,
    /// The values on the longest trail without a conflict since the last rephasing.
    target: Vec<Option<bool>>,
    target_length: usize,
    rephasings: u64,
    /// A model that another search has proposed. It overrules all else until the next conflict.
    pub(crate) hint: Vec<bool>,
    /// The best model so far. Better ones tend to be near it, so all modes but the sparse one follow it.
    pub(crate) best: Vec<bool>,
}

impl Phases {
    pub(crate) fn grow(&mut self, vars: usize) {
        self.preferred.resize(vars, None);
        self.guesses.resize(vars, None);
        self.saved.resize(vars, false);
        self.votes.resize(vars, 0);
        self.target.resize(vars, None);
    }

    pub(crate) fn prefer(&mut self, lit: Lit) {
        self.preferred[lit.var().index()] = Some(lit.is_positive());
        self.target[lit.var().index()] = None;
        self.guesses[lit.var().index()] = None;
        self.save(lit);
    }

    #[inline]
    pub(crate) fn save(&mut self, lit: Lit) {
        self.saved[lit.var().index()] = lit.is_positive();
    }

    /// Counts a learnt clause.
    #[inline]
    pub(crate) fn vote(&mut self, clause: &[Lit]) {
        for lit in clause {
            let votes = &mut self.votes[lit.var().index()];
            *votes = votes.saturating_add(if lit.is_positive() { 1 } else { -1 });
        }
    }

    pub(crate) fn mark_guess(&mut self, lit: Lit) {
        self.guesses[lit.var().index()] = Some(lit.is_positive());
        self.has_guesses = true;
    }

    /// `strong` gives the value to guess in a problem without marked guesses.
    #[inline]
    pub(crate) fn choose(&self, var: Var, mode: Mode, strong: impl FnOnce() -> bool) -> Lit {
        let index = var.index();
        var.lit(match mode {
            _ if index < self.hint.len() => self.hint[index],
            _ if index < self.best.len() && mode != Mode::Sparse => self.best[index],
            Mode::Voting if self.votes[index] != 0 => self.votes[index] > 0,
            Mode::Sparse | Mode::Voting => self.preferred[index].unwrap_or(false),
            Mode::Guessing if !self.has_guesses => self.preferred[index].unwrap_or_else(strong),
            Mode::Guessing => self.guesses[index].or(self.preferred[index]).unwrap_or(false),
            Mode::Focused => self.saved[index],
            Mode::Stable => self.target[index].unwrap_or(self.saved[index]),
        })
    }

    /// Takes a trail without a conflict as the target, if it is the longest so far.
    pub(crate) fn offer_target(&mut self, trail: &[Lit]) {
        if trail.len() > self.target_length {
            self.target_length = trail.len();
            for lit in trail {
                self.target[lit.var().index()] = Some(lit.is_positive());
            }
        }
    }

    /// Moves the search elsewhere: in turn to the target, and to the preferred values.
    pub(crate) fn rephase(&mut self) {
        self.rephasings += 1;
        for (index, target) in self.target.iter_mut().enumerate() {
            self.saved[index] = match target.take() {
                Some(value) if self.rephasings % 2 == 1 => value,
                _ => self.preferred[index].unwrap_or(false),
            };
        }
        self.target_length = 0;
    }
}
