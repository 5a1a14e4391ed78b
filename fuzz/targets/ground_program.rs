//! aspif and smodels. What is accepted can be written in each format and read back.
#![no_main]

use satlab_fuzz::{render, source};
use satlab_interrupt::Interrupt;
use satlab_program::formats::*;
use satlab_syntax::{Ast, Dialect};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let ((sources, id), interrupt) = (source(text), Interrupt::new());
    let read = if text.starts_with('a') { read_aspif } else { read_smodels };
    let program = match read(&sources, id, Detail::Full, &interrupt) {
        Ok(loaded) => loaded.program,
        Err(Error::Format(error)) => return render(&sources, &Err(vec![error])),
        Err(other) => panic!("{other}"),
    };
    let (mut aspif, mut smodels, mut rules) = (Vec::new(), Vec::new(), Vec::new());
    if write_aspif(&program, &mut aspif, &interrupt).is_ok() {
        write_smodels(&program, &mut smodels, &interrupt).unwrap();
        write_text(&program, &mut rules, &interrupt).unwrap();
        let mut sources = sources;
        let [aspif, smodels, rules] = [aspif, smodels, rules]
            .map(|it| sources.add("written", String::from_utf8(it).unwrap()));
        read_aspif(&sources, aspif, Detail::Lean, &interrupt).unwrap();
        read_smodels(&sources, smodels, Detail::Lean, &interrupt).unwrap();
        let parsed = Ast::new().parse(&sources, rules, Some(Dialect::Clingo), &interrupt);
        assert!(parsed.is_ok(), "{}", sources.text(rules));
    }
});
