//! The formulas as input for SymPy, Mathematica and FORM.

use super::{Formula, Formulas, Width, names, typed_width};
use crate::text::expression::{names_lines, typed_lines};
use crate::text::notation::Notation;

impl Formulas {
    /// Python that defines `Sp`, `Sm`, `z1`, …, the list `z`, and the dictionary `inverse` for
    /// `subs`. A `standalone` program also prints the charges.
    pub fn sympy(&self, width: Option<Width>, standalone: bool) -> String {
        let width = typed_width(width);
        let [_, sums, charges, inverse] = self.titles();
        let (n, m, k_count) = (self.family.n(), self.family.m(), self.family.k_count());
        let mut text = format!("# {}\nfrom sympy import symbols\n\n", self.heading());
        for (letter, count) in [("k", k_count), ("l", m), ("q", n)] {
            let tail = format!("] = symbols(\"{letter}1:{}\")", count + 1);
            text += &names_lines("[", (1..=count).map(|i| format!("{letter}{i}")), &tail, width);
        }
        let assign = |formulas| self.each(formulas, "{} = (", ")", Notation::Python, width);
        text +=
            &format!("\n# {sums}\n{}\n# {charges}\n{}", assign(&self.sums), assign(&self.charges));
        text += &names_lines("z = [", names(&self.charges), "]", width);
        let entries = self.each(&self.inverse, "    {}: ", ",", Notation::Python, width);
        text += &format!("\n# {inverse}\ninverse = {{\n{entries}}}\n");
        if standalone {
            text += "\nfor i, charge in enumerate(z, 1):\n    print(f\"z{i} =\", charge)\n";
        }
        text
    }

    /// Mathematica that defines `Sp`, `Sm`, `z1`, …, the list `z`, and the rules `inverse`.
    pub fn mathematica(&self, width: Option<Width>) -> String {
        let width = typed_width(width);
        let [_, sums, charges, inverse] = self.titles();
        // Brackets keep a broken line from ending its expression.
        let assign = |formulas| self.each(formulas, "{} = (", ");", Notation::Plain, width);
        let rules = self.each(&self.inverse, "    {} -> ", ",", Notation::Plain, width);
        format!(
            "(* {} *)\n\n(* {sums} *)\n{}\n(* {charges} *)\n{}{}\n(* {inverse} *)\ninverse = {{\n{}\n}};\n",
            self.heading(),
            assign(&self.sums),
            assign(&self.charges),
            names_lines("z = {", names(&self.charges), "};", width),
            rules.trim_end_matches([',', '\n']),
        )
    }

    /// FORM that defines `Sp`, `Sm`, `z1`, … and `inversek1`, …, `inversel1`, ….
    pub fn form(&self, width: Option<Width>, standalone: bool) -> String {
        let width = typed_width(width);
        let [_, sums, charges, inverse] = self.titles();
        let q = (1..=self.family.n()).map(|i| format!("q{i}"));
        let variables = names(&self.inverse).map(str::to_owned).chain(q);
        let local = |formulas, head| self.each(formulas, head, ";", Notation::Plain, width);
        format!(
            "* {}\n{}\n* {sums}\n{}\n* {charges}\n{}\n* {inverse}\n{}{}\n",
            self.heading(),
            names_lines("Symbols ", variables, ";", width),
            local(&self.sums, "Local {} = "),
            local(&self.charges, "Local {} = "),
            local(&self.inverse, "Local inverse{} = "),
            if standalone { "\nPrint;\n.end" } else { ".sort" },
        )
    }

    /// Each formula between `head`, in which `{}` stands for its name, and `tail`.
    fn each(
        &self,
        formulas: &[Formula],
        head: &str,
        tail: &str,
        notation: Notation,
        width: usize,
    ) -> String {
        let lines = |(name, value): &Formula| {
            let phrases = value.phrases(&self.symbols, notation);
            typed_lines(&head.replace("{}", name), &phrases, tail, "        ", width)
        };
        formulas.iter().map(lines).collect()
    }
}
