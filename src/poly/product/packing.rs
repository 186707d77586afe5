//! Monomials as keys that are quick to multiply and compare.

use std::panic::RefUnwindSafe;

use super::Factors;
use crate::poly::Poly;
use crate::poly::monomial::{DEGREE_OVERFLOW, Monomial, Var};

/// A monomial in some packing.
pub trait Key: Clone + Ord + Send + Sync + RefUnwindSafe {
    fn times(&self, other: &Self) -> Self;
    /// A hash whose high bits are well mixed.
    fn scatter(&self) -> u64;
}

impl Key for Monomial {
    fn times(&self, other: &Self) -> Self {
        Monomial::times(self, other)
    }

    fn scatter(&self) -> u64 {
        std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, self).reverse_bits()
    }
}

impl<const WORDS: usize> Key for Words<WORDS> {
    #[inline]
    fn times(&self, other: &Self) -> Self {
        // A checked sum also keeps the words out of vector registers, which are slow to branch on.
        let mut product = *self;
        for i in 0..WORDS {
            product.0[i] += other.0[i];
        }
        product
    }

    #[inline]
    fn scatter(&self) -> u64 {
        // Each word has its own odd multiplier, and the sum is modulo 2⁶⁴.
        let multiplier = |i: usize| 0x9e37_79b9_7f4a_7c15_u64.wrapping_pow(i as u32 + 1);
        let mut sum = 0_u64;
        for i in 0..WORDS {
            sum = sum.wrapping_add(self.0[i].wrapping_mul(multiplier(i)));
        }
        sum
    }
}

/// A way to write monomials that keeps their order and their products.
pub trait Packing: PartialEq + Send + Sync + RefUnwindSafe + 'static {
    type Key: Key;

    fn pack(&self, monomial: &Monomial) -> Self::Key;
    fn unpack(&self, key: &Self::Key) -> Monomial;
    /// No variable has an index as great as this.
    fn variable_bound(&self) -> usize;
}

/// Monomials as they are, for any number of variables.
#[derive(PartialEq)]
pub struct Unpacked;

impl Packing for Unpacked {
    type Key = Monomial;

    fn pack(&self, monomial: &Monomial) -> Monomial {
        monomial.clone()
    }

    fn unpack(&self, key: &Monomial) -> Monomial {
        key.clone()
    }

    fn variable_bound(&self) -> usize {
        usize::MAX
    }
}

/// A bit field for the degree, then one for each variable that this job may have but the last,
/// whose exponent is the rest of the degree. Each is wide enough for the greatest value that the
/// job can reach, so sums never carry between fields.
#[derive(PartialEq)]
pub struct BitFields {
    degree_shift: u32,
    /// For each variable, its word and the value of its lowest bit there.
    places: Vec<(u32, u64)>,
    /// For each bit of each word, the variable that owns it and that variable's lowest bit.
    owners: Vec<[(Var, u32); 64]>,
    last: Var,
}

/// The place of a variable that has no field.
const NOWHERE: (u32, u64) = (0, 0);

impl BitFields {
    /// Tighter bounds cost a scan, which is made only if the keys would have over `words` words.
    pub fn for_products(products: &[Factors], words: usize) -> Self {
        let degrees = products.iter().map(|factors| {
            factors
                .iter()
                .try_fold(0_u32, |sum, f| sum.checked_add(f.degree()))
                .expect(DEGREE_OVERFLOW)
        });
        let degree = degrees.max().unwrap_or(0);
        let count = products.iter().flatten().map(|f| variable_bound(f)).max().unwrap_or(0);
        // The degree bounds every exponent.
        let mut bounds = if count.div_ceil(64 / width(degree) as usize) <= words {
            vec![degree; count]
        } else {
            exponent_bounds(products, count)
        };
        let last = Var::new(count.saturating_sub(1));
        bounds.truncate(last.index());
        let unused = [(Var::new(0), 0); 64];
        let mut shift = 64 - width(degree);
        let places = vec![NOWHERE; count];
        let mut fields = Self { degree_shift: shift, places, owners: vec![unused], last };
        for (index, bound) in bounds.into_iter().enumerate().filter(|(_, bound)| *bound > 0) {
            let var = Var::new(index);
            if shift < width(bound) {
                fields.owners.push(unused);
                shift = 64;
            }
            shift -= width(bound);
            let word = fields.words() - 1;
            fields.places[index] = (word as u32, 1 << shift);
            fields.owners[word][shift as usize..][..width(bound) as usize].fill((var, shift));
        }
        fields
    }

    pub fn words(&self) -> usize {
        self.owners.len()
    }

    /// In a key of one word: the unused bits below the fields, and the bits of as many of the last
    /// fields as fit in `most`.
    pub fn last_fields(&self, most: u32) -> (u32, u32) {
        let shifts =
            self.places.iter().filter(|place| **place != NOWHERE).map(|place| place.1.ilog2());
        let edges = shifts.chain([self.degree_shift, 64]);
        let spare = edges.clone().fold(64, u32::min);
        (spare, edges.map(|edge| edge - spare).filter(|bits| *bits <= most).fold(0, u32::max))
    }

    #[inline]
    pub fn pack<const WORDS: usize>(&self, monomial: &Monomial) -> Words<WORDS> {
        let mut words = [0; WORDS];
        words[0] = u64::from(monomial.degree()) << self.degree_shift;
        let places = &self.places[..];
        monomial.visit_powers(|index, exponent| {
            let (word, unit) = places.get(index).copied().unwrap_or(NOWHERE);
            let field = u64::from(exponent).wrapping_mul(unit);
            // Choosing the word by comparison keeps the key in registers.
            for (i, part) in words.iter_mut().enumerate() {
                *part |= if WORDS == 1 || i as u32 == word { field } else { 0 };
            }
        });
        Words(words)
    }

    fn unpack(&self, words: &[u64]) -> Monomial {
        let below = |shift: u32| (1_u64 << shift) - 1;
        let degree = (words[0] >> self.degree_shift) as u32;
        let mut monomial = Monomial::one();
        for (index, owners) in self.owners.iter().enumerate() {
            let mut word = words[index] & if index == 0 { below(self.degree_shift) } else { !0 };
            while word != 0 {
                let (var, shift) = owners[word.ilog2() as usize];
                monomial.push(var, (word >> shift) as u32);
                word &= below(shift);
            }
        }
        monomial.push(self.last, degree - monomial.degree());
        monomial
    }
}

fn variable_bound(poly: &Poly) -> usize {
    match poly.terms.packed() {
        Some(packed) => packed.variable_bound(),
        None => {
            poly.terms().filter_map(|term| term.0.last_var()).max().map_or(0, |v| v.index() + 1)
        }
    }
}

/// The bits that hold values up to `bound`.
fn width(bound: u32) -> u32 {
    bound.max(1).ilog2() + 1
}

/// The greatest exponent that each of the first `count` variables can reach.
fn exponent_bounds(products: &[Factors], count: usize) -> Vec<u32> {
    let [mut bounds, mut in_product, mut scratch] = [(); 3].map(|()| vec![0; count]);
    for factors in products {
        let mut present = Vec::new();
        for factor in factors {
            for (var, exponent) in highest_powers(factor, &mut scratch) {
                in_product[var.index()] += exponent;
                present.push(var.index());
            }
        }
        for index in present {
            bounds[index] = bounds[index].max(std::mem::take(&mut in_product[index]));
        }
    }
    bounds
}

/// Each variable with its greatest exponent. `scratch` is all zeros before and after.
fn highest_powers(poly: &Poly, scratch: &mut [u32]) -> Vec<(Var, u32)> {
    let (mut present, last) = (Vec::new(), scratch.len().saturating_sub(1));
    poly.terms.for_each(|(monomial, _)| {
        monomial.visit_powers(|index, exponent| {
            let highest = &mut scratch[index.min(last)];
            // This is seldom so, once a few terms have been seen.
            if exponent > *highest {
                present.extend((*highest == 0).then(|| Var::new(index)));
                *highest = exponent;
            }
        });
    });
    present.into_iter().map(|var| (var, std::mem::take(&mut scratch[var.index()]))).collect()
}

/// Monomials in `WORDS` machine words, where multiplying is adding.
#[derive(PartialEq)]
pub struct Packed<const WORDS: usize>(pub BitFields);

/// The words of a packed monomial, the most significant first.
#[derive(Clone, Copy, Eq, PartialOrd, Ord)]
pub struct Words<const WORDS: usize>(pub [u64; WORDS]);

impl<const WORDS: usize> PartialEq for Words<WORDS> {
    // The derived version compares through memory, which stalls the inner loop.
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (0..WORDS).all(|i| self.0[i] == other.0[i])
    }
}

impl<const WORDS: usize> Packing for Packed<WORDS> {
    type Key = Words<WORDS>;

    #[inline]
    fn pack(&self, monomial: &Monomial) -> Self::Key {
        self.0.pack(monomial)
    }

    fn unpack(&self, key: &Self::Key) -> Monomial {
        self.0.unpack(&key.0)
    }

    fn variable_bound(&self) -> usize {
        self.0.places.len()
    }
}
