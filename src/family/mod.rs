//! The paper's construction: two vectorlike sets, their merger, and its inverse.

mod construction;
mod symbolic;

pub use construction::{
    Family, FamilyError, Merger, Parameters, Part, Ring, merger, merger_naming, s_minus, s_plus,
};
pub use symbolic::{indexed, numbered};
