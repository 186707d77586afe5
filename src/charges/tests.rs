use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::census::Search;
use super::*;
use crate::family::{Family, Parameters};
use crate::job::unwatched;

fn census(n: usize, max_charge: u32) -> Vec<Vec<i32>> {
    let search = Search::new(Family::new(n).unwrap(), max_charge).unwrap().include_composite(true);
    search.list(&unwatched).unwrap().records().map(|record| record.solution.to_vec()).collect()
}

/// Steps to the next distinct ordering, and returns false after the last.
fn next_ordering(z: &mut [i32]) -> bool {
    let Some(i) = z.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let j = z.iter().rposition(|&later| later > z[i]).unwrap();
    z.swap(i, j);
    z[i + 1..].reverse();
    true
}

/// Returns how many orderings had S₋ = 0.
fn invert_every_ordering(n: usize, max_charge: u32) -> usize {
    let family = Family::new(n).unwrap();
    let mut reordered = 0;
    for mut z in census(n, max_charge) {
        z.sort_unstable();
        loop {
            let set = ChargeSet::new(z.clone());
            let Inversion { order, parameters, scale, swaps, .. } = invert(&set).unwrap();
            let expected = ChargeSet::new(order.charges().iter().map(|q| q * &scale));
            assert_eq!(generate(&parameters).unwrap().charges, expected);
            assert!(!scale.is_zero());
            assert!(ChargeSet::new([parameters.k, parameters.l].concat()).is_coprime());

            let mut swapped = z.clone();
            swaps.iter().for_each(|&(i, j)| swapped.swap(i, j));
            assert_eq!(order, ChargeSet::new(swapped));
            let as_given = family.solution(&family.inverse(set.charges()).parameters);
            assert_eq!(swaps.is_empty(), !as_given.s_minus.is_zero(), "{set}");
            reordered += usize::from(!swaps.is_empty());
            if !next_ordering(&mut z) {
                break;
            }
        }
    }
    reordered
}

#[test]
fn every_ordering_of_every_small_solution_inverts() {
    invert_every_ordering(5, 32);
    for (n, max_charge) in [(6, 16), (7, 10), (8, 6)] {
        assert!(invert_every_ordering(n, max_charge) > 0, "n = {n} exercises the reordering");
    }
}

#[test]
#[ignore = "needs more time"]
fn every_ordering_of_larger_solutions_inverts() {
    for (n, max_charge) in [(6, 32), (7, 20), (8, 12), (9, 10), (10, 7)] {
        assert!(invert_every_ordering(n, max_charge) > 0);
    }
}

#[test]
fn canonical_form_of_sets_that_are_not_chiral() {
    let canonical = |z: &[i32]| ChargeSet::new(z.to_vec()).canonical().to_string();
    assert_eq!(canonical(&[0, -2, 6, -6]), "{3, -3, 1, 0}");
    assert_eq!(canonical(&[0, 0]), "{0, 0}");
    assert_eq!(canonical(&[]), "{}");
}

#[test]
fn an_empty_set_has_no_inverse() {
    assert!(matches!(invert(&ChargeSet::new([0; 0])), Err(InvertError::Family(_))));
}

#[test]
fn only_fractions_are_rescaled() {
    let scaled = |z: &[(i32, i32)]| {
        let z: Vec<_> = z.iter().map(|&(p, q)| BigRational::new(p.into(), q.into())).collect();
        ChargeSet::from_rationals(&z).to_string()
    };
    assert_eq!(scaled(&[(-2, 3), (4, 5)]), "{-5, 6}");
    assert_eq!(scaled(&[(-2, 1), (4, 1)]), "{-2, 4}");
}

/// Charges that agree modulo 2⁶⁴ have the same fingerprint, so only the exact test tells.
#[test]
fn equal_fingerprints_make_no_split() {
    let huge = |small: i32| (BigInt::from(small) << 64u32) + 1;
    let parameters = Parameters { k: vec![huge(1), huge(5), huge(2)], l: vec![huge(3), huge(7)] };
    let set = generate(&parameters).unwrap().charges.reduced();
    assert_eq!(set.is_primitive(), Some(true));

    let shifted = |z: i32| BigInt::from(z) << 64u32;
    let wide = [9, -8, -7, 5, 1].map(shifted);
    let union = ChargeSet::new(wide.iter().cloned().chain([9, -8, -7, 5, 1].map(BigInt::from)));
    let Split::Found(a, b) = union.split() else { panic!("{union} splits") };
    assert_eq!((a, b), (ChargeSet::new(wide), ChargeSet::new([9, -8, -7, 5, 1])));
}

/// On both sides of each bound, machine words give what big integers give.
#[test]
fn words_end_where_they_would_overflow() {
    for n in [5_usize, 6, 11, 16] {
        let family = Family::new(n).unwrap();
        let bound: BigInt = (BigInt::from(i64::MAX) / (2 * n)).nth_root(4);
        for (size, signs) in [1_u8, 2, 3]
            .map(|by| &bound * by)
            .into_iter()
            .chain([&bound + 1_u8])
            .flat_map(|size| (0..64_u32).map(move |signs| (size.clone(), signs)))
        {
            let value = |i: usize| if signs >> (i % 6) & 1 == 1 { -&size } else { &size - i / 3 };
            let mut k: Vec<BigInt> = (0..n - 2).map(value).collect();
            let parameters = Parameters { l: k.split_off(family.k_count()), k };
            let (found, exact) = (generate(&parameters).unwrap(), family.solution(&parameters));
            assert_eq!(found.charges.charges(), exact.charges);
            assert_eq!((found.s_plus, found.s_minus), (exact.s_plus, exact.s_minus));
        }
    }
    // 2⁶⁴ divides the cubic sum of the first set from 2²² on.
    for unit in (15..70_u32).flat_map(|bits| [0_u8, 1].map(|less| (BigInt::from(1) << bits) - less))
    {
        let scaled = |z: &[i32]| ChargeSet::new(z.iter().map(|z| z * &unit));
        assert!(!scaled(&[1, 1, -2]).is_anomaly_free());
        assert!(scaled(&[9, -8, -7, 5, 1]).is_anomaly_free());
        assert_eq!(scaled(&[0, -1]).canonical_and_gcd(), (ChargeSet::new([1, 0]), unit.clone()));
        assert_eq!(scaled(&[-1]).to_string(), format!("{{-{unit}}}"));
    }
}

fn parameters(max_n: usize, max: i32) -> impl Strategy<Value = Parameters<BigInt>> {
    prop::collection::vec((-max..=max).prop_map(BigInt::from), 3..=max_n - 2).prop_map(|mut k| {
        let l = k.split_off(k.len().div_ceil(2));
        Parameters { k, l }
    })
}

fn splits_naively(z: &[BigInt]) -> bool {
    let z: Vec<i128> = z.iter().map(|z| z.try_into().unwrap()).collect();
    (1..(1u32 << z.len()) - 1).any(|subset| {
        let part = || (0..z.len()).filter(|i| subset >> i & 1 == 1).map(|i| z[i]);
        part().sum::<i128>() == 0 && part().map(|z| z.pow(3)).sum::<i128>() == 0
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1905),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn generated_sets_invert_if_chiral(parameters in parameters(24, 1000)) {
        let set = generate(&parameters).unwrap().charges;
        prop_assert!(set.is_anomaly_free());
        match invert(&set) {
            Ok(inversion) => {
                let again = generate(&inversion.parameters).unwrap();
                prop_assert_eq!(again.charges.canonical(), set.canonical());
            }
            Err(error) => prop_assert_eq!(error, InvertError::NotChiral(set.vectorlike())),
        }
    }

    #[test]
    fn a_broken_condition_means_not_chiral(parameters in parameters(10, 4)) {
        let generated = generate(&parameters).unwrap();
        let set = &generated.charges;
        prop_assert!(generated.broken_conditions(&parameters).is_empty() || !set.is_chiral());
        prop_assert_eq!(set.is_chiral(), set.vectorlike() == Vectorlike::default());
        for (i, j) in set.vectorlike().pairs {
            prop_assert!((&set.charges()[i] + &set.charges()[j]).is_zero());
        }
    }

    #[test]
    fn splits_agree_with_trying_every_subset(parameters in parameters(12, 5)) {
        let set = generate(&parameters).unwrap().charges;
        let split = set.split();
        prop_assert_eq!(split != Split::None, splits_naively(set.charges()));
        let is_primitive = set.is_chiral() && split == Split::None;
        prop_assert_eq!(set.reduced().is_primitive(), Some(is_primitive));
        if let Split::Found(a, b) = split {
            prop_assert!([&a, &b].iter().all(|z| z.is_anomaly_free() && !z.charges().is_empty()));
            let union = ChargeSet::new([a.charges(), b.charges()].concat());
            prop_assert_eq!(union.canonical(), set.canonical());
        }
    }

    #[test]
    fn canonical_form_ignores_order_and_scale(
        (z, shuffled) in prop::collection::vec(-4..=4, 0..8)
            .prop_flat_map(|z| (Just(z.clone()), Just(z).prop_shuffle())),
        factor in prop_oneof![-3..0, 1..4],
    ) {
        let scaled = ChargeSet::new(shuffled.iter().map(|z| z * factor));
        let by_size = |sign: i32| {
            let mut sorted: Vec<i32> = z.iter().map(|z: &i32| sign * z).collect();
            sorted.sort_by_key(|z| (-z.abs(), -z));
            sorted
        };
        let expected = ChargeSet::new(by_size(1).max(by_size(-1))).reduced();
        prop_assert_eq!(&scaled.canonical(), &expected);
        prop_assert_eq!(ChargeSet::new(scaled.charges().iter().map(|z| z << 62)).canonical(), expected);
    }
}
