//! Formulas. What is accepted prints as text that reads back the same.
#![no_main]

use satlab_formula::Formulas;
use satlab_fuzz::{render, source};

fn printed(formulas: &Formulas) -> String {
    formulas.members().iter().map(|&member| format!("{}\n", formulas.display(member))).collect()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (mut sources, id) = source(text);
    let mut formulas = Formulas::new();
    let result = formulas.parse(&sources, id);
    render(&sources, &result);
    // Names in quotes are printed for readers, without them.
    if result.is_ok() && !text.contains(['"', '“', '”', '„']) {
        let (id, mut again) = (sources.add("printed", printed(&formulas)), Formulas::new());
        assert!(again.parse(&sources, id).is_ok(), "{}", printed(&formulas));
        assert_eq!(printed(&again), printed(&formulas));
    }
});
