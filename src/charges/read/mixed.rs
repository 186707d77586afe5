//! Rows without a header in which a list stands among other cells.

use super::cell::{Cell, SPACE};
use super::columns::Columns;
use super::name::Name;
use super::number::{is_list, is_number, words};
use super::token::TokenKind;
use super::{Result, Sink, beside};

/// Reads a row in which only some cells hold the charges: `{1, -1}  k = (1, 2)`.
pub fn read(cells: &[Cell], column: Option<&str>, sink: Sink) -> Result<()> {
    let mut names: Vec<Name> = cells.iter().map(|cell| Name::new(cell.name)).collect();
    let is_open = |&i: &usize| column.is_none() && names[i].may_be_charges() && is_list(&cells[i]);
    match (0..cells.len()).filter(is_open).collect::<Vec<_>>()[..] {
        [at] => {
            refuse_partial_list(cells, at)?;
            names[at] = Name::new("charges");
        }
        // A row of Table I: the set in braces, then its n - 2 parameters in round brackets.
        [set, tuple]
            if cells[set].text.starts_with('{')
                && cells[tuple].text.starts_with('(')
                && words(cells[set].text).count() == words(cells[tuple].text).count() + 2 =>
        {
            names[tuple] = Name::new("k, l");
        }
        _ => {}
    }
    let columns = Columns::new(&names, cells, column)?;
    columns.refuse_arithmetic(cells, &|_| false)?;
    // With `--column`, the user has seen that the row has other cells.
    if let (&[at], None) = (&columns.charges[..], column) {
        beside::note_neighbours(cells, at, sink)?;
    }
    columns.read(cells, sink)
}

/// Beside a list there may be an index, a gcd, a name and notes, but not more of its numbers.
fn refuse_partial_list(cells: &[Cell], at: usize) -> Result<()> {
    let (before, list, after) = (&cells[..at], &cells[at], &cells[at + 1..]);
    let allowed = match list.kind {
        Some(TokenKind::Quoted) => usize::MAX,
        Some(_) => 1,
        None => 0,
    };
    let is_loose = |cell: &&Cell| !cell.is_named() && is_number(cell);
    let has_more = before.iter().rev().take_while(is_loose).count() > allowed
        || after.iter().take_while(is_loose).count() > allowed;
    let is_in_prose = list.separator == SPACE && before.len() > 2 && !list.is_named();
    if has_more || is_in_prose || after.iter().any(|cell| cell.text == "...") {
        let fix = format!("if it is the set, say so with --column {}", at + 1);
        return Err(list.fault(format!("is only part of its row; {fix}")));
    }
    Ok(())
}
