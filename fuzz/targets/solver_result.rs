//! What SAT solvers answer.
#![no_main]

use satlab_dimacs::Verdict;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = (Verdict::read_minisat(text), Verdict::read_competition(text));
});
