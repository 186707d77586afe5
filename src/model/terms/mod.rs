//! The terms that a model allows, with their numbers of independent couplings.
//!
//! A term is a product of fields and their conjugates, with no derivative, that is invariant under
//! the Lorentz group and every factor. The counts are exact, but the checker has no part in them.
//!
//! ```
//! use u1anomaly::model::Model;
//! use u1anomaly::model::terms::Options;
//! use u1anomaly::{Input, unwatched};
//!
//! let model = Model::read(Input::file("proofs/models/standard-model.toml")?)?;
//! let found = model.terms(&Options::up_to(5), &unwatched)?;
//! let weinberg = found.terms.last().unwrap();
//! assert_eq!((weinberg.fields.join(" "), &weinberg.count), ("L L H H".into(), &6.into()));
//! # Ok::<(), u1anomaly::Error>(())
//! ```
//!
//! `products` lists what may be neutral, `status` judges its charges, and `count` finds its singlets.

mod count;
mod couplings;
mod latex;
mod letter;
mod limits;
mod lines;
mod list;
mod masses;
mod matching;
mod products;
mod remarks;
mod status;
mod text;
mod texture;

use std::sync::Arc;

use num_bigint::BigInt;
use serde::{Serialize, Serializer};

use super::fields::Model;
use crate::text::json::Integer;
use letter::Letter;
pub(super) use masses::{Link, Masses};
pub use status::{Neutrality, Status};
pub use texture::Texture;

/// Which terms to list.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// A scalar has dimension 1 and a fermion 3/2. In a superpotential it is the degree plus 1.
    pub max_dimension: u32,
    /// The names of U(1)s and Z(N)s. What only these forbid is listed too, with its charges.
    pub ignore: Vec<String>,
}

/// The terms of a model. It prints as the text of `u1anomaly terms`, and serializes as its JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Terms {
    /// As in the [`Options`].
    pub max_dimension: u32,
    /// Whether the model has superfields, so that these are the terms of its superpotential.
    pub superpotential: bool,
    /// The factors whose charges are shown, and forbid no term of this list.
    pub ignored: Vec<String>,
    /// One of each conjugate pair, by dimension and kind.
    pub terms: Vec<Term>,
    /// One for each dimension that has a term.
    pub totals: Vec<Total>,
    /// If some scalar has a vev.
    #[serde(flatten)]
    pub massless: Option<Massless>,
    /// What to know of how the model was read.
    pub notes: Vec<String>,
    /// What may have been meant otherwise.
    pub warnings: Vec<String>,
    #[serde(skip)]
    model: Arc<Model>,
}

/// A product of fields, over all their copies.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Term {
    /// A name is repeated for a power, and has `*` for the conjugate of the field as it is listed.
    pub fields: Vec<String>,
    /// Its mass dimension.
    pub dimension: u32,
    /// The heading under which it stands.
    pub kind: TermKind,
    /// The number of independent couplings, with those that are listed under a condition or a charge.
    #[serde(serialize_with = "bare")]
    pub count: BigInt,
    /// If not, its conjugate has as many couplings again.
    pub self_conjugate: bool,
    /// What its charges add up to.
    #[serde(flatten, serialize_with = "shared")]
    pub neutrality: Arc<Neutrality>,
    /// Where copies differ in charge, the choices of them that make up the count.
    pub choices: Vec<Choice>,
    /// Those choices as a matrix, if it has two fermions.
    pub texture: Option<Texture>,
    #[serde(skip)]
    letters: Vec<Letter>,
}

/// The headings of a Lagrangian.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TermKind {
    /// Two fields.
    Mass,
    /// Two fermions and a scalar, or three superfields.
    #[serde(rename = "Yukawa")]
    Yukawa,
    /// Any other up to dimension 4.
    Potential,
    /// Above dimension 4.
    Higher,
}

/// A term with one copy chosen wherever copies differ in charge.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Choice {
    /// Such as `L[2]`.
    pub fields: Vec<String>,
    /// The number of its independent couplings.
    #[serde(serialize_with = "bare")]
    pub count: BigInt,
    /// What its charges add up to.
    #[serde(flatten, serialize_with = "shared")]
    pub neutrality: Arc<Neutrality>,
    #[serde(skip)]
    letters: Vec<Letter>,
}

/// The couplings of one dimension.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Total {
    /// The dimension.
    pub dimension: u32,
    /// The sum of the counts. In a Lagrangian a term and its conjugate both count.
    #[serde(serialize_with = "bare")]
    pub count: BigInt,
}

/// The fermions that the vevs leave massless, beyond those that the unbroken group keeps so.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Massless {
    /// Their number, in multiplets.
    #[serde(rename = "massless")]
    pub count: usize,
    /// The fields, or single copies, of which they are mixtures.
    #[serde(rename = "massless_fields")]
    pub fields: Vec<String>,
    /// The names of the unbroken factors.
    pub unbroken: Vec<String>,
}

fn bare<S: Serializer>(count: &BigInt, serializer: S) -> Result<S::Ok, S::Error> {
    match u64::try_from(count) {
        Ok(small) => serializer.serialize_u64(small),
        Err(_) => Integer(count.clone()).serialize(serializer),
    }
}

fn shared<S: Serializer>(neutrality: &Arc<Neutrality>, serializer: S) -> Result<S::Ok, S::Error> {
    neutrality.as_ref().serialize(serializer)
}

impl Options {
    /// Every allowed term up to this dimension.
    pub fn up_to(max_dimension: u32) -> Self {
        Self { max_dimension, ignore: Vec::new() }
    }
}

/// The renormalisable terms.
impl Default for Options {
    fn default() -> Self {
        Self::up_to(4)
    }
}
