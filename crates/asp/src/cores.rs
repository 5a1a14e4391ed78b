//! Lower bounds from unsatisfiable cores: OLL (Andres, Kaufmann, Matheis and Schaub).
//!
//! The solver assumes that nothing is paid. A core says that one of its literals must be paid, so
//! its least weight moves into the constant, and new literals charge for a second, third, … one.
//!
//! With stratification only the heavy literals are assumed at first, and each model lets lighter
//! ones in.

use rustc_hash::FxHashMap;
use satlab_cnf::Lit;
use satlab_program::Weight;
use satlab_sat::Outcome;

use crate::costs::Cost;
use crate::linear::Linear;
use crate::theory::SatSolver;

/// Choices for one attempt to drop a literal from a core.
const SHRINK_BUDGET: u64 = 30;
/// Larger cores are only trimmed, since shrinking takes a call for each literal.
const SHRINK_SIZE: usize = 100;

/// "At least `count` of these are true", which costs `weight`.
#[derive(Clone, Debug)]
struct CountBound {
    inputs: Vec<Lit>,
    count: usize,
    weight: Weight,
}

/// An objective as the cores so far have rewritten it.
#[derive(Debug)]
pub(crate) struct Relaxation {
    /// Never above the true cost, so its constant is a lower bound.
    pub(crate) cost: Cost,
    /// Only literals of at least this weight are assumed false.
    stratum: Weight,
    /// What each new literal means, until the next higher count has one too.
    count_bounds: FxHashMap<Lit, CountBound>,
    /// These get their literals only once the others can be satisfied, which keeps cores disjoint.
    waiting: Vec<CountBound>,
}

impl Relaxation {
    pub(crate) fn new(cost: Cost, is_stratified: bool) -> Self {
        let stratum = if is_stratified { Weight::MAX } else { 1 };
        let mut relaxation =
            Self { cost, stratum, count_bounds: FxHashMap::default(), waiting: Vec::new() };
        relaxation.lower_stratum();
        relaxation
    }

    /// After a model, takes in lighter literals unless others are waiting.
    fn lower_stratum(&mut self) {
        if self.waiting.is_empty() {
            let weights = self.cost.terms.iter().map(|&(_, weight)| weight);
            let next = weights.filter(|&weight| weight < self.stratum).max();
            self.stratum = next.map_or(1, |weight| (weight + 1) / 2);
        }
    }

    /// The literals to assume, the heaviest first.
    pub(crate) fn assumptions(&mut self) -> impl Iterator<Item = Lit> + '_ {
        self.cost.terms.sort_by_key(|&(_, weight)| -weight);
        self.cost
            .terms
            .iter()
            .take_while(|&&(_, weight)| weight >= self.stratum)
            .map(|&(lit, _)| !lit)
    }

    /// Asks for more after the assumptions could all be satisfied.
    pub(crate) fn tighten(&mut self, sat: &mut SatSolver) {
        self.lower_stratum();
        for count_bound in self.waiting.drain(..) {
            let reached = sat.new_var().positive();
            let terms = count_bound.inputs.iter().map(|&lit| (lit, 1)).collect();
            Linear::at_most(terms, count_bound.count as Weight - 1).add_if(!reached, sat);
            self.cost.terms.push((reached, count_bound.weight));
            self.count_bounds.insert(reached, count_bound);
        }
    }

    /// Rewrites the objective with a core: one or more assumptions that cannot all hold.
    pub(crate) fn relax(&mut self, assumptions: &[Lit]) {
        let mut inputs: Vec<Lit> = assumptions.iter().map(|&lit| !lit).collect();
        inputs.sort_unstable();
        let in_core = |lit: Lit| inputs.binary_search(&lit).is_ok();
        // The next call starts behind this core, where the next one is likely to be.
        let last = self.cost.terms.iter().rposition(|&(lit, _)| in_core(lit));
        self.cost.terms.rotate_left(last.unwrap_or(0));
        let weights =
            self.cost.terms.iter().filter(|&&(lit, _)| in_core(lit)).map(|&(_, weight)| weight);
        let weight = weights.min().expect("a core has a literal of the objective");
        self.cost.constant += weight;
        for (_, left) in self.cost.terms.iter_mut().filter(|(lit, _)| in_core(*lit)) {
            *left -= weight;
        }
        self.cost.terms.retain(|&(_, weight)| weight > 0);

        let next = inputs.iter().filter_map(|lit| self.count_bounds.remove(lit));
        self.waiting.extend(
            next.map(|count_bound| CountBound { count: count_bound.count + 1, ..count_bound }),
        );
        self.waiting.push(CountBound { inputs, count: 2, weight });
        self.waiting.retain(|count_bound| count_bound.count <= count_bound.inputs.len());
    }
}

/// The solver's last core without the guard. Shrinking makes it smaller where a little search allows.
pub(crate) fn last_core(sat: &mut SatSolver, guard: Lit, shrinks: bool) -> Vec<Lit> {
    let unguarded =
        |sat: &SatSolver| sat.core().iter().copied().filter(|&lit| lit != guard).collect();
    let refutes = |sat: &mut SatSolver, lits: &mut dyn Iterator<Item = Lit>| {
        sat.set_conflict_budget(None);
        sat.set_choice_budget(Some(SHRINK_BUDGET));
        sat.solve(&[guard].into_iter().chain(lits).collect::<Vec<_>>()) == Outcome::Unsatisfiable
    };
    let mut lits: Vec<Lit> = unguarded(sat);
    if !shrinks {
        return lits;
    }
    if lits.len() > SHRINK_SIZE {
        return if refutes(sat, &mut lits.iter().rev().copied()) { unguarded(sat) } else { lits };
    }
    // The light literals come last and are tried first: the lightest sets the core's worth.
    for candidate in lits.clone().into_iter().rev() {
        if lits.len() > 1
            && lits.contains(&candidate)
            && refutes(sat, &mut lits.iter().copied().filter(|&lit| lit != candidate))
        {
            lits = unguarded(sat);
        }
    }
    lits
}
