//! A whole file: titles, perhaps a header, and then rows.

use rustc_hash::FxHashSet;

use super::cell::Cell;
use super::header::Header;
use super::line::{Line, refuse_swallowed_rows};
use super::name::{Name, Role};
use super::nested::{self, Shape};
use super::sets::Sets;
use super::token::Tokens;
use super::{Result, Sink, unheaded};

/// How many lines above the first row are tried as its header. Each try splits that row again.
const HEADER_REACH: usize = 32;

/// Returns whether the file holds a list, if only an empty one.
pub fn read(text: &str, column: Option<&str>, sets: &mut Sets) -> Result<bool> {
    let mut tokens = Tokens::new(text, 1, false);
    let (mut above, mut first, mut counting) = (Vec::new(), None, None);
    while first.is_none()
        && let Some(line) = Line::next(&mut tokens)?
    {
        if line.is_blank() {
        } else if line.is_comment || !line.is_data() {
            above.push(line);
        } else if counting.is_none() && line.counts_columns() {
            counting = Some(above.len());
            above.push(line);
        } else {
            first = Some(line);
        }
    }
    let Some(row) = first.or(above.iter().rfind(|line| !line.is_comment).copied()) else {
        // This is how `enumerate` ends an empty list in text.
        return Ok(above.last().is_some_and(|line| line.text == "# 0 sets"));
    };

    // The last familiar header wins, or else the first that fits.
    let near = above.len().saturating_sub(HEADER_REACH)..above.len();
    let headers = near.filter_map(|at| Some((at + 1, Header::over(&above[at], &row, column)?)));
    let is_over_row = |end: usize| first.is_some() || above[end - 1].number < row.number;
    let headers = headers.filter(|(end, header)| header.is_familiar || is_over_row(*end));
    let (end, header) = headers.reduce(|a, b| if b.1.is_familiar { b } else { a }).unzip();
    // Whatever follows the header is a row, even with no number in it.
    let (titles, early_rows) = above.split_at(end.or(counting).unwrap_or(above.len()));

    // The header of a single column is read as a title.
    let lone_name = Name::new(titles.last().filter(|_| header.is_none()).map_or("", |it| it.text));
    let is_requested = lone_name.matches(column);
    let has_header = header.is_some() || is_requested || lone_name.role == Role::Charges;
    if first.is_none() && early_rows.is_empty() && !has_header {
        return Err(row.fault("is not a set of charges, and the file has none"));
    }
    let titles = titles.iter().map(|line| line.text).collect();
    let mut table =
        Table { titles, header, column: column.filter(|_| !is_requested), has_gap: false };
    early_rows.iter().chain(&first).try_for_each(|line| table.read(line, sets))?;
    while let Some(line) = Line::next(&mut tokens)? {
        table.read(&line, sets)?;
    }
    Ok(true)
}

struct Table<'a> {
    /// The lines above the first row. They come again when files are joined.
    titles: FxHashSet<&'a str>,
    header: Option<Header>,
    column: Option<&'a str>,
    /// A column of single charges has broken off, so what follows may be another set.
    has_gap: bool,
}

impl Table<'_> {
    fn read(&mut self, line: &Line, sets: &mut Sets) -> Result<()> {
        if line.is_comment {
            let is_numbered = matches!(line.text.as_bytes(), [b'#', b'0'..=b'9', ..]);
            if is_numbered
                && self.header.as_ref().is_some_and(|it| it.names[0].role != Role::Charges)
            {
                return Err(line.fault("may be a row or a comment; quote the name, or write `# `"));
            }
            return Ok(());
        }
        if line.is_blank() || self.titles.contains(line.text) {
            self.has_gap = !sets.singles.is_empty();
            return Ok(());
        }
        if self.has_gap {
            let cause = "follows a gap in a column of charges; put each set on one line";
            return Err(line.fault(cause));
        }
        let outcome = self.parse(line, &mut |found| sets.add(found));
        // Joined tables for different n have different headers.
        if outcome.is_err()
            && self.header.is_some()
            && !line.is_data()
            && let Some(next) = Header::over(line, line, self.column)
            && next.names.iter().filter(|name| name.role != Role::Unknown).count() > 1
        {
            self.header = Some(next);
            return Ok(());
        }
        outcome
    }

    fn parse(&self, line: &Line, sink: Sink) -> Result<()> {
        if let Some(header) = &self.header {
            return header.read(line, self.column, sink);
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
