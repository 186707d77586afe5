//! The physics: vectorlike sets, their merger and its inverse, and sets of integer charges.

pub mod charges;
mod family;
mod symbolic;

pub use family::{Family, FamilyError, Merger, Parameters, Part, Ring, merger, merger_naming};
pub use symbolic::numbered;
