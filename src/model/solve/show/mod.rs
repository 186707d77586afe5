//! Solutions as text and as LaTeX.

mod latex;
mod text;
