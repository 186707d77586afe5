//! The search for the formula of each branch: find spans, keep the best, and have it checked.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::construction::{Construction, Spans};
use super::cubes::{Cubes, Slice};
use super::directions::Directions;
use super::effort::{Dice, Effort, SLOW};
use super::formula::{Formula, evaluate};
use super::orders::Orders;
use super::reach::{Reach, Sample, Test};
use super::system::BranchSystem;
use super::vectors::{Vector, primitive};
use super::{General, Point, pairs, steps};
use crate::base::sort_by_key;
use crate::job::{Error, Meter};
use crate::model::fields::Model;
use crate::poly::{Poly, linear};
use crate::proof::{Checked, Equation, Theorem};

/// The work for all the branches of a model together.
pub const BUDGET: u64 = 120_000_000;
/// What a branch costs for each unknown, beside the search: its equations and its proofs.
const SETTING_UP: usize = 30_000;
const OUT_OF_BUDGET: &str = "the search for one ran out of its budget";
/// Cramer's rule has k! terms for k conditions.
const MAX_CONDITIONS: usize = 4;
/// The sizes of directions to try, until something is found. Those of hypercharge go up to 6.
const SIZES: [i64; 7] = [1, 2, 3, USUAL_SIZE, 12, 24, 100];
const USUAL_SIZE: i64 = 6;
/// The formulas to compare, the solutions on which, and the orders to try for each of those.
const CANDIDATES: usize = 40;
const COMPARED_POINTS: usize = 5_000;
const COMPARED_ORDERS: usize = 100;
/// The same, for a first and rough ranking.
const RANKED_POINTS: usize = 40;
const RANKED_ORDERS: usize = 10;
/// How many double points, or smallest solutions, to name.
const NAMED: usize = 4;

/// What the search has to say of one branch.
#[derive(Default)]
pub struct Findings {
    pub general: Option<General>,
    pub theorems: Vec<Checked>,
    pub reach: Option<Reach>,
    pub double_points: Vec<Point>,
    /// Why there is no formula.
    pub unsolved: Option<String>,
    pub smallest: Vec<Point>,
    /// Whether its nonlinear conditions are those of the model, with nothing split off.
    pub keeps_conditions: bool,
}

/// What the branches of one model share.
pub struct Finder<'a> {
    pub model: &'a Model,
    /// Each is `left` = 0.
    pub conditions: &'a [Equation],
    pub orders: &'a Orders,
    pub sample: &'a Sample,
    pub meter: &'a Meter<'a>,
}

impl Finder<'_> {
    /// For the branch of this number, on which `equations` vanish.
    pub fn find(
        &self,
        number: usize,
        equations: &[Poly],
        budget: &mut Effort,
    ) -> Result<Findings, Error> {
        let unknowns = self.model.symbols.names().len();
        if !budget.spend(SETTING_UP * (10 + unknowns)) {
            return Ok(Findings { unsolved: Some(OUT_OF_BUDGET.into()), ..Findings::default() });
        }
        let system = BranchSystem::new(unknowns, self.conditions, &self.model.nonzero, equations);
        if system.basis.is_empty() {
            return Ok(Findings::default());
        }
        let keeps_conditions = system.nonlinear.iter().all(|at| *at < self.conditions.len());
        let test = Test::new(&system, self.conditions.len());
        let sample = budget.share(4, |budget| self.sample.on(&test, self.orders, budget));
        let cubes = Cubes::new(self.model, &system);
        let (spans, reason) = budget.share(3, |budget| spans(&system, cubes.as_ref(), budget));
        self.meter.advance(0)?;
        let best = budget.share(2, |budget| self.best(spans, &system, &test, &sample, budget));
        let unsolved = match best
            .map(|(made, witness)| self.prove(number, &system, &made, &witness))
            .transpose()?
        {
            Some(Ok(theorems)) => {
                let formula = Formula::read(&theorems[0], &theorems[1]);
                let test = test.of_formula(&formula);
                let double_points =
                    budget.share(8, |budget| self.double_points(&system, cubes.as_ref(), budget));
                return Ok(Findings {
                    reach: test.reach(&sample, self.orders, budget),
                    general: Some(General::new(number, formula, system, test, self.orders.clone())),
                    theorems,
                    double_points,
                    keeps_conditions,
                    ..Findings::default()
                });
            }
            Some(Err(why)) => why,
            None => reason,
        };
        let point = |values: &Vec<i64>| {
            let charges = values[..unknowns].iter().map(|value| BigInt::from(*value).into());
            Point::new(&self.model.symbols, charges.collect(), None)
        };
        let smallest = sample.points.iter().take(NAMED).map(point).collect();
        Ok(Findings { unsolved: Some(unsolved), smallest, keeps_conditions, ..Findings::default() })
    }

    /// The formula that misses fewest solutions, and a solution that it reaches.
    fn best(
        &self,
        spans: Vec<Spans>,
        system: &BranchSystem,
        test: &Test,
        sample: &Sample,
        budget: &mut Effort,
    ) -> Option<(Construction, Vec<BigRational>)> {
        // What one formula misses is tried first on the next, so most are soon dropped.
        let mut points =
            Vec::from_iter(sample.points.iter().take(COMPARED_POINTS).map(Vec::as_slice));
        let (mut best, mut fewest) = (None, usize::MAX);
        for (made, test) in
            budget.share(2, |budget| self.ranked(spans, system, test, sample, budget))
        {
            if best.is_some() && (fewest == 0 || budget.is_spent()) {
                break;
            }
            let misses = test.misses(&mut points, self.orders, COMPARED_ORDERS, fewest, budget);
            if (misses.is_some() || best.is_none())
                && let Some(witness) = witness(&made.formula, system)
            {
                (best, fewest) =
                    (Some((made, witness)), misses.map_or(usize::MAX, |(misses, _)| misses));
            }
        }
        best
    }

    /// The formulas with their tests, by how few they miss of some scattered solutions. A poor
    /// formula is the dearest to measure in full, since each miss is tried in many orders.
    fn ranked(
        &self,
        spans: Vec<Spans>,
        system: &BranchSystem,
        test: &Test,
        sample: &Sample,
        budget: &mut Effort,
    ) -> Vec<(Construction, Test)> {
        let scattered = sample.points.iter().step_by(1 + sample.points.len() / RANKED_POINTS);
        let (mut points, mut ranked) = (Vec::from_iter(scattered.map(Vec::as_slice)), Vec::new());
        for spans in spans {
            if !budget.spend(100 * SLOW * system.unknowns * system.basis.len())
                && !ranked.is_empty()
            {
                break;
            }
            let made = Construction::new(&self.model.symbols, system, spans);
            let test = test.of_formula(&made.formula);
            let misses = test.misses(&mut points, self.orders, RANKED_ORDERS, usize::MAX, budget);
            ranked.push((misses.map_or(usize::MAX, |(misses, _)| misses), (made, test)));
        }
        sort_by_key(&mut ranked, |(misses, _)| *misses);
        ranked.into_iter().map(|(_, formula)| formula).collect()
    }

    /// The three theorems, or why the checker did not accept one.
    fn prove(
        &self,
        number: usize,
        system: &BranchSystem,
        made: &Construction,
        witness: &[BigRational],
    ) -> Result<Result<Vec<Checked>, String>, Error> {
        let (formula, conditions) = (&made.formula, &system.conditions);
        let (solves, inverts) = (formula.solves(conditions), formula.inverts(conditions));
        let scale = evaluate(&formula.scale, &formula.values(&formula.parameters_of(witness)));
        let reaches = formula.reaches(conditions, witness, &scale);
        let theorems = [
            ("meets the conditions", steps::solves(&solves, system, made, self.meter)?, solves),
            (
                "gives back every solution, times its scale",
                steps::inverts(&inverts, system, made),
                inverts,
            ),
            ("has a scale that is not always 0", steps::reaches(&reaches), reaches),
        ];
        let check = |(claim, steps, statement)| {
            let id = format!("the formula of branch {number} {claim}");
            let refusal = |why| {
                format!(
                    "a formula was found, but the checker did not accept that it {claim}, at {why}"
                )
            };
            Theorem { id, statement, steps }.check().map_err(refusal)
        };
        Ok(theorems.into_iter().map(check).collect())
    }

    /// The plainest solutions that are double points: the model's other U(1)s, then by how many
    /// distinct charges each field has, then by size.
    fn double_points(
        &self,
        system: &BranchSystem,
        cubes: Option<&Cubes>,
        budget: &mut Effort,
    ) -> Vec<Point> {
        let Some(mut search) =
            cubes.and_then(|cubes| Directions::new(system, Some(cubes), &system.basis))
        else {
            return Vec::new();
        };
        budget.share(2, |budget| search.widen(USUAL_SIZE, budget));
        let mut found = search.double_points(budget);
        let unlike =
            |vector: &Vector| self.orders.swaps.iter().filter(|swap| swap.changes(vector)).count();
        sort_by_key(&mut found, |vector| {
            (unlike(vector) > 0, vector.iter().map(Signed::abs).max(), unlike(vector))
        });
        let known = cubes
            .iter()
            .flat_map(|cubes| &cubes.known)
            .map(|(name, vector)| (vector.clone(), Some(name)));
        let (mut points, mut seen) = (Vec::new(), Vec::new());
        for (vector, factor) in known.chain(found.into_iter().map(|vector| (vector, None))) {
            let is_solution =
                system.forms.iter().all(|form| super::vectors::value_at(form, &vector).is_zero());
            let charges =
                system.charges(&vector).filter(|charges| system.forbids(charges).is_none());
            if let Some(charges) = charges.filter(|_| {
                is_solution && system.is_double_point(&vector) && !seen.contains(&vector)
            }) {
                points.push(Point::new(&self.model.symbols, charges, factor.cloned()));
                seen.push(primitive(vector));
            }
            if points.len() == NAMED {
                break;
            }
        }
        points
    }
}

/// The candidates of both rules, and what to say if none will do.
fn spans(
    system: &BranchSystem,
    cubes: Option<&Cubes>,
    budget: &mut Effort,
) -> (Vec<Spans>, String) {
    let degrees = Vec::from_iter(system.forms.iter().map(Poly::degree));
    match degrees[..] {
        [] => return (vec![Spans::Directions(Vec::new())], "its assumptions cannot be met".into()),
        [.., 2] | [3] | [.., 2, 3] if degrees.len() <= MAX_CONDITIONS => {}
        _ => {
            let reason = format!(
                "the rules take up to {MAX_CONDITIONS} quadrics and cubics, with one cubic at most"
            );
            return (Vec::new(), reason);
        }
    }
    let terms = cubes.map_or(&[][..], |cubes| &cubes.terms);
    let slice = budget.share(4, |budget| Slice::new(system, terms, budget));
    let mergers = match (cubes, &degrees[..]) {
        (Some(_), [3]) => budget.share(4, |budget| pairs::mergers(terms, &slice, budget)),
        _ => Vec::new(),
    };
    let (mut directions, mut searched) = (Vec::new(), 0);
    if let Some(mut search) = Directions::new(system, cubes, &slice.basis) {
        // A sum of cubes leaves so few sizes that the usual ones can all be compared.
        for bound in SIZES.into_iter().filter(|bound| cubes.is_none() || *bound >= USUAL_SIZE) {
            // Large sizes seldom help, so they get little time.
            let parts = if bound <= USUAL_SIZE { 2 } else { 40 };
            budget.share(parts, |budget| search.widen(bound, budget));
            let is_done = budget.share(parts / 2, |budget| {
                directions = search.spans(CANDIDATES, budget);
                !budget.is_spent()
            });
            searched = if is_done { search.bound } else { searched };
            if !directions.is_empty() || !mergers.is_empty() || searched < bound {
                break;
            }
        }
    }
    let reason = match searched < USUAL_SIZE {
        true => OUT_OF_BUDGET.into(),
        false => format!("neither rule applies (directions were tried up to size {searched})"),
    };
    (directions.into_iter().map(Spans::Directions).chain(mergers).collect(), reason)
}

/// A solution that the formula gives, which nothing forbids and at whose inverse the scale is not 0.
fn witness(formula: &Formula, system: &BranchSystem) -> Option<Vec<BigRational>> {
    let mut dice = Dice::default();
    (1..=12).find_map(|round| {
        let parameters = dice.integers(formula.inverse.len(), round * round);
        let values = formula.values(&Vec::from_iter(parameters.into_iter().map(BigRational::from)));
        let all = formula.charges.iter().chain([&formula.denominator]);
        let mut vector = Vec::from_iter(all.map(|poly| evaluate(poly, &values)));
        vector.truncate(system.unknowns + usize::from(!system.is_homogeneous()));
        let charges = system.charges(&linear::coprime(&vector))?;
        let scale = evaluate(&formula.scale, &formula.values(&formula.parameters_of(&charges)));
        (!scale.is_zero() && system.forbids(&charges).is_none()).then_some(charges)
    })
}
