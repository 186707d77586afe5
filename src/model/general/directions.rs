//! Rule 1: directions along which every condition is linear, one for each condition.
//!
//! Write the cubic as Σ wᵢzᵢ³. Directions u and v, which may be the same, must have Σ wᵢuᵢvᵢzᵢ = 0 for
//! every linear solution z. That is a set of linear equations in the products uᵢvᵢ. So the search
//! first finds the sizes |vᵢ|, whose squares meet those equations, and then their signs.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::cubes::{Cube, Cubes, merged};
use super::effort::{Dice, Effort, SLOW};
use super::signs::{self, MAX_ENTRY, Row};
use super::system::{BranchSystem, constants, derivative_along, gradient};
use super::vectors::{Vector, inverse, primitive, small_value_at, value_at, values_on, variable};
use crate::base::sort_by_key;
use crate::poly::Poly;
use crate::poly::linear::{self, Echelon};

/// How many choices of signs to follow up for one list of sizes.
const SIGNS_FOR_A_SIZE: usize = 6;

/// The search on the span of some linear solutions. A point is given by its values zᵢ.
pub struct Directions {
    /// The relations among the zᵢ, and the equations in the products uᵢvᵢ.
    relations: Vec<Row>,
    products: Vec<Row>,
    /// Whether each zᵢ is of the same kind as the one before.
    is_like_previous: Vec<bool>,
    /// Each entry of the vector, as a linear form in the zᵢ.
    entries: Vec<Poly>,
    /// What else must vanish on the span of the directions.
    quadrics: Vec<Poly>,
    /// Of each condition, at a point in general position.
    gradients: Vec<Poly>,
    /// The sizes found so far.
    sizes: Vec<Vec<i64>>,
    /// Every size up to this has been tried.
    pub bound: i64,
}

impl Directions {
    /// There is no search if its numbers would not fit in machine words.
    pub fn new(system: &BranchSystem, cubes: Option<&Cubes>, basis: &[Vector]) -> Option<Self> {
        let terms = spanning_terms(system, cubes, basis);
        let matrix = Vec::from_iter(terms.iter().map(|cube| values_on(&cube.form, basis)));
        let column = |at: usize| Vec::from_iter(matrix.iter().map(|row| row[at].clone()));
        let columns = Vec::from_iter((0..basis.len()).map(column));
        let relations = Echelon::of_matrix(&Echelon::of_matrix(&columns).kernel(terms.len()));
        let weighted = |column: &Vector| {
            let entries = terms.iter().zip(column).map(|(cube, entry)| &cube.weight * entry);
            linear::form(&linear::coprime(&Vec::from_iter(entries)))
        };
        let products: Echelon = columns.iter().map(weighted).collect();

        let independent = relations.free(terms.len());
        let (shares, _) = inverse(&Vec::from_iter(independent.iter().map(|i| matrix[*i].clone())));
        let entry = |at: usize| {
            let parts = shares.iter().zip(basis).filter(|(_, vector)| !vector[at].is_zero());
            let sum: Poly =
                parts.map(|(share, vector)| share * Poly::from(vector[at].clone())).sum();
            sum.renumbered(&|var| independent[var.index()])
        };
        let entries = Vec::from_iter((0..=system.unknowns).map(entry));
        let mut quadrics = Vec::from_iter(system.forms.iter().filter(|f| f.degree() == 2).cloned());
        if let (Some(cubic), None) = (system.cubic(), cubes) {
            quadrics.extend(basis.iter().map(|vector| derivative_along(cubic, &constants(vector))));
        }
        quadrics
            .iter_mut()
            .for_each(|form| *form = form.substitute(|var| Some(&entries[var.index()])));

        let point = system.general_point(&mut Dice::default());
        let alike = |a: &Cube, b: &Cube| {
            a.weight == b.weight && a.others == b.others && !a.weight.is_zero()
        };
        let mut search = Self {
            relations: signs::rows(&relations)?,
            products: signs::rows(&products)?,
            is_like_previous: (0..terms.len())
                .map(|i| i > 0 && alike(&terms[i - 1], &terms[i]))
                .collect(),
            entries,
            quadrics,
            gradients: system.forms.iter().map(|form| gradient(form, &point)).collect(),
            sizes: Vec::new(),
            bound: 0,
        };
        // The model's other U(1)s suggest sizes, however large those are.
        for (_, known) in cubes.iter().flat_map(|cubes| &cubes.known) {
            let values = primitive(terms.iter().map(|cube| value_at(&cube.form, known)).collect());
            let small =
                |value: &BigInt| i64::try_from(value.abs()).ok().filter(|size| *size < MAX_ENTRY);
            let sizes = values.iter().map(small).collect::<Option<Vec<i64>>>();
            search
                .sizes
                .extend(sizes.filter(|sizes| signs::has_squares_in(sizes, &search.products)));
        }
        Some(search)
    }

    /// Goes on to the sizes up to `bound`, as far as the budget lasts.
    pub fn widen(&mut self, bound: i64, budget: &mut Effort) {
        let count = self.is_like_previous.len();
        for next in self.bound + 1..=bound {
            self.sizes.extend(signs::sizes(count, &self.products, next, budget));
            if budget.is_spent() {
                break;
            }
            self.bound = next;
        }
        // Directions that move every fermion reach most solutions.
        let zeros = |sizes: &[i64]| sizes.iter().filter(|size| **size == 0).count();
        sort_by_key(&mut self.sizes, |sizes| {
            (zeros(sizes), sizes.iter().sum::<i64>(), sizes.clone())
        });
        self.sizes.dedup();
    }

    /// Some double points of the cubic at which the quadrics vanish. Like charges come first.
    pub fn double_points(&self, budget: &mut Effort) -> Vec<Vector> {
        let mut points = Vec::new();
        for sizes in &self.sizes {
            let mut left = SIGNS_FOR_A_SIZE;
            self.for_signs(sizes, &[], budget, &mut |values, budget| {
                points.push(self.vector(values, budget));
                left -= 1;
                left > 0
            });
        }
        points
    }

    /// Up to `enough` distinct spans on which the rule works.
    pub fn spans(&self, enough: usize, budget: &mut Effort) -> Vec<Vec<Vector>> {
        let mut found = SpansSoFar { spans: indexmap::IndexMap::new(), enough };
        self.extend(&[], 0, &Echelon::default(), &mut found, budget);
        found.spans.into_values().collect()
    }

    /// Adds directions to `chosen`, with the sizes from `first` on. `slopes` has the derivatives
    /// of the conditions along those, which must stay independent or the scale would always be 0.
    fn extend(
        &self,
        chosen: &[&[i64]],
        first: usize,
        slopes: &Echelon,
        found: &mut SpansSoFar,
        budget: &mut Effort,
    ) {
        if chosen.len() == self.gradients.len() {
            let vectors = Vec::from_iter(chosen.iter().map(|values| self.vector(values, budget)));
            let mut key = Vec::from_iter(
                Echelon::of_matrix(&vectors).rows().iter().map(|row| row.primitive().1),
            );
            sort_by_key(&mut key, linear::pivot);
            found.spans.entry(key).or_insert(vectors);
            return;
        }
        for (position, sizes) in self.sizes.iter().enumerate().skip(first) {
            if found.spans.len() >= found.enough || budget.is_spent() {
                return;
            }
            let mut left = SIGNS_FOR_A_SIZE;
            self.for_signs(sizes, chosen, budget, &mut |values, budget| {
                let (vector, mut slopes) = (self.vector(values, budget), slopes.clone());
                let slope =
                    Vec::from_iter(self.gradients.iter().map(|form| value_at(form, &vector)));
                if slopes.insert(&linear::form(&slope)) {
                    self.extend(&[chosen, &[values]].concat(), position, &slopes, found, budget);
                    left -= 1;
                }
                left > 0
            });
        }
    }

    /// Visits the directions of these sizes that can join `chosen`, while `visit` says to go on.
    fn for_signs(
        &self,
        sizes: &[i64],
        chosen: &[&[i64]],
        budget: &mut Effort,
        visit: signs::Visit,
    ) {
        let times = |row: &Row, other: &[i64]| -> Row {
            row.iter().map(|&(at, coefficient)| (at, coefficient * i128::from(other[at]))).collect()
        };
        let with_chosen =
            chosen.iter().flat_map(|other| self.products.iter().map(|row| times(row, other)));
        let equations = Vec::from_iter(self.relations.iter().cloned().chain(with_chosen));
        let cost: usize = self.quadrics.iter().map(Poly::term_count).sum();
        signs::signs(sizes, &equations, &self.is_like_previous, budget, &mut |values, budget| {
            // A quadric that vanishes at u, v and u + v does so on their span.
            let vanishes_beside = |other: &&[i64]| {
                let sum = Vec::from_iter(values.iter().zip(*other).map(|(a, b)| i128::from(a + b)));
                self.quadrics.iter().all(|quadric| small_value_at(quadric, &sum) == Some(0))
            };
            budget.spend(SLOW + 3 * cost);
            !([&values].into_iter().chain(chosen).all(vanishes_beside)) || visit(values, budget)
        });
    }

    fn vector(&self, values: &[i64], budget: &mut Effort) -> Vector {
        budget.spend(10 * SLOW * self.entries.len());
        let entry = |form: &Poly| form.evaluate(|var| BigInt::from(values[var.index()]));
        primitive(self.entries.iter().map(entry).collect())
    }
}

/// The spans so far, under their echelon forms.
struct SpansSoFar {
    spans: indexmap::IndexMap<Vec<Poly>, Vec<Vector>>,
    enough: usize,
}

/// The cubes, and then coordinates of weight 0 until their forms tell all vectors apart.
fn spanning_terms(system: &BranchSystem, cubes: Option<&Cubes>, basis: &[Vector]) -> Vec<Cube> {
    let mut terms = cubes.map_or_else(Vec::new, |cubes| merged(&cubes.terms, basis));
    // The size of what is given may be anything, and last it follows from the others.
    let w = variable(system.unknowns);
    sort_by_key(&mut terms, |cube| cube.form.primitive().1 == w);
    let values = |form: &Poly| linear::form(&values_on(form, basis));
    let mut spanned: Echelon = terms.iter().map(|cube| values(&cube.form)).collect();
    for form in system.coordinates.iter().copied().map(variable) {
        if spanned.insert(&values(&form)) {
            terms.push(Cube { weight: BigRational::zero(), form, copies: 1, others: Vec::new() });
        }
    }
    terms
}
