//! `formula2dimacs`.
