//! Characters, and the singlets in their products.
//!
//! A character is a polynomial Σ m e^μ over the weights μ. The k-th power sum of a representation
//! has each weight k times as long. A product of power sums is kept as a sum of irreducible
//! representations, with signs, which is far shorter than its list of weights.

use std::cmp::Reverse;
use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexMap;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::{Group, Representation};
use crate::job::{Error, Meter};

/// The weights of a larger representation are not listed.
const MAX_WEIGHTS: u64 = 200_000;

/// The limit that an [`StepsLeft`] stands for.
pub const WORK: &str = "on the work of counting";

/// Dynkin labels.
type Weight = SmallVec<[i32; 8]>;
/// Coefficients, of weights or of the representations that have those as their highest.
type Sum = FxHashMap<Weight, i128>;

/// A representation, by the number that [`Characters::number`] gave it, and the k of its power sum.
pub type PowerSum = (u32, u32);

/// The steps that characters may still take. One step moves one weight.
pub struct StepsLeft<'a> {
    pub steps: u64,
    pub meter: &'a Meter<'a>,
}

/// What has been computed for one group.
pub struct Characters {
    group: Arc<Group>,
    /// The Dynkin labels of the simple roots.
    simple_roots: Vec<Weight>,
    representations: IndexMap<Vec<u32>, KnownCharacters>,
    products: FxHashMap<Vec<PowerSum>, Rc<Sum>>,
    singlets: FxHashMap<Vec<PowerSum>, i128>,
}

struct KnownCharacters {
    dimension: u64,
    weights: Option<Rc<Sum>>,
}

impl StepsLeft<'_> {
    /// Pays for work before it is done, so that too much is refused at once.
    pub fn spend(&mut self, steps: u64) -> Result<(), Error> {
        let left = self.steps.checked_sub(steps);
        self.steps = left.ok_or_else(|| Error::Limit(WORK.into()))?;
        Ok(())
    }
}

fn add_product(total: &mut i128, a: i128, b: i128) -> Result<(), Error> {
    let sum = a.checked_mul(b).and_then(|product| total.checked_add(product));
    *total = sum.ok_or_else(|| Error::Limit("of 38 digits in a multiplicity".into()))?;
    Ok(())
}

fn add_multiple(weight: &mut [i32], times: i32, other: &[i32]) {
    weight.iter_mut().zip(other).for_each(|(label, step)| *label += times * step);
}

impl Characters {
    pub fn new(group: Arc<Group>) -> Self {
        let simple_roots = group.cartan_matrix().into_iter().map(Weight::from_vec).collect();
        let (representations, products, singlets) = Default::default();
        Self { group, simple_roots, representations, products, singlets }
    }

    /// The number that stands for a representation, or none for the singlet.
    pub fn number(&mut self, representation: &Representation) -> Option<u32> {
        let dimension = representation.dimension.to_u64().unwrap_or(u64::MAX);
        let entry = self.representations.entry(representation.labels.clone());
        let number = entry.index() as u32;
        entry.or_insert(KnownCharacters { dimension, weights: None });
        (dimension > 1).then_some(number)
    }

    /// The coefficient of the singlet in a product of power sums, which this reorders.
    pub fn singlets(
        &mut self,
        factors: &mut [PowerSum],
        allowance: &mut StepsLeft,
    ) -> Result<i128, Error> {
        factors.sort_unstable();
        if let Some(known) = self.singlets.get(&*factors) {
            return Ok(*known);
        }
        // Two halves are multiplied out, and paired. The first factor of each needs no weights.
        let mut by_size = factors.to_vec();
        by_size
            .sort_by_key(|(number, _)| Reverse(self.representations[*number as usize].dimension));
        let half = |start| Vec::from_iter(by_size.iter().skip(start).step_by(2).copied());
        let (first, second) =
            (self.product(&half(0), allowance)?, self.product(&half(1), allowance)?);
        allowance.spend(second.len() as u64)?;
        let mut total = 0;
        for (highest, coefficient) in second.iter() {
            let mut conjugate = highest.clone();
            self.group.conjugate_labels(&mut conjugate);
            add_product(&mut total, *coefficient, first.get(&conjugate).copied().unwrap_or(0))?;
        }
        self.singlets.insert(factors.to_vec(), total);
        Ok(total)
    }

    fn highest(&self, number: u32) -> Weight {
        let (labels, _) = self.representations.get_index(number as usize).expect("it was numbered");
        labels.iter().map(|label| *label as i32).collect()
    }

    /// A product of power sums as irreducible representations, by the Brauer–Klimyk rule.
    fn product(
        &mut self,
        factors: &[PowerSum],
        allowance: &mut StepsLeft,
    ) -> Result<Rc<Sum>, Error> {
        let irreducible = |highest| Ok(Rc::new(Sum::from_iter([(highest, 1)])));
        let (earlier, number, k) = match *factors {
            [] => return irreducible(smallvec![0; self.group.rank]),
            [(number, 1)] => return irreducible(self.highest(number)),
            [ref earlier @ .., (number, k)] => (earlier, number, k),
        };
        if let Some(known) = self.products.get(factors) {
            return Ok(known.clone());
        }
        let (earlier, weights) =
            (self.product(earlier, allowance)?, self.weights(number, allowance)?);
        allowance.spend(self.steps(earlier.len()).saturating_mul(weights.len() as u64))?;
        let mut sum = Sum::default();
        for (position, (highest, coefficient)) in earlier.iter().enumerate() {
            if position % 16 == 15 {
                allowance.meter.advance(0)?;
            }
            for (weight, multiplicity) in weights.iter() {
                let mut moved = highest.clone();
                add_multiple(&mut moved, k as i32, weight);
                if let Some(sign) = self.make_dominant(&mut moved) {
                    add_product(sum.entry(moved).or_default(), *coefficient, sign * multiplicity)?;
                }
            }
        }
        sum.retain(|_, coefficient| *coefficient != 0);
        let sum = Rc::new(sum);
        self.products.insert(factors.to_vec(), sum.clone());
        Ok(sum)
    }

    /// What it takes to move this many weights.
    fn steps(&self, weights: usize) -> u64 {
        weights as u64 * (1 + self.group.rank as u64 / 4)
    }

    /// Reflects μ + ρ until μ is dominant, and gives the sign that this takes in Weyl's
    /// alternating sum. On a mirror that sum is 0.
    fn make_dominant(&self, weight: &mut [i32]) -> Option<i128> {
        let mut sign = 1;
        while let Some(node) = weight.iter().position(|label| *label < 0) {
            if weight[node] == -1 {
                return None;
            }
            add_multiple(weight, -weight[node] - 1, &self.simple_roots[node]);
            sign = -sign;
        }
        Some(sign)
    }

    /// The character, by Demazure's formula: for each reflection on the way from the highest
    /// weight to the lowest, every e^μ becomes the geometric series from μ to its mirror image.
    fn weights(&mut self, number: u32, allowance: &mut StepsLeft) -> Result<Rc<Sum>, Error> {
        let KnownCharacters { dimension, weights } = &self.representations[number as usize];
        if let Some(known) = weights {
            return Ok(known.clone());
        }
        if *dimension > MAX_WEIGHTS {
            return Err(Error::Limit(format!(
                "of {MAX_WEIGHTS} on a representation of {} that is multiplied out",
                self.group
            )));
        }
        let mut extreme = self.highest(number);
        let mut sum = Sum::from_iter([(extreme.clone(), 1)]);
        while let Some(node) = extreme.iter().position(|label| *label > 0) {
            let (root, length) = (&self.simple_roots[node], extreme[node]);
            add_multiple(&mut extreme, -length, root);
            let lengths = sum.keys().map(|weight| (weight[node] + 1).unsigned_abs() as usize);
            allowance.spend(self.steps(lengths.sum()))?;
            allowance.meter.advance(0)?;
            for (weight, multiplicity) in std::mem::take(&mut sum) {
                let label = weight[node];
                let (series, sign) = if label >= 0 { (-label..1, 1) } else { (1..-label, -1) };
                for times in series {
                    let mut moved = weight.clone();
                    add_multiple(&mut moved, times, root);
                    *sum.entry(moved).or_default() += sign * multiplicity;
                }
            }
            sum.retain(|_, multiplicity| *multiplicity != 0);
        }
        Ok(self.representations[number as usize].weights.insert(Rc::new(sum)).clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::unwatched;

    /// The weights add up to Weyl's dimension, the centre is right, and the second power sum has
    /// the Frobenius–Schur indicator as its singlet.
    #[test]
    fn characters_agree_with_the_formulas_for_dimension_centre_and_reality() {
        let meter = Meter::new(&unwatched, "", None);
        let allowance = &mut StepsLeft { steps: u64::MAX, meter: &meter };
        let names = "SU(2) SU(3) SU(6) SO(3) SO(4) SO(5) SO(6) SO(7) SO(8) SO(10) SO(12) Sp(6) \
                     G2 F4 E6 E7 E8";
        for name in names.split_whitespace() {
            let group = Arc::new(Group::named(name).unwrap().unwrap());
            let mut characters = Characters::new(group.clone());
            for (a, b) in (0..group.rank).flat_map(|a| (a..=group.rank).map(move |b| (a, b))) {
                let labels =
                    (0..group.rank).map(|node| u32::from(node == a) + u32::from(node == b));
                let representation = group.representation(labels.collect());
                if representation.dimension > 400.into() {
                    continue;
                }
                let number = characters.number(&representation).unwrap();
                let weights = characters.weights(number, allowance).unwrap();
                assert_eq!(representation.dimension, weights.values().sum::<i128>().into());
                for (modulus, factors) in group.centre() {
                    let class = |weight: &Weight| {
                        let terms = weight.iter().zip(&factors).map(|(a, b)| a * *b as i32);
                        terms.sum::<i32>().rem_euclid(modulus as i32)
                    };
                    let highest = class(&characters.highest(number));
                    assert!(weights.keys().all(|weight| class(weight) == highest), "{name}");
                }
                let indicator = match group.conjugate(&representation) == representation {
                    true if group.is_pseudoreal(&representation) => -1,
                    is_real => i128::from(is_real),
                };
                let singlets = characters.singlets(&mut [(number, 2)], allowance).unwrap();
                assert_eq!(singlets, indicator, "{name} {:?}", representation.labels);
            }
        }
    }
}
