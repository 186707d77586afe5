//! Which anomalies a gauge group has, and what each fermion adds to them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::fields::{Entry, FactorKind, Field, Model, Row, Spin};
use super::rational::Rational;
use crate::poly::Poly;

/// One anomaly: the sum over fermions of a weight times their charges under some U(1)s.
#[derive(Clone, Debug)]
pub struct Sum {
    trace: Trace,
    /// The positions of those U(1)s among the factors. A Z(N) may stand in their place.
    pub abelian: Vec<usize>,
    /// What multiplies every weight, beside its dimensions and its trace.
    multiplier: BigInt,
    /// If the anomaly vanishes wherever the sum is a multiple of this.
    pub modulus: Option<u64>,
}

/// What stands in the triangle beside the U(1)s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Trace {
    Nothing,
    Gravity,
    Index { factor: usize, part: usize },
    Cubic { factor: usize },
    Witten { factor: usize, part: usize },
}

/// What one row of fermions adds to a sum.
#[derive(Clone, Debug)]
pub struct Summand<'a> {
    pub row: Row<'a>,
    /// With the sign that makes a right-handed field left-handed.
    pub weight: BigRational,
    pub charges: Vec<&'a Rational>,
}

impl Model {
    /// Every anomaly that the gauge group can have.
    pub(super) fn sums(&self) -> Vec<Sum> {
        let groups =
            || self.factors.iter().enumerate().filter_map(|(at, f)| Some((at, f.group()?)));
        let cubic = groups().filter(|(_, group)| group.has_cubic_anomaly());
        let mut sums =
            Vec::from_iter(cubic.map(|(factor, _)| Sum::new(Trace::Cubic { factor }, &[])));
        for (factor, group) in groups().filter(|(_, group)| group.has_witten_anomaly()) {
            let witten = |part| Sum::new(Trace::Witten { factor, part }, &[]).modulo(2, 1);
            sums.extend((0..group.part_names().len()).map(witten));
        }
        for c in self.abelian() {
            sums.extend(self.sums_of_u1(c, &Vec::from_iter(self.abelian().filter(|b| *b <= c))));
        }
        sums
    }

    /// The anomalies of a global factor. Those of a Z(N) are Hsieh's, for Spin × Z(N)
    /// (arXiv:1808.02881); one with a U(1) would depend on the unit of that, and is left out.
    pub(super) fn global_sums(&self, factor: usize) -> Vec<Sum> {
        match self.factors[factor].kind {
            FactorKind::U1 if self.factors[factor].is_global => {
                self.sums_of_u1(factor, &Vec::from_iter(self.u1s()))
            }
            FactorKind::Cyclic(order) => {
                let n = u64::from(order);
                let linear = self.indices().chain([Trace::Gravity]);
                let linear = linear.map(|trace| Sum::new(trace, &[factor]).modulo(n, 2));
                let cubic = Sum::new(Trace::Nothing, &[factor; 3]).modulo(6 * n, n * n + 3 * n + 2);
                linear.chain([cubic]).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The anomalies of the U(1) `c` with each simple factor, with gravity, and with two `others`.
    fn sums_of_u1(&self, c: usize, others: &[usize]) -> Vec<Sum> {
        let linear = self.indices().chain([Trace::Gravity]);
        let mut sums = Vec::from_iter(linear.map(|trace| Sum::new(trace, &[c])));
        for (position, &b) in others.iter().enumerate() {
            for &a in &others[..=position] {
                let mut three = [a, b, c];
                three.sort_unstable();
                sums.push(Sum::new(Trace::Nothing, &three));
            }
        }
        sums
    }

    /// The index under each simple part of the gauge group.
    fn indices(&self) -> impl Iterator<Item = Trace> {
        self.factors.iter().enumerate().flat_map(|(factor, listed)| {
            let parts = listed.group().map_or(0, |group| group.part_names().len());
            (0..parts).map(move |part| Trace::Index { factor, part })
        })
    }

    /// What must vanish, with labels: the anomalies, then the couplings and assumptions. Each has
    /// coprime coefficients, so what can never hold, such as an odd number of doublets, is ±1.
    pub(super) fn conditions(&self) -> Vec<(String, Poly)> {
        let anomaly = |sum: Sum| (sum.label(self), sum.value(self).numerator().clone());
        let hypotheses =
            self.hypotheses.iter().map(|given| (given.label.clone(), given.difference()));
        let all = self.sums().into_iter().map(anomaly).chain(hypotheses);
        let nontrivial = all.filter(|(_, poly)| !poly.is_zero());
        nontrivial.map(|(label, poly)| (label, poly.reduced())).collect()
    }
}

impl Sum {
    fn new(trace: Trace, abelian: &[usize]) -> Self {
        Self { trace, abelian: abelian.into(), multiplier: BigInt::one(), modulus: None }
    }

    fn modulo(self, modulus: u64, multiplier: u64) -> Self {
        Self { modulus: Some(modulus), multiplier: multiplier.into(), ..self }
    }

    pub fn is_witten(&self) -> bool {
        matches!(self.trace, Trace::Witten { .. })
    }

    /// The names of its gauge factors in the model's order, after `gravity` or `Witten`.
    pub fn factors(&self, model: &Model) -> Vec<String> {
        let (lead, mut parts): (&[&str], _) = match self.trace {
            Trace::Nothing => (&[], vec![]),
            Trace::Gravity => (&["gravity", "gravity"], vec![]),
            Trace::Index { factor, part } => (&[], vec![(factor, part); 2]),
            Trace::Cubic { factor } => (&[], vec![(factor, 0); 3]),
            Trace::Witten { factor, part } => (&["Witten"], vec![(factor, part)]),
        };
        parts.extend(self.abelian.iter().map(|factor| (*factor, 0)));
        parts.sort_unstable();
        let name = |(factor, part): (usize, usize)| {
            let factor = &model.factors[factor];
            let half = factor.group().map_or("", |group| group.part_names()[part]);
            format!("{}{half}", factor.name)
        };
        lead.iter().map(ToString::to_string).chain(parts.into_iter().map(name)).collect()
    }

    /// Such as `W^2 X`.
    pub fn label(&self, model: &Model) -> String {
        let factors = self.factors(model);
        let power = |same: &[String]| match (&same[0], same.len()) {
            (name, 1) => name.clone(),
            (name, times) if name.contains(|c: char| !c.is_alphanumeric()) => {
                format!("({name})^{times}")
            }
            (name, times) => format!("{name}^{times}"),
        };
        factors.chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>().join(" ")
    }

    /// What makes every weight whole: an index T may be a half.
    pub fn denominator(&self) -> BigInt {
        BigInt::from(if matches!(self.trace, Trace::Index { .. }) { 2 } else { 1 })
    }

    /// The weight of one copy of a fermion.
    fn weight(&self, field: &Field) -> BigRational {
        let mut whole = self.multiplier.clone();
        for (at, entry) in field.entries.iter().enumerate() {
            let Entry::Representation { value, .. } = entry else { continue };
            whole *= match self.trace {
                Trace::Cubic { factor } if factor == at => &value.cubic,
                Trace::Index { factor, part } | Trace::Witten { factor, part } if factor == at => {
                    &value.twice_index[part]
                }
                _ => &value.dimension,
            };
        }
        let weight = BigRational::new(whole, self.denominator());
        // Conjugation flips A and every charge, so it flips each sum but Witten's.
        if field.spin == Spin::RightHanded && !self.is_witten() { -weight } else { weight }
    }

    /// The summands that are not zero.
    pub fn summands<'a>(&self, model: &'a Model) -> Vec<Summand<'a>> {
        let mut summands = Vec::new();
        for field in model.fermions() {
            let weight = self.weight(field);
            for row in field.rows(&self.abelian) {
                let charges = Vec::from_iter(self.abelian.iter().map(|factor| row.charge(*factor)));
                if !weight.is_zero() && !charges.iter().any(|charge| charge.is_zero()) {
                    let weight = &weight * BigInt::from(row.copies());
                    summands.push(Summand { row, weight, charges });
                }
            }
        }
        summands
    }

    /// The value of the anomaly. One with a modulus is reduced, so Witten's is 0 or 1.
    pub fn value(&self, model: &Model) -> Rational {
        let total: Rational = self.summands(model).iter().map(Summand::value).sum();
        match total.constant().zip(self.modulus) {
            Some((count, modulus)) => {
                Poly::from(count.to_integer().mod_floor(&modulus.into())).into()
            }
            None => total,
        }
    }
}

impl Summand<'_> {
    pub fn value(&self) -> Rational {
        self.charges.iter().fold(self.weight.clone().into(), |product, charge| &product * charge)
    }

    /// A bound on the products of terms that its value takes, with a few for keeping it.
    pub fn cost(&self) -> u64 {
        let weights = self.charges.iter().map(|charge| charge.numerator().weight());
        weights.fold(1 + self.weight.numer().bits() / 256, u64::saturating_mul).saturating_add(10)
    }
}
