//! Charge sets as people save them.
//!
//! CSV, JSON and what Python or Mathematica print differ little: all are cells between separators,
//! where a cell may be quoted, named or a bracket with more cells inside. So one reader takes them
//! all, and LaTeX is rewritten into the same shape. Cells are slices of the text, split on demand.
//!
//! `stream` decodes the text, `line` cuts it up, and `table` finds the titles and the header. Each
//! row goes to `header`, `nested`, `mixed` or `unheaded`, which ask `columns` which cells hold
//! what. What they find is gathered by `sets`.

mod beside;
mod cell;
mod columns;
mod header;
mod latex;
mod line;
mod mixed;
mod name;
mod nested;
mod number;
mod sets;
mod shortcut;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod token;
mod unheaded;

use std::fmt::Display;
use std::str::FromStr;

use super::Row;
use crate::job::{Error, Input, Meter, Watcher};
use cell::Cell;
use sets::{Found, Sink};
pub use stream::Stream;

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
    mut each: impl FnMut(Row) -> Result<(), Error>,
    watcher: Watcher,
) -> Result<Contents, Error> {
    let meter = Meter::new(watcher, "reading", None);
    let mut stream = Stream::new(input, column, &meter)?;
    while let Some(shares) = stream.skim(&|rows| rows)? {
        shares.into_iter().flatten().try_for_each(&mut each)?;
    }
    stream.read(&mut each)
}

impl FromStr for Row {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let cell = Cell { text: text.trim(), line: 1, ..Cell::default() };
        if cell.text.is_empty() {
            return Err(Error::input(None, "the list is empty"));
        }
        number::list(&cell).map_err(|cause| Error::input(None, cause))
    }
}

type Result<T, E = Error> = std::result::Result<T, E>;

fn at(line: usize, cause: impl Display) -> Error {
    Error::input(Some(line), cause)
}

/// An error that shows the start of `value`, followed by `cause`.
fn fault(line: usize, value: &str, cause: impl Display) -> Error {
    match excerpt(value).as_str() {
        "" => at(line, format!("an empty cell {cause}")),
        shown => at(line, format!("`{shown}` {cause}")),
    }
}

fn excerpt(text: &str) -> String {
    let is_in_line = |c: &char| !['\n', token::SOFT_NEWLINE, token::ROW_END].contains(c);
    let text = text.replace(token::GROUPING, "");
    let start: String = text.trim().chars().take(48).take_while(is_in_line).collect();
    if start.len() < text.trim().len() { start + "…" } else { start }
}
