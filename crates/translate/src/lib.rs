//! Clark's completion, loop formulas and level rankings.
