//! Objectives over solver literals, and bounds on them.

use satlab_cnf::Lit;
use satlab_program::{Objective, Weight};
use satlab_sat::{Assignment, Model};

use crate::atoms::Atoms;
use crate::linear::{Linear, merge_terms};

/// A constant plus the weights of the true literals. All weights are positive.
#[derive(Clone, Debug)]
pub(crate) struct Cost {
    pub(crate) constant: Weight,
    pub(crate) terms: Vec<(Lit, Weight)>,
}

impl Cost {
    pub(crate) fn new(objective: &Objective, atoms: &Atoms) -> Self {
        let mut terms =
            objective.terms.iter().map(|&(literal, weight)| (atoms.lit(literal), weight)).collect();
        Self { constant: objective.constant + merge_terms(&mut terms), terms }
    }

    pub(crate) fn in_model(&self, model: Model<'_>) -> Weight {
        self.constant
            + self
                .terms
                .iter()
                .filter(|&&(lit, _)| model.is_true(lit))
                .map(|&(_, weight)| weight)
                .sum::<Weight>()
    }

    /// The same without the literals of level 0. Each true one would be a core of its own.
    pub(crate) fn without_fixed(&self, assignment: &Assignment) -> Self {
        let mut cost = self.clone();
        let paid = cost.terms.extract_if(.., |&mut (lit, _)| assignment.is_fixed(lit));
        cost.constant += paid.map(|(_, weight)| weight).sum::<Weight>();
        cost.terms.retain(|&(lit, _)| !assignment.is_fixed(!lit));
        cost
    }

    pub(crate) fn at_most(&self, limit: Weight) -> Linear {
        Linear::at_most(self.terms.clone(), limit.saturating_sub(self.constant))
    }
}
