//! Variables, and products of their powers.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

use super::words::Words;

/// A variable. [`Symbols`](super::Symbols) makes them and knows their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

/// A power takes one word: 24 bits for the variable, then 8 for the exponent.
const EXPONENT_BITS: u32 = 8;
/// In place of an exponent, this says that the exponent is in the next word.
const LONG: u32 = (1 << EXPONENT_BITS) - 1;
const LAST_VAR: u32 = u32::MAX >> EXPONENT_BITS;
pub(super) const DEGREE_OVERFLOW: &str = "a polynomial's degree must be below 2^32";

impl Var {
    pub(crate) fn new(index: usize) -> Self {
        let index = u32::try_from(index).ok().filter(|index| *index <= LAST_VAR);
        Self(index.expect("there are at most 2^24 variables"))
    }

    /// How many variables were made before this one.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A product of powers of variables, which lists only the variables that it has.
///
/// The order is graded lexicographic: by degree, and then earlier variables count for more.
// The words are the degree and then the powers, laid out so that their order is that order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monomial(Words);

impl Monomial {
    #[inline]
    pub(crate) fn one() -> Self {
        Self(Words::starting_with(0))
    }

    /// The product of these powers, in any order.
    pub(crate) fn from_powers(powers: impl IntoIterator<Item = (Var, u32)>) -> Self {
        Self::from_listed(&mut powers.into_iter().collect::<SmallVec<[_; 8]>>())
    }

    fn from_listed(powers: &mut [(Var, u32)]) -> Self {
        powers.sort_unstable();
        let mut product = Self::one();
        for same in powers.chunk_by(|a, b| a.0 == b.0) {
            let exponent = same.iter().try_fold(0_u32, |sum, power| sum.checked_add(power.1));
            product.push(same[0].0, exponent.expect(DEGREE_OVERFLOW));
        }
        product
    }

    /// Multiplies by a power of a variable that comes after all those present.
    #[inline(always)]
    pub(super) fn push(&mut self, var: Var, exponent: u32) {
        if exponent == 0 {
            return;
        }
        self.0[0] = self.0[0].checked_add(exponent).expect(DEGREE_OVERFLOW);
        self.0.push((LAST_VAR - var.0) << EXPONENT_BITS | exponent.min(LONG));
        if exponent >= LONG {
            self.0.push(exponent);
        }
    }

    /// The last variable present.
    #[inline]
    pub(super) fn last_var(&self) -> Option<Var> {
        match self.0[..] {
            // At a low degree every power is one word.
            [degree, .., word] if degree < LONG => Some(Var(LAST_VAR - (word >> EXPONENT_BITS))),
            _ => self.powers().last().map(|power| power.0),
        }
    }

    /// How many variables are present.
    #[inline]
    pub(super) fn var_count(&self) -> usize {
        if self.degree() < LONG { self.0.len() - 1 } else { self.powers().count() }
    }

    /// The sum of the exponents.
    #[inline]
    pub fn degree(&self) -> u32 {
        self.0[0]
    }

    /// Each variable present, in order, with its exponent.
    #[inline]
    pub fn powers(&self) -> impl Iterator<Item = (Var, u32)> {
        let mut words = self.0[1..].iter().copied();
        std::iter::from_fn(move || {
            let word = words.next()?;
            let exponent = if word & LONG == LONG { words.next()? } else { word & LONG };
            Some((Var(LAST_VAR - (word >> EXPONENT_BITS)), exponent))
        })
    }

    /// Shows `visit` the index and the exponent of each variable present, and perhaps the exponent
    /// 0 with any index. A short list is then read with no branch on its length.
    #[inline(always)]
    pub(super) fn visit_powers(&self, mut visit: impl FnMut(usize, u32)) {
        match &self.0 {
            Words::Few(_, [degree, words @ ..]) if *degree < LONG => {
                for word in words {
                    visit((LAST_VAR - (word >> EXPONENT_BITS)) as usize, word & LONG);
                }
            }
            _ => {
                for (var, exponent) in self.powers() {
                    visit(var.index(), exponent);
                }
            }
        }
    }

    /// The exponent of `var`, or 0.
    #[inline]
    pub fn exponent(&self, var: Var) -> u32 {
        self.powers().find(|power| power.0 == var).map_or(0, |power| power.1)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let degree = self.degree().checked_add(other.degree()).expect(DEGREE_OVERFLOW);
        if degree >= LONG {
            return self.merge(other, u32::checked_add).expect(DEGREE_OVERFLOW);
        }
        // Every power is one word, and no sum of exponents carries into the variable.
        let mut product = Words::starting_with(degree);
        let (mut left, mut right) = (&self.0[1..], &other.0[1..]);
        while let ([a, later_left @ ..], [b, later_right @ ..]) = (left, right) {
            let word;
            (word, left, right) = match (a >> EXPONENT_BITS).cmp(&(b >> EXPONENT_BITS)) {
                Ordering::Greater => (*a, later_left, right),
                Ordering::Less => (*b, left, later_right),
                Ordering::Equal => (a + (b & LONG), later_left, later_right),
            };
            product.push(word);
        }
        for word in if left.is_empty() { right } else { left } {
            product.push(*word);
        }
        Self(product)
    }

    /// Whether `other` divides this.
    #[inline(always)]
    pub(crate) fn is_multiple_of(&self, other: &Self) -> bool {
        match &self.0 {
            // Every power is one word, and is looked for without a branch.
            Words::Few(_, [degree, powers @ ..]) if other.degree().max(*degree) < LONG => {
                for least in &other.0[1..] {
                    let mut is_found = false;
                    for word in powers {
                        is_found |= word.wrapping_sub(*least) <= !least & LONG;
                    }
                    if !is_found {
                        return false;
                    }
                }
                true
            }
            _ => self.divided_by(other).is_some(),
        }
    }

    /// The quotient, if `other` divides this.
    pub(crate) fn divided_by(&self, other: &Self) -> Option<Self> {
        self.merge(other, u32::checked_sub)
    }

    /// Combines the two exponents of each variable, unless `combine` fails on some.
    #[inline]
    pub(crate) fn merge(
        &self,
        other: &Self,
        combine: impl Fn(u32, u32) -> Option<u32>,
    ) -> Option<Self> {
        let mut merged = Self::one();
        let mut others = other.powers().peekable();
        for (var, exponent) in self.powers() {
            while let Some(earlier) = others.next_if(|power| power.0 < var) {
                merged.push(earlier.0, combine(0, earlier.1)?);
            }
            let same = others.next_if(|power| power.0 == var).map_or(0, |power| power.1);
            merged.push(var, combine(exponent, same)?);
        }
        for (var, exponent) in others {
            merged.push(var, combine(0, exponent)?);
        }
        Some(merged)
    }

    /// The powers of the variables that `chosen` picks, and the rest.
    pub(crate) fn split(&self, chosen: impl Fn(Var, u32) -> bool) -> (Self, Self) {
        let (mut picked, mut rest) = (Self::one(), Self::one());
        for (var, exponent) in self.powers() {
            if chosen(var, exponent) { &mut picked } else { &mut rest }.push(var, exponent);
        }
        (picked, rest)
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0[..].cmp(&other.0[..])
    }
}

impl PartialOrd for Monomial {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Monomial {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|word| state.write_u32(*word));
    }
}

impl From<Var> for Monomial {
    #[inline]
    fn from(var: Var) -> Self {
        let mut monomial = Self::one();
        monomial.push(var, 1);
        monomial
    }
}
