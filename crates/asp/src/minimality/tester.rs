//! The solver whose models are the unfounded sets of one component.
//!
//! It is told only which literals of the main solver *may* be true, and each of those can only add
//! support. So a set that it finds while some false literals are *spared*, which is to say passed
//! off as possibly true, is unfounded whatever their values are.

use rustc_hash::FxHashMap;
use satlab_cnf::Lit;
use satlab_interrupt::Interrupt;
use satlab_program::Atom;
use satlab_sat::{Assignment, Outcome, Solver};

use super::{ComponentRule, Part};
use crate::atoms::TOP;
use crate::linear::Linear;
use crate::weights::Weights;

/// A test with so many assumptions moves to a copy of the solver after so many conflicts.
const MANY_ASSUMPTIONS: usize = if cfg!(test) { 12 } else { 500 };
const ASSUMING_BUDGET: u64 = if cfg!(test) { 1 } else { 100 };

/// A literal of the main solver, and the one that the tester assumes if that is true.
type Input = (Lit, Lit);

#[derive(Clone, Debug)]
pub(super) struct Tester {
    solver: Solver<Weights>,
    /// For each atom of the component, the literal that says "in the set".
    members: FxHashMap<Atom, Lit>,
    /// The literals that say "may be true", to look up while rules are added.
    known: FxHashMap<Lit, Lit>,
    /// The same in the order of the last trail, so that this solver keeps what the main one has kept.
    possible: Vec<Input>,
    /// A false atom is not in the set.
    absent: Vec<Input>,
    /// The assumptions of the last full test come first.
    assumptions: Vec<Lit>,
    full: usize,
}

impl Tester {
    pub(super) fn new(component: impl Iterator<Item = (Atom, Lit)>, fixed: &Assignment) -> Self {
        let solver = Solver::with_hooks(Weights::default(), ());
        let (members, known, possible, absent, assumptions) = Default::default();
        let mut tester = Self { solver, members, known, possible, absent, assumptions, full: 0 };
        tester.solver.add_clause(&[TOP]);
        let mut witnesses = Vec::new();
        for (atom, lit) in component {
            let dropped = if fixed.is_false(lit) { !TOP } else { tester.new_lit() };
            tester.members.insert(atom, dropped);
            tester.absent.extend(fixed.is_open(lit.var()).then_some((!lit, !dropped)));
            let surely_true = !tester.possibly(!lit, fixed);
            witnesses.push(tester.both(dropped, surely_true));
        }
        tester.solver.add_clause(&witnesses);
        tester
    }

    pub(super) fn set_interrupt(&mut self, interrupt: Interrupt) {
        self.solver.set_interrupt(interrupt);
    }

    pub(super) fn dropped(&self, atom: Atom) -> Option<Lit> {
        self.members.get(&atom).copied()
    }

    /// Whether a part is an atom of the set that the last test found.
    pub(super) fn drops(&self, part: &Part) -> bool {
        part.dropped.is_some_and(|dropped| self.solver.is_true(dropped))
    }

    /// The literals of the main solver that a test reads.
    pub(super) fn inputs(&self) -> impl Iterator<Item = Lit> {
        self.possible.iter().chain(&self.absent).map(|&(lit, _)| lit)
    }

    /// No rule may be added afterwards.
    pub(super) fn rename(&mut self, rename: &mut dyn FnMut(Lit) -> Lit) {
        self.possible.iter_mut().chain(&mut self.absent).for_each(|(lit, _)| *lit = rename(*lit));
    }

    fn new_lit(&mut self) -> Lit {
        self.solver.new_var().positive()
    }

    fn possibly(&mut self, lit: Lit, fixed: &Assignment) -> Lit {
        if let Some(value) = fixed.value(lit) {
            return if value { TOP } else { !TOP };
        }
        *self.known.entry(lit).or_insert_with(|| {
            let own = self.solver.new_var().positive();
            self.possible.push((lit, own));
            own
        })
    }

    /// A literal that can be true just if both are.
    fn both(&mut self, left: Lit, right: Lit) -> Lit {
        if left == TOP || right == !TOP {
            return right;
        }
        if right == TOP {
            return left;
        }
        let both = self.new_lit();
        [left, right].iter().for_each(|&lit| self.solver.add_clause(&[!both, lit]));
        both
    }

    /// Keeps a rule from supporting the set from outside.
    pub(super) fn add_rule(&mut self, rule: &ComponentRule, fixed: &Assignment) {
        // A dropped atom is true, so no literal loses its weight twice.
        let mut losses = Vec::new();
        for &(part, weight) in &rule.body {
            losses.push((!self.possibly(part.lit, fixed), weight));
            losses.extend(part.dropped.map(|dropped| (dropped, weight)));
        }
        let mut excuses: Vec<Lit> = losses.iter().map(|&(lost, _)| lost).collect();
        if rule.slack < 0 || losses.iter().any(|&(_, weight)| weight <= rule.slack) {
            excuses = vec![self.new_lit()];
            Linear::new(losses, rule.slack + 1).add_if(excuses[0], &mut self.solver);
        }
        let mut heads: Vec<Lit> = rule.head.iter().filter_map(|part| part.dropped).collect();
        if rule.disjunctive {
            for part in &rule.head {
                let surely_true = !self.possibly(!part.lit, fixed);
                excuses.push(self.both(surely_true, part.dropped.map_or(TOP, |dropped| !dropped)));
            }
            // Such an atom is an excuse unless it is dropped, so one is needed in any case.
            if rule.head.iter().any(|part| fixed.is_true(part.lit)) {
                heads = vec![TOP];
            }
        }
        if heads.len() > 2 {
            let any = self.new_lit();
            heads.drain(..).for_each(|dropped| self.solver.add_clause(&[!dropped, any]));
            heads.push(any);
        }
        for dropped in heads {
            self.solver.add_clause(&[&excuses[..], &[!dropped]].concat());
        }
    }

    /// Looks for an unfounded set of a total assignment.
    pub(super) fn test(&mut self, assignment: &Assignment) -> Outcome {
        self.possible.sort_by_key(|(lit, _)| assignment.position_of(lit.var()));
        let inputs = self.possible.iter().chain(&self.absent);
        self.assumptions.clear();
        self.assumptions
            .extend(inputs.filter(|&&(lit, _)| assignment.is_true(lit)).map(|&(_, own)| own));
        self.full = self.assumptions.len();
        self.solver.set_conflict_budget((self.full >= MANY_ASSUMPTIONS).then_some(ASSUMING_BUDGET));
        match self.solver.solve(&self.assumptions) {
            Outcome::Unknown if !self.solver.interrupt().is_raised() => self.test_on_copy(),
            outcome => outcome,
        }
    }

    /// Goes on with the assumptions as facts. They then stay out of the learnt clauses, and need
    /// not be decided again after each backjump.
    fn test_on_copy(&mut self) -> Outcome {
        let mut copy = self.solver.variant(0, self.solver.interrupt());
        self.assumptions.iter().for_each(|&lit| copy.add_clause(&[lit]));
        let outcome = copy.solve(&[]);
        if outcome != Outcome::Satisfiable {
            return outcome;
        }
        self.solver.set_conflict_budget(None);
        self.solver.solve(copy.assignment().trail())
    }

    /// Repeats the last [`test`](Self::test) with some false literals spared. Returns whether so
    /// many conflicts were enough to find a set.
    pub(super) fn test_sparing(
        &mut self,
        assignment: &Assignment,
        is_spared: impl Fn(Lit) -> bool,
        conflicts: u64,
    ) -> bool {
        let spared = |&&(lit, _): &&Input| assignment.is_false(lit) && is_spared(lit);
        self.assumptions.truncate(self.full);
        self.assumptions.extend(self.possible.iter().rev().filter(spared).map(|&(_, own)| own));
        self.solver.set_conflict_budget(Some(conflicts));
        self.solver.solve(&self.assumptions) == Outcome::Satisfiable
    }
}
