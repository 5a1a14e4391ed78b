//! How other code takes part in the search, or watches it.

use satlab_cnf::Lit;

use crate::{Assignment, Search};

/// Propagation cannot go on. The [`Search`] that returned this has kept the details.
#[derive(Debug)]
pub struct Conflict(pub(crate) ());

/// Takes the terms and the bound of an inequality.
pub type OnInequality<'a> = dyn FnMut(&[(Lit, i64)], i64) + 'a;

/// A constraint that is not given as clauses.
///
/// A [`Conflict`] from the [`Search`] must be passed on at once.
pub trait Propagator {
    /// Runs whenever unit propagation has reached a fixpoint, and again after it implies anything.
    fn propagate(&mut self, _search: &mut Search) -> Result<(), Conflict> {
        Ok(())
    }

    /// Runs on a total assignment, which is a model unless this reports a conflict.
    fn check(&mut self, _search: &mut Search) -> Result<(), Conflict> {
        Ok(())
    }

    /// The trail is about to be cut to its first `keep` literals.
    fn undo(&mut self, _assignment: &Assignment, _keep: usize) {}

    /// Appends the rest of a clause that implies `lit`: literals that were false before it was
    /// set by [`Search::imply`] with this token.
    fn explain(&self, _assignment: &Assignment, _lit: Lit, _token: u32, _reason: &mut Vec<Lit>) {
        unreachable!("a propagator that implies literals must explain them")
    }

    /// Shows the linear constraints among the propagator's, for local search and counting: the
    /// positive weights of literals of distinct variables, and the bound that the true ones reach.
    fn for_each_inequality(&self, _on_inequality: &mut OnInequality<'_>) {}

    /// Chooses an unassigned literal as the next decision, or leaves that to the solver.
    fn decide(&mut self, _search: &mut Search) -> Option<Lit> {
        None
    }
}

impl Propagator for () {}

/// What implied a literal or found a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// A clause, given or learnt.
    Clause,
    /// The [`Propagator`], with the token that it gave.
    Propagator(u32),
}

/// Hears what the solver does.
///
/// Without a propagator, the clauses that are [`learnt`](Self::learnt), [`derived`](Self::derived)
/// and [`deleted`](Self::deleted) form a DRAT proof.
pub trait Observer {
    /// Whether to call [`implied`](Self::implied), which slows the search.
    fn follows_implications(&self) -> bool {
        false
    }

    /// A decision or an assumption opens this level.
    fn decided(&mut self, _lit: Lit, _level: usize) {}

    /// A literal follows because all of `reason`, the rest of its clause, is false.
    fn implied(&mut self, _lit: Lit, _level: usize, _reason: &[Lit], _cause: Cause) {}

    /// All literals of this clause are false.
    fn conflict(&mut self, _clause: &[Lit], _cause: Cause) {}

    /// Conflict analysis gave this clause. Its first literal negates the first UIP.
    fn learnt(&mut self, _clause: &[Lit]) {}

    /// Simplification gave this clause. It is empty if the clauses have no model.
    fn derived(&mut self, _clause: &[Lit]) {}

    /// The solver no longer holds this clause.
    fn deleted(&mut self, _clause: &[Lit]) {}

    /// All levels above this one are undone, for whatever reason.
    fn backjumped(&mut self, _level: usize) {}

    /// The search restarts.
    fn restarted(&mut self) {}

    /// The assignment is a model.
    fn satisfied(&mut self, _assignment: &Assignment) {}
}

impl Observer for () {}

impl<O: Observer + ?Sized> Observer for &mut O {
    fn follows_implications(&self) -> bool {
        (**self).follows_implications()
    }

    fn decided(&mut self, lit: Lit, level: usize) {
        (**self).decided(lit, level);
    }

    fn implied(&mut self, lit: Lit, level: usize, reason: &[Lit], cause: Cause) {
        (**self).implied(lit, level, reason, cause);
    }

    fn conflict(&mut self, clause: &[Lit], cause: Cause) {
        (**self).conflict(clause, cause);
    }

    fn learnt(&mut self, clause: &[Lit]) {
        (**self).learnt(clause);
    }

    fn derived(&mut self, clause: &[Lit]) {
        (**self).derived(clause);
    }

    fn deleted(&mut self, clause: &[Lit]) {
        (**self).deleted(clause);
    }

    fn backjumped(&mut self, level: usize) {
        (**self).backjumped(level);
    }

    fn restarted(&mut self) {
        (**self).restarted();
    }

    fn satisfied(&mut self, assignment: &Assignment) {
        (**self).satisfied(assignment);
    }
}
