//! Reports as text and as LaTeX.

pub mod latex;
pub mod names;
pub mod text;
mod unmet;

use crate::text::expression::wrap;
use crate::text::notation::Piece;

/// Joins pieces with spaces into lines, where `measure` gives the width of a piece.
pub fn fill(pieces: Vec<String>, width: usize, measure: fn(&str) -> usize) -> Vec<String> {
    let phrase = |piece: &String| vec![Piece::new(format!("{piece} "), measure(piece) + 1)];
    wrap(&Vec::from_iter(pieces.iter().map(phrase)), width, width)
}
