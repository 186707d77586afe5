//! Text to tokens, by the table of `text::spellings`.

mod braces;
mod latex;
pub mod lexer;
pub mod token;
