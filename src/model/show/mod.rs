//! Reports as text and as LaTeX.

mod latex;
pub(super) mod names;
mod text;

pub use names::greek;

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
