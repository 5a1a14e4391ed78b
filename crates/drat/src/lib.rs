//! A checker for DRAT proofs.
