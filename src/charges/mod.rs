//! Sets of integer charges: generating, classifying, inverting and listing them.

pub mod census;
mod generate;
mod invert;
pub(crate) mod read;
mod set;
mod split;
#[cfg(test)]
mod tests;

pub(crate) use generate::Agreement;
pub use generate::{Generated, generate};
pub use invert::{Inversion, InvertError, invert};
pub use set::{ChargeSet, Split, Vectorlike};
