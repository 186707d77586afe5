//! Gathers what the rows hold into sets, and catches what shows only across rows.

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Contents, Error, Result, Row, at, fault};
use crate::charges::row::Place;
use crate::text::printable;

/// What a row holds.
pub enum Found {
    Set(Row),
    /// A set without brackets or a header, whose first charge may be the row's number.
    Bare(Row),
    /// One charge of a set that runs down the file.
    Charge(Row),
    /// How many names stand before bare numbers, and what to say if another row has fewer: a
    /// mistyped charge passes for a name.
    Labels(usize, Option<Error>),
    /// An empty line, or a title that comes again.
    Gap,
    /// A line, and how else it may have been meant.
    Note(usize, String),
    /// A number before a list, and what to say unless it counts the rows from 0 or 1.
    RowNumber {
        number: usize,
        line: usize,
        note: String,
    },
}

/// A file with more notes than this gets one that says so.
const MAX_NOTES: usize = 10;

pub type Sink<'a> = &'a mut dyn FnMut(Found) -> Result<()>;

#[derive(Default)]
pub struct Sets {
    pub contents: Contents,
    /// The last set, which waits to learn whether the next shares its line.
    last: Option<Row>,
    /// The charges of a file that has one a row.
    singles: Vec<Row>,
    /// They have broken off, so what follows may be another set.
    has_gap: bool,
    labels: Option<(usize, Option<Error>)>,
    index: Option<Index>,
}

/// Follows the first cells of bare rows, which may count the rows from 0 or 1.
struct Index {
    line: usize,
    rows: usize,
    /// Those of 0 and 1 from which all rows so far count on.
    starts: Vec<usize>,
    /// Some row does not sum to zero, as it would if its first cell were a charge of a solution.
    is_unbalanced: bool,
}

impl Sets {
    /// Returns the set, if any, about which all is known now.
    pub fn add(&mut self, found: Found) -> Result<Option<Row>> {
        let refuse = |row: &Row, why| fault(row.line, &row.numbers()[0].to_string(), why);
        let mut complete = None;
        match found {
            Found::Set(row) => complete = self.push(row),
            Found::Bare(row) => {
                self.follow_index(&row);
                complete = self.push(row);
            }
            Found::Charge(row) if self.has_gap => {
                let cause = "follows a gap in a column of charges; put each set on one line";
                return Err(refuse(&row, cause));
            }
            Found::Charge(row) => self.singles.push(row),
            Found::Gap => self.has_gap = !self.singles.is_empty(),
            Found::Note(line, note) => self.note(line, &note),
            Found::RowNumber { number, line, note } => {
                if ![1, self.contents.sets, self.contents.sets + 1].contains(&number) {
                    self.note(line, &note);
                }
            }
            Found::Labels(count, complaint) => match &mut self.labels {
                None => self.labels = Some((count, complaint)),
                Some((usual, earlier)) if count < *usual => {
                    // The fault is the earlier row's, not the next record's.
                    self.last = None;
                    earlier.take().map_or(Ok(()), Err)?;
                }
                Some((usual, _)) => complaint.filter(|_| count > *usual).map_or(Ok(()), Err)?,
            },
        }
        let cause = "stands alone, while other rows hold whole sets; put each set on one line \
                     or in brackets, and `#` before anything else";
        let stray = self.singles.first().filter(|_| self.contents.sets > 0);
        stray.map_or(Ok(complete), |single| Err(refuse(single, cause)))
    }

    fn note(&mut self, line: usize, note: &str) {
        let note = match self.contents.notes.len() {
            ..MAX_NOTES => note,
            MAX_NOTES => "further notes, from here on, are left out",
            _ => return,
        };
        self.contents.notes.push(printable(&format!("line {line}: {note}")));
    }

    /// Takes a set, and returns the one before it.
    fn push(&mut self, mut row: Row) -> Option<Row> {
        if let Some(doubt) = &row.doubt {
            self.note(row.line, doubt);
        }
        self.contents.sets += 1;
        row.record = Some(self.contents.sets);
        if let Some(last) = self.last.as_mut().filter(|last| last.line == row.line) {
            (last.shares_line, row.shares_line) = (true, true);
        }
        self.last.replace(row)
    }

    /// Where a fault on this line lies.
    pub fn place(&self, line: usize) -> Place {
        let shares_line = self.last.as_ref().is_some_and(|last| last.line == line);
        Place { line, record: shares_line.then_some(self.contents.sets + 1) }
    }

    fn follow_index(&mut self, row: &Row) {
        let new = || Index { line: row.line, rows: 0, starts: vec![0, 1], is_unbalanced: false };
        let index = self.index.get_or_insert_with(new);
        index.starts.retain(|start| row.numbers()[0] == BigInt::from(start + index.rows).into());
        index.is_unbalanced |= !index.starts.is_empty() && !row.charges.linear_sum().is_zero();
        index.rows += 1;
    }

    /// Returns the last set.
    pub fn finish(&mut self) -> Result<Option<Row>> {
        if let Some(Index { line, rows: 2.., starts, is_unbalanced: true }) = &self.index
            && !starts.is_empty()
        {
            let cause = "the first column counts the rows; use --column 2.. if it is an index, or \
                         --column 1.. if it holds charges";
            return Err(at(*line, cause));
        }
        if let Some(&Row { line, .. }) = self.singles.first() {
            let charges: Vec<_> = self.singles.iter().flat_map(Row::numbers).collect();
            let has_decimals = self.singles.iter().any(|single| single.has_decimals);
            self.push(Row { line, has_decimals, ..Row::new(&charges) });
        }
        Ok(self.last.take())
    }
}
