//! The tree of cases: linear conditions are eliminated, and the rest split on their linear factors.
//! It records each identity that it uses, since a proof reads them in both directions.

use super::consequence::Consequence;
use super::factor::linear_factors;
use super::solver::{Reduction, Solver};
use crate::job::Error;
use crate::poly::Poly;

pub struct Case {
    pub reductions: Vec<Reduction>,
    pub end: End,
}

pub enum End {
    /// These conditions reduce and split no further.
    Leaf(Vec<Poly>),
    /// No values meet the conditions.
    Empty(Consequence),
    /// A condition is the product of these two, and there is a case for each.
    Split { product: Poly, factors: [Poly; 2], cases: Box<[Case; 2]> },
}

impl Solver<'_> {
    pub fn solve(&mut self, mut conditions: Vec<Poly>) -> Result<Case, Error> {
        let mut reductions = Vec::new();
        // Dividing by a nonlinear condition may hide a factor or reveal one, so it comes second.
        for most in [1, u32::MAX] {
            conditions = self.reduce(conditions, most, &mut reductions)?;
            if let Some(why) = self.emptiness(&conditions, false)? {
                return Ok(Case { reductions, end: End::Empty(why) });
            }
            for position in (0..conditions.len()).filter(|at| conditions[*at].degree() > 1) {
                self.meter.advance(0)?;
                if let Some(factor) = linear_factors(&conditions[position]).into_iter().next() {
                    let end = self.split(&conditions, position, factor)?;
                    return Ok(Case { reductions, end });
                }
            }
        }
        let end = self.emptiness(&conditions, true)?.map_or(End::Leaf(conditions), End::Empty);
        Ok(Case { reductions, end })
    }

    fn split(&mut self, conditions: &[Poly], position: usize, factor: Poly) -> Result<End, Error> {
        self.count_case()?;
        let product = conditions[position].clone();
        // By Gauss's lemma the quotient needs no multiplier.
        let rest = product.divide(std::slice::from_ref(&factor)).cofactors.remove(0);
        let mut case = |part: &Poly| {
            let mut conditions = conditions.to_vec();
            conditions[position] = part.clone();
            self.solve(conditions)
        };
        let cases = Box::new([case(&factor)?, case(&rest)?]);
        Ok(End::Split { product, factors: [factor, rest], cases })
    }
}

/// A leaf, and the way to it: its case and each above it, with the side taken.
pub struct Leaf<'a> {
    pub conditions: &'a [Poly],
    pub path: Vec<(&'a Case, usize)>,
}

impl Case {
    /// The leaves, from left to right.
    pub fn leaves(&self) -> Vec<Leaf<'_>> {
        match &self.end {
            End::Empty(..) => Vec::new(),
            End::Leaf(conditions) => vec![Leaf { conditions, path: vec![(self, 0)] }],
            End::Split { cases, .. } => {
                let mut leaves = Vec::new();
                for (side, case) in cases.iter().enumerate() {
                    for mut leaf in case.leaves() {
                        leaf.path.push((self, side));
                        leaves.push(leaf);
                    }
                }
                leaves
            }
        }
    }
}
