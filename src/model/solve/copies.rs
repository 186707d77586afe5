//! Branches that differ only in the order of a field's copies.

use rustc_hash::FxHashMap;

use super::branch::Branch;
use crate::base::sort_by_key;
use crate::model::eliminated::mirrored;
use crate::model::general::Orders;
use crate::model::limits::MAX_STEPS;
use crate::poly::Poly;
use crate::poly::linear::{self, Echelon};

/// Sets `reorders` of each branch that lies in an earlier one, once copies are exchanged.
pub fn mark(branches: &mut [Branch], orders: &Orders, unknowns: usize) {
    let equations = Vec::from_iter(branches.iter().map(Branch::equations));
    let mut by_linear_part = FxHashMap::<_, Vec<usize>>::default();
    for (position, list) in equations.iter().enumerate() {
        by_linear_part.entry(linear_part(list)).or_default().push(position);
    }
    let mut steps = MAX_STEPS / 10;
    let mut imply = |inner: &[Poly], outer: &[Poly]| {
        let divisors = Vec::from_iter(inner.iter().map(|poly| mirrored(poly, unknowns)));
        outer.iter().filter(|poly| poly.degree() > 1).all(|poly| {
            let division = mirrored(poly, unknowns).divide_within(&divisors, &mut steps);
            division.is_some_and(|division| division.remainder.is_zero())
        })
    };
    for first in 0..branches.len().saturating_sub(1) {
        let mut waiting = Vec::from_iter(branches[first].reorders.is_none().then_some(first));
        while let Some(position) = waiting.pop() {
            for swap in &orders.swaps {
                let image = Vec::from_iter(equations[position].iter().map(|poly| swap.apply(poly)));
                for &other in by_linear_part.get(&linear_part(&image)).into_iter().flatten() {
                    if other > first
                        && branches[other].reorders.is_none()
                        && imply(&equations[other], &image)
                    {
                        branches[other].reorders = Some(first + 1);
                        waiting.push(other);
                    }
                }
            }
        }
    }
}

/// The linear equations, in a form that depends only on their solutions.
fn linear_part(equations: &[Poly]) -> Vec<Poly> {
    let echelon: Echelon = equations.iter().filter(|poly| poly.degree() == 1).cloned().collect();
    let mut rows = Vec::from_iter(echelon.rows().iter().map(|row| row.primitive().1));
    sort_by_key(&mut rows, linear::pivot);
    rows
}
