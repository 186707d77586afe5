//! Division of conditions by one another, within the limits on solving.

use num_bigint::BigInt;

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

    pub fn count_case(&mut self) -> Result<(), Error> {
        self.cases += 1;
        if self.cases > MAX_CASES { Err(too_large(MAX_CASES, "cases")) } else { Ok(()) }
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
        let lead = |poly: &Poly| poly.leading().map(|term| term.0.clone());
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
                    pending.extend(divisors.extract_if(.., |earlier| reduces(&next, earlier)));
                    pending.extend(others.extract_if(.., |earlier| reduces(&next, earlier)));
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
