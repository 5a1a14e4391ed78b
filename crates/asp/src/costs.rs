//! Objectives over solver literals, and bounds on them.

use satlab_cnf::Lit;
use satlab_program::{Objective, Weight};
use satlab_sat::Model;

use crate::Solver;
use crate::atoms::{Atoms, TOP};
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

    pub(crate) fn at_most(&self, limit: Weight) -> Linear {
        Linear::at_most(self.terms.clone(), limit.saturating_sub(self.constant))
    }
}

impl Solver {
    /// Forbids the answer sets whose first costs are lexicographically above `bound`.
    pub fn bound_costs(&mut self, bound: &[Weight]) {
        // True exactly if all costs so far have reached their bounds.
        let mut tied = TOP;
        for (cost, &limit) in self.meaning.costs.iter().zip(bound) {
            cost.at_most(limit).add_if(tied, &mut self.core);
            let [below, still_tied] = [(); 2].map(|()| self.core.new_var().positive());
            let less = cost.at_most(limit.saturating_sub(1));
            less.negated().add_if(!below, &mut self.core);
            less.add_if(below, &mut self.core);
            for clause in
                [&[!still_tied, tied][..], &[!still_tied, !below], &[still_tied, !tied, below]]
            {
                self.core.add_clause(clause);
            }
            tied = still_tied;
        }
    }
}
