//! The rows of a file, one after another.

use rayon::prelude::*;
use smallvec::SmallVec;

use super::cell::Cell;
use super::header::Header;
use super::line::{Line, refuse_swallowed_rows};
use super::list::words;
use super::name::Role;
use super::nested::{self, Shape};
use super::sets::Sets;
use super::top::Top;
use super::{Found, Result, Sink, excerpt, own, stream, unheaded};
use crate::job::{Input, Meter};

/// Lines are parsed this many at a time, on all threads...
const ROUND: usize = 4096;
/// ...unless they are longer than this, and so may hold any number of sets.
const SHORT_LINE: usize = 4096;

/// Returns whether the file holds a list, if only an empty one.
pub fn read(input: Input, column: Option<&str>, meter: &Meter, sets: &mut Sets) -> Result<bool> {
    let (mut table, mut says_empty) = (None, false);
    stream::for_each_batch(input, meter, |mut lines, is_last| {
        if table.is_none() {
            let Some(top) = Top::of(lines, is_last, column)? else {
                // This is how `enumerate` ends an empty list in text.
                let last = lines.iter().rfind(|line| !line.is_blank());
                says_empty = last.is_some_and(|line| line.text == "# 0 sets");
                return Ok(false);
            };
            let above;
            (above, lines) = lines.split_at(top.length);
            table.insert(Table::new(top, column)).begin(above, lines, sets)?;
        }
        let table = table.as_mut().expect("it has begun");
        lines.chunks(ROUND).try_for_each(|round| table.read_all(round, sets)).map(|()| true)
    })?;
    Ok(table.is_some() || says_empty)
}

/// What a line was found to hold, ahead of its turn.
type Parsed = Option<SmallVec<[Found; 1]>>;

struct Table<'a> {
    top: Top,
    column: Option<&'a str>,
    /// A column of single charges has broken off, so what follows may be another set.
    has_gap: bool,
}

impl<'a> Table<'a> {
    fn new(top: Top, column: Option<&'a str>) -> Self {
        Self { column: column.filter(|_| !top.is_requested), top, has_gap: false }
    }

    /// Notes what may have been meant otherwise at the top of a file that has no header.
    fn begin(&self, above: &[Line], rows: &[Line], sets: &mut Sets) -> Result<()> {
        if self.top.header.is_some() {
            return Ok(());
        }
        above.iter().filter(|line| line.is_comment).try_for_each(|it| self.pass_over(it, sets))?;
        if let [Line { text: "0" | "\"0\"", number, .. }, _, ..] = rows
            && self.column.is_none()
            && above.iter().all(|line| line.is_comment || line.is_blank())
        {
            let note = "`0` is read as a zero charge; if it is the header that pandas writes over \
                        a Series, say so with --column 0";
            sets.add(Found::Note(*number, note.into()))?;
        }
        Ok(())
    }

    /// Parses lines on all threads, and then takes them in order.
    fn read_all(&mut self, lines: &[Line], sets: &mut Sets) -> Result<()> {
        let mut is_settled = self.is_settled();
        let parse = |line: &Line| -> Parsed {
            let mut all = SmallVec::new();
            let mut keep = |found| {
                all.push(found);
                Ok(())
            };
            let is_tried = is_settled && !line.is_comment && line.text.len() <= SHORT_LINE;
            (is_tried && self.parse(line, &mut keep).is_ok()).then_some(all)
        };
        let parsed: Vec<Parsed> = lines.par_iter().with_min_len(64).map(parse).collect();
        lines.iter().zip(parsed).try_for_each(|(line, parsed)| {
            // A new header outdates what was parsed under the old.
            is_settled &= self.is_settled();
            self.read(line, parsed.filter(|_| is_settled), sets)
        })
    }

    /// Under a header, the first row chooses the columns for the others.
    fn is_settled(&self) -> bool {
        self.top.header.as_ref().is_none_or(|header| header.columns.get().is_some())
    }

    fn read(&mut self, line: &Line, parsed: Parsed, sets: &mut Sets) -> Result<()> {
        if line.is_comment {
            return self.pass_over(line, sets);
        }
        if line.is_blank() || self.top.titles.contains(line.text) {
            self.has_gap = !sets.singles.is_empty();
            return Ok(());
        }
        if self.has_gap {
            let cause = "follows a gap in a column of charges; put each set on one line";
            return Err(line.fault(cause));
        }
        let outcome = match parsed {
            Some(all) => all.into_iter().try_for_each(|found| sets.add(found)),
            None => self.parse(line, &mut |found| sets.add(found)),
        };
        // Joined tables for different n have different headers.
        if outcome.is_err()
            && self.top.header.is_some()
            && !line.is_data()
            && let Some(next) = Header::over(line, line, self.column)
            && next.names.iter().filter(|name| name.role != Role::Unknown).count() > 1
        {
            self.top.header = Some(next);
            return Ok(());
        }
        outcome
    }

    /// A row whose name starts with `#` looks like a comment, and must not vanish without a word.
    fn pass_over(&self, comment: &Line, sets: &mut Sets) -> Result<()> {
        let header = self.top.header.as_ref();
        let is_numbered = matches!(comment.text.as_bytes(), [b'#', b'0'..=b'9', ..]);
        if is_numbered && header.is_some_and(|it| it.names[0].role != Role::Charges) {
            return Err(comment.fault("may be a row or a comment; quote the name, or write `# `"));
        }
        let row = comment.uncommented();
        let is_like_row = match header {
            Some(header) => header.has_the_shape_of(&row),
            None => {
                words(row.text).count() > 2
                    && row.is_data()
                    && self.parse(&row, &mut |_| Ok(())).is_ok()
            }
        };
        if !is_like_row || self.top.titles.contains(comment.text) && header.is_some() {
            return Ok(());
        }
        let fix = "if it is a row, put its name in quotes";
        let note = format!("`{}` is passed over as a comment; {fix}", excerpt(comment.text));
        sets.add(Found::Note(comment.number, note))
    }

    fn parse(&self, line: &Line, sink: Sink) -> Result<()> {
        line.refuse_printout()?;
        if let Some(header) = self.top.header.as_ref().filter(|_| line.item.is_none()) {
            return header.read(line, self.column, sink);
        }
        if let Some(row) = own::record(line).filter(|_| self.column.is_none()) {
            return sink(Found::Set(row));
        }
        if line.item.is_some() {
            let cell =
                Cell { text: line.text, line: line.number, kind: line.item, ..Cell::default() };
            return nested::row(&cell, self.column, sink);
        }
        let cells = line.cells(None);
        let is_nested = |cell: &Cell| match nested::shape(cell) {
            Shape::List => cells.len() == 1,
            shape => shape != Shape::Plain,
        };
        if cells.iter().all(is_nested) {
            return cells.iter().try_for_each(|cell| nested::read(cell, self.column, sink));
        }
        refuse_swallowed_rows(&cells)?;
        unheaded::read(&cells, self.column, sink)
    }
}
