//! The rows of a file, one after another.

use super::cell::Cell;
use super::header::{Header, Top};
use super::line::{Line, refuse_swallowed_rows};
use super::name::Role;
use super::nested::{self, Shape};
use super::number::words;
use super::stream::Stream;
use super::{Found, Result, Sink, excerpt, own, unheaded};

/// Returns whether the file holds a list, if only an empty one.
pub fn read(stream: &mut Stream, column: Option<&str>, sink: Sink) -> Result<bool> {
    let (mut table, mut says_empty) = ((stream.skimmed > 0).then(Table::default), false);
    stream.lines(|mut lines, is_last| {
        if table.is_none() {
            let last = lines.iter().rfind(|line| !line.is_blank());
            // This is how `enumerate` ends an empty list in text.
            says_empty = last.is_some_and(|line| line.text == "# 0 sets");
            let Some(top) = Top::of(lines, is_last, column)? else { return Ok(false) };
            let above = lines.split_off(..top.length).expect("the top is among them");
            let column = column.filter(|_| !top.is_requested);
            table.insert(Table { top, column }).begin(above, lines, sink)?;
        }
        let table = table.as_mut().expect("it has begun");
        lines.iter().try_for_each(|line| table.read(line, sink)).map(|()| true)
    })?;
    Ok(table.is_some() || says_empty)
}

#[derive(Default)]
struct Table<'a> {
    top: Top,
    column: Option<&'a str>,
}

impl Table<'_> {
    /// Notes what may have been meant otherwise at the top of a file that has no header.
    fn begin(&self, above: &[Line], rows: &[Line], sink: Sink) -> Result<()> {
        if self.top.header.is_some() {
            return Ok(());
        }
        above.iter().filter(|line| line.is_comment).try_for_each(|it| self.pass_over(it, sink))?;
        if let [Line { text: "0" | "\"0\"", number, .. }, _, ..] = rows
            && self.column.is_none()
            && above.iter().all(|line| line.is_comment || line.is_blank())
        {
            let note = "`0` is read as a zero charge; if it is the header that pandas writes over \
                        a Series, say so with --column 0";
            sink(Found::Note(*number, note.into()))?;
        }
        Ok(())
    }

    fn read(&mut self, line: &Line, sink: Sink) -> Result<()> {
        if line.is_comment {
            return self.pass_over(line, sink);
        }
        if line.is_blank() || self.top.titles.contains(line.text) {
            return sink(Found::Gap);
        }
        line.refuse_printout()?;
        let Some(header) = self.top.header.as_mut().filter(|_| line.item.is_none()) else {
            return without_header(line, self.column, sink);
        };
        let outcome = header.read(line, self.column, sink);
        // Joined tables for different n have different headers.
        if outcome.is_err()
            && !line.is_data()
            && let Some(next) = Header::over(line, line, self.column)
            && next.names.iter().filter(|name| name.role != Role::Unknown).count() > 1
        {
            *header = next;
            return Ok(());
        }
        outcome
    }

    /// A row whose name starts with `#` looks like a comment, and must not vanish without a word.
    fn pass_over(&self, comment: &Line, sink: Sink) -> Result<()> {
        let header = self.top.header.as_ref();
        let is_numbered = matches!(comment.text.as_bytes(), [b'#', b'0'..=b'9', ..]);
        if is_numbered && header.is_some_and(|it| it.names[0].role != Role::Charges) {
            return Err(comment.fault("may be a row or a comment; quote the name, or write `# `"));
        }
        let row = comment.uncommented();
        let is_like_row = match header {
            Some(header) => header.has_the_shape_of(&row),
            None if words(row.text).count() <= 2 || !row.is_data() => false,
            None => without_header(&row, self.column, &mut |_| Ok(())).is_ok(),
        };
        if !is_like_row || self.top.titles.contains(comment.text) && header.is_some() {
            return Ok(());
        }
        let fix = "if it is a row, put its name in quotes";
        let note = format!("`{}` is passed over as a comment; {fix}", excerpt(comment.text));
        sink(Found::Note(comment.number, note))
    }
}

fn without_header(line: &Line, column: Option<&str>, sink: Sink) -> Result<()> {
    if let Some(row) = own::record(line.text, line.number).filter(|_| column.is_none()) {
        return sink(Found::Set(row));
    } else if line.item.is_some() {
        let cell = Cell { text: line.text, line: line.number, kind: line.item, ..Cell::default() };
        return nested::row(&cell, column, sink);
    }
    let cells = line.cells(None);
    let is_nested = |cell: &Cell| match nested::shape(cell) {
        Shape::List => cells.len() == 1,
        shape => shape != Shape::Plain,
    };
    if cells.iter().all(is_nested) {
        return cells.iter().try_for_each(|cell| nested::read(cell, column, sink));
    }
    refuse_swallowed_rows(&cells)?;
    unheaded::read(&cells, column, sink)
}
