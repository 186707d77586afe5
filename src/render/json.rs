//! JSON with integers that stay exact at any size.

use std::io::{self, Write};

use num_bigint::BigInt;
use serde::ser::{Error, Serialize, Serializer};
use serde_json::value::RawValue;

/// An integer that is written as a bare JSON number.
#[derive(Clone, Debug)]
pub struct Integer(pub BigInt);

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

/// A list of integers, for a field of a report.
pub fn integers(values: &[BigInt]) -> Vec<Integer> {
    values.iter().cloned().map(Integer).collect()
}

/// Writes a report, indented, with a final newline.
pub fn write(out: &mut impl Write, report: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, report)?;
    writeln!(out)
}
