//! DRAT proofs, textual and binary. None may refute a satisfiable formula.
#![no_main]

use satlab_cnf::{Cnf, Lit};
use satlab_drat::{Verdict, check};
use satlab_interrupt::Interrupt;

libfuzzer_sys::fuzz_target!(|proof: &[u8]| {
    let mut cnf = Cnf::new();
    cnf.ensure_vars(3);
    for clause in [[1, 2], [-1, 3], [-2, 3], [-1, -2]] {
        cnf.add_clause(&clause.map(|number| Lit::from_dimacs(number).unwrap()));
    }
    if let Ok(report) = check(&cnf, proof, &Interrupt::new(), |_| {}) {
        assert!(!matches!(report.verdict, Verdict::Verified));
    }
});
