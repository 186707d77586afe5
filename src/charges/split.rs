//! The search for an anomaly-free proper subset of a solution, by meeting in the middle.
//!
//! A charge z is stood for by its fingerprint, Az + Bz³ modulo 2⁶⁴. The fingerprints of an
//! anomaly-free subset add up to zero, so none is missed. The converse can fail, so the caller
//! confirms each candidate exactly.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Signed;

/// The most subsets listed for each half of a set.
const MAX_SUBSETS: usize = 1 << 20;

/// The most candidates that may turn out false. Only charges made to collide give any.
const MAX_FALSE_CANDIDATES: usize = 1000;

pub trait Charge: PartialEq {
    /// The charge modulo 2⁶⁴.
    fn residue(&self) -> u64;

    #[inline]
    fn fingerprint(&self) -> u64 {
        let z = self.residue();
        let square = z.wrapping_mul(z).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        square.wrapping_add(0xd6e8_feb8_6659_fd92).wrapping_mul(z)
    }
}

impl Charge for i32 {
    fn residue(&self) -> u64 {
        i64::from(*self).cast_unsigned()
    }
}

impl Charge for BigInt {
    fn residue(&self) -> u64 {
        let low = self.iter_u64_digits().next().unwrap_or(0);
        if self.is_negative() { low.wrapping_neg() } else { low }
    }
}

pub enum Outcome {
    None,
    /// The positions of the subset.
    Found(Vec<usize>),
    Undecided,
}

/// The subsets of some runs of equal charges.
#[derive(Default)]
struct Half {
    runs: Vec<Range<usize>>,
    /// A subset's index has one digit for each run: how many of its charges are taken.
    sums: Vec<u64>,
}

impl Half {
    fn clear(&mut self) {
        self.runs.clear();
        self.sums.clear();
        self.sums.push(0);
    }

    fn add(&mut self, run: Range<usize>, print: u64) {
        let block = self.sums.len();
        self.sums.resize(block * (run.len() + 1), 0);
        let sums = self.sums.as_mut_slice();
        (block..sums.len()).for_each(|with| sums[with] = sums[with - block].wrapping_add(print));
        self.runs.push(run);
    }

    fn positions(&self, mut index: usize) -> impl Iterator<Item = usize> {
        self.runs.iter().flat_map(move |run| {
            let taken = index % (run.len() + 1);
            index /= run.len() + 1;
            run.clone().take(taken)
        })
    }
}

/// Working memory, which a census reuses for millions of sets.
#[derive(Default)]
pub struct Splitter {
    halves: [Half; 2],
    /// A chained hash table of one half's sums. Links are indices plus 1, and 0 ends a chain.
    heads: Vec<u32>,
    links: Vec<u32>,
}

impl Splitter {
    /// Searches a solution in which equal charges are neighbours.
    pub fn find<T: Charge>(
        &mut self,
        charges: &[T],
        is_anomaly_free: impl Fn(&[usize]) -> bool,
    ) -> Outcome {
        // One of the two parts lacks the last charge, so it is enough to look for that one.
        let exhaustive = self.list_subsets(&charges[..charges.len().saturating_sub(1)]);
        let [mut stored, mut probing] = self.halves.each_ref();
        if stored.sums.len() > probing.sums.len() {
            (stored, probing) = (probing, stored);
        }
        let bits = (stored.sums.len().ilog2() + 5).min(22);
        let slot = |sum: u64| (sum >> (64 - bits)) as usize;
        self.heads.resize(1 << bits, 0);
        self.heads.fill(0);
        self.links.clear();
        let chained = stored.sums.iter().zip(1..);
        self.links.extend(
            chained.map(|(&sum, link)| std::mem::replace(&mut self.heads[slot(sum)], link)),
        );

        let mut false_candidates = 0;
        for (j, sum) in probing.sums.iter().enumerate() {
            let wanted = sum.wrapping_neg();
            let mut link = self.heads[slot(wanted)];
            while link != 0 {
                let i = link as usize - 1;
                link = self.links[i];
                if stored.sums[i] != wanted || (i, j) == (0, 0) {
                    continue;
                }
                let subset: Vec<_> = stored.positions(i).chain(probing.positions(j)).collect();
                if is_anomaly_free(&subset) {
                    return Outcome::Found(subset);
                }
                false_candidates += 1;
                if false_candidates > MAX_FALSE_CANDIDATES {
                    return Outcome::Undecided;
                }
            }
        }
        if exhaustive { Outcome::None } else { Outcome::Undecided }
    }

    /// Deals the runs of equal charges to the two halves. Returns whether all found room.
    fn list_subsets<T: Charge>(&mut self, charges: &[T]) -> bool {
        self.halves.iter_mut().for_each(Half::clear);
        let mut start = 0;
        for run in charges.chunk_by(T::eq) {
            let mut left = run.len();
            while left > 0 {
                let [first, second] = &mut self.halves;
                let half = if first.sums.len() <= second.sums.len() { first } else { second };
                let mut taken = left;
                if half.sums.len() * (left + 1) > MAX_SUBSETS {
                    taken = MAX_SUBSETS / half.sums.len() - 1;
                }
                if taken == 0 {
                    return false;
                }
                half.add(start..start + taken, run[0].fingerprint());
                (start, left) = (start + taken, left - taken);
            }
        }
        true
    }
}
