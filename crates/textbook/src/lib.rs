//! The textbook algorithms for answer sets and satisfiability, written to be read.

mod block_graph;
mod event;
mod observer;
mod rules;

pub use block_graph::{ArcKind, BlockGraph};
pub use event::{
    Assumption, Cause, ClauseStep, Colour, ColouringStep, Contradiction, DerivationStep, Event,
    ExpandStep, Jump, SubsetStep,
};
pub use observer::Observer;
