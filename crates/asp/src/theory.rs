//! The propagators of answer set solving, from the cheapest to the dearest.

use satlab_cnf::Lit;
use satlab_sat::{Assignment, Cause, Conflict, OnInequality, Propagator, Search};

use crate::minimality::Minimality;
use crate::unfounded::Unfounded;
use crate::weights::Weights;

/// The conflict-driven core with these propagators.
pub(crate) type Core<O = ()> = satlab_sat::Solver<Theory, O>;

/// The kind of reasoning behind an implication or a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inference {
    /// A clause of the completion, or a learnt one.
    Clause,
    /// A weight body.
    Weight,
    /// An unfounded set. The reason lists its external supports, and all its atoms share a cause.
    Unfounded,
    /// A smaller model of the reduct.
    Minimality,
}

impl Inference {
    const ALL: [Self; 4] = [Self::Clause, Self::Weight, Self::Unfounded, Self::Minimality];

    /// Reads the cause that an observer is told.
    pub fn of(cause: Cause) -> Self {
        match cause {
            Cause::Propagator(token) => Self::ALL[token as usize % Self::ALL.len()],
            _ => Self::Clause,
        }
    }

    #[inline]
    pub(crate) fn token(self, index: usize) -> u32 {
        (index * Self::ALL.len() + self as usize) as u32
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Theory {
    pub(crate) weights: Weights,
    pub(crate) unfounded: Unfounded,
    /// One check for each component with a head cycle.
    pub(crate) minimality: Vec<Minimality>,
}

impl Propagator for Theory {
    #[inline]
    fn propagate(&mut self, search: &mut Search) -> Result<(), Conflict> {
        let known = search.assignment().trail().len();
        self.weights.propagate(search)?;
        if search.assignment().trail().len() > known {
            return Ok(());
        }
        self.unfounded.propagate(search)
    }

    fn check(&mut self, search: &mut Search) -> Result<(), Conflict> {
        self.minimality.iter_mut().try_for_each(|component| component.check(search))
    }

    #[inline]
    fn undo(&mut self, assignment: &Assignment, keep: usize) {
        self.weights.undo(assignment, keep);
        self.unfounded.undo(keep);
    }

    fn for_each_inequality(&self, on_inequality: &mut OnInequality<'_>) {
        self.weights.all().for_each(|linear| on_inequality(&linear.terms, linear.bound));
    }

    fn explain(&self, assignment: &Assignment, lit: Lit, token: u32, reason: &mut Vec<Lit>) {
        let index = token as usize / Inference::ALL.len();
        match Inference::of(Cause::Propagator(token)) {
            Inference::Weight => self.weights.explain(index, lit, assignment, reason),
            _ => reason.extend_from_slice(self.unfounded.external_supports(index)),
        }
    }
}
