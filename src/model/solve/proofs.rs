//! Statements that the branches are right and complete, and the steps that the tree of cases gives
//! for them. The statements come from the conditions and the branches alone.

use num_bigint::BigInt;
use num_traits::One;

use super::cases::{Case, End, Leaf, Reduction, Solver};
use super::consequence::Consequence;
use crate::job::Error;
use crate::poly::{Monomial, Poly};
use crate::proof::{Equation, Fact, Statement, Step, Theorem};

/// A proof in the making. Each known polynomial vanishes once it is multiplied by its guard.
struct Proof {
    statement: Statement,
    steps: Vec<Step>,
    known: Vec<(Poly, Monomial, Fact)>,
}

impl Proof {
    fn new(statement: Statement) -> Self {
        let hypothesis =
            |(i, own): (usize, &Equation)| (own.difference(), Monomial::one(), Fact::Hypothesis(i));
        let known = statement.hypotheses.iter().enumerate().map(hypothesis).collect();
        Self { statement, steps: Vec::new(), known }
    }

    /// `guard` · `poly` · `cofactor` as a multiple of a fact. If there is no such fact, the step
    /// goes without it, and the checker rejects that.
    fn using(&self, guard: &Monomial, poly: &Poly, cofactor: Poly) -> Option<(Fact, Poly)> {
        let (_, own, fact) = self.known.iter().rfind(|known| known.0 == *poly)?;
        Some((*fact, cofactor * Poly::from(guard.divided_by(own)?)))
    }

    /// Adds the step `multiplier` · `guard` · `claim` = Σ `uses`.
    fn step(
        &mut self,
        guard: &Monomial,
        claim: &Poly,
        multiplier: BigInt,
        uses: Vec<(Fact, Poly)>,
    ) -> Fact {
        let (label, fact) = ((self.steps.len() + 1).to_string(), Fact::Step(self.steps.len()));
        self.steps
            .push(Step { multiplier, ..Step::new(label, claim * Poly::from(guard.clone()), uses) });
        self.known.push((claim.clone(), guard.clone(), fact));
        fact
    }

    /// Takes over the steps of a consequence, with this guard for theirs. Returns the last.
    fn adopt(&mut self, guard: &Monomial, why: &Consequence) -> Fact {
        let (first, ours) = (self.steps.len(), Poly::from(guard.clone()));
        let guarded = |poly: &Poly| poly.substitute(|var| (var == why.guard).then_some(&ours));
        for step in &why.steps {
            let uses = step.uses.iter().filter_map(|(fact, cofactor)| match *fact {
                Fact::Hypothesis(i) => self.using(guard, &why.conditions[i], guarded(cofactor)),
                Fact::Step(i) => Some((Fact::Step(first + i), guarded(cofactor))),
                Fact::Definition(_) => None,
            });
            let (label, uses) = ((self.steps.len() + 1).to_string(), uses.collect());
            self.steps.push(Step { label, claim: guarded(&step.claim), uses, ..step.clone() });
        }
        Fact::Step(self.steps.len() - 1)
    }

    /// From the new polynomial of a reduction to the old.
    fn backward(&mut self, own: &Reduction) {
        let always = &Monomial::one();
        let uses = own.uses.iter().map(|(divisor, cofactor)| (divisor, cofactor.clone()));
        let uses = uses.chain([(&own.new, own.scale.clone().into())]);
        let uses = uses.filter_map(|(poly, cofactor)| self.using(always, poly, cofactor)).collect();
        self.step(always, &own.old, own.multiplier.clone(), uses);
    }

    /// From the old polynomial of a reduction to the new.
    fn forward(&mut self, guard: &Monomial, own: &Reduction) {
        let uses = own.uses.iter().map(|(divisor, cofactor)| (divisor, -cofactor));
        let uses = uses.chain([(&own.old, own.multiplier.clone().into())]);
        let uses = uses.filter_map(|(poly, cofactor)| self.using(guard, poly, cofactor)).collect();
        self.step(guard, &own.new, own.scale.clone(), uses);
    }
}

/// Where the equations of `branch` hold, so do the hypotheses of `given`. The steps climb from
/// `leaf` to the root.
pub fn soundness(given: &Statement, number: usize, branch: &[Equation], leaf: &Leaf) -> Theorem {
    let mut proof = Proof::new(Statement {
        hypotheses: branch.to_vec(),
        goals: given.hypotheses.clone(),
        ..Statement::over(given.symbols.clone())
    });
    let always = Monomial::one();
    for (case, side) in &leaf.path {
        if let End::Split { product, factors, .. } = &case.end {
            let uses = proof.using(&always, &factors[*side], factors[1 - side].clone());
            proof.step(&always, product, BigInt::one(), Vec::from_iter(uses));
        }
        for reduction in case.reductions.iter().rev() {
            proof.backward(reduction);
        }
    }
    // A goal that is a hypothesis as it stands still needs a step.
    for goal in given.hypotheses.iter().map(Equation::difference) {
        if let Some(used @ (Fact::Hypothesis(_), _)) = proof.using(&always, &goal, Poly::one()) {
            proof.step(&always, &goal, BigInt::one(), vec![used]);
        }
    }
    let Proof { statement, steps, .. } = proof;
    Theorem { id: format!("branch {number} solves the conditions"), statement, steps }
}

/// Wherever the conditions of `given` hold, so do all the equations of some branch.
///
/// The statement gives each equation a new variable t, and each branch the sum of its t · equation.
/// The product of those sums vanishes for every t just if all the equations of one branch do.
///
/// `covers` gives, for each leaf of `root`, the branch that holds it.
pub fn completeness(
    given: &Statement,
    branches: &[Vec<Equation>],
    root: &Case,
    covers: &[usize],
    solver: &mut Solver,
) -> Result<Theorem, Error> {
    let mut symbols = given.symbols.clone();
    let mut weighted = Vec::new();
    for (number, equations) in (1..).zip(branches) {
        let weigh = |(row, own): (usize, &Equation)| {
            (symbols.poly(symbols.fresh(format!("t{number}_{row}"))), own.difference())
        };
        weighted.push((1..).zip(equations).map(weigh).collect::<Vec<_>>());
    }
    let (hypotheses, nonzero) = (given.hypotheses.clone(), given.nonzero.clone());
    let mut proof = Proof::new(Statement { hypotheses, nonzero, ..Statement::over(symbols) });
    let mut sums = Vec::new();
    for (number, terms) in (1..).zip(weighted) {
        let value = terms.iter().map(|(weight, equation)| weight * equation).sum();
        let (fact, name) = proof.statement.define_fresh(format!("branch{number}"), value);
        sums.push(BranchSum { name, fact, terms });
    }
    let product = sums.iter().map(|sum| sum.name.clone()).product();
    let (definition, product) = proof.statement.define_fresh("product".into(), product);
    let label = "some branch holds, since this is 0 for every t";
    proof.statement.goals.push(Equation::zero(label, product.clone()));
    let covers = &mut covers.iter();
    Cover { proof: &mut proof, sums, product: &product, definition, covers, solver }
        .refute(root, &Monomial::one())?;
    let Proof { statement, steps, .. } = proof;
    Ok(Theorem { id: "the branches leave nothing out".into(), statement, steps })
}

struct BranchSum {
    name: Poly,
    fact: Fact,
    /// Each t, with its equation.
    terms: Vec<(Poly, Poly)>,
}

/// A proof by cases, for a checker that has none. To suppose that a name is not zero, multiply every
/// claim by it; the case is closed when that guard is itself shown to vanish.
struct Cover<'a, 'b> {
    proof: &'a mut Proof,
    sums: Vec<BranchSum>,
    product: &'a Poly,
    definition: Fact,
    covers: &'a mut dyn Iterator<Item = &'a usize>,
    solver: &'a mut Solver<'b>,
}

fn monomial(name: &Poly) -> Monomial {
    name.leading().map_or_else(Monomial::one, |term| term.0.clone())
}

impl Cover<'_, '_> {
    /// Shows that the product times `supposed` vanishes.
    fn refute(&mut self, case: &Case, supposed: &Monomial) -> Result<Fact, Error> {
        let (guard, outside) = (supposed.times(&monomial(self.product)), self.proof.known.len());
        for reduction in case.reductions.iter().filter(|own| !own.new.is_zero()) {
            self.proof.forward(&guard, reduction);
        }
        let closed = match &case.end {
            End::Leaf(conditions) => self.close_leaf(conditions, supposed, &guard)?,
            End::Empty(why) => self.proof.adopt(&guard, why),
            End::Split { product, factors: [factor, rest], cases } => {
                let proof = &mut *self.proof;
                let name = format!("case{}", proof.steps.len() + 1);
                let (definition, name) = proof.statement.define_fresh(name, rest.clone());
                let (narrower, times_guard) =
                    (supposed.times(&monomial(&name)), Poly::from(guard.clone()));
                // Where the rest is not zero, the factor is.
                let uses = proof
                    .using(&guard, product, Poly::one())
                    .into_iter()
                    .chain([(definition, &times_guard * factor)]);
                proof.step(&guard.times(&monomial(&name)), factor, BigInt::one(), uses.collect());
                let first = self.refute(&cases[0], &narrower)?;
                self.proof.known.pop();
                self.proof.step(
                    &guard,
                    rest,
                    BigInt::one(),
                    vec![(first, Poly::one()), (definition, -times_guard)],
                );
                self.refute(&cases[1], supposed)?
            }
        };
        self.proof.known.truncate(outside);
        Ok(closed)
    }

    /// The sum of the leaf's branch vanishes under the guard, which has that sum as a factor. So
    /// the square of the guard vanishes.
    fn close_leaf(
        &mut self,
        conditions: &[Poly],
        supposed: &Monomial,
        guard: &Monomial,
    ) -> Result<Fact, Error> {
        let cover = *self.covers.next().expect("each leaf has a branch");
        let (sum, times_guard) = (&self.sums[cover], Poly::from(guard.clone()));
        let mut uses = vec![(sum.fact, times_guard.clone())];
        for (weight, equation) in &sum.terms {
            let why = self.solver.consequence(conditions, equation, true)?;
            uses.extend(why.map(|why| (self.proof.adopt(guard, &why), weight.clone())));
        }
        let vanishes = self.proof.step(guard, &sum.name, BigInt::one(), uses);
        let others = self
            .sums
            .iter()
            .filter(|other| other.fact != sum.fact)
            .map(|other| monomial(&other.name));
        let uses = vec![
            (vanishes, others.fold(supposed.clone(), |all, name| all.times(&name)).into()),
            (self.definition, times_guard * Poly::from(supposed.clone())),
        ];
        let closed = self.proof.step(guard, &Poly::one(), BigInt::one(), uses);
        self.proof.steps.last_mut().expect("a step was just added").power = 2;
        Ok(closed)
    }
}
