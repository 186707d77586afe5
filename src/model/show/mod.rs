//! Reports as text and as LaTeX.

mod latex;
mod names;
mod text;

use super::fields::{Field, Model};

/// A row in the table of fields: one copy, or all the copies if they have the same charges.
struct Row<'a> {
    field: &'a Field,
    copy: Option<usize>,
}

impl Row<'_> {
    fn copies(&self) -> usize {
        if self.copy.is_some() { 1 } else { self.field.copies }
    }
}

fn rows(model: &Model) -> impl Iterator<Item = Row<'_>> {
    model.fields.iter().flat_map(|field| {
        let differ = model.abelian().any(|factor| field.charges(factor).len() > 1);
        let rows = if differ { field.copies } else { 1 };
        (0..rows).map(move |copy| Row { field, copy: differ.then_some(copy) })
    })
}

/// Joins pieces with spaces into lines, where `measure` gives the width of a piece.
fn fill(
    pieces: impl IntoIterator<Item = String>,
    width: usize,
    measure: fn(&str) -> usize,
) -> Vec<String> {
    let (mut lines, mut used) = (Vec::<String>::new(), 0);
    for piece in pieces {
        let needed = measure(&piece) + 1;
        match lines.last_mut() {
            Some(line) if used + needed <= width => {
                line.push(' ');
                line.push_str(&piece);
                used += needed;
            }
            _ => {
                lines.push(piece);
                used = needed;
            }
        }
    }
    lines
}
