//! The formulas for a terminal.

use std::fmt::{self, Display, Formatter};

use super::{Form, Formula, Formulas, Width, typed_width};
use crate::text::expression::typed_lines;
use crate::text::notation::Notation;

/// Up to this n, the page also shows each charge multiplied out.
const QUARTICS_SHOWN_TO: usize = 7;

impl Display for Formulas {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.text(None))
    }
}

impl Formulas {
    /// ASCII equations that `prove` reads, with everything else in `#` comments.
    pub fn text(&self, width: Option<Width>) -> String {
        let width = typed_width(width);
        let [sets, sums, charges, inverse] = self.titles();
        let equation = |formula: &Formula| self.equation(formula, "", Notation::Text, width);
        let equations = |formulas: &[Formula]| formulas.iter().map(equation).collect::<String>();
        let mut text = format!("# {}\n\n# {sets}\n", self.heading());
        for (sign, set) in ["+", "-"].iter().zip(&self.sets) {
            let head = format!("#   {}_{sign} = {{", self.set_letter());
            let phrases = self.set_phrases(set, Notation::Text);
            text += &typed_lines(&head, &phrases, "}", "#          ", width);
        }
        text += &format!("\n# {sums}\n{}", equations(&self.sums));
        text += &format!("\n# {charges}\n{}", equations(&self.charges));
        let factor = self.rescaling.line(&self.symbols, Notation::Text);
        text += &format!("\n# {inverse}: for a solution q, these give z = {factor}*S_-*q\n");
        text + &equations(&self.inverse)
    }

    /// The sections that `verify` shows, each a title and its lines.
    pub(crate) fn page(&self) -> Vec<(String, String)> {
        let (notation, width) = (Notation::Unicode, typed_width(None));
        let equation = |formula: &Formula| self.equation(formula, "  ", notation, width);
        let sets = ["₊", "₋"].iter().zip(&self.sets).map(|(sign, set)| {
            let head = format!("  {}{sign} = {{", self.set_letter());
            typed_lines(&head, &self.set_phrases(set, notation), "}", "        ", width)
        });
        let mut charges: Vec<String> = self.charges.iter().map(equation).collect();
        if self.family.n() <= QUARTICS_SHOWN_TO {
            let expanded = Self::new(self.family, Form::Expanded);
            for (lines, (_, quartic)) in charges.iter_mut().zip(&expanded.charges) {
                let phrases = quartic.phrases(&expanded.symbols, notation);
                *lines += &typed_lines("     = ", &phrases, "", "       ", width);
            }
        }
        let bodies = [
            sets.collect(),
            self.sums.iter().map(equation).collect(),
            charges.concat(),
            self.inverse.iter().map(equation).collect(),
        ];
        let mut titles = self.titles();
        titles[1] += &format!(": z = S₊{0}₊ + S₋{0}₋", self.set_letter());
        titles[3] += ": the parameters for a given solution q";
        titles.into_iter().zip(bodies).collect()
    }

    fn equation(
        &self,
        (name, value): &Formula,
        margin: &str,
        notation: Notation,
        width: usize,
    ) -> String {
        let head = format!("{margin}{} = ", notation.power(name, 1).text);
        let indent = " ".repeat(head.chars().count());
        typed_lines(&head, &value.phrases(&self.symbols, notation), "", &indent, width)
    }
}
