//! Text on its way in and out: decoding, safe messages, JSON and printed polynomials.

mod decode;
pub mod expression;
pub mod json;
pub mod notation;

pub use decode::decode;
