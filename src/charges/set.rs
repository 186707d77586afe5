//! One set of integer charges, and what can be asked of it.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use super::class::Facts;
use super::split::{Outcome, Splitter};
use crate::base::sort_by;

/// The integer charges of n left-handed fermions, in a given order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ChargeSet(Vec<BigInt>);

/// What keeps a set from being chiral, as positions that count from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vectorlike {
    /// The charges that are zero.
    pub zeros: Vec<usize>,
    /// Opposite charges. No position is in two pairs.
    pub pairs: Vec<(usize, usize)>,
}

/// Whether a set is the union of two anomaly-free sets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Split {
    /// It is not.
    None,
    /// It is the union of these two.
    Found(ChargeSet, ChargeSet),
    /// The set is too long to try every subset, and those tried give no split.
    Undecided,
}

impl ChargeSet {
    /// The set of these charges.
    pub fn new(charges: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        Self(charges.into_iter().map(Into::into).collect())
    }

    /// Integers stay as they are. Fractions have no natural unit, so a set with any is scaled
    /// by the positive factor that makes it coprime integers.
    pub fn from_rationals(charges: &[BigRational]) -> Self {
        if charges.iter().all(BigRational::is_integer) {
            return Self::new(charges.iter().map(|z| z.numer().clone()));
        }
        let common = charges.iter().fold(BigInt::one(), |common, z| common.lcm(z.denom()));
        Self::new(charges.iter().map(|z| z.numer() * (&common / z.denom()))).reduced()
    }

    /// The charges, in order.
    pub fn charges(&self) -> &[BigInt] {
        &self.0
    }

    pub(super) fn into_charges(self) -> Vec<BigInt> {
        self.0
    }

    /// Σz, the mixed gravitational anomaly.
    pub fn linear_sum(&self) -> BigInt {
        self.0.iter().sum()
    }

    /// Σz³, the cubic anomaly.
    pub fn cubic_sum(&self) -> BigInt {
        self.0.iter().map(|z| z * z * z).sum()
    }

    /// Whether Σz = Σz³ = 0.
    pub fn is_anomaly_free(&self) -> bool {
        let add = |(sum, cubes): (i64, i64), z: &BigInt| {
            let z = z.to_i64()?;
            Some((sum.checked_add(z)?, cubes.checked_add(z.checked_mul(z)?.checked_mul(z)?)?))
        };
        match self.0.iter().try_fold((0, 0), add) {
            Some(sums) => sums == (0, 0),
            None => self.linear_sum().is_zero() && self.cubic_sum().is_zero(),
        }
    }

    /// The zero charges and the opposite pairs.
    pub fn vectorlike(&self) -> Vectorlike {
        let mut found = Vectorlike::default();
        let mut unpaired = FxHashMap::<_, Vec<usize>>::default();
        for (j, z) in self.0.iter().enumerate() {
            if z.is_zero() {
                found.zeros.push(j);
                continue;
            }
            let waiting = unpaired.entry(z.magnitude()).or_default();
            match waiting.pop_if(|i| self.0[*i] != *z) {
                Some(i) => found.pairs.push((i, j)),
                None => waiting.push(j),
            }
        }
        sort_by(&mut found.pairs, Ord::cmp);
        found
    }

    /// Whether no charge is zero and no two are opposite.
    pub fn is_chiral(&self) -> bool {
        self.canonical().is_chiral_by_size()
    }

    /// The same, for charges in order of size.
    pub(super) fn is_chiral_by_size(&self) -> bool {
        let opposite =
            |z: &[BigInt]| z[0].sign() != z[1].sign() && z[0].magnitude() == z[1].magnitude();
        !self.0.iter().any(Zero::is_zero) && !self.0.windows(2).any(opposite)
    }

    /// The greatest common divisor, which is 0 only if every charge is.
    pub fn gcd(&self) -> BigInt {
        common_factor(self.0.iter().cloned())
    }

    /// Whether the charges have no common factor.
    pub fn is_coprime(&self) -> bool {
        self.gcd().is_one()
    }

    /// The charges divided by their gcd, with order and signs kept.
    pub fn reduced(&self) -> Self {
        let gcd = self.gcd();
        if gcd <= BigInt::one() { self.clone() } else { Self::new(self.0.iter().map(|z| z / &gcd)) }
    }

    /// The coprime charges by decreasing size, the first one positive. Sets that differ only by
    /// order and an overall factor have the same canonical form, chiral or not.
    pub fn canonical(&self) -> Self {
        self.canonical_and_gcd().0
    }

    pub(super) fn canonical_and_gcd(&self) -> (Self, BigInt) {
        match words(&self.0) {
            Some(mut words) => canonical_and_gcd(&mut words),
            None => canonical_and_gcd(&mut self.0.clone()),
        }
    }

    /// Looks for two anomaly-free sets whose union this is. The search tries up to 2⁴⁰ subsets:
    /// all that matter for 41 different charges, or for many more where charges repeat.
    pub fn split(&self) -> Split {
        if !self.is_anomaly_free() {
            return Split::None;
        }
        // A common factor would weaken the fingerprints.
        let (gcd, Self(mut sorted)) = (self.gcd(), self.reduced());
        // Small charges come first: if only some subsets are tried, theirs cancel most often.
        sort_by(&mut sorted, |a, b| (a.magnitude(), a.sign()).cmp(&(b.magnitude(), b.sign())));
        let search = |charges: &[BigInt]| {
            let part = |subset: &[usize]| Self::new(subset.iter().map(|&i| charges[i].clone()));
            match Splitter::default().find(charges, |subset| part(subset).is_anomaly_free()) {
                Outcome::Found(subset) => Ok(part(&subset).0),
                Outcome::None => Err(Split::None),
                Outcome::Undecided => Err(Split::Undecided),
            }
        };
        let mut found = search(&sorted);
        if found == Err(Split::Undecided) {
            // Many copies of a few charges may have used up the search.
            let thinned = sorted.chunk_by(BigInt::eq).flat_map(|run| run.iter().take(4));
            let thinned: Vec<_> = thinned.cloned().collect();
            if thinned.len() < sorted.len() {
                found = search(&thinned).or(found);
            }
        }
        let mut inside = match found {
            Ok(inside) => inside,
            Err(answer) => return answer,
        };
        let (mut first, mut second) = (Vec::new(), Vec::new());
        for z in sorted.iter().rev() {
            let taken = inside.iter().position(|other| other == z).map(|i| inside.swap_remove(i));
            if taken.is_some() { &mut second } else { &mut first }.push(z * &gcd);
        }
        Split::Found(Self(first), Self(second))
    }

    /// Whether this is a chiral, coprime solution that does not [split](Self::split), or `None`
    /// if that is undecided.
    pub fn is_primitive(&self) -> Option<bool> {
        Facts::of(self).class().is_primitive()
    }
}

fn canonical_and_gcd<T>(charges: &mut [T]) -> (ChargeSet, BigInt)
where
    T: Integer + Signed + Clone + Into<BigInt>,
{
    charges.sort_unstable();
    let gcd = common_factor(charges.iter().cloned());
    if gcd > T::one() {
        charges.iter_mut().for_each(|z| *z = z.clone() / gcd.clone());
    }
    // The sign goes to whichever end is first to have the larger charge.
    let ends = |i: usize| (-charges[i].clone()).cmp(&charges[charges.len() - 1 - i]);
    if (0..charges.len()).map(ends).find(|order| order.is_ne()) == Some(Ordering::Greater) {
        charges.iter_mut().for_each(|z| *z = -z.clone());
        charges.reverse();
    }
    let (mut low, mut high) = (0, charges.len());
    let largest_left = (0..charges.len()).map(|_| {
        let takes_low = -charges[low].clone() > charges[high - 1];
        (low, high) = (low + usize::from(takes_low), high - usize::from(!takes_low));
        charges[if takes_low { low - 1 } else { high }].clone()
    });
    (ChargeSet::new(largest_left), gcd.into())
}

/// The values as machine words, if they and their opposites all fit. Most charges do.
#[inline]
pub(super) fn words(values: &[BigInt]) -> Option<Vec<i64>> {
    let mut words = Vec::with_capacity(values.len());
    for value in values {
        words.push(value.to_i64().filter(|&word| word != i64::MIN)?);
    }
    Some(words)
}

/// The gcd of `values`.
#[inline]
pub(super) fn common_factor<T: Integer + Signed + Clone>(values: impl Iterator<Item = T>) -> T {
    let mut gcd = T::zero();
    for value in values {
        // Euclid's steps: once the gcd is small, each further value costs one division.
        let mut other = value.abs();
        while !gcd.is_zero() {
            (other, gcd) = (gcd.clone(), other % gcd);
        }
        gcd = other;
        if gcd.is_one() {
            break;
        }
    }
    gcd
}

/// Integers with commas between them.
pub(super) struct Listed<'a>(pub &'a [BigInt]);

impl fmt::Display for Listed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // This runs for millions of sets, so small ones go around `fmt`.
        let (mut text, mut digits) = (String::with_capacity(8 * self.0.len()), itoa::Buffer::new());
        for z in self.0 {
            match z.to_i64() {
                Some(small) => text.push_str(digits.format(small)),
                None => text.push_str(&z.to_string()),
            }
            text.push_str(", ");
        }
        f.write_str(text.strip_suffix(", ").unwrap_or_default())
    }
}

impl fmt::Display for ChargeSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", Listed(&self.0))
    }
}

/// Names each zero and pair, as in `z3 = 0, z1 + z4 = 0`.
impl fmt::Display for Vectorlike {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let zeros = self.zeros.iter().map(|i| format!("z{} = 0", i + 1));
        let pairs = self.pairs.iter().map(|(i, j)| format!("z{} + z{} = 0", i + 1, j + 1));
        f.write_str(&zeros.chain(pairs).collect::<Vec<_>>().join(", "))
    }
}
