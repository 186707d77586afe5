//! How a polynomial holds its terms: in a list, or still packed as a large product left them.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::Term;

/// Nonzero, distinct terms in decreasing order. The form never shows in a result.
#[derive(Clone)]
pub enum Storage {
    Listed(Vec<Term>),
    Packed(Arc<dyn PackedTerms>),
}

/// At least one term, in a form that is smaller than a list.
pub trait PackedTerms: Send + Sync + RefUnwindSafe {
    fn count(&self) -> usize;
    fn term(&self, index: usize) -> Term;

    fn degree(&self) -> u32 {
        self.term(0).0.degree()
    }

    /// Every term. The list is made at the first call, and kept.
    fn listed(&self) -> &[Term];
}

impl Storage {
    #[inline]
    pub fn count(&self) -> usize {
        match self {
            Self::Listed(terms) => terms.len(),
            Self::Packed(terms) => terms.count(),
        }
    }

    /// One term, without listing the others.
    #[inline]
    pub fn term(&self, index: usize) -> Cow<'_, Term> {
        match self {
            Self::Listed(terms) => Cow::Borrowed(&terms[index]),
            Self::Packed(terms) => Cow::Owned(terms.term(index)),
        }
    }

    #[inline]
    pub fn listed(&self) -> &[Term] {
        match self {
            Self::Listed(terms) => terms,
            Self::Packed(terms) => terms.listed(),
        }
    }

    #[inline]
    pub fn into_list(self) -> Vec<Term> {
        match self {
            Self::Listed(terms) => terms,
            Self::Packed(terms) => unpacked(&*terms),
        }
    }
}

pub fn unpacked(terms: &dyn PackedTerms) -> Vec<Term> {
    (0..terms.count()).map(|index| terms.term(index)).collect()
}

impl Default for Storage {
    #[inline]
    fn default() -> Self {
        Self::Listed(Vec::new())
    }
}

impl PartialEq for Storage {
    fn eq(&self, other: &Self) -> bool {
        self.count() == other.count() && self.listed() == other.listed()
    }
}

impl Eq for Storage {}

impl Hash for Storage {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.listed().hash(state);
    }
}

impl fmt::Debug for Storage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.listed().fmt(f)
    }
}
