//! An incremental conflict-driven SAT solver with propagator and observer hooks.
//!
//! ```
//! use satlab_sat::{Outcome, Solver};
//!
//! let mut solver = Solver::new();
//! let a = solver.new_var().positive();
//! let b = solver.new_var().positive();
//! solver.add_clause(&[!a, b]);
//! assert_eq!(solver.solve(&[a]), Outcome::Satisfiable);
//! assert!(solver.is_true(b));
//! assert_eq!(solver.solve(&[a, !b]), Outcome::Unsatisfiable);
//! assert_eq!(solver.core().len(), 2);
//! ```
//!
//! `cdcl.rs` holds the main loop, and each technique has a file of its own.

mod activity;
mod analyze;
mod assignment;
mod cdcl;
mod clauses;
mod eliminate;
mod eliminated;
mod enumerate;
mod factor;
mod freeze;
mod inprocess;
mod learn;
mod lookahead;
mod minimize;
mod mode;
mod observer;
mod options;
mod parallel;
mod phases;
mod portfolio;
mod propagate;
mod propagator;
mod reduce;
mod restart;
mod search;
mod solver;
mod statistics;
#[cfg(test)]
mod tests;
mod walk;
mod watches;

pub use assignment::{Assignment, Model};
pub use enumerate::{End, Enumeration};
pub use observer::{Cause, Observer};
pub use options::Options;
pub use propagator::{Excerpt, OnInequality, Propagator};
pub use search::{Conflict, Search};
pub use solver::{Outcome, Solver};
pub use statistics::Statistics;
