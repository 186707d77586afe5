//! Places in the input, and errors that show them.

use crate::job::{self, Source};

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
    /// The error with its place shown.
    pub fn render(&self, sources: &[Source]) -> job::Error {
        sources[self.span.source].error(self.span.start..self.span.end, &self.message)
    }
}
