//! The choice of a textbook engine.
