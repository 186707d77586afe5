//! One claim as a statement for the checker, with denominators cleared.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::definitions::Definitions;
use super::fraction::Denominator;
use super::scope::{Mentions, Scope};
use crate::claims::echo::readable;
use crate::claims::limits::Allowance;
use crate::poly::{Poly, Symbols, Var};
use crate::proof::{Equation, Statement};

pub struct Problem {
    /// One goal, over just the variables that it and the assumptions above it mention.
    pub statement: Statement,
    /// What the two sides were multiplied by: a number, and factors with their exponents.
    scale: BigInt,
    denominator: Vec<(Poly, u32)>,
}

impl Problem {
    /// `cleared` is the denominator that both sides of `goal` had.
    pub fn new(scope: &Scope, goal: &Equation, mentions: &Mentions, cleared: Denominator) -> Self {
        let Denominator { scale, powers } = cleared;
        let sides = scope.hypotheses.iter().chain([goal]).flat_map(|e| [&e.left, &e.right]);
        let needed = scope.definitions.needed(sides.flat_map(Poly::variables).collect());
        let kept = mentions.variables.iter().chain(&needed).copied();
        let numbers: FxHashMap<Var, usize> = kept.zip(0..).collect();
        let renumber = |poly: &Poly| poly.renumbered(&|var| numbers[&var]);
        let equation =
            |e: &Equation| Equation::new(&e.label, renumber(&e.left), renumber(&e.right));
        let divisor = |position: usize| renumber(&scope.arithmetic.divisors[position]);
        let mut symbols = Symbols::new();
        mentions.variables.iter().for_each(|var| _ = symbols.var(scope.symbols.name(*var)));
        let mut statement = Statement {
            hypotheses: scope.hypotheses.iter().map(equation).collect(),
            nonzero: mentions.divisors.iter().copied().map(divisor).collect(),
            goals: vec![equation(goal)],
            ..Statement::over(symbols)
        };
        for var in needed {
            statement.define(scope.symbols.name(var), renumber(scope.definitions.value(var)));
        }
        let powers = powers.into_iter().filter(|power| power.1 > 0).map(|(d, e)| (divisor(d), e));
        Self { statement, scale, denominator: powers.collect() }
    }

    /// The size of what it copies from the file's definitions and assumptions, in terms.
    pub fn weight(&self) -> u64 {
        let Statement { free, definitions, hypotheses, nonzero, goals, .. } = &self.statement;
        let weigh =
            |e: &Equation| 1 + e.left.weight() + e.right.weight() + e.label.len() as u64 / 32;
        let polys = nonzero.iter().chain(definitions.iter().map(|definition| &definition.value));
        16 + *free as u64
            + goals[0].label.len() as u64 / 32
            + hypotheses.iter().map(weigh).sum::<u64>()
            + polys.map(Poly::weight).sum::<u64>()
    }

    /// The same conditions, with the goal that `poly` vanishes.
    pub fn asking(&self, poly: Poly) -> Statement {
        let Statement { symbols, free, definitions, hypotheses, nonzero, .. } = &self.statement;
        let (symbols, definitions) = (symbols.clone(), definitions.clone());
        let (hypotheses, nonzero) = (hypotheses.clone(), nonzero.clone());
        Statement {
            symbols,
            free: *free,
            definitions,
            hypotheses,
            nonzero,
            goals: vec![Equation::zero("", poly)],
        }
    }

    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.statement.symbols.names().take(self.statement.free)
    }

    /// Multiplies names out, as long as that stays within the limits.
    fn unfolder(&self) -> impl FnMut(Poly) -> Option<Poly> {
        let (mut all, mut cost) = (Definitions::default(), Allowance::default());
        let mut definitions = self.statement.definitions.iter();
        let added = definitions
            .try_for_each(|definition| all.add(definition.name, definition.value.clone()));
        move |poly| added.as_ref().ok().and_then(|()| all.unfold(poly, &mut cost).ok())
    }

    /// At most `most` terms of a polynomial, as text that reads back if it is whole.
    pub fn show(&self, poly: &Poly, most: usize) -> String {
        readable(self.statement.symbols.show_shortened(poly, most))
    }

    /// The left side of the claim minus the right, in the free variables if that can be had.
    pub fn difference(&self) -> Poly {
        let difference = self.statement.goals[0].difference();
        self.unfolder()(difference.clone()).unwrap_or(difference)
    }

    /// `difference` over the denominator that was cleared.
    pub fn show_quotient(&self, difference: &Poly, most: usize) -> String {
        let operand = |poly: &Poly| match self.show(poly, most) {
            text if poly.term_count() > 1 => format!("({text})"),
            text => text,
        };
        let common = difference.content().gcd(&self.scale);
        let (difference, scale) = (&difference.over(&common), &self.scale / &common);
        let powers = self.denominator.iter().map(|(poly, exponent)| match exponent {
            1 => operand(poly),
            _ => format!("{}^{exponent}", operand(poly)),
        });
        let factors = (!scale.is_one()).then(|| scale.to_string()).into_iter().chain(powers);
        readable(match factors.collect::<Vec<_>>().as_slice() {
            [] => self.show(difference, most),
            [only] => format!("{}/{only}", operand(difference)),
            all => format!("{}/({})", operand(difference), all.join("*")),
        })
    }

    /// The statement with every name multiplied out, if it has names and that can be done.
    pub fn unfolded(&self) -> Option<Statement> {
        self.statement.definitions.first()?;
        let (mut unfold, mut symbols) = (self.unfolder(), Symbols::new());
        self.variables().for_each(|name| _ = symbols.var(name));
        let mut flat = Statement { symbols, definitions: Vec::new(), ..self.statement.clone() };
        for equation in flat.hypotheses.iter_mut().chain(&mut flat.goals) {
            (equation.left, equation.right) =
                (unfold(equation.left.clone())?, unfold(equation.right.clone())?);
        }
        Some(flat)
    }
}
