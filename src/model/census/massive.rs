//! Keeping the solutions that leave no fermion massless, and finding the scalars that do it.
//!
//! A free scalar can only help with a charge that is the sum of two fermions'. For each such sum
//! a bit mask says which fermions it reaches, and nearly all choices reach too few to be worth a
//! count of the rank.

use num_traits::ToPrimitive;

use super::problem::ZeroTest;
use super::rules::Rules;
use super::units::WordPolynomial;
use super::walk::Found;
use crate::job::{Error, Meter};
use crate::model::fields::Model;
use crate::model::rational::{Rational, common_denominator};
use crate::model::terms::{Link, Masses};
use crate::poly::{Poly, Var};

/// Sums of a few charges of this size do not overflow.
const MAX_SIZE: i64 = 1 << 60;
/// The choices of scalars to try between two calls to the watcher.
const POLL_CHOICES: usize = 1 << 14;

/// A scalar with a vacuum value, whose charge is an unknown that nothing fixes.
pub struct FreeScalar {
    pub field: usize,
    pub copy: usize,
    pub var: Var,
    /// Then it is like no scalar of another field, as it may not be neutral.
    pub is_optional: bool,
}

pub struct MassFilter {
    masses: Masses,
    /// The charges of the fermions and the scalars of `masses`, times `unit` times the denominator.
    fermions: Vec<WordPolynomial>,
    scalars: Vec<WordPolynomial>,
    unit: i64,
    /// The masses that need no free scalar.
    given: Vec<Link>,
    families: Vec<LikeScalars>,
    /// For each free scalar in turn: its family, and its place among the unknowns.
    free: Vec<(usize, usize)>,
    /// The fermions that masses must reach.
    needed: u32,
    /// What must not vanish, and has a free scalar in it.
    nonzero: Vec<ZeroTest>,
}

/// Free scalars that nothing tells apart.
struct LikeScalars {
    links: Vec<Link>,
    /// Whether the conjugate does the same, so that only charges from 0 are tried.
    has_one_sign: bool,
    size: i64,
    unknowns: Vec<usize>,
}

impl MassFilter {
    /// The `free` scalars are the last unknowns. `charge` writes a charge in those unknowns.
    pub fn new(
        model: &Model,
        factor: usize,
        free: &[FreeScalar],
        charge: &dyn Fn(&Rational) -> Rational,
        sizes: &[i64],
        rules: &Rules,
    ) -> Result<Self, Error> {
        let masses = Masses::new(model, Some(factor))?;
        let charges = |copies: &[(usize, usize)]| -> Vec<Rational> {
            copies
                .iter()
                .map(|&(field, copy)| charge(model.fields[field].charge(factor, copy)))
                .collect()
        };
        let (fermions, scalars) = (charges(&masses.fermions), charges(&masses.scalars));
        let common = common_denominator(fermions.iter().chain(&scalars));
        let too_large = || {
            Error::Limit(
                "--massive takes charges of up to 18 digits, over their common denominator".into(),
            )
        };
        let formulas = |charges: &[Rational]| {
            let formula =
                |charge: &Rational| WordPolynomial::new(&charge.cleared(&common), sizes, MAX_SIZE);
            charges.iter().map(formula).collect::<Option<Vec<_>>>().ok_or_else(too_large)
        };

        let (mut given, mut unit) = (masses.links(), 1);
        let mut families: Vec<(_, LikeScalars)> = Vec::new();
        for (scalar, unknown) in free.iter().zip(sizes.len() - free.len()..) {
            let position = masses.scalars.iter().position(|&it| it == (scalar.field, scalar.copy));
            let denominator = scalars[position.expect("it has a vacuum value")].denominator();
            unit = (&common / denominator).to_i64().ok_or_else(too_large)?;
            let mut links = Vec::from_iter(given.extract_if(.., |link| link.scalar == position));
            let others = (
                model.other_charges(scalar.field, scalar.copy, factor),
                scalar.is_optional.then_some(scalar.field),
            );
            let is_like = |(charges, family): &&mut (_, LikeScalars)| {
                *charges == others && rules.allow_swap(family.unknowns[0], unknown)
            };
            if let Some((_, family)) = families.iter_mut().find(is_like) {
                family.unknowns.push(unknown);
                continue;
            }
            let opposite = -Poly::from(Var::new(unknown));
            let flip =
                |poly: &Poly| poly.substitute(|var| (var.index() == unknown).then_some(&opposite));
            let is_mirrored = |link: &Link| {
                links
                    .iter()
                    .any(|it| it.fermions == link.fermions && it.signs == link.signs.map(|s| -s))
            };
            let has_one_sign = links.iter().all(is_mirrored) && rules.allow(&[unknown], &flip);
            links.retain(|link| !has_one_sign || link.signs[0] > 0);
            let (size, unknowns) = (sizes[unknown], vec![unknown]);
            families.push((others, LikeScalars { links, has_one_sign, size, unknowns }));
        }
        let families = Vec::from_iter(families.into_iter().map(|(_, family)| family));
        let free = families
            .iter()
            .enumerate()
            .flat_map(|(at, it)| it.unknowns.iter().map(move |&unknown| (at, unknown)));
        Ok(Self {
            fermions: formulas(&fermions)?,
            scalars: formulas(&scalars)?,
            // With more fermions than a mask has bits, every choice is counted.
            needed: if fermions.len() <= 64 { masses.full_rank() as u32 } else { 0 },
            free: free.collect(),
            nonzero: Vec::new(),
            masses,
            unit,
            given,
            families,
        })
    }

    pub fn keeping_nonzero(self, polys: &[Poly], sizes: &[i64]) -> Self {
        Self { nonzero: polys.iter().map(|poly| ZeroTest::new(poly, sizes)).collect(), ..self }
    }

    /// The steps that it takes for one solution, of which most stop at the masks.
    pub fn steps(&self) -> f64 {
        let (mut links, mut choices) = (self.given.len(), 1.0);
        for family in &self.families {
            links += family.links.len();
            let charges = (family.links.len() as f64).clamp(1.0, 2.0 * family.size as f64 + 1.0);
            (0..family.unknowns.len())
                .for_each(|i| choices *= (charges + i as f64) / (i + 1) as f64);
        }
        (self.fermions.len() + links) as f64 / 4.0 + choices / 64.0
    }

    /// Whether the scalars' charges are no less than those of the solution with the opposite sign.
    pub fn leads_its_opposite(&self, values: &[i16]) -> bool {
        let signed =
            || self.families.iter().filter(|it| !it.has_one_sign).map(|it| it.unknowns.iter());
        let opposite = signed().flat_map(Iterator::rev).map(|&at| -values[at]);
        signed().flatten().map(|&at| values[at]).ge(opposite)
    }
}

/// Applies a filter to one solution after another.
pub struct MassSearch<'a> {
    filter: &'a MassFilter,
    meter: &'a Meter<'a>,
    values: Vec<i16>,
    fermions: Vec<i64>,
    scalars: Vec<i64>,
    sums: Vec<Sums>,
    tried: usize,
}

/// The charges at which some like scalars give a mass.
struct Sums {
    /// For each charge from the lowest, the fermions that it reaches. All are 0 between solutions.
    reached: Vec<u64>,
    charges: Vec<(i16, u64)>,
    /// The most fermions that one charge adds to those that need no free scalar.
    most: u32,
}

impl<'a> MassSearch<'a> {
    pub fn new(filter: &'a MassFilter, meter: &'a Meter<'a>) -> Self {
        let sums = |family: &LikeScalars| Sums {
            reached: vec![0; 2 * family.size as usize + 1],
            charges: Vec::new(),
            most: 0,
        };
        let sums = filter.families.iter().map(sums).collect();
        Self { filter, meter, values: vec![], fermions: vec![], scalars: vec![], sums, tried: 0 }
    }

    /// Passes on each way to add the free scalars to a solution that leaves no fermion massless.
    pub fn complete(&mut self, solution: &[i16], found: Found) -> Result<(), Error> {
        let Self { filter, values, fermions, scalars, .. } = self;
        values.clear();
        values.extend_from_slice(solution);
        values.resize(solution.len() + filter.free.len(), 0);
        evaluate(&filter.fermions, values, fermions);
        evaluate(&filter.scalars, values, scalars);
        let sum = |Link { fermions: [a, b], signs, .. }: &Link| {
            signs[0] * fermions[*a] + signs[1] * fermions[*b]
        };
        let mask = |link: &Link| 1_u64 << (link.fermions[0] % 64) | 1 << (link.fermions[1] % 64);
        let holds = |link: &&Link| sum(link) == link.scalar.map_or(0, |at| scalars[at]);
        let given = filter.given.iter().filter(holds).fold(0, |all, link| all | mask(link));

        let mut reach = 0;
        for (family, sums) in filter.families.iter().zip(&mut self.sums) {
            sums.charges.clear();
            for link in &family.links {
                let mut charge = if family.has_one_sign { sum(link).abs() } else { sum(link) };
                if filter.unit != 1 {
                    charge =
                        if charge % filter.unit == 0 { charge / filter.unit } else { MAX_SIZE };
                }
                if let Some(reached) = sums.reached.get_mut((charge + family.size) as usize) {
                    if *reached == 0 {
                        sums.charges.push((charge as i16, 0));
                    }
                    *reached |= mask(link);
                }
            }
            sums.most = 0;
            for (charge, reached) in &mut sums.charges {
                *reached =
                    std::mem::take(&mut sums.reached[(i64::from(*charge) + family.size) as usize]);
                sums.most = sums.most.max((*reached & !given).count_ones());
            }
            reach += sums.most * family.unknowns.len() as u32;
        }
        if given.count_ones() + reach < filter.needed {
            return Ok(());
        }
        for sums in &mut self.sums {
            // A scalar that can give no mass must not cost the solution its place.
            sums.charges.extend(sums.charges.is_empty().then_some((0, 0)));
            sums.charges.sort_unstable_by_key(|sum| sum.0);
        }
        self.choose(0, 0, given, reach, found)
    }

    /// Gives charges to the free scalars from `scalar` on, which can add `reach` fermions to those
    /// `reached`. That scalar starts at the sum `first`.
    fn choose(
        &mut self,
        scalar: usize,
        first: usize,
        reached: u64,
        reach: u32,
        found: Found,
    ) -> Result<(), Error> {
        let filter = self.filter;
        self.tried += 1;
        if self.tried.is_multiple_of(POLL_CHOICES) {
            self.meter.advance(0)?;
        }
        let Some(&(family, unknown)) = filter.free.get(scalar) else {
            evaluate(&filter.scalars, &self.values, &mut self.scalars);
            let is_kept = !filter.nonzero.iter().any(|test| test.vanishes(&self.values))
                && filter.masses.is_massive(&self.fermions, &self.scalars);
            return if is_kept { found(&self.values) } else { Ok(()) };
        };
        let is_next_alike = filter.free.get(scalar + 1).is_some_and(|next| next.0 == family);
        let reach = reach - self.sums[family].most;
        for at in first..self.sums[family].charges.len() {
            let (charge, more) = self.sums[family].charges[at];
            if (reached | more).count_ones() + reach >= filter.needed {
                self.values[unknown] = charge;
                let first = if is_next_alike { at } else { 0 };
                self.choose(scalar + 1, first, reached | more, reach, found)?;
            }
        }
        Ok(())
    }
}

#[inline]
fn evaluate(formulas: &[WordPolynomial], values: &[i16], charges: &mut Vec<i64>) {
    charges.clear();
    charges.extend(formulas.iter().map(|formula| formula.at(values)));
}
