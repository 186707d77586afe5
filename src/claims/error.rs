//! Places in the input, and errors that show them.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// A text to read, and what to call it in messages.
pub struct Source {
    pub name: String,
    pub text: String,
}

/// A range of bytes in one of the sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub(super) fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.end), ..self }
    }

    pub(super) fn fail<T>(self, message: impl Into<String>) -> Result<T> {
        Err(Error { span: self, message: message.into() })
    }
}

/// What is wrong with the input, and where.
#[derive(Clone, Debug)]
pub struct Error {
    pub span: Span,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The message, then the file, line and column, and the line with the place marked.
    pub fn render(&self, sources: &[Source]) -> String {
        let Source { name, text } = &sources[self.span.source];
        let (before, rest) = text.split_at(self.span.start);
        let rest = rest.split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at(rest.len().min(self.span.end - self.span.start));
        let lead = printable(before.rsplit('\n').next().unwrap_or_default());
        let marked = printable(marked);
        let place = AnnotationKind::Primary.span(lead.len()..lead.len() + marked.len());
        let snippet = Snippet::source(format!("{lead}{marked}{}", printable(after)))
            .line_start(before.matches('\n').count() + 1)
            .path(printable(name))
            .annotation(place);
        // A message may quote any amount of the input.
        let message: String = self.message.chars().take(400).collect();
        let title = Level::ERROR.no_name().primary_title(printable(&message));
        Renderer::plain().render(&[title.element(snippet)])
    }
}

/// `text` without the characters that steer a terminal or reorder a line, one for one.
pub fn printable(text: &str) -> String {
    let replace = |c: char| match c {
        '\t' => ' ',
        '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' => '\u{fffd}',
        '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    };
    text.chars().map(replace).collect()
}
