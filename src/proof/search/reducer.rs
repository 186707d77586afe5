//! Division by a growing list of polynomials, in the graded reverse lexicographic order.
//!
//! Monomials are numbered, and each remembers the multiple of a divisor that removes it. Most come
//! up again and again, and then cost no work on exponents.

use std::borrow::Borrow;
use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, BinaryHeap};
use std::rc::Rc;

use indexmap::IndexSet;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::budget::{Budget, TERM, words};
use super::ledger::{Id, Identity};
use crate::poly::{Monomial, Poly, Term, Var};

/// Terms with numbered monomials.
pub type Terms = Vec<(u32, BigInt)>;

/// Sorts monomials by the order, in which the first variable counts for least. The number holds
/// the degree and the first exponents, four bits each, and settles nearly every comparison.
pub type Key<M> = (u128, Reverse<M>);

pub fn key<M: Borrow<Monomial>>(monomial: M) -> Key<M> {
    let mut number = u128::from(monomial.borrow().degree()) << 96 | ((1 << 96) - 1);
    for (var, exponent) in monomial.borrow().powers().take_while(|power| power.0.index() < 24) {
        number -= u128::from(exponent.min(15)) << (92 - 4 * var.index());
        if exponent >= 15 {
            break;
        }
    }
    (number, Reverse(monomial))
}

/// A monomial, with a summary of its variables that rules most divisions out.
#[derive(Clone, PartialEq, Eq)]
pub struct Masked {
    pub monomial: Monomial,
    mask: u64,
}

impl Masked {
    pub fn new(monomial: Monomial) -> Self {
        let mask = monomial.powers().fold(0, |mask, (var, _)| mask | 1 << (var.index() % 64));
        Self { monomial, mask }
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.mask & !other.mask == 0 && other.monomial.is_multiple_of(&self.monomial)
    }

    pub fn lcm(&self, other: &Self) -> Self {
        let monomial = self.monomial.merge(&other.monomial, |a, b| Some(a.max(b)));
        Self { monomial: monomial.expect("a maximum always exists"), mask: self.mask | other.mask }
    }
}

pub struct Divisor {
    id: Id,
    pub lead: Masked,
    /// The leading term comes first.
    terms: Terms,
    /// The length of the coefficients, in all.
    words: u64,
    /// Whether a later divisor does its work.
    pub is_retired: bool,
}

/// A divisor times the monomial `shift`.
struct ShiftedDivisor {
    divisor: usize,
    shift: Monomial,
    tail: Vec<u32>,
}

/// A term of a quotient, or else of the remainder.
struct QuotientTerm {
    monomial: u32,
    row: Option<Rc<ShiftedDivisor>>,
    value: BigInt,
    /// What all earlier terms must be multiplied by.
    scale: BigInt,
}

/// A finished division. Most leave nothing, and are never written out.
pub struct Reduction(Vec<QuotientTerm>);

impl Reduction {
    pub fn leaves_nothing(&self) -> bool {
        self.0.iter().all(|found| found.row.is_some())
    }
}

#[derive(Default)]
pub struct Reducer {
    /// Monomials here have each variable's position in this list in its place.
    variables: IndexSet<Var, FxBuildHasher>,
    monomials: IndexSet<Rc<Monomial>, FxBuildHasher>,
    /// For each monomial, its row, and how many divisors have been tried on it.
    rows: Vec<(Option<Rc<ShiftedDivisor>>, usize)>,
    pub divisors: Vec<Divisor>,
}

impl Reducer {
    /// Later variables are removed sooner, and those not listed soonest.
    pub fn new(variables: impl Iterator<Item = Var>) -> Self {
        Self { variables: variables.collect(), ..Self::default() }
    }

    fn number(&mut self, monomial: Monomial, budget: &mut Budget) -> Option<u32> {
        let length = 1 + monomial.powers().count() as u64 / 8;
        let known = self.monomials.get_index_of(&monomial);
        budget.spend(length * if known.is_some() { 3 } else { 3 * TERM })?;
        let number = known.unwrap_or_else(|| {
            self.rows.push((None, 0));
            self.monomials.insert_full(Rc::new(monomial)).0
        });
        u32::try_from(number).ok()
    }

    fn import(&mut self, poly: &Poly, budget: &mut Budget) -> Option<Terms> {
        budget.spend(poly.weight())?;
        let term = |(monomial, value): (&Monomial, &BigInt)| {
            let powers =
                monomial.powers().map(|(v, e)| (Var::new(self.variables.insert_full(v).0), e));
            let monomial = Monomial::from_powers(powers);
            Some((self.number(monomial, budget)?, value.clone()))
        };
        poly.terms().map(term).collect()
    }

    fn export(&self, monomial: &Monomial) -> Monomial {
        Monomial::from_powers(monomial.powers().map(|(var, e)| (self.variables[var.index()], e)))
    }

    /// Adds a divisor, which is the entry `id` and is not zero.
    pub fn push(&mut self, id: Id, poly: &Poly, budget: &mut Budget) -> Option<()> {
        let mut terms = self.import(poly, budget)?;
        let first = (0..terms.len()).max_by_key(|i| key(&*self.monomials[terms[*i].0 as usize]))?;
        terms.swap(0, first);
        let lead = Masked::new(Monomial::clone(&self.monomials[terms[0].0 as usize]));
        let words = terms.iter().map(|term| words(&term.1)).sum();
        self.divisors.push(Divisor { id, lead, terms, words, is_retired: false });
        Some(())
    }

    fn row(
        &mut self,
        divisor: usize,
        lead: &Monomial,
        budget: &mut Budget,
    ) -> Option<ShiftedDivisor> {
        let shift = lead.divided_by(&self.divisors[divisor].lead.monomial)?;
        let tail = (1..self.divisors[divisor].terms.len()).map(|i| {
            let monomial = &self.monomials[self.divisors[divisor].terms[i].0 as usize];
            self.number(shift.times(monomial), budget)
        });
        Some(ShiftedDivisor { divisor, tail: tail.collect::<Option<_>>()?, shift })
    }

    /// The row of the first divisor that fits a monomial, if any does.
    fn row_for(
        &mut self,
        number: usize,
        budget: &mut Budget,
    ) -> Option<Option<Rc<ShiftedDivisor>>> {
        let (known, tried) = &self.rows[number];
        if known
            .as_ref()
            .map_or(*tried == self.divisors.len(), |row| !self.divisors[row.divisor].is_retired)
        {
            return Some(known.clone());
        }
        let monomial = Masked::new(Monomial::clone(&self.monomials[number]));
        let fits = |divisor: &Divisor| !divisor.is_retired && divisor.lead.divides(&monomial);
        let fitting = (*tried..self.divisors.len()).find(|i| fits(&self.divisors[*i]));
        let end = fitting.unwrap_or(self.divisors.len());
        budget.spend(1 + (end - tried) as u64 / 8)?;
        let row = match fitting {
            Some(divisor) => Some(Rc::new(self.row(divisor, &monomial.monomial, budget)?)),
            None => None,
        };
        self.rows[number] = (row.clone(), end);
        Some(row)
    }

    /// The combination of two divisors in which their multiples of `lcm` cancel, as a reduction of
    /// nothing, and its terms.
    pub fn cross(
        &mut self,
        pair: [usize; 2],
        lcm: &Monomial,
        budget: &mut Budget,
    ) -> Option<(Reduction, Terms)> {
        let [a, b] = pair.map(|divisor| self.divisors[divisor].terms[0].1.clone());
        let shared = budget.gcd([&a, &b])?;
        let (mut start, mut terms) = (Vec::new(), Vec::new());
        for (divisor, value) in pair.into_iter().zip([b / &shared, -a / &shared]) {
            let row = self.row(divisor, lcm, budget)?;
            budget.spend(self.divisors[divisor].words * words(&value))?;
            let values = self.divisors[divisor].terms[1..].iter().map(|term| -(&term.1 * &value));
            terms.extend(row.tail.iter().copied().zip(values));
            start.push(QuotientTerm {
                monomial: 0,
                row: Some(Rc::new(row)),
                value,
                scale: BigInt::one(),
            });
        }
        Some((Reduction(start), terms))
    }

    pub fn divide(&mut self, poly: &Poly, budget: &mut Budget) -> Option<Reduction> {
        let terms = self.import(poly, budget)?;
        self.resume(Reduction(Vec::new()), terms, budget)
    }

    /// Goes on with a reduction that has these terms left.
    pub fn resume(
        &mut self,
        start: Reduction,
        terms: Terms,
        budget: &mut Budget,
    ) -> Option<Reduction> {
        let (Reduction(mut found), mut pending) = (start, PendingSum::default());
        for (monomial, value) in terms {
            pending.add(monomial, value, self);
        }
        while let Some((monomial, mut value)) = pending.pop() {
            budget.spend(1 + u64::from((1 + pending.values.len()).ilog2() / 4))?;
            if value.is_zero() {
                continue;
            }
            let (row, mut scale) = (self.row_for(monomial as usize, budget)?, BigInt::one());
            if let Some(row) = &row {
                let divisor = &self.divisors[row.divisor];
                let lead = &divisor.terms[0].1;
                if !lead.magnitude().is_one() {
                    scale = lead.abs() / budget.gcd([lead, &value])?;
                }
                if !scale.is_one() {
                    budget.spend(pending.values.len() as u64 * words(&value) * words(&scale))?;
                    pending
                        .values
                        .values_mut()
                        .chain([&mut value])
                        .for_each(|number| *number *= &scale);
                }
                value /= lead;
                budget.spend(divisor.words * words(&value))?;
                let minus = -&value;
                for (monomial, term) in row.tail.iter().zip(&divisor.terms[1..]) {
                    pending.add(*monomial, &minus * &term.1, self);
                }
            }
            found.push(QuotientTerm { monomial, row, value, scale });
        }
        Some(Reduction(found))
    }

    /// Writes out a reduction of the entry `source`, or else of nothing.
    pub fn identity(
        &self,
        source: Option<Id>,
        reduction: Reduction,
        budget: &mut Budget,
    ) -> Option<Identity> {
        let mut cofactors: BTreeMap<Id, Vec<Term>> = BTreeMap::new();
        let (mut rest, mut multiplier) = (Vec::new(), BigInt::one());
        for QuotientTerm { monomial, row, value, scale } in reduction.0.into_iter().rev() {
            budget.spend(TERM * words(&value) * words(&multiplier))?;
            let (terms, monomial) = match &row {
                Some(row) => {
                    (cofactors.entry(self.divisors[row.divisor].id).or_default(), &row.shift)
                }
                None => (&mut rest, &*self.monomials[monomial as usize]),
            };
            terms.push((self.export(monomial), value * &multiplier));
            multiplier *= scale;
        }
        let product = vec![source.or(cofactors.keys().next().copied())?];
        let multiplier = if source.is_some() { multiplier } else { BigInt::zero() };
        let uses = cofactors.into_iter().map(|(id, terms)| (id, Poly::from_terms(terms))).collect();
        Some(Identity { multiplier, product, uses, rest: Poly::from_terms(rest) })
    }
}

/// A sum whose greatest term is always at hand.
#[derive(Default)]
struct PendingSum {
    values: FxHashMap<u32, BigInt>,
    queue: BinaryHeap<(Key<Rc<Monomial>>, u32)>,
}

impl PendingSum {
    fn add(&mut self, monomial: u32, value: BigInt, reducer: &Reducer) {
        match self.values.entry(monomial) {
            Entry::Occupied(sum) => *sum.into_mut() += value,
            Entry::Vacant(place) => {
                place.insert(value);
                self.queue.push((key(Rc::clone(&reducer.monomials[monomial as usize])), monomial));
            }
        }
    }

    fn pop(&mut self) -> Option<(u32, BigInt)> {
        self.values.remove_entry(&self.queue.pop()?.1)
    }
}
