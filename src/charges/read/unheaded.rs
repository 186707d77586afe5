//! Rows that have no header.

use super::cell::{Cell, SPACE};
use super::line::{Line, refuse_swallowed_rows};
use super::nested::{self, Shape};
use super::number::{self, MINUS, is_elision, is_list, is_number, starts_like_number};
use super::{Found, Result, Sink, fault, mixed, shortcut};

pub fn read(line: &Line, column: Option<&str>, sink: Sink) -> Result<()> {
    if let Some(row) = shortcut::record(line.text, line.number).filter(|_| column.is_none()) {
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
    let named = cells.iter().filter(|cell| cell.is_named()).count();
    let is_bare = column.is_none() && named < 2 && !cells.iter().any(is_list);
    if is_bare { bare(&cells, sink) } else { mixed::read(&cells, column, sink) }
}

/// Reads numbers without brackets, perhaps after a name: `A, 1, -1` or `model A: 1 -1`.
fn bare(cells: &[Cell], sink: Sink) -> Result<()> {
    let is_label = |cell: &Cell| {
        let text = cell.unquoted();
        let is_word = text.contains(char::is_alphabetic) && !cell.is_absent() && !is_elision(&text);
        text.is_empty() || is_word && !starts_like_number(&text) && !is_number(cell)
    };
    let is_padding = |cell: &Cell| {
        cell.is_absent() && !(cell.separator == SPACE && cell.text.starts_with(MINUS))
    };
    let end = cells.iter().rposition(|cell| !is_padding(cell)).map_or(cells.len(), |last| last + 1);
    let start = cells[..end].iter().position(|cell| !is_label(cell)).unwrap_or(0);
    let (labels, numbers) = cells[..end].split_at(start);

    let is_count = |cell: &Cell| ["n", "gcd"].iter().any(|it| cell.name.eq_ignore_ascii_case(it));
    let is_odd = |&(i, cell): &(usize, &Cell)| cell.is_named() && (i > 0 || is_count(cell));
    if let Some((_, named)) = numbers.iter().enumerate().find(is_odd) {
        let cause = "names a value among the charges; put the charges in brackets";
        return Err(fault(named.line, named.name, cause));
    }
    let row = number::each(numbers)?;
    if !numbers[0].is_named() {
        let cause = "is not a number, and other rows have a charge in its place";
        sink(Found::Labels(labels.len(), labels.last().map(|label| label.fault(cause))))?;
    }
    sink(if numbers.len() == 1 { Found::Charge(row) } else { Found::Bare(row) })
}
