//! The products of one dimension that may be neutral.
//!
//! This is only a sieve, which looks at known charges and at the centres of the simple factors. It
//! drops no term, and what it passes is judged exactly afterwards.

use num_bigint::BigInt;
use num_integer::{Integer, binomial};
use num_traits::ToPrimitive;

use super::letter::{Letter, conjugates};
use crate::job::{Error, Meter};
use crate::model::fields::{FactorKind, Model, Spin};
use crate::model::rational::{Rational, common_denominator};

/// An odd number that mixes the charges under several U(1)s into one word.
const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

/// A letter with its charges, ready to be added up.
struct Marked {
    letter: Letter,
    /// Linear in the U(1) charges, modulo 2⁶⁴.
    hash: u64,
    /// One for each of [`Products::moduli`].
    residues: Vec<u64>,
}

pub struct Products<'a> {
    model: &'a Model,
    is_superpotential: bool,
    /// The left-handed letters, the right-handed ones, and the scalars or superfields.
    pools: [Vec<Marked>; 3],
    moduli: Vec<u64>,
}

struct ProductWalk<'a> {
    products: &'a Products<'a>,
    meter: &'a Meter<'a>,
    /// The pool of each place in the product.
    places: Vec<usize>,
    chosen: Vec<&'a Marked>,
    unreported: u64,
    visit: &'a mut dyn FnMut(Vec<Letter>) -> Result<(), Error>,
}

fn residue(value: &BigInt, modulus: u128) -> u64 {
    value.mod_floor(&modulus.into()).to_u64().expect("a modulus is at most 2^64")
}

impl<'a> Products<'a> {
    pub fn new(model: &'a Model, is_superpotential: bool, ignored: &[usize]) -> Self {
        let mut letters = Vec::new();
        for (position, field) in model.fields.iter().enumerate() {
            let letter = Letter::new(model, position, false);
            if !is_superpotential || field.spin == Spin::Superfield {
                letters.extend(letter.split(model));
            }
            if !is_superpotential && !field.is_real {
                letters.extend(letter.conjugate(model).split(model));
            }
        }
        let blank = |letter| Marked { letter, hash: 0, residues: Vec::new() };
        let (mut all, mut moduli) = (Vec::from_iter(letters.into_iter().map(blank)), Vec::new());
        for factor in model.charged().filter(|factor| !ignored.contains(factor)) {
            let charges: Vec<Rational> =
                all.iter().map(|marked| marked.letter.charge(model, factor)).collect();
            let unit = common_denominator(&charges);
            let whole =
                charges.iter().map(|charge| Some((charge.constant()? * &unit).to_integer()));
            let Some(whole) = whole.collect::<Option<Vec<_>>>() else { continue };
            let order = match model.factors[factor].kind {
                FactorKind::Cyclic(order) => Some(u64::from(order)),
                _ => None,
            };
            moduli.extend(order);
            for (marked, charge) in all.iter_mut().zip(whole) {
                match order {
                    Some(order) => marked.residues.push(residue(&charge, order.into())),
                    None => {
                        marked.hash =
                            marked.hash.wrapping_mul(MIXER).wrapping_add(residue(&charge, 1 << 64))
                    }
                }
            }
        }
        let centres = model.factors.iter().filter_map(|factor| Some(factor.group()?.centre()));
        let centres = Vec::from_iter(centres);
        moduli.extend(centres.iter().flatten().map(|(order, _)| u64::from(*order)));
        let mut pools: [Vec<Marked>; 3] = Default::default();
        for mut marked in all {
            for (representation, centre) in marked.letter.representations(model).zip(&centres) {
                marked.residues.extend(centre.iter().map(|(_, charges)| {
                    u64::from(
                        representation.labels.iter().zip(charges).map(|(a, b)| a * b).sum::<u32>(),
                    )
                }));
            }
            match marked.letter.spin(model) {
                Spin::LeftHanded if !is_superpotential => pools[0].push(marked),
                Spin::RightHanded => pools[1].push(marked),
                _ => pools[2].push(marked),
            }
        }
        Self { model, is_superpotential, pools, moduli }
    }

    /// How many letters each pool may give at this dimension. Each hand comes in pairs.
    fn shapes(&self, dimension: usize) -> Vec<[usize; 3]> {
        if self.is_superpotential {
            return Vec::from_iter((dimension > 1).then(|| [0, 0, dimension - 1]));
        }
        let with = |pairs: usize| {
            (0..=pairs).map(move |right| [2 * (pairs - right), 2 * right, dimension - 3 * pairs])
        };
        (0..=dimension / 3).flat_map(with).collect()
    }

    /// The number of products that are tried at this dimension.
    pub fn size(&self, dimension: usize) -> u64 {
        let choices = |(pool, taken): (&Vec<Marked>, usize)| match taken {
            0 => BigInt::from(1),
            _ => binomial(BigInt::from(pool.len() + taken - 1), taken.into()),
        };
        let size =
            |shape: [usize; 3]| self.pools.iter().zip(shape).map(choices).product::<BigInt>();
        self.shapes(dimension).into_iter().map(size).sum::<BigInt>().to_u64().unwrap_or(u64::MAX)
    }

    /// Gives `visit` the sorted letters of each product that passes.
    pub fn for_each(
        &self,
        dimension: usize,
        meter: &Meter,
        visit: &mut dyn FnMut(Vec<Letter>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (places, chosen) = Default::default();
        let mut walk = ProductWalk { products: self, meter, places, chosen, unreported: 0, visit };
        for shape in self.shapes(dimension) {
            walk.places = (0..3).flat_map(|pool| vec![pool; shape[pool]]).collect();
            if walk.places.iter().all(|pool| !self.pools[*pool].is_empty()) {
                walk.extend(0, 0)?;
            }
        }
        meter.advance(walk.unreported)
    }

    /// Of a conjugate pair, the one to list has fewer conjugated fermions, then fewer right-handed
    /// ones, then fewer conjugates, and then its conjugates later.
    fn is_listed(&self, letters: &[Letter]) -> bool {
        let key = |letters: &[Letter]| {
            let count = |test: &dyn Fn(&Letter, Spin) -> bool| {
                letters.iter().filter(|letter| test(letter, letter.spin(self.model))).count()
            };
            (
                count(&|letter, spin| letter.is_conjugate && spin != Spin::Scalar),
                count(&|_, spin| spin == Spin::RightHanded),
                count(&|letter, _| letter.is_conjugate),
                Vec::from_iter(letters.iter().map(|letter| letter.any_copy())),
            )
        };
        self.is_superpotential || key(letters) <= key(&conjugates(self.model, letters))
    }
}

impl ProductWalk<'_> {
    /// Fills the next place, from the letter `first` of its pool on.
    fn extend(&mut self, first: usize, hash: u64) -> Result<(), Error> {
        let place = self.chosen.len();
        let (pool, next) = (self.places[place], self.places.get(place + 1).copied());
        let letters = &self.products.pools[pool];
        for (position, marked) in letters.iter().enumerate().skip(first) {
            let hash = hash.wrapping_add(marked.hash);
            if next.is_some() || hash == 0 {
                self.chosen.push(marked);
                match next {
                    Some(next) => self.extend(if next == pool { position } else { 0 }, hash)?,
                    None => self.offer()?,
                }
                self.chosen.pop();
            }
        }
        self.unreported += if next.is_none() { (letters.len() - first) as u64 } else { 0 };
        if self.unreported >= 1 << 18 {
            self.meter.advance(std::mem::take(&mut self.unreported))?;
        }
        Ok(())
    }

    fn offer(&mut self) -> Result<(), Error> {
        let total = |at: usize| self.chosen.iter().map(|marked| marked.residues[at]).sum::<u64>();
        if self.products.moduli.iter().enumerate().any(|(at, modulus)| total(at) % modulus != 0) {
            return Ok(());
        }
        let mut letters = Vec::from_iter(self.chosen.iter().map(|marked| marked.letter));
        letters.sort_unstable();
        if self.products.is_listed(&letters) { (self.visit)(letters) } else { Ok(()) }
    }
}
