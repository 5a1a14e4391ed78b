//! What a search has found, in the form that is printed.

use std::time::Duration;

use num_bigint::BigUint;
use satlab_asp::Consequences;
use satlab_program::Weight;

/// One answer, or one estimate of the consequences.
#[derive(Debug, Default)]
pub(super) struct Witness {
    pub(super) number: u64,
    /// Indices into [`Shown`](super::shown::Shown).
    pub(super) shown: Vec<u32>,
    pub(super) costs: Vec<Weight>,
    pub(super) estimate: Option<Estimate>,
}

/// How many consequences there can be.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    pub(super) kind: Consequences,
    pub(super) least: usize,
    pub(super) most: usize,
}

/// All that is said after the answers.
#[derive(Debug)]
pub(super) struct Summary {
    pub(super) models: BigUint,
    pub(super) exhausted: bool,
    pub(super) best: Option<Best>,
    pub(super) estimate: Option<Estimate>,
    pub(super) times: Times,
    pub(super) statistics: Option<Statistics>,
}

impl Summary {
    pub(super) fn verdict(&self) -> &'static str {
        match (self.has_model(), self.exhausted) {
            (false, true) => "UNSATISFIABLE",
            (false, false) => "UNKNOWN",
            _ if self.best.as_ref().is_some_and(Best::is_optimal) => "OPTIMUM FOUND",
            _ => "SATISFIABLE",
        }
    }

    /// clingo's exit code: 10 for an answer, plus 20 for a search that has come to its end.
    pub(super) fn exit_code(&self) -> u8 {
        10 * u8::from(self.has_model()) + 20 * u8::from(self.exhausted)
    }

    fn has_model(&self) -> bool {
        self.models != BigUint::ZERO
    }
}

/// The outcome of an optimisation that found an answer.
#[derive(Debug)]
pub(super) struct Best {
    pub(super) costs: Vec<Weight>,
    /// How many answers are known to be optimal.
    pub(super) optimal: u64,
}

impl Best {
    pub(super) fn is_optimal(&self) -> bool {
        self.optimal > 0
    }
}

#[derive(Debug)]
pub(super) struct Times {
    pub(super) total: Duration,
    pub(super) solving: Duration,
    pub(super) first_model: Duration,
    pub(super) cpu: Duration,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Statistics {
    pub(super) choices: u64,
    pub(super) conflicts: u64,
    /// Only of the native engine.
    pub(super) restarts: Option<u64>,
    pub(super) rules: usize,
    pub(super) atoms: usize,
}

/// How both formats say whether something is proven.
pub(super) fn yes_or_unknown(is_proven: bool) -> &'static str {
    if is_proven { "yes" } else { "unknown" }
}
