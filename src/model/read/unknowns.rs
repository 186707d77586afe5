//! The unknowns of a model, and the limits on the work that they make.

use std::ops::Range;

use super::tables::{Reader, listed};
use super::{Result, limit, refuse};
use crate::job::Error;
use crate::model::fields::{Entry, Model};
use crate::model::limits::{MAX_PRODUCTS, MAX_TERMS, MAX_UNKNOWNS};
use crate::text::spellings::spell;

impl Reader<'_> {
    /// Checks that there is room for this many more terms, and for the unknowns so far.
    pub fn keep(&mut self, terms: u64, place: Range<usize>) -> Result<()> {
        self.terms += terms;
        limit(self.terms, MAX_TERMS, "terms in all charges and conditions", place.clone())?;
        limit(self.model.symbols.names().len(), MAX_UNKNOWNS, "unknowns", place)
    }

    /// Gives each `"?"` its unknowns. All the file's own names must be known, so that none is reused.
    pub fn name_unknowns(&mut self) -> Result<()> {
        let unbraced = |name: &str| name.replace(['{', '}'], "");
        let named: Vec<String> = self.model.symbols.names().map(unbraced).collect();
        for (field, factor, place) in std::mem::take(&mut self.open) {
            let Model { fields, factors, symbols, open, .. } = &mut self.model;
            open.push(field);
            let field = &mut fields[field];
            limit(symbols.names().len() + field.copies, MAX_UNKNOWNS, "unknowns", place.clone())?;
            let mut charges = Vec::new();
            for copy in 0..field.copies {
                let number = if field.copies > 1 { (copy + 1).to_string() } else { String::new() };
                let name = plain(&factors[factor].name, &field.name, &number);
                if named.contains(&name) {
                    let message = format!(
                        "`{name}` may mean this charge or another unknown; write it here in place of \"?\", or rename the other"
                    );
                    return refuse(place, message);
                }
                charges.push(symbols.poly(symbols.fresh(name)).into());
            }
            field.entries[factor] = Entry::Charges(charges);
        }
        self.model.note_doubtful_names();
        Ok(())
    }
}

/// A name that other programs read too, such as `X_Q1`, or `Yp_nu` for the Y' of ν.
fn plain(factor: &str, field: &str, number: &str) -> String {
    let spelled = |c: char| match c {
        '\'' | '′' => "p".into(),
        _ => spell(c).or(c.is_alphanumeric().then(|| c.into())).unwrap_or_default(),
    };
    let [factor, field] = [factor, field].map(|name| name.chars().map(spelled).collect::<String>());
    let lead = if factor.starts_with(char::is_alphabetic) { "" } else { "q" };
    let gap = if !number.is_empty() && field.ends_with(char::is_numeric) { "_" } else { "" };
    format!("{lead}{factor}_{field}{gap}{number}")
}

impl Model {
    fn note_doubtful_names(&mut self) {
        let (mut used, mut nonlinear) = (Vec::new(), None);
        for field in &self.fields {
            for charge in self.abelian().flat_map(|factor| field.charges(factor)) {
                used.extend(charge.numerator().variables());
                nonlinear = nonlinear.or((charge.numerator().degree() > 1).then_some(&field.name));
            }
        }
        if let Some(name) = nonlinear {
            self.notes.push(format!("a charge of `{name}` is not linear: a superscript is read as a power, so write an index as in `q_2`"));
        }
        for (index, name) in self.symbols.names().enumerate() {
            if !used.iter().any(|var| var.index() == index) {
                self.notes.push(format!(
                    "`{name}` is in no charge; to constrain a \"?\", give that charge a name"
                ));
            }
            if self.factors.iter().any(|factor| factor.name == name) {
                self.notes.push(format!(
                    "`{name}` is read as one unknown, not as each field's charge under {name}"
                ));
            }
            let letters: Vec<&str> = name.split_inclusive(|_| true).collect();
            if letters.len() > 1 && letters.iter().all(|own| self.symbols.get(own).is_some()) {
                let factors = listed(&letters);
                self.notes.push(format!(
                    "`{name}` is read as one unknown; for the product of {factors}, write `{}`",
                    letters.join(" ")
                ));
            }
        }
    }

    /// Checks that the anomalies can be multiplied out.
    pub(super) fn check_size(&self) -> std::result::Result<(), Error> {
        let mut summands = self.sums().into_iter().flat_map(|sum| sum.summands(self));
        match summands.try_fold(MAX_PRODUCTS, |left, summand| left.checked_sub(summand.cost())) {
            Some(_) => Ok(()),
            None => Err(Error::Limit(format!(
                "multiplying out the anomalies would pass the limit of {MAX_PRODUCTS} products of terms; use fewer U(1)s, fields or terms in a charge"
            ))),
        }
    }
}
