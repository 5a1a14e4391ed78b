//! Justifications, conflict cores and counterexamples.
