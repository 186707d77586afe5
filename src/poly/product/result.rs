//! From packed terms to a polynomial, and back.

use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

use super::packing::Packing;
use super::table::Coefficient;
use crate::poly::storage::{PackedTerms, Pages, Storage};
use crate::poly::{Poly, Term};

/// From this many terms a result stays packed, if that at least halves its size.
pub const STAYS_PACKED: usize = 1 << 16;

/// `terms` are nonzero, distinct and in decreasing order.
pub fn to_poly<P: Packing, C: Coefficient>(packing: P, terms: Vec<(P::Key, C)>) -> Poly {
    if 2 * size_of::<(P::Key, C)>() <= size_of::<Term>() && terms.len() >= STAYS_PACKED {
        let lent = Pages::for_terms(terms.len());
        return Poly { terms: Storage::Packed(Arc::new(Large { packing, terms, lent })) };
    }
    let unpack = |(key, coefficient): (P::Key, C)| (packing.unpack(&key), coefficient.into());
    Poly::from_sorted(terms.into_iter().map(unpack).collect())
}

/// The terms of `poly` in this packing, which must have room for them. An earlier result that is
/// packed in the same way is not even copied.
pub fn to_operand<'a, P: Packing, C: Coefficient>(
    packing: &P,
    poly: &'a Poly,
) -> Cow<'a, [(P::Key, C)]> {
    let earlier = poly.terms.packed().and_then(|terms| (terms as &dyn Any).downcast_ref());
    if let Some(Large::<P, C> { packing: its_packing, terms, .. }) = earlier
        && its_packing == packing
    {
        return Cow::Borrowed(terms);
    }
    let mut terms = Vec::with_capacity(poly.term_count());
    poly.terms.for_each(|term| terms.push((packing.pack(&term.0), C::narrow(&term.1))));
    Cow::Owned(terms)
}

struct Large<P: Packing, C> {
    packing: P,
    terms: Vec<(P::Key, C)>,
    lent: Pages,
}

impl<P: Packing, C: Coefficient> PackedTerms for Large<P, C> {
    fn count(&self) -> usize {
        self.terms.len()
    }

    fn term(&self, index: usize) -> Term {
        let (key, coefficient) = &self.terms[index];
        (self.packing.unpack(key), coefficient.clone().into())
    }

    fn variable_bound(&self) -> usize {
        self.packing.variable_bound()
    }

    fn lent(&self) -> &Pages {
        &self.lent
    }

    fn norm(&self) -> Option<i128> {
        let add = |sum: i128, term: &(_, C)| sum.checked_add(term.1.to_i128()?.checked_abs()?);
        self.terms.iter().try_fold(0, add)
    }
}
