//! Deletion of learnt clauses, by their last use and their glue (Audemard and Simon).

use std::cmp::Reverse;

use crate::analyze::Analysis;
use crate::assignment::Reason;
use crate::clauses::{ClauseRef, Info};
use crate::{Observer, Search};

/// Clauses of at most this glue are kept for good.
const CORE_GLUE: u8 = 2;
/// Clauses of at most this glue are kept as long as they are used between reductions.
const USEFUL_GLUE: u8 = 6;
/// The glue of a longer clause is not counted again, since it seldom falls low enough to matter.
const LONGEST_RECOUNTED: usize = 20;
/// The percentage of the unprotected clauses that a reduction deletes.
const DELETED: usize = 70;
/// Conflicts between reductions, times the square root of their number.
const INTERVAL: f64 = 300.0;
const LISTING_INTERVAL: f64 = 20.0;
/// Learnt clauses slow a large problem less, so an interval has a conflict for each variable, up to this.
const MOST_FOR_SIZE: usize = 5000;

#[derive(Clone, Debug)]
pub(crate) struct Reductions {
    count: u64,
    /// Conflicts until the next reduction.
    countdown: u64,
    interval: f64,
}

impl Default for Reductions {
    fn default() -> Self {
        Self { count: 0, countdown: INTERVAL as u64, interval: INTERVAL }
    }
}

impl Reductions {
    #[inline]
    pub(crate) fn is_due(&self) -> bool {
        self.countdown == 0
    }

    /// While models are listed, most time goes into propagation, which every kept clause slows.
    pub(crate) fn on_model(&mut self) {
        self.interval = LISTING_INTERVAL;
    }

    /// Rewards the learnt clauses that took part in the conflict just analysed.
    pub(crate) fn reward(&mut self, search: &mut Search, analysis: &mut Analysis) {
        let clauses = &mut search.clauses;
        for &clause in &analysis.antecedents {
            let mut info = clauses.info(clause);
            if info.is_learnt() {
                if info.glue > CORE_GLUE && clauses.len(clause) <= LONGEST_RECOUNTED {
                    let glue = analysis.levels.count(&search.assignment, clauses.lits(clause));
                    info.glue = glue.min(info.glue.into()) as u8;
                }
                clauses.set_info(clause, Info { used: 2, ..info });
            }
        }
        self.countdown = self.countdown.saturating_sub(1);
    }

    /// Deletes most of the clauses that nothing protects, first those unused for the longest time.
    pub(crate) fn reduce(&mut self, search: &mut Search, observer: &mut impl Observer) {
        self.count += 1;
        let least = search.assignment.var_count().min(MOST_FOR_SIZE) as u64;
        self.countdown = least.max((self.interval * (self.count as f64).sqrt()) as u64);
        let start = search.clauses.learnt_start();
        let mut candidates: Vec<ClauseRef> = search.clauses.learnt().collect();
        candidates.retain(|&clause| {
            let info = search.clauses.info(clause);
            search.clauses.set_info(clause, Info { used: info.used.saturating_sub(1), ..info });
            let protected = info.glue <= CORE_GLUE || info.glue <= USEFUL_GLUE && info.used > 0;
            !protected && !search.is_reason(clause)
        });
        let clauses = &mut search.clauses;
        candidates.sort_by_cached_key(|&clause| {
            let info = clauses.info(clause);
            (info.used, Reverse(info.glue), Reverse(clauses.len(clause)))
        });
        for &clause in &candidates[..candidates.len() * DELETED / 100] {
            observer.deleted(clauses.lits(clause));
            clauses.delete(clause);
        }
        search.move_learnt_last();
        search.collect_garbage(start);
    }
}

impl Search {
    /// Puts the learnt clauses behind all given ones, which the next reductions then leave alone.
    fn move_learnt_last(&mut self) {
        let clauses = &self.clauses;
        if clauses.from(clauses.learnt_start()).count() == clauses.learnt_count {
            return;
        }
        for clause in clauses.learnt().collect::<Vec<_>>() {
            let is_reason = self.is_reason(clause);
            let new = self.clauses.move_last(clause);
            if is_reason {
                let implied = self.clauses.lits(new)[0].var();
                self.assignment.records[implied.index()].reason = Reason::Long(new);
            }
        }
    }

    fn is_reason(&self, clause: ClauseRef) -> bool {
        let first = self.clauses.lits(clause)[0];
        self.assignment.is_true(first)
            && self.assignment.reason_of(first.var()) == Reason::Long(clause)
    }

    /// Frees the deleted clauses, none of which lies before `start`, and watches the others anew.
    pub(crate) fn collect_garbage(&mut self, start: ClauseRef) {
        let Self { clauses, watches, assignment, .. } = self;
        debug_assert!(
            assignment.trail.iter().all(|lit| match assignment.reason_of(lit.var()) {
                Reason::Long(clause) => !clauses.info(clause).deleted,
                _ => true,
            }),
            "no reason is deleted"
        );
        let mut is_done = vec![0u64; watches.lits().len().div_ceil(64)];
        for lit in clauses.watched_from(start) {
            let word = &mut is_done[lit.index() / 64];
            let bit = 1 << (lit.index() % 64);
            if *word & bit == 0 {
                *word |= bit;
                watches.retain_long(lit, |clause| clause < start);
            }
        }
        clauses.compact(start, |old, new, lits| {
            watches.add_long(new, lits);
            let reason = &mut assignment.records[lits[0].var().index()].reason;
            if *reason == Reason::Long(old) {
                *reason = Reason::Long(new);
            }
        });
    }
}
