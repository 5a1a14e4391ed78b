//! Clauses, and translations of formulas and constraints into them.

mod clauses;
mod literal;

pub use clauses::{ClauseSink, Cnf};
pub use literal::{Lit, Var};
