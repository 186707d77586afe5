//! Text to tokens, by one table of `spellings`.

mod braces;
mod latex;
pub mod lexer;
pub mod spellings;
pub mod token;
