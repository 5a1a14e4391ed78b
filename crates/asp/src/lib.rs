//! A conflict-driven answer set solver.
