//! The anomalies of global symmetries. They are computed, and no part of a model's verdict.

use serde::Serialize;

use super::eliminated::Eliminated;
use super::fields::Model;
use super::rational::Rational;
use super::sums::Sum;

/// A global U(1) or Z(N), with its anomalies.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct GlobalSymmetry {
    /// The factor's name.
    pub name: String,
    /// Those of a Z(N) with a U(1) are not among them, since they depend on its unit.
    pub anomalies: Vec<GlobalAnomaly>,
}

/// One anomaly of a global symmetry.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct GlobalAnomaly {
    /// The names of its factors in the model's order, after `gravity` (twice).
    pub factors: Vec<String>,
    /// The sum over the fermions. For a Z(N) it is reduced by the modulus.
    pub value: String,
    /// Whether that is 0, once the linear couplings and assumptions are used.
    pub vanishes: bool,
    /// For a Z(N), what the sum must be a multiple of.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modulus: Option<u64>,
    #[serde(skip)]
    pub(super) sum: Sum,
    #[serde(skip)]
    pub(super) exact: Rational,
}

impl GlobalAnomaly {
    /// Its value, in the variables of [`Model::symbols`].
    pub fn polynomial(&self) -> &Rational {
        &self.exact
    }
}

impl Model {
    pub(super) fn global_symmetries(&self, eliminated: &Eliminated) -> Vec<GlobalSymmetry> {
        let anomaly = |sum: Sum| {
            let exact = sum.value(self);
            GlobalAnomaly {
                factors: sum.factors(self),
                value: exact.show(&self.symbols),
                vanishes: eliminated.remainder(&exact).is_some_and(|left| left.is_zero()),
                modulus: sum.modulus,
                sum,
                exact,
            }
        };
        let global = self.factors.iter().enumerate().filter(|(_, factor)| factor.is_global);
        let symmetries = global.map(|(position, factor)| GlobalSymmetry {
            name: factor.name.clone(),
            anomalies: self.global_sums(position).into_iter().map(anomaly).collect(),
        });
        symmetries.collect()
    }
}
