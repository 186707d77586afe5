//! Which representation a bare dimension names.

use std::cmp::Reverse;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::roots::CartanType;
use super::{Group, Representation};
use crate::model::limits::{MAX_DIMENSION, MAX_LABEL};

impl Group {
    /// Every representation of this dimension, by index. There is at least one.
    pub fn candidates(&self, dimension: &BigInt) -> Result<Vec<Representation>, String> {
        if *dimension > MAX_DIMENSION.into() {
            return Err(format!(
                "past the limit of {MAX_DIMENSION} on a dimension, give Dynkin labels"
            ));
        }
        let mut found = Vec::new();
        self.collect(&mut vec![0; self.rank], 0, dimension, &mut found);
        found.sort_by_cached_key(|r| (r.twice_index.clone(), self.precedence(&r.labels)));
        match found.is_empty() {
            true if self.rank == 1 && *dimension > MAX_LABEL.into() => {
                Err(format!("this is past the limit of {MAX_LABEL} on a Dynkin label"))
            }
            true => {
                Err(format!("{self} has no irreducible representation of dimension {dimension}"))
            }
            false => Ok(found),
        }
    }

    /// Which of a conjugate pair tables list first, and without a bar: the one whose class under
    /// the centre is lower. Where the classes agree it is Slansky's, so that 16 × 16 of SO(10) has 126.
    fn precedence(&self, labels: &[u32]) -> (u32, Reverse<Vec<u32>>) {
        let (rank, mut ordered) = (self.rank as u32, labels.to_vec());
        let weighted = |weights: &mut dyn Iterator<Item = u32>, labels: &[u32]| -> u32 {
            weights.zip(labels).map(|(weight, label)| weight * label).sum()
        };
        let class = match (self.unitary_labels(labels), self.series) {
            (Some(labels), _) => weighted(&mut (1..), &labels) % (rank + 1),
            (None, CartanType::D) if rank % 2 == 1 => {
                ordered.reverse();
                let tensors = (1..rank - 1).map(|node| 2 * node);
                weighted(&mut tensors.chain([rank - 2, rank]), labels) % 4
            }
            (None, CartanType::E) if rank == 6 => {
                weighted(&mut [1, 0, 2, 0, 1, 2].into_iter(), labels) % 3
            }
            _ => 0,
        };
        (class, Reverse(ordered))
    }

    /// Whether LieART (arXiv:1206.6379) gives the bare dimension of `chosen` to its conjugate. It
    /// goes by the class, except for the 6 of SU(3), and then by the first labels.
    pub fn is_barred_in_lieart(&self, chosen: &Representation) -> bool {
        let order = |labels: &[u32]| {
            let first = self.unitary_labels(labels).unwrap_or_else(|| labels.to_vec());
            (self.precedence(labels).0, Reverse(first))
        };
        let is_sextet = self.series == CartanType::A && chosen.labels == [2, 0];
        !is_sextet && order(&self.conjugate(chosen).labels) < order(&chosen.labels)
    }

    /// Raises labels from `first` on. The dimension grows with each, which ends the search.
    fn collect(
        &self,
        labels: &mut Vec<u32>,
        first: usize,
        wanted: &BigInt,
        found: &mut Vec<Representation>,
    ) {
        let dimension = self.dimension(labels);
        if dimension == *wanted {
            found.push(self.representation(labels.clone()));
        }
        if dimension >= *wanted {
            return;
        }
        for node in first..self.rank {
            if labels[node] < MAX_LABEL {
                labels[node] += 1;
                self.collect(labels, node, wanted, found);
                labels[node] -= 1;
            }
        }
    }

    /// The one of `candidates` that their dimension names in every table, or any of them if the
    /// choice changes no anomaly.
    pub fn choose<'a>(&self, candidates: &'a [Representation]) -> Option<&'a Representation> {
        if let Some(usual) = candidates.iter().find(|one| self.is_vector_or_adjoint(&one.labels)) {
            return Some(usual);
        }
        let first = candidates.first()?;
        let same =
            |one: &Representation| one.twice_index == first.twice_index && one.cubic == first.cubic;
        match candidates {
            _ if candidates.iter().all(same) => Some(first),
            // Two that differ only in A are a conjugate pair.
            [a, b] if self.conjugate(a) == *b => {
                candidates.iter().find(|one| self.is_power_of_fundamental(&one.labels))
            }
            _ => None,
        }
    }

    /// Asks for one of `candidates`, as TOML or SARAH writes them.
    pub fn ambiguity(&self, candidates: &[Representation], for_sarah: bool) -> String {
        let describe = |one: &Representation| {
            let half = |twice: &BigInt| BigRational::new(twice.clone(), 2.into()).to_string();
            let index = one.twice_index.iter().map(half).collect::<Vec<_>>().join(" and ");
            let cubic = self.has_cubic_anomaly().then(|| format!(", A = {}", one.cubic));
            let mut name = format!("{:?}", one.labels);
            if for_sarah {
                name = format!("[{}, {name}]", one.dimension).replace('[', "{").replace(']', "}");
            }
            format!("{name} (T = {index}{})", cubic.unwrap_or_default())
        };
        format!(
            "{self} has {} representations of dimension {}, whose anomalies differ; give the Dynkin labels of one: {}",
            candidates.len(),
            candidates[0].dimension,
            candidates.iter().map(describe).collect::<Vec<_>>().join(", ")
        )
    }

    fn is_vector_or_adjoint(&self, labels: &[u32]) -> bool {
        match self.parts.as_slice() {
            [roots] => {
                let adjoint = &roots[roots.len() - 1].labels;
                labels.iter().map(|label| i64::from(*label)).eq(adjoint.iter().copied())
            }
            _ => self.series == CartanType::D && labels == [1, 1],
        }
    }

    /// Whether it is a symmetric power, or an antisymmetric one with fewer than N/2 indices.
    fn is_power_of_fundamental(&self, labels: &[u32]) -> bool {
        let Some(labels) = self.unitary_labels(labels) else { return false };
        let total: u32 = labels.iter().sum();
        total == labels[0] || total == 1 && labels[..self.rank / 2].contains(&1)
    }
}
