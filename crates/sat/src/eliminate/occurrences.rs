//! The given clauses with a list of them for each literal, in place of watches.

use satlab_cnf::{Lit, Var};
use satlab_interrupt::Interrupt;

use crate::assignment::Reason;
use crate::eliminated::Eliminated;
use crate::{Assignment, Observer, Search};

/// A variable with more binary clauses than this stays.
const MOST_BINARIES: usize = 100;

pub(super) type ClauseId = u32;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    start: u32,
    /// 0 once the clause is removed.
    len: u32,
}

/// Clauses side by side.
#[derive(Default)]
pub(super) struct Store {
    pub(super) lits: Vec<Lit>,
    pub(super) entries: Vec<Entry>,
}

impl Store {
    #[inline]
    pub(super) fn lits(&self, clause: ClauseId) -> &[Lit] {
        let Entry { start, len } = self.entries[clause as usize];
        &self.lits[start as usize..][..len as usize]
    }

    /// Makes a clause of the literals from `start` on.
    pub(super) fn close(&mut self, start: usize) -> ClauseId {
        let len = (self.lits.len() - start) as u32;
        let start = u32::try_from(start).expect("clauses fit in 16 GiB");
        self.entries.push(Entry { start, len });
        self.entries.len() as ClauseId - 1
    }

    pub(super) fn push(&mut self, lits: impl IntoIterator<Item = Lit>) {
        let start = self.lits.len();
        self.lits.extend(lits);
        self.close(start);
    }

    pub(super) fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        let all = (0..self.entries.len()).map(|clause| self.lits(clause as ClauseId));
        all.filter(|lits| !lits.is_empty())
    }
}

/// After [`propagate`](Self::propagate), no clause has an assigned literal.
pub(super) struct Occurrences<'a, O> {
    pub(super) assignment: &'a mut Assignment,
    pub(super) eliminated: &'a mut Eliminated,
    pub(super) observer: &'a mut O,
    interrupt: &'a Interrupt,
    pub(super) store: Store,
    /// By variable.
    staying: Vec<bool>,
    /// By literal. A list may still have removed clauses, which its count leaves out.
    pub(super) lists: Vec<Vec<ClauseId>>,
    counts: Vec<u32>,
    marks: Vec<bool>,
    /// The variables whose clauses have changed, and by variable whether it is among them.
    touched: Vec<Var>,
    is_touched: Vec<bool>,
    propagated: usize,
    pub(super) refuted: bool,
    pub(super) ticks: u64,
}

impl<'a, O: Observer> Occurrences<'a, O> {
    /// Moves the binary and the given clauses out of the search, which is on level 0. Binary ones
    /// between variables that stay are left: they can be millions, and take far more room here.
    pub(super) fn take_from(
        search: &'a mut Search,
        eliminated: &'a mut Eliminated,
        observer: &'a mut O,
        interrupt: &'a Interrupt,
    ) -> Self {
        let Search { assignment, clauses, watches, .. } = search;
        let vars = assignment.var_count();
        let binaries =
            |var: Var| watches.binary(var.positive()).len() + watches.binary(var.negative()).len();
        let stays = |var: Var| !eliminated.is_free(var) || binaries(var) > MOST_BINARIES;
        let staying: Vec<bool> = (0..vars).map(Var::new).map(stays).collect();
        let mut store = Store::default();
        watches.retain_binary(|lit, other| {
            let is_left = staying[lit.var().index()] && staying[other.var().index()];
            if !is_left && lit < other {
                store.push([lit, other]);
            }
            is_left
        });
        watches.clear_long();
        let given =
            clauses.from(clauses.start()).filter(|&clause| !clauses.info(clause).is_learnt());
        for clause in given.collect::<Vec<_>>() {
            store.push(clauses.lits(clause).iter().copied());
            clauses.delete(clause);
        }
        let mut counts = vec![0; 2 * vars];
        for lit in &store.lits {
            counts[lit.index()] += 1;
        }
        let mut lists: Vec<_> =
            counts.iter().map(|&count| Vec::with_capacity(count as usize)).collect();
        for clause in 0..store.entries.len() as ClauseId {
            for lit in store.lits(clause) {
                lists[lit.index()].push(clause);
            }
        }
        let mut formula = Self {
            assignment,
            eliminated,
            observer,
            interrupt,
            staying,
            ticks: 4 * store.lits.len() as u64,
            store,
            lists,
            counts,
            marks: vec![false; 2 * vars],
            touched: Vec::new(),
            is_touched: vec![false; vars],
            propagated: 0,
            refuted: false,
        };
        formula.propagate();
        formula
    }

    pub(super) fn may_go_on(&self, limit: u64) -> bool {
        !self.refuted && self.ticks < limit && !self.interrupt.is_raised()
    }

    pub(super) fn may_remove(&self, var: Var) -> bool {
        !self.staying[var.index()] && self.eliminated.is_free(var) && self.assignment.is_open(var)
    }

    #[inline]
    pub(super) fn lits(&self, clause: ClauseId) -> &[Lit] {
        self.store.lits(clause)
    }

    #[inline]
    pub(super) fn count(&self, lit: Lit) -> u32 {
        self.counts[lit.index()]
    }

    #[inline]
    pub(super) fn mark(&mut self, clause: ClauseId, value: bool) {
        for lit in self.store.lits(clause) {
            self.marks[lit.index()] = value;
        }
    }

    #[inline]
    pub(super) fn is_marked(&self, lit: Lit) -> bool {
        self.marks[lit.index()]
    }

    pub(super) fn touch(&mut self, var: Var) {
        if !self.is_touched[var.index()] {
            self.is_touched[var.index()] = true;
            self.touched.push(var);
        }
    }

    pub(super) fn pop_touched(&mut self) -> Option<Var> {
        let var = self.touched.pop()?;
        self.is_touched[var.index()] = false;
        Some(var)
    }

    /// Drops the removed clauses from a literal's list.
    pub(super) fn purge_removed(&mut self, lit: Lit) {
        let list = &mut self.lists[lit.index()];
        if list.len() > self.counts[lit.index()] as usize {
            self.ticks += list.len() as u64;
            list.retain(|&clause| self.store.entries[clause as usize].len > 0);
        }
    }

    /// Adds a clause that follows from the others, and has no variable twice.
    pub(super) fn derive(&mut self, lits: &[Lit]) {
        if self.refuted || lits.iter().any(|&lit| self.assignment.is_true(lit)) {
            return;
        }
        let start = self.store.lits.len();
        self.store.lits.extend(lits.iter().filter(|lit| self.assignment.is_open(lit.var())));
        let lits = &self.store.lits[start..];
        self.ticks += 4 * lits.len() as u64;
        if lits.is_empty() {
            self.refuted = true;
            return;
        }
        self.observer.derived(lits);
        if let &[unit] = lits {
            self.store.lits.pop();
            self.assignment.assign(unit, Reason::None);
            return;
        }
        let clause = self.store.close(start);
        for lit in self.store.lits(clause) {
            self.lists[lit.index()].push(clause);
            self.counts[lit.index()] += 1;
        }
    }

    /// Removes a clause and does not tell the observer.
    pub(super) fn remove(&mut self, clause: ClauseId) {
        for at in 0..self.lits(clause).len() {
            let lit = self.lits(clause)[at];
            self.counts[lit.index()] -= 1;
            self.ticks += 2;
            self.touch(lit.var());
        }
        self.store.entries[clause as usize].len = 0;
    }

    /// Deletes the satisfied clauses, and derives the others without their false literals.
    pub(super) fn propagate(&mut self) {
        while let Some(&unit) = self.assignment.trail.get(self.propagated) {
            self.propagated += 1;
            for lit in [unit, !unit] {
                for clause in std::mem::take(&mut self.lists[lit.index()]) {
                    let lits = self.lits(clause).to_vec();
                    if lits.is_empty() {
                        continue;
                    }
                    self.derive(&lits);
                    if self.refuted {
                        return;
                    }
                    self.observer.deleted(&lits);
                    self.remove(clause);
                }
            }
        }
    }
}
