//! One set of charges as a user gave it.

use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;
use num_rational::BigRational;

use super::ChargeSet;
use crate::family::Parameters;

/// A set of charges as it was typed or saved, with its place and any parameters beside it.
/// [`str::parse`] reads one from text such as `{5, −4, −4, 1, 1, 1}` or `1 -1/2 -1/2`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The line on which the charges start, from 1.
    pub line: usize,
    /// Which set of its file this is, from 1.
    pub record: Option<usize>,
    /// The charges as integers: see [`ChargeSet::from_rationals`].
    pub charges: ChargeSet,
    /// The k and ℓ of the same row. If it has only one of them, the other is empty.
    pub parameters: Option<Parameters<BigInt>>,
    /// The gcd that the row states, or its text if that is no integer.
    pub(super) gcd: Option<Result<BigInt, String>>,
    /// Another set starts on the same line.
    pub(super) shares_line: bool,
    /// What fractions were multiplied by to give `charges`.
    pub(super) scale: Option<Box<BigRational>>,
    /// Some charge was a decimal such as 0.333.
    pub(super) has_decimals: bool,
    /// How else its numbers may have been meant.
    pub(crate) doubt: Option<Box<str>>,
}

impl Row {
    /// A row of these charges, which may be fractions.
    pub fn new(charges: &[BigRational]) -> Self {
        let set = ChargeSet::from_rationals(charges);
        let mut pairs = charges.iter().zip(set.charges());
        let fraction = pairs.find(|(given, _)| !given.is_integer());
        let scale = fraction.map(|(given, integer)| Box::new(given.recip() * integer));
        Self { scale, ..set.into() }
    }

    /// `line 3`, or `line 1, record 3` if the line holds other sets too.
    pub(super) fn place(&self) -> Place {
        Place { line: self.line, record: self.record.filter(|_| self.shares_line) }
    }

    /// The numbers as they were given.
    pub fn numbers(&self) -> Vec<BigRational> {
        let given = |z: &BigInt| match &self.scale {
            Some(scale) => scale.recip() * z,
            None => z.clone().into(),
        };
        self.charges.charges().iter().map(given).collect()
    }
}

pub(super) struct Place {
    pub line: usize,
    pub record: Option<usize>,
}

impl Display for Place {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        self.record.map_or(Ok(()), |record| write!(f, ", record {record}"))
    }
}

impl From<ChargeSet> for Row {
    fn from(charges: ChargeSet) -> Self {
        Self {
            line: 1,
            record: None,
            charges,
            parameters: None,
            gcd: None,
            shares_line: false,
            scale: None,
            has_decimals: false,
            doubt: None,
        }
    }
}
