//! Solving a program that grows step by step.
//!
//! The solver that lives through all steps holds only what follows from the rules: the values of
//! the external atoms are assumptions. Whatever else a search adds, such as a bound on the costs,
//! goes to a [fork](Stepwise::fork).

use rustc_hash::FxHashSet;
use satlab_cnf::Lit;
use satlab_interrupt::Interrupt;
use satlab_program::{Atom, AtomSet, Components, Program};
use satlab_sat::{Outcome, Statistics};

use crate::Solver;
use crate::atoms::{Atoms, TOP};
use crate::module::Module;
use crate::theory::{SatSolver, Theory};

/// Tells after each step of a program whether it has an answer set, and keeps what it has learnt.
#[derive(Debug)]
#[doc(hidden)]
pub struct Stepwise {
    sat: SatSolver,
    /// By atom.
    lits: Vec<Lit>,
    rules: usize,
    open: AtomSet,
    assumptions: Vec<Lit>,
}

impl Stepwise {
    /// A solver for the empty program, which stops once the flag is raised.
    pub fn new(interrupt: Interrupt) -> Self {
        let mut sat = SatSolver::with_hooks(Theory::default(), ());
        sat.set_interrupt(interrupt);
        sat.expect_sparse_models();
        sat.add_clause(&[TOP]);
        Self { sat, lits: Vec::new(), rules: 0, open: AtomSet::new(), assumptions: Vec::new() }
    }

    /// Takes the rules and atoms that the program has gained since the last call.
    ///
    /// The `externals` are in no head so far, and have these values unless they are free. Each is
    /// a new atom, or was external in the last call too.
    pub fn extend(&mut self, program: &Program, externals: &[(Atom, Option<bool>)]) {
        let open: AtomSet = externals.iter().map(|&(atom, _)| atom).collect();
        let mut closing: AtomSet = self.open.iter().filter(|&atom| !open.contains(atom)).collect();
        if !self.is_modular(program, &closing) {
            let work = self.sat.statistics();
            *self = Self::new(self.sat.interrupt().clone());
            closing = AtomSet::new();
            self.sat.add_statistics(work);
        }
        self.sat.begin_step();
        let module = Module::new(program, self.rules, self.lits.len(), &open, &closing);
        module.link(&mut self.sat, &mut self.lits);
        self.rules = program.rule_count();
        self.open = open;
        let assumed = |&(atom, value): &(Atom, Option<bool>)| {
            let lit = self.lits[atom.index()];
            Some(if value? { lit } else { !lit })
        };
        self.assumptions = externals.iter().filter_map(assumed).collect();
    }

    /// Whether the new rules leave the completion and the loops of the old ones as they are.
    /// If not, the solver starts afresh.
    fn is_modular(&self, program: &Program, closing: &AtomSet) -> bool {
        let heads = (self.rules..program.rule_count()).flat_map(|index| program.rule(index).head);
        let old_heads: Vec<Atom> =
            heads.copied().filter(|atom| atom.index() < self.lits.len()).collect();
        if old_heads.is_empty() {
            return true;
        }
        let components = Components::of_program(program);
        let entered: FxHashSet<usize> =
            old_heads.iter().map(|it| components.of(it.index())).collect();
        let mut closed = (0..self.lits.len()).filter(|&atom| !closing.contains(Atom::new(atom)));
        !closed.any(|atom| entered.contains(&components.of(atom)))
    }

    /// Looks for an answer set of the steps so far.
    pub fn solve(&mut self, threads: usize) -> Outcome {
        self.sat.solve_in_parallel(threads, &self.assumptions)
    }

    /// After [`Outcome::Unsatisfiable`], whether that holds for all later steps too.
    pub fn is_refuted(&self) -> bool {
        self.sat.core().is_empty()
    }

    /// The atom's truth in all answer sets, whatever the externals are, if it is known.
    pub fn fixed(&self, atom: Atom) -> Option<bool> {
        let lit = *self.lits.get(atom.index())?;
        let assignment = self.sat.assignment();
        (assignment.is_fixed(lit) || assignment.is_fixed(!lit)).then(|| assignment.is_true(lit))
    }

    /// After [`Outcome::Satisfiable`], the true atoms.
    pub fn answer(&self) -> AtomSet {
        (0..self.lits.len()).filter(|&at| self.sat.is_true(self.lits[at])).map(Atom::new).collect()
    }

    /// After [`Outcome::Satisfiable`], a solver for just these steps, with the objectives of this
    /// program. It starts from all that has been learnt, and from the answer set at hand.
    pub fn fork(&self, directives: &Program) -> Solver {
        let mut sat = self.sat.variant(0, self.sat.interrupt());
        sat.retrace_model();
        for &lit in &self.assumptions {
            sat.add_clause(&[lit]);
        }
        let atoms = Atoms::new(self.lits.clone(), sat.var_count());
        Solver::assemble(directives, sat, atoms)
    }

    /// What the solver has done in all steps, without its forks.
    pub fn statistics(&self) -> Statistics {
        self.sat.statistics()
    }
}
