//! The `formula2dimacs` program.

fn main() {}
