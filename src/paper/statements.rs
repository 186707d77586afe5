//! What each check states, in a size linear in n, for both methods and for every export.
//!
//! Certificates hold these statements and `recheck` compares with them, down to names and labels.
//! So a change here needs a new [`Version`].

use num_traits::Zero;

use super::check::Check;
use super::printed::{self, Ratio, Summation};
use crate::family::{Family, Merger, Parameters, Part, indexed, merger_naming, s_minus, s_plus};
use crate::job::{Error, Meter, unwatched};
use crate::poly::{Symbols, Var};
use crate::proof::export::{Compound, Written};
use crate::proof::{Definition, Equation, Statement, Version};

/// A [`Statement`] as it is written.
pub struct Draft {
    family: Family,
    purpose: Purpose,
    pub symbols: Symbols,
    pub free: usize,
    pub definitions: Vec<(Var, Written)>,
    /// The entries of the sets, each with its value and the number of definitions before it.
    pub entries: Vec<(usize, Written, Written)>,
    pub hypotheses: Vec<Equality>,
    pub goals: Vec<Equality>,
}

/// A label, and two sides.
pub type Equality = (String, [Written; 2]);

/// Who a statement is for, which decides only what it gives a name to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The statement of the latest version, with the entries of the sets written in place.
    Verify,
    Certificate(Version),
}

const VERSION_ONE: Purpose = Purpose::Certificate(Version::One);

/// How the entries of the two sets get their names.
#[derive(Clone, Copy)]
enum Entries {
    /// By definitions, so that a step must compare the merger with what the paper prints.
    Defined,
    /// As shorthand, which costs a proof nothing.
    Short,
}

pub fn statement(family: Family, check: Check, purpose: Purpose) -> Statement {
    let meter = Meter::new(&unwatched, "", None);
    Draft::new(family, check, purpose).expanded(&meter).expect("nothing cancels it")
}

/// Lets the watcher stop a loop over small items, at this `position` in it.
pub fn poll(meter: &Meter, position: usize) -> Result<(), Error> {
    if position.is_multiple_of(256) { meter.advance(0) } else { Ok(()) }
}

impl Draft {
    pub fn new(family: Family, check: Check, purpose: Purpose) -> Self {
        let mut draft = Self {
            family,
            purpose,
            symbols: Symbols::new(),
            free: 0,
            definitions: Vec::new(),
            entries: Vec::new(),
            hypotheses: Vec::new(),
            goals: Vec::new(),
        };
        draft.goals = match check {
            Check::Vectorlike => draft.vectorlike(),
            Check::Homogeneous => draft.homogeneous(),
            Check::SPlus => draft.closed_form(Part::SPlus, printed::s_plus),
            Check::SMinus => draft.closed_form(Part::SMinus, printed::s_minus),
            Check::Charges => draft.charges(),
            Check::Linear => draft.anomaly("linear", 1),
            Check::Cubic => draft.anomaly("cubic", 3),
            Check::Ratios => draft.ratios(),
            Check::Inversion => draft.inversion(),
        };
        draft
    }

    pub fn expanded(self, meter: &Meter) -> Result<Statement, Error> {
        let mut definitions = Vec::with_capacity(self.definitions.len());
        for (name, value) in self.definitions {
            poll(meter, definitions.len())?;
            definitions.push(Definition { name, value: value.expanded() });
        }
        let equations = |written: Vec<Equality>| {
            let mut equations = Vec::with_capacity(written.len());
            for (label, [left, right]) in written {
                poll(meter, equations.len())?;
                equations.push(Equation::new(label, left.expanded(), right.expanded()));
            }
            Ok::<_, Error>(equations)
        };
        Ok(Statement {
            symbols: self.symbols,
            free: self.free,
            definitions,
            hypotheses: equations(self.hypotheses)?,
            nonzero: Vec::new(),
            goals: equations(self.goals)?,
        })
    }

    fn variable(&mut self, name: String) -> Written {
        self.free += 1;
        Written::Name(self.symbols.var(name))
    }

    fn variables(&mut self, letter: &str, count: usize) -> Vec<Written> {
        (1..=count).map(|i| self.variable(indexed(letter, i))).collect()
    }

    fn parameters(&mut self) -> Parameters<Written> {
        let k = self.variables("k", self.family.k_count());
        Parameters { k, l: self.variables("l", self.family.m()) }
    }

    fn define(&mut self, name: String, value: Written) -> Written {
        let name = self.symbols.var(name);
        self.definitions.push((name, value));
        Written::Name(name)
    }

    /// The two vectorlike sets, with their entries named by `letters`.
    fn sets(
        &mut self,
        parameters: &Parameters<Written>,
        letters: [&'static str; 2],
        entries: Entries,
    ) -> [Vec<Written>; 2] {
        let mut sets = self.family.sets(parameters);
        for (letter, set) in letters.into_iter().zip(&mut sets) {
            for (i, entry) in (1..).zip(set) {
                *entry = match entries {
                    Entries::Defined => self.define(indexed(letter, i), entry.clone()),
                    Entries::Short if self.purpose == Purpose::Verify => continue,
                    Entries::Short => {
                        let short = Written::from(Compound::Entry(letter, i, entry.clone()));
                        self.entries.push((self.definitions.len(), short.clone(), entry.clone()));
                        short
                    }
                };
            }
        }
        sets
    }

    /// The sets for a comparison with the paper. A certificate leaves their merger to its steps.
    fn compared_sets(&mut self, parameters: &Parameters<Written>) -> [Vec<Written>; 2] {
        let entries = match self.purpose {
            Purpose::Verify | VERSION_ONE => Entries::Short,
            Purpose::Certificate(_) => Entries::Defined,
        };
        self.sets(parameters, ["x", "y"], entries)
    }

    /// Defines S± and the charges.
    fn solution(&mut self, parameters: &Parameters<Written>) -> Merger<Written> {
        let [x, y] = self.sets(parameters, ["x", "y"], Entries::Short);
        merger_naming(&x, &y, |part, value| self.define(part.name(), value))
    }

    /// Every entry of each set is in exactly one goal, with its opposite, which a zero may be.
    fn vectorlike(&mut self) -> Vec<Equality> {
        let (parameters, m) = (self.parameters(), self.family.m());
        let pairs =
            |from: usize, count: usize, gap| (from..from + count).map(move |i| (i, i + gap));
        let opposites: [Vec<(usize, usize)>; 2] = if self.family.is_even() {
            [pairs(1, m + 1, m + 1).collect(), pairs(1, 1, 1).chain(pairs(3, m, m)).collect()]
        } else {
            [
                pairs(1, 1, 0).chain(pairs(2, m + 1, m + 1)).collect(),
                pairs(1, m + 1, m + 2).chain(pairs(m + 2, 1, 0)).collect(),
            ]
        };
        let sets = self.sets(&parameters, ["x", "y"], Entries::Defined);
        let mut goals = Vec::new();
        for ((label, set), opposites) in ["pair x ", "pair y "].iter().zip(&sets).zip(opposites) {
            let entry = printed::from_one(set);
            let sums = opposites.into_iter().map(|(i, j)| match self.purpose {
                VERSION_ONE if i == j => [entry(i), Written::zero()],
                _ => [entry(i) + entry(j), Written::zero()],
            });
            goals.extend(labelled(label, sums));
        }
        goals
    }

    /// Scaling every parameter by t scales every charge by t⁴.
    fn homogeneous(&mut self) -> Vec<Equality> {
        let (parameters, t) = (self.parameters(), self.variable("t".into()));
        let z = self.solution(&parameters);
        let scale =
            |by: Written, values: Vec<_>| values.into_iter().map(|v| by.clone() * v).collect();
        let scaled =
            Parameters { k: scale(t.clone(), parameters.k), l: scale(t.clone(), parameters.l) };
        let [x, y] = self.sets(&scaled, ["tx", "ty"], Entries::Short);
        let scaled =
            merger_naming(&x, &y, |part, value| self.define(["t", &part.name()].concat(), value));
        let mut goals = one_each("scaling ", &scaled.charges, scale(t.pow(4), z.charges));
        if self.purpose == VERSION_ONE {
            let count = Written::Number(self.family.n() as u32 - 2);
            goals.push(("number of parameters".into(), [count.clone(), count]));
        }
        goals
    }

    fn closed_form(
        &mut self,
        part: Part,
        printed: fn(Family, &Parameters<Written>) -> Written,
    ) -> Vec<Equality> {
        let parameters = self.parameters();
        let [x, y] = self.compared_sets(&parameters);
        let derived = if matches!(part, Part::SPlus) { s_plus(&x, &y) } else { s_minus(&x, &y) };
        let name = self.define(part.name(), derived);
        vec![("closed form".into(), [name, printed(self.family, &parameters)])]
    }

    fn charges(&mut self) -> Vec<Equality> {
        let parameters = self.parameters();
        let [x, y] = self.compared_sets(&parameters);
        let z = merger_naming(&x, &y, |part, value| self.define(part.name(), value));
        let list = printed::charges(self.family, &parameters, [&z.s_plus, &z.s_minus]);
        let mut goals = one_each("charge ", &z.charges, list);
        if self.family.n() == 6 {
            goals.extend(one_each("quartic ", &z.charges, printed::quartics(&parameters)));
        }
        goals
    }

    fn anomaly(&mut self, label: &str, exponent: u32) -> Vec<Equality> {
        let parameters = self.parameters();
        vec![power_sum(label, &self.solution(&parameters).charges, exponent)]
    }

    fn ratios(&mut self) -> Vec<Equality> {
        let parameters = self.parameters();
        let z = self.solution(&parameters);
        let ratios = printed::ratios(self.family, &parameters, &z.charges);
        let ratios = labelled("ratio ", ratios.into_iter().map(cross_multiplied));
        ratios.chain([s_ratio(self.family, &z, &z.charges)]).collect()
    }

    fn inversion(&mut self) -> Vec<Equality> {
        let family = self.family;
        let q = self.variables("q", family.n());
        self.hypotheses = vec![power_sum("linear", &q, 1), power_sum("cubic", &q, 3)];
        let inverse = family.inverse_naming(&q, |part, value| self.define(part.name(), value));
        let z = self.solution(&inverse.parameters);
        let factor = printed::rescaling(family, &z.s_minus, &q);
        let multiples = q.iter().map(|q| factor.clone() * q.clone());
        let mut goals = one_each("charge ", &z.charges, multiples.collect());
        goals.push(s_ratio(family, &z, &q));
        if self.purpose != VERSION_ONE {
            let [k, l] = printed::inverse(family, &q);
            goals.extend(one_each("printed k", &inverse.parameters.k, self.summed("sumk", k)));
            goals.extend(one_each("printed l", &inverse.parameters.l, self.summed("suml", l)));
        }
        goals
    }

    /// The parameters that a line of the printed inverse gives. Each sum is defined from the last.
    fn summed(&mut self, stem: &str, Summation { factor, terms }: Summation) -> Vec<Written> {
        let mut last: Option<Written> = None;
        let parameters = (1..).zip(terms).map(|(i, term)| {
            let sum = if let Some(last) = last.take() { last + term } else { term };
            factor.clone() * last.insert(self.define(indexed(stem, i), sum)).clone()
        });
        parameters.collect()
    }
}

fn labelled(
    label: &str,
    all: impl Iterator<Item = [Written; 2]>,
) -> impl Iterator<Item = Equality> {
    (1..).zip(all).map(|(i, sides)| (indexed(label, i), sides))
}

/// Σ values^`exponent` = 0.
fn power_sum(label: &str, values: &[Written], exponent: u32) -> Equality {
    (label.into(), [values.iter().map(|value| value.clone().pow(exponent)).sum(), Written::zero()])
}

/// Two lists are equal, entry by entry.
fn one_each(label: &str, left: &[Written], right: Vec<Written>) -> Vec<Equality> {
    assert_eq!(left.len(), right.len(), "compared lists have the same length");
    labelled(label, left.iter().cloned().zip(right).map(Into::into)).collect()
}

fn cross_multiplied([[a, b], [c, d]]: Ratio) -> [Written; 2] {
    [a * d, b * c]
}

fn s_ratio(family: Family, z: &Merger<Written>, q: &[Written]) -> Equality {
    ("ratio of S".into(), cross_multiplied(printed::s_ratio(family, [&z.s_plus, &z.s_minus], q)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entry_of_the_sets_is_in_one_pair() {
        for family in (5..=12).map(|n| Family::new(n).unwrap()) {
            let Statement { goals, definitions, .. } =
                statement(family, Check::Vectorlike, Purpose::Verify);
            let mut paired: Vec<Var> =
                goals.iter().flat_map(|goal| goal.left.variables()).collect();
            paired.sort();
            assert_eq!(paired, definitions.iter().map(|entry| entry.name).collect::<Vec<_>>());
        }
    }

    #[test]
    fn no_goal_of_a_certificate_is_trivial_or_repeats_a_premise() {
        for family in (5..=9).map(|n| Family::new(n).unwrap()) {
            for check in Check::ALL {
                let statement = statement(family, *check, Purpose::Certificate(Version::LATEST));
                let premises = statement.premises();
                for goal in &statement.goals {
                    let difference = goal.difference();
                    assert!(!difference.is_zero(), "{check:?} {}", goal.label);
                    assert!(!premises.contains(&difference), "{check:?} {}", goal.label);
                }
            }
        }
    }
}
