//! Subset search: walk through the subsets of the heads, and test Cn(P^X) = X.
//!
//! A node of the walk has taken some heads and omitted others. It concludes nothing about the
//! rest, but it is skipped when the test is bound to fail for all its sets.

use satlab_program::{Atom, AtomSet};

use crate::backtracking::{Agenda, Node, Search};
use crate::closure::{Bounds, BoundsMark};
use crate::rules::Rules;
use crate::run::Run;
use crate::{Assumption, Contradiction, End, Event, SubsetStep};

/// The sets that differ only in so many atoms are tested one by one, as on paper.
const ONE_BY_ONE: usize = 3;

pub(crate) struct Subsets<'a> {
    rules: &'a Rules,
    bounds: Bounds<'a>,
    order: Agenda<Atom>,
    /// So many atoms of Cn(P^U), and so many outside Cn(P^L), are known to be decided.
    seen: (usize, usize),
    /// The answer sets among the sets that are now tested one by one.
    answers: Vec<AtomSet>,
}

impl<'a> Subsets<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        let order = Agenda::new(rules.guessed_atoms().into_iter().chain(rules.atoms()).collect());
        Self { rules, bounds: Bounds::new(rules), order, seen: (0, 0), answers: Vec::new() }
    }

    /// The next atom to take or omit. One on which the closures agree comes first, since one of
    /// its sides is skipped at once.
    fn next_atom(&mut self) -> Option<Atom> {
        let bounds = &self.bounds;
        let certain = bounds.derivations[self.seen.0..].iter().map(|&(atom, _)| atom);
        let lost = bounds.possible.lost()[self.seen.1..].iter().copied();
        let certain = certain.inspect(|_| self.seen.0 += 1);
        let lost = lost.inspect(|_| self.seen.1 += 1);
        let settled = certain.chain(lost).find(|&atom| bounds.is_open(atom));
        settled.or_else(|| self.order.open(|atom| bounds.is_open(atom)).next())
    }

    fn visit(&mut self, run: &mut Run<'_>) -> Result<Node<Atom>, End> {
        self.bounds.update_certain();
        self.bounds.update_possible();
        if self.bounds.open_count() >= ONE_BY_ONE {
            self.answers.clear();
            if let Some(contradiction) = self.bounds.contradiction {
                run.tell(|| Event::Subset(SubsetStep::Skipped(contradiction)));
                return Ok(Node::DeadEnd);
            }
        }
        match self.next_atom() {
            Some(atom) => Ok(Node::Split(atom)),
            None => self.test(run),
        }
    }

    /// Tests the one set X = L = U, for which both closures are Cn(P^X).
    fn test(&mut self, run: &mut Run<'_>) -> Result<Node<Atom>, End> {
        let candidate = self.bounds.lower();
        // Sound because the program is normal: a choice has become a pair of opposite atoms.
        let comparable = |set: &&AtomSet| set.is_subset(candidate) || candidate.is_subset(set);
        if let Some(answer) = self.answers.iter().find(comparable) {
            run.tell(|| {
                let (candidate, answer) = (candidate.clone(), answer.clone());
                Event::Subset(SubsetStep::Comparable { candidate, answer })
            });
            return Ok(Node::DeadEnd);
        }
        let closure = self.bounds.certain.atoms();
        let violated = match self.bounds.contradiction {
            Some(Contradiction::Constraint(rule)) if closure == candidate => Some(rule),
            _ => None,
        };
        run.tell(|| {
            let (candidate, closure) = (candidate.clone(), closure.clone());
            Event::Subset(SubsetStep::Tested { candidate, closure, violated })
        });
        if closure != candidate || violated.is_some() {
            return Ok(Node::DeadEnd);
        }
        run.answer(candidate)?;
        self.answers.push(candidate.clone());
        Ok(Node::Done)
    }
}

impl Search for Subsets<'_> {
    type Choice = Atom;
    type Mark = (BoundsMark, usize, (usize, usize));

    /// Only heads can be in an answer set, and so Cn(P^heads) must be.
    fn start(&mut self, run: &mut Run<'_>) -> Result<Node<Atom>, End> {
        let is_head = |atom: &Atom| !self.rules.of(*atom).head.is_empty();
        for atom in self.rules.atoms().filter(|atom| !is_head(atom)) {
            self.bounds.assign(atom, false);
        }
        self.bounds.update_certain();
        let certain = self.bounds.certain.atoms().clone();
        certain.iter().for_each(|atom| self.bounds.assign(atom, true));
        let heads = self.rules.atoms().filter(is_head);
        run.tell(|| Event::Subset(SubsetStep::Range { certain, heads: heads.collect() }));
        self.visit(run)
    }

    /// Smaller sets come first.
    fn assumption(atom: Atom, first: bool) -> Assumption {
        Assumption::Atom(atom, !first)
    }

    fn descend(&mut self, atom: Atom, first: bool, run: &mut Run<'_>) -> Result<Node<Atom>, End> {
        self.bounds.assign(atom, !first);
        self.visit(run)
    }

    fn mark(&self) -> Self::Mark {
        (self.bounds.mark(), self.order.settled, self.seen)
    }

    fn undo(&mut self, (bounds, settled, seen): Self::Mark) {
        self.bounds.undo(bounds);
        (self.order.settled, self.seen) = (settled, seen);
    }
}
