//! A branch as the rules see it: forms on a vector space.
//!
//! A vector has an entry for each unknown, and one more, w, that multiplies whatever is given. The
//! charges are its entries over w. If all is homogeneous, w stays 0 and nothing is divided.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::effort::Dice;
use super::vectors::{Vector, combination, value_at, variable};
use crate::base::sort_by_key;
use crate::poly::linear::{self, Echelon};
use crate::poly::{Monomial, Poly, Var};
use crate::proof::Equation;

#[derive(Clone, Debug)]
pub struct BranchSystem {
    /// How many there are, which is also the index of w.
    pub unknowns: usize,
    /// The model's conditions, and then what the branch adds to them.
    pub conditions: Vec<Equation>,
    pub nonzero: Vec<Poly>,
    /// Positions in `conditions`: independent linear ones, and the nonlinear ones by rising degree.
    /// Together they imply the rest.
    pub linear: Vec<usize>,
    pub nonlinear: Vec<usize>,
    /// Those nonlinear ones, made homogeneous by w.
    pub forms: Vec<Poly>,
    /// The entries that the linear conditions leave free.
    pub coordinates: Vec<usize>,
    /// For each of them, the linear solution that is 0 at the others.
    pub basis: Vec<Vector>,
}

impl BranchSystem {
    /// The branch on which `branch` vanish, of a model with these conditions.
    pub fn new(unknowns: usize, model: &[Equation], nonzero: &[Poly], branch: &[Poly]) -> Self {
        let mut conditions = model.to_vec();
        let mut position_of = |poly: &Poly| {
            let listed = conditions.iter().position(|condition| condition.left == *poly);
            listed.unwrap_or_else(|| {
                let label = format!("({}) the branch", conditions.len() + 1);
                conditions.push(Equation::zero(label, poly.clone()));
                conditions.len() - 1
            })
        };
        let of_model = Vec::from_iter(model.iter().map(|condition| &condition.left));
        let (mut echelon, mut linear) = (Echelon::default(), Vec::new());
        for poly in of_model.iter().copied().chain(branch).filter(|poly| poly.degree() == 1) {
            if echelon.insert(poly) {
                linear.push(position_of(poly));
            }
        }
        let (mut coordinates, mut basis) = (echelon.free(unknowns), echelon.kernel(unknowns + 1));
        basis[coordinates.len()] = particular_solution(&echelon, unknowns);
        let chosen = shortest_conditions(&of_model, branch, &basis, unknowns);
        let nonlinear = chosen.iter().map(|poly| position_of(poly)).collect();
        let has_w = |poly: &Poly| poly.lowest_degree() < poly.degree();
        if chosen.iter().copied().chain(echelon.rows()).any(has_w) {
            coordinates.push(unknowns);
        }
        basis.truncate(coordinates.len());
        let forms = chosen.iter().map(|poly| homogeneous(poly, poly.degree(), unknowns)).collect();
        let nonzero = nonzero.to_vec();
        Self { unknowns, conditions, nonzero, linear, nonlinear, forms, coordinates, basis }
    }

    pub fn is_homogeneous(&self) -> bool {
        self.coordinates.last() != Some(&self.unknowns)
    }

    pub fn cubic(&self) -> Option<&Poly> {
        self.forms.last().filter(|form| form.degree() == 3)
    }

    /// A linear solution in general position.
    pub fn general_point(&self, dice: &mut Dice) -> Vector {
        combination(&self.basis, &dice.integers(self.basis.len(), 10_000))
    }

    /// The charges that a vector stands for, unless they are infinite.
    pub fn charges(&self, vector: &[BigInt]) -> Option<Vec<BigRational>> {
        let w = if self.is_homogeneous() { &BigInt::one() } else { &vector[self.unknowns] };
        let over_w = |entry: &BigInt| BigRational::new(entry.clone(), w.clone());
        (!w.is_zero()).then(|| vector[..self.unknowns].iter().map(over_w).collect())
    }

    /// The first value that must not vanish, and does at these charges.
    pub fn forbids(&self, charges: &[BigRational]) -> Option<&Poly> {
        self.nonzero.iter().find(|poly| poly.evaluate(|var| charges[var.index()].clone()).is_zero())
    }

    /// Whether the cubic vanishes to second order here, among the linear solutions.
    pub fn is_double_point(&self, vector: &[BigInt]) -> bool {
        self.cubic().is_some_and(|cubic| {
            let gradient = gradient(cubic, vector);
            self.basis.iter().all(|direction| value_at(&gradient, direction).is_zero())
        })
    }
}

/// The linear solution with w > 0 whose free unknowns are 0.
fn particular_solution(echelon: &Echelon, unknowns: usize) -> Vector {
    let mut solution = vec![BigRational::zero(); unknowns];
    for row in echelon.rows() {
        let (solved, scale) = linear::pivot(row).expect("a row has a variable");
        solution[solved] = BigRational::new(-row.evaluate(|_| BigInt::zero()), scale);
    }
    solution.push(BigRational::one());
    linear::coprime(&solution)
}

/// The nonlinear conditions of a branch. The model's own are sums over fields, and the branch's
/// have had variables eliminated, so the former are taken where they say the same.
fn shortest_conditions<'a>(
    model: &[&'a Poly],
    branch: &'a [Poly],
    basis: &[Vector],
    w: usize,
) -> Vec<&'a Poly> {
    let mut of_branch = Vec::from_iter(branch.iter().filter(|poly| poly.degree() > 1));
    sort_by_key(&mut of_branch, |poly| poly.degree());
    let point = combination(basis, &Dice::default().integers(basis.len(), 1 << 28));
    let is_left = |poly: &&Poly| {
        poly.degree() > 1 && !value_at(&homogeneous(poly, poly.degree(), w), &point).is_zero()
    };
    let mut of_model = Vec::from_iter(model.iter().copied().filter(is_left));
    sort_by_key(&mut of_model, |poly| poly.degree());
    let degrees = |list: &[&Poly]| Vec::from_iter(list.iter().map(|poly| poly.degree()));
    if degrees(&of_model) == degrees(&of_branch) {
        return of_model;
    }
    // The rules need the cubic as a sum of cubes, even if the quadrics have split or merged.
    let ends_in_a_lone_cubic = |list: &[&Poly]| matches!(degrees(list)[..], [3] | [.., 2, 3]);
    if ends_in_a_lone_cubic(&of_model) && ends_in_a_lone_cubic(&of_branch) {
        of_branch.pop();
        of_branch.extend(of_model.pop());
    }
    of_branch
}

/// With each term raised to this degree by powers of the variable `w`.
pub fn homogeneous(poly: &Poly, degree: u32, w: usize) -> Poly {
    poly.map_terms(&|monomial, coefficient| {
        let powers = monomial.powers().chain([(Var::new(w), degree - monomial.degree())]);
        Some((Monomial::from_powers(powers.filter(|power| power.1 > 0)), coefficient.clone()))
    })
}

/// The derivative in a direction, which has an entry for each variable.
pub fn derivative_along(poly: &Poly, direction: &[Poly]) -> Poly {
    let moving = direction.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
    moving.map(|(index, entry)| poly.derivative(Var::new(index)) * entry).sum()
}

pub fn constants(vector: &[BigInt]) -> Vec<Poly> {
    vector.iter().cloned().map(Poly::from).collect()
}

/// The linear form that takes a direction to the derivative along it at `point`.
pub fn gradient(poly: &Poly, point: &[BigInt]) -> Poly {
    let term =
        |var: Var| variable(var.index()) * Poly::from(value_at(&poly.derivative(var), point));
    poly.variables().into_iter().map(term).sum()
}
