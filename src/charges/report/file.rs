//! Checking or inverting every set of a file.

use std::fmt::{self, Write as _};
use std::io::Write;

use num_rational::BigRational;
use rayon::prelude::*;
use serde::Serialize;

use super::{CheckReport, InvertReport};
use crate::charges::Row;
use crate::charges::read::Stream;
use crate::job::{Error, Input, Meter, Watcher};
use crate::text::{Paint, counted};

/// Rows are judged this many at a time, on all threads, or as many as hold [`BATCH_CHARGES`].
const BATCH: usize = 4096;
const BATCH_CHARGES: usize = 1 << 18;

/// A thread takes this many rows at a time.
const SHARE: usize = 128;

/// The search for a split in a longer set takes milliseconds, so the watcher is asked first.
const QUICK_LENGTH: usize = 24;

/// Writes a line on each set of a file, and then a summary. Set its fields, and call
/// [`check`](Self::check) or [`invert`](Self::invert).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FileReport {
    /// The column or key that holds the charges, where the file leaves that in doubt.
    pub column: Option<String>,
    /// Write `{"results": [...]}` instead of text.
    pub json: bool,
    /// Colour the text.
    pub coloured: bool,
    /// Leave out of the text the sets that do not fail.
    pub quiet: bool,
    /// The charges of the scalars for which `check` counts massless fermions.
    pub scalars: Vec<BigRational>,
    /// Have `invert` seek the smallest parameters over all orders.
    pub smallest: bool,
    failures: usize,
}

/// Words of the summary, and whether a set counts under them.
pub(super) type Heading<E> = (&'static str, fn(&E) -> bool);

/// The report on one set, as a part of the report on its file.
pub(super) trait Entry: Serialize + 'static {
    /// What the summary counts, in order.
    const HEADINGS: &[Heading<Self>];

    fn row(&self) -> &Row;

    fn fails(&self) -> bool;

    /// Writes the report on one line.
    fn brief(&self, text: &mut String, paint: Paint) -> fmt::Result;
}

/// The report on some consecutive sets.
struct Stretch {
    text: String,
    /// How many sets there are under each heading.
    counts: Vec<(&'static str, usize)>,
    failures: usize,
}

/// Judges some consecutive sets, in the style of a report.
type Judge = fn(&FileReport, Vec<Row>, &Meter) -> Result<Stretch, Error>;

impl FileReport {
    /// Writes a [`CheckReport`] on each set.
    pub fn check(
        &mut self,
        input: Input,
        out: &mut dyn Write,
        watcher: Watcher,
    ) -> Result<(), Error> {
        let judge: Judge =
            |it, rows, meter| it.part(rows, |row| CheckReport::new(row, &it.scalars), meter);
        self.write(input, judge, out, watcher)
    }

    /// Writes an [`InvertReport`] on each set.
    pub fn invert(
        &mut self,
        input: Input,
        out: &mut dyn Write,
        watcher: Watcher,
    ) -> Result<(), Error> {
        let judge: Judge = |it, rows, meter| {
            it.part(
                rows,
                if it.smallest { InvertReport::smallest } else { InvertReport::new },
                meter,
            )
        };
        self.write(input, judge, out, watcher)
    }

    /// How many sets were anomalous, had wrong parameters or had no inverse. After an error, such
    /// as a closed pipe, it counts those met until then.
    pub fn failures(&self) -> usize {
        self.failures
    }

    fn write(
        &mut self,
        input: Input,
        judge: Judge,
        out: &mut dyn Write,
        watcher: Watcher,
    ) -> Result<(), Error> {
        let (name, meter) = (input.name.clone(), Meter::new(watcher, "reading", None));
        let style = self.clone();
        let mut stream = Stream::new(input, style.column.as_deref(), &meter)?;
        let part = |rows| judge(&style, rows, &meter);
        let (mut counts, mut opening) = (part(Vec::new())?.counts, self.json);
        self.failures = 0;
        let mut print = |parts: Vec<Result<Stretch, Error>>| -> Result<(), Error> {
            let parts: Vec<Stretch> = parts.into_iter().collect::<Result<_, _>>()?;
            self.failures += parts.iter().map(|part| part.failures).sum::<usize>();
            for mut part in parts {
                counts.iter_mut().zip(part.counts).for_each(|(total, count)| total.1 += count.1);
                if std::mem::take(&mut opening) {
                    part.text.replace_range(..1, "{\n  \"results\": [");
                }
                out.write_all(part.text.as_bytes())?;
            }
            Ok(out.flush()?)
        };
        while let Some(parts) = stream.skim(&part)? {
            print(parts)?;
        }
        let mut flush =
            |rows: &mut Vec<Row>| print(rows.par_drain(..).chunks(SHARE).map(part).collect());
        let (mut batch, mut charges) = (Vec::new(), 0);
        let mut gather = |row: Row| {
            charges += row.charges.charges().len();
            batch.push(row);
            if batch.len() < BATCH && charges < BATCH_CHARGES {
                return Ok(());
            }
            charges = 0;
            flush(&mut batch)
        };
        let contents = stream.read(&mut gather)?;
        flush(&mut batch)?;
        if !contents.is_list {
            return Err(Error::input(None, format!("{name} holds no charge sets")));
        }
        if self.json {
            let end = if contents.sets == 0 { "{\n  \"results\": []" } else { "\n  ]" };
            write!(out, "{end}")?;
            if !contents.notes.is_empty() {
                write!(out, ",\n  \"notes\": {}", serde_json::Value::from(contents.notes))?;
            }
            return Ok(writeln!(out, "\n}}")?);
        }
        contents.notes.iter().try_for_each(|note| writeln!(out, "note: {note}"))?;
        let met = counts.iter().filter(|(_, count)| *count > 0);
        let met: Vec<_> = met.map(|(heading, count)| format!("{count} {heading}")).collect();
        let colon = if met.is_empty() { "" } else { ": " };
        Ok(writeln!(out, "{}{colon}{}", counted(contents.sets, "set"), met.join(", "))?)
    }

    fn part<E: Entry>(
        &self,
        rows: Vec<Row>,
        judge: impl Fn(Row) -> E,
        meter: &Meter,
    ) -> Result<Stretch, Error> {
        let mut part = Stretch {
            text: String::with_capacity(80 * rows.len()),
            counts: E::HEADINGS.iter().map(|(heading, _)| (*heading, 0)).collect(),
            failures: 0,
        };
        for row in rows {
            if self.smallest || row.charges.charges().len() > QUICK_LENGTH {
                meter.advance(0)?;
            }
            let entry = judge(row);
            part.failures += usize::from(entry.fails());
            for ((_, count), (_, applies)) in part.counts.iter_mut().zip(E::HEADINGS) {
                *count += usize::from(applies(&entry));
            }
            self.print(&entry, &mut part.text).expect("a string takes any text");
        }
        Ok(part)
    }

    fn print(&self, entry: &impl Entry, text: &mut String) -> fmt::Result {
        if self.json {
            let json = serde_json::to_string(entry).expect("a report has only string keys");
            write!(text, ",\n    {json}")?;
        } else if !self.quiet || entry.fails() {
            write!(text, "{}: ", entry.row().place())?;
            entry.brief(text, Paint { coloured: self.coloured })?;
            text.push('\n');
        }
        Ok(())
    }
}
