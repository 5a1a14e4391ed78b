//! The two formats in which SAT solvers answer.

use std::fmt;
use std::io::{self, Write};

use satlab_cnf::{Lit, Var};

use crate::write_clause;

/// Literals on one `v` line.
const LINE: usize = 10;

/// A solver's answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The literals of a model. Some solvers leave out variables that do not matter.
    Satisfiable(Vec<Lit>),
    /// There is no model.
    Unsatisfiable,
    /// The solver gave up.
    Unknown,
}

/// What a solver wrote is not an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MalformedResult(&'static str);

impl fmt::Display for MalformedResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for MalformedResult {}

impl Verdict {
    /// The model that gives each variable its value.
    pub fn of_values(values: &[bool]) -> Self {
        let lit = |(index, &value)| Var::new(index).lit(value);
        Self::Satisfiable(values.iter().enumerate().map(lit).collect())
    }

    /// Reads MiniSat's result file: `SAT` and a model, `UNSAT` or `INDET`.
    pub fn read_minisat(text: &str) -> Result<Self, MalformedResult> {
        let mut words = text.split_whitespace();
        Self::from_words(words.next(), words)
    }

    /// Reads the `s` and `v` lines of the SAT competitions, and skips all other lines.
    pub fn read_competition(text: &str) -> Result<Self, MalformedResult> {
        let tagged = |tag| text.lines().filter_map(move |line| line.strip_prefix(tag));
        let mut statuses = tagged("s ").map(str::trim);
        let status = statuses.next();
        if statuses.any(|other| Some(other) != status) {
            return Err(MalformedResult("it holds two different verdicts"));
        }
        Self::from_words(status, tagged("v ").flat_map(str::split_whitespace))
    }

    fn from_words<'a>(
        status: Option<&str>,
        mut model: impl Iterator<Item = &'a str>,
    ) -> Result<Self, MalformedResult> {
        match status {
            Some("SAT" | "SATISFIABLE") => read_model(model).map(Self::Satisfiable),
            Some("UNSAT" | "UNSATISFIABLE") => match model.next() {
                None => Ok(Self::Unsatisfiable),
                Some(_) => Err(MalformedResult("it denies that there is a model, and gives one")),
            },
            Some("INDET" | "INDETERMINATE" | "UNKNOWN") => Ok(Self::Unknown),
            _ => Err(MalformedResult("it holds no verdict")),
        }
    }

    /// Writes MiniSat's result file, byte for byte.
    pub fn write_minisat(&self, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Satisfiable(model) => {
                out.write_all(if model.is_empty() { b"SAT\n " } else { b"SAT\n" })?;
                write_clause(out, model)
            }
            Self::Unsatisfiable => out.write_all(b"UNSAT\n"),
            Self::Unknown => out.write_all(b"INDET\n"),
        }
    }

    /// Writes the `s` line, and `v` lines for a model.
    pub fn write_competition(&self, out: &mut impl Write) -> io::Result<()> {
        let Self::Satisfiable(model) = self else { return writeln!(out, "s {self}") };
        write!(out, "s {self}\nv ")?;
        let (full, last) = model.split_at(model.len().saturating_sub(1) / LINE * LINE);
        for line in full.chunks(LINE) {
            for (index, lit) in line.iter().enumerate() {
                write!(out, "{lit}{}", if index + 1 == LINE { "\nv " } else { " " })?;
            }
        }
        write_clause(out, last)
    }

    /// The exit code that solvers give with this answer: 10, 20 or 0.
    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Satisfiable(_) => 10,
            Self::Unsatisfiable => 20,
            Self::Unknown => 0,
        }
    }
}

/// The word on the `s` line.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Satisfiable(_) => "SATISFIABLE",
            Self::Unsatisfiable => "UNSATISFIABLE",
            Self::Unknown => "UNKNOWN",
        })
    }
}

fn read_model<'a>(mut words: impl Iterator<Item = &'a str>) -> Result<Vec<Lit>, MalformedResult> {
    let mut model = Vec::new();
    loop {
        match words.next().ok_or(MalformedResult("its model is missing or cut short"))? {
            "0" if words.next().is_none() => return Ok(model),
            word => {
                let lit = word.parse().ok().and_then(Lit::from_dimacs);
                model.push(lit.ok_or(MalformedResult("its model is not a list of literals"))?);
            }
        }
    }
}
