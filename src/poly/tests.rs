//! The engine against a naive one, on both sides of every change of representation.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Monomial, Poly, Symbols, Var};

/// Exponents by variable, to coefficient. It shares no code with the engine.
pub type Naive = BTreeMap<BTreeMap<usize, u64>, BigInt>;

/// Also asserts the canonical form.
pub fn naive(poly: &Poly) -> Naive {
    let exponents = |monomial: &Monomial| -> BTreeMap<usize, u64> {
        monomial.powers().map(|(var, exponent)| (var.index(), exponent.into())).collect()
    };
    let rank = |monomial: &Monomial| {
        let powers = exponents(monomial);
        assert!(powers.values().all(|exponent| *exponent > 0));
        let lexical: Vec<_> = powers.iter().map(|(var, e)| (usize::MAX - var, *e)).collect();
        (powers.values().sum::<u64>(), lexical)
    };
    assert!(poly.terms().map(|term| rank(term.0)).is_sorted_by(|a, b| a > b));
    assert!(poly.terms().all(|term| !term.1.is_zero()));
    poly.terms().map(|(monomial, coefficient)| (exponents(monomial), coefficient.clone())).collect()
}

pub fn naive_sum_of_products(products: &[Vec<&Poly>]) -> Naive {
    let mut sum = Naive::new();
    for factors in products {
        let mut product = Naive::from([(BTreeMap::new(), BigInt::one())]);
        for factor in factors.iter().map(|factor| naive(factor)) {
            let mut next = Naive::new();
            for (left, a) in &product {
                for (right, b) in &factor {
                    let mut exponents = left.clone();
                    right.iter().for_each(|(var, e)| *exponents.entry(*var).or_default() += e);
                    *next.entry(exponents).or_default() += a * b;
                }
            }
            product = next;
        }
        product.into_iter().for_each(|(key, value)| *sum.entry(key).or_default() += value);
    }
    sum.retain(|_, coefficient| !coefficient.is_zero());
    sum
}

#[track_caller]
pub fn assert_agrees(products: &[Vec<&Poly>]) {
    assert_eq!(naive(&Poly::sum_of_products(products.to_vec())), naive_sum_of_products(products));
}

pub fn x(index: usize) -> Poly {
    Var::new(index).into()
}

pub fn poly(
    variables: usize,
    exponent: u32,
    bits: u32,
    terms: usize,
) -> impl Strategy<Value = Poly> {
    let powers = prop::collection::vec((0..variables, 0..=exponent), 0..5);
    let term = (powers, -3..4_i64, 0..=bits).prop_map(|(powers, small, shift)| {
        let powers = powers.into_iter().map(|(var, exponent)| (Var::new(var), exponent));
        (Monomial::from_powers(powers), (BigInt::from(small) << shift) + small % 2)
    });
    prop::collection::vec(term, 0..terms).prop_map(Poly::from_terms)
}

/// Shapes that reach each width of key, each type of coefficient, and long exponents.
fn three_polys() -> impl Strategy<Value = [Poly; 3]> {
    let variables = prop::sample::select(vec![2, 12, 30, 60, 100, 50_000]);
    let exponent = prop::sample::select(vec![1, 3, 300, 1 << 20]);
    let bits = prop::sample::select(vec![0, 18, 40, 70]);
    (variables, exponent, bits).prop_flat_map(|(v, e, b)| [(); 3].map(|()| poly(v, e, b, 18)))
}

fn small() -> impl Strategy<Value = Poly> {
    poly(3, 2, 4, 6)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150, rng_seed: RngSeed::Fixed(1905), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn sums_of_products_agree([a, b, c] in three_polys()) {
        assert_agrees(&[vec![&a, &b, &c], vec![&b, &b], vec![&c], vec![]]);
        assert_agrees(&[vec![&a, &b, &c], vec![&-&c, &a, &b]]);
        assert_agrees(&[vec![&a, &a, &a], vec![&Poly::one(), &b, &c]]);
    }

    #[test]
    fn operators_agree([a, b, c] in three_polys()) {
        let expected = naive_sum_of_products(&[vec![&a, &b], vec![&Poly::from(-1), &c], vec![&a]]);
        prop_assert_eq!(&naive(&(&a * &b - &c + &a)), &expected);
        prop_assert_eq!(&naive(&(&a - (c.clone() - a.clone() * b.clone()))), &expected);
        prop_assert!((&a - &a).is_zero() && (a.clone() + -a).is_zero());
    }

    #[test]
    fn products_with_one_term_agree([a, b, _] in three_polys()) {
        for single in b.into_terms().into_iter().take(3).map(|(m, c)| Poly::term(m, c)) {
            let expected = naive_sum_of_products(&[vec![&a, &single]]);
            prop_assert_eq!(&naive(&(&a * &single)), &expected);
            prop_assert_eq!(&naive(&(&single * a.clone())), &expected);
            assert_agrees(&[vec![&single, &a, &single, &single], vec![&single, &single]]);
        }
    }

    #[test]
    fn multiples_are_what_division_says([a, b, _] in three_polys()) {
        for ((a, _), (b, _)) in a.terms().zip(b.terms()) {
            prop_assert_eq!(a.is_multiple_of(b), a.divided_by(b).is_some());
            prop_assert!(a.times(b).is_multiple_of(b));
            prop_assert_eq!(b.is_multiple_of(&a.times(b)), a.degree() == 0);
        }
    }

    #[test]
    fn powers_agree(a in small(), exponent in 0..6_u32) {
        prop_assert_eq!(naive(&a.pow(exponent)), naive_sum_of_products(&[vec![&a; exponent as usize]]));
    }

    #[test]
    fn division_gives_cofactors_and_a_reduced_remainder(
        f in poly(3, 3, 70, 12), g in small(), h in small()
    ) {
        let divisors = [g, h];
        let division = f.divide(&divisors);
        let rebuilt = naive_sum_of_products(&[
            vec![&division.cofactors[0], &divisors[0]],
            vec![&division.cofactors[1], &divisors[1]],
            vec![&division.remainder],
        ]);
        prop_assert!(division.multiplier > BigInt::zero());
        prop_assert_eq!(rebuilt, naive(&(f * Poly::from(division.multiplier))));
        for leading in divisors.iter().filter_map(Poly::leading) {
            prop_assert!(division.remainder.terms().all(|t| t.0.divided_by(&leading.0).is_none()));
        }
    }

    #[test]
    fn substitution_commutes_with_evaluation(f in small(), g in small(), top in -9..9_i64) {
        let point = |var: Var| BigRational::new((top + var.index() as i64).into(), 7.into());
        let moved = |var: Var| if var.index() == 1 { g.evaluate(point) } else { point(var) };
        let substituted = f.substitute(|var| (var.index() == 1).then_some(&g));
        prop_assert_eq!(substituted.evaluate(point), f.evaluate(moved));
    }

    #[test]
    fn collecting_loses_nothing([a, _, _] in three_polys()) {
        let groups = a.collect_by(|var| var.index() % 2 == 0);
        for (_, rest) in &groups {
            prop_assert!(naive(rest).keys().flatten().all(|(var, _)| var % 2 == 1));
        }
        prop_assert_eq!(groups.into_iter().map(|(by, rest)| Poly::from(by) * rest).sum::<Poly>(), a);
    }
}

#[test]
fn coefficients_spill_exactly_at_each_word_size() {
    for bits in [62, 63, 64, 126, 127, 128] {
        for offset in [-1, 0, 1] {
            // One term holds nearly the whole bound, of which the filler has 29² = 841.
            let filler: Poly = (1..30).map(|i| x(0).pow(i)).sum();
            let large = Poly::from((BigInt::one() << bits) + offset);
            assert_agrees(&[vec![&large, &x(0)], vec![&filler, &filler]]);
            for rest in [841, 842] {
                assert_agrees(&[vec![&(&large - rest), &x(0).pow(30)], vec![&filler, &filler]]);
            }
            assert_agrees(&[vec![&-large], vec![&filler, &filler], vec![&Poly::from(-1)]]);
        }
    }
}

#[test]
fn small_products_spill_exactly_at_a_word() {
    let edges = [i64::MIN, -(1 << 32), -1, 1 << 31, 3_037_000_499, 3_037_000_500, i64::MAX];
    for a in edges.map(|edge| edge * x(0)) {
        edges.iter().for_each(|edge| assert_agrees(&[vec![&a, &(*edge * x(1) - 1)]]));
    }
}

#[test]
fn monomials_agree_where_their_form_changes() {
    // An exponent of 255 takes a second word, and a seventh variable moves the words to the heap.
    for exponent in 252..257 {
        let a = x(1).pow(exponent) + x(0) * x(1).pow(exponent - 1);
        assert_agrees(&[vec![&a, &(x(0) + x(1) + x(1).pow(2) + 1)]]);
    }
    for count in 5..9 {
        let a: Poly = (0..count).map(x).product();
        assert_agrees(&[vec![&a, &(x(0) + x(count) + 1)], vec![&a]]);
        assert_eq!((&a * x(count)).divide(&[x(count)]).cofactors, [a]);
    }
}

#[test]
fn every_width_of_key_agrees() {
    // Two bits a variable: from one word to more than eight.
    for variables in [20, 32, 33, 64, 65, 96, 97, 160, 161, 256, 257] {
        let sum: Poly = (0..variables).map(x).sum();
        let some: Poly = (0..variables).rev().step_by(variables / 10).map(x).sum();
        assert_agrees(&[vec![&sum, &(some - 1)], vec![&sum, &sum]]);
        let large = sum * Poly::from(2).pow(70);
        assert_agrees(&[vec![&large, &(0..12).map(x).sum()]]);
    }
}

#[test]
fn many_segments_agree_on_any_number_of_threads() {
    let a = ((0..9).map(x).sum::<Poly>() + 1).pow(4);
    for b in [(3..12).map(|i| x(i) * i as i64).sum::<Poly>().pow(4), (0..400).map(x).sum()] {
        let expected = naive_sum_of_products(&[vec![&a, &b]]);
        for threads in [1, 3] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            assert_eq!(naive(&pool.install(|| &a * &b)), expected);
        }
    }
}

#[test]
fn tens_of_thousands_of_variables_work() {
    let sum: Poly = (0..50_000).map(x).sum();
    let product = &sum * (0..5).map(|i| x(i * 9_999)).sum::<Poly>();
    assert_eq!(product.term_count(), 5 * 50_000 - 10);
    assert_eq!(product.evaluate(|_| BigInt::one()), BigInt::from(250_000));
}

#[test]
#[should_panic(expected = "degree must be below")]
fn a_degree_never_wraps() {
    let _ = x(0).pow(u32::MAX) * x(1);
}

#[test]
fn a_division_stops_at_its_budget() {
    let (dividend, divisor) = (x(0).pow(1000), [x(0) - 1]);
    assert!(dividend.divide_within(&divisor, &mut 100).is_none());
    assert_eq!(dividend.divide(&divisor).remainder, Poly::one());
}

#[test]
fn text_has_one_order() {
    let mut symbols = Symbols::new();
    let [k, l] = ["k1", "l1"].map(|name| symbols.poly(name));
    let poly = 1 - 3 * &k * &l * &l - &l + &k * &k * &l;
    assert_eq!(symbols.show(&poly), "k1^2*l1 - 3*k1*l1^2 - l1 + 1");
    assert_eq!(symbols.show_shortened(&-poly, 1), "-k1^2*l1 + … (4 terms in all)");
    assert_eq!(symbols.show(&Poly::zero()), "0");
}
