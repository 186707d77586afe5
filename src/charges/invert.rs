//! Parameters from charges.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::set::{common_factor, words};
use super::smallest::{STEPS, smallest};
use super::{ChargeSet, Vectorlike};
use crate::family::{Family, FamilyError, Parameters, Ring};

/// Parameters at which the merger is exactly `scale` × `order`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inversion {
    /// The input as coprime integers, which [`invert`] reorders only if S₋ = 0.
    pub order: ChargeSet,
    /// k and ℓ, with no common factor.
    pub parameters: Parameters<BigInt>,
    /// Never zero.
    pub scale: BigInt,
    /// The positions that were exchanged, in turn, to get `order`. They count from 0.
    pub swaps: Vec<(usize, usize)>,
    /// From [`invert_smallest`]: whether no order has smaller parameters. If not, these are the
    /// best that were found.
    pub is_smallest: Option<bool>,
}

/// Why a set has no parameters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InvertError {
    /// The set is no solution.
    #[error("anomalous: Σz = {linear}, Σz³ = {cubic}")]
    Anomalous {
        /// Σz.
        linear: BigInt,
        /// Σz³.
        cubic: BigInt,
    },
    /// The set has a zero charge or an opposite pair.
    #[error("not chiral: {0}")]
    NotChiral(Vectorlike),
    /// The set is empty.
    #[error(transparent)]
    Family(#[from] FamilyError),
}

/// Finds parameters for a chiral solution, and confirms them by running the merger.
pub fn invert(set: &ChargeSet) -> Result<Inversion, InvertError> {
    let (family, mut order) = invertible(set)?;
    let Preimage { parameters, scale, swaps } = preimage(family, &mut order);
    Ok(Inversion { order: ChargeSet::new(order), parameters, scale, swaps, is_smallest: None })
}

/// As [`invert`], for the order of the charges whose largest parameter, and then whose scale, is
/// the smallest in size. Up to n = 9 every order is covered. Beyond that the search may stop short,
/// and [`Inversion::is_smallest`] says so.
///
/// ```
/// use u1anomaly::ChargeSet;
/// use u1anomaly::charges::{invert, invert_smallest};
///
/// let set = ChargeSet::new([5, -4, -4, 1, 1, 1]);
/// assert_eq!(invert(&set)?.scale.magnitude(), &125_u32.into());
/// assert_eq!(invert_smallest(&set)?.scale.magnitude(), &1_u32.into());
/// # Ok::<(), u1anomaly::InvertError>(())
/// ```
pub fn invert_smallest(set: &ChargeSet) -> Result<Inversion, InvertError> {
    let (family, mut given) = invertible(set)?;
    let fits = |q: &Vec<i64>| {
        merger_bound(family, q.iter().fold(0, |most, z| z.abs().max(most))).is_some()
    };
    let mut inversion = match words(&given).filter(fits) {
        Some(q) => smallest_of(family, q.into_iter().map(i128::from).collect(), STEPS),
        None => {
            let limbs = given.iter().map(BigInt::bits).max().unwrap_or(0) as usize / 64 + 1;
            smallest_of(family, given.clone(), STEPS / 4 / limbs.pow(2))
        }
    };
    for (at, wanted) in inversion.order.charges().iter().enumerate() {
        let from = at + given[at..].iter().position(|z| z == wanted).expect("the same charges");
        given.swap(at, from);
        inversion.swaps.extend((from > at).then_some((at, from)));
    }
    Ok(inversion)
}

fn smallest_of<T>(family: Family, mut q: Vec<T>, steps: usize) -> Inversion
where
    T: Ring + Integer + Signed + Into<BigInt>,
{
    let (Preimage { parameters, scale, .. }, is_exact) = smallest(family, &mut q, steps);
    let [k, l] = [parameters.k, parameters.l].map(|it| it.into_iter().map(T::into).collect());
    let (order, parameters) = (ChargeSet::new(q), Parameters { k, l });
    Inversion { order, parameters, scale: scale.into(), swaps: vec![], is_smallest: Some(is_exact) }
}

/// The family of a chiral solution, and its charges as coprime integers.
fn invertible(set: &ChargeSet) -> Result<(Family, Vec<BigInt>), InvertError> {
    if !set.is_anomaly_free() {
        return Err(InvertError::Anomalous { linear: set.linear_sum(), cubic: set.cubic_sum() });
    }
    if !set.is_chiral() {
        return Err(InvertError::NotChiral(set.vectorlike()));
    }
    Ok((Family::new(set.charges().len())?, set.reduced().into_charges()))
}

/// A bound on the merger at the inverse of any set with charges up to `max_charge`, if it fits.
pub(super) fn merger_bound(family: Family, max_charge: i64) -> Option<i128> {
    // A parameter is a sum of two charges times a sum of some, so it is at most P = nZ². Then
    // S± are at most nP³, and the merged charges at most 2nP⁴.
    let n = family.n() as i128;
    n.checked_mul(i128::from(max_charge).pow(2))?.checked_pow(4)?.checked_mul(2 * n)
}

pub(super) struct Preimage<T> {
    pub parameters: Parameters<T>,
    pub scale: T,
    pub swaps: Vec<(usize, usize)>,
}

/// Inverts the chiral, coprime solution `q`, which it reorders if S₋ = 0.
pub(super) fn preimage<T: Ring + Integer + Signed>(family: Family, q: &mut [T]) -> Preimage<T> {
    // The paper exchanges q₂ (odd n: q₁) with qₘ₊₃. If those two differ, S₋ is nonzero before
    // or after the exchange. If they are equal, another charge has to be brought in first.
    let (i, j) = (family.by_parity(1, 0), family.m() + 2);
    let mut swaps = Vec::new();
    loop {
        if let Some((parameters, scale)) = in_this_order(family, q) {
            return Preimage { parameters, scale, swaps };
        }
        assert!(swaps.len() < 2, "one of three orders has S₋ ≠ 0");
        let other = if q[i] == q[j] { q.iter().position(|z| *z != q[j]) } else { Some(i) };
        let other = other.expect("charges that add up to zero are not all equal");
        q.swap(other, j);
        swaps.push((other.min(j), other.max(j)));
    }
}

/// The parameters and the scale, unless S₋ = 0.
pub(super) fn in_this_order<T: Ring + Integer + Signed>(
    family: Family,
    q: &[T],
) -> Option<(Parameters<T>, T)> {
    let mut parameters = family.inverse(q).parameters;
    let Parameters { k, l } = &mut parameters;
    let factor = signed_factor(k.iter().chain(l.iter()).cloned());
    k.iter_mut().chain(l).for_each(|value| *value = value.clone() / factor.clone());
    let merged = family.solution(&parameters).charges;
    let scale = confirmed_scale(merged.into_iter().zip(q.iter().cloned()));
    (!scale.is_zero()).then_some((parameters, scale))
}

/// What to divide k₁, k₂, …, ℓ₁, ℓ₂, … by: their gcd, with the sign of k₁, since the sign of all
/// of them together makes no difference. For a chiral set k₁ is not zero.
#[inline]
pub(super) fn signed_factor<T>(parameters: impl Iterator<Item = T> + Clone) -> T
where
    T: Integer + Signed + Clone,
{
    let first = parameters.clone().next().expect("there are parameters");
    common_factor(parameters) * first.signum()
}

/// The factor by which the merger is a multiple of a coprime set, from their charges in pairs.
#[inline]
pub(super) fn confirmed_scale<T: Integer + Clone>(mut pairs: impl Iterator<Item = (T, T)>) -> T {
    let (z, q) = pairs.next().expect("there are charges");
    let scale = z.clone() / q.clone();
    for (z, q) in [(z, q)].into_iter().chain(pairs) {
        assert!(z == scale.clone() * q, "the merger at the inverse is a multiple of the set");
    }
    scale
}
