//! The `satlab` program.

fn main() {}
