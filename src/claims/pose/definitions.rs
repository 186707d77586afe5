//! Values that are kept as names, and multiplied out only where that is needed.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::claims::error::Result;
use crate::claims::limits::{Allowance, within_degree, within_digits};
use crate::poly::{Monomial, Poly, Var};

struct Named {
    value: Poly,
    /// Bounds on the degree and on the bits of a coefficient, once it is multiplied out.
    degree: u64,
    bits: u64,
}

/// Each value uses only variables that come before its name.
#[derive(Default)]
pub struct Definitions {
    named: FxHashMap<Var, Named>,
    unfolded: FxHashMap<Var, Poly>,
}

impl Definitions {
    pub fn add(&mut self, name: Var, value: Poly) -> Result<()> {
        let (degree, bits) = self.measure(&value)?;
        self.named.insert(name, Named { value, degree, bits });
        Ok(())
    }

    /// Checks the limits that `poly` would meet if it were multiplied out.
    pub fn measure(&self, poly: &Poly) -> Result<(u64, u64)> {
        let (mut degree, mut bits) = (0, 0);
        for (monomial, coefficient) in poly.terms() {
            let total = |size: fn(&Named) -> u64, free: u64| -> u64 {
                let each = |var| self.named.get(&var).map_or(free, size);
                monomial.powers().map(|(var, exponent)| each(var) * u64::from(exponent)).sum()
            };
            degree = degree.max(total(|named| named.degree, 1));
            bits = bits.max(coefficient.bits() + total(|named| named.bits, 0));
        }
        Ok((within_degree(degree)?.into(), within_digits(bits.saturating_sub(1))?))
    }

    pub fn value(&self, name: Var) -> &Poly {
        &self.named[&name].value
    }

    /// The names that these variables are, or rest on.
    pub fn needed(&self, mut waiting: Vec<Var>) -> BTreeSet<Var> {
        let mut found = BTreeSet::new();
        while let Some(var) = waiting.pop() {
            if self.named.contains_key(&var) && found.insert(var) {
                waiting.extend(self.value(var).variables());
            }
        }
        found
    }

    /// `poly` in the free variables alone.
    pub fn unfold(&mut self, poly: Poly, cost: &mut Allowance) -> Result<Poly> {
        let needed = self.needed(Vec::from_iter(poly.variables()));
        if needed.is_empty() {
            return Ok(poly);
        }
        for var in needed {
            cost.spend(self.value(var).weight())?;
            if !self.unfolded.contains_key(&var) {
                self.unfolded.insert(var, self.substitute(self.value(var), cost)?);
            }
        }
        self.substitute(&poly, cost)
    }

    fn substitute(&self, poly: &Poly, cost: &mut Allowance) -> Result<Poly> {
        let multiply_out = |(names, rest): (Monomial, Poly)| {
            names.powers().try_fold(rest, |product, (var, exponent)| {
                let power = cost.power(&self.unfolded[&var], exponent)?;
                cost.multiply(&product, &power)
            })
        };
        let terms = poly.collect_by(|var| self.named.contains_key(&var)).into_iter();
        Ok(terms.map(multiply_out).collect::<Result<Vec<_>>>()?.into_iter().sum())
    }
}
