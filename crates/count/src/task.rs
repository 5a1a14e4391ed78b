//! The question and its answer.

use num_bigint::BigUint;
use satlab_cnf::Var;

/// What to count. The default is all models of a solver without a propagator, on one thread.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Task {
    /// Models that agree on these variables count as one.
    pub projection: Option<Vec<Var>>,
    /// How many threads may enumerate.
    pub threads: usize,
    /// The variables of each constraint of the propagator that it does not show as an inequality.
    pub opaque: Vec<Vec<Var>>,
}

/// The number of models.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// Exact if `complete`, else a lower bound.
    pub models: BigUint,
    /// False after an interrupt.
    pub complete: bool,
}
