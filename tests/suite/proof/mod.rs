//! The paper's proofs, the search, certificates and their exports.

mod certificates;
mod coq;
mod exports;
mod kernel;
pub mod outside;
mod search;
mod verify;
