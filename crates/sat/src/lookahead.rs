//! A lookahead search beside the conflict-driven one.
//!
//! On small formulas without structure, learnt clauses help little, and a search tree made small
//! by careful branching is much faster. The finished part of that tree predicts the size of the
//! whole, so the lookahead only gets real time when it is about to win.

mod branching;
mod formula;
mod tree;

use satlab_interrupt::Interrupt;

use self::formula::Formula;
use self::tree::Tree;
pub(crate) use self::tree::Verdict;
use crate::{Observer, Search};

/// Beyond these sizes a single node of the tree takes too long.
const MOST_VARS: usize = 2000;
const MOST_CLAUSES: usize = 30_000;
/// With more than one binary clause in so many, a formula has structure that learning exploits.
const BINARY_RATIO: usize = 10;
/// The ticks of conflict-driven search before the first turn. The gaps then grow.
const FIRST_TURN: u64 = 1_000_000;
/// The lookahead always gets one tick for so many of the other search.
const RATIO: u64 = 12;
/// It goes on while its predicted total is below so many times the other search's ticks.
const MOST_PREDICTED_RATIO: f64 = 25.0;
/// Less glue per literal than this is another sign of structure.
const STRUCTURED_GLUE: f64 = 0.45;

#[derive(Clone, Debug, Default)]
pub(crate) struct Lookahead {
    /// It searches the clauses as they were at its first turn, which later ones only strengthen.
    tree: Option<Box<Tree>>,
    /// The ticks of the other search at the last turn; `u64::MAX` once the lookahead is disabled.
    pub(crate) last_turn: u64,
    /// Two earlier states of the tree, from which its recent pace is measured.
    older: Milestone,
    newer: Milestone,
}

/// How far the tree had come at some time.
#[derive(Clone, Copy, Debug, Default)]
struct Milestone {
    ticks: u64,
    progress: f64,
}

impl Lookahead {
    pub(crate) fn is_due(&self, ticks: u64, glue_per_literal: f64) -> bool {
        glue_per_literal >= STRUCTURED_GLUE
            && ticks >= self.last_turn.saturating_add(self.last_turn / 2).max(FIRST_TURN)
    }

    /// The ticks of the whole tree, if it goes on at its recent pace. The pace since the start would
    /// flatter a lopsided tree, whose first branches end at once.
    fn predict(&mut self, tree: &Tree) -> f64 {
        let ticks = tree.ticks();
        let progress = tree.progress();
        if ticks > 2 * self.newer.ticks {
            self.older = self.newer;
            self.newer = Milestone { ticks, progress };
        }
        let recent_ticks = (ticks - self.older.ticks) as f64;
        let recent_progress = progress - self.older.progress;
        ticks as f64 + (1.0 - progress) * recent_ticks / recent_progress
    }

    /// Searches for a while, on level 0. A model of the clauses is left in the phases.
    pub(crate) fn take_turn(
        &mut self,
        search: &mut Search,
        observer: &mut impl Observer,
        interrupt: &Interrupt,
    ) -> Option<Verdict> {
        debug_assert_eq!(search.assignment.level(), 0);
        // It stays disabled unless the turn ends with work left.
        self.last_turn = u64::MAX;
        let mut tree = self.tree.take().or_else(|| build_tree(search))?;
        let ticks = search.ticks;
        while (tree.ticks() < ticks / RATIO
            || self.predict(&tree) <= MOST_PREDICTED_RATIO * ticks as f64)
            && !interrupt.is_raised()
        {
            if let Some(verdict) = tree.step(observer) {
                if verdict == Verdict::Satisfied {
                    search.phases.hint = tree.values();
                }
                return Some(verdict);
            }
        }
        self.tree = Some(tree);
        self.last_turn = ticks;
        None
    }
}

fn build_tree(search: &Search) -> Option<Box<Tree>> {
    let assignment = &search.assignment;
    if assignment.var_count() > MOST_VARS {
        return None;
    }
    let mut formula = Formula::new(assignment.var_count());
    let mut lits = Vec::new();
    search.for_each_clause(|clause| {
        clause.clone_into(&mut lits);
        if formula.len() <= MOST_CLAUSES && search.simplify_clause(&mut lits) {
            formula.add(&lits);
        }
    });
    let binary = formula.clauses.clauses().filter(|clause| clause.len() == 2).count();
    (formula.len() <= MOST_CLAUSES && binary * BINARY_RATIO <= formula.len())
        .then(|| Box::new(Tree::new(formula)))
}
