//! Telling the kind of an input from its content.
#![no_main]

#[path = "../../crates/cli/src/input"]
mod input {
    mod kind;

    pub fn has_a_kind(text: &str) -> bool {
        let (sources, id) = satlab_fuzz::source(text);
        kind::of_all(&sources, &[(id, None)], kind::Kind::Program).is_ok()
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| assert!(input::has_a_kind(text)));
