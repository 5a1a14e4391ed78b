//! The notations in which a program can be written.

use std::fmt;
use std::str::FromStr;

/// A notation for logic programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The language of clingo 5.
    Clingo,
    /// Lecture notes: `←`, `¬`, `≠`, and one rule a line without a full stop.
    Lecture,
    /// lparse and gringo 3: `1 { a, b } 1`, `[ a = 2 ]`, `#hide`, `#domain`.
    Lparse,
    /// DLV: `a v b`, `:~ a. [1:2]`.
    Dlv,
}

impl Dialect {
    /// Every dialect, in the order in which they are tried.
    pub const ALL: &[Self] = &[Self::Clingo, Self::Lecture, Self::Lparse, Self::Dlv];

    /// How a message speaks of it.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Clingo => "clingo's language",
            Self::Lecture => "the lecture notation",
            Self::Lparse => "the notation of lparse and gringo 3",
            Self::Dlv => "the notation of DLV",
        }
    }

    /// The name that `--dialect` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Clingo => "clingo",
            Self::Lecture => "lecture",
            Self::Lparse => "lparse",
            Self::Dlv => "dlv",
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Dialect {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL.iter().find(|dialect| dialect.name() == name);
        found.copied().ok_or_else(|| "the dialects are clingo, lecture, lparse and dlv".to_owned())
    }
}
