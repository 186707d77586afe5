//! The report of `invert`.

use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;
use serde::{Serialize, Serializer};

use super::file::Entry;
use super::{DECIMALS_HINT, field, show_parameters};
use crate::charges::class::Class;
use crate::charges::{ChargeSet, Inversion, InvertError, Row, invert};
use crate::text::json::{Integer, integers};
use crate::text::{Paint, Tone};

/// Parameters that give one set, or why there are none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvertReport {
    row: Row,
    outcome: Result<Inversion, InvertError>,
}

impl InvertReport {
    /// Inverts the charges of `row`.
    pub fn new(row: Row) -> Self {
        Self { outcome: invert(&row.charges), row }
    }

    /// The line on which the set starts.
    pub fn line(&self) -> usize {
        self.row.line
    }

    /// The set as coprime integers, in the order to which the parameters belong.
    pub fn order(&self) -> ChargeSet {
        self.found().map_or_else(|| self.row.charges.reduced(), |found| found.order.clone())
    }

    /// k₁, k₂, …
    pub fn k(&self) -> Option<&[BigInt]> {
        Some(&self.found()?.parameters.k)
    }

    /// ℓ₁, ℓ₂, …
    pub fn l(&self) -> Option<&[BigInt]> {
        Some(&self.found()?.parameters.l)
    }

    /// The merger at k and ℓ is this times [`Self::order`].
    pub fn scale(&self) -> Option<&BigInt> {
        Some(&self.found()?.scale)
    }

    /// Whether [`Self::order`] differs from the order given.
    pub fn reordered(&self) -> bool {
        self.found().is_some_and(|found| !found.swaps.is_empty())
    }

    /// Why there are no parameters, if there are none.
    pub fn error(&self) -> Option<String> {
        Some(match self.outcome.as_ref().err()? {
            error @ InvertError::Anomalous { .. } if self.row.has_decimals => {
                format!("{error}; {DECIMALS_HINT}")
            }
            error => error.to_string(),
        })
    }

    fn found(&self) -> Option<&Inversion> {
        self.outcome.as_ref().ok()
    }

    fn painted_error(&self, paint: Paint) -> String {
        paint.paint(Tone::Bad, self.error().unwrap_or_default())
    }
}

/// How the charges were reordered, if they were.
fn reordering(swaps: &[(usize, usize)]) -> Option<String> {
    let swaps: Vec<_> = swaps.iter().map(|(i, j)| format!("z{} ↔ z{}", i + 1, j + 1)).collect();
    (!swaps.is_empty()).then(|| format!("{}, as S- = 0 in the order given", swaps.join(", then ")))
}

impl Display for InvertReport {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Some(Inversion { order, parameters, scale, swaps }) = self.found() else {
            field(f, "charges", &self.row.charges)?;
            return field(f, "no inverse", self.painted_error(Paint::of(f)));
        };
        field(f, "charges", order)?;
        reordering(swaps).map_or(Ok(()), |how| field(f, "reordered", how))?;
        field(f, "parameters", show_parameters(&parameters.k, &parameters.l))?;
        field(f, "confirmed", format!("the merger there is {scale} × these charges"))
    }
}

impl Serialize for InvertReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Keys {
            line: usize,
            order: ChargeSet,
            k: Option<Vec<Integer>>,
            l: Option<Vec<Integer>>,
            scale: Option<Integer>,
            reordered: bool,
            #[serde(skip_serializing_if = "Option::is_none")]
            error: Option<String>,
        }
        let keys = Keys {
            line: self.line(),
            order: self.order(),
            k: self.k().map(integers),
            l: self.l().map(integers),
            scale: self.scale().cloned().map(Integer),
            reordered: self.reordered(),
            error: self.error(),
        };
        keys.serialize(serializer)
    }
}

const AS_GIVEN: &str = "inverted as given";
const REORDERED: &str = "inverted after reordering";

impl Entry for InvertReport {
    const HEADINGS: &[&str] =
        &[AS_GIVEN, REORDERED, Class::NotChiral.name(), Class::Anomalous.name()];

    fn headings(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(match self.outcome {
            Ok(_) if self.reordered() => REORDERED,
            Ok(_) => AS_GIVEN,
            Err(InvertError::Anomalous { .. }) => Class::Anomalous.name(),
            Err(_) => Class::NotChiral.name(),
        })
    }

    fn row(&self) -> &Row {
        &self.row
    }

    fn fails(&self) -> bool {
        self.outcome.is_err()
    }

    fn brief(&self, text: &mut impl fmt::Write, paint: Paint) -> fmt::Result {
        let Some(Inversion { order, parameters, scale, swaps }) = self.found() else {
            return write!(text, "{}  {}", self.row.charges, self.painted_error(paint));
        };
        let parameters = show_parameters(&parameters.k, &parameters.l);
        write!(text, "{order}  {parameters}  scale = {scale}")?;
        reordering(swaps).map_or(Ok(()), |how| write!(text, "  reordered: {how}"))
    }
}
