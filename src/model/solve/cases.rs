//! The tree of cases: linear conditions are eliminated, and the rest split on their linear factors.
//! It records each identity that it uses, since a proof reads them in both directions.

use num_bigint::BigInt;

use super::consequence::Consequence;
use super::factor::linear_factors;
use crate::base::sort_by_key;
use crate::job::{Error, Meter};
use crate::model::limits::{MAX_CASES, MAX_SEARCHES, MAX_STEPS};
use crate::poly::{Division, Poly};
use crate::proof::Statement;

/// `multiplier` · `old` = Σ divisor · cofactor + `scale` · `new`. Where the divisors vanish, `old`
/// does just if `new` does.
pub struct Reduction {
    pub old: Poly,
    pub multiplier: BigInt,
    pub uses: Vec<(Poly, Poly)>,
    pub scale: BigInt,
    pub new: Poly,
}

pub struct Case {
    pub reductions: Vec<Reduction>,
    pub end: End,
}

pub enum End {
    /// These conditions reduce and split no further.
    Leaf(Vec<Poly>),
    /// No values meet the conditions.
    Empty(Consequence),
    /// A condition is the product of these two, and there is a case for each.
    Split { product: Poly, factors: [Poly; 2], cases: Box<[Case; 2]> },
}

pub struct Solver<'a> {
    /// It has the unknowns, and what must not vanish.
    pub given: &'a Statement,
    pub meter: &'a Meter<'a>,
    /// How many more times the search for proofs may be asked.
    pub searches: usize,
    cases: usize,
    steps: u64,
}

fn too_large(limit: impl std::fmt::Display, of: &str) -> Error {
    Error::Limit(format!(
        "solving is past the limit of {limit} {of}; fix some charges, or add couplings or assumptions"
    ))
}

/// Whether division by `divisor` would change `poly`.
pub fn reduces(divisor: &Poly, poly: &Poly) -> bool {
    divisor
        .leading()
        .is_some_and(|(lead, _)| poly.terms().any(|term| term.0.divided_by(lead).is_some()))
}

impl<'a> Solver<'a> {
    pub fn new(given: &'a Statement, meter: &'a Meter) -> Self {
        Self { given, meter, searches: MAX_SEARCHES, cases: 1, steps: MAX_STEPS }
    }

    pub fn solve(&mut self, mut conditions: Vec<Poly>) -> Result<Case, Error> {
        let mut reductions = Vec::new();
        // Dividing by a nonlinear condition may hide a factor or reveal one, so it comes second.
        for most in [1, u32::MAX] {
            conditions = self.reduce(conditions, most, &mut reductions)?;
            if let Some(why) = self.emptiness(&conditions, false)? {
                return Ok(Case { reductions, end: End::Empty(why) });
            }
            for position in (0..conditions.len()).filter(|own| conditions[*own].degree() > 1) {
                self.meter.advance(0)?;
                if let Some(factor) = linear_factors(&conditions[position]).into_iter().next() {
                    let end = self.split(&conditions, position, factor)?;
                    return Ok(Case { reductions, end });
                }
            }
        }
        let end = self.emptiness(&conditions, true)?.map_or(End::Leaf(conditions), End::Empty);
        Ok(Case { reductions, end })
    }

    fn split(&mut self, conditions: &[Poly], position: usize, factor: Poly) -> Result<End, Error> {
        self.cases += 1;
        if self.cases > MAX_CASES {
            return Err(too_large(MAX_CASES, "cases"));
        }
        let product = conditions[position].clone();
        // By Gauss's lemma the quotient needs no multiplier.
        let rest = product.divide(std::slice::from_ref(&factor)).cofactors.remove(0);
        let mut case = |part: &Poly| {
            let mut conditions = conditions.to_vec();
            conditions[position] = part.clone();
            self.solve(conditions)
        };
        let cases = Box::new([case(&factor)?, case(&rest)?]);
        Ok(End::Split { product, factors: [factor, rest], cases })
    }

    /// Divides each condition by the others of degree up to `most`, until none changes. The linear
    /// ones then each give their leading variable, which no other condition has.
    pub fn reduce(
        &mut self,
        mut pending: Vec<Poly>,
        most: u32,
        log: &mut Vec<Reduction>,
    ) -> Result<Vec<Poly>, Error> {
        let (mut divisors, mut others) = (Vec::<Poly>::new(), Vec::<Poly>::new());
        let lead = |own: &Poly| own.leading().map(|term| term.0.clone());
        while let Some(least) = (0..pending.len()).min_by_key(|i| lead(&pending[*i])) {
            let mut next = pending.remove(least);
            if divisors.iter().any(|divisor| reduces(divisor, &next)) {
                let reduction = self.reduction(next, &divisors)?;
                next = reduction.new.clone();
                log.push(reduction);
            }
            match next.degree() {
                _ if next.is_zero() => {}
                0 => return Ok(vec![next]),
                degree if degree > most => others.push(next),
                _ => {
                    pending.extend(divisors.extract_if(.., |own| reduces(&next, own)));
                    pending.extend(others.extract_if(.., |own| reduces(&next, own)));
                    divisors.push(next);
                }
            }
        }
        divisors.append(&mut others);
        sort_by_key(&mut divisors, lead);
        Ok(divisors)
    }

    pub fn divide(&mut self, poly: &Poly, divisors: &[Poly]) -> Result<Division, Error> {
        self.meter.advance(0)?;
        poly.divide_within(divisors, &mut self.steps).ok_or_else(|| too_large(MAX_STEPS, "steps"))
    }

    fn reduction(&mut self, old: Poly, divisors: &[Poly]) -> Result<Reduction, Error> {
        let Division { multiplier, cofactors, remainder } = self.divide(&old, divisors)?;
        let used = divisors.iter().zip(cofactors).filter(|(_, cofactor)| !cofactor.is_zero());
        let uses = used.map(|(divisor, cofactor)| (divisor.clone(), cofactor)).collect();
        let (scale, new) = remainder.primitive();
        Ok(Reduction { old, multiplier, uses, scale, new })
    }
}

/// A leaf, and the way to it: its case and each above it, with the side taken.
pub struct Leaf<'a> {
    pub conditions: &'a [Poly],
    pub path: Vec<(&'a Case, usize)>,
}

impl Case {
    /// The leaves, from left to right.
    pub fn leaves(&self) -> Vec<Leaf<'_>> {
        match &self.end {
            End::Empty(..) => Vec::new(),
            End::Leaf(conditions) => vec![Leaf { conditions, path: vec![(self, 0)] }],
            End::Split { cases, .. } => {
                let mut leaves = Vec::new();
                for (side, case) in cases.iter().enumerate() {
                    for mut leaf in case.leaves() {
                        leaf.path.push((self, side));
                        leaves.push(leaf);
                    }
                }
                leaves
            }
        }
    }
}
