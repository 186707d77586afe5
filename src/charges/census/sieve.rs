//! Telling primitive sets from composite ones, millions of times.

use crate::charges::split::{Charge, Outcome, Splitter};

/// Longer sets have so many subsets that most would pass the sieve.
const MAX_SIEVED: usize = 16;

/// Eight short fingerprints, which the processor adds at once.
type Block = [u16; 8];
const BLOCKS: usize = (1 << (MAX_SIEVED / 2)) / 8;

/// The [`Splitter`], behind a sieve that clears most short sets several times as fast: the same
/// meeting in the middle, on 16 bits of each fingerprint and with no branches.
pub struct Sieve {
    marked: Vec<bool>,
    sums: [[Block; BLOCKS]; 2],
    splitter: Splitter,
}

impl Sieve {
    pub fn new() -> Self {
        let sums = [[[0; 8]; BLOCKS]; 2];
        Self { marked: vec![false; 1 << 16], sums, splitter: Splitter::default() }
    }

    /// Whether a chiral solution, sorted by size, is the union of two.
    pub fn splits(&mut self, charges: &[i32]) -> bool {
        // Each part of a chiral set is chiral, and so has five charges or more.
        if charges.len() < 10 || (charges.len() <= MAX_SIEVED && !self.may_split(charges)) {
            return false;
        }
        let confirm = |subset: &[usize]| sums_vanish(subset.iter().map(|&i| charges[i].into()));
        match self.splitter.find(charges, confirm) {
            Outcome::None => false,
            Outcome::Found(_) => true,
            Outcome::Undecided => unreachable!("the plan refuses sets with that many subsets"),
        }
    }

    fn may_split(&mut self, charges: &[i32]) -> bool {
        // One of the two parts lacks the first charge.
        let (left, right) = charges[1..].split_at((charges.len() - 1) / 2);
        let [left_sums, right_sums] = &mut self.sums;
        let left = &subset_sums(left, 1, left_sums)[1..];
        let right = &subset_sums(right, -1, right_sums)[1..];
        let marked = &mut self.marked[..1 << 16];
        left.iter().for_each(|&sum| marked[usize::from(sum)] = true);
        let left_alone = std::mem::replace(&mut marked[0], true);
        let hit = right.iter().fold(left_alone, |hit, &sum| hit | marked[usize::from(sum)]);
        left.iter().for_each(|&sum| marked[usize::from(sum)] = false);
        marked[0] = false;
        hit
    }
}

/// Whether Σz = Σz³ = 0, for charges so small that neither sum overflows.
pub fn sums_vanish(charges: impl Iterator<Item = i64>) -> bool {
    charges.fold((0, 0), |(sum, cubes), z| (sum + z, cubes + z * z * z)) == (0, 0)
}

/// The short fingerprints of all subsets of `sign` × `charges`, the empty one first.
fn subset_sums<'a>(charges: &[i32], sign: i32, sums: &'a mut [Block]) -> &'a [u16] {
    let print = |z: i32| (sign * z).fingerprint() as u16;
    let (first, rest) = charges.split_first_chunk::<3>().expect("half of nine charges or more");
    let [a, b, c] = [print(first[0]), print(first[1]), print(first[2])];
    let both = a.wrapping_add(b);
    sums[0] = [0, a, b, both, c, c.wrapping_add(a), c.wrapping_add(b), c.wrapping_add(both)];
    for (i, &z) in rest.iter().enumerate() {
        let print = print(z);
        for without in 0..1 << i {
            let mut with = sums[without];
            with.iter_mut().for_each(|sum| *sum = sum.wrapping_add(print));
            sums[without + (1 << i)] = with;
        }
    }
    sums[..1 << rest.len()].as_flattened()
}
