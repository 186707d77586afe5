//! The report of `invert`.

use std::fmt::{self, Display, Formatter, Write};

use serde::Serialize;

use super::file::{Entry, Heading};
use super::{DECIMALS_HINT, field, show_parameters};
use crate::charges::class::Class;
use crate::charges::{ChargeSet, Inversion, InvertError, Row, invert};
use crate::text::json::{Integer, integers};
use crate::text::{Paint, Tone};

/// Parameters that give one set, or why there are none. [`invert`] has them as values.
#[derive(Clone, Debug, Serialize)]
pub struct InvertReport {
    /// The line on which the set starts.
    line: usize,
    /// Which set of its file it is, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    record: Option<usize>,
    /// The set as coprime integers, in the order to which the parameters belong.
    order: ChargeSet,
    /// k₁, k₂, …
    k: Option<Vec<Integer>>,
    /// ℓ₁, ℓ₂, …
    l: Option<Vec<Integer>>,
    /// The merger at `k` and `l` is this times `order`.
    scale: Option<Integer>,
    /// Whether `order` differs from the order given.
    reordered: bool,
    /// Why there are no parameters, if there are none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    #[serde(skip)]
    row: Row,
    #[serde(skip)]
    outcome: Result<Inversion, InvertError>,
}

impl InvertReport {
    /// Inverts the charges of `row`.
    pub fn new(row: Row) -> Self {
        let outcome = invert(&row.charges);
        let found = outcome.as_ref().ok();
        let explained = |error: &InvertError| match error {
            InvertError::Anomalous { .. } if row.has_decimals => {
                format!("{error}; {DECIMALS_HINT}")
            }
            _ => error.to_string(),
        };
        Self {
            line: row.line,
            record: row.record,
            order: found.map_or_else(|| row.charges.reduced(), |found| found.order.clone()),
            k: found.map(|found| integers(&found.parameters.k)),
            l: found.map(|found| integers(&found.parameters.l)),
            scale: found.map(|found| Integer(found.scale.clone())),
            reordered: found.is_some_and(|found| !found.swaps.is_empty()),
            error: outcome.as_ref().err().map(explained),
            row,
            outcome,
        }
    }

    fn painted_error(&self, paint: Paint) -> String {
        paint.paint(Tone::Bad, self.error.as_deref().unwrap_or_default())
    }
}

/// How the charges were reordered, if they were.
fn reordering(swaps: &[(usize, usize)]) -> Option<String> {
    let swaps: Vec<_> = swaps.iter().map(|(i, j)| format!("z{} ↔ z{}", i + 1, j + 1)).collect();
    (!swaps.is_empty()).then(|| format!("{}, as S- = 0 in the order given", swaps.join(", then ")))
}

impl Display for InvertReport {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Ok(Inversion { order, parameters, scale, swaps }) = &self.outcome else {
            field(f, "charges", &self.row.charges)?;
            return field(f, "no inverse", self.painted_error(Paint::of(f)));
        };
        field(f, "charges", order)?;
        reordering(swaps).map_or(Ok(()), |how| field(f, "reordered", how))?;
        field(f, "parameters", show_parameters(&parameters.k, &parameters.l))?;
        field(f, "confirmed", format!("the merger there is {scale} × these charges"))
    }
}

impl Entry for InvertReport {
    const HEADINGS: &[Heading<Self>] = &[
        ("inverted as given", |it| !it.fails() && !it.reordered),
        ("inverted after reordering", |it| it.reordered),
        (Class::NotChiral.name(), |it| matches!(it.outcome, Err(InvertError::NotChiral(_)))),
        (Class::Anomalous.name(), |it| matches!(it.outcome, Err(InvertError::Anomalous { .. }))),
    ];

    fn row(&self) -> &Row {
        &self.row
    }

    fn fails(&self) -> bool {
        self.outcome.is_err()
    }

    fn brief(&self, text: &mut String, paint: Paint) -> fmt::Result {
        let Ok(Inversion { order, parameters, scale, swaps }) = &self.outcome else {
            return write!(text, "{}  {}", self.row.charges, self.painted_error(paint));
        };
        let parameters = show_parameters(&parameters.k, &parameters.l);
        write!(text, "{order}  {parameters}  scale = {scale}")?;
        reordering(swaps).map_or(Ok(()), |how| write!(text, "  reordered: {how}"))
    }
}
