//! A problem with its names unfolded and its easy variables eliminated.

use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::Budget;
use super::ledger::{Id, Identity, Ledger, Origin};
use super::order::{rarest_first, solvable_for};
use super::rules::Substitutions;
use crate::base::sort_by_key;
use crate::poly::{Poly, Var};
use crate::proof::{Definition, Fact};

/// Where the hypotheses vanish and nothing in `nonzero` does, the goal is to vanish.
pub struct Question<'a> {
    pub definitions: &'a [Definition],
    pub hypotheses: Vec<Poly>,
    pub nonzero: Vec<Poly>,
    pub goal: Poly,
}

impl Question<'_> {
    fn polys(&self) -> impl Iterator<Item = &Poly> {
        self.hypotheses.iter().chain(&self.nonzero).chain([&self.goal])
    }

    pub fn weight(&self) -> u64 {
        let values = self.needed(self.polys()).into_iter().map(|i| &self.definitions[i].value);
        values.chain(self.polys()).map(Poly::weight).sum()
    }

    /// The positions of the definitions that these polynomials rest on, in order.
    fn needed<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>) -> Vec<usize> {
        let mut used: FxHashSet<Var> = polys.into_iter().flat_map(Poly::variables).collect();
        let mut needed = Vec::new();
        for (position, definition) in self.definitions.iter().enumerate().rev() {
            if used.contains(&definition.name) {
                used.extend(definition.value.variables());
                needed.push(position);
            }
        }
        needed.reverse();
        needed
    }

    /// For each name that is needed, the length of the longest chain of definitions from it.
    pub fn heights(&self) -> FxHashMap<Var, usize> {
        let mut heights = FxHashMap::default();
        for Definition { name, value } in
            self.needed(self.polys()).into_iter().map(|i| &self.definitions[i])
        {
            let below = value.variables().iter().filter_map(|var| heights.get(var).copied()).max();
            heights.insert(*name, below.unwrap_or(0) + 1);
        }
        heights
    }

    /// Multiples of the hypotheses, in the free variables.
    pub fn unfolded_hypotheses(&self, budget: &mut Budget) -> Option<Vec<Poly>> {
        let mut system = Simplified::of(self);
        system.unfold(self, self.needed(&self.hypotheses), budget)?;
        let Simplified { ledger, rules, equations, .. } = &mut system;
        let unfold =
            |id: &Id| rules.apply(*id, ledger, budget).map(|id| Poly::clone(&ledger.poly(id)));
        equations.iter().map(unfold).collect()
    }
}

/// Which equations are solved for a variable, before a basis is made of the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Solve {
    Linear,
    /// Those that have a variable only as a constant multiple.
    Explicit,
    /// Those that have a variable only with a coefficient that is known to be nonzero.
    Fractions,
}

/// One way to go about a problem.
#[derive(Clone, Copy)]
pub struct Strategy {
    /// The names up to this height stay, and their definitions join the equations.
    pub kept: usize,
    pub solve: Solve,
}

pub struct Simplified {
    pub ledger: Ledger,
    pub rules: Substitutions,
    /// The rules are yet to be applied to these, since some may be costly and never needed.
    pub equations: Vec<Id>,
    /// Nonzero entries, none of them a number.
    pub units: Vec<Id>,
    pub goal: Id,
    /// The strongest means that was of use.
    pub solved: Solve,
}

impl Simplified {
    fn of(problem: &Question) -> Self {
        let mut ledger = Ledger::default();
        let mut enter = |polys: &[Poly], origin: fn(usize) -> Origin| {
            polys
                .iter()
                .enumerate()
                .map(|(i, poly)| ledger.enter(poly.clone(), origin(i)))
                .collect()
        };
        let equations = enter(&problem.hypotheses, |i| Origin::Premise(Fact::Hypothesis(i)));
        let units = enter(&problem.nonzero, Origin::Condition);
        let goal = ledger.enter(problem.goal.clone(), Origin::Goal);
        Self {
            ledger,
            rules: Substitutions::default(),
            equations,
            units,
            goal,
            solved: Solve::Linear,
        }
    }

    pub fn new(problem: &Question, plan: Strategy, budget: &mut Budget) -> Option<Self> {
        budget.spend(2 * problem.weight())?;
        let mut system = Self::of(problem);
        let heights = problem.heights();
        let all = problem.needed(problem.polys());
        let values = all.iter().map(|i| &problem.definitions[*i].value);
        let rarest = rarest_first(problem.polys().chain(values));
        let (kept, unfolded): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|i| heights[&problem.definitions[*i].name] <= plan.kept);
        for position in kept {
            let id = system.enter_definition(problem, position);
            system.equations.push(id);
        }
        // A value is at its smallest once the hypotheses have been put into it, so only those
        // that the hypotheses need are unfolded before them.
        let assumed = problem.needed(&problem.hypotheses);
        let (early, late) = unfolded.into_iter().partition(|i| assumed.binary_search(i).is_ok());
        system.unfold(problem, early, budget)?;
        system.solve_explicit(plan.solve, &rarest, budget)?;
        system.unfold(problem, late, budget)?;
        system.goal = system.rules.apply(system.goal, &mut system.ledger, budget)?;
        for unit in std::mem::take(&mut system.units) {
            let unit = system.rules.apply(unit, &mut system.ledger, budget)?;
            system.add_unit(unit, budget)?;
        }
        if plan.solve == Solve::Fractions {
            system.solve_fractions(budget)?;
        }
        system.sort_equations();
        Some(system)
    }

    fn enter_definition(&mut self, problem: &Question, position: usize) -> Id {
        let Definition { name, value } = &problem.definitions[position];
        self.ledger.enter(Poly::from(*name) - value, Origin::Premise(Fact::Definition(position)))
    }

    fn unfold(&mut self, problem: &Question, names: Vec<usize>, budget: &mut Budget) -> Option<()> {
        for position in names {
            let id = self.enter_definition(problem, position);
            let id = self.rules.apply(id, &mut self.ledger, budget)?;
            self.rules.add(problem.definitions[position].name, id, &self.ledger);
        }
        Some(())
    }

    /// Puts the simplest last.
    fn sort_equations(&mut self) {
        let ledger = &self.ledger;
        let size = |id: &Id| (ledger.poly(*id).degree(), ledger.poly(*id).term_count());
        sort_by_key(&mut self.equations, size);
        self.equations.reverse();
    }

    fn solve_explicit(&mut self, solve: Solve, rarest: &[Var], budget: &mut Budget) -> Option<()> {
        let ranks: FxHashMap<Var, usize> = rarest.iter().copied().zip(0..).collect();
        let choice = |poly: &Poly| {
            let variables = solvable_for(poly).map(|found| found.0);
            let rarest = variables.min_by_key(|var| ranks.get(var));
            rarest.filter(|_| solve > Solve::Linear || poly.degree() == 1)
        };
        self.sort_equations();
        for mut id in std::mem::take(&mut self.equations).into_iter().rev() {
            if choice(&self.ledger.poly(id)).is_some() {
                id = self.rules.apply(id, &mut self.ledger, budget)?;
            }
            let poly = self.ledger.poly(id);
            let Some(var) = choice(&poly) else {
                self.equations.push(id);
                continue;
            };
            self.rules.add(var, id, &self.ledger);
            if poly.degree() > 1 {
                self.solved = Solve::Explicit;
            }
        }
        Some(())
    }

    /// Adds a nonzero entry, split by the variables and the earlier units that divide it.
    pub fn add_unit(&mut self, id: Id, budget: &mut Budget) -> Option<()> {
        let id =
            self.ledger.record(Identity::of(id, Poly::clone(&self.ledger.poly(id))), budget)?;
        let id = self.ledger.cancel(id, &self.units, budget)?;
        let poly = self.ledger.poly(id);
        let powers = poly.terms().next_back().into_iter().flat_map(|term| term.0.powers());
        let shared = |var: &Var| poly.terms().all(|term| term.0.exponent(*var) > 0);
        let known = self.units.len();
        for var in powers.map(|power| power.0).filter(shared) {
            self.add_factor(id, &var.into(), budget)?;
        }
        let id = self.ledger.cancel(id, &self.units[known..], budget)?;
        if self.ledger.poly(id).degree() > 0 {
            self.units.push(id);
        }
        Some(())
    }

    /// Adds `factor` to the units if it divides the nonzero entry `id`, and says whether it does.
    pub fn add_factor(&mut self, id: Id, factor: &Poly, budget: &mut Budget) -> Option<bool> {
        let whole = self.ledger.poly(id);
        let quotient =
            budget.exact_quotient(&whole, factor)?.filter(|quotient| !quotient.is_zero());
        let Some(quotient) = quotient else { return Some(false) };
        let origin = Origin::Derived(Identity::of(id, quotient), None);
        self.units.push(if *whole == *factor {
            id
        } else {
            self.ledger.enter(factor.clone(), origin)
        });
        Some(true)
    }
}
