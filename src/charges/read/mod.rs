//! Charge sets as people save them.
//!
//! CSV, JSON and what Python or Mathematica print differ little: all are cells between separators,
//! where a cell may be quoted, named or a bracket with more cells inside. So one reader takes them
//! all, and LaTeX is rewritten into the same shape. Cells are slices of the text, split on demand.
//!
//! The text passes through `stream` (lines), `top` (titles and the header), `table` (each row, by
//! `header`, `nested` or `unheaded`), `columns` (which cells hold what) and `sets`.

mod cell;
mod columns;
mod header;
mod keyed;
mod latex;
mod line;
mod list;
mod name;
mod nested;
mod number;
mod own;
mod sets;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod token;
mod top;
mod unheaded;

use std::fmt::Display;
use std::str::FromStr;

use super::Row;
use crate::job::{Error, Input, Meter, Watcher};
use cell::Cell;
use sets::{Found, Sets, Sink};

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
    let (name, meter) = (input.name.clone(), Meter::new(watcher, "reading", None));
    let mut sets = Sets::new(&mut each, &meter);
    let is_list = table::read(input, column, &meter, &mut sets);
    is_list.and_then(|is_list| sets.finish(is_list)).map_err(|fault| match fault {
        Fault::At(line, cause) => {
            Error::input(Some(line), format!("{name}: {}: {cause}", sets.place(line)))
        }
        Fault::Stop(error) => error,
    })
}

impl FromStr for Row {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let cell = Cell { text: text.trim(), line: 1, ..Cell::default() };
        list::charges(&cell).map_err(|fault| match fault {
            Fault::At(..) if cell.text.is_empty() => Error::input(None, "the list is empty"),
            Fault::At(_, cause) => Error::input(None, cause),
            Fault::Stop(error) => error,
        })
    }
}

/// Why reading ends early.
enum Fault {
    /// A line, and what is wrong there.
    At(usize, String),
    /// An error that is not the text's.
    Stop(Error),
}

type Result<T, E = Fault> = std::result::Result<T, E>;

/// An error that shows the start of `value`, followed by `cause`.
fn fault(line: usize, value: &str, cause: impl Display) -> Fault {
    match excerpt(value).as_str() {
        "" => Fault::At(line, format!("an empty cell {cause}")),
        shown => Fault::At(line, format!("`{shown}` {cause}")),
    }
}

fn excerpt(text: &str) -> String {
    let is_in_line = |c: &char| !['\n', token::SOFT_NEWLINE, token::ROW_END].contains(c);
    let start: String = text.trim().chars().take(48).take_while(is_in_line).collect();
    if start.len() < text.trim().len() { start + "…" } else { start }
}
