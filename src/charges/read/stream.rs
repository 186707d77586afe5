//! Takes a file a block at a time, so that memory does not grow with it.

use super::line::{Line, Position};
use super::sets::Sets;
use super::table::Table;
use super::{Contents, Error, Result, Row, at, latex, shortcut};
use crate::base::try_map_indices;
use crate::job::{Input, Meter, unreadable};
use crate::text::Decoder;

/// The least text that is taken in at a time.
pub const BLOCK: usize = 1 << 19;

/// The most text that is held at once: one row, or a whole file in LaTeX.
const MAX_HELD: usize = 1 << 30;

/// A thread takes so few rows at a time that they stay in its cache.
const SHARE: usize = 64;

/// What is done with each share of rows, on any thread.
type Work<'a, T> = &'a (dyn Fn(Vec<Row>) -> T + Sync);

/// A charge file that is being read.
pub struct Stream<'a> {
    name: String,
    column: Option<&'a str>,
    meter: &'a Meter<'a>,
    decoder: Decoder<'a>,
    /// Decoded, but not yet read.
    text: String,
    /// The lines that [`Stream::skim`] has taken, each of which held one set.
    skimmed: usize,
}

impl<'a> Stream<'a> {
    pub fn new(input: Input<'a>, column: Option<&'a str>, meter: &'a Meter<'a>) -> Result<Self> {
        let decoder = Decoder::new(input.bytes).map_err(|cause| unreadable(&input.name, cause))?;
        Ok(Self { name: input.name, column, meter, decoder, text: String::new(), skimmed: 0 })
    }

    /// What `work` makes of each share of the next block's rows, if they are all our own.
    /// Only the top of a file is skimmed, so the nth set stands on line n.
    pub fn skim<T: Send>(&mut self, work: Work<T>) -> Result<Option<Vec<T>>> {
        self.fill(BLOCK)?;
        let Some(end) = self.text.rfind('\n').filter(|_| self.column.is_none()) else {
            return Ok(None);
        };
        let (lines, first) = (Vec::from_iter(self.text[..end].split('\n')), self.skimmed + 1);
        let share = |share: usize| {
            let start = share * SHARE;
            let lines = lines[start..].iter().take(SHARE).zip(first + start..);
            lines
                .map(|(it, line)| shortcut::record(it, line))
                .collect::<Option<_>>()
                .map(work)
                .ok_or(())
        };
        let Ok(done) = try_map_indices(lines.len().div_ceil(SHARE), &share) else {
            return Ok(None);
        };
        self.meter.advance(lines.len() as u64)?;
        self.skimmed += lines.len();
        self.text.drain(..=end);
        Ok(Some(done))
    }

    /// As [`read_file`](super::read_file), for what has not been skimmed.
    pub fn read(mut self, each: &mut dyn FnMut(Row) -> Result<()>) -> Result<Contents> {
        let (meter, mut is_stopped) = (self.meter, false);
        let mut each = |row: Row| {
            if row.record.is_some_and(|count| count.is_multiple_of(1024)) {
                meter.advance(1024)?;
            }
            each(row).inspect_err(|_| is_stopped = true)
        };
        let (mut table, mut sets) = (Table::default(), Sets::default());
        (table.column, table.has_begun) = (self.column, self.skimmed > 0);
        sets.contents.sets = self.skimmed;
        let mut sink = |found| sets.add(found)?.map_or(Ok(()), &mut each);
        let outcome = self.lines(&mut |lines, is_last| table.take(lines, is_last, &mut sink));
        match outcome.and_then(|()| sets.finish()?.map_or(Ok(()), each)) {
            Ok(()) => Ok(Contents { is_list: table.has_begun, ..sets.contents }),
            Err(Error::Input { message, line: Some(line) }) if !is_stopped => {
                Err(at(line, format!("{}: {}: {message}", self.name, sets.place(line))))
            }
            Err(error) => Err(error),
        }
    }

    /// Decodes until `text` is this long. Returns whether the file ends first.
    fn fill(&mut self, length: usize) -> Result<bool> {
        let Self { name, meter, decoder, text, .. } = self;
        while text.len() < length && decoder.append(text).map_err(|it| unreadable(name, it))? {
            meter.advance(0)?;
        }
        Ok(text.len() < length)
    }

    /// Passes on the lines in batches, and with each whether it is the last. A batch for which
    /// `take` returns false comes again, with more lines after it.
    fn lines(&mut self, take: &mut dyn FnMut(&[Line], bool) -> Result<bool>) -> Result<()> {
        let too_long = |line, what| at(line, format!("{what} longer than the limit of 1 GiB"));
        let mut start = Position { at: 0, line: self.skimmed + 1, list: None };
        self.fill(BLOCK)?;
        if self.skimmed == 0 && latex::is_latex(&self.text) {
            if !self.fill(MAX_HELD + 1)? {
                return Err(too_long(1, "this LaTeX is"));
            }
            self.text = latex::plain(&self.text, 1)?;
        }
        loop {
            // Doubling keeps a long row from being scanned many times.
            let has_ended = self.fill((2 * self.text.len()).clamp(BLOCK, MAX_HELD + 1))?;
            let (mut lines, mut end) = (Vec::new(), start);
            let outcome = end.pass_lines(&self.text, has_ended, &mut lines);
            if take(&lines, has_ended && outcome.is_ok())? {
                start = Position { at: 0, ..end };
                self.text.drain(..end.at);
            }
            // Before the end, a bracket or a string may yet be closed.
            if has_ended {
                return outcome;
            } else if self.text.len() > MAX_HELD {
                outcome?;
                return Err(too_long(start.line, "what starts here is one row or record,"));
            }
        }
    }
}
