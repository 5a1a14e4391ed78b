//! The product over independent parts, each counted in the way that ends first.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use satlab_cnf::{Lit, Var};
use satlab_interrupt::Interrupt;
use satlab_sat::{End, Propagator, Solver};

use crate::network::{Network, Part};
use crate::splitting::Splitting;
use crate::{Count, Task};

/// So few models are listed before anything cleverer is set up.
const FEW: u64 = 32;
/// The work that splitting gets before it has shown anything, and between two looks at it.
const HEAD_START: u64 = 4_000_000;
const SLICE: u64 = 100_000;
/// Splitting goes on while it takes less work for each model than listing it would.
const WORK_PER_COUNTED: u64 = 50;
/// While it lags, it gets a little work for each model listed, within this much memory.
const WORK_PER_LISTED: u64 = 4;
const LAGGING_BYTES: usize = 16 << 20;
/// Splitting gives way to listing when even its stack outgrows this.
const MOST_BYTES: usize = 1 << 30;

/// Counts the solver's models. Its clauses stay as they are.
pub fn count<P: Propagator + Clone + Send>(solver: &mut Solver<P>, task: &Task) -> Count {
    let projection = task.projection.as_deref();
    let mut listed = 0;
    let end = solver.for_each_model(projection, |_| {
        listed += 1;
        if listed < FEW { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    if end != End::Stopped {
        return Count { models: listed.into(), complete: end == End::Exhausted };
    }
    let model = solver.assignment().trail().to_vec();
    solver.propagate();

    let vars: Vec<Var> = (0..solver.var_count()).map(Var::new).collect();
    let mut is_projected = vec![projection.is_none(); vars.len()];
    projection.into_iter().flatten().for_each(|var| is_projected[var.index()] = true);
    let mut is_opaque = vec![false; vars.len()];
    task.opaque.iter().flatten().for_each(|var| is_opaque[var.index()] = true);
    let mut network = Network::new(solver, task);
    let mut parts = network.split(&vars);
    parts.retain(|part| part.vars.iter().any(|var| is_projected[var.index()]));
    parts.sort_by_key(|part| part.vars.len());

    let mut counter = Counter { interrupt: solver.interrupt().clone(), solver, task, model };
    let mut total = Count { models: 1u8.into(), complete: true };
    for part in parts {
        let splittable = !part.vars.iter().any(|var| is_opaque[var.index()]);
        let splitting =
            splittable.then(|| Splitting::new(&mut network, &is_projected, part.clone()));
        let count = counter.count_part(&part, splitting);
        // Each part has a model, since the whole has one.
        total.models *= count.models.max(1u8.into());
        if !count.complete {
            return Count { models: total.models.max(FEW.into()), complete: false };
        }
    }
    total
}

struct Counter<'a, P> {
    solver: &'a mut Solver<P>,
    task: &'a Task,
    interrupt: Interrupt,
    /// Any model. It holds the other parts still while one is listed.
    model: Vec<Lit>,
}

impl<P: Propagator + Clone + Send> Counter<'_, P> {
    fn count_part(&mut self, part: &Part, mut splitting: Option<Splitting<'_>>) -> Count {
        let interrupt = &self.interrupt;
        let mut split = |listed: u64| {
            splitting.as_mut().and_then(|splitting| advance(splitting, listed, interrupt))
        };
        if let Some(models) = split(0) {
            return Count { models, complete: true };
        }
        let outside = |lit: &Lit| part.vars.binary_search(&lit.var()).is_err();
        let mut lister = self.solver.variant(0, interrupt);
        self.model.iter().filter(|lit| outside(lit)).for_each(|&lit| lister.add_clause(&[lit]));
        let (mut listed, mut counted) = (0, None);
        let end = lister.for_each_model_in_parallel(
            self.task.threads,
            self.task.projection.as_deref(),
            |_| {
                listed += 1;
                if listed % (SLICE / WORK_PER_LISTED) == 0 {
                    counted = split(listed);
                }
                if counted.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            },
        );
        self.solver.add_statistics(lister.statistics());
        match counted {
            Some(models) => Count { models, complete: true },
            None if end == End::Exhausted => Count { models: listed.into(), complete: true },
            None => {
                let certain =
                    splitting.map(|splitting| splitting.lower_bound()).unwrap_or_default();
                Count { models: certain.max(listed.into()), complete: false }
            }
        }
    }
}

/// Lets splitting do the work that it has earned. Returns the count if it ends.
fn advance(splitting: &mut Splitting<'_>, listed: u64, interrupt: &Interrupt) -> Option<BigUint> {
    let mut certain = BigUint::ZERO;
    while !interrupt.is_raised() {
        let (work, bytes) = (splitting.work(), splitting.bytes());
        certain = certain.max(splitting.lower_bound());
        let leads = &certain * WORK_PER_COUNTED > work.into() && bytes < MOST_BYTES;
        let has_credit = work < HEAD_START + listed * WORK_PER_LISTED && bytes < LAGGING_BYTES;
        if !leads && !has_credit {
            break;
        }
        if let Some(count) = splitting.run(SLICE) {
            return Some(count);
        }
    }
    None
}
