//! Statements, their proofs, and the checker that alone says "proved".

pub mod search;
