//! The general solution for one n, arranged for printing.

mod latex;
mod systems;
mod text;

use serde::Serialize;

use crate::family::{Family, Parameters, Part, numbered};
use crate::poly::{Poly, Symbols, Var};
use crate::text::expression::{Expression, Phrase, separated};
use crate::text::notation::{Notation, Piece};

/// How far the formulas are multiplied out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// The charges in terms of S±.
    Compact,
    Expanded,
    /// Multiplied out, then grouped by powers of k.
    Collected,
}

impl Form {
    /// The greatest n that is printed. Every form has O(n²) terms, the compact one in the inverse.
    pub fn limit(self) -> usize {
        if self == Self::Compact { 2_001 } else { 501 }
    }
}

/// A name and its value.
type Formula = (String, Expression);

/// Everything that `formulas` prints.
pub struct Sheet {
    family: Family,
    symbols: Symbols,
    sets: [Vec<Poly>; 2],
    sums: Vec<Formula>,
    charges: Vec<Formula>,
    inverse: Vec<Formula>,
    /// At the inverse, z is this times S₋·q.
    rescaling: Expression,
}

impl Sheet {
    pub fn new(family: Family, form: Form) -> Self {
        let mut symbols = Symbols::new();
        let sets = family.sets(&family.parameters(&mut symbols));
        let merger = match form {
            Form::Compact => family.derive_compact(&mut symbols),
            _ => family.derive(&mut symbols),
        };
        let inverse = family.inverse(&numbered(&mut symbols, "q", family.n()));

        let arranged = |poly: &Poly, compact: &dyn Fn(Var, u32) -> bool| match form {
            Form::Compact => Expression::collected(poly, compact),
            Form::Expanded => Expression::expanded(poly),
            Form::Collected => Expression::collected(poly, |var, _| var.index() < family.k_count()),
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

    fn parameter_names(&self) -> impl Iterator<Item = &str> {
        self.inverse.iter().map(|(name, _)| name.as_str())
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
        let entries = set
            .iter()
            .flat_map(|entry| Expression::expanded(entry).phrases(&self.symbols, notation));
        separated(entries.flatten().collect::<Vec<Piece>>(), &notation.symbol(", ", ", ", 45))
    }

    /// The value for `--format json`.
    pub fn json(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Report {
            n: usize,
            parameters: Vec<String>,
            sets: PlusMinus,
            s_plus: String,
            s_minus: String,
            charges: Vec<String>,
            inverse: Inverse,
        }
        #[derive(Serialize)]
        struct PlusMinus {
            plus: Vec<String>,
            minus: Vec<String>,
        }
        #[derive(Serialize)]
        struct Inverse {
            k: Vec<String>,
            l: Vec<String>,
        }
        let line = |formula: &Formula| formula.1.line(&self.symbols, Notation::Plain);
        let lines = |formulas: &[Formula]| formulas.iter().map(line).collect();
        let [plus, minus] =
            self.sets.each_ref().map(|set| set.iter().map(|x| self.symbols.show(x)).collect());
        let (k, l) = self.inverse.split_at(self.family.k_count());
        Report {
            n: self.family.n(),
            parameters: self.parameter_names().map(str::to_owned).collect(),
            sets: PlusMinus { plus, minus },
            s_plus: line(&self.sums[0]),
            s_minus: line(&self.sums[1]),
            charges: lines(&self.charges),
            inverse: Inverse { k: lines(k), l: lines(l) },
        }
    }
}
