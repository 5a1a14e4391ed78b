//! Messages that show a place and suggest the mend.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::{Sources, Span};

/// Characters shown of each part of a line: before, at and after the place.
const CONTEXT: usize = 100;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing.
    Note,
    /// Probably a mistake, but the run goes on.
    Warning,
    /// The input cannot be used.
    Error,
}

/// A message about the input. Displays as its first line; [`render`](Self::render) shows it all.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic(Box<Content>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Content {
    severity: Severity,
    message: String,
    /// The first place is the main one.
    places: Vec<(Span, String)>,
    notes: Vec<String>,
    helps: Vec<String>,
}

impl Diagnostic {
    fn new(severity: Severity, message: String) -> Self {
        Self(Box::new(Content { severity, message, places: vec![], notes: vec![], helps: vec![] }))
    }

    /// A message of [`Severity::Error`].
    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message.into())
    }

    /// A message of [`Severity::Warning`].
    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message.into())
    }

    /// A message of [`Severity::Note`].
    pub fn note(message: impl Into<String>) -> Self {
        Self::new(Severity::Note, message.into())
    }

    /// Marks a place. The first one marked is the main place.
    pub fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    /// Marks a place and writes a few words beside the mark.
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.0.places.push((span, text.into()));
        self
    }

    /// Adds a line of background.
    pub fn because(mut self, text: impl Into<String>) -> Self {
        self.0.notes.push(text.into());
        self
    }

    /// Adds a line that suggests the mend.
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.0.helps.push(text.into());
        self
    }

    /// How much the message matters.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// The message's first line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The main place.
    pub fn span(&self) -> Option<Span> {
        self.0.places.first().map(|&(span, _)| span)
    }

    /// The message with its source lines, without a final line break.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = match self.0.severity {
            Severity::Note => Level::NOTE,
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let mut group = Group::with_title(level.primary_title(self.message()));
        for (index, (span, label)) in self.0.places.iter().enumerate() {
            let place = sources.locate(*span);
            let [before, marked, after] = sources.split_line(*span);
            let (before, marked, after) = (tail(before), head(marked), head(after));
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let mark = kind
                .span(before.len()..before.len() + marked.len())
                .label(Some(label).filter(|label| !label.is_empty()));
            // The origin stands apart from the snippet, whose columns are those of the cut line.
            let origin = Origin::path(place.file).line(place.line).char_column(place.column);
            let line = Snippet::source(before + &marked + &after).line_start(place.line);
            group = group.element(origin).element(line.annotation(mark));
        }
        let notes = self.0.notes.iter().map(|text| Level::NOTE.message(text));
        let helps = self.0.helps.iter().map(|text| Level::HELP.message(text));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group.elements(notes.chain(helps))])
    }
}

fn head(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

fn tail(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("…{}", &text[cut..]),
        None => text.to_owned(),
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for Diagnostic {}
