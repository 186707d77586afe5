//! The branches, for a paper or a notebook.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{by_fields, formula_terms, listed, share};
use crate::model::fields::Model;
use crate::model::general::{Formula, Point};
use crate::model::show::latex::{
    BESIDE, LINE, Lines, aligned, conditions, for_notebook, for_paper, number, printed_width, terms,
};
use crate::model::show::names::name;
use crate::model::solve::{Branch, RealPoints, Solution};
use crate::poly::{Poly, Var};
use crate::text::notation::Notation;

/// The most equations in one line, and the room between two of them.
const COLUMNS: usize = 3;
const GUTTER: usize = 3;

/// Words in lines of the usual width.
fn prose(text: &str) -> Lines {
    let lines =
        crate::model::show::fill(text.split(' ').map(String::from).collect(), LINE + 10, str::len);
    // MathJax would print the backslash of a percent sign within text.
    lines.iter().map(|line| format!(r"&\text{{{}}}", line.replace('%', r"}\%\text{"))).collect()
}

fn spelled(formula: &Formula, poly: &Poly) -> Vec<String> {
    let power = |name: &str, exponent| {
        Notation::Latex.power(&name.replace("Delta", r"{\Delta}"), exponent).text
    };
    formula_terms(formula, poly, &power, &name, r"\,")
}

/// A line for each equation, or several to a line if all are short.
fn equations<'a>(formula: &Formula, list: impl Iterator<Item = (Var, &'a Poly)>) -> Lines {
    let equation = |(name, value): (Var, &Poly)| {
        aligned(
            &format!("{} &=", spelled(formula, &name.into()).concat()),
            spelled(formula, value),
            "",
            LINE,
        )
    };
    let lines = Vec::from_iter(list.flat_map(equation));
    // A capital is about twice as wide as a digit, and a line of unknowns is full of them.
    let capitals = |line: &str| line.matches(|c: char| c.is_ascii_uppercase()).count();
    let widest = lines.iter().map(|line| printed_width(line) + capitals(line) / 2 + GUTTER);
    let widest = widest.max().unwrap_or(1);
    let is_broken = lines.iter().any(|line| line.starts_with('&'));
    let columns = if is_broken { 1 } else { ((LINE + 10) / widest).clamp(1, COLUMNS) };
    lines.chunks(columns).map(|cells| cells.join(r" &\quad ")).collect()
}

fn points(model: &Model, points: &[Point]) -> Lines {
    let signed = |value: &&BigRational| {
        format!("{}{}", if value.is_negative() { "{-}" } else { "" }, number(&value.abs()))
    };
    let entry = |(field, values): (&str, Vec<&BigRational>)| match &values[..] {
        [value] => format!(r"{} = {}\quad", name(field), signed(value)),
        _ => format!(
            r"{} = ({})\quad",
            name(field),
            Vec::from_iter(values.iter().map(signed)).join(", ")
        ),
    };
    let point = |point: &Point| {
        let known =
            point.factor.iter().map(|factor| format!(r"(\text{{as under }}{})", name(factor)));
        aligned(
            r"&\quad",
            by_fields(model, point).into_iter().map(entry).chain(known).collect(),
            "",
            BESIDE + 6,
        )
    };
    points.iter().flat_map(point).collect()
}

fn general(model: &Model, branch: &Branch, formula: &Formula) -> Vec<Lines> {
    let inline = |poly| spelled(formula, poly).join(" ");
    let (scale, denominator) = (inline(&formula.scale), inline(&formula.denominator));
    let divided = if formula.denominator.is_one() {
        String::new()
    } else {
        format!(r", each divided by }}{denominator}\text{{,")
    };
    let mut reach = vec![format!(
        r"&\text{{There the formula gives }}{scale}\text{{ times that solution, so it misses }}{scale} = 0\text{{.}}"
    )];
    reach.extend(branch.reach.iter().flat_map(|found| {
        prose(&format!("Up to the order of copies, it gives {}.", share(found)))
    }));
    if !branch.double_points.is_empty() {
        reach.extend(prose("It cannot give a double point of the cubic, such as"));
    }
    reach.extend(points(model, &branch.double_points));
    vec![
        equations(formula, formula.definitions.iter().map(|(name, value)| (*name, value))),
        vec![format!(
            r"&\text{{For all parameters, these charges{divided} meet every condition:}}"
        )],
        equations(formula, (0..).map(Var::new).zip(&formula.charges)),
        prose("The parameters for a given solution are"),
        equations(formula, formula.inverse.iter().map(|(name, value)| (*name, value))),
        reach,
    ]
}

fn squares(model: &Model, real: &RealPoints) -> Vec<String> {
    let square = |(position, (weight, root)): (usize, &(num_bigint::BigInt, Poly))| {
        let plus = if position == 0 { "" } else { "+ " };
        let times =
            if weight.is_one() && !root.is_one() { String::new() } else { weight.to_string() };
        let [open, close] = if root.term_count() > 1 { ["(", ")^{2}"] } else { [r"\,", "^{2}"] };
        let mut pieces = terms(model, &root.clone().into());
        if root.is_one() {
            return vec![format!("{plus}{times}")];
        }
        pieces[0].insert_str(0, &format!("{plus}{times}{open}"));
        pieces.last_mut().expect("a root has a term").push_str(close);
        pieces
    };
    real.terms.iter().enumerate().flat_map(square).collect()
}

/// The unknowns left free, the values of the others, and the conditions.
fn restated(model: &Model, title: &str, branch: &Branch) -> Lines {
    let Branch { free, exact, .. } = branch;
    let mut pieces: Vec<String> = free.iter().map(|unknown| name(unknown)).collect();
    pieces.iter_mut().rev().skip(1).for_each(|piece| piece.push(','));
    pieces.push(if free.is_empty() { r"\text{nothing free}" } else { r"\ \text{free}" }.into());
    let mut lines = aligned(&format!(r"\text{{{title}}}\colon\quad &"), pieces, "", BESIDE);
    for (var, value) in &exact.fixed {
        let head = format!("& {} =", name(model.symbols.name(*var)));
        lines.extend(aligned(&head, terms(model, value), "", BESIDE));
    }
    lines.extend(conditions(model, "where", &branch.shown_conditions(), &exact.nonzero));
    if let Some(real) = &branch.real {
        lines.extend(aligned(r"\text{that is,}\quad &", squares(model, real), " = 0", BESIDE));
        if branch.has_no_real_point() {
            lines.push(r"&\text{so there is no real point}".into());
        }
        let parts = real.branches.iter().filter(|part| !part.has_no_real_point());
        lines.extend(parts.flat_map(|part| restated(model, "Real only for", part)));
    }
    lines
}

impl Solution {
    fn displays(&self) -> Vec<Lines> {
        let (model, mut displays) = (&*self.report.model, self.report.displays());
        for (number, branch, others) in self.distinct_branches() {
            if branch.general.is_none() || !self.only_restates() {
                displays.push(restated(model, &format!("Branch {number}"), branch));
            }
            if !others.is_empty() {
                displays.push(prose(&format!(
                    "In other orders of the copies, this is also {}.",
                    listed(&others)
                )));
            }
            if let Some(found) = &branch.general {
                let count = found.parameters.len();
                displays.push(prose(&format!(
                    "The general solution of branch {number} has {count} parameters. Let"
                )));
                displays.extend(general(model, branch, found.formula()));
            }
            if let Some(reason) = &branch.unsolved {
                let smallest =
                    if branch.smallest.is_empty() { "" } else { " Its smallest solutions are" };
                let words = prose(&format!("Branch {number} has no formula: {reason}.{smallest}"));
                displays.push([words, points(model, &branch.smallest)].concat());
            }
        }
        if self.branches.is_empty() {
            displays.push(vec![r"\text{There is no solution.}".into()]);
        }
        displays
    }

    /// As [`Report::latex`](crate::model::Report::latex), with the branches and their formulas.
    pub fn latex(&self) -> String {
        for_paper(&self.report, &self.displays())
    }

    /// As [`Report::mathjax`](crate::model::Report::mathjax), with the branches and their formulas.
    pub fn mathjax(&self) -> String {
        for_notebook(&self.report, &self.displays())
    }
}
