//! A semi-naive grounder for clingo's input language.
