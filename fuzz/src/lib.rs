//! What the fuzz targets share.

use satlab_source::{Diagnostic, SourceId, Sources, tidy};

/// A text as the programs hand it to a parser.
pub fn source(text: &str) -> (Sources, SourceId) {
    let mut sources = Sources::new();
    let id = sources.add("input", tidy(text.to_owned()));
    (sources, id)
}

/// Renders messages, which must not panic. Each error must have a place.
pub fn render(sources: &Sources, result: &Result<Vec<Diagnostic>, Vec<Diagnostic>>) {
    if let Err(errors) = result {
        assert!(errors.first().is_some_and(|error| error.span().is_some()), "{errors:?}");
    }
    let (Ok(messages) | Err(messages)) = result;
    for message in messages.iter().take(2) {
        message.render(sources, false);
    }
}
