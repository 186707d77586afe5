//! The steps that the tree of cases gives for the statements about the branches.

use num_traits::One;

use super::cases::{Case, End, Leaf};
use super::consequence::Consequence;
use super::solver::Solver;
use super::statements::{BranchSum, Completeness};
use crate::job::Error;
use crate::poly::Poly;
use crate::proof::{Equation, Fact, Statement, Step, Theorem};

/// A proof in the making. Each known polynomial vanishes once it is multiplied by its guard, which
/// is a product of names.
struct Proof {
    statement: Statement,
    steps: Vec<Step>,
    known: Vec<(Poly, Poly, Fact)>,
}

impl Proof {
    fn new(statement: Statement) -> Self {
        let hypothesis = |(i, equation): (usize, &Equation)| {
            (equation.difference(), Poly::one(), Fact::Hypothesis(i))
        };
        let known = statement.hypotheses.iter().enumerate().map(hypothesis).collect();
        Self { statement, steps: Vec::new(), known }
    }

    /// `guard` · `poly` · `cofactor` as a multiple of a fact. If there is no such fact, the step
    /// goes without it, and the checker rejects that.
    fn using(&self, guard: &Poly, poly: &Poly, cofactor: &Poly) -> Option<(Fact, Poly)> {
        let (_, its_guard, fact) = self.known.iter().rfind(|known| known.0 == *poly)?;
        Some((*fact, cofactor * guard.quotient_by(&its_guard.leading()?.0)))
    }

    /// Adds the step `guard` · `claim` = Σ `uses`.
    fn step(&mut self, guard: &Poly, claim: &Poly, uses: Vec<(Fact, Poly)>) -> &mut Step {
        let position = self.steps.len();
        self.known.push((claim.clone(), guard.clone(), Fact::Step(position)));
        self.steps.push(Step::new((position + 1).to_string(), claim * guard, uses));
        &mut self.steps[position]
    }

    /// The same where `claim` is a sum of known polynomials, each times its cofactor.
    fn combine(&mut self, guard: &Poly, claim: &Poly, parts: &[(Poly, Poly)]) -> &mut Step {
        let uses = parts.iter().filter_map(|(poly, cofactor)| self.using(guard, poly, cofactor));
        self.step(guard, claim, uses.collect())
    }

    fn last(&self) -> Fact {
        Fact::Step(self.steps.len() - 1)
    }

    /// Takes over the steps of a consequence, with this guard for theirs.
    fn adopt(&mut self, guard: &Poly, why: &Consequence) {
        let first = self.steps.len();
        let guarded = |poly: &Poly| poly.substitute(|var| (var == why.guard).then_some(guard));
        for step in &why.steps {
            let uses = step.uses.iter().filter_map(|(fact, cofactor)| match *fact {
                Fact::Hypothesis(i) => self.using(guard, &why.conditions[i], &guarded(cofactor)),
                Fact::Step(i) => Some((Fact::Step(first + i), guarded(cofactor))),
                Fact::Definition(_) => None,
            });
            let (label, uses) = ((self.steps.len() + 1).to_string(), uses.collect());
            self.steps.push(Step { label, claim: guarded(&step.claim), uses, ..step.clone() });
        }
    }
}

/// The steps climb from `leaf` to the root.
pub fn soundness(id: String, statement: Statement, leaf: &Leaf) -> Theorem {
    let goals = Vec::from_iter(statement.goals.iter().map(Equation::difference));
    let equations = Vec::from_iter(statement.hypotheses.iter().map(Equation::difference));
    let mut proof = Proof::new(statement);
    let always = Poly::one();
    for (case, side) in &leaf.path {
        if let End::Split { product, factors, .. } = &case.end {
            proof.combine(&always, product, &[(factors[*side].clone(), factors[1 - side].clone())]);
        }
        for reduction in case.reductions.iter().rev() {
            let mut parts = reduction.uses.clone();
            parts.push((reduction.new.clone(), reduction.scale.clone().into()));
            proof.combine(&always, &reduction.old, &parts).multiplier =
                reduction.multiplier.clone();
        }
    }
    // What is left is a hypothesis as it stands, or the value of something that must not vanish.
    for goal in goals {
        if !matches!(proof.using(&always, &goal, &always), Some((Fact::Step(_), _))) {
            let division = goal.divide(&equations);
            let parts = Vec::from_iter(
                equations.iter().cloned().zip(division.cofactors).filter(|part| !part.1.is_zero()),
            );
            proof.combine(&always, &goal, &parts).multiplier = division.multiplier;
        }
    }
    let Proof { statement, steps, .. } = proof;
    Theorem { id, statement, steps }
}

/// `covers` gives, for each leaf of `root`, the branch that holds it.
pub fn completeness(
    id: String,
    Completeness { statement, sums, product, definition }: Completeness,
    root: &Case,
    covers: &[usize],
    solver: &mut Solver,
) -> Result<Theorem, Error> {
    let mut cover =
        Cover { proof: Proof::new(statement), sums, product, definition, covers, solver };
    cover.refute(root, &Poly::one())?;
    let Proof { statement, steps, .. } = cover.proof;
    Ok(Theorem { id, statement, steps })
}

/// A proof by cases, for a checker that has none. To suppose that a name is not zero, multiply every
/// claim by it; the case is closed when that guard is itself shown to vanish.
struct Cover<'a, 'b> {
    proof: Proof,
    sums: Vec<BranchSum>,
    product: Poly,
    definition: Fact,
    /// The branch of each leaf that is still to come.
    covers: &'a [usize],
    solver: &'a mut Solver<'b>,
}

impl Cover<'_, '_> {
    /// Adds steps of which the last shows that the product times `supposed` vanishes.
    fn refute(&mut self, case: &Case, supposed: &Poly) -> Result<(), Error> {
        let (guard, outside) = (supposed * &self.product, self.proof.known.len());
        for reduction in case.reductions.iter().filter(|reduction| !reduction.new.is_zero()) {
            let mut parts =
                Vec::from_iter(reduction.uses.iter().map(|used| (used.0.clone(), -&used.1)));
            parts.push((reduction.old.clone(), reduction.multiplier.clone().into()));
            self.proof.combine(&guard, &reduction.new, &parts).multiplier = reduction.scale.clone();
        }
        match &case.end {
            End::Leaf(conditions) => self.close_leaf(conditions, supposed, &guard)?,
            End::Empty(why) => self.proof.adopt(&guard, why),
            End::Split { product, factors: [factor, rest], cases } => {
                let name = format!("case{}", self.proof.steps.len() + 1);
                let (definition, name) = self.proof.statement.define_fresh(name, rest.clone());
                // Where the rest is not zero, the factor is.
                let mut uses = Vec::from_iter(self.proof.using(&guard, product, &Poly::one()));
                uses.push((definition, &guard * factor));
                self.proof.step(&(&guard * &name), factor, uses);
                self.refute(&cases[0], &(supposed * name))?;
                self.proof.known.pop();
                let uses = vec![(self.proof.last(), Poly::one()), (definition, -&guard)];
                self.proof.step(&guard, rest, uses);
                self.refute(&cases[1], supposed)?;
            }
        }
        self.proof.known.truncate(outside);
        Ok(())
    }

    /// The sum of the leaf's branch vanishes under the guard, which has that sum as a factor. So
    /// the square of the guard vanishes.
    fn close_leaf(&mut self, leaf: &[Poly], supposed: &Poly, guard: &Poly) -> Result<(), Error> {
        let sum = &self.sums[*self.covers.split_off_first().expect("each leaf has a branch")];
        let mut uses = vec![(sum.fact, guard.clone())];
        for (weight, equation) in &sum.terms {
            if let Some(why) = self.solver.consequence(leaf, equation, true)? {
                self.proof.adopt(guard, &why);
                uses.push((self.proof.last(), weight.clone()));
            }
        }
        self.proof.step(guard, &sum.name, uses);
        let others = self.sums.iter().filter(|other| other.fact != sum.fact);
        let others = others.fold(supposed.clone(), |product, other| product * &other.name);
        let uses = vec![(self.proof.last(), others), (self.definition, guard * supposed)];
        self.proof.step(guard, &Poly::one(), uses).power = 2;
        Ok(())
    }
}
