//! Places in the input, and errors that show them.

use crate::job::{self, Source};

/// A range of bytes in one of the sources.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.end), ..self }
    }

    pub fn fail<T>(self, message: impl Into<String>) -> Result<T> {
        self.locate(fail(message))
    }

    /// Puts an error here, unless it has a place already.
    pub fn locate<T>(self, result: Result<T>) -> Result<T> {
        result.map_err(|error| Error { span: error.span.or(Some(self)), ..error })
    }
}

/// What is wrong with the input, and where.
#[derive(Clone, Debug)]
pub struct Error {
    pub span: Option<Span>,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Error>;

/// An error that takes the place of the expression being read.
pub fn fail<T>(message: impl Into<String>) -> Result<T> {
    Err(Error { span: None, message: message.into() })
}

impl Error {
    /// The error with its place shown.
    pub fn render(&self, sources: &[Source]) -> job::Error {
        let span = self.span.unwrap_or_default();
        sources[span.source].error(span.start..span.end, &self.message)
    }
}
