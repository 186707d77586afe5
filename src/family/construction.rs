//! The construction of arXiv:1905.13729, written once over any ring, so that the code
//! which is proved on polynomials is the code which runs on integers.

use std::iter::Sum;
use std::ops::{Mul, Neg};

use num_traits::Zero;

/// What the construction needs of its numbers.
pub trait Ring: Clone + Zero + Neg<Output = Self> + Mul<Output = Self> + Sum {}

impl<T: Clone + Zero + Neg<Output = T> + Mul<Output = T> + Sum> Ring for T {}

/// The general solution for one number of fermions, n ≥ 5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Family {
    n: usize,
}

/// Why there is no such [`Family`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyError {
    /// Fewer than five fermions.
    #[error(
        "no chiral solution exists for n = {0}: with fewer than 5 charges, Σz = Σz³ = 0 forces \
         a zero charge or an opposite pair. Use n ≥ 5"
    )]
    TooFewFermions(usize),
    /// Lists of parameters whose lengths fit no n.
    #[error(
        "k has length {k} and l has length {l}, which fits no n: even n = 2m + 2 takes m ≥ 2 of each, \
         and odd n = 2m + 3 takes m + 1 of k and m ≥ 1 of l"
    )]
    #[non_exhaustive]
    WrongLengths {
        /// How many k were given.
        k: usize,
        /// How many ℓ were given.
        l: usize,
    },
}

/// The n − 2 parameters k and ℓ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameters<T> {
    /// k₁, k₂, …
    pub k: Vec<T>,
    /// ℓ₁, ℓ₂, …
    pub l: Vec<T>,
}

/// The merger x ⊕ y = S₊x + S₋y of eq. (6).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Merger<T> {
    /// S₊ = Σxᵢyᵢ².
    pub s_plus: T,
    /// S₋ = −Σxᵢ²yᵢ.
    pub s_minus: T,
    /// The merged set, in the paper's order.
    pub charges: Vec<T>,
}

/// The inverse, eq. (13) or (22), in factors: kᵢ = b·Kᵢ, and ℓᵢ = a·Λᵢ (odd n: −a·Λᵢ).
pub struct Inverse<T> {
    /// q₁ for even n, q₁ + qₘ₊₃ for odd n. The merger at the inverse is −a·S₋·q.
    pub a: T,
    /// q₂ + qₘ₊₃ for even n, qₘ₊₂ + qₙ for odd n.
    pub b: T,
    /// The running sums K and Λ.
    pub sums: Parameters<T>,
    /// The parameters k and ℓ.
    pub parameters: Parameters<T>,
}

/// An intermediate value that a proof may want to name. Indices count from 1.
#[derive(Clone, Copy, Debug)]
pub enum Part {
    SPlus,
    SMinus,
    Charge(usize),
    A,
    B,
    KSum(usize),
    LSum(usize),
    K(usize),
    L(usize),
}

/// The merger of two sets of the same length.
pub fn merger<T: Ring>(x: &[T], y: &[T]) -> Merger<T> {
    merger_naming(x, y, |_, value| value)
}

/// The merger, with each intermediate value replaced by what `name` returns for it.
pub fn merger_naming<T: Ring>(x: &[T], y: &[T], mut name: impl FnMut(Part, T) -> T) -> Merger<T> {
    assert_eq!(x.len(), y.len(), "merged sets have the same length");
    let (s_plus, s_minus) = (name(Part::SPlus, s_plus(x, y)), name(Part::SMinus, s_minus(x, y)));
    let charges = (1..)
        .zip(pairs(x, y))
        .map(|(i, (x, y))| name(Part::Charge(i), s_plus.clone() * x + s_minus.clone() * y))
        .collect();
    Merger { s_plus, s_minus, charges }
}

/// S₊ of eq. (6).
pub fn s_plus<T: Ring>(x: &[T], y: &[T]) -> T {
    pairs(x, y).map(|(x, y)| x * (y.clone() * y)).sum()
}

/// S₋ of eq. (6).
pub fn s_minus<T: Ring>(x: &[T], y: &[T]) -> T {
    -pairs(x, y).map(|(x, y)| x.clone() * x * y).sum::<T>()
}

fn pairs<T: Clone>(x: &[T], y: &[T]) -> impl Iterator<Item = (T, T)> {
    x.iter().cloned().zip(y.iter().cloned())
}

impl Family {
    /// The family for `n` fermions.
    pub fn new(n: usize) -> Result<Self, FamilyError> {
        if n < 5 {
            return Err(FamilyError::TooFewFermions(n));
        }
        Ok(Self { n })
    }

    /// The family that takes `k` values of k and `l` values of ℓ.
    pub(crate) fn with_lengths(k: usize, l: usize) -> Result<Self, FamilyError> {
        Self::new(k + l + 2)
            .ok()
            .filter(|family| family.m() == l)
            .ok_or(FamilyError::WrongLengths { k, l })
    }

    /// The number of fermions.
    pub fn n(self) -> usize {
        self.n
    }

    /// The paper's m, which is the number of ℓ: n/2 − 1 for even n, (n − 3)/2 for odd n.
    pub fn m(self) -> usize {
        self.n / 2 - 1
    }

    pub(crate) fn k_count(self) -> usize {
        self.n - 2 - self.m()
    }

    pub(crate) fn is_even(self) -> bool {
        self.n.is_multiple_of(2)
    }

    /// Chooses between the paper's even and odd case.
    pub(crate) fn by_parity<T>(self, even: T, odd: T) -> T {
        if self.is_even() { even } else { odd }
    }

    /// The two vectorlike sets: v± of eq. (8) for even n, u± of eq. (18) for odd n.
    pub(crate) fn sets<T: Ring>(self, parameters: &Parameters<T>) -> [Vec<T>; 2] {
        let Parameters { k, l } = parameters;
        assert_eq!((k.len(), l.len()), (self.k_count(), self.m()));
        // Some zeros, then the two `parts`, more zeros, and minus the two parts.
        let mirrored = |first_zeros: usize, parts: [&[T]; 2], middle_zeros: usize| -> Vec<T> {
            let mut set = Vec::with_capacity(self.n);
            set.resize(first_zeros, T::zero());
            parts.iter().for_each(|part| set.extend_from_slice(part));
            let half = first_zeros..set.len();
            set.resize(half.end + middle_zeros, T::zero());
            half.for_each(|i| set.push(-set[i].clone()));
            set
        };
        if self.is_even() {
            [mirrored(0, [&l[..1], k], 0), mirrored(2, [l, &[]], 0)]
        } else {
            [mirrored(1, [k, &[]], 0), mirrored(0, [l, &k[..1]], 1)]
        }
    }

    /// The merger of the two vectorlike sets: eq. (9) or (19).
    pub(crate) fn solution<T: Ring>(self, parameters: &Parameters<T>) -> Merger<T> {
        let [plus, minus] = self.sets(parameters);
        merger(&plus, &minus)
    }

    /// The parameters at which the merger is a multiple of the solution `q`.
    pub(crate) fn inverse<T: Ring>(self, q: &[T]) -> Inverse<T> {
        self.inverse_naming(q, |_, value| value)
    }

    /// The inverse, with each intermediate value replaced by what `name` returns for it.
    pub(crate) fn inverse_naming<T: Ring>(
        self,
        q: &[T],
        mut name: impl FnMut(Part, T) -> T,
    ) -> Inverse<T> {
        assert_eq!(q.len(), self.n, "one charge for each fermion");
        let (n, m) = (self.n, self.m());
        let q = |i: usize| q[i - 1].clone();
        let (a, b, mut k_sums, mut l_sums);
        if self.is_even() {
            a = name(Part::A, q(1));
            b = name(Part::B, q(2) + q(m + 3));
            (k_sums, l_sums) = (vec![name(Part::KSum(1), q(2))], vec![b.clone()]);
        } else {
            a = name(Part::A, q(1) + q(m + 3));
            b = name(Part::B, q(m + 2) + q(n));
            (k_sums, l_sums) = (vec![a.clone()], vec![name(Part::LSum(1), q(1))]);
        }
        for i in 2..=self.k_count() {
            let (first, second) = self.by_parity((i + 1, m + i + 1), (i, m + i + 2));
            k_sums.push(name(Part::KSum(i), k_sums[i - 2].clone() + q(first) + q(second)));
        }
        for i in 2..=m {
            let (first, second) = self.by_parity((i + 1, m + i + 2), (i, m + i + 1));
            l_sums.push(name(Part::LSum(i), l_sums[i - 2].clone() + q(first) + q(second)));
        }
        let mut scaled = |part: fn(usize) -> Part, factor: T, sums: &[T]| -> Vec<T> {
            (1..).zip(sums).map(|(i, sum)| name(part(i), factor.clone() * sum.clone())).collect()
        };
        let k = scaled(Part::K, b.clone(), &k_sums);
        let l = scaled(Part::L, self.by_parity(a.clone(), -a.clone()), &l_sums);
        Inverse { a, b, sums: Parameters { k: k_sums, l: l_sums }, parameters: Parameters { k, l } }
    }
}
