//! Readers and writers for DIMACS files and solver results.
