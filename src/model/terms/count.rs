//! The number of independent couplings of a product, whatever its abelian charges.
//!
//! By Newton's identities, the n-th symmetric power of a representation is the average over all
//! permutations of n things of a product of power sums, with one for each cycle. The antisymmetric
//! power has the permutation's sign too. Power sums factorise over the groups, so the singlets of
//! each group are counted apart, and the copies of a field add one factor for each cycle.

use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::binomial;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::letter::Letter;
use crate::job::Error;
use crate::model::fields::{Model, Spin};
use crate::model::group::{Characters, Group, PowerSum, StepsLeft};

/// The Lorentz group is SU(2) × SU(2), which come before the simple factors.
const LORENTZ: usize = 2;

/// Counts singlets, and keeps the characters that it has met.
pub struct Counter<'a> {
    model: &'a Model,
    /// Whether fermions stand for superfields, which commute and have no spinor index.
    is_superpotential: bool,
    groups: Vec<Characters>,
    /// For a letter, its representation under each of `groups`, or none for a singlet.
    numbers: FxHashMap<Letter, Rc<[Option<u32>]>>,
    classes: FxHashMap<usize, Rc<[CycleType]>>,
}

/// The permutations that have cycles of these lengths.
struct CycleType {
    cycles: Vec<u32>,
    size: BigInt,
}

/// A letter to a power.
struct Power {
    exponent: usize,
    copies: usize,
    anticommutes: bool,
    numbers: Rc<[Option<u32>]>,
}

fn factorial(n: usize) -> BigInt {
    (1..=n).product()
}

/// The number of ways to write n as a sum, which is that of the classes.
fn partitions(n: usize) -> u64 {
    let mut ways = vec![0_u64; n + 1];
    ways[0] = 1;
    for (part, sum) in (1..=n).flat_map(|part| (part..=n).map(move |sum| (part, sum))) {
        ways[sum] = ways[sum].saturating_add(ways[sum - part]);
    }
    ways[n]
}

/// What a term of the sum takes is worth some steps, and so is making it ready.
fn steps(powers: &[Power]) -> u64 {
    let terms = powers.iter().map(|power| partitions(power.exponent));
    terms.fold(8, u64::saturating_mul).saturating_add(100)
}

/// Adds each class that goes on from `cycles` with no longer cycle, and `left` things to place.
fn list_classes(left: u32, cycles: &mut Vec<u32>, size: BigInt, classes: &mut Vec<CycleType>) {
    if left == 0 {
        return classes.push(CycleType { cycles: cycles.clone(), size });
    }
    for length in 1..=left.min(cycles.last().copied().unwrap_or(left)) {
        cycles.push(length);
        let alike = cycles.iter().filter(|other| **other == length).count();
        list_classes(left - length, cycles, &size / length / alike, classes);
        cycles.pop();
    }
}

impl<'a> Counter<'a> {
    pub fn new(model: &'a Model, is_superpotential: bool) -> Self {
        let simple = model.factors.iter().filter_map(|factor| factor.group().cloned());
        let groups = std::iter::repeat_n(Arc::new(Group::spin()), LORENTZ).chain(simple);
        let (numbers, classes) = Default::default();
        Self {
            model,
            is_superpotential,
            groups: groups.map(Characters::new).collect(),
            numbers,
            classes,
        }
    }

    fn numbers(&mut self, letter: Letter) -> Rc<[Option<u32>]> {
        let spin = if self.is_superpotential { Spin::Scalar } else { letter.spin(self.model) };
        let number = |letter: &Letter| {
            let lorentz =
                [Spin::LeftHanded, Spin::RightHanded].map(|hand| Group::spinor(spin == hand));
            let all = lorentz.into_iter().chain(letter.representations(self.model));
            all.zip(&mut self.groups).map(|(value, group)| group.number(&value)).collect()
        };
        self.numbers.entry(letter.any_copy()).or_insert_with_key(number).clone()
    }

    /// The powers in a sorted product: first those that are singlets of every group, then the rest.
    fn powers(&mut self, letters: &[Letter]) -> (Vec<Power>, Vec<Power>) {
        let power = |same: &[Letter]| {
            let numbers = self.numbers(same[0]);
            let anticommutes = numbers[..LORENTZ].iter().any(Option::is_some);
            Power {
                exponent: same.len(),
                copies: same[0].copies(self.model),
                anticommutes,
                numbers,
            }
        };
        let powers = letters.chunk_by(Letter::eq).map(power);
        powers.partition(|power| power.numbers.iter().all(Option::is_none))
    }

    /// The steps that [`Counter::count`] takes, beside its work on characters.
    pub fn steps(&mut self, letters: &[Letter]) -> u64 {
        steps(&self.powers(letters).1)
    }

    /// The number of singlets of the Lorentz group and the simple factors in a sorted product.
    pub fn count(
        &mut self,
        letters: &[Letter],
        allowance: &mut StepsLeft,
    ) -> Result<BigInt, Error> {
        let (singlets, powers) = self.powers(letters);
        allowance.spend(steps(&powers))?;
        let classes = Vec::from_iter(powers.iter().map(|power| self.classes(power.exponent)));
        let (mut sum, mut choice) = (BigInt::zero(), vec![0; powers.len()]);
        let mut factors: Vec<PowerSum> = Vec::new();
        for turn in 1_u64.. {
            let chosen =
                || powers.iter().zip(&classes).zip(&choice).map(|((p, c), at)| (p, &c[*at]));
            let mut product = BigInt::one();
            for (position, group) in self.groups.iter_mut().enumerate() {
                factors.clear();
                for (power, class) in chosen() {
                    let Some(number) = power.numbers[position] else { continue };
                    factors.extend(class.cycles.iter().map(|length| (number, *length)));
                }
                product *= group.singlets(&mut factors, allowance)?;
                if product.is_zero() {
                    break;
                }
            }
            if !product.is_zero() {
                sum +=
                    chosen().fold(product, |product, (power, class)| power.weigh(class, product));
            }
            let Some(next) = (0..choice.len()).find(|at| choice[*at] + 1 < classes[*at].len())
            else {
                break;
            };
            choice[..next].fill(0);
            choice[next] += 1;
            if turn % 4096 == 0 {
                allowance.meter.advance(0)?;
            }
        }
        let average = powers.iter().fold(sum, |sum, power| sum / factorial(power.exponent));
        let choices = |power: &Power| {
            binomial(BigInt::from(power.copies + power.exponent - 1), power.exponent.into())
        };
        Ok(singlets.iter().map(choices).product::<BigInt>() * average)
    }

    /// Whether a product would have no singlet of this simple factor even if its fields differed.
    pub fn lacks_singlet(
        &mut self,
        letters: &[Letter],
        simple: usize,
        allowance: &mut StepsLeft,
    ) -> Result<bool, Error> {
        let factor = |letter: &Letter| Some((self.numbers(*letter)[LORENTZ + simple]?, 1));
        let mut factors = Vec::from_iter(letters.iter().filter_map(factor));
        Ok(self.groups[LORENTZ + simple].singlets(&mut factors, allowance)? == 0)
    }

    fn classes(&mut self, n: usize) -> Rc<[CycleType]> {
        let list = || {
            let mut classes = Vec::new();
            list_classes(n as u32, &mut Vec::new(), factorial(n), &mut classes);
            classes.into()
        };
        self.classes.entry(n).or_insert_with(list).clone()
    }
}

impl Power {
    /// `value` times the size of a class, its sign, and its trace over the copies.
    fn weigh(&self, class: &CycleType, value: BigInt) -> BigInt {
        let value = class.cycles.iter().fold(value * &class.size, |value, _| value * self.copies);
        let is_odd = (self.exponent - class.cycles.len()) % 2 == 1;
        if self.anticommutes && is_odd { -value } else { value }
    }
}
