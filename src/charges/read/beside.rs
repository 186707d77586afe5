//! What stands beside a list, and may change what the list means: `{5, 3} × 2`.

use super::cell::{Cell, SPACE};
use super::number::{MINUS, is_list, starts_like_number, words};
use super::token::TokenKind;
use super::{Found, Result, Sink, excerpt, fault};

/// Between a list and a number, each of these makes another list.
const OPERATORS: &str = r"× * · ⋅ ∙ / ÷ ^ + ± ⊗ ⊕ ∪ x X times \times \cdot \ast \div \over \pm
    \otimes \oplus \cup";

/// Marks that end a sentence, start an item or tick a row.
const MARKS: &str = r". , ; - -- – — * • ✓ ✔ \checkmark";

/// Refuses arithmetic on the list `cells[at]`. No cell that `has_column` can be part of that.
pub fn refuse_arithmetic(
    cells: &[Cell],
    at: usize,
    has_column: &dyn Fn(usize) -> bool,
) -> Result<()> {
    let Some(list) = cells.get(at).filter(|list| list.kind != Some(TokenKind::Quoted)) else {
        return Ok(());
    };
    let is_loose = |&i: &usize| !has_column(i) && (i < at || !cells[i].is_named());
    let reach = if list.separator == SPACE { 2 } else { 1 };
    let before = (0..at).rev().take(reach).filter(|_| !list.is_named()).take_while(is_loose);
    let before = before.fold(String::new(), |text, i| format!("{} {text}", cells[i].text));
    let after = (at + 1..cells.len()).take(reach).take_while(is_loose);
    let after = after.fold(String::new(), |text, i| format!("{text} {}", cells[i].text));
    // So it is in most rows, and trying each operator would slow the reading of a long file.
    if before.is_empty() && after.is_empty() {
        return Ok(());
    }

    let is_operand = |text: &str| starts_like_number(text.trim_start_matches([' ', '(']));
    let mut operators = OPERATORS.split_whitespace();
    let ends_factor = |operator| before.trim().strip_suffix(operator).is_some_and(is_operand);
    let starts_factor = |operator| after.trim().strip_prefix(operator).is_some_and(is_operand);
    let side = match operators.clone().any(ends_factor) {
        true => &before,
        false if operators.any(starts_factor) => &after,
        false => return Ok(()),
    };
    let cause = "stands beside a list, and may scale, repeat or extend it; write each charge out";
    Err(fault(list.line, side, cause))
}

/// Notes a neighbour of the list `cells[at]` that only a space divides from it, unless that is a
/// word, a mark, another list, or a number that counts the rows or the charges.
pub fn note_neighbours(cells: &[Cell], at: usize, sink: Sink) -> Result<()> {
    let list = &cells[at];
    if list.separator != SPACE {
        return Ok(());
    }
    let is_harmless = |cell: &&Cell| {
        let is_word = cell.text.trim_start_matches(['(', '[']).starts_with(char::is_alphabetic);
        let is_mark = MARKS.split(' ').any(|mark| mark == cell.text);
        is_word || is_mark || is_list(cell) || cell.kind == Some(TokenKind::Quoted)
    };
    let note = |cell: &Cell| {
        let fix = "if it is a factor, write each charge out";
        format!("`{}` beside the list is passed over; {fix}", excerpt(cell.text))
    };
    let is_count = |cell: &&Cell| cell.text.parse() == Ok(words(list.text).count());
    let before = cells[..at].last().filter(|cell| !list.is_named() && !is_count(cell));
    if let Some(cell) = before.filter(|cell| !is_harmless(cell)) {
        let is_numbered = cell.text.ends_with(['.', ')']) && !cell.text.starts_with('(');
        match cell.text.trim_matches(['(', ')', '[', ']']).parse() {
            _ if is_numbered && !cell.text.starts_with(MINUS) => {}
            Ok(number) => sink(Found::RowNumber { number, line: cell.line, note: note(cell) })?,
            Err(_) => sink(Found::Note(cell.line, note(cell)))?,
        }
    }
    let after = cells.get(at + 1).filter(|cell| !cell.is_named() && !is_harmless(cell));
    after.map_or(Ok(()), |cell| sink(Found::Note(cell.line, note(cell))))
}
