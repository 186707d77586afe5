//! How a polynomial holds its terms: in a list, or still packed as a large product left them.

use std::any::Any;
use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

use super::Term;

/// A packed term that is lent out is unpacked with this many neighbours.
const PAGE: usize = 1 << 10;

/// Nonzero, distinct terms in decreasing order. The form never shows in a result.
#[derive(Clone)]
pub enum Storage {
    Listed(Vec<Term>),
    Packed(Arc<dyn PackedTerms>),
}

/// At least one term, in a form that is smaller than a list.
pub trait PackedTerms: Any + Send + Sync + RefUnwindSafe {
    fn count(&self) -> usize;
    fn term(&self, index: usize) -> Term;
    /// No variable has an index as great as this.
    fn variable_bound(&self) -> usize;
    /// The sum of the absolute values of the coefficients, if it fits.
    fn norm(&self) -> Option<i128>;
    fn lent(&self) -> &Pages;
}

/// The packed terms that have been lent out, which must be kept.
pub struct Pages(Vec<OnceLock<Vec<Term>>>);

impl Pages {
    pub fn for_terms(count: usize) -> Self {
        Self(vec![OnceLock::new(); count.div_ceil(PAGE)])
    }
}

impl Storage {
    #[inline]
    pub fn packed(&self) -> Option<&dyn PackedTerms> {
        match self {
            Self::Listed(_) => None,
            Self::Packed(packed) => Some(&**packed),
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        match self {
            Self::Listed(terms) => terms.len(),
            Self::Packed(packed) => packed.count(),
        }
    }

    /// One term, which is not kept.
    #[inline]
    pub fn term(&self, index: usize) -> Cow<'_, Term> {
        match self {
            Self::Listed(terms) => Cow::Borrowed(&terms[index]),
            Self::Packed(packed) => Cow::Owned(packed.term(index)),
        }
    }

    /// Shows each term to `visit`, and keeps none.
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(&Term)) {
        // `visit` is called in one place, so that it is inlined.
        let (mut start, count) = (0, self.count());
        while start < count {
            let page = match self {
                Self::Listed(terms) => Cow::Borrowed(&terms[..]),
                Self::Packed(packed) => match packed.lent().0[start / PAGE].get() {
                    Some(lent) => Cow::Borrowed(&lent[..]),
                    None => Cow::Owned(packed.page_from(start)),
                },
            };
            for term in &*page {
                visit(term);
            }
            start += page.len();
        }
    }

    /// Each term by reference. Packed terms are unpacked as they are reached, and kept.
    #[inline]
    pub fn lend(&self) -> impl ExactSizeIterator<Item = &Term> + DoubleEndedIterator + Clone {
        let list = if let Self::Listed(terms) = self { &terms[..] } else { &[] };
        (0..self.count()).map(move |index| match list.get(index) {
            Some(term) => term,
            None => self.lend_one(index),
        })
    }

    #[cold]
    fn lend_one(&self, index: usize) -> &Term {
        let packed = match self {
            Self::Listed(terms) => return &terms[index],
            Self::Packed(packed) => packed,
        };
        let unpack = || packed.page_from(index - index % PAGE);
        &packed.lent().0[index / PAGE].get_or_init(unpack)[index % PAGE]
    }

    /// The whole list, which for packed terms is made anew.
    #[inline]
    pub fn listed(&self) -> Cow<'_, [Term]> {
        match self {
            Self::Listed(terms) => Cow::Borrowed(terms),
            Self::Packed(packed) => Cow::Owned(packed.unpacked()),
        }
    }

    #[inline]
    pub fn into_list(self) -> Vec<Term> {
        match self {
            Self::Listed(terms) => terms,
            Self::Packed(packed) => packed.unpacked(),
        }
    }
}

impl dyn PackedTerms {
    fn page_from(&self, start: usize) -> Vec<Term> {
        (start..self.count().min(start + PAGE)).map(|index| self.term(index)).collect()
    }

    fn unpacked(&self) -> Vec<Term> {
        (0..self.count()).map(|index| self.term(index)).collect()
    }
}

impl Default for Storage {
    #[inline]
    fn default() -> Self {
        Self::Listed(Vec::new())
    }
}

impl PartialEq for Storage {
    fn eq(&self, other: &Self) -> bool {
        if let (Self::Listed(a), Self::Listed(b)) = (self, other) {
            return a == b;
        }
        self.count() == other.count() && (0..self.count()).all(|i| self.term(i) == other.term(i))
    }
}

impl Eq for Storage {}

impl Hash for Storage {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.count());
        self.for_each(|term| term.hash(state));
    }
}

impl fmt::Debug for Storage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.listed().fmt(f)
    }
}
