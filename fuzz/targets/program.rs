//! Programs in every notation. What is accepted prints as text that reads back the same.
#![no_main]

use satlab_fuzz::{render, source};
use satlab_interrupt::Interrupt;
use satlab_syntax::{Ast, Dialect, StatementKind};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (mut sources, id) = source(text);
    let dialect = Dialect::ALL.get(text.len() % 8).copied();
    let mut ast = Ast::new();
    let result = ast.parse(&sources, id, dialect, &Interrupt::new());
    render(&sources, &result);
    let hides =
        ast.statements().iter().any(|it| matches!(it.kind, StatementKind::HideSignature(_)));
    if result.is_ok() && !hides {
        let (printed, mut again) = (sources.add("printed", ast.to_string()), Ast::new());
        let result = again.parse(&sources, printed, None, &Interrupt::new());
        assert!(
            result.is_ok() && again.to_string() == ast.to_string(),
            "{ast}\n{again}\n{result:?}"
        );
    }
    let _ = ast.parse_atoms(&sources, id);
    let _ = ast.parse_constant(&sources, id);
});
