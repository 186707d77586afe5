//! The positive roots of a Dynkin diagram, with its nodes in Bourbaki's order.

use rustc_hash::FxHashSet;

use crate::base::sort_by_key;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CartanType {
    A,
    B,
    C,
    D,
    E,
    F,
    G,
}

/// A positive root α. Inner products are scaled so that a short root has (α, α)/2 = 1.
#[derive(Debug)]
pub struct Root {
    /// Its product with each fundamental weight.
    products: Vec<i64>,
    /// Its own Dynkin labels.
    pub labels: Vec<i64>,
    /// (α, α)/2.
    pub length: i64,
}

impl Root {
    /// (λ, α) for the weight λ with these labels.
    pub fn with(&self, labels: &[u32]) -> i64 {
        self.products.iter().zip(labels).map(|(product, label)| product * i64::from(*label)).sum()
    }

    /// (ρ, α).
    pub fn with_rho(&self) -> i64 {
        self.products.iter().sum()
    }
}

/// (α, α)/2 for a simple root.
fn length(series: CartanType, rank: usize, node: usize) -> i64 {
    match series {
        CartanType::B if node + 1 < rank => 2,
        CartanType::C if node + 1 == rank => 2,
        CartanType::F if node < 2 => 2,
        CartanType::G if node == 1 => 3,
        _ => 1,
    }
}

fn are_joined(series: CartanType, rank: usize, earlier: usize, later: usize) -> bool {
    match series {
        CartanType::D if later + 1 == rank => earlier + 3 == rank,
        CartanType::E if earlier < 2 => later == earlier + 2,
        _ => later == earlier + 1,
    }
}

/// The Dynkin label at node `j` of the simple root `i`.
pub fn cartan(series: CartanType, rank: usize, i: usize, j: usize) -> i64 {
    let length = |node| length(series, rank, node);
    match i == j {
        true => 2,
        false if are_joined(series, rank, i.min(j), i.max(j)) => {
            -length(i).max(length(j)) / length(j)
        }
        false => 0,
    }
}

/// The positive roots, by height.
pub fn positive(series: CartanType, rank: usize) -> Vec<Root> {
    let lengths: Vec<i64> = (0..rank).map(|node| length(series, rank, node)).collect();
    let simple = |node: usize| Root {
        products: (0..rank).map(|i| if i == node { lengths[i] } else { 0 }).collect(),
        labels: (0..rank).map(|j| cartan(series, rank, node, j)).collect(),
        length: lengths[node],
    };
    let mut roots: Vec<Root> = (0..rank).map(simple).collect();
    let mut seen = FxHashSet::default();
    // Every other positive root is the reflection of a lower one in a simple root.
    let mut next = 0;
    while next < roots.len() {
        for node in 0..rank {
            let (root, step) = (&roots[next], &roots[node]);
            let times = -root.labels[node];
            let add = |a: &[i64], b: &[i64]| a.iter().zip(b).map(|(a, b)| a + times * b).collect();
            if times > 0 && seen.insert(add(&root.products, &step.products)) {
                let products = add(&root.products, &step.products);
                let labels: Vec<i64> = add(&root.labels, &step.labels);
                roots.push(Root { products, labels, length: root.length });
            }
        }
        next += 1;
    }
    sort_by_key(&mut roots, Root::with_rho);
    roots
}
