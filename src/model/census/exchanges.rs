//! The exchanges of copies that map a model's couplings and assumptions to themselves. Of the
//! solutions that such exchanges turn into each other, a census lists one.
//!
//! Copies that can be exchanged on their own form a class, and the search puts each class in rising
//! order. What is left are joint moves of classes, as of `L` and `e` under `L[i] e[i] H*`. A solution
//! is kept if no joint move makes it smaller, compared class by class.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use smallvec::SmallVec;

use super::rules::{Move, MoveSearch, Rules};
use crate::job::Error;

#[derive(Clone, Debug)]
pub struct Exchanges {
    /// Each unknown once, in rising lists that are ordered by their first members.
    classes: Vec<Vec<usize>>,
    /// Every joint move is a product of these, with at most one from each class's list.
    moves: Vec<Vec<Move>>,
    /// The unknowns that can take each other's places.
    pub orbits: Vec<Vec<usize>>,
    /// Each unknown once, in lists whose values rise in every solution that is kept.
    pub rising: Vec<Vec<usize>>,
}

impl Exchanges {
    /// Only unknowns of one kind may be exchanged. Variables past the last kind stay in place.
    pub fn new<K: Eq>(kinds: &[K], rules: &Rules) -> Result<Self, Error> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for (unknown, kind) in kinds.iter().enumerate() {
            let admits = |class: &&mut Vec<usize>| {
                kinds[class[0]] == *kind && rules.allow_swap(class[0], unknown)
            };
            match classes.iter_mut().find(admits) {
                Some(class) => class.push(unknown),
                None => classes.push(vec![unknown]),
            }
        }
        let like = |a: &Vec<usize>| {
            let is_like =
                |&b: &usize| classes[b].len() == a.len() && kinds[classes[b][0]] == kinds[a[0]];
            (0..classes.len()).filter(is_like).collect()
        };
        let moves = MoveSearch::new(rules, &classes, classes.iter().map(like).collect()).all()?;
        Ok(Self::with_moves(classes, moves))
    }

    #[cfg(test)]
    pub fn within(classes: Vec<Vec<usize>>) -> Self {
        Self::with_moves(classes.clone(), vec![Vec::new(); classes.len()])
    }

    fn with_moves(classes: Vec<Vec<usize>>, moves: Vec<Vec<Move>>) -> Self {
        let (mut orbits, mut rising) = (Vec::new(), Vec::new());
        let (mut in_orbit, mut in_list) = (BTreeSet::new(), BTreeSet::new());
        for first in 0..classes.len() {
            let mut reached = Vec::from_iter(in_orbit.insert(first).then_some(first));
            let mut orbit = Vec::new();
            while let Some(class) = reached.pop() {
                orbit.extend(&classes[class]);
                let images = moves.iter().flatten().map(|step| usize::from(step[class]));
                reached.extend(images.filter(|&image| in_orbit.insert(image)));
            }
            // A lone unknown is at most those that could take its place.
            let (mut list, mut next) = (Vec::new(), Some(first));
            while let Some(class) = next.filter(|&class| in_list.insert(class)) {
                list.extend(&classes[class]);
                let step = moves[class].first().filter(|_| classes[class].len() == 1);
                next = step.map(|step| step[class].into());
            }
            orbits.extend((!orbit.is_empty()).then_some(orbit));
            rising.extend((!list.is_empty()).then_some(list));
        }
        // Most models have no joint move, and then no time is spent on them.
        let moves = if moves.iter().all(Vec::is_empty) { Vec::new() } else { moves };
        Self { classes, moves, orbits, rising }
    }

    /// About how many comparisons [`Self::is_least`] takes.
    pub fn cost(&self) -> usize {
        self.moves.iter().map(|moves| 2 * moves.len() + 1).sum()
    }

    /// Whether no joint move makes these values smaller.
    #[inline]
    pub fn is_least(&self, values: &[i16]) -> bool {
        self.moves.is_empty() || self.least_image(values, values).is_ge()
    }

    /// Of a pair ±, the greater is the one whose first nonzero sum over an orbit is positive. If all
    /// sums vanish, it is the one that has the greater value where the two first differ.
    #[inline]
    pub fn compare_with_opposite(&self, values: &[i16]) -> Ordering {
        let value = |&unknown: &usize| i32::from(values[unknown]);
        let mut sums = self.orbits.iter().map(|orbit| orbit.iter().map(value).sum::<i32>());
        match sums.find(|&sum| sum != 0) {
            Some(sum) => sum.cmp(&0),
            None => self.break_tie_with_opposite(values),
        }
    }

    /// This is rare, and stands apart so that its caller fits into the innermost loop.
    #[cold]
    fn break_tie_with_opposite(&self, values: &[i16]) -> Ordering {
        let mut opposite = SmallVec::<[i16; 32]>::from_slice(values);
        for class in &self.classes {
            class.iter().zip(class.iter().rev()).for_each(|(&a, &b)| opposite[a] = -values[b]);
        }
        self.least_image(&opposite, values).reverse()
    }

    /// How the least that joint moves can make of `source` compares with `target`.
    fn least_image(&self, source: &[i16], target: &[i16]) -> Ordering {
        self.least_from(0, &(0..self.classes.len() as u8).collect(), source, target)
    }

    /// The same after the move `made`, whose result agrees with `target` before the class `first`.
    fn least_from(&self, first: usize, made: &Move, source: &[i16], target: &[i16]) -> Ordering {
        let held = |class: u8| self.classes[usize::from(class)].iter().map(|&at| source[at]);
        let mut least = Ordering::Greater;
        for class in first..self.classes.len() {
            let compare = |from| held(from).cmp(self.classes[class].iter().map(|&at| target[at]));
            for step in self.moves.get(class).into_iter().flatten() {
                let mut order = compare(made[usize::from(step[class])]);
                if order.is_eq() {
                    let next: Move = step.iter().map(|&from| made[usize::from(from)]).collect();
                    if next.iter().zip(made).all(|(&new, &old)| held(new).eq(held(old))) {
                        continue;
                    }
                    order = self.least_from(class + 1, &next, source, target);
                }
                least = least.min(order);
            }
            let unmoved = compare(made[class]);
            if least.is_lt() || unmoved.is_ne() {
                return least.min(unmoved);
            }
        }
        Ordering::Equal
    }
}
