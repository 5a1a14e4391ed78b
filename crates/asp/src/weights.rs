//! Propagation of linear inequalities, by counting how much weight each can still lose.

use satlab_cnf::Lit;
use satlab_program::Weight;
use satlab_sat::{Assignment, Conflict, Search};

use crate::linear::Linear;
use crate::theory::Inference;

#[derive(Clone, Copy, Debug, Default)]
struct Counter {
    /// The weight of the literals that are not false, less the bound.
    slack: Weight,
    /// Nothing follows while the slack is at least this.
    heaviest: Weight,
    queued: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Weights {
    /// Each simplified inequality, and its slack while no literal is false.
    constraints: Vec<(Linear, Weight)>,
    counters: Vec<Counter>,
    /// By literal: the constraints that lose weight when it is false, and how much.
    watches: Vec<Vec<(u32, Weight)>>,
    /// How much of the trail the counters reflect.
    counted: usize,
    queue: Vec<u32>,
    clause: Vec<Lit>,
}

impl Weights {
    /// Adds a simplified inequality on level 0, and returns its index.
    pub(crate) fn add(&mut self, linear: Linear) -> usize {
        let index = self.constraints.len();
        self.constraints.push(Default::default());
        self.counters.push(Counter::default());
        self.replace(index, linear);
        index
    }

    /// Puts a simplified inequality in the place of another, on level 0.
    pub(crate) fn replace(&mut self, index: usize, linear: Linear) {
        for (lit, _) in &self.constraints[index].0.terms {
            self.watches[lit.index()].retain(|&(other, _)| other as usize != index);
        }
        for &(lit, weight) in &linear.terms {
            if self.watches.len() <= lit.index() {
                self.watches.resize_with(lit.index() + 1, Vec::new);
            }
            self.watches[lit.index()].push((index as u32, weight));
        }
        let slack = linear.total() - linear.bound;
        let heaviest = linear.terms.first().map_or(0, |&(_, weight)| weight);
        self.counters[index] = Counter { slack, heaviest, queued: true };
        self.constraints[index] = (linear, slack);
        self.queue.push(index as u32);
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Linear> {
        self.constraints.iter().map(|(linear, _)| linear)
    }

    #[inline]
    pub(crate) fn propagate(&mut self, search: &mut Search) -> Result<(), Conflict> {
        if self.constraints.is_empty() {
            return Ok(());
        }
        loop {
            self.count(search.assignment());
            let Some(index) = self.queue.pop() else { return Ok(()) };
            self.propagate_constraint(index as usize, search)?;
        }
    }

    fn count(&mut self, assignment: &Assignment) {
        for &lit in &assignment.trail()[self.counted..] {
            for &(index, weight) in self.watches.get((!lit).index()).into_iter().flatten() {
                let counter = &mut self.counters[index as usize];
                counter.slack -= weight;
                if counter.slack < counter.heaviest && !counter.queued {
                    counter.queued = true;
                    self.queue.push(index);
                }
            }
        }
        self.counted = assignment.trail().len();
    }

    fn propagate_constraint(&mut self, index: usize, search: &mut Search) -> Result<(), Conflict> {
        self.counters[index].queued = false;
        let (slack, token) = (self.counters[index].slack, Inference::Weight.token(index));
        if slack < 0 {
            let mut clause = std::mem::take(&mut self.clause);
            clause.clear();
            self.lost_weight(index, 0, search.assignment(), usize::MAX, &mut clause);
            self.clause = clause;
            return Err(search.fail(&self.clause, token));
        }
        for &(lit, _) in
            self.constraints[index].0.terms.iter().take_while(|&&(_, weight)| weight > slack)
        {
            if search.assignment().is_open(lit.var()) {
                search.imply(lit, token);
            }
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn undo(&mut self, assignment: &Assignment, keep: usize) {
        if self.counted > keep {
            for &lit in &assignment.trail()[keep..self.counted] {
                for &(index, weight) in self.watches.get((!lit).index()).into_iter().flatten() {
                    self.counters[index as usize].slack += weight;
                }
            }
            self.counted = keep;
        }
    }

    pub(crate) fn explain(
        &self,
        index: usize,
        lit: Lit,
        assignment: &Assignment,
        reason: &mut Vec<Lit>,
    ) {
        let watch = self.watches[lit.index()].iter().find(|&&(other, _)| other as usize == index);
        let &(_, weight) = watch.expect("the constraint has the literal");
        self.lost_weight(index, weight, assignment, assignment.position_of(lit.var()), reason);
    }

    /// Collects literals, false before the trail position `before`, whose loss leaves a slack
    /// below `margin`. Heavy ones come first, so that few are needed.
    fn lost_weight(
        &self,
        index: usize,
        margin: Weight,
        assignment: &Assignment,
        before: usize,
        lost: &mut Vec<Lit>,
    ) {
        let (linear, mut slack) = (&self.constraints[index].0, self.constraints[index].1);
        for &(lit, weight) in &linear.terms {
            if slack < margin {
                break;
            }
            if assignment.is_false(lit) && assignment.position_of(lit.var()) < before {
                lost.push(lit);
                slack -= weight;
            }
        }
        debug_assert!(slack < margin);
    }
}
