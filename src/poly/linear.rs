//! Exact linear algebra. A row is a polynomial of degree at most 1, so a sparse one stays short.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Poly, Var};

/// Σ `coefficients[i]` · variable i.
pub fn form(coefficients: &[BigInt]) -> Poly {
    let term = |(index, value): (usize, &BigInt)| (Var::new(index).into(), value.clone());
    Poly::from_terms(coefficients.iter().enumerate().map(term).collect())
}

/// The indices of the variables of a form, in order, with their coefficients.
pub fn terms(form: &Poly) -> impl DoubleEndedIterator<Item = (usize, BigInt)> {
    form.terms().filter_map(|term| Some((term.0.powers().next()?.0.index(), term.1.clone())))
}

/// The coefficient of one variable in a form.
pub fn coefficient(form: &Poly, index: usize) -> BigInt {
    let is_it = |(var, _): (Var, u32)| var.index() == index;
    form.terms().find(|term| term.0.powers().any(is_it)).map_or(BigInt::ZERO, |term| term.1.clone())
}

/// The last variable of a form, with its coefficient.
pub fn pivot(form: &Poly) -> Option<(usize, BigInt)> {
    terms(form).next_back()
}

/// The positive multiple of a vector whose entries are coprime integers.
pub fn coprime(vector: &[BigRational]) -> Vec<BigInt> {
    let scale = vector.iter().fold(BigInt::one(), |lcm, entry| lcm.lcm(entry.denom()));
    let whole = Vec::from_iter(vector.iter().map(|entry| (entry * &scale).to_integer()));
    let common = whole.iter().fold(BigInt::zero(), |gcd, entry| gcd.gcd(entry)).max(BigInt::one());
    whole.into_iter().map(|entry| entry / &common).collect()
}

/// Linear equations over Q in reduced echelon form. Each row has coprime integer coefficients, and
/// its [`pivot`] occurs in no other row, so the first variables are those that stay free.
#[derive(Clone, Debug, Default)]
pub struct Echelon {
    rows: Vec<Poly>,
    is_contradictory: bool,
}

impl Echelon {
    /// The equations `matrix` · x = 0.
    pub fn of_matrix(matrix: &[Vec<BigInt>]) -> Self {
        matrix.iter().map(|row| form(row)).collect()
    }

    /// Adds the equation `form` = 0, and says whether that raised the rank.
    pub fn insert(&mut self, form: &Poly) -> bool {
        let form = self.reduce(&form.reduced());
        if form.degree() == 0 {
            self.is_contradictory |= !form.is_zero();
            return false;
        }
        self.rows.iter_mut().for_each(|row| eliminate(row, &form));
        self.rows.push(form);
        true
    }

    /// A form with no pivot, which equals a positive multiple of `form` where the equations hold.
    pub fn reduce(&self, form: &Poly) -> Poly {
        let mut form = form.clone();
        self.rows.iter().for_each(|row| eliminate(&mut form, row));
        form
    }

    /// Whether the equations have no solution, as those with constant terms may not.
    pub fn is_contradictory(&self) -> bool {
        self.is_contradictory
    }

    /// In the order in which they were found.
    pub fn rows(&self) -> &[Poly] {
        &self.rows
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Those of the first `count` variables that are no pivot.
    pub fn free(&self, count: usize) -> Vec<usize> {
        let pivots = Vec::from_iter(self.rows.iter().filter_map(|row| Some(pivot(row)?.0)));
        (0..count).filter(|index| !pivots.contains(index)).collect()
    }

    /// A basis over Q of the solutions in `count` variables, with any constant terms left out. Each
    /// vector has coprime entries, is positive at one [free](Self::free) variable, and 0 at the rest.
    pub fn kernel(&self, count: usize) -> Vec<Vec<BigInt>> {
        let solution = |free: usize| {
            let mut vector = vec![BigRational::zero(); count];
            vector[free] = BigRational::one();
            for row in &self.rows {
                let (solved, scale) = pivot(row).expect("a row has a variable");
                vector[solved] = BigRational::new(-coefficient(row, free), scale);
            }
            coprime(&vector)
        };
        self.free(count).into_iter().map(solution).collect()
    }
}

impl FromIterator<Poly> for Echelon {
    fn from_iter<I: IntoIterator<Item = Poly>>(forms: I) -> Self {
        let mut echelon = Self::default();
        forms.into_iter().for_each(|form| _ = echelon.insert(&form));
        echelon
    }
}

/// Removes the pivot of `row` from `form`.
fn eliminate(form: &mut Poly, row: &Poly) {
    let Some((index, scale)) = pivot(row) else { return };
    let present = coefficient(form, index);
    if !present.is_zero() {
        let rest = &*form * Poly::from(scale.abs()) - row * Poly::from(present * scale.signum());
        *form = rest.reduced();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn the_first_variables_stay_free_and_a_contradiction_is_seen() {
        let [x, y, z] = [0, 1, 2].map(|index| Poly::from(Var::new(index)));
        let mut echelon = Echelon::from_iter([&x + &y + &z, 4 * &x - 6 * &y, 5 * &x + 3 * &z]);
        assert_eq!((echelon.rank(), echelon.free(3)), (2, vec![0]));
        assert_eq!(echelon.kernel(3), [[3, 2, -5].map(BigInt::from)]);
        assert_eq!(echelon.reduce(&z), -&x);
        assert!(!echelon.is_contradictory() && !echelon.insert(&(x + y + z - 1)));
        assert!(echelon.is_contradictory());
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1905), failure_persistence: None, ..Default::default()
        })]

        #[test]
        fn the_kernel_is_a_basis_and_the_rank_is_that_of_the_transpose(
            entries in prop::collection::vec(prop::array::uniform4(-2..3_i32), 0..6),
        ) {
            let matrix = Vec::from_iter(entries.iter().map(|row| row.map(BigInt::from).to_vec()));
            let column = |at: usize| matrix.iter().map(|row| row[at].clone()).collect();
            let echelon = Echelon::of_matrix(&matrix);
            let transpose = Vec::from_iter((0..4).map(column));
            prop_assert_eq!(echelon.rank(), Echelon::of_matrix(&transpose).rank());
            let kernel = echelon.kernel(4);
            prop_assert_eq!(Echelon::of_matrix(&kernel).rank(), 4 - echelon.rank());
            for (row, vector) in matrix.iter().flat_map(|row| kernel.iter().map(move |v| (row, v))) {
                prop_assert!(form(row).evaluate(|var| vector[var.index()].clone()).is_zero());
            }
        }
    }
}
