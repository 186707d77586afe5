//! Formulas and polynomials, in the unknowns of the model.

use num_rational::BigRational;

use super::check::ModelDraft;
use super::fault::{BuildFault, Path, Result};
use crate::claims::{Misread, read_polynomial};
use crate::model::limits::{MAX_DEGREE, MAX_DIGITS, MAX_TERMS, MAX_UNKNOWNS};
use crate::model::rational::Rational;
use crate::model::surd::Surd;
use crate::poly::{Monomial, Poly, Symbols, Var};

/// How a square root opens and closes.
const ROOTS: [(&str, &str); 5] =
    [("sqrt(", ")"), ("\\sqrt{", "}"), ("Sqrt[", "]"), ("√(", ")"), ("√", "")];
const MOST_ROOTS: usize = 4;
const IRRATIONAL: &str = "with square roots, a charge is a polynomial times one root of a \
    positive number, such as \"3/(2 sqrt(10))\"";

pub fn misread(path: &Path, Misread { place, message }: Misread) -> BuildFault {
    BuildFault { within: Some(place), ..path.fault(message) }
}

/// Whether a file can spell this unknown.
pub fn reads_as_itself(name: &str) -> bool {
    let mut alone = Symbols::new();
    read_polynomial(name, &mut alone).is_ok() && alone.names().eq([name])
}

impl ModelDraft<'_> {
    /// Checks that there is room for this many more terms, and for the unknowns so far.
    pub fn keep(&mut self, terms: u64, path: &Path) -> Result<()> {
        self.terms += terms;
        path.limit(self.terms, MAX_TERMS, "terms in all charges and conditions")?;
        path.limit(self.model.symbols.names().len(), MAX_UNKNOWNS, "unknowns")
    }

    /// A polynomial in the builder's variables, in those of the model.
    pub fn adopt(&mut self, poly: &Poly, path: &Path) -> Result<Poly> {
        let (given, symbols) = (&self.builder.symbols, &mut self.model.symbols);
        for (var, _) in poly.terms().flat_map(|(monomial, _)| monomial.powers()) {
            if var.index() >= given.names().len() {
                return path.refuse("this has a variable that is not among the builder's unknowns");
            }
            let name = given.name(var);
            if symbols.get(name).is_none() && !reads_as_itself(name) {
                return path.refuse(format!("`{name}` does not read as one unknown; rename it"));
            }
            symbols.var(name);
        }
        Ok(poly.renumbered(&|var| symbols.get(given.name(var)).map_or(0, Var::index)))
    }

    /// Reads a charge.
    pub fn formula(&mut self, text: &str, path: &Path) -> Result<Surd> {
        self.has_formula = true;
        if next_root(text).is_some() {
            return self.with_roots(text, path);
        }
        let read = self.formulas.polynomial(text, &mut self.model.symbols);
        let (numerator, denominator) = read.map_err(|fault| misread(path, fault))?;
        Ok(Rational::new(numerator, denominator).into())
    }

    /// The reader of formulas knows no roots. So it gets a variable for each, and the equation
    /// `charge = text`, from which it clears the denominators.
    fn with_roots(&mut self, text: &str, path: &Path) -> Result<Surd> {
        let irrational = || path.fault(IRRATIONAL);
        let mut stem = "sqrtof".to_owned();
        while text.contains(&stem) {
            stem.push('x');
        }
        let (mut symbols, mut roots, mut rest) = (Symbols::new(), Vec::new(), text);
        let mut equation = format!("{stem} = ");
        let charge = symbols.var(&stem);
        while let Some((before, radicand, after)) = next_root(rest) {
            path.limit(roots.len() + 1, MOST_ROOTS, "square roots in a charge")?;
            roots.push(number(radicand).and_then(|value| value.root()).ok_or_else(irrational)?);
            stem.push('x');
            symbols.var(&stem);
            equation += &format!("{before} {stem} ");
            rest = after;
        }
        equation += rest;
        let read = self.formulas.conditions(&equation, &mut symbols);
        self.respelled.push((equation, text.into()));
        let read = read.map_err(|fault| path.fault(fault.message.replace("sqrtof", "sqrt")))?;
        let [equation] = &read.zero[..] else { return Err(irrational()) };
        let difference = equation.difference();
        path.limit(difference.degree(), 2 * MAX_DEGREE, "on the degree of a charge with roots")?;
        self.keep(difference.weight(), path)?;

        // Each variable becomes its root, or an unknown of the model.
        let mut values = vec![Surd::from(Rational::from(Poly::from(1)))];
        values.extend(roots);
        for name in symbols.names().skip(values.len()) {
            values.push(Rational::from(self.model.symbols.poly(name)).into());
        }
        let value_of = |poly: Poly| {
            poly.terms().try_fold(Surd::from(Rational::default()), |sum, (monomial, number)| {
                let powers =
                    monomial.powers().flat_map(|(var, power)| (0..power).map(move |_| var));
                let number = Surd::from(Rational::from(Poly::from(number.clone())));
                sum.plus(&powers.fold(number, |term, var| term.times(&values[var.index()])))
            })
        };
        let has_charge = |monomial: &Monomial| monomial.powers().any(|p| p.0 == charge);
        let below = value_of(difference.filtered(has_charge)).and_then(|below| below.inverse());
        let above = value_of(difference.filtered(|monomial| !has_charge(monomial)));
        Ok(above.ok_or_else(irrational)?.negated().times(&below.ok_or_else(irrational)?))
    }
}

/// The text before the first square root, that under it, and that after it.
fn next_root(text: &str) -> Option<(&str, &str, &str)> {
    let found = ROOTS.iter().filter_map(|(open, close)| Some((text.find(open)?, open, close)));
    let (at, open, close) = found.min_by_key(|root| root.0)?;
    let (before, inside) = (&text[..at], &text[at + open.len()..]);
    // In `asqrt(2)` the letters are one word.
    if before.ends_with(|c: char| c.is_alphabetic() || c == '_') && open.starts_with(['s', 'S']) {
        return None;
    }
    let length = match *close {
        "" => inside.bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b'.').count(),
        _ => closing(inside)?,
    };
    Some((before, &inside[..length], inside[length..].strip_prefix(close)?))
}

/// Where the bracket closes that opened just before `text`.
fn closing(text: &str) -> Option<usize> {
    let mut depth = 1;
    text.find(|c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth == 0
    })
}

fn number(text: &str) -> Option<Surd> {
    let short = Some(text).filter(|text| text.len() <= MAX_DIGITS)?;
    let (numerator, denominator) = read_polynomial(short, &mut Symbols::new()).ok()?;
    let value: BigRational = Rational::new(numerator, denominator).constant()?;
    let bits = value.numer().bits() + value.denom().bits();
    (bits <= 4 * MAX_DIGITS as u64).then(|| Rational::from(value).into())
}
