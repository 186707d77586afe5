//! Charges from parameters.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::ChargeSet;
use super::set::words;
use crate::family::{Family, FamilyError, Merger, Parameters};
use crate::job::Error;

/// The merger at some integer parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The charges, in the paper's order and with any common factor.
    pub charges: ChargeSet,
    /// S₊.
    pub s_plus: BigInt,
    /// S₋.
    pub s_minus: BigInt,
}

/// The charges at k and ℓ, whose lengths decide n.
pub fn generate(parameters: &Parameters<BigInt>) -> Result<Generated, FamilyError> {
    let family = Family::with_lengths(parameters.k.len(), parameters.l.len())?;
    // With parameters up to P, S± are at most nP³, and the charges at most 2nP⁴.
    let fits = |words: &Vec<i64>| {
        let largest = words.iter().fold(0, |largest, word| word.abs().max(largest));
        largest.checked_pow(4).and_then(|power| power.checked_mul(2 * family.n() as i64)).is_some()
    };
    let small = |values| words(values).filter(fits);
    Ok(match small(&parameters.k).zip(small(&parameters.l)) {
        Some((k, l)) => widen(family.solution(&Parameters { k, l })),
        None => widen(family.solution(parameters)),
    })
}

/// The parameters from numbers as a user gave them. A fraction is an error.
pub fn parameters(k: &[BigRational], l: &[BigRational]) -> Result<Parameters<BigInt>, Error> {
    let whole = |flag, values: &[BigRational]| match values.iter().find(|it| !it.is_integer()) {
        None => Ok(values.iter().map(|value| value.numer().clone()).collect()),
        Some(fraction) => {
            let fix = "multiplying all of k and l by one number only rescales the charges";
            Err(Error::input(None, format!("{flag} takes integers, not {fraction}; {fix}")))
        }
    };
    Ok(Parameters { k: whole("--k", k)?, l: whole("--l", l)? })
}

fn widen(merger: Merger<impl Into<BigInt>>) -> Generated {
    let charges = ChargeSet::new(merger.charges);
    Generated { charges, s_plus: merger.s_plus.into(), s_minus: merger.s_minus.into() }
}

impl Generated {
    /// Those of the simple conditions for chirality that `parameters`, which gave these charges,
    /// break. Each is written as the equation that holds, such as `k2 = -l1`.
    pub(crate) fn broken_conditions(&self, parameters: &Parameters<BigInt>) -> Vec<String> {
        let Parameters { k, l } = parameters;
        let m = l.len();
        let mut broken = Vec::new();
        let mut note = |holds: bool, equation: String| broken.extend(holds.then_some(equation));
        note(self.s_plus.is_zero(), "S+ = 0".into());
        note(self.s_minus.is_zero(), "S- = 0".into());
        note(k[0].is_zero(), "k1 = 0".into());
        note(l[0].is_zero(), "l1 = 0".into());
        if k.len() == m {
            note(l[m - 1].is_zero(), format!("l{m} = 0"));
            note(k[0] == -&l[0], "k1 = -l1".into());
            note(k[m - 1] == -&l[0], format!("k{m} = -l1"));
        } else {
            note(k[m].is_zero(), format!("k{} = 0", m + 1));
            note(k[0] == l[m - 1], format!("k1 = l{m}"));
        }
        for (name, values) in [("k", k), ("l", l)] {
            for i in (1..values.len()).filter(|&i| values[i - 1] == values[i]) {
                note(true, format!("{name}{i} = {name}{}", i + 1));
            }
        }
        broken
    }
}
