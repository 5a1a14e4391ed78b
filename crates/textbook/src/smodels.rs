//! Smodels: Expand(L, U), and branching on an atom of U \ L.

use satlab_interrupt::Interrupt;
use satlab_program::Atom;

use crate::backtracking::{Agenda, Node, Search};
use crate::closure::{Bounds, BoundsMark};
use crate::lookahead::{Probing, look_ahead};
use crate::rules::Rules;
use crate::run::Run;
use crate::{Assumption, Contradiction, End, Event, ExpandStep};

pub(crate) struct Smodels<'a> {
    bounds: Bounds<'a>,
    guesses: Agenda<Atom>,
    lookahead: bool,
    stop: Interrupt,
}

impl<'a> Smodels<'a> {
    pub fn new(rules: &'a Rules, lookahead: bool, run: &Run<'_>) -> Self {
        Self {
            bounds: Bounds::new(rules),
            guesses: Agenda::new(rules.guessed_atoms()),
            lookahead,
            stop: run.stop().clone(),
        }
    }

    /// Expand(L, U). It ends early at a contradiction or a stop. Trials pass no `run`, to be silent.
    fn expand(&mut self, mut run: Option<&mut Run<'_>>) {
        while self.bounds.contradiction.is_none() && !self.stop.is_raised() {
            self.grow_lower(run.as_deref_mut());
            // Only a change of U can give the next round something to do.
            if self.bounds.contradiction.is_some() || !self.shrink_upper(run.as_deref_mut()) {
                break;
            }
        }
    }

    /// L := L ∪ Cn(P^U).
    fn grow_lower(&mut self, run: Option<&mut Run<'_>>) {
        let bounds = &mut self.bounds;
        let known = bounds.derivations.len();
        bounds.update_certain();
        let added = || bounds.derivations[known..].iter().filter(|(atom, _)| bounds.is_open(*atom));
        if let Some(run) = run.filter(|_| added().next().is_some()) {
            run.tell(|| {
                let closure = bounds.certain.atoms().clone();
                Event::Expand(ExpandStep::Lower { closure, added: added().copied().collect() })
            });
        }
        for at in known..bounds.derivations.len() {
            let (atom, _) = bounds.derivations[at];
            if bounds.is_open(atom) {
                bounds.assign(atom, true);
            }
        }
    }

    /// U := U ∩ Cn(P^L). Tells whether that changed U.
    fn shrink_upper(&mut self, run: Option<&mut Run<'_>>) -> bool {
        let bounds = &mut self.bounds;
        let (known, assigned) = (bounds.possible.lost().len(), bounds.assigned().len());
        bounds.update_possible();
        for at in known..bounds.possible.lost().len() {
            let atom = bounds.possible.lost()[at];
            if bounds.is_open(atom) {
                bounds.assign(atom, false);
            }
        }
        let removed = &bounds.assigned()[assigned..];
        if let Some(run) = run.filter(|_| !removed.is_empty()) {
            run.tell(|| {
                let mut removed = removed.to_vec();
                removed.sort_unstable();
                Event::Expand(ExpandStep::Upper { closure: bounds.possible.atoms(), removed })
            });
        }
        !removed.is_empty()
    }

    fn visit(&mut self, run: &mut Run<'_>) -> Result<Node<Atom>, End> {
        self.expand(Some(run));
        let choice = if self.lookahead {
            look_ahead(self, run)?
        } else {
            self.guesses.open(|atom| self.bounds.is_open(atom)).next()
        };
        run.poll()?;
        if let Some(contradiction) = self.bounds.contradiction {
            run.tell(|| Event::Expand(ExpandStep::DeadEnd(contradiction)));
            return Ok(Node::DeadEnd);
        }
        if let Some(atom) = choice {
            return Ok(Node::Split(atom));
        }
        debug_assert_eq!(self.bounds.open_count(), 0, "Expand settles a stratified rest");
        run.answer(self.bounds.certain.atoms())?;
        Ok(Node::Done)
    }
}

impl Search for Smodels<'_> {
    type Choice = Atom;
    type Mark = (BoundsMark, usize);

    fn start(&mut self, run: &mut Run<'_>) -> Result<Node<Atom>, End> {
        self.visit(run)
    }

    fn assumption(atom: Atom, first: bool) -> Assumption {
        Assumption::Atom(atom, first)
    }

    fn descend(&mut self, atom: Atom, first: bool, run: &mut Run<'_>) -> Result<Node<Atom>, End> {
        self.bounds.assign(atom, first);
        self.visit(run)
    }

    fn mark(&self) -> Self::Mark {
        (self.bounds.mark(), self.guesses.settled)
    }

    fn undo(&mut self, (bounds, settled): Self::Mark) {
        self.bounds.undo(bounds);
        self.guesses.settled = settled;
    }
}

impl Probing for Smodels<'_> {
    type Variable = Atom;
    type Failure = Contradiction;

    fn candidates(&mut self) -> Vec<Atom> {
        self.guesses.open(|atom| self.bounds.is_open(atom)).collect()
    }

    fn is_open(&self, atom: Atom) -> bool {
        self.bounds.is_open(atom)
    }

    fn is_dead_end(&self) -> bool {
        self.bounds.contradiction.is_some()
    }

    fn probe(&mut self, atom: Atom, value: bool) -> Result<usize, Contradiction> {
        let (mark, open) = (self.bounds.mark(), self.bounds.open_count());
        self.bounds.assign(atom, value);
        self.expand(None);
        let outcome = self.bounds.contradiction.map_or(Ok(open - self.bounds.open_count()), Err);
        self.bounds.undo(mark);
        outcome
    }

    fn refute(&mut self, atom: Atom, failed: bool, because: Contradiction, run: &mut Run<'_>) {
        run.tell(|| Event::Expand(ExpandStep::Lookahead { atom, value: !failed, because }));
        self.bounds.assign(atom, !failed);
        self.expand(Some(run));
    }
}
