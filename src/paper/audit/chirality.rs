//! The conditions for chirality. Each says that some polynomial must not vanish, and is right if
//! its vanishing forces a zero charge or an opposite pair.

use num_bigint::BigInt;
use num_traits::Zero;

use super::identities::pair_sums;
use super::{Finding, Judgement, Range, Witness, all, expand};
use crate::charges::ChargeSet;
use crate::family::{Family, Parameters, Part};
use crate::paper::printed::TABLE;
use crate::poly::{Poly, Symbols};
use crate::proof::{Equation, Proved};

/// The variables of a condition, with S± as symbols.
struct Variables {
    parameters: Parameters<Poly>,
    m: usize,
    sp: Poly,
    sm: Poly,
}

impl Variables {
    fn new(family: Family, symbols: &mut Symbols) -> Self {
        let parameters = family.parameters(symbols);
        let [sp, sm] = [Part::SPlus, Part::SMinus].map(|part| symbols.poly(part.name()));
        Self { parameters, m: family.m(), sp, sm }
    }

    fn k(&self, i: usize) -> Poly {
        self.parameters.k[i - 1].clone()
    }

    /// With ℓ₀ = 0.
    fn l(&self, i: usize) -> Poly {
        i.checked_sub(1).map(|i| self.parameters.l[i].clone()).unwrap_or_default()
    }

    /// The differences of neighbouring k, and of neighbouring ℓ.
    fn neighbours(&self) -> Vec<Poly> {
        let Parameters { k, l } = &self.parameters;
        k.windows(2).chain(l.windows(2)).map(|pair| &pair[1] - &pair[0]).collect()
    }

    /// `k`·S₊ + `l`·S₋ for each two different indices.
    fn pairs(&self, coefficients: fn(&Self, usize, usize) -> [Poly; 2]) -> Vec<Poly> {
        let mut pairs = Vec::new();
        for i in 1..=self.m {
            for j in (1..=self.m).filter(|j| *j != i) {
                let [k, l] = coefficients(self, i, j);
                pairs.push(k * &self.sp + l * &self.sm);
            }
        }
        pairs
    }
}

pub fn findings() -> Vec<Finding> {
    let even = necessary(Range::Even, |t| {
        let zeros = vec![t.l(1), t.k(1), t.sp.clone(), t.k(2) * &t.sp + t.l(1) * &t.sm];
        let simple = vec![t.l(t.m), t.sm.clone(), t.l(1) + t.k(1)];
        let sums = t.pairs(|t, i, j| [t.k(i) + t.k(j), t.l(i - 1) + t.l(j - 1)]);
        let with_first = (1..=t.m).map(|i| (t.l(1) - t.k(i)) * &t.sp - t.l(i) * &t.sm).collect();
        [zeros, simple, t.neighbours(), sums, with_first].concat()
    });
    let odd = necessary(Range::Odd, |t| {
        let simple =
            vec![t.l(1), t.k(1), t.k(t.m + 1), t.sp.clone(), t.sm.clone(), t.k(1) - t.l(t.m)];
        [simple, t.neighbours()].concat()
    });
    vec![
        Finding::new(
            "chirality-even",
            "after (11)",
            "For even $n$, a chiral set meets each printed condition other than the next two.",
            even,
        ),
        Finding::new(
            "chirality-sign",
            "after (11)",
            "For even $n$, a chiral set has $kₘ ≠ ℓ₁$.",
            necessary(Range::Even, |t| vec![t.k(t.m) - t.l(1)]),
        )
        .corrected("It has $kₘ ≠ −ℓ₁$.", necessary(Range::Even, |t| vec![t.k(t.m) + t.l(1)])),
        Finding::new(
            "chirality-index",
            "after (11)",
            "For even $n$, a chiral set has $(kᵢ − kⱼ)S₊ ≠ −(ℓᵢ − ℓⱼ)S₋$ for $i ≠ j$.",
            necessary(Range::Even, |t| t.pairs(|t, i, j| [t.k(i) - t.k(j), t.l(i) - t.l(j)])),
        )
        .corrected(
            "It has $(kᵢ − kⱼ)S₊ ≠ −(ℓᵢ₋₁ − ℓⱼ)S₋$, where $ℓ₀ = 0$.",
            necessary(Range::Even, |t| t.pairs(|t, i, j| [t.k(i) - t.k(j), t.l(i - 1) - t.l(j)])),
        ),
        Finding::new(
            "chirality-odd",
            "after (20)",
            "For odd $n$, a chiral set meets each printed condition.",
            odd,
        ),
    ]
}

/// Judges the claim that none of `conditions` vanishes for a chiral set.
fn necessary(range: Range, conditions: fn(&Variables) -> Vec<Poly>) -> Judgement {
    let judgement = range.prove(&|family| {
        let mut symbols = Symbols::new();
        let terms = Variables::new(family, &mut symbols);
        let z = family.derive_in(["Sp", "Sm"], &mut symbols).charges;
        all(conditions(&terms).into_iter().map(|condition| forces_a_pair(&symbols, condition, &z)))
    });
    match judgement {
        Judgement::Undecided(_) if matches!(range, Range::Even) => {
            witness_in_table(conditions).map_or(judgement, Judgement::Refuted)
        }
        _ => judgement,
    }
}

fn forces_a_pair(symbols: &Symbols, condition: Poly, z: &[Poly]) -> Result<Proved, String> {
    let cause = || format!("{} divides no sum of two charges", symbols.show(&condition));
    let sum = pair_sums(z).find(|sum| condition.divides(sum)).ok_or_else(cause)?;
    let zero = |label, poly| vec![Equation::zero(label, poly)];
    expand(symbols.clone(), zero("condition", condition), zero("pair", sum))
}

/// A row of Table I that is chiral although a condition vanishes.
fn witness_in_table(conditions: fn(&Variables) -> Vec<Poly>) -> Option<Witness> {
    let family = Range::Six.families().next()?;
    let conditions = conditions(&Variables::new(family, &mut Symbols::new()));
    TABLE.iter().find_map(|row| {
        let parameters = row.parameters();
        let z = family.solution(&parameters);
        let point = [&parameters.k[..], &parameters.l, &[z.s_plus, z.s_minus]].concat();
        let vanishes = |condition: &Poly| {
            condition.evaluate::<BigInt>(|var| point[var.index()].clone()).is_zero()
        };
        (ChargeSet::new(z.charges.clone()).is_chiral() && conditions.iter().any(vanishes))
            .then_some(Witness { charges: z.charges, parameters: Some(parameters) })
    })
}
