//! The numbers in a cell, or in a run of cells.

use super::cell::{Cell, Cells};
use super::number::{self, MINUS, may_group_thousands, starts_like_number};
use super::token::{Kind, Tokens, count_lines};
use super::{Fault, Result, Row, fault, latex};

pub fn is_number(cell: &Cell) -> bool {
    match cell.kind {
        Some(Kind::Word) => starts_like_number(cell.text),
        _ if cell.text.trim_start_matches('"').starts_with(['(', '[', '{']) => false,
        _ => number::read(cell).is_ok(),
    }
}

/// The words and numbers of `text`, whatever stands between them.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let divides = |c: char| c.is_whitespace() || c.is_control() || ",;|&()[]{}\"'=$".contains(c);
    text.split(divides).filter(|word| !word.is_empty())
}

/// Whether a cell is meant as a list of numbers, even if it has a fault that stops it being read.
pub fn is_list(cell: &Cell) -> bool {
    let text = cell.unquoted();
    let needed = match text.find(['(', '[', '{']) {
        _ if cell.kind == Some(Kind::Word) => return false,
        Some(open) if !text[..open].contains(' ') && text.ends_with([')', ']', '}', '$']) => 2,
        _ if starts_like_number(&text) || text.starts_with(['(', '[', '{']) => 3,
        _ => return false,
    };
    // The start of a long list settles it.
    let start = || words(&text).take(12);
    let numbers = start().filter(|word| starts_like_number(word)).count();
    numbers >= needed && 2 * numbers >= start().count() && !is_number(cell)
}

/// Reads one number from each cell.
pub fn numbers(cells: &[Cell]) -> Result<Row> {
    let is_spaced = cells.iter().skip(1).any(|cell| cell.separator == ',' && cell.follows_space);
    let (mut values, mut has_decimals) = (Vec::with_capacity(cells.len()), false);
    for (index, cell) in cells.iter().enumerate() {
        if cell.text.is_empty() {
            let gap = format!("number {} of the list is missing", index + 1);
            return Err(Fault::At(cell.line, gap + "; fill the gap or close it"));
        }
        if is_spaced && index > 0 && !cell.follows_space {
            let joined = format!("{},{}", cells[index - 1].text, cell.text);
            if may_group_thousands(&joined, ',') {
                let cause = "may be one number or two; remove the comma or put a space after it";
                return Err(fault(cell.line, &joined, cause));
            }
        }
        let (value, is_decimal) = number::read(cell).map_err(|cause| cell.fault(cause))?;
        values.push(value);
        has_decimals |= is_decimal;
    }
    Ok(Row { line: cells[0].line, has_decimals, ..Row::new(&values) })
}

/// Reads a cell that holds a list, with or without brackets.
pub fn charges(cell: &Cell) -> Result<Row> {
    list_in(cell).map_err(|error| match error {
        // An escape such as `\n` in a string ends no line of the file.
        Fault::At(line, cause) => Fault::At(line.min(cell.line + count_lines(cell.text)), cause),
        stop => stop,
    })
}

fn list_in(cell: &Cell) -> Result<Row> {
    let mut text = cell.unquoted();
    if text.contains(['\\', '$']) {
        text = latex::plain(&text, cell.line)?.into();
    }
    let inside = || Cells::new(Tokens::new(&text, cell.line, true), None);
    let mut cells: Vec<Cell> = cell.items().unwrap_or_else(inside).collect();
    if let [only] | [only, Cell { text: ".", .. }] = cells[..]
        && let Some(items) = only.items()
    {
        cells = items.collect();
    }
    // A table pads its shorter lists at the end. A dash there is likelier a lost number.
    while cells.pop_if(|last| last.is_absent() && !last.text.starts_with(MINUS)).is_some() {}
    if let Some(named) = cells.iter().find(|cell| cell.is_named()) {
        return Err(fault(named.line, named.name, "is a name; a list holds only numbers"));
    }
    if cells.is_empty() {
        return Err(cell.fault("holds no numbers"));
    }
    Ok(Row { line: cell.line, ..numbers(&cells)? })
}
