//! Names for variables, and polynomials as plain text.

use indexmap::IndexSet;
use num_traits::{One, Signed};
use rustc_hash::FxBuildHasher;

use super::{Poly, Var};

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

    /// `name`, changed if the table has it already.
    pub(crate) fn fresh(&self, mut name: String) -> String {
        while self.names.contains(&name) {
            name.push('_');
        }
        name
    }

    /// Every name, in order.
    pub(crate) fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// A polynomial as text, such as `k1^2*l1 - 3*k2*l2^2`.
    pub fn show(&self, poly: &Poly) -> String {
        self.show_shortened(poly, usize::MAX)
    }

    /// The first `most` terms as text, and how many there are if that is not all.
    pub(crate) fn show_shortened(&self, poly: &Poly, most: usize) -> String {
        let mut text = String::new();
        for (monomial, coefficient) in poly.terms().take(most) {
            text += match (text.is_empty(), coefficient.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let size = coefficient.magnitude();
            let number = (monomial.degree() == 0 || !size.is_one()).then(|| size.to_string());
            let powers = monomial.powers().map(|(var, exponent)| match exponent {
                1 => self.name(var).to_owned(),
                _ => format!("{}^{exponent}", self.name(var)),
            });
            text += &number.into_iter().chain(powers).collect::<Vec<_>>().join("*");
        }
        match poly.term_count() {
            0 => "0".into(),
            count if count > most => format!("{text} + … ({count} terms in all)"),
            _ => text,
        }
    }
}
