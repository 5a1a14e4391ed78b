//! Local search beside the conflict-driven one.
//!
//! Flipping variables finds models of loose problems with many counting constraints, where
//! learning gets lost in pigeonhole arguments. Constraints that stay violated gain weight until a
//! flip pays (Morris's breakout method). On random formulas, a flip is instead drawn by how few
//! clauses it breaks (probSAT, by Balint and Schöning). A result is only a hint for the decisions,
//! so the propagator still has the last word.

use fastrand::Rng;
use satlab_cnf::{Lit, Var};
use satlab_interrupt::Interrupt;

use crate::{Assignment, Propagator, Search};

/// The ticks of conflict-driven search before the first turn. The gaps then grow.
const FIRST_TURN: u64 = 500_000;
/// The other search must have spent this many ticks for each word of the clauses to be copied.
const SETUP_TICKS: u64 = 100;
/// Occurrences that the first turn may visit, for each tick of the other search so far. The share then
/// falls, since a walk that succeeds mostly does so early. On a random formula it stays the same.
const EFFORT: f64 = 0.15;
const RANDOM_EFFORT: f64 = 2.0;
/// How many literals of a violated constraint are weighed.
const SAMPLE: usize = 24;
/// For up to so many steps a flipped variable stays as it is.
const TABU: u64 = 6;
/// By a clause's length: how many times less likely each broken clause makes a drawn flip.
const BREAK_ODDS: [f32; 8] = [2.0, 2.0, 2.0, 2.5, 2.9, 3.7, 5.1, 5.4];

#[derive(Clone, Debug, Default)]
pub(crate) struct WalkSchedule {
    /// The ticks of the other search at the last turn; `u64::MAX` once local search is disabled.
    pub(crate) last_turn: u64,
    turns: u32,
}

impl WalkSchedule {
    pub(crate) fn is_due(&self, ticks: u64, clause_words: usize) -> bool {
        ticks
            >= self.last_turn.saturating_mul(2).max(FIRST_TURN + SETUP_TICKS * clause_words as u64)
    }

    /// Listing goes through every branch, so a model found early saves nothing.
    pub(crate) fn disable(&mut self) {
        self.last_turn = u64::MAX;
    }

    /// Gives the local search a turn on the unassigned variables, starting from their saved phases.
    pub(crate) fn take_turn(
        &mut self,
        search: &mut Search,
        propagator: &impl Propagator,
        interrupt: &Interrupt,
    ) {
        self.last_turn = search.ticks;
        let assignment = &search.assignment;
        let saved = &search.phases.saved;
        let start = |var: Var| assignment.value(var.positive()).unwrap_or(saved[var.index()]);
        let mut walk = Walk::new((0..assignment.var_count()).map(Var::new).map(start).collect());
        search
            .for_each_clause(|clause| walk.add(clause.iter().map(|&lit| (lit, 1)), 1, assignment));
        // Any structure gives binary clauses, at the latest through learning.
        let mut is_random = 100 * search.watches.binary_count < assignment.var_count();
        propagator.for_each_inequality(&mut |terms, bound| {
            is_random = false;
            walk.add(terms.iter().copied(), bound, assignment);
        });
        self.turns += 1;
        let ticks = search.ticks;
        let share = if is_random { RANDOM_EFFORT } else { EFFORT / f64::from(self.turns).sqrt() };
        let visits = (share * ticks as f64) as u64;
        if walk.run(&mut Rng::with_seed(ticks), visits, is_random, interrupt) {
            search.phases.hint = walk.values;
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Constraint {
    /// The bound less the weight of the true literals. The constraint is violated if it is positive.
    deficit: i64,
    /// What each unit of deficit costs, and by how much that grows.
    penalty: f32,
    increment: f32,
}

#[derive(Debug)]
struct Walk {
    /// By variable, as are the steps at which they may flip again.
    values: Vec<bool>,
    free_at: Vec<u64>,
    constraints: Vec<Constraint>,
    /// The literals of all constraints, and where each one's start.
    lits: Vec<Lit>,
    starts: Vec<usize>,
    /// By literal: each constraint that has it, and its weight there.
    occurrences: Vec<Vec<(u32, i64)>>,
    /// All violated constraints, and some that no longer are. By constraint, whether it is here.
    violated: Vec<u32>,
    is_listed: Vec<bool>,
    visits: u64,
}

impl Walk {
    fn new(values: Vec<bool>) -> Self {
        Self {
            free_at: vec![0; values.len()],
            occurrences: vec![Vec::new(); 2 * values.len()],
            values,
            constraints: Vec::new(),
            lits: Vec::new(),
            starts: vec![0],
            violated: Vec::new(),
            is_listed: Vec::new(),
            visits: 0,
        }
    }

    fn holds(&self, lit: Lit) -> bool {
        self.values[lit.var().index()] == lit.is_positive()
    }

    fn add(
        &mut self,
        terms: impl Iterator<Item = (Lit, i64)> + Clone,
        bound: i64,
        fixed: &Assignment,
    ) {
        let given: i64 =
            terms.clone().filter(|&(lit, _)| fixed.is_true(lit)).map(|(_, weight)| weight).sum();
        if given >= bound {
            return;
        }
        let index = self.constraints.len();
        let mut deficit = bound - given;
        let mut total = 0;
        for (lit, weight) in terms.filter(|(lit, _)| fixed.is_open(lit.var())) {
            self.lits.push(lit);
            self.occurrences[lit.index()].push((index as u32, weight));
            if self.holds(lit) {
                deficit -= weight;
            }
            total += weight;
        }
        self.starts.push(self.lits.len());
        // Lacking one average literal costs the same in every constraint at first.
        let penalty = (self.lits.len() - self.starts[index]) as f32 / total as f32;
        self.constraints.push(Constraint { deficit, penalty, increment: penalty });
        self.is_listed.push(deficit > 0);
        if deficit > 0 {
            self.violated.push(index as u32);
        }
    }

    /// Whether all constraints were satisfied within this many visits.
    fn run(&mut self, rng: &mut Rng, visits: u64, is_random: bool, interrupt: &Interrupt) -> bool {
        let mut step = 0;
        while !self.violated.is_empty() && self.visits < visits && !interrupt.is_raised() {
            // `Rng::usize` would give other numbers on a 32-bit machine.
            let at = rng.u64(..self.violated.len() as u64) as usize;
            let index = self.violated[at] as usize;
            if self.constraints[index].deficit <= 0 {
                self.is_listed[index] = false;
                self.violated.swap_remove(at);
                continue;
            }
            if is_random && let Some(lit) = self.drawn_flip(index, rng) {
                self.flip(lit);
                continue;
            }
            step += 1;
            match self.best_flip(index, step, rng) {
                Some((gain, lit)) if gain >= 0.0 => {
                    self.flip(lit);
                    self.free_at[lit.var().index()] = step + rng.u64(1..=TABU);
                }
                _ => self.constraints[index].penalty += self.constraints[index].increment,
            }
        }
        self.violated.is_empty()
    }

    /// The false literal of a constraint that gains most by becoming true.
    fn best_flip(&mut self, index: usize, step: u64, rng: &mut Rng) -> Option<(f32, Lit)> {
        let lits = &self.lits[self.starts[index]..self.starts[index + 1]];
        let (before, after) = lits.split_at(rng.u64(..=lits.len() as u64) as usize);
        let mut visits = 8;
        let is_candidate =
            |lit: &&Lit| !self.holds(**lit) && self.free_at[lit.var().index()] <= step;
        let candidates = after.iter().chain(before).filter(is_candidate).take(SAMPLE).map(|&lit| {
            let change = |lit: Lit, sign: i64| {
                let changes = self.occurrences[lit.index()].iter().map(|&(index, weight)| {
                    let Constraint { deficit, penalty, .. } = self.constraints[index as usize];
                    penalty * (deficit.max(0) - (deficit - sign * weight).max(0)) as f32
                });
                changes.sum::<f32>()
            };
            visits += self.occurrences[lit.index()].len() + self.occurrences[(!lit).index()].len();
            (change(lit, 1) + change(!lit, -1), lit)
        });
        let best = candidates.max_by(|left, right| left.0.total_cmp(&right.0));
        self.visits += (visits + lits.len()) as u64;
        best
    }

    /// A literal of a violated clause, the less likely the more clauses rest on its negation alone.
    fn drawn_flip(&mut self, index: usize, rng: &mut Rng) -> Option<Lit> {
        let lits = &self.lits[self.starts[index]..self.starts[index + 1]];
        let odds = BREAK_ODDS[lits.len().min(BREAK_ODDS.len() - 1)];
        let mut drawn = None;
        let mut total = 0.0;
        for &lit in lits {
            let others = &self.occurrences[(!lit).index()];
            let is_tight = |other: &&(u32, i64)| self.constraints[other.0 as usize].deficit == 0;
            let breaks = others.iter().filter(is_tight).count();
            let chance = (0..breaks).fold(1.0, |chance, _| chance / odds);
            self.visits += 1 + others.len() as u64;
            total += chance;
            if rng.f32() * total < chance {
                drawn = Some(lit);
            }
        }
        drawn
    }

    fn flip(&mut self, lit: Lit) {
        self.values[lit.var().index()] = lit.is_positive();
        for &(index, weight) in &self.occurrences[lit.index()] {
            self.constraints[index as usize].deficit -= weight;
        }
        for &(index, weight) in &self.occurrences[(!lit).index()] {
            let constraint = &mut self.constraints[index as usize];
            constraint.deficit += weight;
            if constraint.deficit > 0 && !self.is_listed[index as usize] {
                self.is_listed[index as usize] = true;
                self.violated.push(index);
            }
        }
    }
}
