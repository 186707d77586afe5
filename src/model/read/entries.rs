//! A field's next entry: its representation under a group, or its charges under a U(1).

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use toml::de::DeValue;

use super::tables::{Reader, Value, integer};
use super::{Fault, Result, fault, limit, refuse};
use crate::claims::read_polynomial;
use crate::model::fields::{Entry, Field, Kind};
use crate::model::group::Group;
use crate::model::limits::{MAX_DEGREE, MAX_DIGITS};
use crate::model::rational::Rational;
use crate::poly::Symbols;
use crate::text::counted;

const REPRESENTATION: &str =
    "a representation is a dimension such as 3, -3 or \"3bar\", or Dynkin labels such as [1, 0]";

const PER_COPY: &str =
    "this may be Dynkin labels, or a dimension for each copy; list each copy as a field of its own";
const CHARGE: &str =
    "a charge is a number such as -2 or \"1/6\", a polynomial such as \"a - 2 b\", or \"?\"";
const ESCAPE: &str =
    "this backslash is an escape of TOML; put LaTeX in single quotes, as in '\\nu'";
const OPEN: &str = "\"?\" stands for all the copies; in a list, give this unknown a name";

impl Reader<'_> {
    pub fn representation(
        &mut self,
        field: &Field,
        group: &Group,
        value: Option<&Value>,
    ) -> Result<Entry> {
        let Some(value) = value else {
            return Ok(Entry::Representation { value: group.singlet(), dimension: Some(1) });
        };
        let here = |message: String| fault(value.span(), message);
        if let DeValue::Array(labels) = value.get_ref() {
            let labels: Option<Vec<_>> = labels.iter().map(integer).collect();
            let labels = labels.ok_or_else(|| here(REPRESENTATION.into()))?;
            let value = group.with_labels(&labels).map_err(here)?;
            let are_dimensions = || labels.iter().all(|label| group.candidates(label).is_ok());
            if field.copies > 1
                && field.copies == labels.len()
                && value.labels.iter().any(|label| *label > 1)
                && are_dimensions()
            {
                return Err(here(PER_COPY.into()));
            }
            return Ok(Entry::Representation { value, dimension: None });
        }
        let signed = signed_dimension(value).ok_or_else(|| here(REPRESENTATION.into()))?;
        let key = (field.entries.len(), signed.abs());
        if !self.candidates.contains_key(&key) {
            self.candidates.insert(key.clone(), group.candidates(&key.1).map_err(here)?);
        }
        let candidates = &self.candidates[&key];
        // No choice for a scalar changes an anomaly.
        let chosen =
            group.choose(candidates).or(candidates.first().filter(|_| field.kind == Kind::Scalar));
        let chosen = chosen.ok_or_else(|| here(group.ambiguity(candidates, self.from_sarah)))?;
        let value = if signed.is_negative() { group.conjugate(chosen) } else { chosen.clone() };
        Ok(Entry::Representation { value, dimension: signed.try_into().ok() })
    }

    pub fn charges(&mut self, field: &Field, value: Option<&Value>) -> Result<Entry> {
        let factor = field.entries.len();
        let Some(value) = value else { return Ok(Entry::Charges(vec![Rational::default()])) };
        Ok(Entry::Charges(match value.get_ref() {
            DeValue::String(text) if text.trim() == "?" => {
                self.open.push((self.model.fields.len(), factor, value.span()));
                Vec::new()
            }
            DeValue::Array(list) if list.len() == field.copies => {
                list.iter().map(|own| self.charge(factor, own)).collect::<Result<_>>()?
            }
            DeValue::Array(list) => {
                let (name, copies, given) =
                    (&field.name, field.copies, counted(list.len(), "charge"));
                let message = format!(
                    "`{name}` has `copies = {copies}`, and this list has {given}; give one for each copy"
                );
                return refuse(value.span(), message);
            }
            _ => vec![self.charge(factor, value)?],
        }))
    }

    fn charge(&mut self, factor: usize, value: &Value) -> Result<Rational> {
        let text = match (value.get_ref(), integer(value)) {
            (_, Some(whole)) => &whole.to_string(),
            (DeValue::String(text), _) if text.trim() == "?" => return refuse(value.span(), OPEN),
            (DeValue::String(text), _) => text.as_ref(),
            (DeValue::Float(own), _) if !own.as_str().contains(char::is_alphabetic) => own.as_str(),
            _ => return refuse(value.span(), CHARGE),
        };
        let (numerator, denominator) = self.formula(text, value.span(), read_polynomial)?;
        let charge = Rational::new(numerator, denominator);
        limit(charge.numerator().degree(), MAX_DEGREE, "on the degree of a charge", value.span())?;
        self.keep(charge.numerator().weight(), value.span())?;
        let common = &mut self.denominators[factor];
        *common = common.lcm(charge.denominator());
        let numbers = charge.numerator().terms().map(|term| term.1).chain([&*common]);
        let digits = numbers.map(|own| own.magnitude().to_string().len()).max().unwrap_or(0);
        let of = "digits in a charge, or in the common denominator under one U(1)";
        limit(digits, MAX_DIGITS, of, value.span())?;
        Ok(charge)
    }

    /// Reads `text`, which is written at `span`, and places any fault in the file.
    pub fn formula<T>(
        &mut self,
        text: &str,
        span: Range<usize>,
        read: fn(&str, &mut Symbols) -> Result<T>,
    ) -> Result<T> {
        let written = &self.text[span.clone()];
        // In double quotes, TOML reads `\nu` as a line break and a `u`.
        if text.contains(|c: char| c.is_control() && !written.contains(c)) {
            return refuse(span, ESCAPE);
        }
        read(text, &mut self.model.symbols).map_err(|Fault { place, message }| {
            // If escapes have moved the fault, the whole string is marked.
            let lead = written.find(text).filter(|_| text.get(place.clone()).is_some());
            let start = lead.map(|lead| span.start + lead);
            fault(start.map_or(span, |start| start + place.start..start + place.end), message)
        })
    }
}

/// `3`, `-3`, or one of `"3"`, `"-3"` and `"3bar"`.
fn signed_dimension(value: &Value) -> Option<BigInt> {
    let Some(text) = value.get_ref().as_str() else { return integer(value) };
    match text.strip_suffix("bar") {
        Some(size) => Some(-BigInt::from(size.parse::<u64>().ok()?)),
        None => Some(text.parse::<i64>().ok()?.into()),
    }
}
