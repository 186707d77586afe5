//! Names for variables, and polynomials as plain text.

use std::fmt::{self, Display, Write};

use indexmap::IndexSet;
use num_bigint::BigInt;
use num_traits::{One, Signed};
use rustc_hash::FxBuildHasher;

use super::{Monomial, Poly, Var};

/// The names of variables. The order in which they are made fixes the order of terms.
///
/// Polynomials that are combined must take their variables from the same table.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    names: IndexSet<String, FxBuildHasher>,
}

impl Symbols {
    /// A table with no variables.
    pub fn new() -> Self {
        Self::default()
    }

    /// The variable of this name, which is made if it is new.
    ///
    /// # Panics
    ///
    /// If the table already holds 2²⁴ variables.
    pub fn var(&mut self, name: impl Into<String>) -> Var {
        Var::new(self.names.insert_full(name.into()).0)
    }

    /// The variable of this name, as a polynomial.
    pub fn poly(&mut self, name: impl Into<String>) -> Poly {
        self.var(name).into()
    }

    /// The variable of this name, if there is one.
    pub fn get(&self, name: &str) -> Option<Var> {
        self.names.get_index_of(name).map(Var::new)
    }

    /// The name of a variable.
    ///
    /// # Panics
    ///
    /// If the table has no such variable.
    pub fn name(&self, var: Var) -> &str {
        &self.names[var.index()]
    }

    /// Every name, in order.
    pub(crate) fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// A polynomial as text, such as `k1^2*l1 - 3*k2*l2^2`.
    pub fn show(&self, poly: &Poly) -> String {
        self.show_shortened(poly, usize::MAX)
    }

    /// The first `most` terms as text, and how many are left out.
    pub(crate) fn show_shortened(&self, poly: &Poly, most: usize) -> String {
        let mut text = String::new();
        write_sum(&mut text, poly.terms().take(most), |var| self.name(var), "^")
            .expect("a string takes any text");
        if poly.term_count() > most {
            text += &format!(" + … ({} terms in all)", poly.term_count());
        }
        text
    }
}

/// Writes terms with `*` between factors and `power_sign` before exponents.
pub fn write_sum<'a, Name: Display>(
    out: &mut impl Write,
    terms: impl Iterator<Item = (&'a Monomial, &'a BigInt)>,
    name: impl Fn(Var) -> Name,
    power_sign: &str,
) -> fmt::Result {
    let mut first = true;
    for (monomial, coefficient) in terms {
        out.write_str(match (first, coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        first = false;
        let mut separator = "";
        if monomial.degree() == 0 || !coefficient.magnitude().is_one() {
            write!(out, "{}", coefficient.magnitude())?;
            separator = "*";
        }
        for (var, exponent) in monomial.powers() {
            write!(out, "{separator}{}", name(var))?;
            if exponent > 1 {
                write!(out, "{power_sign}{exponent}")?;
            }
            separator = "*";
        }
    }
    if first { out.write_str("0") } else { Ok(()) }
}
