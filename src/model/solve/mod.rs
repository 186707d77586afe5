//! Every branch of solutions, with the checker's word that they are right and complete.
//!
//! `split` finds the branches and proves the `statements` about them. Then `real` marks those that
//! are sums of squares, `copies` those that only reorder another, and [`general`](super::general)
//! looks for a formula for each that still has a condition.

mod branch;
mod cases;
mod consequence;
mod copies;
mod factor;
mod numbers;
mod proofs;
mod real;
mod show;
mod solver;
mod split;
mod statements;
#[cfg(test)]
mod tests;

use serde::Serialize;

use super::general::{BUDGET, Effort, Finder, Findings, Orders, Sample};
use super::rational::Rational;
use super::report::Report;
use crate::base::sort_by_key;
use crate::job::{Error, Meter, Watcher};
use crate::proof::certificate::Collector;
use crate::proof::{Checked, Equation};
pub use branch::{Branch, BranchPolynomials, RealPoints};

/// However many branches there are, the first few get enough of the budget to be worth trying.
const MOST_SHARES: usize = 4;

/// A report with the solutions of its model. It prints as the text of `u1anomaly model --solve`,
/// and serializes as its JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The anomalies, with the notes and warnings.
    #[serde(flatten)]
    pub report: Report,
    /// Each cancels every anomaly and meets the couplings and assumptions, and all values that do so
    /// lie on one of them. The checker has proved both.
    pub branches: Vec<Branch>,
    #[serde(skip)]
    conditions: Vec<Equation>,
    #[serde(skip)]
    orders: Orders,
    #[serde(skip)]
    proofs: Collector,
}

impl Report {
    /// Finds all values of the unknowns that cancel the anomalies, and a formula for them where a
    /// rule gives one.
    pub fn solve(&self, watcher: Watcher) -> Result<Solution, Error> {
        let (model, meter) = (&*self.model, &Meter::new(watcher, "solving", None));
        let conditions = statements::conditions(model);
        let (mut branches, mut theorems) = split::branches(model, &conditions, "", meter)?;
        for (number, branch) in (1..).zip(&mut branches) {
            theorems.extend(real::mark(branch, model, &format!("branch {number}"), meter)?);
        }
        let orders = Orders::new(model);
        copies::mark(&mut branches, &orders, model.symbols.names().len());
        let mut solution = Solution {
            report: self.clone(),
            branches,
            conditions,
            orders,
            proofs: Collector::default(),
        };
        theorems.extend(solution.find_formulas(watcher, meter)?);
        for theorem in theorems {
            // If the proofs are too many to save, only asking for the certificate fails.
            _ = solution.proofs.push(theorem.id.clone(), theorem);
        }
        Ok(solution)
    }
}

impl Solution {
    fn find_formulas(&mut self, watcher: Watcher, meter: &Meter) -> Result<Vec<Checked>, Error> {
        let is_open = |(_, branch): &(usize, &mut Branch)| {
            !branch.conditions.is_empty() && branch.real.is_none()
        };
        let mut open = Vec::from_iter((1..).zip(&mut self.branches).filter(is_open));
        if open.is_empty() {
            return Ok(Vec::new());
        }
        sort_by_key(&mut open, |(_, branch)| branch.reorders.is_some());
        let (model, conditions) = (&*self.report.model, &self.conditions[..]);
        let finder = Finder {
            model,
            conditions,
            orders: &self.orders,
            sample: &Sample::new(model, watcher)?,
            meter,
        };
        let (mut theorems, mut budget, count) = (Vec::new(), Effort(BUDGET), open.len());
        for (done, (number, branch)) in open.into_iter().enumerate() {
            let shares = (count - done).min(MOST_SHARES) as u64;
            let found =
                budget.share(shares, |budget| finder.find(number, &branch.equations(), budget))?;
            theorems.extend(adopt(branch, found, conditions));
        }
        Ok(theorems)
    }

    /// Whether some branch is left that is not proved to lack real points.
    pub fn has_real_point(&self) -> bool {
        !self.branches.iter().all(Branch::has_no_real_point)
    }

    /// The proofs of the branches and their formulas, as a certificate for `recheck`.
    pub fn certificate(&self) -> Result<String, Error> {
        self.proofs.clone().finish()
    }
}

/// Records what the search found, and gives its theorems.
fn adopt(branch: &mut Branch, found: Findings, conditions: &[Equation]) -> Vec<Checked> {
    let Findings { general, theorems, reach, double_points, unsolved, smallest, keeps_conditions } =
        found;
    (branch.general, branch.reach, branch.double_points) = (general, reach, double_points);
    (branch.unsolved, branch.smallest) = (unsolved, smallest);
    let nonlinear = conditions.iter().filter(|condition| condition.left.degree() > 1);
    let reduced: usize =
        branch.exact.conditions.iter().map(|poly| poly.numerator().term_count()).sum();
    if keeps_conditions
        && nonlinear.clone().map(|condition| condition.left.term_count()).sum::<usize>() <= reduced
    {
        let labelled = |Equation { label, left, .. }: &Equation| {
            (
                label.split_once(' ').map_or("", |(_, name)| name).to_owned(),
                Rational::from(left.clone()),
            )
        };
        branch.unreduced = nonlinear.map(labelled).collect();
    }
    theorems
}
