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
use crate::decompose::Decomposition;
use crate::linear::Linear;
use crate::schedule::Schedule;
use crate::solver::Meaning;
use crate::theory::SatSolver;
use crate::{Answer, Options, Solver};

/// Conflicts in one call of the solver.
const SLICE_CONFLICTS: u64 = 300;
/// The least work that cores get for each unit of branch and bound: on a single thread, and on the
/// two kinds of thread that alternate where there are several.
const SINGLE_THREAD_SHARE: f64 = 0.1;
const CORE_THREAD_SHARE: f64 = 4.0;
const BOUND_THREAD_SHARE: f64 = 0.05;

/// What the threads know together.
struct Progress<F> {
    /// The costs of the best answer set so far.
    best: Option<Vec<Weight>>,
    /// How many of those costs are proven optimal.
    proven: usize,
    end: Option<End>,
    on_answer: F,
}

struct Optimizer<'a, F> {
    sat: &'a mut SatSolver,
    meaning: &'a Meaning,
    progress: &'a Mutex<Progress<F>>,
    decomposition: Decomposition,
    options: Options,
    share: f64,
}

/// The search for the best cost of one priority.
struct Priority {
    index: usize,
    relaxation: Relaxation,
    /// Switches on the bounds on the original and the rewritten objective. Cores are sought
    /// without them, since a core that rests on a bound has most of the objective in it.
    bounded: Lit,
    /// The indices of those two bounds among the weight constraints.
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
        let threads = self.threads;
        let options = self.options;
        self.optimize_with(on_answer, |sat, meaning, progress, decomposition| {
            let stop = &sat.interrupt().child();
            thread::scope(|scope| {
                let spawn = |index: usize| {
                    let mut sat = sat.variant(index, stop);
                    let share = if index.is_multiple_of(2) {
                        CORE_THREAD_SHARE
                    } else {
                        BOUND_THREAD_SHARE
                    };
                    let decomposition = decomposition.clone();
                    scope.spawn(move || {
                        let sat = &mut sat;
                        Optimizer { sat, meaning, progress, decomposition, options, share }.run();
                        stop.raise();
                        sat.statistics()
                    })
                };
                for worker in (0..threads).map(spawn).collect::<Vec<_>>() {
                    sat.add_statistics(worker.join().expect("a worker does not panic"));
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
        self.optimize_with(on_answer, |sat, meaning, progress, decomposition| {
            let share = SINGLE_THREAD_SHARE;
            Optimizer { sat, meaning, progress, decomposition, options, share }.run();
        })
    }

    fn optimize_with<F>(
        &mut self,
        on_answer: F,
        search: impl FnOnce(&mut SatSolver, &Meaning, &Mutex<Progress<F>>, Decomposition),
    ) -> End {
        let progress = Mutex::new(Progress { best: None, proven: 0, end: None, on_answer });
        for &(lit, _) in self.meaning.costs.iter().rev().flat_map(|cost| &cost.terms) {
            self.sat.prefer(!lit);
        }
        self.decompose();
        search(&mut self.sat, &self.meaning, &progress, std::mem::take(&mut self.decomposition));
        let progress = progress.into_inner().unwrap_or_else(PoisonError::into_inner);
        progress.end.unwrap_or(End::Interrupted)
    }

    /// Forbids the answer sets whose first costs are lexicographically above `bound`.
    pub fn bound_costs(&mut self, bound: &[Weight]) {
        // True exactly if all costs so far have reached their bounds.
        let mut tied = TOP;
        for (cost, &limit) in self.meaning.costs.iter().zip(bound) {
            cost.at_most(limit).add_if(tied, &mut self.sat);
            let below = self.sat.new_var().positive();
            let still_tied = self.sat.new_var().positive();
            cost.at_most(limit.saturating_sub(1)).define(below, &mut self.sat);
            self.sat.add_clause(&[!still_tied, tied]);
            self.sat.add_clause(&[!still_tied, !below]);
            self.sat.add_clause(&[still_tied, !tied, below]);
            tied = still_tied;
        }
    }
}

impl<'a, F: FnMut(Answer<'_>) -> ControlFlow<()>> Optimizer<'a, F> {
    fn progress(&self) -> MutexGuard<'a, Progress<F>> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn run(mut self) {
        match self.solve(&[], None) {
            ControlFlow::Continue(Outcome::Satisfiable) => {
                for index in 0..self.meaning.costs.len() {
                    if self.optimize_priority(index).is_break() {
                        return;
                    }
                }
            }
            ControlFlow::Continue(Outcome::Unsatisfiable) => {}
            ControlFlow::Continue(Outcome::Unknown) | ControlFlow::Break(()) => return,
        }
        self.progress().end.get_or_insert(End::Exhausted);
    }

    /// Calls the solver, and reports its answer set if that is the best so far.
    fn solve(&mut self, assumptions: &[Lit], budget: Option<u64>) -> ControlFlow<(), Outcome> {
        self.sat.set_conflict_budget(budget);
        self.sat.set_choice_budget(None);
        let outcome = self.sat.solve(assumptions);
        let mut progress = self.progress();
        if outcome == Outcome::Satisfiable && progress.end.is_none() {
            let answer = self.meaning.answer(self.sat.assignment().as_model());
            let costs = answer.costs();
            if progress.best.as_ref().is_none_or(|best| costs < *best) {
                progress.best = Some(costs);
                if (progress.on_answer)(answer).is_break() {
                    progress.end = Some(End::Stopped);
                }
                self.sat.stay_near_model();
            }
        }
        if progress.end.is_some() || self.sat.interrupt().is_raised() {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(outcome)
    }

    /// The best known cost of a priority.
    fn best(&self, index: usize) -> Weight {
        self.progress().best.as_ref().expect("an answer set is known")[index]
    }

    /// Whether some thread has proven that cost optimal.
    fn is_proven(&self, index: usize) -> bool {
        self.progress().proven > index
    }

    /// Finds the optimal cost of one priority, and holds all later answer sets to it.
    fn optimize_priority(&mut self, index: usize) -> ControlFlow<()> {
        let cost = &self.meaning.costs[index];
        let open = cost.without_fixed(self.sat.assignment());
        let mut priority = Priority {
            index,
            relaxation: Relaxation::new(open, self.options.stratification),
            bounded: self.sat.new_var().positive(),
            bounds: std::array::from_fn(|_| {
                self.sat.propagator_mut().weights.add(Linear::default())
            }),
            enforced: None,
        };
        self.close_gap(&mut priority)?;
        let mut progress = self.progress();
        progress.proven = progress.proven.max(index + 1);
        drop(progress);
        if index + 1 < self.meaning.costs.len() {
            self.sat.add_clause(&[!priority.bounded]);
            for bound in priority.bounds {
                self.sat.propagator_mut().weights.replace(bound, Linear::default());
            }
            cost.at_most(self.best(index)).add_if(TOP, self.sat);
        }
        ControlFlow::Continue(())
    }

    /// Lets the strategies take turns until the bounds meet.
    fn close_gap(&mut self, priority: &mut Priority) -> ControlFlow<()> {
        let mut schedule = Schedule::new(self.share, &priority.relaxation.cost);
        loop {
            self.decomposition.take_turn(self.sat, self.options);
            let work = self.sat.work();
            let conflicts = self.sat.statistics().conflicts;
            if self.step(priority, self.options.cores && schedule.is_for_cores())? {
                return ControlFlow::Continue(());
            }
            schedule.charge(
                self.sat.work() - work,
                self.sat.statistics().conflicts - conflicts,
                priority.relaxation.cost.constant,
                self.best(priority.index),
            );
        }
    }

    /// One call of the solver. Returns whether the best known cost is now proven optimal.
    fn step(&mut self, priority: &mut Priority, with_cores: bool) -> ControlFlow<(), bool> {
        let best = self.best(priority.index);
        if self.is_proven(priority.index) || priority.relaxation.cost.constant >= best {
            return ControlFlow::Continue(true);
        }
        let guard = if with_cores { !priority.bounded } else { priority.bounded };
        let mut assumptions = vec![guard];
        if with_cores {
            assumptions.extend(priority.relaxation.assumptions());
        } else {
            self.demand_less_than(best, priority);
        }
        match self.solve(&assumptions, Some(SLICE_CONFLICTS))? {
            Outcome::Satisfiable if with_cores => priority.relaxation.tighten(self.sat),
            Outcome::Satisfiable | Outcome::Unknown => {}
            Outcome::Unsatisfiable => {
                match last_core(self.sat, guard, self.options.core_shrinking).as_slice() {
                    [] => return ControlFlow::Continue(true),
                    core => priority.relaxation.relax(core),
                }
            }
        }
        ControlFlow::Continue(false)
    }

    fn demand_less_than(&mut self, best: Weight, priority: &mut Priority) {
        let bounds = Some((best, priority.relaxation.cost.constant));
        if priority.enforced == bounds {
            return;
        }
        priority.enforced = bounds;
        self.sat.undo_decisions();
        let costs = [&self.meaning.costs[priority.index], &priority.relaxation.cost];
        for (cost, bound) in costs.into_iter().zip(priority.bounds) {
            let mut linear = cost.at_most(best - 1).under(priority.bounded);
            linear.simplify(self.sat.assignment());
            self.sat.propagator_mut().weights.replace(bound, linear);
        }
        // The cores make partial sums already. Only weights leave decomposition something to add.
        let weights = &mut self.sat.propagator_mut().weights;
        weights.exempt(priority.bounds[1]);
        if costs[0].terms.iter().all(|&(_, weight)| weight == 1) {
            weights.exempt(priority.bounds[0]);
        }
    }
}
