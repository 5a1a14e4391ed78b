//! From any input to clauses.
