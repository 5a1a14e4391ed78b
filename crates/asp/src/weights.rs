//! Propagation of linear inequalities, by counting how much weight each can still lose.

use satlab_cnf::Lit;
use satlab_program::Weight;
use satlab_sat::{Assignment, Conflict, OnInequality, Propagator, Search};

use crate::Inference;
use crate::linear::Linear;
use crate::watch_lists::WatchLists;

#[derive(Clone, Copy, Debug, Default)]
struct Counter {
    /// The weight of the literals that are not false, less the bound.
    slack: Weight,
    /// Nothing follows while the slack is at least this.
    heaviest: Weight,
    queued: bool,
}

#[derive(Clone, Debug, Default)]
struct Constraint {
    linear: Linear,
    /// The slack while no literal is false.
    full_slack: Weight,
    /// How often it has implied literals or failed.
    uses: u64,
    /// Whether decomposition leaves it alone: it has its clauses, or would gain nothing from them.
    is_exempt: bool,
}

/// What a constraint loses when some literal is false.
#[derive(Clone, Copy, Debug)]
#[repr(Rust, packed(4))]
struct Watch {
    constraint: u32,
    weight: Weight,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Weights {
    constraints: Vec<Constraint>,
    counters: Vec<Counter>,
    watches: WatchLists<Watch>,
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
        debug_assert!(linear.terms.is_sorted_by_key(|&(_, weight)| -weight), "simplified");
        for (lit, _) in &self.constraints[index].linear.terms {
            self.watches.of_mut(*lit).retain(|watch| watch.constraint as usize != index);
        }
        for &(lit, weight) in &linear.terms {
            self.watches.of_mut(lit).push(Watch { constraint: index as u32, weight });
        }
        let slack = linear.total() - linear.bound;
        let heaviest = linear.terms.first().map_or(0, |&(_, weight)| weight);
        self.counters[index] = Counter { slack, heaviest, queued: true };
        self.constraints[index].linear = linear;
        self.constraints[index].full_slack = slack;
        self.constraints[index].is_exempt = false;
        self.queue.push(index as u32);
    }

    /// Keeps an inequality from counting as busy, until it is replaced.
    pub(crate) fn exempt(&mut self, index: usize) {
        self.constraints[index].is_exempt = true;
    }

    pub(crate) fn get(&self, index: usize) -> &Linear {
        &self.constraints[index].linear
    }

    /// The most terms in one inequality.
    pub(crate) fn longest(&self) -> usize {
        self.constraints.iter().map(|it| it.linear.terms.len()).max().unwrap_or(0)
    }

    /// The inequalities with at least so many uses, and their uses, the busiest first.
    pub(crate) fn busy(&self, least: u64) -> Vec<(usize, u64)> {
        let mut busy: Vec<_> = self.constraints.iter().map(|it| it.uses).enumerate().collect();
        busy.retain(|&(index, uses)| uses >= least && !self.constraints[index].is_exempt);
        busy.sort_by_key(|&(_, uses)| std::cmp::Reverse(uses));
        busy
    }

    fn count(&mut self, assignment: &Assignment) {
        for &lit in &assignment.trail()[self.counted..] {
            for &Watch { constraint, weight } in self.watches.of(!lit) {
                let counter = &mut self.counters[constraint as usize];
                counter.slack -= weight;
                if counter.slack < counter.heaviest && !counter.queued {
                    counter.queued = true;
                    self.queue.push(constraint);
                }
            }
        }
        self.counted = assignment.trail().len();
    }

    fn propagate_constraint(&mut self, index: usize, search: &mut Search) -> Result<(), Conflict> {
        self.counters[index].queued = false;
        let slack = self.counters[index].slack;
        let token = Inference::Weight.token(index);
        let known = search.assignment().trail().len();
        if slack < 0 {
            self.constraints[index].uses += 1;
            let mut clause = std::mem::take(&mut self.clause);
            clause.clear();
            self.lost_weight(index, 0, search.assignment(), usize::MAX, &mut clause);
            self.clause = clause;
            return Err(search.fail(&self.clause, token));
        }
        for &(lit, _) in
            self.constraints[index].linear.terms.iter().take_while(|&&(_, weight)| weight > slack)
        {
            if search.assignment().is_open(lit.var()) {
                search.imply(lit, token);
            }
        }
        self.constraints[index].uses += u64::from(search.assignment().trail().len() > known);
        Ok(())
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
        let Constraint { linear, full_slack, .. } = &self.constraints[index];
        let mut slack = *full_slack;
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

impl AsMut<Self> for Weights {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl Propagator for Weights {
    #[inline]
    fn propagate(&mut self, search: &mut Search) -> Result<(), Conflict> {
        if self.constraints.is_empty() {
            return Ok(());
        }
        loop {
            self.count(search.assignment());
            let Some(index) = self.queue.pop() else { return Ok(()) };
            self.propagate_constraint(index as usize, search)?;
        }
    }

    #[inline]
    fn undo(&mut self, assignment: &Assignment, keep: usize) {
        if self.counted > keep {
            for &lit in &assignment.trail()[keep..self.counted] {
                for &Watch { constraint, weight } in self.watches.of(!lit) {
                    self.counters[constraint as usize].slack += weight;
                }
            }
            self.counted = keep;
        }
    }

    fn explain(&self, assignment: &Assignment, lit: Lit, token: u32, reason: &mut Vec<Lit>) {
        let index = Inference::index(token);
        let watch = self.watches.of(lit).iter().find(|watch| watch.constraint as usize == index);
        let weight = watch.expect("the constraint has the literal").weight;
        self.lost_weight(index, weight, assignment, assignment.position_of(lit.var()), reason);
    }

    fn for_each_inequality(&self, on_inequality: &mut OnInequality<'_>) {
        for Constraint { linear, .. } in &self.constraints {
            on_inequality(&linear.terms, linear.bound);
        }
    }
}
