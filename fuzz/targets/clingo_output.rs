//! What clingo prints, as text and JSON.
#![no_main]

#[expect(dead_code, reason = "only the reading is tried")]
#[path = "../../crates/cli/src/commands/compare/report.rs"]
mod report;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = report::parse(text);
});
