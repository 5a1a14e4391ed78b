//! What a conflict teaches: a clause, and hints for the decisions, restarts and deletions to come.

use crate::assignment::Reason;
use crate::clauses::Info;
use crate::mode::Mode;
use crate::search::TICKS_PER_LITERAL;
use crate::{Observer, Propagator, Solver};

/// Learnt clauses of at most this glue are worth the other threads' time.
const SHARED_GLUE: usize = 4;
/// How many more conflicts one counts as for a guess, in the mode that favours them.
const GUESS_BONUS: f64 = 3.0;

impl<P: Propagator, O: Observer> Solver<P, O> {
    /// Handles the search's conflict, which has a literal on this level, the current one.
    pub(crate) fn learn_and_backjump(&mut self, level: usize) {
        let mode = self.mode();
        let Self { search, analysis, propagator, .. } = self;
        analysis.first_uip(search, propagator);
        search.ticks += TICKS_PER_LITERAL * analysis.marked.len() as u64;
        let resolved = analysis.marked.len();
        if self.options.minimization {
            analysis.minimize(search, propagator);
            if self.options.binary_resolution {
                analysis.resolve_with_binaries(search);
            }
        }
        self.bump_variables(resolved);
        let Self { search, analysis, .. } = self;
        let target = analysis.finish(&search.assignment);
        self.reductions.reward(search, analysis);
        search.phases.hint.clear();
        search.phases.vote(&analysis.learnt);
        let glue = analysis.levels.count(&search.assignment, &analysis.learnt);
        let vars = search.assignment.var_count();
        self.restarts.on_conflict(glue, analysis.learnt.len(), vars, search.ticks);
        self.observer.learnt(&analysis.learnt);
        if glue <= SHARED_GLUE
            && let Some(outbox) = &mut self.outbox
        {
            outbox.push(analysis.learnt.clone());
        }
        if mode == Mode::Stable {
            search
                .phases
                .offer_target(&search.assignment.trail[..search.assignment.end_of(level - 1)]);
        }
        self.backjump(target);

        let Self { search, analysis, .. } = self;
        let reason = match analysis.learnt.as_slice() {
            [_] => Reason::None,
            lits => search.attach(lits, Info::learnt(glue)),
        };
        search.assignment.assign(analysis.learnt[0], reason);
    }

    /// Favours the variables of the conflict. The first `resolved` marks are from before minimisation.
    fn bump_variables(&mut self, resolved: usize) {
        let mode = self.mode();
        let Self { search, analysis, .. } = self;
        if mode == Mode::Sparse {
            analysis.unmark();
            analysis.marked.extend(analysis.learnt.iter().map(|lit| lit.var()));
        } else {
            analysis.unmark_from(resolved);
            if self.options.reason_side && mode != Mode::Voting {
                analysis.mark_reason_side(search);
            }
        }
        if mode == Mode::Guessing {
            let guesses = &search.phases.guesses;
            for &var in analysis.marked.iter().filter(|var| guesses[var.index()].is_some()) {
                search.order.bump(var, GUESS_BONUS);
            }
        }
        for &var in &analysis.marked {
            search.order.bump(var, 1.0);
        }
        search.order.decay(mode.decay());
    }
}
