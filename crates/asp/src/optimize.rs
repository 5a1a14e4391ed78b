//! Optimisation, one priority after the other.
//!
//! Branch and bound lowers the best known cost, and cores raise a lower bound. Neither wins on
//! all problems, so they take turns on one solver: cores rewrite the objective, and the bound on
//! the rewritten objective prunes far more than that on the original.

use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use satlab_cnf::Lit;
use satlab_program::Weight;
use satlab_sat::{End, Outcome};

use crate::atoms::TOP;
use crate::cores::{Relaxation, last_core};
use crate::linear::Linear;
use crate::solver::Meaning;
use crate::theory::Core;
use crate::turns::Turns;
use crate::{Answer, Options, Solver};

/// Conflicts in one call of the solver.
const SLICE: u64 = 300;
/// The work that cores get for each unit of branch and bound, at least.
const ALONE: f64 = 0.1;
const MOSTLY_CORES: f64 = 4.0;
const MOSTLY_BOUNDS: f64 = 0.05;

/// What the threads know together.
struct Progress<F> {
    /// The costs of the best answer set so far.
    best: Option<Vec<Weight>>,
    /// How many of those costs are proven optimal.
    settled: usize,
    end: Option<End>,
    on_answer: F,
}

struct Optimizer<'a, F> {
    core: &'a mut Core,
    meaning: &'a Meaning,
    progress: &'a Mutex<Progress<F>>,
    options: Options,
    share: f64,
}

/// The search for the best cost of one priority.
struct Level {
    index: usize,
    relaxation: Relaxation,
    /// What only better answer sets satisfy holds under this assumption, so that it can be dropped.
    better: Lit,
    /// Switches on the bounds on the original and the rewritten objective. Cores are sought
    /// without them, since a core that rests on a bound has most of the objective in it.
    bounded: Lit,
    bounds: [usize; 2],
    /// The best cost and the lower bound that those constraints reflect.
    enforced: Option<(Weight, Weight)>,
}

impl Solver {
    /// Calls back with ever better answer sets. After [`End::Exhausted`] the last one is optimal.
    ///
    /// The solver is spent afterwards. To list all optimal answer sets, keep a clone and
    /// [`bound_costs`](Self::bound_costs) on that.
    pub fn optimize(&mut self, on_answer: impl FnMut(Answer<'_>) -> ControlFlow<()> + Send) -> End {
        if self.threads == 1 {
            return self.optimize_on_one_thread(on_answer);
        }
        let (threads, options) = (self.threads, self.options);
        self.optimize_with(on_answer, |core, meaning, progress| {
            let stop = &core.interrupt().child();
            thread::scope(|scope| {
                let spawn = |index: usize| {
                    let mut core = core.variant(index, stop);
                    let share = if index.is_multiple_of(2) { MOSTLY_CORES } else { MOSTLY_BOUNDS };
                    scope.spawn(move || {
                        Optimizer { core: &mut core, meaning, progress, options, share }.run();
                        stop.raise();
                        core.statistics()
                    })
                };
                for worker in (0..threads).map(spawn).collect::<Vec<_>>() {
                    core.add_statistics(worker.join().expect("a worker does not panic"));
                }
            });
        })
    }

    /// [`optimize`](Self::optimize) on the calling thread alone, so the callback need not be `Send`.
    pub fn optimize_on_one_thread(
        &mut self,
        on_answer: impl FnMut(Answer<'_>) -> ControlFlow<()>,
    ) -> End {
        let options = self.options;
        self.optimize_with(on_answer, |core, meaning, progress| {
            Optimizer { core, meaning, progress, options, share: ALONE }.run();
        })
    }

    fn optimize_with<F>(
        &mut self,
        on_answer: F,
        search: impl FnOnce(&mut Core, &Meaning, &Mutex<Progress<F>>),
    ) -> End {
        let progress = Mutex::new(Progress { best: None, settled: 0, end: None, on_answer });
        for &(lit, _) in self.meaning.costs.iter().rev().flat_map(|cost| &cost.terms) {
            self.core.prefer(!lit);
        }
        search(&mut self.core, &self.meaning, &progress);
        progress
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
            .end
            .unwrap_or(End::Interrupted)
    }

    /// Forbids the answer sets whose first costs are lexicographically above `bound`.
    pub fn bound_costs(&mut self, bound: &[Weight]) {
        // True exactly if all costs so far have reached their bounds.
        let mut tied = TOP;
        for (cost, &limit) in self.meaning.costs.iter().zip(bound) {
            cost.at_most(limit).add_if(tied, &mut self.core);
            let [below, still_tied] = [(); 2].map(|()| self.core.new_var().positive());
            cost.at_most(limit.saturating_sub(1)).define(below, &mut self.core);
            for clause in
                [&[!still_tied, tied][..], &[!still_tied, !below], &[still_tied, !tied, below]]
            {
                self.core.add_clause(clause);
            }
            tied = still_tied;
        }
    }
}

impl<'a, F: FnMut(Answer<'_>) -> ControlFlow<()>> Optimizer<'a, F> {
    fn progress(&self) -> MutexGuard<'a, Progress<F>> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn run(mut self) {
        let finished = match self.solve(&[], None) {
            ControlFlow::Continue(Outcome::Satisfiable) => {
                let conflicts = self.core.statistics().conflicts;
                (0..self.meaning.costs.len())
                    .try_for_each(|index| self.settle(index, conflicts))
                    .is_continue()
            }
            outcome => outcome == ControlFlow::Continue(Outcome::Unsatisfiable),
        };
        if finished {
            self.progress().end.get_or_insert(End::Exhausted);
        }
    }

    /// Calls the solver, and reports its answer set if that is the best so far.
    fn solve(&mut self, assumptions: &[Lit], budget: Option<u64>) -> ControlFlow<(), Outcome> {
        self.core.set_conflict_budget(budget);
        self.core.set_choice_budget(None);
        let outcome = self.core.solve(assumptions);
        let mut progress = self.progress();
        if outcome == Outcome::Satisfiable && progress.end.is_none() {
            let answer = self.meaning.answer(self.core.assignment().as_model());
            let costs = answer.costs();
            if progress.best.as_ref().is_none_or(|best| costs < *best) {
                progress.best = Some(costs);
                progress.end = (progress.on_answer)(answer).is_break().then_some(End::Stopped);
            }
        }
        if progress.end.is_some() || self.core.interrupt().is_raised() {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(outcome)
    }

    /// The best known cost of a priority, and whether it is proven optimal.
    fn best(&self, index: usize) -> (Weight, bool) {
        let progress = self.progress();
        (progress.best.as_ref().expect("an answer set is known")[index], progress.settled > index)
    }

    /// Finds the optimal cost of one priority, and holds all later answer sets to it.
    fn settle(&mut self, index: usize, first_conflicts: u64) -> ControlFlow<()> {
        let cost = &self.meaning.costs[index];
        let is_last = index + 1 == self.meaning.costs.len();
        let mut level = Level {
            index,
            relaxation: Relaxation::new(cost.clone(), self.options.stratification, first_conflicts),
            better: if is_last { TOP } else { self.core.new_var().positive() },
            bounded: self.core.new_var().positive(),
            bounds: [(); 2].map(|()| self.core.propagator_mut().weights.add(Linear::default())),
            enforced: None,
        };
        self.close_gap(&mut level)?;
        let mut progress = self.progress();
        progress.settled = progress.settled.max(index + 1);
        drop(progress);
        if !is_last {
            self.core.add_clause(&[!level.better]);
            self.core.add_clause(&[!level.bounded]);
            level.bounds.iter().for_each(|&bound| {
                self.core.propagator_mut().weights.replace(bound, Linear::default())
            });
            cost.at_most(self.best(index).0).add_if(TOP, self.core);
        }
        ControlFlow::Continue(())
    }

    /// Lets the strategies take turns until the bounds meet.
    fn close_gap(&mut self, level: &mut Level) -> ControlFlow<()> {
        let mut turns = Turns::new(self.share, &level.relaxation.cost);
        loop {
            let (work, conflicts) = (self.core.work(), self.core.statistics().conflicts);
            if self.step(level, self.options.cores && turns.is_for_cores())? {
                return ControlFlow::Continue(());
            }
            let bounds = [level.relaxation.cost.constant, self.best(level.index).0];
            turns.charge(
                self.core.work() - work,
                self.core.statistics().conflicts - conflicts,
                bounds,
            );
        }
    }

    /// One call of the solver. Returns whether the best known cost is now proven optimal.
    fn step(&mut self, level: &mut Level, with_cores: bool) -> ControlFlow<(), bool> {
        let (best, settled) = self.best(level.index);
        if settled || level.relaxation.cost.constant >= best {
            return ControlFlow::Continue(true);
        }
        let guards = [level.better, if with_cores { !level.bounded } else { level.bounded }];
        let mut assumptions = guards.to_vec();
        if with_cores {
            for lit in level.relaxation.harden(best) {
                self.core.add_clause(&[!level.better, !lit]);
            }
            assumptions.extend(level.relaxation.assumptions());
        } else {
            self.demand_less_than(best, level);
        }
        let conflicts = self.core.statistics().conflicts;
        let outcome = self.solve(&assumptions, Some(SLICE))?;
        if with_cores {
            level.relaxation.charge(self.core.statistics().conflicts - conflicts);
        }
        match outcome {
            Outcome::Satisfiable if with_cores => level.relaxation.tighten(self.core),
            Outcome::Satisfiable | Outcome::Unknown => {}
            Outcome::Unsatisfiable => {
                match last_core(self.core, guards, self.options.core_shrinking).as_slice() {
                    [] => return ControlFlow::Continue(true),
                    core => level.relaxation.pay(core),
                }
            }
        }
        ControlFlow::Continue(false)
    }

    fn demand_less_than(&mut self, best: Weight, level: &mut Level) {
        let bounds = Some((best, level.relaxation.cost.constant));
        if std::mem::replace(&mut level.enforced, bounds) == bounds {
            return;
        }
        self.core.undo_decisions();
        for (cost, bound) in
            [&self.meaning.costs[level.index], &level.relaxation.cost].into_iter().zip(level.bounds)
        {
            let mut linear = cost.at_most(best - 1).under(level.bounded);
            linear.simplify(self.core.assignment());
            self.core.propagator_mut().weights.replace(bound, linear);
        }
    }
}
