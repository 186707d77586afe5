//! Which anomalies a gauge group has, and what each fermion adds to them.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::fields::{Field, Kind, Model, Row};
use super::rational::Rational;
use crate::base::sort_by;
use crate::poly::Poly;

/// One anomaly: the sum over fermions of a weight times their charges under some U(1)s.
#[derive(Clone, Debug)]
pub struct Sum {
    pub trace: Trace,
    /// The positions of those U(1)s among the factors.
    pub abelian: Vec<usize>,
}

/// What stands in the triangle beside the U(1)s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trace {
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
        let mut sums = Vec::new();
        let mut add = |trace, abelian: &[usize]| sums.push(Sum { trace, abelian: abelian.into() });
        let groups = || {
            self.factors.iter().enumerate().filter_map(|(i, own)| Some((i, own.group.as_ref()?)))
        };
        let parts = || {
            groups().flat_map(|(i, group)| {
                (0..group.part_names().len()).map(move |part| (i, group, part))
            })
        };
        for (factor, _) in groups().filter(|(_, group)| group.has_cubic_anomaly()) {
            add(Trace::Cubic { factor }, &[]);
        }
        for (factor, _, part) in parts().filter(|(_, group, _)| group.has_witten_anomaly()) {
            add(Trace::Witten { factor, part }, &[]);
        }
        for c in self.abelian() {
            for (factor, _, part) in parts() {
                add(Trace::Index { factor, part }, &[c]);
            }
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

impl Trace {
    /// The factor that it names, and the simple part of that.
    pub fn part(self) -> Option<(usize, usize)> {
        match self {
            Self::Nothing | Self::Gravity => None,
            Self::Cubic { factor } => Some((factor, 0)),
            Self::Index { factor, part } | Self::Witten { factor, part } => Some((factor, part)),
        }
    }
}

impl Sum {
    pub fn is_witten(&self) -> bool {
        matches!(self.trace, Trace::Witten { .. })
    }

    /// The names of its gauge factors in the model's order, after `gravity` or `Witten`.
    pub fn factors(&self, model: &Model) -> Vec<String> {
        let (lead, times): (&[&str], usize) = match self.trace {
            Trace::Nothing => (&[], 0),
            Trace::Gravity => (&["gravity", "gravity"], 0),
            Trace::Index { .. } => (&[], 2),
            Trace::Cubic { .. } => (&[], 3),
            Trace::Witten { .. } => (&["Witten"], 1),
        };
        let mut parts: Vec<_> = self.abelian.iter().map(|factor| (*factor, 0)).collect();
        parts.extend((0..times).filter_map(|_| self.trace.part()));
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

    /// The weight of one copy of a fermion.
    fn weight(&self, field: &Field) -> BigRational {
        let named = self.trace.part().map(|(factor, _)| factor);
        let others = (0..field.entries.len()).filter(|factor| Some(*factor) != named);
        let size: BigInt =
            others.filter_map(|i| Some(&field.representation(i)?.dimension)).product();
        let own = |factor| field.representation(factor).expect("a trace names no U(1)");
        let weight = match self.trace {
            Trace::Nothing | Trace::Gravity => size.into(),
            Trace::Cubic { factor } => (size * &own(factor).cubic).into(),
            Trace::Witten { factor, part } => (size * &own(factor).twice_index[part]).into(),
            Trace::Index { factor, part } => {
                BigRational::new(size * &own(factor).twice_index[part], 2.into())
            }
        };
        // Conjugation flips A and every charge, so it flips each sum but Witten's.
        if field.kind == Kind::RightHanded && !self.is_witten() { -weight } else { weight }
    }

    /// The summands that are not zero.
    pub fn summands<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = Summand<'a>> {
        let of_field = move |field: &'a Field| {
            let weight = self.weight(field);
            field.rows(self.abelian.iter().copied()).map(move |row| Summand {
                row,
                weight: &weight * BigInt::from(row.copies()),
                charges: self.abelian.iter().map(|factor| row.charge(*factor)).collect(),
            })
        };
        let counts =
            |own: &Summand| !own.weight.is_zero() && !own.charges.iter().any(|q| q.is_zero());
        model.fermions().flat_map(of_field).filter(counts)
    }

    /// The value of the anomaly. Witten's is 0 or 1.
    pub fn value(&self, model: &Model) -> Rational {
        let total: Rational = self.summands(model).map(|summand| summand.value()).sum();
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
