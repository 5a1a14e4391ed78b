//! A closure that grows: what follows by the rules that nothing can block any more.

use std::collections::VecDeque;

use satlab_program::{Atom, AtomSet};

use crate::rules::Rules;

/// Cn(P^U) by counting. The owner takes each rule that is ready, and derives its head.
pub(crate) struct Certain<'a> {
    rules: &'a Rules,
    derived: AtomSet,
    /// For each rule, the positive atoms not yet derived plus the negative ones not yet excluded.
    missing: Vec<usize>,
    ready: VecDeque<usize>,
    trail: Vec<Change>,
}

#[derive(Clone, Copy)]
enum Change {
    Derived(Atom),
    Excluded(Atom),
}

impl<'a> Certain<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        let size = |rule: usize| rules[rule].positive.len() + rules[rule].negative.len();
        let missing: Vec<usize> = (0..rules.len()).map(size).collect();
        let ready = (0..rules.len()).filter(|&rule| missing[rule] == 0).collect();
        Self { rules, derived: AtomSet::new(), missing, ready, trail: Vec::new() }
    }

    pub fn atoms(&self) -> &AtomSet {
        &self.derived
    }

    /// The next rule or constraint whose body has become true.
    pub fn next_ready(&mut self) -> Option<usize> {
        self.ready.pop_front()
    }

    /// Adds an atom to the closure, and tells whether it is new.
    pub fn derive(&mut self, atom: Atom) -> bool {
        let new = self.derived.insert(atom);
        if new {
            self.record(Change::Derived(atom));
        }
        new
    }

    /// Takes an atom out of U, where it still is: `not atom` holds from now on.
    pub fn exclude(&mut self, atom: Atom) {
        self.record(Change::Excluded(atom));
    }

    fn helped_by(&self, change: Change) -> &'a [usize] {
        match change {
            Change::Derived(atom) => &self.rules.of(atom).positive,
            Change::Excluded(atom) => &self.rules.of(atom).negative,
        }
    }

    fn record(&mut self, change: Change) {
        self.trail.push(change);
        for &rule in self.helped_by(change) {
            self.missing[rule] -= 1;
            if self.missing[rule] == 0 {
                self.ready.push_back(rule);
            }
        }
    }

    /// A state to return to. No rule may be ready.
    pub fn mark(&self) -> usize {
        debug_assert!(self.ready.is_empty());
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        self.ready.clear();
        for at in mark..self.trail.len() {
            let change = self.trail[at];
            self.helped_by(change).iter().for_each(|&rule| self.missing[rule] += 1);
            if let Change::Derived(atom) = change {
                self.derived.remove(atom);
            }
        }
        self.trail.truncate(mark);
    }
}
