//! A formula with its inverse, as polynomials.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::poly::{Poly, Symbols, Var};

/// A general solution as polynomials with integer coefficients.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formula {
    /// The model's unknowns, then the parameters, then the defined names.
    pub symbols: Symbols,
    /// Each parameter with its inverse, which is linear in the unknowns.
    pub inverse: Vec<(Var, Poly)>,
    /// Each name with its value, in the parameters and earlier names.
    pub definitions: Vec<(Var, Poly)>,
    /// For each unknown in turn, its value times `denominator`.
    pub charges: Vec<Poly>,
    /// 1 if the conditions are homogeneous.
    pub denominator: Poly,
    /// At the inverse of a solution, `charges` is this times that solution.
    pub scale: Poly,
}

impl Formula {
    /// The inverse of these charges.
    pub(super) fn parameters_of(&self, charges: &[BigRational]) -> Vec<BigRational> {
        self.inverse.iter().map(|(_, form)| evaluate(form, charges)).collect()
    }

    /// The value of every symbol at these parameters, with 0 for the unknowns.
    pub(super) fn values(&self, parameters: &[BigRational]) -> Vec<BigRational> {
        let mut values = vec![BigRational::from(BigInt::ZERO); self.charges.len()];
        values.extend_from_slice(parameters);
        for (_, definition) in &self.definitions {
            values.push(evaluate(definition, &values));
        }
        values
    }
}

pub fn evaluate(poly: &Poly, values: &[BigRational]) -> BigRational {
    poly.evaluate(|var| values[var.index()].clone())
}
