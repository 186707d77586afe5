//! Every polynomial that a search makes, with the identity that made it.
//!
//! One kind of identity serves three ends. What comes from a premise is zero too, what comes from
//! a nonzero condition is nonzero too, and what comes from the goal is enough to prove the goal.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::budget::{Budget, TERM};
use crate::poly::Poly;
use crate::proof::Fact;

/// A position in the ledger.
pub type Id = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Zero,
    Nonzero,
    Goal,
}

/// `multiplier` · Π `product` = Σ cofactor · entry + `rest`.
pub struct Identity {
    pub multiplier: BigInt,
    /// The entry that is rewritten, then nonzero entries or, for a goal, that entry again.
    pub product: Vec<Id>,
    /// Entries that are zero.
    pub uses: Vec<(Id, Poly)>,
    pub rest: Poly,
}

impl Identity {
    /// `source` = `rest`.
    pub fn of(source: Id, rest: Poly) -> Self {
        Self { multiplier: BigInt::one(), product: vec![source], uses: Vec::new(), rest }
    }
}

pub enum Origin {
    Premise(Fact),
    /// A position in the statement's `nonzero`.
    Condition(usize),
    Goal,
    /// The identity holds once its `rest` is multiplied by this entry. If that factor is not a
    /// number and the role is zero, the factor is the nonzero entry given.
    Derived(Identity, Option<Id>),
}

pub struct LedgerEntry {
    pub poly: Rc<Poly>,
    pub role: Standing,
    pub origin: Origin,
}

#[derive(Default)]
pub struct Ledger {
    /// Each rests on earlier ones only.
    pub entries: Vec<LedgerEntry>,
}

impl Ledger {
    pub fn poly(&self, id: Id) -> Rc<Poly> {
        Rc::clone(&self.entries[id].poly)
    }

    pub fn enter(&mut self, poly: Poly, origin: Origin) -> Id {
        let role = match &origin {
            Origin::Premise(_) => Standing::Zero,
            Origin::Condition(_) => Standing::Nonzero,
            Origin::Goal => Standing::Goal,
            Origin::Derived(identity, _) => self.entries[identity.product[0]].role,
        };
        self.entries.push(LedgerEntry { poly: Rc::new(poly), role, origin });
        self.entries.len() - 1
    }

    /// Enters the rest of an identity, without the common factor of its coefficients.
    pub fn record(&mut self, identity: Identity, budget: &mut Budget) -> Option<Id> {
        let Identity { multiplier, product, uses, rest } = &identity;
        let mut content = budget.gcd(rest.terms().map(|term| term.1))?.max(BigInt::one());
        if uses.is_empty() && product.len() == 1 && multiplier.is_one() && content.is_one() {
            return Some(product[0]);
        }
        budget.spend(TERM + rest.weight())?;
        if rest.leading().is_some_and(|term| term.1.is_negative()) {
            content = -content;
        }
        let poly = rest.over(&content);
        Some(self.enter(poly, Origin::Derived(Identity { rest: content.into(), ..identity }, None)))
    }

    /// Divides an entry by the nonzero entries `units`, as often as they go into it.
    pub fn cancel(&mut self, mut id: Id, units: &[Id], budget: &mut Budget) -> Option<Id> {
        for &unit in units {
            let factor = self.poly(unit);
            while !self.poly(id).is_zero()
                && let Some(quotient) = budget.exact_quotient(&self.poly(id), &factor)?
            {
                budget.spend(TERM * quotient.weight() + factor.weight())?;
                let identity = Identity::of(id, Poly::clone(&factor));
                id = self.enter(quotient, Origin::Derived(identity, Some(unit)));
            }
        }
        Some(id)
    }

    /// Enters the product of two entries.
    pub fn multiply(&mut self, id: Id, factor: Id, budget: &mut Budget) -> Option<Id> {
        let rest = budget.expand(&self.poly(id), &self.poly(factor))?;
        self.record(Identity { product: vec![id, factor], ..Identity::of(id, rest) }, budget)
    }
}
