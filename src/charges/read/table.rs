//! A whole file: titles, perhaps a header, and then rows.

use std::collections::HashSet;

use super::cell::Cell;
use super::header::{Fit, Header};
use super::line::Line;
use super::list::refuse_swallowed_rows;
use super::name::{Name, Role};
use super::nested::{self, Shape};
use super::token::Tokens;
use super::unheaded::{self, FirstCells};
use super::{Content, Result, Rows};

/// How many lines above the first row are tried as its header. Each try splits that row again.
const HEADER_REACH: usize = 32;

pub fn read(text: &str, column: Option<&str>, rows: &mut Rows) -> Result<Content> {
    let mut tokens = Tokens::new(text, 1, false);
    let (mut above, mut first, mut counting) = (Vec::new(), None, None);
    while first.is_none()
        && let Some(line) = Line::next(&mut tokens)?
    {
        if line.is_blank() {
        } else if line.is_comment || !line.is_data()? {
            above.push(line);
        } else if counting.is_none() && line.counts_columns()? {
            counting = Some(above.len());
            above.push(line);
        } else {
            first = Some(line);
        }
    }
    let Some(row) = first.or(above.iter().rfind(|line| !line.is_comment).copied()) else {
        // This is how `enumerate` ends an empty list in text.
        let says_so = above.last().is_some_and(|line| line.text == "# 0 sets");
        return Ok(if says_so { Content::List } else { Content::Nothing });
    };

    let with_fit = |wanted, at: usize| {
        let (header, fit) = Header::over(&above[at], &row, column)?;
        let is_over_row = first.is_some() || above[at].number < row.number;
        (fit == wanted && (fit == Fit::Familiar || is_over_row)).then_some((at + 1, header))
    };
    let near = above.len().saturating_sub(HEADER_REACH)..above.len();
    let found = near.clone().rev().find_map(|at| with_fit(Fit::Familiar, at));
    let found = found.or_else(|| near.clone().find_map(|at| with_fit(Fit::Wide, at)));
    let (titles, header) = found.unzip();
    // Whatever follows the header is a row, even with no number in it.
    let (titles, early_rows) = above.split_at(titles.or(counting).unwrap_or(above.len()));

    // The header of a single column is read as a title.
    let lone_name = Name::new(titles.last().filter(|_| header.is_none()).map_or("", |it| it.text));
    let is_requested = lone_name.matches(column);
    let has_header = header.is_some() || is_requested || lone_name.role == Role::Charges;
    if first.is_none() && early_rows.is_empty() && !has_header {
        return Err(row.fault("is not a set of charges, and the file has none"));
    }
    let mut table = Table {
        titles: titles.iter().map(|line| line.text).collect(),
        header,
        column: column.filter(|_| !is_requested),
        first_cells: FirstCells::default(),
        has_gap: false,
    };
    early_rows.iter().chain(&first).try_for_each(|line| table.read(line, rows))?;
    while let Some(line) = Line::next(&mut tokens)? {
        table.read(&line, rows)?;
    }
    table.first_cells.finish()?;
    Ok(Content::List)
}

struct Table<'a> {
    /// The lines above the first row. They come again when files are joined.
    titles: HashSet<&'a str>,
    header: Option<Header>,
    column: Option<&'a str>,
    first_cells: FirstCells,
    /// A column of single charges has broken off, so what follows may be another set.
    has_gap: bool,
}

impl Table<'_> {
    fn read(&mut self, line: &Line, rows: &mut Rows) -> Result<()> {
        if line.is_comment {
            let is_numbered =
                line.text.strip_prefix('#').is_some_and(|it| it.starts_with(char::is_numeric));
            if is_numbered
                && self.header.as_ref().is_some_and(|it| it.names[0].role != Role::Charges)
            {
                return Err(line.fault("may be a row or a comment; quote the name, or write `# `"));
            }
            return Ok(());
        }
        if line.is_blank() || self.titles.contains(line.text) {
            self.has_gap = rows.singles.is_some();
            return Ok(());
        }
        if self.has_gap {
            return Err(
                line.fault("follows a gap in a column of charges; put each set on one line")
            );
        }
        let Some(header) = &mut self.header else { return self.read_unheaded(line, rows) };
        let outcome = header.read(line, self.column, rows);
        // Joined tables for different n have different headers.
        if outcome.is_err()
            && !line.is_data()?
            && let Some((next, _)) = Header::over(line, line, self.column)
            && next.names.iter().filter(|name| name.role != Role::Unknown).count() > 1
        {
            *header = next;
            return Ok(());
        }
        outcome
    }

    fn read_unheaded(&mut self, line: &Line, rows: &mut Rows) -> Result<()> {
        let cells = line.cells(None)?;
        let is_nested = |cell: &Cell| match nested::shape(cell) {
            Ok(Shape::Record | Shape::Rows) => true,
            Ok(Shape::List) => cells.len() == 1,
            _ => false,
        };
        if cells.iter().all(is_nested) {
            return cells.iter().try_for_each(|cell| nested::read(cell, self.column, rows));
        }
        refuse_swallowed_rows(&cells)?;
        unheaded::read(&cells, self.column, &mut self.first_cells, rows)
    }
}
