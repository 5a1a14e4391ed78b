//! ASP-SAT, the algorithm of Cmodels2: a SAT search on the completion that tests each of its
//! models for stability, and goes on if the test fails.

mod backtracking;

use std::cell::{Cell, RefCell};

use satlab_cnf::Lit;
use satlab_sat::{Conflict, Propagator, Search};

use self::backtracking::Backtracking;
use crate::backtracking::explore;
use crate::cdcl::SharedRun;
use crate::completion::{Completion, StabilityTest, variable};
use crate::failed_literals::{FailedLiterals, Proposal};
use crate::run::Run;
use crate::{End, learning};

/// The three letters name the propagation, the way back from a conflict, and the heuristic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Unit propagation, learning, VSIDS.
    #[default]
    Ulv,
    /// Failed literals, learning, VSIDS.
    Flv,
    /// Failed literals, learning, and the unit heuristic: choose what propagates most.
    Flu,
    /// Failed literals, plain backtracking, the unit heuristic.
    Fbu,
}

pub(crate) fn cmodels(
    completion: &Completion,
    strategy: Strategy,
    run: &mut Run<'_>,
) -> Result<(), End> {
    if strategy == Strategy::Fbu {
        return explore(Backtracking::new(completion), run);
    }
    let (run, failures) = (&RefCell::new(run), &Cell::new(0));
    let lookahead = FailedLiterals::new(completion.guessed_variables(), failures);
    let test = StabilityTest::new(completion);
    let hooks = Learning { completion, strategy, test, lookahead, run };
    learning::enumerate(completion, hooks, failures, run)
}

/// What the three strategies with learning add to the conflict-driven core.
struct Learning<'a, 's, 'r> {
    completion: &'a Completion,
    strategy: Strategy,
    test: StabilityTest<'a>,
    lookahead: FailedLiterals<'a>,
    run: &'a SharedRun<'s, 'r>,
}

impl Propagator for Learning<'_, '_, '_> {
    /// `test(S, Π)`. The reason for a failure is the shortest clause of a violated loop formula,
    /// for the atom that has been true longest: that allows the longest backjump.
    fn check(&mut self, search: &mut Search) -> Result<(), Conflict> {
        let (model, mut run) = (search.assignment(), self.run.borrow_mut());
        let loops = self.test.violated_loops(|literal| model.is_true(literal), &mut run);
        let reasons = loops.iter().filter_map(|unfounded| {
            let atoms = unfounded.atoms.iter().copied();
            let oldest = atoms.min_by_key(|&atom| model.position_of(variable(atom)))?;
            Some((unfounded, self.completion.loop_clause(unfounded, oldest)))
        });
        let Some((unfounded, reason)) = reasons.min_by_key(|(_, reason)| reason.len()) else {
            return Ok(());
        };
        unfounded.tell(&mut run);
        search.learn(&reason)
    }

    /// Without a literal from here, the core decides by VSIDS.
    fn decide(&mut self, search: &mut Search) -> Option<Lit> {
        if self.strategy == Strategy::Ulv {
            return None;
        }
        let probe = |search: &mut Search, literal| search.probe(literal).map(<[Lit]>::len);
        match self.lookahead.propose(search, &mut self.run.borrow_mut(), probe)? {
            Proposal::Failed(literal) => Some(literal),
            Proposal::Best(literal) => (self.strategy == Strategy::Flu).then_some(literal),
        }
    }
}
