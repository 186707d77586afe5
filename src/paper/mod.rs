//! What arXiv:1905.13729 prints, and the comparison of it with what we derive.

pub(crate) mod audit;
mod chains;
mod check;
pub(crate) mod export;
pub(crate) mod formulas;
#[cfg(test)]
mod mutation_tests;
mod printed;
mod recheck;
mod statements;
mod verify;

pub use check::Check;
pub(crate) use recheck::{certify, recheck};
pub(crate) use verify::check_limits;
pub use verify::{LimitError, Method, Outcome, Verdict, verify};
