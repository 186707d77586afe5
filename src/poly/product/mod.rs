//! Sums of products: the one operation behind `*`, powers, substitution and the checker.
//!
//! This file chooses how to do a sum, from its `work` in products of terms and the terms it reads:
//!
//! - Packing costs about three products for two terms read. Below that, `direct` lists and sorts.
//! - A long cube is split, and a long factor that products share is taken out.
//! - `packing` turns monomials into machine words, and a bound on the coefficients picks their
//!   type. Nothing later checks for a carry between exponents, or for overflow in `dense`.
//! - `dense` adds a product into an array, many times as fast as a hash table does. It takes the
//!   job if reading those arrays costs no more than the products.
//! - `segmented` does the rest, in a small `table`.
//!
//! `result` unpacks the terms, unless they are very many. A later sum takes those as they are.

mod dense;
mod packing;
mod result;
mod segmented;
mod table;
#[cfg(test)]
mod tests;

use std::ptr;

use indexmap::IndexMap;
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::polynomial::term_product;
use super::{Monomial, Poly, Term};
use dense::Dense;
use packing::{BitFields, Packed, Unpacked};

/// The factors of one product: none is 0 or 1, and the longest is last.
type Factors<'a> = SmallVec<[&'a Poly; 3]>;

/// Packing and hashing cost about as much as this many products of terms for two terms read, plus
/// a fixed start. A smaller job is multiplied out and sorted.
const DIRECT_PER_TWO_TERMS: u64 = 3;
const DIRECT_FIXED: u64 = 200;
/// Below this many products for each term read, a job is not looked at for density.
const DENSE_PER_TERM: u64 = 64;
/// From this many products for each term read, a key of one word repays a scan of the exponents.
const SCAN_PER_TERM: u64 = 8;
/// From this many terms, a cube is worth splitting.
const LONG_CUBE: usize = 12;
/// From this many terms, a factor of several products is worth taking out.
const LONG_FACTOR: usize = 256;

impl Poly {
    /// Σᵢ Πⱼ `products[i][j]`, without storing any of the products.
    ///
    /// The time is about proportional to the number of products of two terms. A large sum uses
    /// every thread of the current rayon pool, and its result does not depend on their number.
    pub fn sum_of_products<'a, Factors>(products: impl IntoIterator<Item = Factors>) -> Poly
    where
        Factors: IntoIterator<Item = &'a Poly>,
    {
        // These loops are compiled for each caller, so they do nothing else.
        let mut all = SmallVec::new();
        for factors in products {
            let mut product = SmallVec::new();
            for factor in factors {
                include(&mut product, factor);
            }
            all.push(product);
        }
        dispatch(&mut all)
    }
}

fn include<'a>(product: &mut Factors<'a>, factor: &'a Poly) {
    let is_one = |(monomial, coefficient): &Term| monomial.degree() == 0 && coefficient.is_one();
    if factor.term_count() != 1 || !factor.leading().is_some_and(is_one) {
        product.push(factor);
        let mut place = product.len() - 1;
        while place > 0 && product[place - 1].term_count() > factor.term_count() {
            product.swap(place - 1, place);
            place -= 1;
        }
    }
}

fn dispatch(products: &mut SmallVec<[Factors; 4]>) -> Poly {
    products.retain(|factors| !factors.first().is_some_and(|shortest| shortest.is_zero()));
    let products = products.as_slice();
    let (mut read, mut work) = (0_u64, 0_u64);
    for factors in products {
        let lengths = factors.iter().map(|factor| factor.term_count() as u64);
        read += lengths.clone().sum::<u64>();
        work = work.saturating_add(lengths.fold(1, u64::saturating_mul));
    }
    let has_packed_factor = || products.iter().flatten().any(|factor| factor.is_packed());
    if work <= DIRECT_FIXED + DIRECT_PER_TWO_TERMS * read / 2 && !has_packed_factor() {
        return direct(products, work as usize);
    }
    if products.iter().any(is_long_cube) {
        return with_cubes_split(products);
    }
    if let Some(sum) = with_longest_shared(products) {
        return sum;
    }
    let fields =
        BitFields::for_products(products, if work >= SCAN_PER_TERM * read { 1 } else { 2 });
    let bits = coefficient_bound(products).map_or(u32::MAX, |bound| bound.ilog2() + 1);
    if bits < 128
        && fields.words() == 1
        && work >= DENSE_PER_TERM * read
        && let Some(dense) = Dense::plan(&fields, products, work)
    {
        return result::to_poly(Packed::<1>(fields), dense.sum());
    }
    // Each line is a copy of the loop and costs compile time, so large coefficients get few widths.
    match (bits, fields.words()) {
        (..64, 1) => segmented::sum::<_, i64>(Packed::<1>(fields), products),
        (..64, 2) => segmented::sum::<_, i64>(Packed::<2>(fields), products),
        (..64, 3) => segmented::sum::<_, i64>(Packed::<3>(fields), products),
        (..64, 4..=5) => segmented::sum::<_, i64>(Packed::<5>(fields), products),
        (..64, 6..=8) => segmented::sum::<_, i64>(Packed::<8>(fields), products),
        (..128, 1) => segmented::sum::<_, i128>(Packed::<1>(fields), products),
        (..128, 2) => segmented::sum::<_, i128>(Packed::<2>(fields), products),
        (_, ..=2) => segmented::sum::<_, BigInt>(Packed::<2>(fields), products),
        _ => segmented::sum::<_, BigInt>(Unpacked, products),
    }
}

/// With ‖f‖ the sum of the absolute values of f's coefficients, no partial sum exceeds Σ Π ‖f‖.
/// This is that bound, if it fits.
fn coefficient_bound(products: &[Factors]) -> Option<i128> {
    let norm = |poly: &Poly| {
        if let Some(packed) = poly.terms.packed() {
            return packed.norm();
        }
        let mut sum = 0_i128;
        for (_, coefficient) in poly.terms() {
            sum = sum.checked_add(match coefficient.magnitude().to_u64() {
                Some(small) => small.into(),
                None => coefficient.magnitude().to_i128()?,
            })?;
        }
        Some(sum)
    };
    products.iter().try_fold(0_i128, |sum, factors| {
        sum.checked_add(factors.iter().try_fold(1, |product, f| norm(f)?.checked_mul(product))?)
    })
}

fn is_long_cube(factors: &Factors) -> bool {
    let same = ptr::eq::<Poly>;
    matches!(factors[..], [a, b, c] if same(a, b) && same(b, c) && a.term_count() >= LONG_CUBE)
}

/// (a + b)³ = a²(a + 3b) + b²(b + 3a), which takes half the products and half the memory.
fn with_cubes_split(products: &[Factors]) -> Poly {
    let (cubes, others): (Vec<_>, Vec<_>) =
        products.iter().partition(|factors| is_long_cube(factors));
    let halves = cubes.iter().flat_map(|cube| {
        let terms = cube[0].listed();
        let (a, b) = terms.split_at(terms.len() / 2);
        let [a, b] = [a, b].map(|half| Poly::from_sorted(half.to_vec()));
        [[&a + 3 * &b, a.clone()], [&b + 3 * a, b]]
    });
    let halves: Vec<[Poly; 2]> = halves.collect();
    let split = halves.iter().map(|[mixed, half]| vec![half, half, mixed]);
    Poly::sum_of_products(others.iter().map(|factors| factors.to_vec()).chain(split))
}

/// a·f + b·f = (a + b)·f, if f is long, and is the longest factor of more than one product.
fn with_longest_shared<'a>(products: &[Factors<'a>]) -> Option<Poly> {
    let long = |factors: &Factors| {
        factors.last().filter(|last| last.term_count() >= LONG_FACTOR).map(|f| ptr::from_ref(*f))
    };
    let mut groups: IndexMap<_, Vec<&Factors>, FxBuildHasher> = IndexMap::default();
    products.iter().for_each(|factors| groups.entry(long(factors)).or_default().push(factors));
    let is_shared = |group: &(_, Vec<_>)| matches!(group, (Some(_), sharing) if sharing.len() > 1);
    let (shared, others): (Vec<_>, Vec<_>) = groups.into_iter().partition(is_shared);
    let take_out = |(_, sharing): &(_, Vec<&Factors<'a>>)| {
        let cofactors = sharing.iter().map(|factors| factors[..factors.len() - 1].to_vec());
        (Poly::sum_of_products(cofactors), sharing[0][sharing[0].len() - 1])
    };
    let shared = Vec::from_iter(shared.iter().map(take_out));
    let others = others.iter().flat_map(|group| &group.1).map(|factors| factors.to_vec());
    // There are fewer products now, which ends the recursion.
    let rest = others.chain(shared.iter().map(|(cofactor, factor)| vec![cofactor, *factor]));
    (!shared.is_empty()).then(|| Poly::sum_of_products(rest))
}

/// Lists every product of terms, then sorts them and adds like terms.
fn direct(products: &[Factors], work: usize) -> Poly {
    fn list(so_far: &Term, factors: &[&Poly], out: &mut Vec<Term>) {
        match factors {
            [] => out.push(so_far.clone()),
            [last] => out.extend(last.listed().iter().map(|term| term_product(so_far, term))),
            [next, later @ ..] => {
                next.listed().iter().for_each(|term| list(&term_product(so_far, term), later, out));
            }
        }
    }
    let mut terms = Vec::with_capacity(work);
    for factors in products {
        match &factors[..] {
            [] => terms.push((Monomial::one(), BigInt::one())),
            [only] => terms.extend_from_slice(&only.listed()),
            [first, later @ ..] => {
                // Folding the single terms first keeps the recursion to log₂(work) levels.
                let singles = later[..later.len() - 1].partition_point(|f| f.term_count() == 1);
                let (singles, longer) = later.split_at(singles);
                for term in first.listed().iter() {
                    let times = |so_far, single: &&Poly| term_product(&so_far, &single.listed()[0]);
                    list(&singles.iter().fold(term.clone(), times), longer, &mut terms);
                }
            }
        }
    }
    Poly::from_terms(terms)
}
