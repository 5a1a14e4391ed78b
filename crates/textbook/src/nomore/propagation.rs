//! The propagation rules A to K.

use satlab_program::Atom;

use super::colouring::Colouring;
use crate::run::Run;
use crate::{Cause, Colour, ColouringStep, Event, Jump};

/// How much noMoRe propagates. Each level includes the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Propagation {
    /// Rules A to D, along the arcs.
    Forward,
    /// Rules E to H, against the arcs, at the time a rule is coloured.
    Backward,
    /// Rules I to K: F to H are tried again whenever a predecessor is coloured.
    #[default]
    Jumping,
}

/// A rule needs both colours.
pub(super) struct Clash;

type Outcome = Result<(), Clash>;

pub(super) struct Propagator<'p, 'a, 'r> {
    colouring: &'p mut Colouring<'a>,
    level: Propagation,
    run: &'p mut Run<'r>,
    /// The changes of colour from this one on have not been propagated.
    next: usize,
}

impl<'p, 'a, 'r> Propagator<'p, 'a, 'r> {
    pub fn new(colouring: &'p mut Colouring<'a>, level: Propagation, run: &'p mut Run<'r>) -> Self {
        Self { next: colouring.len(), colouring, level, run }
    }

    /// Colours a rule ⊕, or + while it is not p-grounded.
    pub fn apply(&mut self, rule: usize, cause: Cause, jump: Option<Jump>) -> Outcome {
        let grounded = self.colouring.is_grounded(rule);
        self.colour(rule, if grounded { Colour::Applied } else { Colour::Promised }, cause, jump)
    }

    /// Colours a rule ⊖.
    pub fn reject(&mut self, rule: usize, cause: Cause, jump: Option<Jump>) -> Outcome {
        self.colour(rule, Colour::Unapplied, cause, jump)
    }

    fn colour(&mut self, rule: usize, colour: Colour, cause: Cause, jump: Option<Jump>) -> Outcome {
        match (self.colouring.of(rule), colour) {
            (Some(old), _) if old == colour => Ok(()),
            (None, _) | (Some(Colour::Promised), Colour::Applied) => {
                self.colouring.set(rule, colour);
                let step = ColouringStep::Coloured { rule, colour, cause, jump };
                self.run.tell(|| Event::Colouring(step));
                Ok(())
            }
            (Some(_), _) => {
                let step = ColouringStep::Clash { rule, colour, cause, jump };
                self.run.tell(|| Event::Colouring(step));
                Err(Clash)
            }
        }
    }

    /// Applies the rules to each newly coloured node, until there is none.
    pub fn propagate(&mut self) -> Outcome {
        while self.next < self.colouring.len() {
            let node = self.colouring.changed(self.next);
            self.next += 1;
            if self.colouring.is_applied(node) {
                self.spread_applied(node)?;
            } else {
                self.spread_rejected(node)?;
            }
        }
        Ok(())
    }

    fn spread_applied(&mut self, node: usize) -> Outcome {
        let rules = self.colouring.rules;
        let Some(head) = rules[node].head else { return Ok(()) };
        let successors = rules.of(head);
        for &blocked in &successors.negative {
            self.reject(blocked, Cause::A(node), None)?;
        }
        for &successor in &successors.positive {
            self.apply_if_applicable(successor, Cause::C(node))?;
        }
        if self.level >= Propagation::Backward {
            self.rule_e(node)?;
            rules[node].positive.iter().try_for_each(|&atom| self.rule_g(node, atom, None))?;
        }
        if self.level >= Propagation::Jumping {
            self.jump_to_rejected(&successors.positive, Jump::K(node))?;
        }
        Ok(())
    }

    fn spread_rejected(&mut self, node: usize) -> Outcome {
        let rules = self.colouring.rules;
        // While two other rules can derive the head, the successors notice nothing.
        let head = rules[node].head.filter(|&head| self.colouring.remaining(head) <= 1);
        if let Some(head) = head.filter(|&head| self.colouring.remaining(head) == 0) {
            for &ungrounded in &rules.of(head).positive {
                self.reject(ungrounded, Cause::B(node), None)?;
            }
            for &successor in &rules.of(head).negative {
                self.apply_if_applicable(successor, Cause::D(node))?;
            }
        }
        if self.level >= Propagation::Backward {
            self.rule_f(node, None)?;
            self.rule_h(node, None)?;
        }
        if let Some(head) = head.filter(|_| self.level >= Propagation::Jumping) {
            self.jump_to_rejected(&rules.of(head).negative, Jump::I(node))?;
            for &successor in &rules.of(head).positive {
                if self.colouring.is_applied(successor) {
                    self.rule_g(successor, head, Some(Jump::J(node)))?;
                }
            }
        }
        Ok(())
    }

    /// Rules C and D. They also turn + into ⊕.
    fn apply_if_applicable(&mut self, node: usize, cause: Cause) -> Outcome {
        if self.colouring.will_be_grounded(node) && self.colouring.is_unblocked(node) {
            self.apply(node, cause, None)?;
        }
        Ok(())
    }

    /// Nothing may block an applied rule.
    fn rule_e(&mut self, node: usize) -> Outcome {
        let rules = self.colouring.rules;
        for &atom in &rules[node].negative {
            self.reject_rules_for(atom, Cause::E(node), None)?;
        }
        Ok(())
    }

    /// Something must block a ⊖ rule that is grounded.
    fn rule_f(&mut self, node: usize, jump: Option<Jump>) -> Outcome {
        if !self.colouring.will_be_grounded(node) {
            return Ok(());
        }
        let blocker =
            self.colouring.only_threat(node).and_then(|atom| self.colouring.last_chance(atom));
        blocker.map_or(Ok(()), |blocker| self.apply(blocker, Cause::F(node), jump))
    }

    /// Something must derive each positive atom of an applied rule.
    fn rule_g(&mut self, node: usize, atom: Atom, jump: Option<Jump>) -> Outcome {
        let support = self.colouring.last_chance(atom);
        support.map_or(Ok(()), |support| self.apply(support, Cause::G(node), jump))
    }

    /// A ⊖ rule that is unblocked must lack a positive atom.
    fn rule_h(&mut self, node: usize, jump: Option<Jump>) -> Outcome {
        if !self.colouring.is_unblocked(node) {
            return Ok(());
        }
        let lacking = self.colouring.only_lacking_atom(node);
        lacking.map_or(Ok(()), |atom| self.reject_rules_for(atom, Cause::H(node), jump))
    }

    /// Rules I and K. Each retries both F and H, as the new colour may meet the condition of either.
    fn jump_to_rejected(&mut self, successors: &[usize], jump: Jump) -> Outcome {
        for &successor in successors {
            if self.colouring.is_rejected(successor) {
                self.rule_f(successor, Some(jump))?;
                self.rule_h(successor, Some(jump))?;
            }
        }
        Ok(())
    }

    fn reject_rules_for(&mut self, atom: Atom, cause: Cause, jump: Option<Jump>) -> Outcome {
        if self.colouring.remaining(atom) > 0 {
            let rules = &self.colouring.rules.of(atom).head;
            rules.iter().try_for_each(|&rule| self.reject(rule, cause, jump))?;
        }
        Ok(())
    }
}
