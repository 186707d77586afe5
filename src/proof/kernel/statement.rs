//! What is claimed, and the steps offered as its proof. Nothing here is trusted until checked.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::poly::{Division, Poly, Symbols, Var};

/// `left = right`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    pub label: String,
    pub left: Poly,
    pub right: Poly,
}

impl Equation {
    pub fn new(label: impl Into<String>, left: Poly, right: Poly) -> Self {
        Self { label: label.into(), left, right }
    }

    /// `left = 0`.
    pub fn zero(label: impl Into<String>, left: Poly) -> Self {
        Self::new(label, left, Poly::zero())
    }

    pub fn difference(&self) -> Poly {
        &self.left - &self.right
    }
}

/// A name for a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub name: Var,
    pub value: Poly,
}

/// For all values of the free variables in a field of characteristic 0, with each defined name
/// standing for its value: where the hypotheses hold and nothing in `nonzero` vanishes, the goals
/// hold.
#[derive(Clone, Debug, Default)]
pub struct Statement {
    /// The free variables, then the defined names in the order of their definitions.
    pub symbols: Symbols,
    /// How many variables are free.
    pub free: usize,
    pub definitions: Vec<Definition>,
    pub hypotheses: Vec<Equation>,
    pub nonzero: Vec<Poly>,
    pub goals: Vec<Equation>,
}

impl Statement {
    /// A statement with these free variables, and nothing else yet.
    pub fn over(symbols: Symbols) -> Self {
        let free = symbols.names().len();
        Self { symbols, free, ..Self::default() }
    }

    /// Adds a definition, and returns its name.
    pub fn define(&mut self, name: impl Into<String>, value: Poly) -> Poly {
        let name = self.symbols.var(name);
        self.definitions.push(Definition { name, value });
        name.into()
    }

    /// The same under a name that is not in use, with the fact that the definition is.
    pub fn define_fresh(&mut self, name: String, value: Poly) -> (Fact, Poly) {
        (Fact::Definition(self.definitions.len()), self.define(self.symbols.fresh(name), value))
    }

    /// The polynomials that the definitions say are zero, and then those of the hypotheses.
    pub fn premises(&self) -> Vec<Poly> {
        let definitions =
            self.definitions.iter().map(|named| Poly::from(named.name) - &named.value);
        definitions.chain(self.hypotheses.iter().map(Equation::difference)).collect()
    }

    /// The first goal that is false at `point`, the values of the free variables, if that point
    /// meets every condition.
    pub fn goal_broken_at(&self, point: &[BigRational]) -> Option<&Equation> {
        let mut values = point.to_vec();
        for definition in &self.definitions {
            values.push(definition.value.evaluate(|var| values[var.index()].clone()));
        }
        let vanishes = |poly: &Poly| poly.evaluate(|var| values[var.index()].clone()).is_zero();
        let holds = |equation: &Equation| vanishes(&equation.difference());
        let admitted = self.hypotheses.iter().all(holds) && !self.nonzero.iter().any(vanishes);
        self.goals.iter().find(|goal| admitted && !holds(goal))
    }
}

/// A polynomial that is known to vanish, by its position in its list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fact {
    /// The name minus its value.
    Definition(usize),
    /// The left side minus the right.
    Hypothesis(usize),
    /// The claim of an earlier step.
    Step(usize),
}

/// Shows that `claim` vanishes, by the identity
/// `multiplier` · Π `cancels` · `claim`^`power` = Σ cofactor · fact.
#[derive(Clone, Debug)]
pub struct Step {
    pub label: String,
    pub claim: Poly,
    pub multiplier: BigInt,
    pub power: u32,
    /// Positions in the statement's `nonzero`.
    pub cancels: Vec<usize>,
    pub uses: Vec<(Fact, Poly)>,
}

impl Step {
    /// The plain step `claim` = Σ cofactor · fact.
    pub fn new(label: impl Into<String>, claim: Poly, uses: Vec<(Fact, Poly)>) -> Self {
        let label = label.into();
        Self { label, claim, multiplier: BigInt::one(), power: 1, cancels: Vec::new(), uses }
    }

    /// The step of a division by the hypotheses at these positions.
    pub fn of_division(label: &str, claim: Poly, division: Division, positions: &[usize]) -> Self {
        let uses = positions.iter().copied().map(Fact::Hypothesis).zip(division.cofactors);
        let uses = uses.filter(|used| !used.1.is_zero()).collect();
        Self { multiplier: division.multiplier, ..Self::new(label, claim, uses) }
    }
}

/// A statement with the steps offered as its proof.
#[derive(Clone, Debug)]
pub struct Theorem {
    pub id: String,
    pub statement: Statement,
    pub steps: Vec<Step>,
}
