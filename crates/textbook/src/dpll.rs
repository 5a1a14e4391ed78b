//! DPLL. No clause left: a model. An empty clause: fail. A unit clause: assign. Else: branch.

mod clause_set;

use std::ops::ControlFlow;

use satlab_cnf::{Cnf, Lit};
use satlab_interrupt::Interrupt;

pub(crate) use self::clause_set::ClauseSet;
use crate::backtracking::{Agenda, Node, Search, explore};
use crate::run::Run;
use crate::{Assumption, ClauseStep, End, Event, Observer, Summary};

/// Looks for one model by unit propagation and backtracking, and tells the observer of it.
///
/// It branches on the first literal of the first clause that is left.
pub fn dpll(cnf: &Cnf, interrupt: &Interrupt, observer: &mut dyn Observer) -> Summary {
    let mut no_answer_sets = |_: &_| ControlFlow::Break(());
    let mut run = Run::new(interrupt, observer, &mut no_answer_sets);
    let order = Agenda::new((0..cnf.clause_count()).collect());
    let outcome = explore(Dpll { clauses: ClauseSet::new(cnf), order }, &mut run);
    run.finish(outcome)
}

struct Dpll {
    clauses: ClauseSet,
    order: Agenda<usize>,
}

impl Search for Dpll {
    type Choice = Lit;
    type Mark = (usize, usize);

    const ONE_ANSWER_A_LEAF: bool = false;

    fn start(&mut self, run: &mut Run<'_>) -> Result<Node<Lit>, End> {
        if !self.clauses.propagate(Some(run)) {
            return Ok(Node::DeadEnd);
        }
        let clauses = &self.clauses;
        let mut left = self.order.open(|clause| clauses.first_literal(clause).is_some());
        if let Some(literal) = left.next().and_then(|clause| clauses.first_literal(clause)) {
            return Ok(Node::Split(literal));
        }
        run.summary.answers += 1;
        run.tell(|| Event::Clause(ClauseStep::Model(clauses.trail().to_vec())));
        Err(End::Stopped)
    }

    fn assumption(literal: Lit, first: bool) -> Assumption {
        Assumption::Literal(if first { literal } else { !literal })
    }

    fn descend(&mut self, literal: Lit, first: bool, run: &mut Run<'_>) -> Result<Node<Lit>, End> {
        self.clauses.assign(if first { literal } else { !literal });
        self.start(run)
    }

    fn mark(&self) -> Self::Mark {
        (self.clauses.trail().len(), self.order.settled)
    }

    fn undo(&mut self, (length, settled): Self::Mark) {
        self.clauses.undo(length);
        self.order.settled = settled;
    }
}
