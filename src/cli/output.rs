//! A command's result: its bytes, its colour and its exit code.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};
use serde::Serialize;

use super::places::{Place, reserve};
use super::target::Target;
use super::{ReportFormat, note, refuse};
use crate::Error;
use crate::text::json;

/// Dropping this before [`Output::finish`] leaves the target file as it was.
pub struct Output {
    writer: BufWriter<Target>,
    pub coloured: bool,
    /// Makes the exit code 1. Set it before printing the failure, so that it survives a closed pipe.
    pub fails: bool,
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
        Ok(Self { writer: BufWriter::with_capacity(1 << 16, target), coloured, fails: false })
    }

    /// The file of `--certificate`. Open it before the work, so that a bad path costs no time.
    pub(super) fn certificate(path: Option<&Path>) -> Result<Option<Self>, Error> {
        path.map(|path| Self::open(Some(path), "--certificate")).transpose()
    }

    /// Saves a certificate. There is none unless all is proved, and then the file stays as it was.
    pub(super) fn save(mut self, certificate: Option<&str>) -> Result<(), Error> {
        let Some(certificate) = certificate else {
            note("no certificate is written unless all is proved");
            return Ok(());
        };
        self.print(&certificate)?;
        self.finish()
    }

    /// Prints a report, in colour if the result goes to a terminal that wants it.
    pub fn print(&mut self, report: &dyn Display) -> Result<(), Error> {
        Ok(if self.coloured { write!(self, "{report:#}") } else { write!(self, "{report}") }?)
    }

    /// Prints a report as text, or as JSON that is indented to so many `levels`.
    pub(super) fn report(
        &mut self,
        report: &(impl Display + Serialize),
        format: ReportFormat,
        levels: usize,
    ) -> Result<(), Error> {
        match format {
            ReportFormat::Text => self.print(report),
            ReportFormat::Json => self.print(&json::indented(report, levels)),
        }
    }

    /// Says that there is no result, so that [`Output::finish`] leaves the target file as it was.
    pub(super) fn abandon(&mut self) {
        *self.writer.get_mut() = Target::Stream(Box::new(io::sink()));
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
