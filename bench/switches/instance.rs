//! One problem, and one timed search on it.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use satlab::cnf::Cnf;
use satlab::program::{Program, Weight};
use satlab::sat::Outcome;
use satlab::{ClauseOptions, Document, End, Grounding, Interrupt, Session, asp, sat};

use crate::Result;

pub enum Instance {
    Clauses(Cnf),
    Program(Box<Program>),
}

/// What all runs on an instance must agree on.
#[derive(Clone, PartialEq)]
pub enum Finding {
    NoModel,
    /// A model, with the optimal costs.
    Model(Vec<Weight>),
}

pub struct Timing {
    pub time: Duration,
    /// None if the run was stopped.
    pub finding: Option<Finding>,
}

impl Instance {
    pub fn is_cnf(path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension == "cnf")
    }

    pub fn read(path: &Path) -> Result<Self> {
        let document = Document::new(path, std::fs::read_to_string(path)?);
        let mut session = Session::new();
        Ok(if Self::is_cnf(path) {
            Self::Clauses(session.clauses(document, &ClauseOptions::default())?.cnf)
        } else {
            Self::Program(Box::new(session.ground(document, Grounding::Simplified)?))
        })
    }

    /// The same problem, with its clauses or rules in another order.
    pub fn shuffled(&self, rng: &mut fastrand::Rng) -> Self {
        match self {
            Self::Clauses(cnf) => {
                let mut shuffled = Cnf::new();
                shuffled.ensure_vars(cnf.var_count());
                for index in order(cnf.clause_count(), rng) {
                    shuffled.add_clause(cnf.clause(index));
                }
                Self::Clauses(shuffled)
            }
            Self::Program(program) => {
                let mut shuffled = program.without_rules();
                for index in order(program.rule_count(), rng) {
                    shuffled.add_rule(program.rule(index));
                }
                Self::Program(Box::new(shuffled))
            }
        }
    }

    /// Looks for a model, or for an optimal one.
    pub fn solve(&self, options: asp::Options, limit: Duration) -> Timing {
        let interrupt = Interrupt::new();
        // Dropping the sender at the end of this call ends the timer's thread.
        let (_running, ended) = mpsc::channel::<()>();
        let alarm = interrupt.clone();
        thread::spawn(move || {
            _ = ended.recv_timeout(limit);
            alarm.raise();
        });
        let start = Instant::now();
        let finding = self.search(options, interrupt);
        Timing { time: start.elapsed(), finding }
    }

    fn search(&self, options: asp::Options, interrupt: Interrupt) -> Option<Finding> {
        let outcome = match self {
            Self::Clauses(cnf) => {
                let mut solver = sat::Solver::new();
                solver.set_options(options.search);
                solver.set_interrupt(interrupt);
                solver.add_cnf(cnf);
                solver.allow_all_rewriting();
                solver.solve(&[])
            }
            Self::Program(program) => {
                let mut solver = asp::Solver::with_options(program, options, interrupt);
                if !program.objectives().is_empty() {
                    return optimum(&mut solver);
                }
                solver.find_answer()
            }
        };
        match outcome {
            Outcome::Satisfiable => Some(Finding::Model(Vec::new())),
            Outcome::Unsatisfiable => Some(Finding::NoModel),
            Outcome::Unknown => None,
        }
    }
}

fn optimum(solver: &mut asp::Solver) -> Option<Finding> {
    let mut best = Finding::NoModel;
    let end = solver.optimize(|answer| {
        best = Finding::Model(answer.costs());
        ControlFlow::Continue(())
    });
    (end == End::Exhausted).then_some(best)
}

/// The indices in shuffled blocks, so that neighbours stay together in memory as in a real input.
fn order(count: usize, rng: &mut fastrand::Rng) -> impl Iterator<Item = usize> + use<> {
    let length = count / 64 + 1;
    let mut starts: Vec<usize> = (0..count).step_by(length).collect();
    rng.shuffle(&mut starts);
    starts.into_iter().flat_map(move |start| start..count.min(start + length))
}
