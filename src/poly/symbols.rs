//! Names for variables, and polynomials as plain text.

use std::borrow::Borrow;

use indexmap::IndexSet;
use num_traits::Signed;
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
        let terms = poly.terms().take(most).map(|term| (term.0, term.1.clone()));
        let text = self.show_terms(terms);
        match poly.term_count() {
            count if count > most => format!("{text} + … ({count} terms in all)"),
            _ => text,
        }
    }

    /// A sum of terms as text, with coefficients of any kind: `3*a^2 - 1/2*b`.
    pub(crate) fn show_terms<N: Signed + ToString>(
        &self,
        terms: impl Iterator<Item = (impl Borrow<Monomial>, N)>,
    ) -> String {
        self.spell(terms).join(" ")
    }

    /// Each term of [`Self::show_terms`], with its sign.
    pub(crate) fn spell<N: Signed + ToString>(
        &self,
        terms: impl Iterator<Item = (impl Borrow<Monomial>, N)>,
    ) -> Vec<String> {
        let power = |var, exponent| match exponent {
            1 => self.name(var).to_owned(),
            _ => format!("{}^{exponent}", self.name(var)),
        };
        spell_terms(terms, &N::to_string, &power, "*")
    }
}

/// Each term with its sign, in a notation for numbers, powers and products. No terms give `0`.
pub fn spell_terms<N: Signed>(
    terms: impl Iterator<Item = (impl Borrow<Monomial>, N)>,
    number: &dyn Fn(&N) -> String,
    power: &dyn Fn(Var, u32) -> String,
    times: &str,
) -> Vec<String> {
    let mut spelled = Vec::new();
    for (monomial, coefficient) in terms {
        let (monomial, size) = (monomial.borrow(), coefficient.abs());
        let signs = if spelled.is_empty() { ["", "-"] } else { ["+ ", "- "] };
        let size = (monomial.degree() == 0 || !size.is_one()).then(|| number(&size));
        let powers = monomial.powers().map(|(var, exponent)| power(var, exponent));
        let factors = Vec::from_iter(size.into_iter().chain(powers)).join(times);
        spelled.push([signs[usize::from(coefficient.is_negative())], &factors].concat());
    }
    if spelled.is_empty() { vec!["0".into()] } else { spelled }
}
