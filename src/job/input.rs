//! Where a job's text comes from, and errors that show a place in it.

use std::fmt::Display;
use std::fs::File;
use std::io::{Cursor, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::Error;
use crate::text::{decode, printable};

/// A file, a string or a stream for a job to read. It may be gzipped, or in UTF-16.
pub struct Input<'a> {
    pub(crate) name: String,
    /// The file, beside which the files that it names are sought.
    pub(crate) path: Option<PathBuf>,
    pub(crate) bytes: Box<dyn Read + Send + 'a>,
}

impl<'a> Input<'a> {
    /// Opens a file.
    pub fn file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        let file = File::open(path).map_err(|cause| unreadable(&name, cause))?;
        Ok(Self { path: Some(path.into()), ..Self::stream(&name, file) })
    }

    /// A text, and what to call it in messages.
    pub fn text(name: &str, text: impl Into<String>) -> Self {
        Self::stream(name, Cursor::new(text.into()))
    }

    /// A stream, and what to call it in messages.
    pub fn stream(name: &str, bytes: impl Read + Send + 'a) -> Self {
        Self { name: printable(name), path: None, bytes: Box::new(bytes) }
    }

    /// The whole text, which may have up to `limit` bytes.
    pub(crate) fn read(self, limit: usize) -> Result<Source, Error> {
        let (name, mut bytes) = (self.name, Vec::new());
        // One byte more than the limit tells `decode` that the text is too long.
        let read = self.bytes.take(limit as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|cause| unreadable(&name, cause))?;
        let text = decode(bytes, limit).map_err(|cause| unreadable(&name, cause))?;
        Ok(Source::new(name, text))
    }
}

pub fn unreadable(name: &str, cause: impl Display) -> Error {
    Error::input(None, format!("cannot read {name}: {cause}"))
}

/// A decoded text, and what to call it in messages.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// The line of the file on which the text starts.
    pub first_line: usize,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into(), first_line: 1 }
    }

    /// The line of the file that holds this byte of the text.
    pub fn line(&self, at: usize) -> usize {
        self.first_line + self.text[..at].matches('\n').count()
    }

    /// The message, then the file, line and column, and the line with these bytes marked.
    pub fn error(&self, place: Range<usize>, message: impl Display) -> Error {
        let (before, rest) = self.text.split_at(place.start);
        let rest = rest.split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at(rest.len().min(place.len()));
        let lead = printable(before.rsplit('\n').next().unwrap_or_default());
        let (marked, line) = (printable(marked), self.line(place.start));
        let snippet = Snippet::source(format!("{lead}{marked}{}", printable(after)))
            .line_start(line)
            .path(printable(&self.name))
            .annotation(AnnotationKind::Primary.span(lead.len()..lead.len() + marked.len()));
        // A message may quote any amount of the input.
        let message: String = message.to_string().chars().take(400).collect();
        let title = Level::ERROR.no_name().primary_title(printable(&message));
        let message = Renderer::plain().render(&[title.element(snippet)]);
        Error::Input { message, line: Some(line) }
    }
}
