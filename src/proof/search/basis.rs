//! A Gröbner basis by Buchberger's algorithm, where each element comes with the step that derives
//! it. Linear hypotheses enter first, so each eliminates a variable from all that follows.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::budget::Budget;
use super::order::Weights;
use crate::poly::{Division, Monomial, Poly, Term};
use crate::proof::{Fact, Step};

type Combination = Vec<(Fact, Poly)>;

pub struct Basis {
    /// These apply to every polynomial held here, and to none that comes in or goes out.
    weights: Weights,
    /// None is zero.
    elements: Vec<Poly>,
    /// Why each element vanishes.
    facts: Vec<Fact>,
    steps: Vec<Step>,
    /// The pairs still to be compared, least common multiple of leading monomials first.
    pairs: BinaryHeap<Reverse<(Monomial, usize, usize)>>,
    /// How many elements have been paired with all before them.
    paired: usize,
    budget: Budget,
}

fn lcm(a: &Monomial, b: &Monomial) -> Monomial {
    a.merge(b, |a, b| Some(a.max(b))).expect("a maximum always exists")
}

impl Basis {
    /// The hypotheses, each reduced by the simpler ones.
    pub fn new(hypotheses: &[Poly]) -> Self {
        let weights = Weights::new(hypotheses);
        let hypotheses: Vec<Poly> = hypotheses.iter().map(|poly| weights.apply(poly)).collect();
        let mut basis = Self {
            weights,
            elements: Vec::new(),
            facts: Vec::new(),
            steps: Vec::new(),
            pairs: BinaryHeap::new(),
            paired: 0,
            budget: Budget::new(),
        };
        let mut order: Vec<_> = hypotheses.iter().enumerate().filter(|h| !h.1.is_zero()).collect();
        order.sort_by_key(|(_, poly)| (poly.degree(), poly.term_count()));
        for (position, poly) in order {
            let fact = Fact::Hypothesis(position);
            if basis.insert(poly, vec![(fact, 1.into())]).is_none() {
                basis.elements.push(poly.clone());
                basis.facts.push(fact);
            }
        }
        basis
    }

    fn leading(&self, element: usize) -> &Term {
        self.elements[element].leading().expect("no element is zero")
    }

    pub fn has_constant(&self) -> bool {
        self.elements.iter().any(|element| element.degree() == 0)
    }

    /// Adds what is left of `poly`, which equals the combination `source`, after division.
    fn insert(&mut self, poly: &Poly, source: Combination) -> Option<()> {
        let Division { multiplier, cofactors, remainder } =
            self.budget.divide(poly, &self.elements)?;
        if remainder.is_zero() {
            return Some(());
        }
        let (content, element) = self.budget.primitive(&remainder)?;
        let multiplier = Poly::from(multiplier);
        let added = source.into_iter().map(|(fact, cofactor)| (fact, cofactor * &multiplier));
        let taken = self.facts.iter().copied().zip(cofactors.into_iter().map(|c| -c));
        let step = step(element.clone(), content, added.chain(taken));
        match step.uses.as_slice() {
            // A hypothesis that nothing changed needs no step.
            [(fact, cofactor)] if cofactor.is_one() && step.multiplier.is_one() => {
                self.facts.push(*fact);
            }
            _ => {
                self.facts.push(Fact::Step(self.steps.len()));
                self.steps.push(step);
            }
        }
        self.elements.push(element);
        Some(())
    }

    /// Works toward a Gröbner basis, and says whether the budget was enough.
    pub fn complete(&mut self) -> bool {
        self.compare_pairs().is_some()
    }

    fn compare_pairs(&mut self) -> Option<()> {
        while !self.has_constant() {
            for new in self.paired..self.elements.len() {
                self.budget.spend(new as u64)?;
                for old in 0..new {
                    let (a, b) = (&self.leading(old).0, &self.leading(new).0);
                    let both = lcm(a, b);
                    // Buchberger's first criterion: coprime leading monomials give nothing new.
                    if both.degree() < a.degree() + b.degree() {
                        self.pairs.push(Reverse((both, old, new)));
                    }
                }
                self.paired = new + 1;
            }
            let Some(Reverse((both, i, j))) = self.pairs.pop() else { break };
            self.budget.spend(self.elements.len() as u64 / 2)?;
            if !self.is_implied(&both, i, j) {
                self.cancel_leading_terms(&both, i, j)?;
            }
        }
        Some(())
    }

    /// His second criterion: a third element splits this pair into two smaller ones.
    fn is_implied(&self, both: &Monomial, i: usize, j: usize) -> bool {
        (0..self.elements.len()).map(|k| &self.leading(k).0).any(|third| {
            both.divided_by(third).is_some()
                && [i, j].iter().all(|end| lcm(&self.leading(*end).0, third) != *both)
        })
    }

    fn cancel_leading_terms(&mut self, both: &Monomial, i: usize, j: usize) -> Option<()> {
        let (a, b) = (self.leading(i), self.leading(j));
        let shared = a.1.gcd(&b.1);
        let first = Poly::term(both.divided_by(&a.0)?, &b.1 / &shared);
        let second = Poly::term(both.divided_by(&b.0)?, -&a.1 / &shared);
        let sum = self.budget.multiply(&first, &self.elements[i])?
            + self.budget.multiply(&second, &self.elements[j])?;
        self.insert(&sum, vec![(self.facts[i], first), (self.facts[j], second)])
    }

    /// A multiple of what is left of `poly` after division.
    pub fn remainder(&self, poly: &Poly) -> Option<Poly> {
        let division = Budget::new().divide(&self.weights.apply(poly), &self.elements)?;
        Some(self.weights.undo(&division.remainder))
    }

    /// The steps that show that `claim` vanishes, if division leaves nothing. The last claims it.
    pub fn derive(&self, claim: &Poly, budget: &mut Budget) -> Option<Vec<Step>> {
        let claim = self.weights.apply(claim);
        let division = budget.divide(&claim, &self.elements).filter(|d| d.remainder.is_zero())?;
        let uses = self.facts.iter().copied().zip(division.cofactors);
        let last = step(claim, division.multiplier, uses);
        let mut steps = only_needed(self.steps.iter().chain([&last]).collect());
        for Step { claim, uses, .. } in &mut steps {
            for poly in uses.iter_mut().map(|used| &mut used.1).chain([claim]) {
                *poly = self.weights.undo(poly);
            }
        }
        Some(steps)
    }
}

/// A step that uses each fact at most once.
fn step(claim: Poly, multiplier: BigInt, uses: impl Iterator<Item = (Fact, Poly)>) -> Step {
    let mut merged: BTreeMap<Fact, Poly> = BTreeMap::new();
    for (fact, cofactor) in uses.filter(|(_, cofactor)| !cofactor.is_zero()) {
        *merged.entry(fact).or_default() += cofactor;
    }
    let uses = merged.into_iter().filter(|(_, cofactor)| !cofactor.is_zero()).collect();
    Step { multiplier, ..Step::new("", claim, uses) }
}

/// The last step and those that it rests on, numbered from 1.
fn only_needed(steps: Vec<&Step>) -> Vec<Step> {
    let mut needed = vec![false; steps.len()];
    needed[steps.len() - 1] = true;
    for (position, step) in steps.iter().enumerate().rev() {
        for (fact, _) in &step.uses {
            if let Fact::Step(earlier) = fact {
                needed[*earlier] |= needed[position];
            }
        }
    }
    let kept: Vec<usize> = (0..steps.len()).filter(|position| needed[*position]).collect();
    let renumber = |(new, old): (usize, &usize)| {
        let mut step = Step { label: (new + 1).to_string(), ..steps[*old].clone() };
        for (fact, _) in &mut step.uses {
            if let Fact::Step(earlier) = fact {
                *earlier = kept.partition_point(|position| position < earlier);
            }
        }
        step
    };
    kept.iter().enumerate().map(renumber).collect()
}
