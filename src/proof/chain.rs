//! Building a structured proof: the caller names the key cofactors, and unfolding finds the rest.

use smallvec::SmallVec;

use super::kernel::{Fact, Step};
use crate::job::Error;
use crate::poly::{Monomial, Poly, Term, Var};

/// A fact of the form variable − value, and that value.
pub type Rule<'a> = (Fact, &'a Poly);
/// The rule of each variable that has one. They must not form a cycle.
type Rules<'r, 'a> = &'r dyn Fn(Var) -> Option<Rule<'a>>;

/// Hands on each step as it is found, until the sink fails. A wrong hint gives a step that the
/// checker rejects.
pub struct Chain<'s> {
    sink: &'s mut dyn FnMut(Step) -> Result<(), Error>,
    length: usize,
    /// The terms of the cofactors of the step in hand.
    quotients: Vec<(Fact, Term)>,
}

impl<'s> Chain<'s> {
    pub fn new(sink: &'s mut dyn FnMut(Step) -> Result<(), Error>) -> Self {
        Self { sink, length: 0, quotients: Vec::new() }
    }

    pub fn push(&mut self, step: Step) -> Result<Fact, Error> {
        (self.sink)(step)?;
        self.length += 1;
        Ok(Fact::Step(self.length - 1))
    }

    /// Adds the step `claim` = `hint` + what unfolding it finds.
    pub fn step(
        &mut self,
        label: impl Into<String>,
        claim: Poly,
        hint: Option<(Fact, Poly)>,
        rules: Rules,
    ) -> Result<Fact, Error> {
        let mut uses = self.unfold(&claim, rules, None);
        uses.extend(hint.filter(|(_, cofactor)| !cofactor.is_zero()));
        self.push(Step::new(label, claim, uses))
    }

    /// Adds the step that `poly` equals what it unfolds to.
    pub fn rewrite(
        &mut self,
        label: impl Into<String>,
        poly: Poly,
        rules: Rules,
    ) -> Result<Fact, Error> {
        let (uses, rest) = self.split(&poly, rules);
        self.push(Step::new(label, poly - rest, uses))
    }

    /// `poly` = Σ cofactor · fact + a rest to which no rule applies.
    pub fn split(&mut self, poly: &Poly, rules: Rules) -> (Vec<(Fact, Poly)>, Poly) {
        let mut rest = Vec::new();
        (self.unfold(poly, rules, Some(&mut rest)), Poly::from_terms(rest))
    }

    /// The cofactors of [`split`](Self::split). The rest is multiplied out only if it is wanted.
    pub fn unfold(
        &mut self,
        poly: &Poly,
        rules: Rules,
        mut rest: Option<&mut Vec<Term>>,
    ) -> Vec<(Fact, Poly)> {
        let ruled = |m: &Monomial| m.powers().filter_map(|(v, _)| Some((v, rules(v)?))).last();
        let mut waiting: SmallVec<[Term; 8]> = SmallVec::new();
        for (monomial, coefficient) in poly.terms() {
            waiting.push((monomial.clone(), coefficient.clone()));
            while let Some((monomial, coefficient)) = waiting.pop() {
                let Some((var, (fact, value))) = ruled(&monomial) else {
                    if let Some(rest) = &mut rest {
                        rest.push((monomial, coefficient));
                    }
                    continue;
                };
                let quotient = monomial.divided_by(&var.into()).expect("it has this variable");
                let all_wanted = rest.is_some() || ruled(&quotient).is_some();
                let wanted = value.terms().filter(|term| all_wanted || ruled(term.0).is_some());
                wanted.for_each(|(m, c)| waiting.push((quotient.times(m), &coefficient * c)));
                self.quotients.push((fact, (quotient, coefficient)));
            }
        }
        self.quotients.sort_by_key(|(fact, _)| *fact);
        let cofactors = self.quotients.chunk_by(|a, b| a.0 == b.0).map(|same| {
            (same[0].0, Poly::from_terms(same.iter().map(|(_, term)| term.clone()).collect()))
        });
        let uses = cofactors.filter(|(_, cofactor)| !cofactor.is_zero()).collect();
        self.quotients.clear();
        uses
    }
}
