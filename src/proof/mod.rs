//! Statements, their proofs, and the checker that alone says "proved".

pub mod certificate;
mod chain;
mod checker;
mod expand;
pub mod search;
mod statement;
#[cfg(test)]
mod tests;

pub use chain::{Chain, Rule};
pub use checker::{Checker, Fault, MAX_DEGREE, Proved, Rejection, check_steps};
pub use expand::prove_by_expansion;
pub use statement::{Certificate, Definition, Equation, Fact, Statement, Step, Theorem, Version};
