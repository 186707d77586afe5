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
    write_to_depth(out, report, 2)
}

/// As [`write`], with each value nested more than `levels` deep on one line.
pub fn write_to_depth(
    out: &mut impl Write,
    report: &impl Serialize,
    levels: usize,
) -> io::Result<()> {
    let layout = Shallow { levels, depth: 0, has_items: false };
    report.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, layout))?;
    writeln!(out)
}

struct Shallow {
    levels: usize,
    depth: usize,
    has_items: bool,
}

impl Shallow {
    fn open(&mut self, out: &mut (impl Write + ?Sized), bracket: &[u8]) -> io::Result<()> {
        (self.depth, self.has_items) = (self.depth + 1, false);
        out.write_all(bracket)
    }

    fn item(&mut self, out: &mut (impl Write + ?Sized), first: bool) -> io::Result<()> {
        self.has_items = true;
        match (self.depth <= self.levels, first) {
            (true, _) => {
                write!(out, "{}\n{}", if first { "" } else { "," }, "  ".repeat(self.depth))
            }
            (false, true) => Ok(()),
            (false, false) => out.write_all(b", "),
        }
    }

    fn close(&mut self, out: &mut (impl Write + ?Sized), bracket: &[u8]) -> io::Result<()> {
        if self.depth <= self.levels && self.has_items {
            write!(out, "\n{}", "  ".repeat(self.depth - 1))?;
        }
        (self.depth, self.has_items) = (self.depth - 1, true);
        out.write_all(bracket)
    }
}

impl serde_json::ser::Formatter for Shallow {
    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"[")
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.item(out, first)
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"]")
    }

    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"{")
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.item(out, first)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"}")
    }
}
