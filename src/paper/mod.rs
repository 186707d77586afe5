//! What arXiv:1905.13729 prints, and the comparison of it with what we derive.

pub mod audit;
mod chains;
mod check;
pub mod export;
pub mod formulas;
#[cfg(test)]
mod mutation_tests;
mod printed;
mod recheck;
mod statements;
mod verify;

pub use check::Check;
pub use recheck::{certify, recheck};
pub use verify::{LimitError, Method, Outcome, Verdict, check_limits, verify};
