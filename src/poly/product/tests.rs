//! Each way to multiply, on both sides of its thresholds.

use std::hash::BuildHasher;
use std::panic::{RefUnwindSafe, UnwindSafe};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rustc_hash::FxBuildHasher;

use super::result::{STAYS_PACKED, to_poly};
use super::*;
use crate::poly::storage::Storage;
use crate::poly::tests::{assert_agrees, naive, naive_sum_of_products, poly, x};

/// The sum by the dense loop, if it takes a job that is said to have this much work.
fn densely(products: &[Vec<&Poly>], work: u64) -> Option<Poly> {
    let products: Vec<Factors> = products.iter().map(|factors| factors[..].into()).collect();
    let fields = BitFields::for_products(&products, 2);
    assert_eq!(fields.words(), 1);
    let terms = Dense::plan(&fields, &products, work)?.sum();
    Some(to_poly(Packed::<1>(fields), terms))
}

/// 1 + x + … in `length` terms.
fn run(var: usize, length: u32) -> Poly {
    (0..length).map(|exponent| x(var).pow(exponent)).sum()
}

/// Shapes whose tail is nothing, one field, several, or the whole key.
fn two_polys() -> impl Strategy<Value = [Poly; 2]> {
    let shapes = vec![(1, 3), (1, 1000), (1, 9000), (2, 9), (2, 1 << 25), (4, 7), (4, 40), (9, 1)];
    prop::sample::select(shapes).prop_flat_map(|(v, e)| [(); 2].map(|()| poly(v, e, 55, 12)))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 80, rng_seed: RngSeed::Fixed(1905), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn the_dense_loop_agrees([a, b] in two_polys()) {
        let minus_b = -&b;
        let products = [vec![&a, &b], vec![&b, &b], vec![&a], vec![], vec![&minus_b, &a]];
        let sum = densely(&products, u64::MAX).unwrap();
        prop_assert_eq!(naive(&sum), naive_sum_of_products(&products));
    }
}

#[test]
fn products_agree_on_both_sides_of_packing() {
    // Three terms by `length` are 3 · `length` products, for 3 + `length` terms read.
    let last_direct = (2 * DIRECT_FIXED + 3 * DIRECT_PER_TWO_TERMS) / (6 - DIRECT_PER_TWO_TERMS);
    for length in [last_direct, last_direct + 1] {
        assert_agrees(&[vec![&(x(0) - 2 * x(1) - 1), &run(0, length as u32)]]);
    }
}

#[test]
fn cubes_agree_on_both_sides_of_splitting() {
    for length in LONG_CUBE - 1..=LONG_CUBE + 1 {
        let a = run(0, length as u32 - 1) - 5 * x(1);
        assert_agrees(&[vec![&a, &a, &a], vec![&a, &a]]);
    }
}

#[test]
fn a_shared_factor_agrees_on_both_sides_of_taking_it_out() {
    let (a, b) = (x(0) - 2 * x(1) - 1, 3 * x(1) + x(0) * x(2));
    for (length, is_taken_out) in [(LONG_FACTOR - 1, false), (LONG_FACTOR, true)] {
        let f = run(0, length as u32);
        let twice = [[&a, &f][..].into(), [&b, &f][..].into()];
        assert_eq!(with_longest_shared(&twice).is_some(), is_taken_out);
        assert_agrees(&[vec![&a, &f], vec![&a, &b], vec![&f, &b, &a], vec![&f], vec![]]);
        // What multiplies f may come to 0 or 1.
        for other in [-&a, 1 - &a] {
            assert_agrees(&[vec![&a, &f], vec![&other, &f], vec![&b]]);
        }
    }
}

#[test]
fn the_dense_loop_takes_only_what_pays() {
    let work = |a: &Poly| a.term_count().pow(2) as u64;
    let dense = (1 + x(0) + x(1) + x(2)).pow(8);
    let few_blocks = run(0, 100) + x(0).pow(8000);
    let many_blocks: Poly = (0..100).map(|i| x(0).pow(i * i) * x(1).pow(i) * x(2)).sum();
    assert!(densely(&[vec![&dense, &dense]], work(&dense)).is_some());
    assert!(densely(&[vec![&dense, &dense, &dense]], u64::MAX).is_none());
    for sparse in [few_blocks, many_blocks] {
        assert!(densely(&[vec![&sparse, &sparse]], work(&sparse)).is_none());
        assert_agrees(&[vec![&sparse, &sparse]]);
    }
}

#[test]
fn products_agree_on_both_sides_of_the_look_for_density() {
    for length in [2 * DENSE_PER_TERM as u32 - 1, 2 * DENSE_PER_TERM as u32] {
        assert_agrees(&[vec![&run(0, length), &(run(0, length) - 3 * x(0))]]);
    }
}

#[test]
fn dense_coefficients_spill_exactly_at_each_bound() {
    let (ones, power) = (run(0, 200), |bits: u32| Poly::from(2).pow(bits));
    let ones_squared = &ones * &ones;
    assert!(densely(&[vec![&ones, &ones]], 200 * 200).is_some());
    // An operand's coefficient is an i64, or just not.
    for (edge, fits) in [(power(63) - 1, true), (power(63), false), (-power(63), true)] {
        let a = &ones - 1 + &edge;
        assert_eq!(densely(&[vec![&a, &ones]], u64::MAX).is_some(), fits);
        assert_eq!(&a * &ones, &ones_squared + (edge - 1) * &ones);
    }
    // Two squares of −2⁶³ make 2¹²⁷, the first sum that would wrap.
    let least = -power(63);
    for other in [&least + 1, least.clone()] {
        let sum = Poly::sum_of_products([[&least, &least], [&least, &other], [&ones, &ones]]);
        assert_eq!(sum, power(126) + &least * other + &ones_squared);
    }
}

#[test]
fn the_dense_loop_agrees_on_any_number_of_threads() {
    let a = (1 + x(0) - 2 * x(1) + 3 * x(2)).pow(15);
    assert!(densely(&[vec![&a, &a]], a.term_count().pow(2) as u64).is_some());
    // A power takes one factor at a time, which is never dense.
    let expected = (1 + x(0) - 2 * x(1) + 3 * x(2)).pow(30);
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert_eq!(pool.install(|| &a * &a), expected);
    }
}

#[test]
fn a_packed_result_is_the_same_polynomial() {
    assert_eq!(STAYS_PACKED, 256 * 256);
    for (rows, columns, stays_packed) in [(255, 257, false), (256, 256, true)] {
        let (a, b) = (run(0, rows) - 3 * x(0), run(1, columns));
        let product = &a * &b;
        assert_eq!(matches!(product.terms, Storage::Packed(_)), stays_packed);
        let point = |var: crate::poly::Var| BigInt::from([-1, 1][var.index()]);
        assert_eq!(product.evaluate(point), a.evaluate(point) * b.evaluate(point));
        assert_eq!(product.term_count() as u32, rows * columns);
        assert_eq!(product.degree(), rows + columns - 2);

        let listed: Poly = a.into_terms().into_iter().map(|(m, c)| Poly::term(m, c) * &b).sum();
        assert!(product.clone().into_terms() == *listed.listed());
        assert!(product == listed && (&product - &listed).is_zero());
        assert_eq!(FxBuildHasher.hash_one(&product), FxBuildHasher.hash_one(&listed));
    }
}

#[test]
fn arithmetic_on_a_packed_result_agrees_with_that_on_its_list() {
    let packed = (run(0, 256) - 3 * x(0)) * run(1, 257);
    let other = (run(1, 300) + 5 * x(1)) * run(0, 220);
    let list = |poly: &Poly| Poly::from_sorted(poly.clone().into_terms());
    let (listed, other_listed) = (list(&packed), list(&other));
    assert!(packed.is_packed() && other.is_packed() && !listed.is_packed());
    assert!(&packed + &other == &listed + &other_listed);
    assert!(&packed - &other == &listed - &other_listed);
    assert!(-packed.clone() == -listed.clone() && (&packed - &packed).is_zero());
    // These need a new variable, a wider key and a wider coefficient than the packing has.
    for small in [x(2) - 1, x(0).pow(1 << 20), Poly::from(BigInt::from(7).pow(40)), 2 * x(1)] {
        let by_terms = small.terms().map(|(m, c)| &listed * Poly::term(m.clone(), c.clone()));
        assert!(&packed * &small == by_terms.fold(Poly::default(), |sum, part| sum + part));
        assert!(&packed + &small == &listed + &small);
    }
    // A walk reads the pages that are lent out, and unpacks the others.
    assert_eq!(packed.terms().next_back(), listed.terms().next_back());
    assert!(packed.filtered(|_| true) == listed);
    assert!(packed.terms().rev().eq(listed.terms().rev()));
}

#[test]
fn a_polynomial_keeps_its_size_and_its_auto_traits() {
    fn size<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() -> usize {
        size_of::<T>()
    }
    assert_eq!(size::<Poly>(), size_of::<Vec<Term>>());
    assert!(size::<Term>() <= 64);
}
