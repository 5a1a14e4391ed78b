//! An incremental conflict-driven SAT solver with propagator and observer hooks.
