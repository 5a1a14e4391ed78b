//! noMoRe: the answer sets are the a-colourings of the block graph.
//!
//! In an a-colouring, just those rules are ⊕ that are grounded and not blocked. A rule becomes ⊕
//! only once earlier ⊕ rules derive its positive body, so no positive cycle can ground itself.

mod colouring;
mod propagation;

use self::colouring::Colouring;
pub use self::propagation::Propagation;
use self::propagation::{Clash, Propagator};
use crate::backtracking::{Agenda, Node, Search};
use crate::run::Run;
use crate::{Assumption, BlockGraph, Cause, ColouringStep, End, Event};

pub(crate) struct Nomore<'a> {
    graph: &'a BlockGraph,
    propagation: Propagation,
    colouring: Colouring<'a>,
    order: Agenda<usize>,
}

impl<'a> Nomore<'a> {
    pub fn new(graph: &'a BlockGraph, propagation: Propagation) -> Self {
        let mut order = graph.rules.guessing_rules_first();
        order.retain(|rule| graph.nodes().binary_search(rule).is_ok());
        let colouring = Colouring::new(&graph.rules);
        Self { graph, propagation, colouring, order: Agenda::new(order) }
    }

    /// Colours some rules, and propagates the new colours.
    fn extend(
        &mut self,
        run: &mut Run<'_>,
        colour: impl FnOnce(&mut Propagator<'_, '_, '_>) -> Result<(), Clash>,
    ) -> Result<(), Clash> {
        let mut propagator = Propagator::new(&mut self.colouring, self.propagation, run);
        colour(&mut propagator)?;
        propagator.propagate()
    }

    /// Chooses the first uncoloured rule that is p-grounded, or completes the colouring.
    fn visit(&mut self, so_far: Result<(), Clash>, run: &mut Run<'_>) -> Result<Node<usize>, End> {
        if so_far.is_err() {
            return Ok(Node::DeadEnd);
        }
        let colouring = &self.colouring;
        let mut leftover = Vec::new();
        for rule in self.order.open(|rule| colouring.of(rule).is_none()) {
            if colouring.is_grounded(rule) {
                return Ok(Node::Split(rule));
            }
            leftover.push(rule);
        }
        let completed = self.extend(run, |propagator| {
            leftover.into_iter().try_for_each(|rule| propagator.reject(rule, Cause::Leftover, None))
        });
        if completed.is_err() {
            return Ok(Node::DeadEnd);
        }
        if let Some(rule) = self.colouring.unkept_promise() {
            run.tell(|| Event::Colouring(ColouringStep::Ungrounded(rule)));
            return Ok(Node::DeadEnd);
        }
        run.answer(self.colouring.derived_atoms())?;
        Ok(Node::Done)
    }
}

impl Search for Nomore<'_> {
    type Choice = usize;
    type Mark = (usize, usize);

    /// Facts start as ⊕. Constraints and 1-loops start as ⊖.
    fn start(&mut self, run: &mut Run<'_>) -> Result<Node<usize>, End> {
        let (rules, nodes) = (&self.graph.rules, self.graph.nodes());
        let so_far = self.extend(run, |propagator| {
            for &node in nodes {
                let rule = &rules[node];
                match rule.head {
                    None => propagator.reject(node, Cause::Constraint, None)?,
                    Some(head) if rule.negative.contains(&head) => {
                        propagator.reject(node, Cause::OneLoop, None)?;
                    }
                    Some(_) => {}
                }
                let unopposed = rule.negative.iter().all(|&atom| rules.of(atom).head.is_empty());
                if rule.positive.is_empty() && unopposed {
                    let is_fact = rule.negative.is_empty();
                    let cause = if is_fact { Cause::Fact } else { Cause::NoPredecessor };
                    propagator.apply(node, cause, None)?;
                }
            }
            Ok(())
        });
        self.visit(so_far, run)
    }

    fn assumption(rule: usize, first: bool) -> Assumption {
        Assumption::Rule(rule, first)
    }

    fn descend(&mut self, rule: usize, first: bool, run: &mut Run<'_>) -> Result<Node<usize>, End> {
        let so_far = self.extend(run, |propagator| match first {
            true => propagator.apply(rule, Cause::Choice, None),
            false => propagator.reject(rule, Cause::Choice, None),
        });
        self.visit(so_far, run)
    }

    fn mark(&self) -> Self::Mark {
        (self.colouring.len(), self.order.settled)
    }

    fn undo(&mut self, (changes, settled): Self::Mark) {
        self.colouring.undo(changes);
        self.order.settled = settled;
    }
}
