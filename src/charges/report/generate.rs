//! The report of `generate`.

use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;
use num_traits::Zero;
use serde::Serialize;

use super::{field, integer, integers, show_parameters};
use crate::charges::{ChargeSet, generate};
use crate::family::Parameters;
use crate::job::Error;
use crate::text::{Paint, Tone};

/// The charges at some parameters, and whether they are chiral.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct GenerateReport {
    /// The number of charges.
    pub n: usize,
    /// k₁, k₂, …
    #[serde(serialize_with = "integers")]
    pub k: Vec<BigInt>,
    /// ℓ₁, ℓ₂, …
    #[serde(serialize_with = "integers")]
    pub l: Vec<BigInt>,
    /// S₊.
    #[serde(serialize_with = "integer")]
    pub s_plus: BigInt,
    /// S₋.
    #[serde(serialize_with = "integer")]
    pub s_minus: BigInt,
    /// The merger, in the paper's order.
    pub charges: ChargeSet,
    /// The common factor of `charges`, which is 0 if they all are.
    #[serde(serialize_with = "integer")]
    pub gcd: BigInt,
    /// Their [canonical form](ChargeSet::canonical).
    pub canonical: ChargeSet,
    /// Whether no charge is zero and no two are opposite.
    pub chiral: bool,
    /// Why the set is not chiral: first in its charges, then in the parameters.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

impl GenerateReport {
    /// Runs the merger. The lengths of k and ℓ decide n.
    pub fn new(parameters: Parameters<BigInt>) -> Result<Self, Error> {
        let generated = generate(&parameters).map_err(|error| Error::input(None, error))?;
        let (canonical, gcd) = generated.charges.canonical_and_gcd();
        let (chiral, mut notes) = (canonical.is_chiral(), Vec::new());
        if !chiral {
            let pairs = || generated.charges.vectorlike().to_string();
            notes.push(if gcd.is_zero() { "every charge is zero".into() } else { pairs() });
            let broken = generated.broken_conditions(&parameters);
            if !broken.is_empty() {
                notes.push(format!("a chiral set cannot have {}", broken.join(" or ")));
            }
        }
        Ok(Self {
            n: canonical.charges().len(),
            k: parameters.k,
            l: parameters.l,
            s_plus: generated.s_plus,
            s_minus: generated.s_minus,
            charges: generated.charges,
            gcd,
            canonical,
            chiral,
            notes,
        })
    }
}

impl Display for GenerateReport {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let chiral = if self.chiral {
            Paint::of(f).paint(Tone::Good, "yes")
        } else {
            format!("{}: {}", Paint::of(f).paint(Tone::Unsure, "no"), self.notes.join("; "))
        };
        field(f, &format!("n = {}", self.n), show_parameters(&self.k, &self.l))?;
        field(f, "merger", format!("S+ = {}  S- = {}", self.s_plus, self.s_minus))?;
        field(f, "charges", &self.charges)?;
        field(f, "gcd", &self.gcd)?;
        field(f, "canonical", &self.canonical)?;
        field(f, "chiral", chiral)
    }
}
