//! A field's next entry: its representation under a group, or its charges under a U(1) or a Z(N).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::check::{ModelDraft, OpenCharge};
use super::fault::{Path, Result};
use super::{Charge, Given, NewEntry};
use crate::model::fields::{Entry, FactorKind, Field, Spin};
use crate::model::group::Group;
use crate::model::limits::{MAX_DEGREE, MAX_DIGITS};
use crate::model::rational::Rational;
use crate::model::surd::Surd;
use crate::text::counted;

const PER_COPY: &str =
    "this may be Dynkin labels, or a dimension for each copy; list each copy as a field of its own";
const CYCLIC: &str = "a charge under Z(N) is an integer k, for the phase exp(2πi k/N)";

impl ModelDraft<'_> {
    /// The entry under the factor that follows those which `field` has.
    pub fn entry(&mut self, field: &Field, given: Option<&NewEntry>, path: &Path) -> Result<Entry> {
        let group = self.model.factors[field.entries.len()].group().cloned();
        match (group, given) {
            (None, None) => Ok(Entry::Charges(vec![Rational::default()])),
            (None, Some(NewEntry::Shared(charge))) => {
                let copies = if matches!(charge.0, Given::Open) { field.copies } else { 1 };
                let each = (0..copies).map(|copy| self.charge(field, copy, charge, path));
                each.collect::<Result<_>>().map(Entry::Charges)
            }
            (None, Some(NewEntry::Each(list))) => self.charges(field, list, path),
            (None, Some(_)) => path.refuse("this factor takes a charge, not a representation"),
            (Some(group), None) => {
                Ok(Entry::Representation { value: group.singlet(), dimension: Some(1) })
            }
            (Some(group), Some(NewEntry::Labels(labels))) => labelled(field, &group, labels, path),
            (Some(group), Some(NewEntry::Dimension(signed))) => {
                self.by_dimension(field, &group, signed, path)
            }
            (Some(_), Some(_)) => path.refuse("this factor takes a representation, not a charge"),
        }
    }

    fn by_dimension(
        &mut self,
        field: &Field,
        group: &Group,
        signed: &BigInt,
        path: &Path,
    ) -> Result<Entry> {
        let key = (field.entries.len(), signed.abs());
        if !self.candidates.contains_key(&key) {
            let candidates = group.candidates(&key.1).map_err(|why| path.fault(why))?;
            self.candidates.insert(key.clone(), candidates);
        }
        let (candidates, for_sarah) = (&self.candidates[&key], self.builder.from_sarah);
        // No choice for a scalar changes an anomaly.
        let is_scalar = field.spin == Spin::Scalar;
        let chosen = group.choose(candidates).or(candidates.first().filter(|_| is_scalar));
        let chosen = chosen.ok_or_else(|| path.fault(group.ambiguity(candidates, for_sarah)))?;
        let value = if signed.is_negative() { group.conjugate(chosen) } else { chosen.clone() };
        if group.is_barred_in_lieart(chosen) {
            let (name, other) = (&field.name, group.conjugate(&value).labels);
            let warning = format!(
                "{signed} of {group} is read as {:?} for `{name}`, and LieART's tables have {other:?} under that name; give the Dynkin labels that you mean",
                value.labels
            );
            // Only the cubic anomaly of a fermion tells the two apart.
            match group.has_cubic_anomaly() && !is_scalar {
                true => self.model.remarks.warn(warning),
                false => self.model.remarks.warn_of_terms(warning),
            }
        }
        Ok(Entry::Representation { value, dimension: signed.try_into().ok() })
    }

    fn charges(&mut self, field: &Field, list: &[Charge], path: &Path) -> Result<Entry> {
        let Field { name, copies, .. } = field;
        if field.optional.is_some() {
            return path.refuse(format!(
                "`{name}` has a range of copies, so give one charge for all of them, or \"?\""
            ));
        }
        if list.len() != *copies {
            let given = counted(list.len(), "charge");
            return path.refuse(format!(
                "`{name}` has `copies = {copies}`, and this list has {given}; give one for each copy"
            ));
        }
        let each = (0..*copies).map(|copy| self.charge(field, copy, &list[copy], &path.join(copy)));
        each.collect::<Result<_>>().map(Entry::Charges)
    }

    /// One charge. An open one is 0 until it gets its unknown.
    fn charge(
        &mut self,
        field: &Field,
        copy: usize,
        given: &Charge,
        path: &Path,
    ) -> Result<Rational> {
        let factor = field.entries.len();
        let is_cyclic = matches!(self.model.factors[factor].kind, FactorKind::Cyclic(_));
        let surd = match &given.0 {
            Given::Open if is_cyclic => return path.refuse(CYCLIC),
            Given::Open => {
                let (field, path) = (self.model.fields.len(), path.clone());
                self.pending.push(OpenCharge { field, factor, copy, path });
                return Ok(Rational::default());
            }
            Given::Exact(Surd { value, radicand }) => {
                let numerator = self.adopt(value.numerator(), path)?;
                let value = Rational::new(numerator, value.denominator().clone());
                Surd { value, radicand: radicand.clone() }
            }
            Given::Formula(text) => self.formula(text, path)?,
        };
        if is_cyclic && surd.integer().is_none() {
            return path.refuse(CYCLIC);
        }
        let charge = self.in_units(&surd, factor, path)?;
        path.limit(charge.numerator().degree(), MAX_DEGREE, "on the degree of a charge")?;
        self.keep(charge.numerator().weight(), path)?;
        let common = &mut self.scales[factor].denominator;
        *common = common.lcm(charge.denominator());
        let numbers = charge.numerator().terms().map(|term| term.1).chain([&*common]);
        let digits = numbers.map(|number| number.magnitude().to_string().len()).max().unwrap_or(0);
        let of = "digits in a charge, or in the common denominator under one U(1)";
        path.limit(digits, MAX_DIGITS, of)?;
        Ok(charge)
    }

    /// Takes out the square root that all charges under the factor must share.
    fn in_units(&mut self, charge: &Surd, factor: usize, path: &Path) -> Result<Rational> {
        if charge.value.is_zero() {
            return Ok(Rational::default());
        }
        let unit = self.scales[factor].unit.get_or_insert_with(|| charge.radicand.clone()).clone();
        charge.in_units(&unit).ok_or_else(|| {
            let (root, name) = (self.root_of(&unit), &self.model.factors[factor].name);
            path.fault(format!(
                "this is no rational multiple of {root}, as the earlier charges under {name} are; only a whole U(1) can have an irrational unit"
            ))
        })
    }

    fn root_of(&self, radicand: &dyn std::fmt::Display) -> String {
        if self.builder.from_sarah {
            format!("Sqrt[{radicand}]")
        } else {
            format!("sqrt({radicand})")
        }
    }

    pub fn note_units(&mut self) {
        for (factor, scale) in self.model.factors.iter().zip(&self.scales) {
            if let Some(unit) = scale.unit.as_ref().filter(|unit| !unit.is_one()) {
                let (name, root) = (&factor.name, self.root_of(unit));
                let note =
                    format!("charges under {name}, and so its anomalies, are in units of {root}");
                self.model.remarks.note(note);
            }
        }
    }
}

fn labelled(field: &Field, group: &Group, labels: &[BigInt], path: &Path) -> Result<Entry> {
    let value = group.with_labels(labels).map_err(|why| path.fault(why))?;
    let are_dimensions = || labels.iter().all(|label| group.candidates(label).is_ok());
    if field.copies > 1
        && field.copies == labels.len()
        && field.optional.is_none()
        && value.labels.iter().any(|label| *label > 1)
        && are_dimensions()
    {
        return path.refuse(PER_COPY);
    }
    Ok(Entry::Representation { value, dimension: None })
}
