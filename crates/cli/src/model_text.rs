//! A model of clauses as the set of its true atoms.

use std::cmp::Ordering;
use std::ops::Range;

use satlab_cnf::{Lit, Var};

use crate::clausify::Clausified;
use crate::input::Kind;

const SEPARATOR: &str = ", ";

/// The shown atoms, sorted and spelt once, so that printing a model only copies bytes.
pub(crate) struct ModelText {
    brackets: [u8; 2],
    /// Each name with a separator after it.
    text: Vec<u8>,
    atoms: Vec<(Lit, Range<usize>)>,
}

impl ModelText {
    /// Writes `{a, b}`.
    pub(crate) fn set(names: &[(Var, String)]) -> Self {
        Self::new(names, *b"{}", str::to_owned)
    }

    /// Writes `["a", "b"]`.
    pub(crate) fn json(names: &[(Var, String)]) -> Self {
        Self::new(names, *b"[]", |name| serde_json::Value::from(name).to_string())
    }

    fn new(names: &[(Var, String)], brackets: [u8; 2], spell: fn(&str) -> String) -> Self {
        let mut sorted: Vec<_> = names.iter().collect();
        sorted.sort_by(|(_, left), (_, right)| natural_order(left, right));
        let mut text = Vec::new();
        let add = |(var, name): &(Var, String)| {
            let start = text.len();
            text.extend((spell(name) + SEPARATOR).bytes());
            (var.positive(), start..text.len())
        };
        let atoms = sorted.into_iter().map(add).collect();
        Self { brackets, text, atoms }
    }

    /// Appends a model.
    #[inline]
    pub(crate) fn write(&self, out: &mut Vec<u8>, is_true: impl Fn(Lit) -> bool) {
        out.push(self.brackets[0]);
        let start = out.len();
        for (lit, name) in &self.atoms {
            if is_true(*lit) {
                out.extend_from_slice(&self.text[name.clone()]);
            }
        }
        out.truncate(out.len().saturating_sub(SEPARATOR.len()).max(start));
        out.push(self.brackets[1]);
    }

    /// A model on its own.
    pub(crate) fn spell(&self, is_true: impl Fn(Lit) -> bool) -> String {
        let mut out = Vec::new();
        self.write(&mut out, is_true);
        String::from_utf8_lossy(&out).into_owned()
    }
}

/// Names the variables of a DIMACS file that has no names by their numbers.
pub(crate) fn name_by_number(clauses: &mut Clausified, kind: Kind) {
    if kind == Kind::Dimacs && clauses.names.is_empty() {
        let number = |index| (Var::new(index), (index + 1).to_string());
        clauses.names.extend((0..clauses.cnf.var_count()).map(number));
    }
}

/// Alphabetical, but with numbers by their value: `p(2)` before `p(10)`.
fn natural_order(left: &str, right: &str) -> Ordering {
    fn pieces(name: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { b'0' } else { run[0] }, run.len(), run))
    }
    pieces(left).cmp(pieces(right))
}
