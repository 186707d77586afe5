//! The branches as input for SymPy and Mathematica. Users' names reach them only as plain
//! identifiers, and in SymPy as quoted text too.

use std::fmt::Write;

use num_rational::BigRational;

use crate::model::general::Formula;
use crate::model::rational::Rational;
use crate::model::show::fill;
use crate::model::solve::{Branch, Solution};
use crate::poly::{Poly, Symbols, Var, spell_terms};
use crate::text::spellings::spell;

const WIDTH: usize = 90;
/// Python reads a sum by recursion, so a longer one is given as a list.
const MOST_TERMS: usize = 200;
/// Python's keywords, and the names that the scripts use.
const RESERVED: &str = "False None True and as assert async await break class continue def del elif \
    else except finally for from global if import in is lambda nonlocal not or pass raise return try \
    while with yield Add Integer Rational Symbol branch branches general unknowns";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Language {
    Python,
    Mathematica,
}

/// One language, with its identifier for each variable.
struct Printer {
    language: Language,
    identifiers: Symbols,
}

impl Printer {
    /// The first names of a table get the same identifiers, whatever follows them.
    fn new(language: Language, symbols: &Symbols) -> Self {
        let plain = |c: char| match c {
            '\'' | '′' => "p".into(),
            '_' if language == Language::Python => c.into(),
            _ if c.is_ascii_alphanumeric() => c.into(),
            _ => spell(c).unwrap_or_default(),
        };
        let mut identifiers = Symbols::new();
        for name in symbols.names() {
            let mut identifier: String = name.chars().map(plain).collect();
            identifier.retain(|c| c.is_ascii_alphanumeric() || c == '_');
            if !identifier.starts_with(|c: char| c.is_ascii_alphabetic()) {
                identifier.insert(0, 'x');
            }
            // All of Mathematica's own names start with a capital.
            if language == Language::Mathematica {
                identifier[..1].make_ascii_lowercase();
            }
            while identifiers.get(&identifier).is_some()
                || RESERVED.split(' ').any(|word| word == identifier)
            {
                identifier.push('x');
            }
            identifiers.var(identifier);
        }
        Self { language, identifiers }
    }

    fn pick<T>(&self, python: T, mathematica: T) -> T {
        if self.language == Language::Python { python } else { mathematica }
    }

    fn value(&self, value: &Rational) -> String {
        let number = |number: &BigRational| match number.is_integer() {
            false if self.language == Language::Python => {
                format!("Rational({}, {})", number.numer(), number.denom())
            }
            _ => number.to_string(),
        };
        let power = |var, exponent| match exponent {
            1 => self.identifiers.name(var).to_owned(),
            _ => format!("{}{}{exponent}", self.identifiers.name(var), self.pick("**", "^")),
        };
        let mut terms = spell_terms(value.terms(), &number, &power, "*");
        let is_listed = self.language == Language::Python && terms.len() > MOST_TERMS;
        if is_listed {
            terms.iter_mut().for_each(|term| term.push(','));
        }
        match &fill(terms, WIDTH, str::len)[..] {
            [line] if value.constant().is_some() && value.denominator() == &1.into() => {
                self.pick(format!("Integer({line})"), line.clone())
            }
            [line] => line.clone(),
            lines => {
                format!("{}({})", if is_listed { "Add" } else { "" }, lines.join("\n        "))
            }
        }
    }

    fn poly(&self, poly: &Poly) -> String {
        self.value(&poly.clone().into())
    }

    fn list(&self, items: impl Iterator<Item = String>) -> String {
        let mut items = Vec::from_iter(items);
        items.iter_mut().rev().skip(1).for_each(|item| item.push(','));
        let (open, close) = self.pick(('[', ']'), ('{', '}'));
        format!("{open}{}{close}", fill(items, WIDTH, str::len).join("\n        "))
    }

    /// A dictionary, or a list of rules, with an entry on each line.
    fn table(&self, indent: &str, entries: impl Iterator<Item = (String, String)>) -> String {
        let line = |(key, value)| format!("\n{indent}    {key}{} {value}", self.pick(":", " ->"));
        format!("{{{}\n{indent}}}", Vec::from_iter(entries.map(line)).join(","))
    }

    fn rules(&self, entries: impl Iterator<Item = (Var, String)>) -> String {
        self.table("    ", entries.map(|(var, value)| (self.identifiers.name(var).into(), value)))
    }

    fn record<const N: usize>(&self, entries: [(&str, String); N]) -> String {
        self.table("", entries.into_iter().map(|(key, value)| (format!("\"{key}\""), value)))
    }

    fn assignment(&self, name: &str, value: &str) -> String {
        format!("{name} = {value}{}\n", self.pick("", ";"))
    }

    fn comment(&self, text: &str) -> String {
        let text = text.replace(|c| !matches!(c, ' '..='~') || c == '*', "?");
        self.pick(format!("# {text}\n"), format!("(* {text} *)\n"))
    }

    /// Makes symbols of these variables, which Mathematica does by itself.
    fn declare(&self, symbols: &Symbols, variables: impl Iterator<Item = Var>) -> String {
        let line = |var| {
            format!(
                "{} = Symbol({})\n",
                self.identifiers.name(var),
                serde_json::Value::from(symbols.name(var))
            )
        };
        self.pick(variables.map(line).collect(), String::new())
    }

    fn general(&self, formula: &Formula) -> String {
        let parameters = || formula.inverse.iter().map(|(name, _)| *name);
        let mut text = self.declare(&formula.symbols, parameters());
        text.extend(
            formula.definitions.iter().map(|(name, value)| {
                self.assignment(self.identifiers.name(*name), &self.poly(value))
            }),
        );
        let record = self.record([
            ("parameters", self.list(parameters().map(|name| self.identifiers.name(name).into()))),
            (
                "charges",
                self.rules(
                    (0..).map(Var::new).zip(formula.charges.iter().map(|charge| self.poly(charge))),
                ),
            ),
            ("denominator", self.poly(&formula.denominator)),
            (
                "inverse",
                self.rules(formula.inverse.iter().map(|(name, value)| (*name, self.poly(value)))),
            ),
            ("scale", self.poly(&formula.scale)),
        ]);
        text + &self.assignment("general", &record)
    }

    fn branch(&self, branch: &Branch) -> String {
        let values = |list: &[Rational]| self.list(list.iter().map(|value| self.value(value)));
        let record = self.record([
            (
                "fixed",
                self.rules(
                    branch.exact.fixed.iter().map(|(name, value)| (*name, self.value(value))),
                ),
            ),
            ("conditions", values(&branch.shown_conditions())),
            ("nonzero", values(&branch.exact.nonzero)),
            ("general", if branch.general.is_some() { "general" } else { "None" }.into()),
        ]);
        self.pick(
            format!("branches.append({record})\n"),
            format!("AppendTo[branches, {record}];\n"),
        )
    }
}

impl Solution {
    fn script(&self, language: Language) -> String {
        let symbols = &self.report.model.symbols;
        let (script, unknowns) =
            (Printer::new(language, symbols), (0..symbols.names().len()).map(Var::new));
        let mut text = script.comment("Every solution lies on one of `branches`. Where a branch has `general`, its `charges` over");
        text += &script.comment("`denominator` solve it, and at the `inverse` of a solution they are `scale` times that solution.");
        text.extend(
            self.report
                .warnings
                .iter()
                .map(|warning| script.comment(&format!("Warning: {warning}"))),
        );
        text += script.pick("from sympy import Add, Integer, Rational, Symbol\n\n", "\n");
        text += &script.declare(symbols, unknowns.clone());
        text += &script.assignment(
            "unknowns",
            &script.list(unknowns.map(|var| script.identifiers.name(var).into())),
        );
        text += &script.assignment("branches", &script.list(std::iter::empty()));
        for (number, branch) in (1..).zip(&self.branches) {
            _ = write!(text, "\n{}", script.comment(&format!("Branch {number}")));
            if let Some(general) = &branch.general {
                text +=
                    &Printer::new(language, &general.formula().symbols).general(general.formula());
            }
            text += &script.branch(branch);
        }
        text
    }

    /// The branches and their formulas as a Python script, which sets `unknowns` and `branches`.
    pub fn sympy(&self) -> String {
        self.script(Language::Python)
    }

    /// The same for Mathematica, with lists of rules. `X_Q1` is spelled `xQ1` there.
    pub fn mathematica(&self) -> String {
        self.script(Language::Mathematica)
    }
}
