//! A pair (L, U) with its two closures.

use satlab_program::{Atom, AtomSet};

use super::{Certain, Possible, PossibleMark};
use crate::Contradiction;
use crate::rules::Rules;

/// Stands for the sets X with L ⊆ X ⊆ U. For each of them, Cn(P^U) ⊆ Cn(P^X) ⊆ Cn(P^L).
pub(crate) struct Bounds<'a> {
    rules: &'a Rules,
    /// True in L, false outside U, and none in U \ L.
    values: Vec<Option<bool>>,
    lower: AtomSet,
    assigned: Vec<Atom>,
    /// Cn(P^U).
    pub certain: Certain<'a>,
    /// The atoms of Cn(P^U) in the order they came, each with its rule.
    pub derivations: Vec<(Atom, usize)>,
    /// Cn(P^L).
    pub possible: Possible<'a>,
    /// The first sign that none of the sets is an answer set.
    pub contradiction: Option<Contradiction>,
}

#[derive(Clone, Copy)]
pub(crate) struct BoundsMark {
    assigned: usize,
    certain: usize,
    derivations: usize,
    possible: PossibleMark,
    contradiction: Option<Contradiction>,
}

impl<'a> Bounds<'a> {
    /// (∅, Atoms(P)), with neither closure computed.
    pub fn new(rules: &'a Rules) -> Self {
        Self {
            rules,
            values: vec![None; rules.atom_count()],
            lower: AtomSet::new(),
            assigned: Vec::new(),
            certain: Certain::new(rules),
            derivations: Vec::new(),
            possible: Possible::new(rules),
            contradiction: None,
        }
    }

    /// Whether the atom is in U \ L.
    pub fn is_open(&self, atom: Atom) -> bool {
        self.values[atom.index()].is_none()
    }

    /// The atoms outside U \ L, in the order they left it.
    pub fn assigned(&self) -> &[Atom] {
        &self.assigned
    }

    /// The size of U \ L.
    pub fn open_count(&self) -> usize {
        self.values.len() - self.assigned.len()
    }

    /// L.
    pub fn lower(&self) -> &AtomSet {
        &self.lower
    }

    /// Adds an open atom to L, or takes it out of U.
    pub fn assign(&mut self, atom: Atom, value: bool) {
        debug_assert!(self.is_open(atom));
        self.values[atom.index()] = Some(value);
        self.assigned.push(atom);
        if value {
            self.lower.insert(atom);
            self.possible.strike(&self.rules.of(atom).negative);
        } else {
            self.certain.exclude(atom);
        }
        self.check(atom);
    }

    fn check(&mut self, atom: Atom) {
        let found = match self.values[atom.index()] {
            Some(true) if !self.possible.contains(atom) => Contradiction::Underivable(atom),
            Some(false) if self.certain.atoms().contains(atom) => Contradiction::Derived(atom),
            _ => return,
        };
        self.contradiction.get_or_insert(found);
    }

    /// Brings Cn(P^U) up to date.
    pub fn update_certain(&mut self) {
        while let Some(rule) = self.certain.next_ready() {
            let Some(head) = self.rules[rule].head else {
                self.contradiction.get_or_insert(Contradiction::Constraint(rule));
                continue;
            };
            if self.certain.derive(head) {
                self.derivations.push((head, rule));
                self.check(head);
            }
        }
    }

    /// Brings Cn(P^L) up to date.
    pub fn update_possible(&mut self) {
        let known = self.possible.lost().len();
        self.possible.update();
        (known..self.possible.lost().len()).for_each(|at| self.check(self.possible.lost()[at]));
    }

    /// A state to return to. Both closures must be up to date.
    pub fn mark(&self) -> BoundsMark {
        BoundsMark {
            assigned: self.assigned.len(),
            certain: self.certain.mark(),
            derivations: self.derivations.len(),
            possible: self.possible.mark(),
            contradiction: self.contradiction,
        }
    }

    pub fn undo(&mut self, mark: BoundsMark) {
        for atom in self.assigned.drain(mark.assigned..) {
            self.values[atom.index()] = None;
            self.lower.remove(atom);
        }
        self.certain.undo(mark.certain);
        self.derivations.truncate(mark.derivations);
        self.possible.undo(mark.possible);
        self.contradiction = mark.contradiction;
    }
}
