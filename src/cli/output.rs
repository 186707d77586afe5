//! Where a result goes: standard output, or a file that is replaced whole or not at all.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use tempfile::TempPath;

use super::{Error, input, refuse};
use crate::text::{Paint, Tone};

/// A command's result. Dropping it before [`Output::finish`] leaves the target file as it was.
pub struct Output {
    writer: BufWriter<Box<dyn Write + Send>>,
    /// The unfinished file, and the path that it takes when finished.
    rename: Option<(TempPath, PathBuf)>,
    coloured: bool,
    failure: bool,
}

impl Output {
    /// Opens `path`, or standard output for none or `-`.
    pub(super) fn open(path: Option<&Path>) -> Result<Self, Error> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            let coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
            return Ok(Self { coloured, ..Self::plain(io::stdout(), None) });
        };
        Self::file(path)
            .map_err(|error| refuse(format!("cannot write {}: {error}", path.display())))
    }

    fn plain(sink: impl Write + Send + 'static, rename: Option<(TempPath, PathBuf)>) -> Self {
        let writer = BufWriter::with_capacity(1 << 16, Box::new(sink) as Box<dyn Write + Send>);
        Self { writer, rename, coloured: false, failure: false }
    }

    fn file(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            // A pipe or a device cannot be replaced, and a folder gives its own error here.
            return Ok(Self::plain(File::options().write(true).open(path)?, None));
        }
        // Resolving the path makes us write through a symbolic link, not over it.
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().unwrap_or(Path::new("."));
        fs::metadata(folder)?;
        let (file, unfinished) = tempfile::Builder::new()
            .prefix(".u1anomaly-")
            .suffix(".partial")
            .make_in(folder, |path| File::create_new(path))?
            .into_parts();
        if let Some(metadata) = existing {
            file.set_permissions(metadata.permissions())?;
        }
        Ok(Self::plain(file, Some((unfinished, target))))
    }

    /// `text`, in colour if the result goes to a terminal that wants it.
    pub fn paint(&self, tone: Tone, text: impl Display) -> String {
        self.painter().paint(tone, text)
    }

    /// Prints a report, in colour if the result goes to a terminal that wants it.
    pub fn print(&mut self, report: &impl Display) -> io::Result<()> {
        if self.coloured { write!(self, "{report:#}") } else { write!(self, "{report}") }
    }

    pub fn painter(&self) -> Paint {
        Paint { coloured: self.coloured }
    }

    /// Makes the exit code 1. Call it before printing the failure, so that it survives a
    /// closed pipe.
    pub fn record_failure(&mut self) {
        self.failure = true;
    }

    pub fn has_failure(&self) -> bool {
        self.failure
    }

    /// Completes the result, and puts its file in place.
    pub(super) fn finish(mut self) -> Result<(), Error> {
        self.writer.flush()?;
        drop(self.writer);
        if let Some((unfinished, target)) = self.rename {
            if input::was_read(&target) {
                let name = target.display();
                return Err(refuse(format!(
                    "{name} is an input and also the output; name another"
                )));
            }
            unfinished.persist(target).map_err(|failed| failed.error)?;
        }
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
