//! The main loop of conflict-driven clause learning.

use satlab_cnf::Lit;

use crate::assignment::Reason;
use crate::lookahead::Verdict;
use crate::mode::Mode;
use crate::{Cause, Conflict, Observer, Outcome, Propagator, Solver};

/// Why the main loop ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Model,
    /// There is no model at all.
    Refuted,
    /// The path's literal with this index is false, given those before it.
    Blocked(usize),
    /// The interrupt was raised, or the budget is spent.
    Paused,
}

impl<P: Propagator, O: Observer> Solver<P, O> {
    /// Looks for a model in which all assumptions hold. They bind this call only.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Outcome {
        self.set_path(assumptions);
        self.core.clear();
        match self.search() {
            Stop::Model => {
                self.restarts.on_model();
                Outcome::Satisfiable
            }
            Stop::Paused => Outcome::Unknown,
            Stop::Refuted => Outcome::Unsatisfiable,
            Stop::Blocked(index) => {
                self.core = self.analysis.decisions_against(
                    vec![self.path[index]],
                    &self.search,
                    &self.propagator,
                );
                self.core.push(self.path[index]);
                Outcome::Unsatisfiable
            }
        }
    }

    /// Searches for a model that has all literals of `self.path`, the first decisions.
    pub(crate) fn search(&mut self) -> Stop {
        self.eliminated.reopen(&mut self.search.assignment);
        while !self.refuted {
            if self.propagate_all().is_err() {
                self.resolve_conflict();
                continue;
            }
            if self.search.statistics.conflicts >= self.conflict_limit || self.interrupt.is_raised()
            {
                return Stop::Paused;
            }
            let level = self.search.assignment.level();
            if let Some(&lit) = self.path.get(level) {
                if self.search.assignment.is_false(lit) {
                    return Stop::Blocked(level);
                }
                self.decide(lit);
            } else if self.search.assignment.trail.len() + self.eliminated.count == self.var_count()
            {
                if self.propagator.check(&mut self.search).is_ok() {
                    self.eliminated.complete(&mut self.search.assignment);
                    self.observer.satisfied(&self.search.assignment);
                    return Stop::Model;
                }
                if std::mem::take(&mut self.search.conflict.abandoned) {
                    return Stop::Paused;
                }
                self.resolve_conflict();
            } else if self.options.restarts && self.restarts.is_due() {
                self.restart();
            } else if self.options.deletion && self.reductions.is_due() {
                self.reductions.reduce(&mut self.search, &mut self.observer);
            } else if self.search.statistics.choices >= self.choice_limit
                || self.search.ticks >= self.work_limit
            {
                return Stop::Paused;
            } else {
                let lit = self.choose();
                self.search.statistics.choices += 1;
                self.decide(lit);
            }
        }
        Stop::Refuted
    }

    /// Runs unit propagation and the propagator in turn, until neither finds more.
    #[inline]
    pub(crate) fn propagate_all(&mut self) -> Result<(), Conflict> {
        loop {
            let result = self.search.propagate_units();
            self.report_implications();
            result?;
            let result = self.propagator.propagate(&mut self.search);
            self.report_implications();
            result?;
            if self.search.propagated == self.search.assignment.trail.len() {
                return Ok(());
            }
        }
    }

    #[inline]
    pub(crate) fn report_implications(&mut self) {
        if !self.observer.follows_implications() {
            return;
        }
        let assignment = &self.search.assignment;
        for &lit in &assignment.trail[self.reported..] {
            let level = assignment.level_of(lit.var());
            let cause = match assignment.reason_of(lit.var()) {
                Reason::None if level > 0 => continue,
                Reason::Lazy(token) => Cause::Propagator(token),
                _ => Cause::Clause,
            };
            let reason = self.search.reason(lit, &self.propagator, &mut self.analysis.buffer);
            self.observer.implied(lit, level, reason, cause);
        }
        self.reported = assignment.trail.len();
    }

    #[inline]
    fn choose(&mut self) -> Lit {
        let wanted = self.propagator.decide(&mut self.search);
        if let Some(lit) = wanted.or_else(|| self.observer.prescribe(&self.search.assignment)) {
            assert!(self.search.assignment.is_open(lit.var()), "a decision must be unassigned");
            return lit;
        }
        let var = self.search.order.best(&self.search.assignment);
        let mode = if self.options.phase_saving { self.mode() } else { Mode::Sparse };
        let implied = |lit: Lit| self.search.watches.binary(!lit).len();
        self.search.phases.choose(var, mode, || {
            self.options.strong_signs && implied(var.positive()) > implied(var.negative())
        })
    }

    /// The textbook's solver has one mode.
    #[inline]
    pub(crate) fn mode(&self) -> Mode {
        if self.options.modes { self.restarts.mode } else { Mode::Focused }
    }

    /// Opens a level. It stays empty if the literal is true already, so that the path's literal
    /// with index `i` always belongs to level `i + 1`.
    #[inline]
    pub(crate) fn decide(&mut self, lit: Lit) {
        let assignment = &mut self.search.assignment;
        debug_assert_eq!(self.search.propagated, assignment.trail.len(), "a fixpoint");
        assignment.open_level();
        if !assignment.is_true(lit) {
            assignment.assign(lit, Reason::None);
        }
        self.observer.decided(lit, assignment.level());
    }

    /// Undoes all levels above `level`.
    #[inline]
    pub(crate) fn backjump(&mut self, level: usize) {
        let search = &mut self.search;
        self.eliminated.reopen(&mut search.assignment);
        if level >= search.assignment.level() {
            return;
        }
        let keep = search.assignment.end_of(level);
        self.propagator.undo(&search.assignment, keep);
        search.assignment.undo_to(level, |lit| {
            search.phases.save(lit);
            search.order.requeue(lit.var());
        });
        search.propagated = keep;
        self.reported = self.reported.min(keep);
        self.observer.backjumped(level);
    }

    pub(crate) fn resolve_conflict(&mut self) {
        if let Some(unit) = self.search.conflict.unit.take() {
            self.backjump(0);
            self.search.assignment.assign(unit, Reason::None);
            return;
        }
        let conflict = &self.search.conflict;
        let assignment = &self.search.assignment;
        self.observer.conflict(&conflict.lits, conflict.cause);
        self.search.statistics.conflicts += 1;
        // A propagator may notice a conflict only some levels later.
        let level =
            conflict.lits.iter().map(|lit| assignment.level_of(lit.var())).max().unwrap_or(0);
        self.backjump(level);
        if level == 0 {
            self.refute();
        } else {
            self.learn_and_backjump(level);
        }
    }

    pub(crate) fn refute(&mut self) {
        self.refuted = true;
        self.observer.derived(&[]);
    }

    fn restart(&mut self) {
        self.search.statistics.restarts += 1;
        self.observer.restarted();
        let switched = self.restarts.restart();
        if self.options.shortcuts && self.inprocessing.is_due(&self.search) {
            self.preprocess();
            // The propagator has yet to see the new units.
            if !self.propagate() {
                return;
            }
        }
        if self.options.lookahead
            && self.path.is_empty()
            && self.lookahead.is_due(self.search.ticks, self.restarts.glue_per_literal())
        {
            self.backjump(0);
            self.look_ahead();
        }
        // Flips do not get through a circuit, which is what many eliminated variables point to.
        if self.options.local_search
            && 3 * self.eliminated.count <= self.var_count()
            && self.walks.is_due(self.search.ticks, self.search.clauses.word_count())
            && self.search.assignment.level() >= self.path.len()
        {
            self.backjump(self.path.len());
            self.walks.take_turn(&mut self.search, &self.propagator, &self.interrupt);
        }
        self.backjump(self.path.len());
        if switched && self.restarts.mode == Mode::Stable {
            self.search.phases.rephase();
        }
    }

    pub(crate) fn look_ahead(&mut self) {
        let verdict =
            self.lookahead.take_turn(&mut self.search, &mut self.observer, &self.interrupt);
        if verdict == Some(Verdict::Refuted) {
            self.refute();
        }
    }
}
