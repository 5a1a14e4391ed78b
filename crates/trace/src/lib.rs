//! Step-by-step records of solver runs.
