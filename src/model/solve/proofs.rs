//! Statements that the branches are right and complete, and the steps that the tree of cases gives
//! for them. The statements come from the conditions and the branches alone.

use num_traits::One;

use super::cases::{Case, End, Leaf, Solver};
use super::consequence::Consequence;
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
        let hypothesis =
            |(i, own): (usize, &Equation)| (own.difference(), Poly::one(), Fact::Hypothesis(i));
        let known = statement.hypotheses.iter().enumerate().map(hypothesis).collect();
        Self { statement, steps: Vec::new(), known }
    }

    /// `guard` · `poly` · `cofactor` as a multiple of a fact. If there is no such fact, the step
    /// goes without it, and the checker rejects that.
    fn using(&self, guard: &Poly, poly: &Poly, cofactor: &Poly) -> Option<(Fact, Poly)> {
        let (_, own, fact) = self.known.iter().rfind(|known| known.0 == *poly)?;
        Some((*fact, cofactor * guard.quotient_by(&own.leading()?.0)))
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

/// Where the equations of `branch` hold, so do the hypotheses of `given`. The steps climb from
/// `leaf` to the root.
pub fn soundness(given: &Statement, number: usize, branch: &[Equation], leaf: &Leaf) -> Theorem {
    let mut proof = Proof::new(Statement {
        hypotheses: branch.to_vec(),
        goals: given.hypotheses.clone(),
        ..Statement::over(given.symbols.clone())
    });
    let always = Poly::one();
    for (case, side) in &leaf.path {
        if let End::Split { product, factors, .. } = &case.end {
            proof.combine(&always, product, &[(factors[*side].clone(), factors[1 - side].clone())]);
        }
        for own in case.reductions.iter().rev() {
            let mut parts = own.uses.clone();
            parts.push((own.new.clone(), own.scale.clone().into()));
            proof.combine(&always, &own.old, &parts).multiplier = own.multiplier.clone();
        }
    }
    // A goal that is a hypothesis as it stands still needs a step.
    for goal in given.hypotheses.iter().map(Equation::difference) {
        if let Some(used @ (Fact::Hypothesis(_), _)) = proof.using(&always, &goal, &Poly::one()) {
            proof.step(&always, &goal, vec![used]);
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
    let mut cover = Cover { proof, sums, product, definition, covers, solver };
    cover.refute(root, &Poly::one())?;
    let Proof { statement, steps, .. } = cover.proof;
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
        for own in case.reductions.iter().filter(|own| !own.new.is_zero()) {
            let mut parts = Vec::from_iter(own.uses.iter().map(|used| (used.0.clone(), -&used.1)));
            parts.push((own.old.clone(), own.multiplier.clone().into()));
            self.proof.combine(&guard, &own.new, &parts).multiplier = own.scale.clone();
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
