//! A partial colouring of the block graph, and the predicates on it.

use satlab_program::{Atom, AtomSet};

use crate::Colour;
use crate::rules::Rules;

/// How many of an atom's rules have which colour. They are predecessors of the same nodes, so
/// these counts answer what would take a walk along the arcs.
#[derive(Clone, Copy)]
struct Tally {
    /// ⊕.
    grounded: usize,
    /// ⊕ or +.
    applied: usize,
    /// Not ⊖.
    remaining: usize,
}

pub(super) struct Colouring<'a> {
    pub rules: &'a Rules,
    colours: Vec<Option<Colour>>,
    tallies: Vec<Tally>,
    derived: AtomSet,
    promises: usize,
    /// Each change: the rule, and the colour it had before.
    trail: Vec<(usize, Option<Colour>)>,
}

impl<'a> Colouring<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        let tally = |atom| Tally { grounded: 0, applied: 0, remaining: rules.of(atom).head.len() };
        Self {
            rules,
            colours: vec![None; rules.len()],
            tallies: rules.atoms().map(tally).collect(),
            derived: AtomSet::new(),
            promises: 0,
            trail: Vec::new(),
        }
    }

    pub fn of(&self, rule: usize) -> Option<Colour> {
        self.colours[rule]
    }

    pub fn is_rejected(&self, rule: usize) -> bool {
        self.of(rule) == Some(Colour::Unapplied)
    }

    /// Whether the rule is ⊕ or +.
    pub fn is_applied(&self, rule: usize) -> bool {
        matches!(self.of(rule), Some(Colour::Applied | Colour::Promised))
    }

    /// Whether a ⊕ or + rule has this head.
    pub fn holds(&self, atom: Atom) -> bool {
        self.tallies[atom.index()].applied > 0
    }

    /// How many rules with this head are not ⊖.
    pub fn remaining(&self, atom: Atom) -> usize {
        self.tallies[atom.index()].remaining
    }

    /// The one rule for these atoms that is not ⊖, if there is just one.
    pub fn only_remaining(&self, atoms: &[Atom]) -> Option<usize> {
        let atom = only(atoms.iter().copied().filter(|&atom| self.remaining(atom) > 0))?;
        let mut rules = self.rules.of(atom).head.iter().copied();
        (self.remaining(atom) == 1).then(|| rules.find(|&rule| !self.is_rejected(rule)))?
    }

    /// p-grounded: each atom of the positive body is the head of a ⊕ rule.
    pub fn is_grounded(&self, rule: usize) -> bool {
        self.rules[rule].positive.iter().all(|&atom| self.derived.contains(atom))
    }

    /// p-grounded, once the + rules have become ⊕.
    pub fn will_be_grounded(&self, rule: usize) -> bool {
        self.rules[rule].positive.iter().all(|&atom| self.holds(atom))
    }

    /// p-unblocked: all 1-predecessors are ⊖.
    pub fn is_unblocked(&self, rule: usize) -> bool {
        self.rules[rule].negative.iter().all(|&atom| self.remaining(atom) == 0)
    }

    /// The heads of the ⊕ rules.
    pub fn derived_atoms(&self) -> &AtomSet {
        &self.derived
    }

    /// A rule that is still +.
    pub fn unkept_promise(&self) -> Option<usize> {
        let is_promised = |colour: &Option<Colour>| *colour == Some(Colour::Promised);
        (self.promises > 0).then(|| self.colours.iter().position(is_promised))?
    }

    /// The number of changes so far.
    pub fn len(&self) -> usize {
        self.trail.len()
    }

    /// The rule that the change with this number coloured.
    pub fn changed(&self, change: usize) -> usize {
        self.trail[change].0
    }

    pub fn set(&mut self, rule: usize, colour: Colour) {
        self.trail.push((rule, self.of(rule)));
        self.recolour(rule, Some(colour));
    }

    /// Keeps only the first `changes` changes.
    pub fn undo(&mut self, changes: usize) {
        for at in (changes..self.len()).rev() {
            let (rule, before) = self.trail[at];
            self.recolour(rule, before);
        }
        self.trail.truncate(changes);
    }

    fn recolour(&mut self, rule: usize, new: Option<Colour>) {
        let old = std::mem::replace(&mut self.colours[rule], new);
        let change = |colour| isize::from(new == Some(colour)) - isize::from(old == Some(colour));
        let (grounded, promised) = (change(Colour::Applied), change(Colour::Promised));
        self.promises = self.promises.wrapping_add_signed(promised);
        let Some(head) = self.rules[rule].head else { return };
        let tally = &mut self.tallies[head.index()];
        tally.grounded = tally.grounded.wrapping_add_signed(grounded);
        tally.applied = tally.applied.wrapping_add_signed(grounded + promised);
        tally.remaining = tally.remaining.wrapping_add_signed(-change(Colour::Unapplied));
        if grounded > 0 {
            self.derived.insert(head);
        } else if grounded < 0 && tally.grounded == 0 {
            self.derived.remove(head);
        }
    }
}

/// The item of a sequence that has just one.
pub(super) fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
