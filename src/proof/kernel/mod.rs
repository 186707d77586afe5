//! All that must be trusted for the word "proved", beyond the arithmetic in `poly`.
//!
//! It only adds, multiplies and compares, and nothing outside it can make a [`Checked`] or a
//! [`Proved`]. Whatever finds a proof may be wrong without harm.

mod checked;
mod checker;
mod expansion;
mod statement;
#[cfg(test)]
mod tests;

pub use checked::Checked;
pub use checker::{Checker, Fault, MAX_DEGREE, Proved, Rejection, check_steps};
pub use expansion::{Shift, check_expansion};
pub use statement::{Definition, Equation, Fact, Statement, Step, Theorem};
