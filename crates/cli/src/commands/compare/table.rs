//! The table: a row for each model, the differences first.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::io::Write;

use satlab_program::Weight;
use satlab_source::wording::listed;

use super::Verdict;
use super::columns::{Cell, Column};
use super::models::{Model, Terms};
use crate::failure::Result;
use crate::session::Session;
use crate::stdout::Stdout;

/// The most terms printed of a model that is no difference.
const TERMS_SHOWN: usize = 24;

pub(super) struct Table {
    /// From the widest notion of a model to the one that is compared with clingo's.
    ours: Vec<Column>,
    theirs: Option<Column>,
}

/// How our count of a model differs from clingo's, if it surely does.
fn difference(ours: Cell, theirs: Cell) -> Option<&'static str> {
    use Cell::{AtLeast, Exactly};
    match (ours, theirs) {
        (Exactly(0), Exactly(1..) | AtLeast(1..)) => Some("only clingo has it"),
        (Exactly(1..) | AtLeast(1..), Exactly(0)) => Some("clingo lacks it"),
        (Exactly(less), Exactly(more) | AtLeast(more)) if less < more => {
            Some("clingo has it more often")
        }
        (Exactly(more) | AtLeast(more), Exactly(less)) if less < more => {
            Some("clingo has it less often")
        }
        _ => None,
    }
}

/// Why a model of one column is missing from the next.
fn lapse(cells: &[Cell]) -> Option<&'static str> {
    let first = cells.iter().position(|&cell| cell == Cell::Exactly(0))?;
    let reasons =
        ["violates a rule", "an atom is unsupported", "an atom is unfounded", "costs more"];
    (first == 0 || cells[first - 1] != Cell::AtLeast(0)).then_some(reasons[first])
}

fn cell_text(cell: Cell) -> String {
    match cell {
        Cell::Exactly(0) => "-".to_owned(),
        Cell::AtLeast(0) => "?".to_owned(),
        Cell::Exactly(1) | Cell::AtLeast(1) => "yes".to_owned(),
        Cell::Exactly(count) => format!("{count} times"),
        Cell::AtLeast(count) => format!("{count}+ times"),
    }
}

fn write_row(mark: char, cells: impl Iterator<Item = String>, rest: &str) -> Result<()> {
    let cells: String = cells.map(|cell| format!("{cell:<9}  ")).collect();
    Ok(writeln!(Stdout, "{mark} {cells}{rest}")?)
}

impl Table {
    pub fn new(ours: Vec<Column>, theirs: Option<Column>) -> Self {
        Self { ours, theirs }
    }

    fn columns(&self) -> impl Iterator<Item = &Column> {
        self.ours.iter().chain(&self.theirs)
    }

    fn compared(&self) -> &Column {
        &self.ours[self.ours.len() - 1]
    }

    /// Every listed model with its difference from clingo, the most telling first.
    fn rows(&mut self, session: &Session) -> Vec<(Model, Option<&'static str>)> {
        let listed = self.columns().flat_map(|column| column.listing.counts.keys());
        let models: BTreeSet<Model> = listed.cloned().collect();
        let mut rows: Vec<_> = models.into_iter().map(|model| (model, None)).collect();
        if let (Some(ours), Some(theirs)) = (self.ours.last_mut(), &mut self.theirs) {
            for (model, found) in rows.iter_mut().take_while(|_| !session.interrupt.is_raised()) {
                let count = theirs.cell(model);
                *found = (count != Cell::AtLeast(0))
                    .then(|| difference(ours.cell(model), count))
                    .flatten();
            }
        }
        rows.sort_by_cached_key(|(model, difference)| {
            let has = |column: &Column| column.listing.counts.contains_key(model);
            let strictest = self.ours.iter().rposition(has).unwrap_or(self.ours.len() - 1);
            (
                difference.is_none(),
                Reverse(strictest),
                model.len(),
                model.iter().collect::<Vec<_>>(),
            )
        });
        rows
    }

    /// Prints at most `most` rows, or all for 0, then the totals and the verdict.
    pub fn print(mut self, session: &Session, terms: &Terms, most: usize) -> Result<Verdict> {
        let rows = self.rows(session);
        let shown = if most == 0 { rows.len() } else { most.min(rows.len()) };
        write_row(' ', self.columns().map(|column| column.heading.to_owned()), "model")?;
        for (model, difference) in &rows[..shown] {
            let cells: Vec<Cell> = self.ours.iter_mut().map(|column| column.cell(model)).collect();
            let whole = most == 0 || difference.is_some();
            let mut text = terms.display(model, if whole { usize::MAX } else { TERMS_SHOWN });
            for remark in difference.iter().chain(&lapse(&cells)) {
                text += &format!("  ({remark})");
            }
            let cells =
                cells.into_iter().chain(self.theirs.as_mut().map(|column| column.cell(model)));
            write_row(if difference.is_some() { '!' } else { ' ' }, cells.map(cell_text), &text)?;
        }
        if shown < rows.len() {
            writeln!(Stdout, "  ... and {} more rows; `--rows 0` shows them", rows.len() - shown)?;
        }
        let total = |column: &Column| {
            format!(
                "{}{}",
                column.listing.total(),
                if column.listing.is_complete() { "" } else { "+" }
            )
        };
        write_row(' ', self.columns().map(total), "in all")?;
        self.conclude(rows.iter().filter(|(_, difference)| difference.is_some()).count())
    }

    fn conclude(&self, differences: usize) -> Result<Verdict> {
        let ours = self.compared();
        if let Some(costs) = &ours.costs {
            writeln!(Stdout, "\nThe optimal cost is {}.", listed(costs, " ", usize::MAX))?;
        }
        let Some(theirs) = &self.theirs else { return Ok(Verdict::Open) };
        // A grounder may drop a level on which nothing costs anything.
        let paid =
            |costs: &[Weight]| costs.iter().copied().filter(|&cost| cost != 0).collect::<Vec<_>>();
        let other_costs = theirs.costs.as_ref().filter(|costs| {
            ours.listing.is_complete()
                && paid(costs) != paid(ours.costs.as_deref().unwrap_or_default())
        });
        let kind = ours.heading;
        let (verdict, words) = match (differences, other_costs) {
            (_, Some(costs)) => (
                Verdict::Different,
                format!("differs: its optimal cost is {}", listed(costs, " ", usize::MAX)),
            ),
            (1, _) => {
                (Verdict::Different, format!("differs from the {kind} models in 1 row, marked `!`"))
            }
            (2.., _) => (
                Verdict::Different,
                format!("differs from the {kind} models in {differences} rows, marked `!`"),
            ),
            _ if ours.listing.is_complete() && theirs.listing.is_complete() => {
                (Verdict::Same, format!("agrees: its answer sets are the {kind} models"))
            }
            _ => (
                Verdict::Open,
                "shows no difference so far, but a list marked `+` is incomplete".to_owned(),
            ),
        };
        writeln!(Stdout, "{}clingo {words}.", if ours.costs.is_some() { "" } else { "\n" })?;
        Ok(verdict)
    }
}
