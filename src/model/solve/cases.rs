//! The tree of cases: linear conditions are eliminated, and the rest split on their linear factors.
//! It records each identity that it uses, since a proof reads them in both directions.

use num_bigint::BigInt;

use super::factor::linear_factors;
use super::primitive;
use crate::job::{Error, Meter};
use crate::model::limits::{MAX_CASES, MAX_STEPS};
use crate::poly::{Division, Poly};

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
    /// The conditions make 1 vanish, or the polynomial at this position of those that must not.
    Empty(Reduction, Option<usize>),
    /// A condition is the product of these two, and there is a case for each.
    Split { product: Poly, factors: [Poly; 2], cases: Box<[Case; 2]> },
}

pub struct Solver<'a> {
    nonzero: &'a [Poly],
    meter: &'a Meter<'a>,
    cases: usize,
    steps: u64,
}

fn too_large(limit: impl std::fmt::Display, of: &str) -> Error {
    Error::Limit(format!(
        "solving is past the limit of {limit} {of}; fix some charges, or add couplings or assumptions"
    ))
}

fn reduces(divisor: &Poly, poly: &Poly) -> bool {
    divisor
        .leading()
        .is_some_and(|(lead, _)| poly.terms().any(|term| term.0.divided_by(lead).is_some()))
}

impl<'a> Solver<'a> {
    pub fn new(nonzero: &'a [Poly], meter: &'a Meter) -> Self {
        Self { nonzero, meter, cases: 1, steps: MAX_STEPS }
    }

    pub fn solve(&mut self, mut conditions: Vec<Poly>) -> Result<Case, Error> {
        let mut reductions = Vec::new();
        // Dividing by a nonlinear condition may hide a factor or reveal one, so it comes second.
        for most in [1, u32::MAX] {
            conditions = self.reduce(conditions, most, &mut reductions)?;
            if let Some(end) = self.emptiness(&conditions)? {
                return Ok(Case { reductions, end });
            }
            for (position, product) in
                conditions.iter().enumerate().filter(|own| own.1.degree() > 1)
            {
                self.meter.advance(0)?;
                if let Some(factor) = linear_factors(product).into_iter().next() {
                    return Ok(Case {
                        end: self.split(&conditions, position, factor)?,
                        reductions,
                    });
                }
            }
        }
        Ok(Case { reductions, end: End::Leaf(conditions) })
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

    fn emptiness(&mut self, conditions: &[Poly]) -> Result<Option<End>, Error> {
        let one = Poly::from(1);
        let nonzero = self.nonzero.iter().enumerate().map(|(position, own)| (own, Some(position)));
        for (poly, position) in [(&one, None)].into_iter().chain(nonzero) {
            let reduction = self.divide(poly, conditions)?;
            if reduction.new.is_zero() {
                return Ok(Some(End::Empty(reduction, position)));
            }
        }
        Ok(None)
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
                let reduction = self.divide(&next, &divisors)?;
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
        divisors.sort_by_key(lead);
        Ok(divisors)
    }

    pub fn divide(&mut self, old: &Poly, divisors: &[Poly]) -> Result<Reduction, Error> {
        self.meter.advance(0)?;
        let division = old.divide_within(divisors, &mut self.steps);
        let Division { multiplier, cofactors, remainder } =
            division.ok_or_else(|| too_large(MAX_STEPS, "steps"))?;
        let used = divisors.iter().zip(cofactors).filter(|(_, cofactor)| !cofactor.is_zero());
        let uses = used.map(|(divisor, cofactor)| (divisor.clone(), cofactor)).collect();
        let (scale, new) = primitive(&remainder);
        Ok(Reduction { old: old.clone(), multiplier, uses, scale, new })
    }

    /// Whether division shows that all of `outer` vanish where `inner` do.
    pub fn implies(&mut self, inner: &[Poly], outer: &[Poly]) -> Result<bool, Error> {
        for poly in outer {
            if !inner.iter().any(|own| reduces(own, poly))
                || !self.divide(poly, inner)?.new.is_zero()
            {
                return Ok(false);
            }
        }
        Ok(true)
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
