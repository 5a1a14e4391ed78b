//! Each narrator follows the events of some engines, and tells them in the lecture's terms.
//!
//! A narrator solves nothing. It keeps just enough of the engine's state to name each reason.

mod bounds;
mod clauses;
mod colouring;
mod derivation;
mod expand;
mod subsets;

use satlab_program::{AtomSet, Program, Sign};
use satlab_textbook::Event;

use crate::model::{Kind, Line, Mark};
use crate::recorder::{Draft, Recorder};
use crate::words::{self, Words};
pub(crate) use clauses::{Clauses, Completion, Native, OfCnf};
pub(crate) use colouring::Colouring;
pub(crate) use derivation::Derivation;
pub(crate) use expand::Expand;
pub(crate) use subsets::Subsets;

pub(crate) trait Narrator {
    /// Tells the state before the first step.
    fn start(&mut self, words: Words<'_>, out: &mut Recorder);

    fn tell(&mut self, event: Event, words: Words<'_>, out: &mut Recorder);

    /// What the marks on the lines mean.
    fn legend(&self) -> &'static [(Mark, &'static str)];

    /// The rule or clause with this index.
    fn line(&self, index: usize, words: Words<'_>) -> Line {
        words.line(index)
    }
}

/// A narrator's state at each depth of the current path.
#[derive(Default)]
struct Path<S> {
    above: Vec<S>,
    current: S,
}

impl<S: Clone> Path<S> {
    /// Enters a new node of this depth, which starts from the state of its parent.
    fn branch(&mut self, depth: usize) {
        if depth > self.above.len() {
            self.above.push(self.current.clone());
        } else {
            self.above.truncate(depth.max(1));
            self.current = self.above[self.above.len() - 1].clone();
        }
    }
}

/// The step for an answer set. `because` says why the algorithm is sure of it.
fn answer(set: &AtomSet, because: &str, edge: &str, words: Words<'_>, out: &mut Recorder) -> Draft {
    let shown = words.shown(set);
    let number = out.answers.len() + 1;
    let mut text =
        format!("answer {number}: {because}, so {} is an answer set", words::set(&shown));
    if !words.0.objectives().is_empty() {
        let costs = words.0.objectives().iter().map(|objective| objective.cost(set));
        text += &format!(", of cost {}", words::list(costs, " "));
    }
    // Wide leaves would spread the tree.
    let leaf = Some(words::set(&shown)).filter(|set| set.chars().count() <= 22);
    let draft =
        Draft::new(Kind::Answer, text).leaf(edge, leaf.unwrap_or(format!("answer {number}")));
    out.answers.push(shown);
    draft
}

/// Marks a rule that the reduct by this set leaves out.
fn deleted_by(set: &AtomSet, program: &Program, rule: usize) -> Option<Mark> {
    let mut body = program.rule(rule).body.iter();
    let fails = body.any(|&literal| literal.sign() != Sign::Positive && !set.satisfies(literal));
    fails.then_some(Mark::Deleted)
}

/// Says how a set X differs from Cn(P^X), if it does.
fn difference(set: &AtomSet, closure: &AtomSet, words: Words<'_>) -> Option<String> {
    let outside = |one: &AtomSet, other: &AtomSet| {
        let atoms = one.iter().filter(|&atom| !other.contains(atom));
        Some(words::list(words.atoms(atoms), ", ")).filter(|list| !list.is_empty())
    };
    let missing = outside(set, closure).map(|atoms| format!("lacks {atoms}"));
    let surplus = outside(closure, set).map(|atoms| format!("also has {atoms}"));
    let parts: Vec<String> = missing.into_iter().chain(surplus).collect();
    (!parts.is_empty()).then(|| parts.join(" and "))
}

/// The test of a set against the definition.
fn reduct_test(set: &AtomSet, closure: &AtomSet, words: Words<'_>) -> String {
    let text =
        format!("X = {} gives Cn(P^X) = {}", words.set(set.iter()), words.set(closure.iter()));
    match difference(set, closure, words) {
        Some(difference) => format!("{text}, which {difference}"),
        None => text,
    }
}
