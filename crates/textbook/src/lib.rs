//! The textbook algorithms for answer sets and satisfiability, written to be read.
