//! Programs for Singular, FORM and SymPy, which differ only in their syntax.

use super::layout::{mention, polynomial, remark, sum, wrapped};
use super::syntax::Syntax;
use super::{Export, Naming, Program, Written};
use crate::proof::{Fact, Theorem};

const EXPLANATION: &str = "\
Each def and hyp is a polynomial that is zero, by definition or by hypothesis, each nonzero is
one that is not, and each goal is one that is claimed to be zero. Each test shows that a goal,
or a power of a step times what is not zero, is a combination of earlier zeros.
The program stops with an error if any test fails.";

impl Syntax {
    pub fn program(&self, program: &Program) -> String {
        let mut text = format!("{} {}\n{}\n", self.comment, program.heading, self.prelude);
        let explanation = [program.legend].into_iter().chain(EXPLANATION.lines());
        text.extend(explanation.map(|line| format!("{}{} {line}\n", self.margin, self.comment)));
        for (position, export) in program.theorems.iter().enumerate() {
            let id = mention("theorem", position, &export.theorem.id);
            let mut script = TheoremLines { syntax: self, export, id, text: "\n".into() };
            script.state(!program.is_the_papers);
            script.prove();
            text += &script.text;
        }
        text + "\n" + self.finale
    }
}

/// The lines of one theorem.
struct TheoremLines<'a> {
    syntax: &'a Syntax,
    export: &'a Export<'a>,
    /// What messages call it.
    id: String,
    text: String,
}

impl TheoremLines<'_> {
    fn state(&mut self, has_users_text: bool) {
        let Export { theorem, title, symbols, namings, hypotheses, goals } = self.export;
        let Syntax { mark, hazards, open, .. } = self.syntax;
        let title = if has_users_text { remark(title, hazards) } else { title.clone() };
        self.comment(&format!("==== {title}"));
        self.code(&open(self.export));
        let difference =
            |left: &Written, right: &Written| (left.clone() - right.clone()).text(symbols, mark);
        let mut defined = 0;
        for naming in namings {
            match naming {
                Naming::Entry(entry, value) => {
                    self.assign(&entry.text(symbols, ""), &value.text(symbols, mark));
                }
                Naming::Definition(name, value) => {
                    self.assign(&name_of(Fact::Definition(defined)), &difference(name, value));
                    defined += 1;
                }
            }
        }
        for (number, nonzero) in (1..).zip(&theorem.statement.nonzero) {
            self.assign(&format!("nonzero{number}"), &polynomial(nonzero, symbols));
        }
        let lists = [
            ("hyp", hypotheses, &theorem.statement.hypotheses),
            ("goal", goals, &theorem.statement.goals),
        ];
        for (kind, written, equations) in lists {
            for (number, ([left, right], equation)) in (1..).zip(written.iter().zip(equations)) {
                if has_users_text {
                    self.comment(&remark(&equation.label, hazards));
                }
                self.assign(&format!("{kind}{number}"), &difference(left, right));
            }
        }
    }

    fn prove(&mut self) {
        let Export { theorem: Theorem { statement, steps, .. }, symbols, .. } = self.export;
        let mark = self.syntax.mark;
        self.comment("Proof");
        for (position, step) in steps.iter().enumerate() {
            let name = name_of(Fact::Step(position));
            let mut left = step.multiplier.to_string();
            left.extend(step.cancels.iter().map(|i| format!("*{mark}nonzero{}", i + 1)));
            left += &format!("*{mark}{name}");
            left.extend((step.power > 1).then(|| format!("^{}", step.power)));
            let uses = step.uses.iter().map(|(fact, cofactor)| {
                format!("- ({})*{mark}{}", polynomial(cofactor, symbols), name_of(*fact))
            });
            self.assign(&name, &polynomial(&step.claim, symbols));
            let rest = sum([left].into_iter().chain(uses).collect());
            self.test(&mention("step", position, &step.label), &rest);
        }
        for (position, step) in self.export.concluding_steps().into_iter().enumerate() {
            let mut rest = format!("{mark}goal{}", position + 1);
            rest.extend(step.map(|step| format!(" - {mark}{}", name_of(Fact::Step(step)))));
            self.test(&mention("goal", position, &statement.goals[position].label), &rest);
        }
        self.code(&self.syntax.close.replace("{}", &self.id));
    }

    fn assign(&mut self, name: &str, value: &str) {
        self.fill(self.syntax.assign, name, value);
    }

    fn test(&mut self, place: &str, rest: &str) {
        self.fill(self.syntax.test, &format!("{}: {place}", self.id), rest);
    }

    fn fill(&mut self, template: &str, name: &str, poly: &str) {
        self.code(&template.replace("{}", name).replace("{…}", &(self.syntax.spell)(poly)));
    }

    fn code(&mut self, lines: &str) {
        let margin = self.syntax.margin;
        self.text.extend(lines.lines().map(|line| wrapped(&format!("{margin}{line}"))));
    }

    fn comment(&mut self, line: &str) {
        self.text += &format!("{}{} {line}\n", self.syntax.margin, self.syntax.comment);
    }
}

fn name_of(fact: Fact) -> String {
    match fact {
        Fact::Definition(i) => format!("def{}", i + 1),
        Fact::Hypothesis(i) => format!("hyp{}", i + 1),
        Fact::Step(i) => format!("step{}", i + 1),
    }
}
