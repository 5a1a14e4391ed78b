//! Propositional formulas, their parser and printer.
