//! The partial assignment, in the order it was made.

use satlab_cnf::{Lit, Var};

use crate::clauses::ClauseRef;

pub(crate) const TRUE: i8 = 1;
pub(crate) const FALSE: i8 = -1;
pub(crate) const OPEN: i8 = 0;

/// Why a literal is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// A decision, or a unit clause on level 0.
    None,
    /// A binary clause with this other literal.
    Binary(Lit),
    /// A clause whose first literal is the implied one.
    Long(ClauseRef),
    /// The propagator's token.
    Lazy(u32),
}

/// How a variable was assigned. Stale while it is not.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Record {
    pub(crate) level: u32,
    pub(crate) position: u32,
    pub(crate) reason: Reason,
}

/// The values of the variables, and the trail of literals that set them.
#[derive(Clone, Debug, Default)]
pub struct Assignment {
    /// By literal, so that reading a value needs no sign test.
    pub(crate) values: Vec<i8>,
    pub(crate) records: Vec<Record>,
    pub(crate) trail: Vec<Lit>,
    /// Where each decision level starts on the trail.
    pub(crate) level_starts: Vec<u32>,
}

/// The values of a total assignment.
#[derive(Clone, Copy, Debug)]
pub struct Model<'a> {
    pub(crate) values: &'a [i8],
}

impl Model<'_> {
    /// Whether the literal is true.
    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.values[lit.index()] == TRUE
    }
}

impl Assignment {
    /// The values alone.
    #[inline]
    pub fn as_model(&self) -> Model<'_> {
        Model { values: &self.values }
    }

    /// The number of variables.
    #[inline]
    pub fn var_count(&self) -> usize {
        self.records.len()
    }

    /// The literal's value, if it has one.
    #[inline]
    pub fn value(&self, lit: Lit) -> Option<bool> {
        let value = self.values[lit.index()];
        (value != OPEN).then_some(value == TRUE)
    }

    /// Whether the literal is true.
    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.values[lit.index()] == TRUE
    }

    /// Whether the literal is false.
    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.values[lit.index()] == FALSE
    }

    /// Whether the variable has no value.
    #[inline]
    pub fn is_open(&self, var: Var) -> bool {
        self.values[var.positive().index()] == OPEN
    }

    /// The true literals in the order they were set.
    #[inline]
    pub fn trail(&self) -> &[Lit] {
        &self.trail
    }

    /// The current decision level.
    #[inline]
    pub fn level(&self) -> usize {
        self.level_starts.len()
    }

    /// The decision level of an assigned variable.
    #[inline]
    pub fn level_of(&self, var: Var) -> usize {
        self.records[var.index()].level as usize
    }

    /// Whether the literal is true on level 0.
    #[doc(hidden)]
    #[inline]
    pub fn is_fixed(&self, lit: Lit) -> bool {
        self.is_true(lit) && self.level_of(lit.var()) == 0
    }

    /// Where an assigned variable stands on the trail.
    #[inline]
    pub fn position_of(&self, var: Var) -> usize {
        self.records[var.index()].position as usize
    }

    #[inline]
    pub(crate) fn raw_value(&self, lit: Lit) -> i8 {
        self.values[lit.index()]
    }

    #[inline]
    pub(crate) fn reason_of(&self, var: Var) -> Reason {
        self.records[var.index()].reason
    }

    /// The length of the trail up to the end of `level`.
    #[inline]
    pub(crate) fn end_of(&self, level: usize) -> usize {
        self.level_starts.get(level).map_or(self.trail.len(), |&start| start as usize)
    }

    /// The literal that opened the level above `level`, which must not be empty.
    #[inline]
    pub(crate) fn decision_above(&self, level: usize) -> Lit {
        self.trail[self.level_starts[level] as usize]
    }

    pub(crate) fn grow(&mut self, vars: usize) {
        self.values.resize(2 * vars, OPEN);
        self.records.resize(vars, Record { level: 0, position: 0, reason: Reason::None });
    }

    #[inline]
    pub(crate) fn open_level(&mut self) {
        self.level_starts.push(self.trail.len() as u32);
    }

    #[inline]
    pub(crate) fn assign(&mut self, lit: Lit, reason: Reason) {
        debug_assert!(self.is_open(lit.var()));
        self.values[lit.index()] = TRUE;
        self.values[(!lit).index()] = FALSE;
        let level = self.level() as u32;
        let position = self.trail.len() as u32;
        self.records[lit.var().index()] = Record { level, position, reason };
        self.trail.push(lit);
    }

    /// Undoes all levels above `level`, and shows each literal undone to `undone`.
    #[inline]
    pub(crate) fn undo_to(&mut self, level: usize, mut undone: impl FnMut(Lit)) {
        let keep = self.end_of(level);
        for &lit in &self.trail[keep..] {
            self.values[lit.index()] = OPEN;
            self.values[(!lit).index()] = OPEN;
            undone(lit);
        }
        self.trail.truncate(keep);
        self.level_starts.truncate(level);
    }
}
