//! The syntax tree and parser of logic programs.
//!
//! Programs in the notations of lecture notes, lparse and DLV give the same kind of tree as
//! clingo's language, and print as clingo text.
//!
//! The enums of terms, literals and heads are exhaustive on purpose: code that passed over a new
//! kind would misread the program.
//!
//! ```
//! use satlab_interrupt::Interrupt;
//! use satlab_source::Sources;
//! use satlab_syntax::Ast;
//!
//! let mut sources = Sources::new();
//! let file = sources.add("birds.lp", "fly(X) ← bird(X), not ¬fly(X)");
//! let mut ast = Ast::new();
//! ast.parse(&sources, file, None, &Interrupt::new()).unwrap();
//! assert_eq!(ast.to_string(), "fly(X) :- bird(X), not -fly(X).\n");
//! ```
//!
//! nom reads only names, numbers, strings and comments, here and in formulas. The grammars above them
//! are written by hand: combinators recurse on the call stack, and deep input must fit 1 MB. The
//! parsers also go on after an error, and choose a mend from the tokens on both sides.

mod dialect;
mod lex;
mod parse;
mod print;
#[cfg(test)]
mod tests;
mod tree;

pub use dialect::Dialect;
pub use tree::*;
