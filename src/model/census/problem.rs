//! What a census of a model solves, as plain data, and which solutions it keeps.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::exchanges::Exchanges;
use super::linear::bound;
use super::units::Bounds;
use crate::poly::linear::Echelon;
use crate::poly::{Monomial, Poly};

/// The walk adds a few numbers of up to this many bits.
pub const WALK_BITS: u64 = 59;

/// Polynomial conditions on integers. An unknown is the index of its variable.
#[derive(Clone, Debug)]
pub struct CensusProblem {
    pub exchanges: Exchanges,
    /// For each unknown, whether it has the scalars' bound.
    pub is_scalar: Vec<bool>,
    pub equations: Vec<Poly>,
    pub nonzero: Vec<Poly>,
    /// Then only coprime solutions are kept, and one of each pair ±.
    pub is_homogeneous: bool,
}

pub fn is_homogeneous(poly: &Poly) -> bool {
    poly.terms().all(|term| term.0.degree() == poly.degree())
}

/// A problem within bounds, with its conditions sorted by how they are met.
pub struct BoundedProblem {
    pub exchanges: Exchanges,
    /// The largest absolute value of each unknown.
    pub sizes: Vec<i64>,
    pub is_homogeneous: bool,
    /// In echelon form, and within [`WALK_BITS`]. The walk meets these exactly.
    pub linear: Vec<Poly>,
    /// The other equations as one polynomial modulo 2⁶⁴, which vanishes where they all do.
    pub key: Vec<(Monomial, u64)>,
    /// The equations that may fail although the key vanishes.
    doubtful: Vec<ZeroTest>,
    nonzero: Vec<ZeroTest>,
}

impl BoundedProblem {
    /// There are none if the linear conditions alone leave no solution.
    pub fn new(problem: &CensusProblem, bounds: Bounds) -> Option<Self> {
        let sizes = Vec::from_iter(problem.is_scalar.iter().map(|&it| bounds.size(it)));
        if problem.nonzero.iter().any(Poly::is_zero) {
            return None;
        }
        let (straight, curved): (Vec<_>, Vec<_>) =
            problem.equations.iter().partition(|poly| poly.degree() <= 1);
        let echelon = Echelon::from_iter(straight.iter().copied().cloned());
        if echelon.is_contradictory() {
            return None;
        }
        let (linear, wide): (Vec<_>, Vec<_>) = (echelon.rows().iter().cloned())
            .partition(|row| bound(row, |at| sizes[at].max(1)).bits() <= WALK_BITS);
        let others = curved.into_iter().chain(straight.into_iter().filter(|_| !wide.is_empty()));
        let others: Vec<_> = others.map(|poly| ZeroTest::new(poly, &sizes)).collect();

        // With |vᵢ| < rᵢ, the sum v₁ + r₁v₂ + r₁r₂v₃ + … is below r₁r₂r₃… in size, and is zero only
        // if each vᵢ is. Past 2⁶⁴ it is a mere hash, in which an odd rᵢ loses no bits.
        let (mut key, mut radix) = (Vec::new(), BigInt::from(1));
        for test in &others {
            let weight = low_bits(&radix);
            key.extend(test.terms.iter().map(|(term, c)| (term.clone(), c.wrapping_mul(weight))));
            radix *= (&test.bound + 1) | BigInt::from(1);
        }
        Some(Self {
            exchanges: problem.exchanges.clone(),
            is_homogeneous: problem.is_homogeneous,
            linear,
            key,
            doubtful: if radix.bits() <= 64 { Vec::new() } else { others },
            nonzero: problem.nonzero.iter().map(|poly| ZeroTest::new(poly, &sizes)).collect(),
            sizes,
        })
    }

    pub fn unknowns(&self) -> usize {
        self.sizes.len()
    }

    /// Whether to list values that meet the linear conditions and make the key vanish.
    #[inline(always)]
    pub fn accepts(&self, values: &[i16]) -> bool {
        let leads = || self.exchanges.compare_with_opposite(values).is_ge();
        (!self.is_homogeneous || (leads() && is_coprime(values)))
            && self.doubtful.iter().all(|test| test.vanishes(values))
            && !self.nonzero.iter().any(|test| test.vanishes(values))
            && self.exchanges.is_least(values)
    }

    /// Whether only one of a pair ± is listed, and these values are both.
    pub fn is_its_own_opposite(&self, values: &[i16]) -> bool {
        self.is_homogeneous && self.exchanges.compare_with_opposite(values).is_eq()
    }

    /// The terms that [`BoundedProblem::accepts`] may evaluate.
    pub fn tested_terms(&self) -> usize {
        let terms = self.doubtful.iter().chain(&self.nonzero).map(|test| test.terms.len());
        terms.sum::<usize>() + self.exchanges.cost()
    }
}

#[inline]
fn is_coprime(values: &[i16]) -> bool {
    let running_gcd = |gcd: &mut u16, value: &i16| {
        *gcd = gcd.gcd(&value.unsigned_abs());
        Some(*gcd)
    };
    values.iter().any(|value| value.unsigned_abs() == 1)
        || values.iter().scan(0, running_gcd).any(|gcd| gcd == 1)
}

/// A polynomial, ready to be compared with zero.
pub struct ZeroTest {
    /// Without a common factor.
    poly: Poly,
    /// The same modulo 2⁶⁴.
    terms: Vec<(Monomial, u64)>,
    /// Of the size of its values.
    bound: BigInt,
}

impl ZeroTest {
    pub fn new(poly: &Poly, sizes: &[i64]) -> Self {
        let poly = poly.reduced();
        let size = |(monomial, c): (&Monomial, &BigInt)| {
            let powers = monomial.powers().map(|(var, e)| BigInt::from(sizes[var.index()]).pow(e));
            c.abs() * powers.product::<BigInt>()
        };
        let terms = poly.terms().map(|(monomial, c)| (monomial.clone(), low_bits(c))).collect();
        Self { bound: poly.terms().map(size).sum(), terms, poly }
    }

    pub fn vanishes(&self, values: &[i16]) -> bool {
        let term = |(monomial, coefficient): &(Monomial, u64)| {
            let value = |at: usize| i64::from(values[at]).cast_unsigned();
            let powers = monomial.powers().map(|(var, e)| value(var.index()).wrapping_pow(e));
            powers.fold(*coefficient, u64::wrapping_mul)
        };
        self.terms.iter().map(term).fold(0, u64::wrapping_add) == 0
            && (self.bound.bits() <= 64
                || self.poly.evaluate(|var| BigInt::from(values[var.index()])).is_zero())
    }
}

/// The residue modulo 2⁶⁴.
fn low_bits(value: &BigInt) -> u64 {
    (value & BigInt::from(u64::MAX)).to_u64().expect("64 bits are left")
}
