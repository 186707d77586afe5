//! The general solution of a branch: a formula with an inverse, as the paper has for a pure U(1).
//!
//! Two rules give one. Rule 1 (`directions`) finds directions along which every condition is
//! linear. Rule 2 (`pairs`) is the paper's merger of two vectorlike sets. Both end in the same
//! `construction`. The checker proves the three `statements` about it, and what is printed is read
//! back from those.
//!
//! ```
//! use u1anomaly::model::Model;
//! use u1anomaly::{BigRational, Input, unwatched};
//!
//! let text = "gauge.X = 'U(1)'\nfermions.f = { copies = 6, X = '?' }";
//! let model = Model::read(Input::text("six fermions", text))?;
//! let solution = model.anomalies(&unwatched)?.solve(&unwatched)?;
//! let general = solution.branches[0].general.as_ref().unwrap();
//! assert_eq!(general.parameters, ["k1", "k2", "k3", "k4"]);
//!
//! let charges = [5, -4, -4, 1, 1, 1].map(|charge| BigRational::from_integer(charge.into()));
//! let found = general.invert(&charges)?;
//! let again = general.generate(&found.parameters.unwrap())?;
//! assert_eq!(again.charges[0].1, found.scale.unwrap() * &found.order[0].1);
//! # Ok::<(), u1anomaly::Error>(())
//! ```

mod construction;
mod cubes;
mod directions;
mod effort;
mod finder;
mod formula;
mod numbers;
mod orders;
mod pairs;
mod reach;
mod signs;
mod statements;
mod steps;
mod system;
#[cfg(test)]
mod tests;
mod vectors;

use std::sync::Arc;

use serde::Serialize;

use super::report::as_object;
use crate::poly::{Poly, Var};
pub(super) use effort::Effort;
pub(super) use finder::{BUDGET, Finder, Findings};
pub use formula::Formula;
pub use numbers::{GeneratedCharges, Inverted, Point};
pub(super) use numbers::{check_count, check_solution};
pub(super) use orders::Orders;
pub use reach::Reach;
pub(super) use reach::Sample;

/// The general solution of one branch. Each polynomial is text: a sum of terms, with no brackets.
///
/// The checker has proved that for all parameters the charges meet every condition; that at the
/// inverse of any solution they are `scale` times it; and that `scale` is not always 0 there.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct General {
    /// Their names.
    pub parameters: Vec<String>,
    /// Named quantities, each in the parameters and earlier names.
    pub definitions: Vec<Quantity>,
    /// Each unknown of the model, with its value times `denominator`.
    #[serde(serialize_with = "as_object")]
    pub charges: Vec<(String, String)>,
    /// `1` if the conditions are homogeneous.
    pub denominator: String,
    /// Each parameter, in the unknowns.
    #[serde(serialize_with = "as_object")]
    pub inverse: Vec<(String, String)>,
    /// The formula does not give back a solution at whose inverse this is 0.
    pub scale: String,
    #[serde(skip)]
    exact: Arc<Exact>,
}

/// A named quantity of a [`General`] solution.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Quantity {
    /// Such as `c1`.
    pub name: String,
    /// A polynomial in the parameters and earlier names.
    pub value: String,
}

#[derive(Debug)]
struct Exact {
    branch: usize,
    formula: Formula,
    system: system::BranchSystem,
    test: reach::Test,
    orders: Orders,
}

impl General {
    fn new(
        branch: usize,
        formula: Formula,
        system: system::BranchSystem,
        test: reach::Test,
        orders: Orders,
    ) -> Self {
        let symbols = &formula.symbols;
        let show =
            |(name, value): &(Var, Poly)| (symbols.name(*name).to_owned(), symbols.show(value));
        let definitions = formula.definitions.iter().map(show);
        let charges = formula.charges.iter().map(|charge| symbols.show(charge));
        Self {
            parameters: formula
                .inverse
                .iter()
                .map(|(name, _)| symbols.name(*name).into())
                .collect(),
            definitions: definitions.map(|(name, value)| Quantity { name, value }).collect(),
            charges: symbols.names().map(String::from).zip(charges).collect(),
            denominator: symbols.show(&formula.denominator),
            inverse: formula.inverse.iter().map(show).collect(),
            scale: symbols.show(&formula.scale),
            exact: Arc::new(Exact { branch, formula, system, test, orders }),
        }
    }

    /// The same as polynomials.
    pub fn formula(&self) -> &Formula {
        &self.exact.formula
    }
}
