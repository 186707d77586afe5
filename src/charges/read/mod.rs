//! Charge sets as people save them.
//!
//! CSV, JSON and what Python or Mathematica print differ little: all are cells between separators,
//! where a cell may be quoted, named or a bracket with more cells inside. So one reader takes them
//! all, and LaTeX is rewritten into the same shape. Cells are slices of the text, split on demand,
//! so only one row is in memory at a time.

mod cell;
mod columns;
mod header;
mod latex;

mod line;
mod list;
mod name;
mod nested;
mod number;
mod table;
#[cfg(test)]
mod tests;
mod token;
mod unheaded;

use std::fmt::Display;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::family::Parameters;
use crate::job::{Error, Input, Meter, Source, Watcher};
use cell::Cell;

/// One charge set, as written.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    /// The line on which the charges start, from 1.
    pub line: usize,
    pub charges: Vec<BigRational>,
    pub k: Option<Vec<BigInt>>,
    pub l: Option<Vec<BigInt>>,
    /// Some charge was written as a non-integer decimal such as 0.333.
    pub has_decimals: bool,
}

/// What a readable file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// A list of sets. It may be empty, as `[]` or a header alone is.
    List,
    /// At most comments, as a job that failed may leave.
    Nothing,
}

/// Why the charges cannot be read. The caller adds the file's name.
#[derive(Debug, thiserror::Error)]
// The cause quotes the file, which must not steer the terminal.
#[error(
    "{}{}",
    line.map(|line| format!("line {line}: ")).unwrap_or_default(),
    cause.replace(char::is_control, " ")
)]
pub struct ReadError {
    line: Option<usize>,
    cause: String,
}

impl ReadError {
    fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }
}

type Result<T, E = ReadError> = std::result::Result<T, E>;

/// An error that shows the start of `value`, followed by `cause`.
fn fault(line: usize, value: &str, cause: impl Display) -> ReadError {
    match excerpt(value).as_str() {
        "" => ReadError::at(line, format!("an empty cell {cause}")),
        shown => ReadError::at(line, format!("`{shown}` {cause}")),
    }
}

fn excerpt(text: &str) -> String {
    let mut shown = text.trim().chars();
    let start: String = shown.by_ref().take(48).collect();
    if shown.next().is_some() { start + "…" } else { start }
}

/// Room for the list for n = 12 up to 32, which takes under 500 MB in every layout of ours.
const MAX_FILE_BYTES: usize = 1 << 30;

/// What a charge file held, apart from its sets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contents {
    /// The number of sets.
    pub sets: usize,
    /// Whether it holds a list, if only an empty one such as `[]` or a header alone. A job that
    /// failed may leave nothing but comments.
    pub is_list: bool,
    /// What may have been meant otherwise than it was read. Show these to the user.
    pub notes: Vec<String>,
}

/// Passes each set of a file to `each`, in order, until that returns an error. `column` names the
/// column or key that holds the charges, where the file leaves that in doubt.
///
/// An error can come after some rows were delivered, and then they are not to be trusted.
pub fn read_file(
    input: Input,
    column: Option<&str>,
    mut each: impl FnMut(super::Row) -> Result<(), Error>,
    watcher: Watcher,
) -> Result<Contents, Error> {
    let Source { name, text, .. } = input.read(MAX_FILE_BYTES)?;
    let (meter, mut sets, mut outcome) = (Meter::new(watcher, "reading", None), 0, Ok(()));
    let content = read_rows(&text, column, |row| {
        sets += 1;
        if outcome.is_ok() {
            outcome = each(row.into());
        }
        if outcome.is_ok() && sets % 1024 == 0 {
            outcome = meter.advance(1024);
        }
    });
    outcome?;
    let content = content.map_err(|error| Error::input(error.line, format!("{name}: {error}")))?;
    Ok(Contents { sets, is_list: content == Content::List, notes: Vec::new() })
}

impl From<Row> for super::Row {
    fn from(Row { line, charges, k, l, has_decimals }: Row) -> Self {
        let parameters = (k.is_some() || l.is_some())
            .then(|| Parameters { k: k.unwrap_or_default(), l: l.unwrap_or_default() });
        Self { line, parameters, has_decimals, ..Self::new(&charges) }
    }
}

impl std::str::FromStr for super::Row {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        read_list(text).map(Self::from).map_err(|error| Error::input(None, error))
    }
}

/// Calls `each` on every row in order. `column` is the value of `--column`.
///
/// An error can come after some rows were delivered, and then they are not to be trusted.
pub fn read_rows(text: &str, column: Option<&str>, mut each: impl FnMut(Row)) -> Result<Content> {
    let text = &*token::without_soft_newlines(text);
    let mut rows = Rows { each: &mut each, has_sets: false, singles: None };
    let content = if latex::is_latex(text) {
        table::read(&latex::plain(text, 1)?, column, &mut rows)?
    } else {
        table::read(text, column, &mut rows)?
    };
    rows.singles.into_iter().for_each(each);
    Ok(content)
}

/// Reads one list typed on the command line.
pub fn read_list(text: &str) -> Result<Row> {
    if text.trim().is_empty() {
        return Err(ReadError { line: None, cause: "the list is empty".into() });
    }
    list::charges(&Cell::new(text.trim(), 1)).map_err(|error| ReadError { line: None, ..error })
}

/// Where the rows go.
struct Rows<'a> {
    each: &'a mut dyn FnMut(Row),
    has_sets: bool,
    /// The one set of a file that has one charge a row.
    singles: Option<Row>,
}

impl Rows<'_> {
    fn add_set(&mut self, row: Row) -> Result<()> {
        self.has_sets = true;
        self.refuse_mixture()?;
        (self.each)(row);
        Ok(())
    }

    fn add_single(&mut self, row: Row) -> Result<()> {
        let set = self.singles.get_or_insert(Row { line: row.line, ..Row::default() });
        set.charges.extend(row.charges);
        set.has_decimals |= row.has_decimals;
        self.refuse_mixture()
    }

    fn refuse_mixture(&self) -> Result<()> {
        let Some(single) = self.singles.as_ref().filter(|_| self.has_sets) else { return Ok(()) };
        let cause = "stands alone, while other rows hold whole sets; put each set on one line \
                     or in brackets, and `#` before anything else";
        Err(fault(single.line, &single.charges[0].to_string(), cause))
    }
}
