//! A gauge factor of a SARAH model, and what each field has under it.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::tokens::{Token, list, place};
use super::values::Values;
use crate::model::fields::Factor;
use crate::model::group::Group;
use crate::model::read::{Result, fault};

pub struct Column {
    pub factor: Factor,
    /// The charges are multiples of the square root of this, once one of them is not 0.
    unit: Option<BigRational>,
}

impl Column {
    /// `group` is such as `SU[3]` or `E6`.
    pub fn new(name: String, group: &[Token], values: &mut Values) -> Result<Self> {
        let spelled = match group {
            [family, open, size @ .., _] if open.text == "[" && !size.is_empty() => {
                format!("{}({})", family.text, values.integer(size, "the size of a group")?)
            }
            _ => group.iter().map(|token| token.text).collect(),
        };
        let group = Group::named(&spelled).map_err(|message| fault(place(group), message))?;
        Ok(Self { factor: Factor { name, group: group.map(Arc::new) }, unit: None })
    }

    pub fn note(&self) -> Option<String> {
        let unit = self.unit.as_ref().filter(|unit| !unit.is_one())?;
        let name = &self.factor.name;
        Some(format!("charges under {name}, and so its anomalies, are in units of Sqrt[{unit}]"))
    }

    /// A field's entry in TOML, unless it is neutral or a singlet.
    pub fn value(&mut self, entry: &[Token], values: &mut Values) -> Result<Option<String>> {
        if let Some(group) = &self.factor.group {
            if let Some(pair) = list(entry) {
                return labelled(group, &pair, values).map(Some);
            }
            let signed = values.integer(entry, "the dimension of a representation")?;
            return Ok((!signed.abs().is_one()).then(|| signed.to_string()));
        }
        let charge = values.stored(entry)?;
        if charge.value.is_zero() {
            return Ok(None);
        }
        let unit = self.unit.get_or_insert_with(|| charge.radicand.clone());
        let charge = charge.in_units(unit).ok_or_else(|| {
            let message = format!("this is no rational multiple of Sqrt[{unit}], as the earlier charges under {} are; only a whole U(1) can have an irrational unit", self.factor.name);
            fault(place(entry), message)
        })?;
        let text = charge.show(&values.symbols);
        Ok(Some(if text.parse::<i64>().is_ok() { text } else { format!("\"{text}\"") }))
    }
}

/// The Dynkin labels of `{dimension, {labels}}`. They decide, so the dimension must not gainsay them.
fn labelled(group: &Group, pair: &[&[Token]], values: &mut Values) -> Result<String> {
    let whole = place(pair[0]).start..place(pair[pair.len() - 1]).end;
    let here = |message: String| fault(whole.clone(), message);
    let labels = if let [_, labels] = pair { list(labels) } else { None };
    let labels = labels.ok_or_else(|| {
        here("expected a dimension and Dynkin labels, as in `{15, {2, 1}}`".into())
    })?;
    let labels = labels.into_iter().map(|label| values.integer(label, "a Dynkin label"));
    let representation = group.with_labels(&labels.collect::<Result<Vec<_>>>()?).map_err(here)?;
    let signed = values.integer(pair[0], "the dimension of a representation")?;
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
