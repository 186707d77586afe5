//! `generate` and `invert` for a whole model: the choice of a branch.

use std::borrow::Cow;

use num_rational::BigRational;
use num_traits::Zero;

use super::{Branch, Solution};
use crate::job::{Error, Meter, unwatched};
use crate::model::general::{
    BUDGET, Effort, Finder, General, GeneratedCharges, Inverted, Sample, check_count,
    check_solution,
};

impl Solution {
    /// The charges at these parameters, by the formula of the branch of this number, from 1. None
    /// is needed if only one branch has a formula. A linear branch takes its free unknowns, and
    /// then a denominator if some charge is given.
    pub fn generate(
        &self,
        branch: Option<usize>,
        parameters: &[BigRational],
    ) -> Result<GeneratedCharges, Error> {
        let refuse = |message: String| Err(Error::input(None, message));
        let (count, listed) = (self.branches.len(), (1..).zip(&self.branches));
        let solved =
            listed.filter(|(_, branch)| branch.general.is_some() && branch.reorders.is_none());
        let number = match (branch, &Vec::from_iter(solved)[..]) {
            _ if count == 0 => return refuse("the model has no solution".into()),
            (Some(number), _) if (1..=count).contains(&number) => number,
            (Some(number), _) => {
                return refuse(format!("there is no branch {number}; the last is {count}"));
            }
            (None, [(number, _)]) => *number,
            (None, _) if count == 1 => 1,
            (None, _) => {
                return refuse(format!(
                    "the model has {count} branches, which `model --solve` lists; choose one with --branch"
                ));
            }
        };
        match self.formula(number)? {
            Some(general) => general.generate(parameters),
            None => refuse(self.lack_of_formula(number)),
        }
    }

    /// Parameters that give these values of the unknowns, on whichever branch has them.
    pub fn invert(&self, charges: &[BigRational]) -> Result<Inverted, Error> {
        let model = &*self.report.model;
        check_count("charges", model.unknowns(), charges.len())?;
        if let Some(report) =
            check_solution(&model.symbols, &self.conditions, &model.nonzero, charges)
        {
            return Ok(report);
        }
        let holds = |branch: &Branch| {
            branch
                .equations()
                .iter()
                .all(|poly| poly.evaluate(|var| charges[var.index()].clone()).is_zero())
        };
        let mut first_failure = None;
        for (number, _) in (1..).zip(&self.branches).filter(|(_, branch)| holds(branch)) {
            let report = match self.formula(number)? {
                Some(general) => general.invert(charges)?,
                None => {
                    let reason = format!(
                        "these charges are a solution, but {}",
                        self.lack_of_formula(number)
                    );
                    Inverted::failure(&model.symbols, Some(number), charges, reason)
                }
            };
            if report.error.is_none() {
                return Ok(report);
            }
            first_failure.get_or_insert(report);
        }
        Ok(first_failure.expect("the branches are proved to leave no solution out"))
    }

    /// For a linear branch this is rule 1 with no condition to solve.
    fn formula(&self, number: usize) -> Result<Option<Cow<'_, General>>, Error> {
        let branch = &self.branches[number - 1];
        if !branch.conditions.is_empty() {
            return Ok(branch.general.as_ref().map(Cow::Borrowed));
        }
        let (meter, sample) = (&Meter::new(&unwatched, "", None), &Sample::default());
        let finder = Finder {
            model: &self.report.model,
            conditions: &self.conditions,
            orders: &self.orders,
            sample,
            meter,
        };
        Ok(finder.find(number, &branch.equations(), &mut Effort(BUDGET))?.general.map(Cow::Owned))
    }

    fn lack_of_formula(&self, number: usize) -> String {
        let branch = &self.branches[number - 1];
        let other = if branch.real.is_some() {
            "a condition is a sum of squares"
        } else {
            "it has no parameter"
        };
        format!("branch {number} has no formula: {}", branch.unsolved.as_deref().unwrap_or(other))
    }
}
