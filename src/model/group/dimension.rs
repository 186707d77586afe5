//! Which representation a bare dimension names.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::roots::Series;
use super::{Group, Representation};
use crate::base::sort_by;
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
        sort_by(&mut found, |a, b| (&a.twice_index, &b.labels).cmp(&(&b.twice_index, &a.labels)));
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
        if let Some(usual) = candidates.iter().find(|own| self.is_vector_or_adjoint(&own.labels)) {
            return Some(usual);
        }
        let first = candidates.first()?;
        let same =
            |own: &Representation| own.twice_index == first.twice_index && own.cubic == first.cubic;
        match candidates {
            _ if candidates.iter().all(same) => Some(first),
            // Two that differ only in A are a conjugate pair.
            [a, b] if self.conjugate(a) == *b => {
                candidates.iter().find(|own| self.is_power_of_fundamental(&own.labels))
            }
            _ => None,
        }
    }

    /// Asks for one of `candidates`, as TOML or SARAH writes them.
    pub fn ambiguity(&self, candidates: &[Representation], for_sarah: bool) -> String {
        let describe = |own: &Representation| {
            let half = |twice: &BigInt| BigRational::new(twice.clone(), 2.into()).to_string();
            let index = own.twice_index.iter().map(half).collect::<Vec<_>>().join(" and ");
            let cubic = self.has_cubic_anomaly().then(|| format!(", A = {}", own.cubic));
            let mut name = format!("{:?}", own.labels);
            if for_sarah {
                name = format!("[{}, {name}]", own.dimension).replace('[', "{").replace(']', "}");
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
            _ => self.series == Series::D && labels == [1, 1],
        }
    }

    /// Whether it is a symmetric power, or an antisymmetric one with fewer than N/2 indices.
    fn is_power_of_fundamental(&self, labels: &[u32]) -> bool {
        let Some(labels) = self.unitary_labels(labels) else { return false };
        let total: u32 = labels.iter().sum();
        total == labels[0] || total == 1 && labels[..self.rank / 2].contains(&1)
    }
}
