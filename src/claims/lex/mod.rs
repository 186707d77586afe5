//! Text to tokens, by the table of `text::spellings`.

mod braces;
mod latex;
pub mod layout;
pub mod lexer;
pub mod token;
