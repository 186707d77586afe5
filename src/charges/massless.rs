//! How many fermions stay massless when scalars of given charges get vacuum values.
//!
//! The mass matrix is symmetric, with a generic entry at (i, j), the diagonal included, wherever
//! zᵢ + zⱼ is 0 or ±s. Its rank is the size of a largest matching of rows with columns. No rank
//! exceeds that. And since the pattern is symmetric, some largest matching uses the same rows as
//! columns, so it is a union of cycles, on which the principal minor has a term that no other
//! cancels: a diagonal entry, the square of an entry, or twice the product round a longer cycle.
//!
//! Equal charges have equal rows, so the matching is found as a flow between the distinct ones.

use std::ops::{Neg, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use smallvec::{SmallVec, smallvec};

use super::Row;

/// Room for the usual sets without an allocation.
type List<T> = SmallVec<[T; 16]>;

/// The number of fermions that scalars of these charges leave massless: n minus the generic rank
/// of the mass matrix. For fractions and larger integers, see [`Row::massless`].
///
/// ```
/// use u1anomaly::charges::massless;
///
/// assert_eq!(massless(&[5, -4, -4, 1, 1, 1], &[3]), 2);
/// assert_eq!(massless(&[5, -4, -4, 1, 1, 1], &[3, 6]), 0);
/// ```
pub fn massless(charges: &[i64], scalars: &[i64]) -> usize {
    let widen = |values: &[i64]| values.iter().map(|&value| i128::from(value)).collect();
    count::<i128>(widen(charges), widen(scalars))
}

impl Row {
    /// The number of fermions that these scalars leave [`massless`]. Their charges are in the
    /// unit in which this row was given.
    pub fn massless(&self, scalars: &[BigRational]) -> usize {
        let rescaled = |s: &BigRational| self.scale.as_ref().map_or(s.clone(), |by| s * &**by);
        // No two integers add up to a fraction.
        let scalars = scalars.iter().map(rescaled).filter(BigRational::is_integer);
        let scalars: List<BigInt> = scalars.map(|s| s.into_raw().0).collect();
        let narrow = |values: &[BigInt]| -> Option<List<i64>> {
            values.iter().map(BigInt::to_i64).collect()
        };
        match narrow(self.charges.charges()).zip(narrow(&scalars)) {
            Some((charges, scalars)) => massless(&charges, &scalars),
            None => count(self.charges.charges().into(), scalars),
        }
    }
}

/// `T` must hold the difference of a scalar and a charge.
fn count<T>(mut charges: List<T>, scalars: List<T>) -> usize
where
    T: Clone + Ord + Zero + Neg<Output = T> + Sub<Output = T>,
{
    charges.sort_unstable();
    let copies: List<usize> = charges.chunk_by(T::eq).map(<[T]>::len).collect();
    charges.dedup();
    let sums = 2 * scalars.len() + 1;
    let mut links = smallvec![None; charges.len() * sums];
    let signed = scalars.into_iter().flat_map(|s| [-s.clone(), s]);
    for (s, sum) in signed.chain([T::zero()]).enumerate() {
        // As the charge rises, its partner falls.
        let mut end = charges.len();
        for (i, z) in charges.iter().enumerate() {
            let wanted = sum.clone() - z.clone();
            end -= charges[..end].iter().rev().take_while(|other| **other > wanted).count();
            if charges[..end].last() == Some(&wanted) {
                links[i * sums + s] = Some(Partner { partner: end - 1, matched: 0 });
            }
        }
    }
    let mut matching = Matching { sums, links, room: copies.clone(), seen: List::new() };
    matching.seen.resize(copies.len(), 0);
    // Rows from which a search has failed lead nowhere until one succeeds, so they keep their mark.
    let (mut mark, mut unmatched) = (1, 0);
    for (row, &copies) in copies.iter().enumerate() {
        let matched = (0..copies).take_while(|i| matching.extend(row, mark + i)).count();
        (mark, unmatched) = (mark + matched, unmatched + copies - matched);
    }
    unmatched
}

/// From one distinct charge to the one that makes up a given sum with it.
#[derive(Clone, Copy)]
struct Partner {
    partner: usize,
    /// How many rows of this charge are matched with columns of the partner.
    matched: usize,
}

struct Matching {
    /// The number of allowed sums. Charge i has its link for sum s at i × `sums` + s.
    sums: usize,
    links: SmallVec<[Option<Partner>; 80]>,
    /// How many columns of each charge are unmatched.
    room: List<usize>,
    /// The mark of the last search that reached each charge's rows.
    seen: List<usize>,
}

/// A row that a search has reached.
#[derive(Clone, Copy)]
struct Reached {
    row: usize,
    /// The earlier step, the link by which that takes a column, and the link that gives it up.
    from: Option<(usize, usize, usize)>,
}

impl Matching {
    /// Matches one more row of this charge, moving others aside, if that can be done.
    fn extend(&mut self, row: usize, mark: usize) -> bool {
        let (mut steps, mut at): (List<Reached>, _) = (smallvec![Reached { row, from: None }], 0);
        self.seen[row] = mark;
        while let Some(&Reached { row, .. }) = steps.get(at) {
            for taken in row * self.sums..(row + 1) * self.sums {
                let Some(Partner { partner: column, .. }) = self.links[taken] else { continue };
                if self.room[column] > 0 {
                    self.room[column] -= 1;
                    *self.matched(taken) += 1;
                    while let Some((earlier, taken, given_up)) = steps[at].from {
                        *self.matched(taken) += 1;
                        *self.matched(given_up) -= 1;
                        at = earlier;
                    }
                    return true;
                }
                // By symmetry, a column's links name the rows that may hold it.
                for s in 0..self.sums {
                    let Some(link) = self.links[column * self.sums + s] else { continue };
                    let (row, given_up) = (link.partner, link.partner * self.sums + s);
                    if self.seen[row] != mark && *self.matched(given_up) > 0 {
                        self.seen[row] = mark;
                        steps.push(Reached { row, from: Some((at, taken, given_up)) });
                    }
                }
            }
            at += 1;
        }
        false
    }

    fn matched(&mut self, link: usize) -> &mut usize {
        &mut self.links[link].as_mut().expect("partners are mutual").matched
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::charges::ChargeSet;

    /// n minus the rank of the mass matrix at these entries, by elimination over the rationals.
    fn nullity(z: &[i64], scalars: &[i64], entries: &[u32]) -> usize {
        let entry = |i: usize, j: usize| {
            let is_allowed = scalars.iter().chain(&[0]).any(|s| s.abs() == (z[i] + z[j]).abs());
            let value = if is_allowed { entries[i.min(j) * z.len() + i.max(j)] } else { 0 };
            BigRational::from_integer(value.into())
        };
        let mut rows: Vec<Vec<_>> =
            (0..z.len()).map(|i| (0..z.len()).map(|j| entry(i, j)).collect()).collect();
        for column in 0..z.len() {
            let Some(at) = rows.iter().position(|row| !row[column].is_zero()) else { continue };
            let pivot = rows.swap_remove(at);
            for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
                let factor = &row[column] / &pivot[column];
                row.iter_mut().zip(&pivot).for_each(|(value, other)| *value -= &factor * other);
            }
        }
        rows.len()
    }

    #[test]
    fn known_counts() {
        let six = [5, -4, -4, 1, 1, 1];
        assert_eq!([&[3][..], &[1, 2], &[3, 6], &[]].map(|s| massless(&six, s)), [2, 1, 0, 6]);
        assert_eq!(massless(&[1, 2, -6, -6, -6, 8, 9, 9, -11], &[3]), 1);
        assert_eq!(massless(&[], &[3]), 0);
    }

    #[test]
    fn a_diagonal_entry_or_an_odd_cycle_gives_an_odd_rank() {
        assert_eq!(massless(&[1], &[2]), 0);
        assert_eq!(massless(&[0, 0, 0], &[]), 0);
        assert_eq!(massless(&[1, 2, 4], &[3, 5, 6]), 0);
        assert_eq!(massless(&[1, 2, 4], &[3, 5]), 1);
    }

    #[test]
    fn sums_do_not_wrap() {
        assert_eq!(massless(&[i64::MAX, i64::MAX, i64::MIN], &[2]), 3);
        assert_eq!(massless(&[i64::MAX, 1], &[i64::MIN]), 0);
    }

    #[test]
    fn a_long_chain_is_matched() {
        let chain: Vec<i64> = (1..=20_001).map(|i| if i % 2 == 0 { -i } else { i }).collect();
        assert_eq!(massless(&chain, &[1]), 1);
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 300,
            rng_seed: RngSeed::Fixed(13),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_count_is_the_nullity_at_random_entries_in_any_unit(
            z in prop::collection::vec(-7..=7_i64, 1..=11),
            scalars in prop::collection::vec(-8..=8_i64, 0..=3),
            entries in prop::collection::vec(1..u32::MAX, 121),
        ) {
            let expected = nullity(&z, &scalars, &entries);
            prop_assert_eq!(massless(&z, &scalars), expected);
            for unit in ["1/6", "-4/3", "4611686018427387904"] {
                let unit: BigRational = unit.parse().unwrap();
                let times = |values: &[i64]| -> Vec<_> {
                    ChargeSet::new(values.to_vec()).charges().iter().map(|z| &unit * z).collect()
                };
                prop_assert_eq!(Row::new(&times(&z)).massless(&times(&scalars)), expected);
            }
        }
    }
}
