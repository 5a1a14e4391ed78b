//! The syntax tree and parser of logic programs.
