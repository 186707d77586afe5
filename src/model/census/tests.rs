//! Every plan against a brute force, on seeded random problems.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRng};

use super::estimate::Estimate;
use super::exchanges::Exchanges;
use super::plan::Plan;
use super::problem::{BoundedProblem, CensusProblem, is_homogeneous};
use super::units::Bounds;
use super::walk::{self, PIECES};
use crate::job::{Meter, unwatched};
use crate::poly::{Poly, Var};

fn x(unknown: usize) -> Poly {
    Var::new(unknown).into()
}

fn problem(groups: Vec<Vec<usize>>, equations: Vec<Poly>, nonzero: Vec<Poly>) -> CensusProblem {
    let is_scalar = vec![false; groups.iter().map(Vec::len).sum()];
    let is_homogeneous = equations.iter().chain(&nonzero).all(is_homogeneous);
    CensusProblem {
        exchanges: Exchanges::within(groups),
        is_scalar,
        equations,
        nonzero,
        is_homogeneous,
    }
}

fn up_to(max_charge: u32) -> Bounds {
    Bounds { max_charge, max_scalar_charge: None, denominator: 1 }
}

/// Tries every point, and every rule as the docs state it.
fn brute_force(problem: &CensusProblem, max: i16) -> Vec<Vec<i16>> {
    let mut points = vec![vec![]];
    for _ in 0..problem.is_scalar.len() {
        let longer = |point: Vec<i16>| (-max..=max).map(move |z| [&point[..], &[z]].concat());
        points = points.into_iter().flat_map(longer).collect();
    }
    let grouped = |point: &[i16], sign: i16| -> Vec<Vec<i16>> {
        let values = |group: &Vec<usize>| group.iter().map(|&at| sign * point[at]).collect();
        problem.exchanges.rising.iter().map(values).collect()
    };
    let rank = |mut groups: Vec<Vec<i16>>| {
        groups.iter_mut().for_each(|group| group.sort());
        (groups.iter().map(|group| group.iter().sum()).collect::<Vec<i16>>(), groups)
    };
    points.retain(|point| {
        let vanishes =
            |poly: &Poly| poly.evaluate(|var| BigInt::from(point[var.index()])).is_zero();
        grouped(point, 1).iter().all(|group| group.is_sorted())
            && problem.equations.iter().all(vanishes)
            && !problem.nonzero.iter().any(vanishes)
            && (!problem.is_homogeneous
                || point.iter().fold(0, |gcd, z| z.gcd(&gcd)) == 1
                    && rank(grouped(point, 1)) >= rank(grouped(point, -1)))
    });
    points
}

/// Returns the number of solutions.
fn assert_every_cut_agrees(problem: &CensusProblem, max: i16) -> usize {
    let expected = brute_force(problem, max);
    let Some(conditions) = BoundedProblem::new(problem, up_to(max as u32)) else {
        assert_eq!(expected, Vec::<Vec<i16>>::new(), "{problem:?}");
        return 0;
    };
    let meter = Meter::new(&unwatched, "", None);
    for (cut, plan) in (0..=problem.is_scalar.len()).map(|cut| (cut, Plan::new(&conditions, cut))) {
        let Some(plan) = plan else { continue };
        let mut found = Vec::new();
        for piece in walk::pieces(&plan, PIECES) {
            let mut keep = |solution: &[i16]| {
                found.push(solution.to_vec());
                Ok(())
            };
            walk::solutions(&conditions, &plan, &piece, &meter, &mut keep).unwrap();
        }
        found.sort();
        assert_eq!(found, expected, "cut at {cut}, up to {max}: {problem:?}");
    }
    expected.len()
}

/// BoundedProblem that need not be symmetric, on groups that interleave. Half are homogeneous.
fn random_problem(dice: &mut TestRng) -> (CensusProblem, i16) {
    let mut below = |sides: usize| dice.next_u32() as usize % sides;
    let unknowns = 1 + below(6);
    let max = [0, 9, 6, 4, 3, 2, 2][unknowns];
    let mut groups = vec![Vec::new(); unknowns];
    let classes = 1 + below(unknowns);
    (0..unknowns).for_each(|unknown| groups[below(classes)].push(unknown));
    groups.retain(|group| !group.is_empty());
    groups.sort();
    let point: Vec<i64> = (0..unknowns).map(|_| below(3) as i64 - 1).collect();
    let is_homogeneous = below(2) == 0;
    let (equations, nonzero) = (below(4), below(4) / 2);
    let mut poly = |_| {
        let (degree, mut poly) = ([1, 1, 2, 3][below(4)], Poly::default());
        // Some coefficients pass the bounds of the walk and of the key.
        let scale = Poly::from(2).pow([0, 0, 0, 0, 30, 57, 64][below(7)]);
        for group in &groups {
            let weight =
                (below(5) as i64 - 2) * if below(2) == 0 { scale.clone() } else { 1.into() };
            poly = group.iter().fold(poly, |sum, &at| sum + &weight * x(at).pow(degree));
        }
        for _ in 0..below(3) {
            poly += (0..degree).fold(Poly::from(1), |product, _| product * x(below(unknowns)));
        }
        let there = poly.evaluate(|var| BigInt::from(point[var.index()]));
        if is_homogeneous { poly } else { poly - Poly::from(there) }
    };
    let (equations, nonzero) =
        ((0..equations).map(&mut poly).collect(), (0..nonzero).map(poly).collect());
    (problem(groups, equations, nonzero), max)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_cut_agrees_with_a_brute_force(
        (problem, max) in Just(()).prop_perturb(|(), mut dice| random_problem(&mut dice))
    ) {
        assert_every_cut_agrees(&problem, max);
    }
}

#[test]
fn a_multiple_of_two_to_the_64_is_not_zero() {
    let (groups, wide) = (vec![vec![0], vec![1]], Poly::from(2).pow(64));
    for degree in [1, 3] {
        let poly = &wide * x(0).pow(degree) + x(1).pow(degree) - 1;
        let problem = |equations, nonzero| problem(groups.clone(), equations, nonzero);
        assert_eq!(assert_every_cut_agrees(&problem(vec![poly.clone()], vec![]), 2), 1);
        assert_eq!(assert_every_cut_agrees(&problem(vec![], vec![poly]), 2), 24);
    }
}

#[test]
fn pieces_of_many_values_cover_the_search() {
    let problem = problem(vec![vec![0], vec![1]], vec![], vec![x(0) - 1]);
    assert_eq!(assert_every_cut_agrees(&problem, 50), 100 * 101);
}

#[test]
fn the_estimate_is_near_the_number_of_solutions() {
    let sum = |degree| (0..7).fold(Poly::default(), |sum, at| sum + x(at).pow(degree)) - 1;
    let groups = vec![vec![0, 1, 2], vec![3, 4], vec![5], vec![6]];
    let problem = problem(groups, vec![sum(1), sum(3)], vec![]);
    let conditions = BoundedProblem::new(&problem, up_to(6)).unwrap();
    let Estimate { plan, sets, .. } = Estimate::new(&conditions);
    let (meter, mut count) = (Meter::new(&unwatched, "", None), 0.0);
    let mut add = |_: &[i16]| {
        count += 1.0;
        Ok(())
    };
    walk::solutions(&conditions, &plan, &[], &meter, &mut add).unwrap();
    assert!((0.5..2.0).contains(&(sets / count)), "{sets} for {count}");
}
