//! The exact rank of a matrix with generic entries, from a largest matching.
//!
//! An antisymmetric matrix has twice the rank of a largest matching of its indices with each other
//! (Tutte), which Edmonds' method finds. A symmetric one has the rank of a largest matching of its
//! rows with its columns, as `charges/massless.rs` explains.

use smallvec::{SmallVec, smallvec};

/// Room for the usual matrices without an allocation.
type List<T> = SmallVec<[T; 32]>;

const NONE: u16 = u16::MAX;

/// The null space of a matrix.
pub struct Kernel {
    pub dimension: usize,
    /// For each index, whether some null vector has that component.
    pub support: List<bool>,
}

/// Of the square matrix that is nonzero where `has_entry`, which must be symmetric.
pub fn kernel(size: usize, is_symmetric: bool, has_entry: &dyn Fn(usize, usize) -> bool) -> Kernel {
    let vertices = if is_symmetric { 2 * size } else { size };
    let mut matching = Matching {
        size,
        is_symmetric,
        has_entry,
        mate: smallvec![NONE; vertices],
        is_spent: smallvec![false; vertices],
    };
    let mut kernel = Kernel { dimension: 0, support: smallvec![false; size] };
    for root in 0..size {
        if let Some(outer) = (matching.mate[root] == NONE).then(|| matching.extend(root)).flatten()
        {
            kernel.dimension += 1;
            outer.iter().for_each(|vertex| kernel.support[usize::from(*vertex)] = true);
        }
    }
    kernel
}

/// For a symmetric matrix the vertices are its rows and then its columns.
struct Matching<'a> {
    size: usize,
    is_symmetric: bool,
    has_entry: &'a dyn Fn(usize, usize) -> bool,
    mate: List<u16>,
    /// A vertex that a failed search has reached is of no use to a later one.
    is_spent: List<bool>,
}

/// The alternating paths from one unmatched vertex. An outer vertex ends one of even length.
struct Tree {
    outer: List<u16>,
    is_outer: List<bool>,
    /// The vertex before this one, on a path that reaches it by an unmatched edge.
    before: List<u16>,
    /// Each odd cycle, or blossom, counts as the one vertex at its base.
    base: List<u16>,
}

impl Matching<'_> {
    /// Matches `root`, moving others aside. If it cannot, it gives the vertices that could be left
    /// unmatched in its place.
    fn extend(&mut self, root: usize) -> Option<List<u16>> {
        let (size, vertices) = (self.size, self.mate.len());
        let mut tree = Tree {
            outer: List::new(),
            is_outer: smallvec![false; vertices],
            before: smallvec![NONE; vertices],
            base: (0..vertices as u16).collect(),
        };
        tree.reach(root);
        let mut next = 0;
        while let Some(from) = tree.outer.get(next).map(|vertex| usize::from(*vertex)) {
            for to in vertices - size..vertices {
                let column = if self.is_symmetric { to - size } else { to };
                if self.is_spent[to]
                    || tree.base[from] == tree.base[to]
                    || !(self.has_entry)(from, column)
                {
                    continue;
                }
                if tree.is_outer[to] {
                    self.shrink(&mut tree, from, to);
                } else if tree.before[to] == NONE {
                    tree.before[to] = from as u16;
                    if self.mate[to] == NONE {
                        self.exchange(&tree, to as u16);
                        return None;
                    }
                    tree.reach(self.mate[to].into());
                }
            }
            next += 1;
        }
        for vertex in 0..vertices {
            self.is_spent[vertex] |= tree.is_outer[vertex] || tree.before[vertex] != NONE;
        }
        Some(tree.outer)
    }

    /// Exchanges the matched and unmatched edges on the path from `end` to the root.
    fn exchange(&mut self, tree: &Tree, mut end: u16) {
        while end != NONE {
            let before = tree.before[usize::from(end)];
            self.mate[usize::from(end)] = before;
            end = std::mem::replace(&mut self.mate[usize::from(before)], end);
        }
    }

    /// An edge between two outer vertices closes a blossom, all of which becomes outer.
    fn shrink(&self, tree: &mut Tree, a: usize, b: usize) {
        let bases_above = |vertex: usize| -> List<u16> {
            let above = |base: &u16| {
                let mate = self.mate[usize::from(*base)];
                (mate != NONE).then(|| tree.base[usize::from(tree.before[usize::from(mate)])])
            };
            std::iter::successors(Some(tree.base[vertex]), above).collect()
        };
        let (above_a, above_b) = (bases_above(a), bases_above(b));
        let shared = above_a.iter().rev().zip(above_b.iter().rev()).take_while(|(a, b)| a == b);
        let base = *shared.last().expect("both paths end at the root").0;
        let mut is_inside: List<bool> = smallvec![false; self.mate.len()];
        for (mut vertex, mut across) in [(a, b), (b, a)] {
            while tree.base[vertex] != base {
                let mate = usize::from(self.mate[vertex]);
                is_inside[usize::from(tree.base[vertex])] = true;
                is_inside[usize::from(tree.base[mate])] = true;
                tree.before[vertex] = across as u16;
                (vertex, across) = (tree.before[mate].into(), mate);
            }
        }
        for vertex in 0..self.mate.len() {
            if is_inside[usize::from(tree.base[vertex])] {
                tree.base[vertex] = base;
                tree.reach(vertex);
            }
        }
    }
}

impl Tree {
    fn reach(&mut self, vertex: usize) {
        if !std::mem::replace(&mut self.is_outer[vertex], true) {
            self.outer.push(vertex as u16);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    const PRIME: i128 = (1 << 61) - 1;
    const MOST: usize = 13;

    fn rank(mut rows: Vec<Vec<i128>>) -> usize {
        let all = rows.len();
        for column in 0..rows.first().map_or(0, Vec::len) {
            let Some(at) = rows.iter().position(|row| row[column] != 0) else { continue };
            let pivot = rows.swap_remove(at);
            for row in &mut rows {
                let factor = row[column];
                for (value, other) in row.iter_mut().zip(&pivot) {
                    *value = (*value * pivot[column] - factor * other) % PRIME;
                }
            }
        }
        all - rows.len()
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 600,
            rng_seed: RngSeed::Fixed(20),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_kernel_is_that_at_random_entries(
            size in 1..=MOST,
            is_symmetric in prop::bool::weighted(0.3),
            sparseness in 3..8_u32,
            entries in prop::collection::vec(1..u32::MAX, MOST * MOST),
        ) {
            let value = |i: usize, j: usize| entries[i.min(j) * MOST + i.max(j)];
            let has_entry = |i, j| value(i, j) % sparseness == 0;
            let entry = |i: usize, j: usize| {
                let sign = if is_symmetric { 1 } else { i.cmp(&j) as i128 };
                sign * i128::from(value(i, j)) * i128::from(has_entry(i, j))
            };
            let without = |left_out: usize| {
                let rows = (0..size).filter(|i| *i != left_out);
                rank(rows.map(|i| (0..size).map(|j| entry(i, j)).collect()).collect())
            };
            let (kernel, rank) = (super::kernel(size, is_symmetric, &has_entry), without(size));
            prop_assert_eq!(kernel.dimension, size - rank);
            for row in 0..size {
                prop_assert_eq!(kernel.support[row], without(row) == rank);
            }
        }
    }
}
