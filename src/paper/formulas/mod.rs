//! The general solution for one n, arranged for printing.

mod latex;
mod systems;
mod text;

use std::str::FromStr;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::base::joined;
use crate::family::{Family, Parameters, Part, numbered};
use crate::job::Error;
use crate::poly::{Poly, Symbols, Var};
use crate::text::expression::{Expression, Phrase, separated};
use crate::text::json::Object;
use crate::text::notation::{CHARACTER, Notation, POINT};

/// How far the formulas are multiplied out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// The charges in terms of S±.
    Compact,
    /// Every polynomial multiplied out.
    Expanded,
    /// Multiplied out, then grouped by powers of k.
    Collected,
}

/// Where lines break. It is parsed from a number of characters, a length in 10 pt type such as
/// `300pt`, or `two-column`. Without one, lines have 80 characters, and in LaTeX 345 pt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width(usize);

impl FromStr for Width {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = if text == "two-column" { "246pt" } else { text };
        let (number, unit) = text.strip_suffix("pt").map_or((text, CHARACTER), |n| (n, POINT));
        let width = number.parse::<usize>().ok().and_then(|number| number.checked_mul(unit));
        let expected =
            "expected 30 to 1000 characters, a length from 150pt to 5000pt, or two-column";
        let width = width.filter(|width| (150 * POINT..=5_000 * POINT).contains(width));
        width.map(Self).ok_or_else(|| Error::input(None, expected))
    }
}

fn typed_width(width: Option<Width>) -> usize {
    width.map_or(80 * CHARACTER, |width| width.0)
}

/// The general solution for `family`, ready to print.
pub fn formulas(family: Family, form: Form) -> Result<Formulas, Error> {
    // Every form has O(n²) terms, the compact one in the inverse.
    let (limit, instead) = match form {
        Form::Compact => (2_001, "`certify` writes the solution in a size linear in n"),
        _ => (501, "use --form compact"),
    };
    if family.n() > limit {
        return Err(Error::Limit(format!(
            "this form has about n² terms, and its limit is n ≤ {limit}; {instead}"
        )));
    }
    Ok(Formulas::new(family, form))
}

/// A name and its value.
type Formula = (String, Expression);

fn names(formulas: &[Formula]) -> impl Iterator<Item = &str> {
    formulas.iter().map(|(name, _)| name.as_str())
}

/// The two sets, S±, the charges and the inverse.
pub struct Formulas {
    family: Family,
    symbols: Symbols,
    sets: [Vec<Poly>; 2],
    sums: Vec<Formula>,
    charges: Vec<Formula>,
    inverse: Vec<Formula>,
    /// At the inverse, z is this times S₋·q.
    rescaling: Expression,
}

impl Formulas {
    pub(super) fn new(family: Family, form: Form) -> Self {
        let mut symbols = Symbols::new();
        let sets = family.sets(&family.parameters(&mut symbols));
        let merger = match form {
            Form::Compact => family.derive_in(["Sp", "Sm"], &mut symbols),
            _ => family.derive(&mut symbols),
        };
        let inverse = family.inverse(&numbered(&mut symbols, "q", family.n()));

        let arranged = |poly: &Poly, compact: &dyn Fn(Var, u32) -> bool| match form {
            Form::Compact => Expression::collected(poly, compact),
            Form::Expanded => Expression::expanded(poly),
            Form::Collected => {
                Expression::collected(poly, &|var, _| var.index() < family.k_count())
            }
        };
        // Taking out the squares gives S± the shape that they have in eq. (10).
        let sums = [(Part::SPlus, &merger.s_plus), (Part::SMinus, &merger.s_minus)]
            .map(|(part, sum)| (part.name(), arranged(sum, &|_, exponent| exponent > 1)));
        let is_sum = |var: Var, _| var.index() >= family.n() - 2;
        let charges =
            (1..).zip(&merger.charges).map(|(i, z)| (Part::Charge(i).name(), arranged(z, &is_sum)));

        let factored = |factor: Poly, sums: &[Poly]| -> Vec<Expression> {
            sums.iter().map(|sum| Expression::factored([factor.clone(), sum.clone()])).collect()
        };
        let values: Vec<Expression> = if form == Form::Expanded {
            let Parameters { k, l } = &inverse.parameters;
            k.iter().chain(l).map(Expression::expanded).collect()
        } else {
            let l_factor = family.by_parity(1, -1) * &inverse.a;
            [factored(inverse.b, &inverse.sums.k), factored(l_factor, &inverse.sums.l)].concat()
        };
        Self {
            family,
            sets,
            sums: sums.into(),
            charges: charges.collect(),
            inverse: symbols.names().map(str::to_owned).zip(values).collect(),
            rescaling: Expression::factored([-inverse.a]),
            symbols,
        }
    }

    /// The charges in the paper's order, as text such as `k2*Sp + l1*Sm`.
    pub fn charges(&self) -> Vec<String> {
        self.plain(&self.charges)
    }

    fn plain(&self, formulas: &[Formula]) -> Vec<String> {
        formulas.iter().map(|(_, value)| value.line(&self.symbols, Notation::Plain)).collect()
    }

    fn heading(&self) -> String {
        format!("The general solution for n = {} (arXiv:1905.13729)", self.family.n())
    }

    /// The letter of the two vectorlike sets.
    fn set_letter(&self) -> &'static str {
        self.family.by_parity("v", "u")
    }

    /// The titles of the sets, S±, the charges and the inverse, with the paper's equations.
    fn titles(&self) -> [String; 4] {
        let titles = [
            "Two vectorlike sets",
            "The coefficients of their merger",
            "The charges",
            "The inverse",
        ];
        let equations = self.family.by_parity([8, 10, 11, 13], [18, 20, 19, 22]);
        std::array::from_fn(|i| format!("{}, eq. ({})", titles[i], equations[i]))
    }

    /// The entries of a vectorlike set, with commas.
    fn set_phrases(&self, set: &[Poly], notation: Notation) -> Vec<Phrase> {
        let entry = |poly| Expression::expanded(poly).phrases(&self.symbols, notation).concat();
        separated(joined(set.iter().map(entry).collect()), &notation.symbol(", ", ", ", 45))
    }
}

impl Serialize for Formulas {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let show = |set: &Vec<Poly>| Vec::from_iter(set.iter().map(|x| self.symbols.show(x)));
        let ([plus, minus], sums) = (self.sets.each_ref().map(show), self.plain(&self.sums));
        let (k, l) = self.inverse.split_at(self.family.k_count());
        let inverse = Object(vec![("k", self.plain(k)), ("l", self.plain(l))]);
        let mut report = serializer.serialize_struct("Formulas", 7)?;
        report.serialize_field("n", &self.family.n())?;
        report.serialize_field("parameters", &Vec::from_iter(names(&self.inverse)))?;
        report.serialize_field("sets", &Object(vec![("plus", plus), ("minus", minus)]))?;
        report.serialize_field("s_plus", &sums[0])?;
        report.serialize_field("s_minus", &sums[1])?;
        report.serialize_field("charges", &self.charges())?;
        report.serialize_field("inverse", &inverse)?;
        report.end()
    }
}
