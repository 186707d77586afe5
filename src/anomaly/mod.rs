//! The physics: vectorlike sets, their merger and its inverse, and sets of integer charges.

pub mod charges;
mod family;

pub use family::{Family, FamilyError, Merger, Parameters, Ring, merger};
