//! The report of `invert`.

use std::fmt::{self, Display, Formatter, Write};

use serde::Serialize;

use super::file::{Entry, Heading};
use super::{DECIMALS_HINT, field, show_parameters};
use crate::charges::class::Class;
use crate::charges::{ChargeSet, Inversion, InvertError, Row, invert, invert_smallest};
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
    /// If the smallest parameters were sought, whether these are known to be.
    #[serde(skip_serializing_if = "Option::is_none")]
    smallest: Option<bool>,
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
        Self::of(invert(&row.charges), row)
    }

    /// The same in the order that has the [smallest parameters](invert_smallest).
    pub fn smallest(row: Row) -> Self {
        Self::of(invert_smallest(&row.charges), row)
    }

    fn of(outcome: Result<Inversion, InvertError>, row: Row) -> Self {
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
            smallest: found.and_then(|found| found.is_smallest),
            error: outcome.as_ref().err().map(explained),
            row,
            outcome,
        }
    }

    fn painted_error(&self, paint: Paint) -> String {
        paint.paint(Tone::Bad, self.error.as_deref().unwrap_or_default())
    }
}

/// How the order of the charges was chosen, with a label, unless it is the one given.
fn choice(found: &Inversion) -> Option<(&'static str, String)> {
    let swap = |(i, j): &(usize, usize)| format!("z{} ↔ z{}", i + 1, j + 1);
    Some(match found.is_smallest {
        Some(true) => ("order", "no other has smaller parameters".into()),
        Some(false) => ("order", "the best found; there are too many to try all".into()),
        None if found.swaps.is_empty() => return None,
        None => {
            let swaps = Vec::from_iter(found.swaps.iter().map(swap)).join(", then ");
            ("reordered", format!("{swaps}, as S- = 0 in the order given"))
        }
    })
}

impl Display for InvertReport {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Ok(found @ Inversion { order, parameters, scale, .. }) = &self.outcome else {
            field(f, "charges", &self.row.charges)?;
            return field(f, "no inverse", self.painted_error(Paint::of(f)));
        };
        field(f, "charges", order)?;
        choice(found).map_or(Ok(()), |(label, how)| field(f, label, how))?;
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
        let Ok(found @ Inversion { order, parameters, scale, .. }) = &self.outcome else {
            return write!(text, "{}  {}", self.row.charges, self.painted_error(paint));
        };
        let parameters = show_parameters(&parameters.k, &parameters.l);
        write!(text, "{order}  {parameters}  scale = {scale}")?;
        choice(found).map_or(Ok(()), |(label, how)| write!(text, "  {label}: {how}"))
    }
}
