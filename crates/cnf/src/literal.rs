//! Variables and literals.

use std::fmt;
use std::ops::Not;

/// A propositional variable. Counts from 0, where DIMACS counts from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

impl Var {
    /// How many variables there can be. Solvers use the spare bits of a literal as tags.
    pub const LIMIT: usize = 1 << 29;

    /// The variable with this index, which is below [`LIMIT`](Self::LIMIT).
    #[inline]
    pub const fn new(index: usize) -> Self {
        debug_assert!(index < Self::LIMIT);
        Self(index as u32)
    }

    /// The index given to [`new`](Self::new).
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The literal that holds when the variable has this value.
    #[inline]
    pub const fn lit(self, value: bool) -> Lit {
        Lit(self.0 << 1 | !value as u32)
    }

    /// The variable as a literal.
    #[inline]
    pub const fn positive(self) -> Lit {
        self.lit(true)
    }

    /// The variable's negation.
    #[inline]
    pub const fn negative(self) -> Lit {
        self.lit(false)
    }
}

/// A variable or its negation. Displays as in DIMACS.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    /// The literal's variable.
    #[inline]
    pub const fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    /// Whether the literal is its variable, not negated.
    #[inline]
    pub const fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// A dense number for tables: twice the variable's index, plus one if negated.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The inverse of [`index`](Self::index).
    #[inline]
    pub const fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    /// The literal that DIMACS writes as `number`; none for 0 or past [`Var::LIMIT`].
    pub fn from_dimacs(number: i64) -> Option<Self> {
        let index = usize::try_from(number.unsigned_abs()).ok()?.checked_sub(1)?;
        (index < Var::LIMIT).then(|| Var::new(index).lit(number > 0))
    }

    /// The number that DIMACS writes for the literal.
    pub const fn to_dimacs(self) -> i64 {
        let number = self.var().index() as i64 + 1;
        if self.is_positive() { number } else { -number }
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl fmt::Display for Lit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_dimacs().fmt(f)
    }
}

impl fmt::Debug for Lit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
