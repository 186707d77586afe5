//! Tokens to items, by the grammar in docs/claims.md.
//!
//! `layout`, `row` and `row_names` find where each sentence ends, and `cite` takes sentences from a manuscript.
//! `words` and the `parser` make expressions of one, and `links` says what each of its equations
//! does. `items` runs them all.

pub mod cite;
pub mod items;
pub mod layout;
mod links;
mod names;
mod operands;
pub mod parser;
mod products;
mod ranges;
mod roles;
mod row;
mod row_names;
mod substitute;
pub mod words;
