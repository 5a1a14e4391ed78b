//! The state of the search, and what a propagator may do with it.

use std::cmp::Reverse;

use satlab_cnf::Lit;

use crate::activity::Activities;
use crate::assignment::Reason;
use crate::clauses::{ClauseRef, Clauses, Info};
use crate::phases::Phases;
use crate::watches::{Watch, Watches};
use crate::{Assignment, Cause, Statistics};

/// What propagating or analysing one literal costs, in visits of a watch.
pub(crate) const TICKS_PER_LITERAL: u64 = 8;

/// Propagation cannot go on. The [`Search`] that returned this has kept the details.
#[derive(Debug)]
pub struct Conflict(pub(crate) ());

/// What the last [`Conflict`] was about.
#[derive(Clone, Debug)]
pub(crate) struct ConflictClause {
    pub(crate) lits: Vec<Lit>,
    pub(crate) cause: Cause,
    pub(crate) clause: Option<ClauseRef>,
    /// Set instead when the propagator added a unit clause, which belongs on level 0.
    pub(crate) unit: Option<Lit>,
    /// Set instead when the propagator could not finish its check.
    pub(crate) abandoned: bool,
}

impl ConflictClause {
    pub(crate) fn record(
        &mut self,
        lits: &[Lit],
        cause: Cause,
        clause: Option<ClauseRef>,
    ) -> Conflict {
        self.lits.clear();
        self.lits.extend_from_slice(lits);
        self.cause = cause;
        self.clause = clause;
        Conflict(())
    }
}

impl Default for ConflictClause {
    fn default() -> Self {
        Self { lits: Vec::new(), cause: Cause::Clause, clause: None, unit: None, abandoned: false }
    }
}

/// The inside of a solver, as a [`Propagator`](crate::Propagator) sees it.
#[derive(Clone, Debug, Default)]
pub struct Search {
    pub(crate) assignment: Assignment,
    pub(crate) clauses: Clauses,
    pub(crate) watches: Watches,
    pub(crate) order: Activities,
    pub(crate) phases: Phases,
    /// How much of the trail unit propagation has handled.
    pub(crate) propagated: usize,
    pub(crate) conflict: ConflictClause,
    pub(crate) statistics: Statistics,
    /// Watches visited: a measure of time that is the same on every run.
    pub(crate) ticks: u64,
    /// The watches of one literal whose clauses must be read.
    pub(crate) pending: Vec<Watch>,
    scratch: Vec<Lit>,
}

impl Search {
    /// The current assignment.
    #[inline]
    pub fn assignment(&self) -> &Assignment {
        &self.assignment
    }

    /// Sets an unassigned literal. If a reason is needed, the token goes to
    /// [`Propagator::explain`](crate::Propagator::explain).
    #[inline]
    pub fn imply(&mut self, lit: Lit, token: u32) {
        assert!(self.assignment.is_open(lit.var()));
        self.assignment.assign(lit, Reason::Lazy(token));
    }

    /// Reports a clause that follows from the constraints and is false, without storing it.
    pub fn fail(&mut self, clause: &[Lit], token: u32) -> Conflict {
        debug_assert!(clause.iter().all(|&lit| self.assignment.is_false(lit)));
        self.conflict.record(clause, Cause::Propagator(token), None)
    }

    /// As [`Solver::prefer`](crate::Solver::prefer).
    #[doc(hidden)]
    pub fn prefer(&mut self, lit: Lit) {
        self.phases.prefer(lit);
    }

    /// Ends the search with [`Outcome::Unknown`](crate::Outcome::Unknown), because a
    /// [`check`](crate::Propagator::check) was itself interrupted.
    #[doc(hidden)]
    pub fn abandon(&mut self) -> Conflict {
        self.conflict.abandoned = true;
        Conflict(())
    }

    /// Stores a clause that follows from the constraints, and sets its literal if it is unit.
    /// It may be deleted later, like any learnt clause.
    pub fn learn(&mut self, clause: &[Lit]) -> Result<(), Conflict> {
        let mut lits = clause.to_vec();
        if !self.simplify_clause(&mut lits) {
            return Ok(());
        }
        // The literals that become open first on backtracking are watched.
        let assignment = &self.assignment;
        let rank = |lit: Lit| {
            if assignment.is_false(lit) { assignment.level_of(lit.var()) } else { usize::MAX }
        };
        lits.sort_by_key(|&lit| Reverse(rank(lit)));
        if lits.len() < 2 {
            self.conflict.unit = lits.first().copied();
            return Err(self.conflict.record(&lits, Cause::Clause, None));
        }
        let glue = lits.chunk_by(|&left, &right| rank(left) == rank(right)).count();
        let reason = self.attach(&lits, Info::learnt(glue));
        match self.assignment.value(lits[0]) {
            Some(false) => return Err(self.conflict.record(&lits, Cause::Clause, None)),
            None if self.assignment.is_false(lits[1]) => self.assignment.assign(lits[0], reason),
            _ => {}
        }
        Ok(())
    }

    /// Tries an unassigned literal at a fixpoint: all that unit propagation would set, the literal
    /// included, or none if that ends in a conflict. The assignment is left as it was.
    #[doc(hidden)]
    pub fn probe(&mut self, lit: Lit) -> Option<&[Lit]> {
        assert!(
            self.assignment.is_open(lit.var()) && self.propagated == self.assignment.trail.len()
        );
        let level = self.assignment.level();
        self.assignment.open_level();
        self.assignment.assign(lit, Reason::None);
        let consistent = self.propagate_units().is_ok();
        self.scratch.clear();
        self.assignment.undo_to(level, |lit| self.scratch.push(lit));
        self.propagated = self.assignment.trail.len();
        consistent.then_some(&self.scratch)
    }

    /// What it costs to read all variables and clauses once.
    pub(crate) fn size(&self) -> u64 {
        (self.clauses.word_count()
            + 2 * self.watches.binary_count
            + 2 * self.assignment.var_count()) as u64
    }

    pub(crate) fn grow(&mut self, vars: usize) {
        self.assignment.grow(vars);
        self.watches.grow(vars);
        self.order.grow(vars);
        self.phases.grow(vars);
    }

    /// Drops repeated literals and those false on level 0. Returns whether the clause still
    /// says anything.
    pub(crate) fn simplify_clause(&self, lits: &mut Vec<Lit>) -> bool {
        if lits.iter().any(|&lit| self.assignment.is_fixed(lit)) {
            return false;
        }
        lits.retain(|&lit| !self.assignment.is_fixed(!lit));
        lits.sort_unstable();
        lits.dedup();
        !lits.windows(2).any(|pair| pair[0] == !pair[1])
    }

    /// Stores and watches a clause of two or more literals. Returns it as its first literal's reason.
    #[inline]
    pub(crate) fn attach(&mut self, lits: &[Lit], info: Info) -> Reason {
        if let &[first, second] = lits {
            self.watches.add_binary(first, second);
            return Reason::Binary(second);
        }
        let clause = self.clauses.add(lits, info);
        self.watches.add_long(clause, lits);
        Reason::Long(clause)
    }

    pub(crate) fn for_each_clause(&self, mut on_clause: impl FnMut(&[Lit])) {
        for lit in self.watches.lits() {
            let others = self.watches.binary(lit).iter().rev();
            for &other in others.filter(|&&other| lit < other) {
                on_clause(&[lit, other]);
            }
        }
        let clauses = &self.clauses;
        let given =
            clauses.from(clauses.start()).filter(|&clause| !clauses.info(clause).is_learnt());
        for clause in given {
            on_clause(clauses.lits(clause));
        }
    }
}
