//! What `generate`, `invert` and `check` say, as text and as JSON.

mod check;
mod file;
mod generate;
mod invert;

use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;
use serde::{Serialize, Serializer};

use super::ChargeSet;
use super::set::Listed;
use crate::text::json::Integer;
pub use check::CheckReport;
pub use file::FileReport;
pub use generate::GenerateReport;
pub use invert::InvertReport;

/// Decimals are read exactly, which is rarely what someone who typed 0.333 meant.
const DECIMALS_HINT: &str = "decimals are exact, so 0.333 is 333/1000: write fractions such as 1/3";

/// One line of a report on a single set.
fn field(f: &mut Formatter, label: &str, value: impl Display) -> fmt::Result {
    writeln!(f, "{label:<14}{value}")
}

/// `k = (1, -2)  l = (1, 2)`.
fn show_parameters(k: &[BigInt], l: &[BigInt]) -> String {
    format!("k = ({})  l = ({})", Listed(k), Listed(l))
}

/// Writes an integer of any size as a bare JSON number.
fn integer<S: Serializer>(value: &BigInt, serializer: S) -> Result<S::Ok, S::Error> {
    Integer(value.clone()).serialize(serializer)
}

fn integers<S: Serializer>(values: &[BigInt], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(values.iter().cloned().map(Integer))
}

/// A list of integers, which serde_json writes as bare numbers of any size.
impl Serialize for ChargeSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        integers(self.charges(), serializer)
    }
}
