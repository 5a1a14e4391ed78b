//! The solver as its users see it.

use satlab_cnf::{ClauseSink, Cnf, Lit, Var};
use satlab_interrupt::Interrupt;

use crate::analyze::Analysis;
use crate::assignment::Reason;
use crate::clauses::Info;
use crate::eliminated::Eliminated;
use crate::inprocess::Inprocessing;
use crate::lookahead::Lookahead;
use crate::reduce::Reductions;
use crate::restart::Restarts;
use crate::walk::WalkSchedule;
use crate::{Assignment, Cause, Observer, Options, Propagator, Search, Statistics};

/// The answer to one question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The solver holds a model.
    Satisfiable,
    /// There is no model, or no further one.
    Unsatisfiable,
    /// The interrupt was raised, or the conflict budget is spent.
    Unknown,
}

/// An incremental CDCL solver, with a [`Propagator`] `P` and an [`Observer`] `O`.
#[derive(Clone, Debug)]
pub struct Solver<P = (), O = ()> {
    pub(crate) search: Search,
    pub(crate) propagator: P,
    pub(crate) observer: O,
    pub(crate) options: Options,
    pub(crate) interrupt: Interrupt,
    pub(crate) analysis: Analysis,
    pub(crate) restarts: Restarts,
    pub(crate) reductions: Reductions,
    pub(crate) inprocessing: Inprocessing,
    pub(crate) eliminated: Eliminated,
    pub(crate) lookahead: Lookahead,
    pub(crate) walks: WalkSchedule,
    /// The decisions that come first: assumptions, and in an enumeration the branch being searched.
    pub(crate) path: Vec<Lit>,
    pub(crate) conflict_limit: u64,
    pub(crate) choice_limit: u64,
    pub(crate) work_limit: u64,
    /// How much of the trail the observer has heard of.
    pub(crate) reported: usize,
    pub(crate) refuted: bool,
    /// In a portfolio, the learnt clauses for the other threads.
    pub(crate) outbox: Option<Vec<Vec<Lit>>>,
    /// The number of variables when all rewriting was allowed.
    pub(crate) given_vars: Option<usize>,
    pub(crate) core: Vec<Lit>,
    scratch: Vec<Lit>,
}

impl Solver {
    /// A solver without variables, clauses or hooks.
    pub fn new() -> Self {
        Self::with_hooks((), ())
    }
}

impl Default for Solver {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Propagator, O: Observer> Solver<P, O> {
    /// A solver without variables or clauses. `()` stands for a hook that does nothing.
    pub fn with_hooks(propagator: P, observer: O) -> Self {
        Self {
            search: Search::default(),
            propagator,
            observer,
            options: Options::default(),
            interrupt: Interrupt::new(),
            analysis: Analysis::default(),
            restarts: Restarts::default(),
            reductions: Reductions::default(),
            inprocessing: Inprocessing::default(),
            eliminated: Eliminated::default(),
            lookahead: Lookahead::default(),
            walks: WalkSchedule::default(),
            path: Vec::new(),
            conflict_limit: u64::MAX,
            choice_limit: u64::MAX,
            work_limit: u64::MAX,
            reported: 0,
            refuted: false,
            outbox: None,
            given_vars: None,
            core: Vec::new(),
            scratch: Vec::new(),
        }
    }

    /// The propagator.
    pub fn propagator(&self) -> &P {
        &self.propagator
    }

    /// The propagator, to add constraints. All decisions are undone first.
    pub fn propagator_mut(&mut self) -> &mut P {
        self.backjump(0);
        &mut self.propagator
    }

    /// The observer.
    pub fn observer_mut(&mut self) -> &mut O {
        &mut self.observer
    }

    /// Gives the hooks back.
    pub fn into_hooks(self) -> (P, O) {
        (self.propagator, self.observer)
    }

    /// Chooses the techniques.
    pub fn set_options(&mut self, options: Options) {
        self.options = options.in_effect();
    }

    /// Makes the search end with [`Outcome::Unknown`] once this flag is raised.
    pub fn set_interrupt(&mut self, interrupt: Interrupt) {
        self.interrupt = interrupt;
    }

    /// The flag that stops the search.
    pub fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }

    /// Makes the search end with [`Outcome::Unknown`] after this many more conflicts.
    pub fn set_conflict_budget(&mut self, conflicts: Option<u64>) {
        self.conflict_limit =
            self.search.statistics.conflicts.saturating_add(conflicts.unwrap_or(u64::MAX));
    }

    /// Makes the search end with [`Outcome::Unknown`] rather than make more choices than this.
    #[doc(hidden)]
    pub fn set_choice_budget(&mut self, choices: Option<u64>) {
        self.choice_limit =
            self.search.statistics.choices.saturating_add(choices.unwrap_or(u64::MAX));
    }

    /// Makes the search end with [`Outcome::Unknown`] at its first choice after this much more
    /// [`work`](Self::work).
    #[doc(hidden)]
    pub fn set_work_budget(&mut self, work: Option<u64>) {
        self.work_limit = self.work().saturating_add(work.unwrap_or(u64::MAX));
    }

    /// A measure of the time spent searching that is the same on every run.
    #[doc(hidden)]
    pub fn work(&self) -> u64 {
        self.search.ticks
    }

    /// Makes decisions on this literal's variable start from the literal. The default is false.
    pub fn prefer(&mut self, lit: Lit) {
        self.search.phases.prefer(lit);
    }

    /// Says that few variables are true in a model, as in most programs. The search then spends longer
    /// on deciding for the [preferred](Self::prefer) values.
    #[doc(hidden)]
    pub fn expect_sparse_models(&mut self) {
        self.restarts.sparse_models = true;
    }

    /// After [`Outcome::Satisfiable`], makes decisions follow this model until the next conflict.
    #[doc(hidden)]
    pub fn retrace_model(&mut self) {
        self.search.phases.hint = self.model();
    }

    /// After [`Outcome::Satisfiable`], makes most decisions follow this model from now on.
    #[doc(hidden)]
    pub fn stay_near_model(&mut self) {
        self.search.phases.best = self.model();
    }

    /// Marks a literal as a guess from which much else follows. Where models are
    /// [sparse](Self::expect_sparse_models), the search decides for such literals first at times.
    /// [`prefer`](Self::prefer) takes the mark away.
    #[doc(hidden)]
    pub fn mark_guess(&mut self, lit: Lit) {
        self.search.phases.mark_guess(lit);
    }

    /// The number of variables.
    pub fn var_count(&self) -> usize {
        self.search.assignment.var_count()
    }

    /// Adds variables until there are at least `count`.
    pub fn ensure_vars(&mut self, count: usize) {
        if count > self.var_count() {
            self.search.grow(count);
        }
    }

    /// A variable that no clause has used yet.
    pub fn new_var(&mut self) -> Var {
        self.search.grow(self.var_count() + 1);
        Var::new(self.var_count() - 1)
    }

    /// Adds a clause, and any variable in it that is new. All decisions are undone first.
    pub fn add_clause(&mut self, clause: &[Lit]) {
        if self.eliminated.contains_any(clause) {
            for lit in clause {
                self.freeze(lit.var());
            }
        }
        if self.refuted {
            return;
        }
        self.backjump(0);
        self.ensure_vars(clause.iter().map(|lit| lit.var().index() + 1).max().unwrap_or(0));
        let mut lits = std::mem::take(&mut self.scratch);
        lits.clear();
        lits.extend_from_slice(clause);
        if self.search.simplify_clause(&mut lits) {
            self.add_simplified(clause, &lits);
        }
        self.scratch = lits;
    }

    fn add_simplified(&mut self, clause: &[Lit], lits: &[Lit]) {
        if (1..clause.len()).contains(&lits.len()) {
            self.observer.derived(lits);
        }
        match *lits {
            [] => {
                self.observer.conflict(clause, Cause::Clause);
                self.search.statistics.conflicts += 1;
                self.refute();
            }
            [unit] => {
                if self.observer.follows_implications() {
                    self.report_implications();
                    let reason: Vec<Lit> =
                        clause.iter().copied().filter(|&lit| lit != unit).collect();
                    self.observer.implied(unit, 0, &reason, Cause::Clause);
                    self.reported += 1;
                }
                self.search.assignment.assign(unit, Reason::None);
            }
            _ => {
                self.search.attach(lits, Info::default());
            }
        }
    }

    /// Adds all variables and clauses of a CNF.
    pub fn add_cnf(&mut self, cnf: &Cnf) {
        self.ensure_vars(cnf.var_count());
        for clause in cnf.clauses() {
            self.add_clause(clause);
        }
    }

    /// Shows the clauses of two or more literals that were added, as they are simplified by now.
    /// Some learnt ones may be among them.
    #[doc(hidden)]
    pub fn for_each_clause(&self, mut on_clause: impl FnMut(&[Lit])) {
        self.search.for_each_clause(&mut on_clause);
        for clause in self.eliminated.clauses() {
            on_clause(clause);
        }
    }

    /// Starts another step of a problem that grows. Its clauses may have any variable so far, so
    /// whatever has been simplified away for the last step must be back after this call.
    pub fn begin_step(&mut self) {
        self.freeze_all();
        self.backjump(0);
        self.search.phases.hint.clear();
    }

    /// Goes back to level 0.
    #[doc(hidden)]
    pub fn undo_decisions(&mut self) {
        self.backjump(0);
    }

    /// Undoes all decisions and assigns what follows without any. False if that refutes the clauses.
    pub fn propagate(&mut self) -> bool {
        self.backjump(0);
        while !self.refuted && self.propagate_all().is_err() {
            self.resolve_conflict();
        }
        !self.refuted
    }

    /// Replaces the path, and keeps the levels that the old and the new one share.
    pub(crate) fn set_path(&mut self, path: &[Lit]) {
        if self.eliminated.is_allowed() {
            for lit in path {
                self.freeze(lit.var());
            }
        }
        if self.path == path {
            return;
        }
        self.ensure_vars(path.iter().map(|lit| lit.var().index() + 1).max().unwrap_or(0));
        self.backjump(self.path.iter().zip(path).take_while(|(old, new)| old == new).count());
        self.path.clear();
        self.path.extend_from_slice(path);
    }

    /// The current assignment: the model, after [`Outcome::Satisfiable`] and until the next change.
    #[inline]
    pub fn assignment(&self) -> &Assignment {
        &self.search.assignment
    }

    /// Whether a literal is true in the [`assignment`](Self::assignment).
    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.search.assignment.is_true(lit)
    }

    /// Each variable's value in the [`assignment`](Self::assignment).
    pub fn model(&self) -> Vec<bool> {
        let vars = self.given_vars.unwrap_or(self.var_count());
        (0..vars).map(|index| self.is_true(Var::new(index).positive())).collect()
    }

    /// After [`Outcome::Unsatisfiable`], some of the assumptions that cannot all hold, in the order
    /// given. Empty only if there is no model whatever is assumed.
    pub fn core(&self) -> &[Lit] {
        &self.core
    }

    /// What the solver has done so far.
    pub fn statistics(&self) -> Statistics {
        self.search.statistics
    }

    /// Counts work that a copy has done as this solver's.
    #[doc(hidden)]
    pub fn add_statistics(&mut self, statistics: Statistics) {
        self.search.statistics += statistics;
    }
}

impl<P: Propagator, O: Observer> ClauseSink for Solver<P, O> {
    fn new_var(&mut self) -> Var {
        self.new_var()
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.add_clause(clause);
    }
}
