//! A plan carried out by a textbook engine, which only lists answer sets. Optima, projections and
//! consequences are picked from that list.

use std::collections::HashSet;
use std::ops::ControlFlow;

use satlab_asp::Consequences;
use satlab_program::{AtomSet, Program, Weight};
use satlab_textbook::End;

use super::flags::OptMode;
use super::plan::{Plan, conditions};
use super::report::Report;
use crate::engines::{self, EngineArgs};
use crate::failure::{Failure, Result};
use crate::session::Session;

pub(super) fn search(
    engine: &EngineArgs,
    plan: &Plan,
    program: &Program,
    report: &mut Report<'_>,
    session: &Session,
) -> Result<()> {
    // Reports the answer sets within `bound` that are wanted, and tells whether all were seen.
    let run = |report: &mut Report<'_>,
               bound: &[Weight],
               is_wanted: &mut dyn FnMut(&AtomSet, &[Weight]) -> bool| {
        let summary = engines::run(engine, program, session, &mut (), &mut |set| {
            let costs: Vec<Weight> =
                program.objectives().iter().map(|objective| objective.cost(set)).collect();
            if costs.iter().take(bound.len()).le(bound) && is_wanted(set, &costs) {
                return report.answer(|literal| set.satisfies(literal), || costs);
            }
            ControlFlow::Continue(())
        })?;
        report.statistics.choices += summary.choices;
        report.statistics.conflicts += summary.conflicts;
        if summary.end == End::Interrupted {
            Err(Failure::Interrupted)
        } else {
            Ok(summary.end == End::Exhausted)
        }
    };

    let mut bound = plan.bound.clone();
    if plan.optimises() {
        let mut best: Option<Vec<Weight>> = None;
        let exhausted = run(report, &bound, &mut |_, costs| {
            let improves = best.as_deref().is_none_or(|best| costs < best);
            if improves {
                best = Some(costs.to_vec());
            }
            improves
        })?;
        let Some(best) = best.filter(|_| exhausted && plan.costs == OptMode::AllOptimal) else {
            report.exhausted = exhausted;
            return Ok(());
        };
        report.prove_optimum();
        bound = best;
    }

    let mut projections = HashSet::new();
    // The shown literals that no answer so far has put into the union, or out of the intersection.
    let mut unsettled: Option<Vec<_>> = None;
    report.exhausted =
        run(report, &bound, &mut |set, _| match (plan.consequences, &plan.projection) {
            (Some(kind), _) => {
                let before = unsettled.as_ref().map(Vec::len);
                let unsettled = unsettled.get_or_insert_with(|| conditions(program).collect());
                unsettled
                    .retain(|&literal| set.satisfies(literal) != (kind == Consequences::Brave));
                before != Some(unsettled.len())
            }
            (None, Some(atoms)) => projections.insert(
                atoms.iter().copied().filter(|&atom| set.contains(atom)).collect::<AtomSet>(),
            ),
            (None, None) => true,
        })?;
    Ok(())
}
