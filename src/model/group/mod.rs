//! The simple factors of a gauge group, and their representations.

mod characters;
mod dimension;
mod roots;
#[cfg(test)]
mod tests;

use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::limits::{MAX_LABEL, MAX_RANK};
pub use characters::{Characters, PowerSum, StepsLeft, WORK};
use roots::{CartanType, Root};

/// A gauge factor other than U(1). All are simple but SO(4), which has two simple halves.
#[derive(Debug)]
pub struct Group {
    name: String,
    series: CartanType,
    rank: usize,
    /// The positive roots of each simple part, the highest last.
    parts: Vec<Vec<Root>>,
}

/// An irreducible representation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Representation {
    pub labels: Vec<u32>,
    pub dimension: BigInt,
    /// 2T under each simple part, which is 1 for the fundamental of SU(N).
    pub twice_index: Vec<BigInt>,
    /// A, which is 1 for the fundamental of SU(N).
    pub cubic: BigInt,
}

const GROUPS: &str = "the groups are U(1), SU(N), SO(N), Sp(2N), G2, F4, E6, E7 and E8";

impl Group {
    /// The group of this name, such as `SU(3)` or `E6`, or none for U(1).
    pub fn named(name: &str) -> Result<Option<Self>, String> {
        let unknown = || format!("`{name}` is not a group; {GROUPS}");
        let packed = name.replace([' ', '_'], "");
        let (family, size) =
            packed.split_at(packed.find(|c: char| !c.is_alphabetic()).unwrap_or(0));
        let size = size.strip_prefix('(').and_then(|size| size.strip_suffix(')')).unwrap_or(size);
        if size.is_empty() || !size.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(unknown());
        }
        let n: usize = size.parse().unwrap_or(usize::MAX - 1);
        let (series, rank, name) = match (family.to_ascii_uppercase().as_str(), n) {
            ("U", 1) => return Ok(None),
            ("U", 2..) => return Err(format!("list U({n}) as two factors, SU({n}) and U(1)")),
            ("SO" | "SPIN", 2) => return Err("SO(2) is U(1); write that, with charges".into()),
            ("SU", 2..) => (CartanType::A, n - 1, format!("SU({n})")),
            ("SO" | "SPIN", 3..) if n % 2 == 1 => (CartanType::B, n / 2, format!("SO({n})")),
            ("SO" | "SPIN", 4..) => (CartanType::D, n / 2, format!("SO({n})")),
            ("SP" | "USP", _) if n % 2 == 1 => {
                return Err(
                    "Sp(2N) is named by its even fundamental, so that Sp(2) is SU(2)".into()
                );
            }
            ("SP" | "USP", 2..) => (CartanType::C, n / 2, format!("Sp({n})")),
            ("E", 6..=8) => (CartanType::E, n, format!("E{n}")),
            ("F", 4) => (CartanType::F, n, "F4".into()),
            ("G", 2) => (CartanType::G, n, "G2".into()),
            _ => return Err(unknown()),
        };
        if rank > MAX_RANK {
            return Err(format!("this group is past the limit of {MAX_RANK} on the rank"));
        }
        let positive = roots::positive(series, rank);
        let parts = match (series, rank) {
            (CartanType::D, 2) => positive.into_iter().map(|root| vec![root]).collect(),
            _ => vec![positive],
        };
        Ok(Some(Self { name, series, rank, parts }))
    }

    /// SU(2), of which the Lorentz group has one for each hand.
    pub fn spin() -> Self {
        Self::named("SU(2)").ok().flatten().expect("this is a group")
    }

    /// The doublet of that group, or its singlet.
    pub fn spinor(is_doublet: bool) -> Representation {
        Self::spin().representation(vec![is_doublet.into()])
    }

    /// What follows the factor's name in the name of each simple part.
    pub fn part_names(&self) -> &'static [&'static str] {
        if self.parts.len() == 2 { &[" left", " right"] } else { &[""] }
    }

    /// Whether it is SU(N) with N ≥ 3, under this name or as SO(6).
    pub fn has_cubic_anomaly(&self) -> bool {
        matches!((self.series, self.rank), (CartanType::A, 2..) | (CartanType::D, 3))
    }

    /// Whether its parts are Sp(2N), under this name or as SU(2), SO(3), SO(4) or SO(5).
    pub fn has_witten_anomaly(&self) -> bool {
        matches!(
            (self.series, self.rank),
            (CartanType::C, _) | (CartanType::A, 1) | (CartanType::B, 1 | 2) | (CartanType::D, 2)
        )
    }

    pub fn singlet(&self) -> Representation {
        self.representation(vec![0; self.rank])
    }

    /// The representation with these Dynkin labels, in Bourbaki's order.
    pub fn with_labels(&self, labels: &[BigInt]) -> Result<Representation, String> {
        if labels.len() != self.rank {
            let (rank, count) = (self.rank, labels.len());
            return Err(format!(
                "{self} has rank {rank}, so it takes {rank} Dynkin labels, not {count}"
            ));
        }
        let small = |label: &BigInt| u32::try_from(label).ok().filter(|label| *label <= MAX_LABEL);
        let labels = labels.iter().map(small).collect::<Option<_>>();
        let labels = labels.ok_or(format!("a Dynkin label is an integer from 0 to {MAX_LABEL}"))?;
        Ok(self.representation(labels))
    }

    fn representation(&self, labels: Vec<u32>) -> Representation {
        let dimension = self.dimension(&labels);
        let index = |part: &Vec<Root>| {
            let size = 2 * part.len() + self.rank / self.parts.len();
            (casimir(part, &labels) * &dimension / BigInt::from(size)).to_integer()
        };
        let twice_index = self.parts.iter().map(index).collect();
        let cubic = self.unitary_labels(&labels).map_or_else(BigInt::zero, |labels| {
            let mut fundamental = vec![0; self.rank];
            fundamental[0] = 1;
            &dimension * cubic_casimir(&labels) / (cubic_casimir(&fundamental) * (self.rank + 1))
        });
        Representation { labels, dimension, twice_index, cubic }
    }

    /// Weyl's formula: the product of (λ + ρ, α)/(ρ, α) over the positive roots.
    fn dimension(&self, labels: &[u32]) -> BigInt {
        let (mut above, mut below) = (BigInt::one(), BigInt::one());
        for root in self.parts.iter().flatten() {
            let weight = root.with(labels);
            if weight > 0 {
                above *= weight + root.with_rho();
                below *= root.with_rho();
            }
        }
        above / below
    }

    /// The labels as those of SU(N), if the group has a cubic anomaly.
    fn unitary_labels(&self, labels: &[u32]) -> Option<Vec<u32>> {
        self.has_cubic_anomaly().then(|| match self.series {
            CartanType::D => vec![labels[2], labels[0], labels[1]],
            _ => labels.to_vec(),
        })
    }

    pub fn conjugate(&self, representation: &Representation) -> Representation {
        let mut labels = representation.labels.clone();
        self.conjugate_labels(&mut labels);
        Representation { labels, cubic: -&representation.cubic, ..representation.clone() }
    }

    fn conjugate_labels<T>(&self, labels: &mut [T]) {
        match (self.series, self.rank) {
            (CartanType::A, _) => labels.reverse(),
            (CartanType::D, rank) if rank % 2 == 1 => labels.swap(rank - 2, rank - 1),
            (CartanType::E, 6) => [(0, 5), (2, 4)].into_iter().for_each(|(a, b)| labels.swap(a, b)),
            _ => {}
        }
    }

    /// The others that the dimension of this representation may name, with no convention to say
    /// which. They may have the same anomalies, and still allow other terms.
    pub fn rivals(&self, representation: &Representation) -> Vec<Representation> {
        let mut all = self.candidates(&representation.dimension).unwrap_or_default();
        let is_settled = self.choose(&all).is_some_and(|usual| match &all[..] {
            [a, b] if self.conjugate(a) == *b => true,
            // The adjoint, or the vector of SO(4), stands out by its index.
            _ => all.iter().all(|other| other == usual || other.twice_index != usual.twice_index),
        });
        all.retain(|other| !is_settled && other != representation);
        all
    }

    /// Whether it is its own conjugate, by an antisymmetric form. An odd number of simple roots then
    /// leads from its highest weight to its lowest.
    pub fn is_pseudoreal(&self, representation: &Representation) -> bool {
        let steps = |root: &Root| root.with(&representation.labels) / root.length;
        self.parts.iter().flatten().map(steps).sum::<i64>() % 2 == 1
            && self.conjugate(representation) == *representation
    }

    /// Cyclic groups that generate the centre, such as triality: the order of each, and the
    /// charge that each Dynkin label adds.
    pub fn centre(&self) -> Vec<(u32, Vec<u32>)> {
        let rank = self.rank as u32;
        let by_node = |charge: &dyn Fn(u32) -> u32| Vec::from_iter((1..=rank).map(charge));
        match (self.series, rank) {
            (CartanType::A, _) => vec![(rank + 1, by_node(&|node| node))],
            (CartanType::B, _) => vec![(2, by_node(&|node| node / rank))],
            (CartanType::C, _) => vec![(2, by_node(&|node| node))],
            (CartanType::D, _) => vec![
                (2, by_node(&|node| u32::from(node + 1 >= rank))),
                (4, by_node(&|node| if node + 1 < rank { 2 * node } else { 2 * node - rank })),
            ],
            (CartanType::E, 6) => vec![(3, vec![1, 0, 2, 0, 1, 2])],
            (CartanType::E, 7) => vec![(2, vec![0, 1, 0, 0, 1, 0, 1])],
            _ => Vec::new(),
        }
    }

    /// The Dynkin labels of each simple root.
    fn cartan_matrix(&self) -> Vec<Vec<i32>> {
        let entry = |i, j| roots::cartan(self.series, self.rank, i, j) as i32;
        (0..self.rank).map(|i| (0..self.rank).map(|j| entry(i, j)).collect()).collect()
    }
}

impl Display for Group {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// (λ, λ + 2ρ), where long roots have length² 2. The sum of (μ, α)² over the positive roots is
/// (μ, μ) times the dual Coxeter number, which is 1 + (ρ, θ) for the highest root θ.
fn casimir(roots: &[Root], labels: &[u32]) -> BigRational {
    let growth = |root: &Root| {
        let weight = root.with(labels);
        BigInt::from(weight) * (weight + 2 * root.with_rho())
    };
    let highest = &roots[roots.len() - 1];
    let scale = highest.length * (highest.length + highest.with_rho());
    BigRational::new(roots.iter().map(growth).sum(), scale.into())
}

/// The cubic Casimir of SU(N), up to a constant: Σ xᵢ³ for the traceless coordinates of λ + ρ.
fn cubic_casimir(labels: &[u32]) -> BigInt {
    let from = |first: usize| labels[first..].iter().map(|label| i64::from(*label) + 1).sum();
    let coordinates: Vec<i64> = (0..=labels.len()).map(from).collect();
    let (n, trace) = (coordinates.len() as i64, coordinates.iter().sum::<i64>());
    coordinates.iter().map(|x| BigInt::from(n * x - trace).pow(3)).sum()
}
