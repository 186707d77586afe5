//! The cubic anomaly as a sum of cubes, which is what lets both rules be searched for quickly.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Zero};

use super::effort::{Dice, Effort, SLOW};
use super::system::{BranchSystem, constants, derivative_along, gradient, homogeneous};
use super::vectors::{Vector, primitive, value_at, values_on, variable, zeros_within};
use crate::model::fields::Model;
use crate::model::rational::{Rational, common_denominator};
use crate::poly::Poly;
use crate::poly::linear::Echelon;

/// `weight` · `form`³, for each of some like fermions.
#[derive(Clone, Debug)]
pub struct Cube {
    pub weight: BigRational,
    pub form: Poly,
    pub copies: usize,
    /// Their charges under the other U(1)s.
    pub others: Vec<Rational>,
}

/// A system's cubic, if that is the anomaly of one U(1) whose charges are linear in the unknowns.
pub struct Cubes {
    pub terms: Vec<Cube>,
    /// Each other U(1) whose own charges are a linear solution, with that solution.
    pub known: Vec<(String, Vector)>,
}

impl Cubes {
    pub fn new(model: &Model, system: &BranchSystem) -> Option<Self> {
        let cubic = system.conditions[*system.nonlinear.last()?].left.primitive().1;
        let sum = model.sums().into_iter().find(|sum| {
            matches!(sum.abelian[..], [a, b, c] if a == b && b == c)
                && sum.value(model).numerator().primitive().1 == cubic
        })?;
        let searched = sum.abelian[0];
        let charges = || model.fermions().flat_map(|field| field.charges(searched));
        if cubic.degree() != 3 || charges().any(|charge| charge.numerator().degree() > 1) {
            return None;
        }
        let unit = common_denominator(charges());
        let form = |charge: &Rational| homogeneous(&charge.cleared(&unit), 1, system.unknowns);
        let others = Vec::from_iter(model.abelian().filter(|factor| *factor != searched));
        let terms = sum.summands(model).into_iter().map(|summand| Cube {
            weight: summand.weight / BigInt::from(summand.row.copies()),
            form: form(summand.charges[0]),
            copies: summand.row.copies(),
            others: others.iter().map(|other| summand.row.charge(*other).clone()).collect(),
        });
        let known = |&other: &usize| {
            let scale = common_denominator(model.fermions().flat_map(|field| field.charges(other)));
            let rows = model.fermions().flat_map(|field| field.rows(&[searched, other]));
            let pairs =
                rows.map(|row| (form(row.charge(searched)), row.charge(other).cleared(&scale)));
            let solution = proportional_solution(&pairs.collect::<Vec<_>>(), system)?;
            Some((model.factors[other].name.clone(), solution))
        };
        Some(Self { terms: terms.collect(), known: others.iter().filter_map(known).collect() })
    }
}

/// A linear solution at which the first of each pair is one multiple of the second, a number.
fn proportional_solution(pairs: &[(Poly, Poly)], system: &BranchSystem) -> Option<Vector> {
    let (form, number) = pairs.iter().find(|pair| !pair.1.is_zero())?;
    let equation =
        |pair: &(Poly, Poly)| (pair.1.degree() == 0).then(|| &pair.0 * number - form * &pair.1);
    let equations: Vec<Poly> = pairs.iter().map(equation).collect::<Option<_>>()?;
    let solutions = zeros_within(&system.basis, &equations);
    solutions.into_iter().find(|solution| !value_at(form, solution).is_zero())
}

/// The same sum on the span of `basis`, where proportional forms make one cube and some cancel.
pub fn merged(terms: &[Cube], basis: &[Vector]) -> Vec<Cube> {
    let mut merged = indexmap::IndexMap::<Vector, (BigInt, Cube)>::new();
    for cube in terms {
        let values = values_on(&cube.form, basis);
        let Some(first) = values.iter().find(|value| !value.is_zero()).cloned() else { continue };
        let empty = || (first.clone(), Cube { weight: Zero::zero(), copies: 1, ..cube.clone() });
        let (unit, total) = merged.entry(primitive(values)).or_insert_with(empty);
        let ratio = BigRational::new(first, unit.clone());
        total.weight += &cube.weight * BigInt::from(cube.copies) * ratio.pow(3_u8);
    }
    merged.into_values().map(|(_, cube)| cube).filter(|cube| !cube.weight.is_zero()).collect()
}

/// The linear solutions, split into the directions that change no condition and a complement.
/// Hypercharge is often such a direction, and would only repeat each find of the search.
pub struct Slice {
    pub flat: Vec<Vector>,
    pub basis: Vec<Vector>,
}

impl Slice {
    pub fn new(system: &BranchSystem, terms: &[Cube], budget: &mut Effort) -> Self {
        let flat = flat_directions(system);
        let (mut left, mut basis) = (flat.clone(), system.basis.clone());
        while let Some(direction) = left.first() {
            // Setting a scalar's charge to 0 tends to cancel most cubes, and those come first or last.
            let mut moved =
                Vec::from_iter((0..direction.len()).filter(|at| !direction[*at].is_zero()));
            if !budget.spend(8 * SLOW * basis.len() * direction.len()) {
                break;
            } else if moved.len() > 4 {
                moved.drain(2..moved.len() - 2);
            }
            let cut = |at: usize| (at, zeros_within(&basis, &[variable(at)]));
            let cuts = moved.into_iter().rev().map(cut);
            let best = cuts.min_by_key(|(_, basis)| merged(terms, basis).len());
            let (at, smaller) = best.expect("a direction moves some entry");
            (left, basis) = (zeros_within(&left, &[variable(at)]), smaller);
        }
        Self { flat, basis }
    }
}

/// The kernel of the second derivatives of all the conditions, at a point in general position.
fn flat_directions(system: &BranchSystem) -> Vec<Vector> {
    let point = system.general_point(&mut Dice::default());
    let mut echelon = Echelon::default();
    for form in &system.forms {
        for direction in &system.basis {
            echelon.insert(&gradient(&derivative_along(form, &constants(direction)), &point));
        }
    }
    for position in &system.linear {
        echelon.insert(&homogeneous(&system.conditions[*position].left, 1, system.unknowns));
    }
    if system.is_homogeneous() {
        echelon.insert(&variable(system.unknowns));
    }
    echelon.kernel(system.unknowns + 1)
}
