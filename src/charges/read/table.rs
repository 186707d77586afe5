//! The rows of a file, one after another.

use super::cell::Cell;
use super::header::Header;
use super::line::{Line, refuse_swallowed_rows};
use super::list::words;
use super::name::Role;
use super::nested::{self, Shape};
use super::sets::Sets;
use super::token::Tokens;
use super::top::Top;
use super::{Found, Result, Sink, excerpt, unheaded};

/// Returns whether the file holds a list, if only an empty one.
pub fn read(text: &str, column: Option<&str>, sets: &mut Sets) -> Result<bool> {
    let mut tokens = Tokens::new(text, 1, false);
    let lines: Vec<Line> =
        std::iter::from_fn(|| Line::next(&mut tokens).transpose()).collect::<Result<_>>()?;
    let Some(top) = Top::of(&lines, true, column)? else {
        // This is how `enumerate` ends an empty list in text.
        return Ok(lines
            .iter()
            .rfind(|line| !line.is_blank())
            .is_some_and(|line| line.text == "# 0 sets"));
    };
    let (above, rows) = lines.split_at(top.length);
    let mut table = Table::new(top, column);
    table.begin(above, rows, sets)?;
    rows.iter().try_for_each(|line| table.read(line, sets))?;
    Ok(true)
}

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

    fn read(&mut self, line: &Line, sets: &mut Sets) -> Result<()> {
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
        let outcome = self.parse(line, &mut |found| sets.add(found));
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
        if let Some(header) = &self.top.header {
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
