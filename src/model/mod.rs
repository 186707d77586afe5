//! Gauge theories: their groups, fields, anomalies and solutions.
#![allow(dead_code)]

pub mod census;
mod fields;
mod group;
mod limits;
mod rational;
mod read;
mod sums;
mod system;

pub use fields::Model;
#[allow(unused_imports)]
pub(crate) use system::{Origin, System, Unknown};
