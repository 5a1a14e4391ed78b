//! DIMACS. What is accepted can be written and read back as the same clauses.
#![no_main]

use satlab_dimacs::{Options, read, write};
use satlab_fuzz::{render, source};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (sources, id) = source(text);
    let result = read(&sources, id, &Options::default());
    render(&sources, &result.clone().map(|dimacs| dimacs.warnings));
    if let Ok(dimacs) = result {
        let mut written = Vec::new();
        write(&mut written, &dimacs.cnf, dimacs.names).unwrap();
        let (sources, id) = source(&String::from_utf8(written).unwrap());
        let again = read(&sources, id, &Options::default()).unwrap();
        assert!(again.cnf.clauses().eq(dimacs.cnf.clauses()));
    }
});
