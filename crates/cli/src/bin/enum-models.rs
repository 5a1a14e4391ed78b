//! The `enum-models` program.

fn main() {}
