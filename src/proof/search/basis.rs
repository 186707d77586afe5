//! A Gröbner basis by Buchberger's algorithm, with the criteria of Gebauer and Möller. Nonzero
//! factors are cancelled from each new element. The work can stop anywhere, and go on later.

use super::budget::Budget;
use super::ledger::Id;
use super::order::rarest_first;
use super::reducer::{Masked, Reducer, Reduction, key};
use super::system::Simplified;
use crate::base::{sort_by, sort_by_key};

struct Pair {
    lcm: Masked,
    ends: [usize; 2],
}

pub struct Basis {
    pub system: Simplified,
    reducer: Reducer,
    /// Those still to be compared, the least last.
    pairs: Vec<Pair>,
    /// How many elements have been paired with all before them.
    paired: usize,
}

impl Basis {
    pub fn new(system: Simplified) -> Self {
        let equations: Vec<_> = system.equations.iter().map(|id| system.ledger.poly(*id)).collect();
        let rarest = rarest_first(equations.iter().map(|poly| &**poly));
        Self {
            system,
            reducer: Reducer::new(rarest.into_iter().rev()),
            pairs: Vec::new(),
            paired: 0,
        }
    }

    pub fn size(&self) -> usize {
        self.reducer.divisors.len()
    }

    pub fn has_constant(&self) -> bool {
        self.reducer.divisors.last().is_some_and(|last| last.lead.monomial.degree() == 0)
    }

    /// Enters what is left of an entry after division.
    pub fn reduce(&mut self, id: Id, budget: &mut Budget) -> Option<Id> {
        if self.size() == 0 {
            return Some(id);
        }
        let reduction = self.reducer.divide(&self.system.ledger.poly(id), budget)?;
        let identity = self.reducer.identity(Some(id), reduction, budget)?;
        self.system.ledger.record(identity, budget)
    }

    /// Gives `None` if the budget ends before the basis is complete.
    pub fn complete(&mut self, budget: &mut Budget) -> Option<()> {
        while !self.has_constant() {
            // A piece of work leaves its list only once it is done.
            if let Some(equation) = self.system.equations.last_mut() {
                *equation = self.system.rules.apply(*equation, &mut self.system.ledger, budget)?;
                let id = *equation;
                let reduction = self.reducer.divide(&self.system.ledger.poly(id), budget)?;
                self.insert(Some(id), reduction, budget)?;
                self.system.equations.pop();
            } else if self.paired < self.size() {
                self.pair_next(budget)?;
            } else if let Some(Pair { lcm, ends }) = self.pairs.last() {
                let (start, terms) = self.reducer.cross(*ends, &lcm.monomial, budget)?;
                let reduction = self.reducer.resume(start, terms, budget)?;
                self.insert(None, reduction, budget)?;
                self.pairs.pop();
            } else {
                break;
            }
        }
        Some(())
    }

    fn insert(
        &mut self,
        source: Option<Id>,
        reduction: Reduction,
        budget: &mut Budget,
    ) -> Option<()> {
        if reduction.leaves_nothing() {
            return Some(());
        }
        let Simplified { ledger, units, .. } = &mut self.system;
        let id = ledger.record(self.reducer.identity(source, reduction, budget)?, budget)?;
        let id = ledger.cancel(id, units, budget)?;
        debug_assert!(!ledger.poly(id).is_zero());
        self.reducer.push(id, &ledger.poly(id), budget)
    }

    /// Adds the pairs of the next element, and drops those that others make needless.
    fn pair_next(&mut self, budget: &mut Budget) -> Option<()> {
        let new = self.paired;
        let (earlier, later) = self.reducer.divisors.split_at_mut(new);
        let lead = &later[0].lead;
        budget.spend(2 * new as u64 + self.pairs.len() as u64 / 4)?;
        let mut candidates = Vec::new();
        for (old, element) in earlier.iter().enumerate().filter(|pair| !pair.1.is_retired) {
            let lcm = element.lead.lcm(lead);
            let overlap =
                element.lead.monomial.degree() + lead.monomial.degree() > lcm.monomial.degree();
            candidates.push((overlap, Pair { lcm, ends: [old, new] }));
        }
        // Of pairs whose multiples divide each other the least is enough, and one with no
        // variable in common gives nothing new.
        sort_by_key(&mut candidates, |(overlap, pair)| (pair.lcm.monomial.degree(), *overlap));
        let mut least: Vec<(bool, Pair)> = Vec::new();
        for (overlap, pair) in candidates {
            budget.spend(least.len() as u64 / 16)?;
            if !least.iter().any(|kept| kept.1.lcm.divides(&pair.lcm)) {
                least.push((overlap, pair));
            }
        }
        self.pairs.retain(|Pair { lcm, ends }| {
            !lead.divides(lcm) || ends.iter().any(|end| earlier[*end].lead.lcm(lead) == *lcm)
        });
        self.pairs.extend(least.into_iter().filter(|kept| kept.0).map(|kept| kept.1));
        sort_by(&mut self.pairs, |a, b| key(&b.lcm.monomial).cmp(&key(&a.lcm.monomial)));
        for element in earlier {
            element.is_retired |= lead.divides(&element.lead);
        }
        self.paired += 1;
        Some(())
    }
}
