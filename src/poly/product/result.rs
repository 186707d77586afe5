//! From packed terms to a polynomial.

use std::sync::{Arc, OnceLock};

use super::packing::Packing;
use super::table::Coefficient;
use crate::poly::storage::{PackedTerms, unpacked};
use crate::poly::{Poly, Term};

/// From this many terms a result stays packed, if that at least halves its size.
pub const STAYS_PACKED: usize = 1 << 16;

/// `terms` are nonzero, distinct and in decreasing order.
pub fn to_poly<P: Packing, C: Coefficient>(packing: P, terms: Vec<(P::Key, C)>) -> Poly {
    if 2 * size_of::<(P::Key, C)>() <= size_of::<Term>() && terms.len() >= STAYS_PACKED {
        return Poly::from_packed(Arc::new(Large { packing, terms, listed: OnceLock::new() }));
    }
    let unpack = |(key, coefficient): (P::Key, C)| (packing.unpack(&key), coefficient.into());
    Poly::from_sorted(terms.into_iter().map(unpack).collect())
}

struct Large<P: Packing, C> {
    packing: P,
    terms: Vec<(P::Key, C)>,
    listed: OnceLock<Vec<Term>>,
}

impl<P: Packing, C: Coefficient> PackedTerms for Large<P, C> {
    fn count(&self) -> usize {
        self.terms.len()
    }

    fn term(&self, index: usize) -> Term {
        let (key, coefficient) = &self.terms[index];
        (self.packing.unpack(key), coefficient.clone().into())
    }

    fn listed(&self) -> &[Term] {
        listed_once(self, &self.listed)
    }
}

/// Not generic, so that it is compiled once.
fn listed_once<'a>(terms: &dyn PackedTerms, listed: &'a OnceLock<Vec<Term>>) -> &'a [Term] {
    listed.get_or_init(|| unpacked(terms))
}
