//! End-to-end tests of the three programs, one module a topic.

#![allow(dead_code)]

mod check;
mod compare;
mod docs;
mod engines;
mod equiv;
mod explain;
mod formula2dimacs;
mod graph;
mod ground;
mod language;
mod solve;
mod support;
mod trace;
mod verify;
