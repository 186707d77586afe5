//! One family of solutions.

use serde::Serialize;

use crate::model::general::{General, Point, Reach};
use crate::model::rational::Rational;
use crate::model::report::as_object;
use crate::poly::{Poly, Symbols, Var};

/// One family of solutions. Its polynomials are text, in the unknowns left free.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Branch {
    /// Each unknown with its value. One that is left free is its own value.
    #[serde(serialize_with = "as_object")]
    pub charges: Vec<(String, String)>,
    /// The unknowns left free.
    pub free: Vec<String>,
    /// What must still vanish. None of these has a linear factor over Q.
    pub conditions: Vec<String>,
    /// What the assumptions forbid to vanish.
    pub nonzero: Vec<String>,
    /// A formula that solves `conditions`, if there are some and a rule applies.
    pub general: Option<General>,
    /// The share of the small solutions that it gives, if the census finds those quickly.
    pub reach: Option<Reach>,
    /// Some solutions that it cannot give, since they are double points of the cubic.
    pub double_points: Vec<Point>,
    /// Why there is no formula, if there are `conditions` and none is a sum of squares.
    pub unsolved: Option<String>,
    /// Then its smallest solutions, if the census finds some quickly.
    pub smallest: Vec<Point>,
    /// If a condition is a sum of squares, what that leaves of the real points.
    pub real: Option<RealPoints>,
    /// The number, from 1, of an earlier branch that differs only in the order of copies.
    pub reorders: Option<usize>,
    #[serde(skip)]
    pub(super) exact: BranchPolynomials,
    /// The model's nonlinear conditions with their labels, where they are shorter than `conditions`
    /// and say the same.
    #[serde(skip)]
    pub(super) unreduced: Vec<(String, Rational)>,
}

/// A [`Branch`] as polynomials in the model's [symbols](crate::model::Model::symbols).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct BranchPolynomials {
    /// The unknowns that are not free, in order, with their values.
    pub fixed: Vec<(Var, Rational)>,
    /// What must still vanish.
    pub conditions: Vec<Rational>,
    /// What must not.
    pub nonzero: Vec<Rational>,
}

/// The real points of a branch one of whose conditions is a sum of squares.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RealPoints {
    /// A multiple of that condition, such as `(2*a - b)^2 + 3*b^2`. The checker has proved this.
    pub squares: String,
    /// Where each square vanishes, as real values need. There may be no such place.
    pub branches: Vec<Branch>,
    /// The positive weight of each square, and its root.
    #[serde(skip)]
    pub(super) terms: Vec<(num_bigint::BigInt, Poly)>,
}

impl Branch {
    pub(super) fn new(exact: BranchPolynomials, symbols: &Symbols) -> Self {
        let value = |name: &str| exact.fixed.iter().find(|(var, _)| symbols.name(*var) == name);
        let charge = |name: &str| {
            (name.into(), value(name).map_or(name.into(), |(_, value)| value.show(symbols)))
        };
        let show = |list: &[Rational]| list.iter().map(|poly| poly.show(symbols)).collect();
        Self {
            charges: symbols.names().map(charge).collect(),
            free: symbols.names().filter(|name| value(name).is_none()).map(String::from).collect(),
            conditions: show(&exact.conditions),
            nonzero: show(&exact.nonzero),
            general: None,
            reach: None,
            double_points: Vec::new(),
            unsolved: None,
            smallest: Vec::new(),
            real: None,
            reorders: None,
            exact,
            unreduced: Vec::new(),
        }
    }

    /// The same as polynomials.
    pub fn polynomials(&self) -> &BranchPolynomials {
        &self.exact
    }

    /// Whether it is proved that no real values lie on it.
    pub fn has_no_real_point(&self) -> bool {
        self.real.as_ref().is_some_and(|real| real.branches.iter().all(Self::has_no_real_point))
    }

    /// All that vanishes on it, the linear polynomials first.
    pub(super) fn equations(&self) -> Vec<Poly> {
        let linear = |(var, value): &(Var, Rational)| {
            Poly::from(*var) * Poly::from(value.denominator().clone()) - value.numerator()
        };
        let others = self.exact.conditions.iter().map(|condition| condition.numerator().clone());
        self.exact.fixed.iter().map(linear).chain(others).collect()
    }
}
