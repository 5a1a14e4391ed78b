//! Derivation trees: apply rules, and remember what must not be derived.
//!
//! The full tree has a path for every order in which the same rules can be applied. Here a rule
//! is either applied now or passed over for good, so each answer set has one path.

use satlab_program::Atom;

use crate::backtracking::{Agenda, Node, Search};
use crate::closure::{Certain, Possible, PossibleMark};
use crate::rules::Rules;
use crate::run::Run;
use crate::{Assumption, DerivationStep, End, Event};

pub(crate) struct Derivation<'a> {
    rules: &'a Rules,
    /// The atoms of the current node. A rule is ready once no atom that blocks it is derivable.
    derived: Certain<'a>,
    /// What the rest of the path can still derive, without a forbidden atom or a rule passed over.
    derivable: Possible<'a>,
    /// The rules that the path has passed over, as a list and by rule.
    passed: Vec<usize>,
    is_passed: Vec<bool>,
    order: Agenda<usize>,
}

impl<'a> Derivation<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        Self {
            rules,
            derived: Certain::new(rules),
            derivable: Possible::new(rules),
            passed: Vec::new(),
            is_passed: vec![false; rules.len()],
            order: Agenda::new(rules.guessing_rules_first()),
        }
    }

    /// Applies the rules that nothing can block, until none is left or one is a dead end.
    fn apply_ready_rules(&mut self, run: &mut Run<'_>) -> Result<(), DerivationStep> {
        while run.poll().is_ok() {
            self.notice_underivable_atoms();
            let Some(rule) = self.derived.next_ready() else { break };
            let head = self.rules[rule].head.ok_or(DerivationStep::Violated(rule))?;
            if self.is_passed[rule] {
                return Err(DerivationStep::Unblocked(rule));
            }
            if !self.derivable.contains(head) {
                return Err(DerivationStep::Forbidden(rule));
            }
            if self.derive(head) {
                run.tell(|| Event::Derivation(DerivationStep::Applied { rule, forced: true }));
            }
        }
        Ok(())
    }

    fn notice_underivable_atoms(&mut self) {
        let known = self.derivable.lost().len();
        self.derivable.update();
        self.derivable.lost()[known..].iter().for_each(|&atom| self.derived.exclude(atom));
    }

    /// Adds an atom to the node, and tells whether it is new.
    fn derive(&mut self, atom: Atom) -> bool {
        let new = self.derived.derive(atom);
        if new {
            self.derivable.strike(&self.rules.of(atom).negative);
        }
        new
    }

    /// A rule that would add an atom: its positive body is derived, and nothing blocks it.
    ///
    /// One that blocks the rule last passed over comes first, since the path fails without such.
    fn applicable_rule(&mut self) -> Option<usize> {
        let (rules, derived) = (self.rules, self.derived.atoms());
        let is_open = |rule: usize| {
            self.derivable.is_usable(rule)
                && rules[rule].head.is_some_and(|head| !derived.contains(head))
        };
        let wanted = self.passed.last().map_or(&[][..], |&rule| &rules[rule].negative);
        let is_blocked = wanted.iter().any(|&atom| derived.contains(atom));
        let blockers = wanted.iter().filter(|_| !is_blocked).flat_map(|&atom| &rules.of(atom).head);
        let mut open =
            blockers.copied().filter(|&rule| is_open(rule)).chain(self.order.open(is_open));
        open.find(|&rule| rules[rule].positive.iter().all(|&atom| derived.contains(atom)))
    }

    /// Applies a rule on the assumption that nothing will block it.
    fn apply(&mut self, rule: usize) -> Result<(), DerivationStep> {
        let (head, forbidden) = (self.rules[rule].head, &self.rules[rule].negative);
        let head = head.filter(|head| !forbidden.contains(head));
        self.derive(head.ok_or(DerivationStep::Forbidden(rule))?);
        forbidden.iter().for_each(|&atom| self.derivable.strike(&self.rules.of(atom).head));
        Ok(())
    }

    fn visit(
        &mut self,
        so_far: Result<(), DerivationStep>,
        run: &mut Run<'_>,
    ) -> Result<Node<usize>, End> {
        if let Err(dead_end) = so_far.and_then(|()| self.apply_ready_rules(run)) {
            run.tell(|| Event::Derivation(dead_end));
            return Ok(Node::DeadEnd);
        }
        run.poll()?;
        match self.applicable_rule() {
            Some(rule) => Ok(Node::Split(rule)),
            None => run.answer(self.derived.atoms()).map(|()| Node::Done),
        }
    }
}

impl Search for Derivation<'_> {
    type Choice = usize;
    type Mark = (usize, PossibleMark, usize, usize);

    fn start(&mut self, run: &mut Run<'_>) -> Result<Node<usize>, End> {
        self.visit(Ok(()), run)
    }

    fn assumption(rule: usize, first: bool) -> Assumption {
        Assumption::Rule(rule, first)
    }

    fn descend(&mut self, rule: usize, first: bool, run: &mut Run<'_>) -> Result<Node<usize>, End> {
        let so_far = if first {
            run.tell(|| Event::Derivation(DerivationStep::Applied { rule, forced: false }));
            self.apply(rule)
        } else {
            run.tell(|| Event::Derivation(DerivationStep::PassedOver(rule)));
            self.passed.push(rule);
            self.is_passed[rule] = true;
            self.derivable.strike(&[rule]);
            Ok(())
        };
        self.visit(so_far, run)
    }

    fn mark(&self) -> Self::Mark {
        (self.derived.mark(), self.derivable.mark(), self.passed.len(), self.order.settled)
    }

    fn undo(&mut self, (derived, derivable, passed, settled): Self::Mark) {
        self.derived.undo(derived);
        self.derivable.undo(derivable);
        self.passed.drain(passed..).for_each(|rule| self.is_passed[rule] = false);
        self.order.settled = settled;
    }
}
