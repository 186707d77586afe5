//! Exact sparse polynomials over Z, built for many variables at low degree.

mod division;
pub mod linear;
mod monomial;
mod ops;
mod polynomial;
mod product;
mod roots;
mod storage;
mod substitute;
mod symbols;
#[cfg(test)]
mod tests;
mod words;

pub use division::Division;
pub use monomial::{Monomial, Var};
pub use polynomial::{Poly, Term};
pub use substitute::Products;
pub use symbols::{Symbols, spell_terms};
