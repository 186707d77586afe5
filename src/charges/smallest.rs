//! The order of a set's charges that has the smallest parameters.
//!
//! The inverse reads the charges along a chain, and each parameter is one of two factors times a
//! running sum of that chain. The largest parameter so far, divided by the gcd of those so far, can
//! only grow as the chain goes on. So a search under a low ceiling drops most orders early, and it
//! raises the ceiling until some order stays below.

use num_integer::Integer;
use num_traits::Signed;

use super::invert::{Preimage, in_this_order, preimage};
use crate::family::{Family, Ring};

/// Up to this many charges, the search always runs to its end.
const ALWAYS_EXACT: usize = 9;
/// With more, it may place this many charges in all, if they are small.
pub const STEPS: usize = 1 << 21;
/// The search recurses once for each charge.
const MAX_N: usize = 500;

/// Puts the chiral, coprime solution `q` in the order whose largest parameter, and then whose
/// scale, is the smallest in size. Also says whether every order was covered within `steps`.
pub(super) fn smallest<T>(family: Family, q: &mut [T], steps: usize) -> (Preimage<T>, bool)
where
    T: Ring + Integer + Signed,
{
    let mut order = q.to_vec();
    let best = preimage(family, &mut order);
    q.sort_unstable_by(|a, b| (a.abs(), a).cmp(&(b.abs(), b)));
    let mut left = match family.n() {
        ..=ALWAYS_EXACT => usize::MAX,
        n if n <= MAX_N => steps,
        _ => 0,
    };
    let (places, ceiling) = (places(family), T::one());
    let mut search = OrderSearch { family, places, order, best, ceiling, above: None, steps: 0 };
    let mut is_exact = false;
    while !is_exact && left > family.n() {
        // Under too low a ceiling a large set finds nothing, so steps are kept for higher ones.
        let granted = left / 2;
        search.steps = granted;
        search.place(q, 0, &Prefix::new());
        left -= granted - search.steps;
        let (reached, tried) = (largest(&search.best), search.ceiling.clone());
        is_exact = search.steps > 0 && reached <= tried;
        let doubled = tried.clone() + tried;
        search.ceiling = search.above.take().into_iter().fold(doubled, T::max).min(reached);
    }
    q.clone_from_slice(&search.order);
    (search.best, is_exact)
}

/// The positions of the charges in the order in which they are chosen: those whose sum is the
/// outer factor, then the chain, then the one that no parameter depends on.
fn places(family: Family) -> Vec<usize> {
    let (n, m) = (family.n(), family.m());
    let (outer, first) = family.by_parity((vec![0], 1), (vec![m + 1, n - 1], 0));
    let chain = (0..m).flat_map(|i| [first + i, m + 2 + i]);
    outer.into_iter().chain(chain).chain([first + m]).collect()
}

fn largest<T: Signed + Ord>(found: &Preimage<T>) -> T {
    let all = found.parameters.k.iter().chain(&found.parameters.l);
    all.map(T::abs).max().expect("there are parameters")
}

/// What the charges chosen so far give.
#[derive(Clone)]
struct Prefix<T> {
    /// They multiply the first, third, … and the second, fourth, … running sum.
    factors: [T; 2],
    sum: T,
    /// Of the parameters so far.
    largest: T,
    gcd: T,
}

impl<T: Ring + Integer + Signed> Prefix<T> {
    fn new() -> Self {
        Self { factors: [T::zero(), T::zero()], sum: T::zero(), largest: T::zero(), gcd: T::zero() }
    }

    /// The chain after the last of these charges.
    fn after(&self, chosen: &[T], family: Family) -> Self {
        let (mut next, outer) = (self.clone(), family.by_parity(1, 2));
        let charge = chosen[chosen.len() - 1].clone();
        if chosen.len() <= outer {
            next.factors[1] = next.factors[1].clone() + charge;
            return next;
        }
        next.sum = next.sum + charge;
        let link = chosen.len() - outer - 1;
        if link == 1 {
            next.factors[0] = next.sum.clone();
            next.include(next.sum.clone() * self.sum.clone());
            if !family.is_even() {
                next.include(next.factors[1].clone() * chosen[0].clone());
            }
        }
        if link > 0 {
            next.include(next.factors[link % 2].clone() * next.sum.clone());
        }
        next
    }

    fn include(&mut self, parameter: T) {
        if self.gcd.is_zero() || !parameter.is_multiple_of(&self.gcd) {
            self.gcd = self.gcd.gcd(&parameter);
        }
        self.largest = self.largest.clone().max(parameter.abs());
    }

    /// No order that starts in this way has a smaller largest parameter.
    fn least(&self) -> T {
        if self.gcd.is_zero() { T::zero() } else { self.largest.clone() / self.gcd.clone() }
    }
}

struct OrderSearch<T> {
    family: Family,
    places: Vec<usize>,
    /// The best order so far, and its parameters.
    order: Vec<T>,
    best: Preimage<T>,
    /// Orders with a larger parameter are dropped.
    ceiling: T,
    /// The lowest ceiling that would have kept one more.
    above: Option<T>,
    steps: usize,
}

impl<T: Ring + Integer + Signed> OrderSearch<T> {
    /// Tries each order of the sorted charges from `q[chosen]` on, and leaves them as they were.
    fn place(&mut self, q: &mut [T], chosen: usize, chain: &Prefix<T>) {
        if chosen + 1 == q.len() {
            return self.judge(q);
        }
        for next in chosen..q.len() {
            // After each exchange the rest is sorted still, so equal charges come together.
            q.swap(chosen, next);
            if self.steps == 0 || next > chosen && q[next] == q[chosen] {
                continue;
            }
            self.steps -= 1;
            let longer = chain.after(&q[..=chosen], self.family);
            let least = longer.least();
            if least <= self.ceiling {
                self.place(q, chosen + 1, &longer);
            } else if self.above.as_ref().is_none_or(|above| least < *above) {
                self.above = Some(least);
            }
        }
        q[chosen..].rotate_left(1);
    }

    /// The parameters that count are those of the inverse itself, confirmed by the merger.
    fn judge(&mut self, chosen: &[T]) {
        self.steps = self.steps.saturating_sub(4 * chosen.len());
        let mut order = chosen.to_vec();
        self.places.iter().zip(chosen).for_each(|(&at, charge)| order[at] = charge.clone());
        let Some((parameters, scale)) = in_this_order(self.family, &order) else { return };
        let found = Preimage { parameters, scale, swaps: Vec::new() };
        let rank = |it: &Preimage<T>| (largest(it), it.scale.abs());
        if rank(&found) < rank(&self.best) {
            (self.ceiling, self.order, self.best) = (largest(&found), order, found);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::charges::census::Search;
    use crate::job::unwatched;

    /// The least of the largest parameter and the scale, over every order of `q[from..]`.
    fn brute_force(family: Family, q: &mut [i64], from: usize) -> Option<(i64, i64)> {
        if from == q.len() {
            let (parameters, scale) = in_this_order(family, q)?;
            return Some((largest(&Preimage { parameters, scale, swaps: vec![] }), scale.abs()));
        }
        let with_first = |first| {
            q.swap(from, first);
            let least = brute_force(family, q, from + 1);
            q.swap(from, first);
            least
        };
        (from..family.n()).filter_map(with_first).min()
    }

    #[test]
    fn no_order_has_smaller_parameters() {
        for (n, max_charge, sets) in [(5, 40, 15), (6, 25, 20), (7, 15, 6), (8, 12, 1)] {
            let family = Family::new(n).unwrap();
            let all = Search::new(family, max_charge).unwrap().list(&unwatched).unwrap().charges();
            for set in all.chunks(n).rev().take(sets) {
                let mut q = set.to_vec();
                let (found, is_exact) = smallest(family, &mut q, 0);
                let least = brute_force(family, &mut set.to_vec(), 0).unwrap();
                assert_eq!((is_exact, (largest(&found), found.scale.abs())), (true, least));
                let merged = family.solution(&found.parameters).charges;
                assert_eq!(merged, Vec::from_iter(q.iter().map(|z| found.scale * z)));
            }
        }
    }

    #[test]
    fn a_search_that_runs_out_is_not_called_exact() {
        let mut q: [i64; 10] = [9, -8, -7, 5, 1, 30, -27, -21, 12, 6];
        let family = Family::new(10).unwrap();
        let [(hasty, is_hasty_exact), (full, is_exact)] =
            [100, usize::MAX].map(|steps| smallest(family, &mut q, steps));
        assert!(!is_hasty_exact && is_exact && largest(&full) < largest(&hasty));
    }
}
