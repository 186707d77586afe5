//! New models from old: with numbers for unknowns, or for the copies of optional fields.

use num_rational::BigRational;

use super::fault::listed;
use super::{
    Builder, Charge, NewAssumption, NewCopies, NewCoupling, NewEntry, NewFactor, NewField,
};
use crate::job::Error;
use crate::model::coupling::Coupling;
use crate::model::fields::{Assumption, Entry, Field, Model, Open};
use crate::model::rational::Rational;
use crate::poly::{Poly, Var};

/// A value for some of the unknowns, by their positions.
type Values = [Option<BigRational>];

impl Model {
    /// A builder that has this model, to add to.
    pub fn to_builder(&self) -> Builder {
        self.rebuilt(&vec![None; self.symbols.names().len()])
    }

    /// The model with numbers for some unknowns. A name is that of an unknown, with one number, or
    /// that of a field, with one for each of its `"?"`; that also fixes the copies of an optional
    /// field. So a record of a census gives its model.
    pub fn subs(&self, values: &[(&str, Vec<BigRational>)]) -> Result<Self, Error> {
        let count = |field: &Field| {
            let given = values.iter().find(|(name, _)| *name == field.name);
            given.filter(|_| self.symbols.get(&field.name).is_none()).map(|given| given.1.len())
        };
        let counts = Vec::from_iter(self.fields.iter().map(count));
        let fixed = self.with_some_copies(&counts)?;
        let mut known = vec![None; fixed.symbols.names().len()];
        for (name, numbers) in values {
            let was_optional = self.fields.iter().any(|f| f.name == *name && f.optional.is_some());
            if numbers.is_empty() && was_optional {
                continue;
            }
            let unknowns = fixed.unknowns_called(name)?;
            if unknowns.len() != numbers.len() {
                let (wanted, given) = (unknowns.len(), numbers.len());
                return Err(refusal(format!("`{name}` takes {wanted} of the values, not {given}")));
            }
            for (var, number) in unknowns.into_iter().zip(numbers) {
                if known[var.index()].replace(number.clone()).is_some_and(|old| old != *number) {
                    return Err(refusal(format!("`{}` gets two values", fixed.symbols.name(var))));
                }
            }
        }
        fixed.rebuilt(&known).build()
    }

    /// The model with this many copies of each optional field, and the other fields as they are.
    /// One with no copy is left out, and so are its couplings; even the last fermion may go.
    pub(in crate::model) fn with_copies(&self, counts: &[usize]) -> Result<Self, Error> {
        self.with_some_copies(&Vec::from_iter(counts.iter().copied().map(Some)))
    }

    pub(in crate::model) fn with_some_copies(
        &self,
        counts: &[Option<usize>],
    ) -> Result<Self, Error> {
        let mut builder = self.to_builder();
        for ((new, field), count) in builder.fields.iter_mut().zip(&self.fields).zip(counts) {
            let (Some(range), Some(count)) = (&field.optional, *count) else { continue };
            if !range.contains(&count) {
                let (name, least, most) = (&field.name, range.start(), range.end());
                let message = format!("`{name}` has from {least} to {most} copies, not {count}");
                return Err(refusal(message));
            }
            new.copies = NewCopies::Fixed(count);
        }
        let is_there =
            |field: usize| self.fields[field].optional.is_none() || counts[field] != Some(0);
        let kept = |list: &[Coupling]| {
            let whole = list.iter().filter(|term| term.legs.iter().all(|leg| is_there(leg.field)));
            whole.map(|term| self.restated(term)).collect()
        };
        (builder.couplings, builder.forbidden) = (kept(&self.couplings), kept(&self.forbidden));
        builder.fields.retain(|field| !matches!(field.copies, NewCopies::Fixed(0)));
        builder.check().map_err(super::BuildFault::into_error)
    }

    fn unknowns_called(&self, name: &str) -> Result<Vec<Var>, Error> {
        let is_of_field = |open: &&Open| self.fields[open.field].name == name;
        let open = Vec::from_iter(self.open.iter().filter(is_of_field));
        let message = match (self.symbols.get(name), &open[..]) {
            (Some(var), []) => return Ok(vec![var]),
            (None, [first, ..]) if open.iter().all(|other| other.factor == first.factor) => {
                return Ok(open.iter().map(|open| open.var).collect());
            }
            (Some(_), _) => format!("`{name}` names both an unknown and a field; rename one"),
            (None, [first, ..]) => format!(
                "`{name}` has \"?\" under several factors; name each charge, as in `{}`",
                self.symbols.name(first.var)
            ),
            (None, []) if self.symbols.names().len() == 0 => "the model has no unknowns".into(),
            (None, []) => {
                format!("`{name}` is not an unknown; those are {}", listed(self.symbols.names()))
            }
        };
        Err(refusal(message))
    }

    fn rebuilt(&self, values: &Values) -> Builder {
        let factors = self.factors.iter().map(|factor| NewFactor {
            name: factor.name.clone(),
            is_global: factor.is_global,
            kind: Ok(factor.kind.clone()),
        });
        let restated = |list: &[Coupling]| list.iter().map(|term| self.restated(term)).collect();
        Builder {
            factors: factors.collect(),
            fields: (0..self.fields.len()).map(|field| self.new_field(field, values)).collect(),
            couplings: restated(&self.couplings),
            forbidden: restated(&self.forbidden),
            assumptions: self.assumptions.iter().flat_map(|a| a.substituted(values)).collect(),
            symbols: self.symbols.clone(),
            remarks: self.remarks.clone(),
            from_sarah: false,
        }
    }

    /// As it was written, unless a field's name would now be read into that text.
    fn restated(&self, coupling: &Coupling) -> NewCoupling {
        let text = NewCoupling::Text(coupling.text.clone());
        match super::legs::coupling(&text, &self.fields, &Default::default()) {
            Ok(again) if again.legs == coupling.legs => text,
            _ => {
                NewCoupling::Legs(coupling.legs.iter().map(|leg| leg.named(&self.fields)).collect())
            }
        }
    }

    fn new_field(&self, position: usize, values: &Values) -> NewField {
        let field = &self.fields[position];
        let is_open = |factor, copy| {
            let is_here =
                |open: &&Open| (open.field, open.factor, open.copy) == (position, factor, copy);
            self.open.iter().find(is_here).is_some_and(|open| values[open.var.index()].is_none())
        };
        let entry = |factor: usize| match &field.entries[factor] {
            Entry::Representation { dimension: Some(1), .. } => None,
            Entry::Representation { dimension: Some(signed), .. } => {
                Some(NewEntry::Dimension((*signed).into()))
            }
            Entry::Representation { value, .. } => {
                Some(NewEntry::Labels(value.labels.iter().map(|label| (*label).into()).collect()))
            }
            Entry::Charges(charges) => {
                let given = |copy| match is_open(factor, copy) {
                    true => Charge::OPEN,
                    false => substituted(&charges[copy], values).into(),
                };
                match &charges[..] {
                    [only] if only.is_zero() => None,
                    [_] => Some(NewEntry::Shared(given(0))),
                    _ if (0..charges.len()).all(|copy| is_open(factor, copy)) => {
                        Some(NewEntry::Shared(Charge::OPEN))
                    }
                    _ => Some(NewEntry::Each((0..charges.len()).map(given).collect())),
                }
            }
        };
        let named = |factor: usize| Some((self.factors[factor].name.clone(), entry(factor)?));
        NewField {
            copies: field
                .optional
                .clone()
                .map_or(NewCopies::Fixed(field.copies), NewCopies::Optional),
            is_real: field.is_real,
            has_vev: field.has_vev,
            entries: (0..self.factors.len()).filter_map(named).collect(),
            ..NewField::new(&field.name, field.spin)
        }
    }
}

impl Assumption {
    /// What is left to assume. That is its own text if it has none of the unknowns with values.
    fn substituted(&self, values: &Values) -> Vec<NewAssumption> {
        let mut unknowns = self.polynomials().flat_map(Poly::variables);
        if unknowns.all(|var| values[var.index()].is_none()) {
            return vec![NewAssumption::Text(self.text.clone())];
        }
        let value = |poly: Poly| substituted(&poly.into(), values).numerator().clone();
        let zero = self.zero.iter().map(|equation| value(equation.difference()));
        let nonzero = self.nonzero.iter().cloned().map(value);
        let zero = zero.filter(|poly| !poly.is_zero()).map(NewAssumption::Zero);
        let nonzero = nonzero.filter(|poly| poly.is_zero() || poly.degree() > 0);
        zero.chain(nonzero.map(NewAssumption::Nonzero)).collect()
    }
}

fn substituted(charge: &Rational, values: &Values) -> Rational {
    let value =
        |var: Var| values[var.index()].clone().map_or(Poly::from(var).into(), Rational::from);
    let terms = charge.terms().map(|(monomial, coefficient)| {
        let factors = monomial.powers().flat_map(|(var, power)| (0..power).map(move |_| var));
        factors.fold(Rational::from(coefficient), |term, var| &term * &value(var))
    });
    terms.sum()
}

fn refusal(message: String) -> Error {
    Error::input(None, message)
}
