//! The syntax tree and parser of logic programs.

mod dialect;
mod print;
mod tree;

pub use dialect::Dialect;
pub use tree::*;
