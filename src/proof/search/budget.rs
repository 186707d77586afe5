//! The bound on a search. It counts work, not time, so verdicts never vary.

use std::cell::Cell;
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::job::Meter;
use crate::poly::{Division, Monomial, Poly};
use crate::proof::MAX_DEGREE;

/// The most for one stage at an effort of 1, at about one step for each product of two terms.
/// A fuzzer needs many short runs.
pub const STEPS: u64 = if cfg!(fuzzing) { 32_000 } else { 8_000_000 };
/// The price of a term that is kept, which bounds memory.
pub const TERM: u64 = 4;
/// The engine multiplies this many pairs of terms in one step.
const PRODUCTS_PER_STEP: u64 = 8;
/// The most pairs that it is given at once.
const BATCH: u64 = 1 << 20;
const STEPS_BETWEEN_POLLS: u64 = 1 << 16;

/// Hands out budgets, and ends them all when the job is cancelled.
pub struct Purse<'a> {
    meter: &'a Meter<'a>,
    unreported: Cell<u64>,
    cancelled: Cell<bool>,
}

impl<'a> Purse<'a> {
    pub fn new(meter: &'a Meter<'a>) -> Self {
        Self { meter, unreported: Cell::new(0), cancelled: Cell::new(meter.advance(0).is_err()) }
    }

    pub fn budget(&self, steps: u64) -> Budget<'_> {
        Budget { left: steps, purse: self }
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.get()
    }
}

/// Each operation gives `None` once too little is left.
pub struct Budget<'a> {
    left: u64,
    purse: &'a Purse<'a>,
}

impl Budget<'_> {
    pub fn left(&self) -> u64 {
        self.left
    }

    pub fn spend(&mut self, steps: u64) -> Option<()> {
        self.left = self.left.checked_sub(steps)?;
        let Purse { meter, unreported, cancelled } = self.purse;
        unreported.set(unreported.get().saturating_add(steps));
        if unreported.get() >= STEPS_BETWEEN_POLLS && !cancelled.get() {
            unreported.set(0);
            cancelled.set(meter.advance(0).is_err());
        }
        (!cancelled.get()).then_some(())
    }

    /// A product in which few terms combine, paid for in advance.
    pub fn multiply(&mut self, a: &Poly, b: &Poly) -> Option<Poly> {
        self.spend(a.weight().saturating_mul(b.weight()))?;
        has_lawful_degree(a, b).then(|| a * b)
    }

    /// A product of any size. Its terms are paid for as they appear, a batch at a time.
    pub fn expand(&mut self, a: &Poly, b: &Poly) -> Option<Poly> {
        let work = a.weight().saturating_mul(b.weight());
        if work / PRODUCTS_PER_STEP > self.left || !has_lawful_degree(a, b) {
            return None;
        }
        let (short, long) = if a.term_count() < b.term_count() { (a, b) } else { (b, a) };
        let mut sum = Poly::zero();
        for part in pieces_of(short, 1 + work / BATCH.min(1 + self.left)) {
            let before = sum.weight();
            self.spend(1 + (part.weight() * long.weight() + before) / PRODUCTS_PER_STEP)?;
            sum = if sum.is_zero() { part * long } else { sum + part * long };
            self.spend(TERM * sum.weight().saturating_sub(before))?;
        }
        Some(sum)
    }

    /// The quotient, if it has integer coefficients and nothing remains.
    pub fn exact_quotient(&mut self, dividend: &Poly, divisor: &Poly) -> Option<Option<Poly>> {
        self.spend(1)?;
        let (Some(leading), Some(last)) = (divisor.leading(), divisor.terms().next_back()) else {
            return Some(None);
        };
        let ends = dividend.terms().next().zip(dividend.terms().next_back());
        if ends.is_some_and(|(first, end)| {
            first.0.divided_by(&leading.0).is_none() || end.0.divided_by(last.0).is_none()
        }) {
            return Some(None);
        }
        // What the terms of the quotient so far have taken from the dividend's later terms.
        let mut taken: BTreeMap<Monomial, BigInt> = BTreeMap::new();
        let (mut terms, mut quotient) = (dividend.terms().peekable(), Vec::new());
        let weight = divisor.weight();
        while let Some(next) = terms.peek().map(|t| t.0).max(taken.keys().next_back()).cloned() {
            let given = terms.next_if(|term| *term.0 == next).map(|term| term.1.clone());
            let value = given.unwrap_or_default() - taken.remove(&next).unwrap_or_default();
            if value.is_zero() {
                continue;
            }
            let (factor, rest) = value.div_rem(&leading.1);
            let Some(shift) = next.divided_by(&leading.0).filter(|_| rest.is_zero()) else {
                return Some(None);
            };
            self.spend(2 * weight * words(&factor))?;
            for (monomial, coefficient) in divisor.terms().skip(1) {
                *taken.entry(shift.times(monomial)).or_default() += &factor * coefficient;
            }
            quotient.push((shift, factor));
        }
        Some(Some(Poly::from_terms(quotient)))
    }

    /// Divides by the engine's own order, with no preparation.
    pub fn divide(&mut self, dividend: &Poly, divisors: &[Poly]) -> Option<Division> {
        let mut left = self.left;
        let division = dividend.divide_within(divisors, &mut left);
        self.spend(self.left - left).and(division)
    }

    /// The roots of a polynomial in one variable. Where they cost too much, 0 may still be one.
    pub fn rational_roots(&mut self, poly: &Poly) -> Option<Vec<BigRational>> {
        match self.spend(poly.cost_of_roots()) {
            Some(()) => Some(poly.rational_roots()),
            None => (poly.lowest_degree() > 0).then(|| vec![BigRational::zero()]),
        }
    }

    /// The greatest common divisor, and 0 of no numbers.
    pub fn gcd<'n>(&mut self, numbers: impl IntoIterator<Item = &'n BigInt>) -> Option<BigInt> {
        let mut gcd = BigInt::zero();
        for number in numbers {
            self.spend(words(number) * words(&gcd))?;
            // The binary gcd is slow, above all on numbers of unequal length.
            let rest = if gcd.is_zero() { number.clone() } else { number % &gcd };
            if !rest.is_zero() {
                self.spend(rest.bits().min(gcd.bits()) / 4 * words(&gcd))?;
                gcd = gcd.gcd(&rest);
            }
            if gcd.is_one() {
                break;
            }
        }
        Some(gcd)
    }
}

/// About `count` polynomials of equal length, whose sum is `poly`.
pub fn pieces_of(poly: &Poly, count: u64) -> impl Iterator<Item = Poly> {
    let length = (poly.term_count() as u64).div_ceil(count) as usize;
    let mut terms = poly.terms().map(|(monomial, value)| (monomial.clone(), value.clone()));
    let piece = move || Poly::from_terms(terms.by_ref().take(length).collect());
    std::iter::repeat_with(piece).take_while(|piece| !piece.is_zero())
}

/// The length of a number, in units whose product takes about one step.
pub fn words(number: &BigInt) -> u64 {
    1 + number.bits() / 256
}

fn has_lawful_degree(a: &Poly, b: &Poly) -> bool {
    u64::from(a.degree()) + u64::from(b.degree()) <= MAX_DEGREE
}
