//! Text on its way in and out: decoding, spellings, safe messages, JSON and printed polynomials.

mod decode;
pub mod expression;
pub mod json;
mod message;
pub mod notation;
mod paint;
pub mod spellings;

pub use decode::{Decoder, decode};
pub use message::{counted, printable};
pub use paint::{Paint, Tone};
