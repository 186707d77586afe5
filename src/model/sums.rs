//! Which anomalies a gauge group has, and what each fermion adds to them.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::fields::{Entry, Field, Kind, Model, Row};
use super::rational::Rational;
use crate::base::sort_by;
use crate::poly::Poly;

/// One anomaly: the sum over fermions of a weight times their charges under some U(1)s.
#[derive(Clone, Debug)]
pub struct Sum {
    trace: Trace,
    /// The positions of those U(1)s among the factors.
    pub abelian: Vec<usize>,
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
        let (mut sums, mut witten, mut indices) = (Vec::new(), Vec::new(), Vec::new());
        let mut add = |trace, abelian: &[usize]| sums.push(Sum { trace, abelian: abelian.into() });
        for (factor, own) in self.factors.iter().enumerate() {
            let Some(group) = &own.group else { continue };
            if group.has_cubic_anomaly() {
                add(Trace::Cubic { factor }, &[]);
            }
            for part in 0..group.part_names().len() {
                witten.extend(group.has_witten_anomaly().then_some(Trace::Witten { factor, part }));
                indices.push(Trace::Index { factor, part });
            }
        }
        witten.into_iter().for_each(|trace| add(trace, &[]));
        for c in self.abelian() {
            indices.iter().for_each(|trace| add(*trace, &[c]));
            add(Trace::Gravity, &[c]);
            for b in self.abelian().filter(|b| *b <= c) {
                self.abelian().filter(|a| *a <= b).for_each(|a| add(Trace::Nothing, &[a, b, c]));
            }
        }
        sums
    }

    /// What must vanish, with labels: the anomalies, then the couplings and assumptions. Each has
    /// coprime coefficients, so what can never hold, such as an odd number of doublets, is ±1.
    pub(super) fn conditions(&self) -> Vec<(String, Poly)> {
        let anomaly = |sum: Sum| (sum.label(self), sum.value(self).numerator().clone());
        let hypotheses = self.hypotheses.iter().map(|own| (own.label.clone(), own.difference()));
        let all = self.sums().into_iter().map(anomaly).chain(hypotheses);
        let nontrivial = all.filter(|(_, poly)| !poly.is_zero());
        nontrivial.map(|(label, poly)| (label, poly.reduced())).collect()
    }
}

impl Sum {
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
        sort_by(&mut parts, Ord::cmp);
        let name = |(factor, part): (usize, usize)| {
            let factor = &model.factors[factor];
            let half = factor.group.as_ref().map_or("", |group| group.part_names()[part]);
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
        let mut whole = BigInt::one();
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
        if field.kind == Kind::RightHanded && !self.is_witten() { -weight } else { weight }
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

    /// The value of the anomaly. Witten's is 0 or 1.
    pub fn value(&self, model: &Model) -> Rational {
        let total: Rational = self.summands(model).iter().map(Summand::value).sum();
        match total.constant().filter(|_| self.is_witten()) {
            Some(count) => Poly::from(count.to_integer() % 2_u8).into(),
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
