//! The loop for products in which many terms fall on each monomial.
//!
//! A key of one word is cut between two fields, into a head and a short tail. Terms with the same
//! head form a block. The products that have one head are summed in an array, indexed by the tail,
//! so nothing is hashed, compared or sorted.

use std::collections::BTreeSet;

use num_traits::{One, ToPrimitive};

use super::Factors;
use super::packing::{BitFields, Words};
use crate::base::{joined, map_indices};
use crate::poly::Poly;

/// The longest tail. The part of its array that is in use should stay in the cache.
const TAIL_BITS: u32 = 14;
/// Finding a block and starting its loop costs about as much as this many products of terms.
const BLOCK_COST: u64 = 32;
/// Fewer products of terms are done before other threads would wake.
const PARALLEL_WORK: u64 = 500_000;

/// A head, and the tails and coefficients of its terms.
struct Block {
    head: u64,
    terms: Vec<(usize, i64)>,
}

/// A sum of products of two operands, cut into blocks.
pub struct Dense {
    /// The blocks of each operand, in decreasing order.
    pairs: Vec<[Vec<Block>; 2]>,
    /// The heads that the result may have, in decreasing order.
    heads: Vec<u64>,
    /// The bits of a key that are below its tail, and unused.
    spare_bits: u32,
    tail_bits: u32,
    parallel: bool,
}

impl Dense {
    /// The job in blocks, if it has that shape and neither the blocks nor the arrays cost more than
    /// its `work` products of terms. The keys must be one word, and every partial sum an `i128`.
    pub fn plan(fields: &BitFields, products: &[Factors], work: u64) -> Option<Self> {
        let (spare_bits, tail_bits) = fields.last_fields(TAIL_BITS);
        let parallel = work >= PARALLEL_WORK;
        let mut dense = Self { pairs: vec![], heads: vec![], spare_bits, tail_bits, parallel };
        let one = Poly::one();
        for factors in products {
            let [short, long] = match factors[..] {
                [] => [&one, &one],
                [only] => [&one, only],
                [short, long] => [short, long],
                _ => return None,
            };
            dense.pairs.push([dense.blocks(fields, short)?, dense.blocks(fields, long)?]);
        }
        let (mut heads, mut meetings) = (BTreeSet::new(), 0);
        let lookups: u64 = dense.pairs.iter().map(|[short, _]| short.len() as u64).sum();
        let most_heads = work / ((1 << tail_bits) + BLOCK_COST * lookups);
        for [short, long] in &dense.pairs {
            meetings += short.len() as u64 * long.len() as u64;
            if meetings > work / BLOCK_COST {
                return None;
            }
            for block in short {
                heads.extend(long.iter().map(|other| block.head + other.head));
                if heads.len() as u64 > most_heads {
                    return None;
                }
            }
        }
        dense.heads = heads.into_iter().rev().collect();
        Some(dense)
    }

    /// `None` if a coefficient is not an `i64`.
    fn blocks(&self, fields: &BitFields, poly: &Poly) -> Option<Vec<Block>> {
        let mut blocks: Vec<Block> = Vec::new();
        for index in 0..poly.term_count() {
            let (monomial, coefficient) = &*poly.terms.term(index);
            let key = fields.pack::<1>(monomial).0[0] >> self.spare_bits;
            let (head, tail) = (key >> self.tail_bits, key % (1 << self.tail_bits));
            let term = (tail as usize, coefficient.to_i64()?);
            match blocks.last_mut() {
                Some(block) if block.head == head => block.terms.push(term),
                _ => blocks.push(Block { head, terms: vec![term] }),
            }
        }
        Some(blocks)
    }

    /// The nonzero terms of the sum, in order.
    pub fn sum(&self) -> Vec<(Words<1>, i128)> {
        let terms = |index| self.terms_with(self.heads[index]);
        joined(map_indices(self.heads.len(), self.parallel, &terms))
    }

    fn terms_with(&self, head: u64) -> Vec<(Words<1>, i128)> {
        let mut sums = vec![0; 1 << self.tail_bits];
        for [short, long] in &self.pairs {
            for block in short {
                let Some(wanted) = head.checked_sub(block.head) else { continue };
                if let Ok(found) = long.binary_search_by(|other| wanted.cmp(&other.head)) {
                    add_products(&mut sums, block, &long[found]);
                }
            }
        }
        let key = |tail: usize| Words([(head << self.tail_bits | tail as u64) << self.spare_bits]);
        let (mut terms, mut rest) = (Vec::new(), &sums[..]);
        while let Some(tail) = rest.iter().rposition(|&sum| sum != 0) {
            terms.push((key(tail), rest[tail]));
            rest = &rest[..tail];
        }
        terms
    }
}

#[inline(never)]
fn add_products(sums: &mut [i128], a: &Block, b: &Block) {
    let (short, long) = if a.terms.len() <= b.terms.len() { (a, b) } else { (b, a) };
    // Four at a time, since the loop's own counting is a good part of so little work.
    let (fours, rest) = long.terms.as_chunks::<4>();
    for &(tail, coefficient) in &short.terms {
        let sums = &mut sums[tail..];
        let mut add = |(other_tail, other): (usize, i64)| {
            // The dispatcher has bounded every partial sum, so this never wraps.
            let sum = &mut sums[other_tail];
            *sum = sum.wrapping_add(i128::from(coefficient) * i128::from(other));
        };
        for four in fours {
            four.iter().copied().for_each(&mut add);
        }
        rest.iter().copied().for_each(add);
    }
}
