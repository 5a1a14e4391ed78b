//! The programs `satlab`, `formula2dimacs` and `enum-models`: flags, files and exit codes.
//!
//! This crate has no interface for other Rust code. Use the `satlab-*` libraries instead.

mod clausify;
mod commands;
mod decide;
mod engines;
mod explanation;
mod failure;
mod input;
mod model_text;
mod output;
mod programs;
mod progress;
mod session;
mod stdout;
mod stop;

#[doc(hidden)]
pub use programs::{enum_models, formula2dimacs, satlab};
