//! `invert`: parameters from charges.

use serde::Serialize;

use super::rows::{DECIMALS_HINT, Finding, Source, Style, json_entry};
use super::{field, show_parameters};
use crate::charges::read::Row;
use crate::charges::{ChargeSet, Inversion, InvertError, invert};
use crate::cli::{Error, Output, Paint, Tone};
use crate::text::json::{Integer, integers};

/// Find parameters k and l that give a chiral solution
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly invert 5 -4 -4 1 1 1
  u1anomaly invert 9,-8,-7,5,1 --format json
  u1anomaly invert --file models.csv")]
pub struct Args {
    #[command(flatten)]
    source: Source,
}

const AS_GIVEN: &str = "inverted as given";
const REORDERED: &str = "inverted after reordering";
const NOT_CHIRAL: &str = "not chiral";
const ANOMALOUS: &str = "anomalous";

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    args.source.report(out, &[AS_GIVEN, REORDERED, NOT_CHIRAL, ANOMALOUS], |row, style, paint| {
        let set = ChargeSet::from_rationals(&row.charges);
        let (text, failed, tag) = match invert(&set) {
            Ok(inversion) => {
                let tag = if inversion.swaps.is_empty() { AS_GIVEN } else { REORDERED };
                (success(row, &inversion, style), false, tag)
            }
            Err(error @ InvertError::Anomalous { .. }) => {
                let hint = if row.has_decimals { format!("; {DECIMALS_HINT}") } else { "".into() };
                (failure(row, &set, &format!("{error}{hint}"), style, paint), true, ANOMALOUS)
            }
            Err(error) => (failure(row, &set, &error.to_string(), style, paint), true, NOT_CHIRAL),
        };
        Finding { text, failed, tags: vec![tag] }
    })
}

/// A set with no parameters has `error`, and nulls in their place.
#[derive(Default, Serialize)]
struct Entry<'a> {
    line: usize,
    order: Vec<Integer>,
    k: Option<Vec<Integer>>,
    l: Option<Vec<Integer>>,
    scale: Option<Integer>,
    reordered: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
}

fn success(row: &Row, inversion: &Inversion, style: Style) -> String {
    let Inversion { order, parameters, scale, swaps } = inversion;
    let swaps: Vec<_> = swaps.iter().map(|(i, j)| format!("z{} ↔ z{}", i + 1, j + 1)).collect();
    let reordered = (!swaps.is_empty())
        .then(|| format!("{}, as S- = 0 in the order given", swaps.join(", then ")));
    match style {
        Style::Full => [
            field("charges", order),
            reordered.map(|how| field("reordered", how)).unwrap_or_default(),
            field("parameters", show_parameters(parameters)),
            field("confirmed", format!("the merger there is {scale} × these charges")),
        ]
        .concat(),
        Style::Line => {
            let note = reordered.map(|how| format!("  reordered: {how}")).unwrap_or_default();
            let parameters = show_parameters(parameters);
            format!("line {}: {order}  {parameters}  scale = {scale}{note}\n", row.line)
        }
        Style::Json => json_entry(&Entry {
            line: row.line,
            order: integers(order.charges()),
            k: Some(integers(&parameters.k)),
            l: Some(integers(&parameters.l)),
            scale: Some(Integer(scale.clone())),
            reordered: reordered.is_some(),
            error: None,
        }),
    }
}

fn failure(row: &Row, set: &ChargeSet, reason: &str, style: Style, paint: &Paint) -> String {
    let painted = paint.paint(Tone::Bad, reason);
    match style {
        Style::Full => field("charges", set) + &field("no inverse", painted),
        Style::Line => format!("line {}: {set}  {painted}\n", row.line),
        Style::Json => {
            let order = integers(set.reduced().charges());
            json_entry(&Entry { line: row.line, order, error: Some(reason), ..Entry::default() })
        }
    }
}
