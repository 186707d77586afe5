//! Statements, their proofs, and the kernel that alone says "proved".

pub mod certificate;
mod chain;
mod expand;
pub mod export;
mod kernel;
pub mod recheck;
pub mod search;

pub use certificate::{Certificate, Version};
pub use chain::{Chain, Rule};
pub use expand::{prove_by_expansion, prove_by_watched_expansion};
pub use kernel::{
    Checked, Checker, Definition, Equation, Fact, Fault, MAX_DEGREE, Proved, Rejection, Statement,
    Step, Theorem, check_steps,
};
