//! The engines of `solve`, and two more for clauses.

use std::sync::LazyLock;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::engines::EngineName;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TracedEngine {
    Asp(EngineName),
    Dpll,
    Cdcl,
}

impl ValueEnum for TracedEngine {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<TracedEngine>> = LazyLock::new(|| {
            let asp = EngineName::value_variants().iter().map(|&name| TracedEngine::Asp(name));
            asp.chain([TracedEngine::Dpll, TracedEngine::Cdcl]).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = match self {
            Self::Asp(name) => return name.to_possible_value(),
            Self::Dpll => ("dpll", "Clauses: unit propagation and backtracking"),
            Self::Cdcl => ("cdcl", "Clauses: first-UIP learning and backjumping"),
        };
        Some(PossibleValue::new(name).help(help))
    }
}
