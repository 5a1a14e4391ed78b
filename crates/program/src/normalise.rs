//! Rewriting a ground program into normal rules.
