//! A command's result: its bytes, its colour and its exit code.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};

use super::places::{Place, reserve};
use super::refuse;
use super::target::Target;
use crate::Error;

/// Dropping this before [`Output::finish`] leaves the target file as it was.
pub struct Output {
    writer: BufWriter<Target>,
    pub coloured: bool,
    failure: bool,
}

impl Output {
    /// Opens `path`, or standard output for none or `-`. Messages call the result `what`.
    pub(super) fn open(path: Option<&Path>, what: &'static str) -> Result<Self, Error> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.map_or("standard output".into(), |path| path.display().to_string());
        let (target, places) = match path {
            Some(path) => Target::open(path)
                .map_err(|cause| refuse(format!("cannot write {name}: {cause}")))?,
            None => {
                let places = Place::behind("/dev/stdout").into_iter();
                let places = places.chain([Place::Path("-".into())]).collect();
                (Target::Stream(Box::new(io::stdout())), places)
            }
        };
        reserve(&name, places, Some(what))?;
        let coloured = path.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        Ok(Self { writer: BufWriter::with_capacity(1 << 16, target), coloured, failure: false })
    }

    /// Prints a report, in colour if the result goes to a terminal that wants it.
    pub fn print(&mut self, report: &impl Display) -> io::Result<()> {
        if self.coloured { write!(self, "{report:#}") } else { write!(self, "{report}") }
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
        Ok(self.writer.into_parts().0.finish()?)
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
