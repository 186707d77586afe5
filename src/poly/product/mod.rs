//! Sums of products: the one operation behind `*`, powers, substitution and the checker.
//!
//! This file chooses how to do a sum. `packing` turns monomials into machine words, and
//! `segmented` is the loop that multiplies.

mod packing;
mod segmented;
mod table;

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use smallvec::SmallVec;

use super::{Monomial, Poly, Term};
use packing::{Layout, Packed, Packing, Unpacked};

/// The factors of one product: none is 0 or 1, and the longest is last.
type Factors<'a> = SmallVec<[&'a Poly; 3]>;

/// Packing and hashing cost about as much as this many products of terms for each term read, plus
/// a fixed start. A smaller job is multiplied out and sorted.
const DIRECT_PER_TERM: u64 = 2;
const DIRECT_FIXED: u64 = 200;
/// From this many terms, a cube is worth splitting.
const LONG_CUBE: usize = 12;

impl Poly {
    fn is_unit(&self) -> bool {
        matches!(&self.terms[..], [(monomial, coefficient)] if monomial.degree() == 0 && coefficient.is_one())
    }

    /// Σᵢ Πⱼ `products[i][j]`, without storing any of the products.
    ///
    /// The time is about proportional to the number of products of two terms. A large sum uses
    /// every thread of the current rayon pool, and its result does not depend on their number.
    pub fn sum_of_products<'a, Factors>(products: impl IntoIterator<Item = Factors>) -> Poly
    where
        Factors: IntoIterator<Item = &'a Poly>,
    {
        dispatch(&simplified(products))
    }
}

fn simplified<'a>(
    products: impl IntoIterator<Item = impl IntoIterator<Item = &'a Poly>>,
) -> Vec<Factors<'a>> {
    let nonzero = products.into_iter().filter_map(|factors| {
        let mut factors: Factors = factors.into_iter().collect();
        factors.retain(|factor| !factor.is_unit());
        factors.sort_by_key(|factor| factor.term_count());
        (!factors.first().is_some_and(|shortest| shortest.is_zero())).then_some(factors)
    });
    nonzero.collect()
}

fn dispatch(products: &[Factors]) -> Poly {
    let (mut read, mut work) = (0_u64, 0_u64);
    for factors in products {
        let lengths = factors.iter().map(|factor| factor.term_count() as u64);
        read += lengths.clone().sum::<u64>();
        work = work.saturating_add(lengths.fold(1, u64::saturating_mul));
    }
    if work <= DIRECT_FIXED + DIRECT_PER_TERM * read {
        return direct(products, work as usize);
    }
    if products.iter().any(is_long_cube) {
        return with_cubes_split(products);
    }
    let layout = Layout::for_products(products);
    // Each width is a copy of the loop, so there are few.
    match layout.words() {
        ..=1 => with_packing(&Packed::<1>(layout), products),
        2 => with_packing(&Packed::<2>(layout), products),
        3 => with_packing(&Packed::<3>(layout), products),
        4..=5 => with_packing(&Packed::<5>(layout), products),
        6..=8 => with_packing(&Packed::<8>(layout), products),
        _ => with_packing(&Unpacked, products),
    }
}

fn is_long_cube(factors: &Factors) -> bool {
    let same = std::ptr::eq::<Poly>;
    matches!(factors[..], [a, b, c] if same(a, b) && same(b, c) && a.term_count() >= LONG_CUBE)
}

/// (a + b)³ = a²(a + 3b) + b²(b + 3a), which takes half the products and half the memory.
fn with_cubes_split(products: &[Factors]) -> Poly {
    let (cubes, mut others): (Vec<_>, Vec<_>) = products.iter().cloned().partition(is_long_cube);
    let halves = cubes.iter().flat_map(|cube| {
        let (a, b) = cube[0].terms.split_at(cube[0].term_count() / 2);
        let [a, b] = [a, b].map(|half| Poly { terms: half.to_vec() });
        [[&a + 3 * &b, a.clone()], [&b + 3 * a, b]]
    });
    let halves: Vec<[Poly; 2]> = halves.collect();
    others.extend(halves.iter().map(|[mixed, half]| Factors::from([half, half, mixed])));
    dispatch(&others)
}

/// Lists every product of terms, then sorts them and adds like terms.
fn direct(products: &[Factors], work: usize) -> Poly {
    fn list(so_far: &Term, factors: &[&Poly], out: &mut Vec<Term>) {
        let Some((next, later)) = factors.split_first() else { return out.push(so_far.clone()) };
        for (monomial, coefficient) in next.terms() {
            let term = (so_far.0.times(monomial), &so_far.1 * coefficient);
            if later.is_empty() { out.push(term) } else { list(&term, later, out) }
        }
    }
    let mut terms = Vec::with_capacity(work);
    for factors in products {
        // Folding the single terms first keeps the recursion to log₂(work) levels.
        let (singles, longer) = factors.split_at(factors.partition_point(|f| f.term_count() == 1));
        let singles = singles.iter().map(|single| single.terms[0].clone());
        let start = singles.reduce(|a, b| (a.0.times(&b.0), a.1 * b.1));
        list(&start.unwrap_or_else(|| (Monomial::one(), BigInt::one())), longer, &mut terms);
    }
    Poly::from_terms(terms)
}

/// Picks the smallest type of coefficient that cannot overflow.
fn with_packing(packing: &impl Packing, products: &[Factors]) -> Poly {
    // With ‖f‖ the sum of the absolute values of f's coefficients, no partial sum exceeds Σ Π ‖f‖.
    let norm = |poly: &&Poly| poly.terms().map(|term| term.1.magnitude()).sum::<BigUint>();
    let bounds = products.iter().map(|factors| factors.iter().map(norm).product::<BigUint>());
    let terms = match bounds.sum::<BigUint>().bits() {
        ..64 => segmented::sum_of_products::<_, i64>(packing, products),
        64..128 => segmented::sum_of_products::<_, i128>(packing, products),
        _ => segmented::sum_of_products::<_, BigInt>(packing, products),
    };
    Poly { terms }
}
