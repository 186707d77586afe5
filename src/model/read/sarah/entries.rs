//! A gauge factor of a SARAH model, and what each field has under it.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};
use rustc_hash::FxHashSet;

use super::script::Row;
use super::tokens::{Kind, Token, list, place};
use super::values::Values;
use crate::model::group::Group;
use crate::model::read::{Result, fault};

pub struct Column {
    pub name: String,
    /// None for a U(1).
    group: Option<Group>,
    /// The charges are multiples of the square root of this, once one of them is not 0.
    unit: Option<BigRational>,
    /// The dimensions that are known to name one representation.
    safe: FxHashSet<BigInt>,
}

impl Column {
    /// `group` is such as `SU[3]` or `E6`.
    pub fn new<'a>(
        name: String,
        group: &'a [Token<'a>],
        time: usize,
        values: &mut Values<'a>,
    ) -> Result<Self> {
        let spelled = match group {
            [family, open, size @ .., _]
                if family.kind == Kind::Symbol && open.text == "[" && !size.is_empty() =>
            {
                format!(
                    "{}({})",
                    family.text,
                    values.integer(size, &[time, usize::MAX], "the size of a group")?
                )
            }
            _ => group.iter().map(|token| token.text).collect(),
        };
        let group = Group::named(&spelled).map_err(|message| fault(place(group), message))?;
        Ok(Self { name, group, unit: None, safe: FxHashSet::default() })
    }

    pub fn group_name(&self) -> String {
        self.group.as_ref().map_or_else(|| "U(1)".into(), ToString::to_string)
    }

    pub fn note(&self) -> Option<String> {
        let unit = self.unit.as_ref().filter(|unit| !unit.is_one())?;
        Some(format!(
            "charges under {}, and so its anomalies, are in units of Sqrt[{unit}]",
            self.name
        ))
    }

    /// A field's entry in TOML, unless it is neutral or a singlet.
    pub fn value<'a>(
        &mut self,
        entry: &'a [Token<'a>],
        row: &Row,
        values: &mut Values<'a>,
    ) -> Result<Option<String>> {
        let Some(group) = &self.group else { return self.charge(entry, row.time, values) };
        let times = [row.time, usize::MAX];
        let here = |message| fault(place(entry), message);
        if let Some(pair) = list(entry) {
            return labelled(group, &pair, &times, values).map(Some);
        }
        let signed = values.integer(entry, &times, "the dimension of a representation")?;
        if row.table != "ScalarFields" && self.safe.insert(signed.abs()) {
            let candidates = group.candidates(&signed.abs()).map_err(here)?;
            if group.choose(&candidates).is_none() {
                let spell = |labels: &[u32]| {
                    format!(
                        "{{{}, {}}}",
                        signed.abs(),
                        format!("{labels:?}").replace('[', "{").replace(']', "}")
                    )
                };
                return Err(here(group.ambiguity(&candidates, &spell)));
            }
        }
        Ok((!signed.abs().is_one()).then(|| signed.to_string()))
    }

    fn charge<'a>(
        &mut self,
        entry: &'a [Token<'a>],
        time: usize,
        values: &mut Values<'a>,
    ) -> Result<Option<String>> {
        let charge = values.stored(entry, time)?;
        if charge.value.is_zero() {
            return Ok(None);
        }
        let unit = self.unit.get_or_insert_with(|| charge.radicand.clone());
        let charge = charge.in_units(unit).ok_or_else(|| {
            let message = format!("this is no rational multiple of Sqrt[{unit}], as the earlier charges under {} are; only a whole U(1) can have an irrational unit", self.name);
            fault(place(entry), message)
        })?;
        let text = charge.show(&values.symbols);
        Ok(Some(if text.parse::<i64>().is_ok() { text } else { format!("\"{text}\"") }))
    }
}

/// The Dynkin labels of `{dimension, {labels}}`. They decide, so the dimension must not gainsay them.
fn labelled<'a>(
    group: &Group,
    pair: &[&'a [Token<'a>]],
    times: &[usize],
    values: &mut Values<'a>,
) -> Result<String> {
    let whole = place(pair[0]).start..place(pair[pair.len() - 1]).end;
    let here = |message: String| fault(whole.clone(), message);
    let labels = if let [_, labels] = pair { list(labels) } else { None };
    let labels = labels.ok_or_else(|| {
        here("expected a dimension and Dynkin labels, as in `{15, {2, 1}}`".into())
    })?;
    let labels = labels.into_iter().map(|label| values.integer(label, times, "a Dynkin label"));
    let representation = group.with_labels(&labels.collect::<Result<Vec<_>>>()?).map_err(here)?;
    let signed = values.integer(pair[0], times, "the dimension of a representation")?;
    if signed.abs() != representation.dimension {
        Err(here(format!(
            "in Bourbaki's order these labels give the dimension {}",
            representation.dimension
        )))
    } else if signed.is_negative() && representation.cubic.is_positive() {
        Err(here("the minus sign may conjugate these labels or not; drop it, and give the labels that are meant".into()))
    } else {
        Ok(format!("{:?}", representation.labels))
    }
}
