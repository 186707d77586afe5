//! The text of `u1anomaly model --solve`.

use std::fmt::{self, Display, Formatter};

use num_traits::One;

use super::{by_fields, formula_terms, listed, share};
use crate::model::fields::Model;
use crate::model::general::{Formula, General, Point};
use crate::model::show::fill;
use crate::model::show::text::{WIDTH, hanging, labelled, width};
use crate::model::solve::{Branch, Solution};
use crate::poly::{Poly, Var};
use crate::text::notation::Notation;
use crate::text::{Paint, Tone, printable};

/// Writes `head`, and then the pieces in lines under one another.
fn filled(f: &mut Formatter, head: &str, pieces: Vec<String>) -> fmt::Result {
    let indent = width(head);
    let lines = fill(pieces, WIDTH.saturating_sub(indent).max(40), width);
    writeln!(f, "{head}{}", lines.join(&format!("\n{:indent$}", "")))
}

fn sentence(f: &mut Formatter, text: &str) -> fmt::Result {
    filled(f, "    ", printable(text).split(' ').map(String::from).collect())
}

fn terms(formula: &Formula, poly: &Poly) -> Vec<String> {
    let name =
        |name: &str, exponent| Notation::Unicode.power(&name.replace("Delta", "Δ"), exponent).text;
    let terms = formula_terms(formula, poly, &name, &printable, " ");
    let minus =
        |term: String| term.strip_prefix('-').map_or(term.clone(), |rest| format!("−{rest}"));
    terms.into_iter().map(minus).collect()
}

fn inline(formula: &Formula, poly: &Poly) -> String {
    terms(formula, poly).join(" ")
}

fn section<'a>(
    f: &mut Formatter,
    formula: &Formula,
    title: &str,
    lines: impl Iterator<Item = (Var, &'a Poly)>,
) -> fmt::Result {
    let lines = Vec::from_iter(lines.map(|(name, value)| (inline(formula, &name.into()), value)));
    let Some(widest) = lines.iter().map(|(name, _)| width(name)).max() else { return Ok(()) };
    writeln!(f, "  {}", Paint::of(f).paint(Tone::Heading, title))?;
    lines.iter().try_for_each(|(name, value)| {
        filled(f, &format!("    {name:widest$} = "), terms(formula, value))
    })
}

/// The formula and its inverse, as `model --solve` prints them.
impl Display for General {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let formula = self.formula();
        let Formula { definitions, inverse, .. } = formula;
        section(
            f,
            formula,
            "Named quantities",
            definitions.iter().map(|(name, value)| (*name, value)),
        )?;
        let title = match formula.denominator.is_one() {
            true => "The charges".into(),
            false => format!(
                "The charges, each to be divided by {}",
                inline(formula, &formula.denominator)
            ),
        };
        section(f, formula, &title, (0..).map(Var::new).zip(&formula.charges))?;
        let title = "The inverse: the parameters for a given solution";
        section(f, formula, title, inverse.iter().map(|(name, value)| (*name, value)))
    }
}

fn points(f: &mut Formatter, model: &Model, points: &[Point]) -> fmt::Result {
    let entry = |(name, values): (&str, Vec<&num_rational::BigRational>)| match &values[..] {
        [value] => format!("{name} = {value} "),
        _ => format!(
            "{name} = ({}) ",
            Vec::from_iter(values.iter().map(ToString::to_string)).join(", ")
        ),
    };
    for point in points {
        let known = point.factor.iter().map(|factor| format!("(the charges under {factor})"));
        let pieces = by_fields(model, point).into_iter().map(entry).chain(known);
        filled(f, "      ", pieces.map(|piece| printable(&piece)).collect())?;
    }
    Ok(())
}

/// What is proved of a formula, and what it misses.
fn scope(
    f: &mut Formatter,
    solution: &Solution,
    branch: &Branch,
    formula: &Formula,
) -> fmt::Result {
    let (paint, scale) = (Paint::of(f), inline(formula, &formula.scale));
    let denominator = inline(formula, &formula.denominator);
    let but = if formula.denominator.is_one() {
        String::new()
    } else {
        format!(" with {denominator} ≠ 0")
    };
    writeln!(f, "  {}", paint.paint(Tone::Heading, "Checks"))?;
    for claim in [
        format!("for all parameters{but}, the charges meet every condition"),
        format!("at the inverse of any solution, the charges are {scale} times that solution"),
        format!("{scale} is not always 0 there"),
    ] {
        writeln!(f, "    {}  {claim}", paint.paint(Tone::Good, "proved"))?;
    }
    writeln!(f, "  {}", paint.paint(Tone::Heading, "What it reaches"))?;
    let orders = if solution.orders.swaps.is_empty() { "" } else { " in some order of the copies" };
    sentence(f, &format!("It gives back a solution just where {scale} ≠ 0 at its inverse."))?;
    match &branch.reach {
        Some(reach) => sentence(f, &format!("That holds{orders} for {}.", share(reach)))?,
        None => sentence(f, "No quick census gave small solutions on which to measure it.")?,
    }
    if !branch.double_points.is_empty() {
        sentence(
            f,
            &format!(
                "At a double point of the cubic {scale} = 0, so it cannot give these, among others:"
            ),
        )?;
    }
    points(f, &solution.report.model, &branch.double_points)
}

/// The values of the unknowns that are not free, and the conditions on the others.
fn equations(f: &mut Formatter, model: &Model, branch: &Branch, indent: &str) -> fmt::Result {
    for (name, value) in branch.charges.iter().filter(|(name, value)| name != value) {
        labelled(f, &format!("{indent}{} = ", printable(name)), value)?;
    }
    let head = format!("{indent}where ");
    for condition in branch.shown_conditions() {
        labelled(f, &head, &format!("{} = 0", condition.show(&model.symbols)))?;
    }
    branch.nonzero.iter().try_for_each(|poly| labelled(f, &head, &format!("{poly} != 0")))?;
    let Some(real) = &branch.real else { return Ok(()) };
    labelled(f, &format!("{indent}a condition is a sum of squares: "), &real.squares)?;
    if branch.has_no_real_point() {
        return writeln!(
            f,
            "{indent}so there is {}",
            Paint::of(f).paint(Tone::Bad, "no real point")
        );
    }
    for (position, part) in
        real.branches.iter().filter(|part| !part.has_no_real_point()).enumerate()
    {
        let lead =
            if position == 0 { "so there is no real point beyond those" } else { "and those" };
        labelled(f, &format!("{indent}{lead} with "), &format!("{} free and", free(part)))?;
        equations(f, model, part, &format!("{indent}    "))?;
    }
    Ok(())
}

fn free(branch: &Branch) -> String {
    if branch.free.is_empty() { "nothing".into() } else { branch.free.join(", ") }
}

/// Such as `k₁, …, k₄, ℓ₁, ℓ₂`.
fn parameters(formula: &Formula) -> String {
    let names =
        Vec::from_iter(formula.inverse.iter().map(|(name, _)| inline(formula, &(*name).into())));
    let run = |same: &[String]| match same {
        [first, _, _, .., last] => format!("{first}, …, {last}"),
        _ => same.join(", "),
    };
    Vec::from_iter(names.chunk_by(|a, b| a.chars().next() == b.chars().next()).map(run)).join(", ")
}

impl Solution {
    fn branch(
        &self,
        f: &mut Formatter,
        number: usize,
        branch: &Branch,
        others: &[usize],
    ) -> fmt::Result {
        let (model, paint, title) = (&*self.report.model, Paint::of(f), format!("branch {number}"));
        let head = paint.paint(Tone::Heading, &title);
        // The anomalies above already say all that a lone branch would.
        if branch.general.is_none() || !self.only_restates() {
            hanging(
                f,
                &format!("{head}, with "),
                title.len() + 7,
                &format!("{} free", free(branch)),
            )?;
            equations(f, model, branch, "    ")?;
        }
        if !others.is_empty() {
            labelled(f, "    in other orders of the copies, this is also ", &listed(others))?;
        }
        if let Some(general) = &branch.general {
            let names = parameters(general.formula());
            match self.only_restates() {
                true => writeln!(f, "{head}: the general solution, with parameters {names}")?,
                false => writeln!(f, "  Its general solution, with parameters {names}")?,
            }
            general.fmt(f)?;
            if self.only_restates() {
                branch
                    .nonzero
                    .iter()
                    .try_for_each(|poly| labelled(f, "  Assumed: ", &format!("{poly} != 0")))?;
            }
            scope(f, self, branch, general.formula())?;
        }
        if let Some(reason) = &branch.unsolved {
            writeln!(f, "    {}: {reason}", paint.paint(Tone::Unsure, "no formula"))?;
            if !branch.smallest.is_empty() {
                writeln!(f, "    its smallest solutions:")?;
            }
            points(f, model, &branch.smallest)?;
        }
        writeln!(f)
    }

    fn verdict(&self, f: &mut Formatter) -> fmt::Result {
        let (paint, count) = (Paint::of(f), self.branches.len());
        if count == 0 {
            let why = self.report.contradiction.as_deref();
            let why = printable(why.unwrap_or("proved that the conditions cannot all be met"));
            return writeln!(f, "{}: {why}", paint.paint(Tone::Bad, "no solution"));
        } else if !self.has_real_point() {
            let words = paint.paint(Tone::Bad, "no real solution");
            return writeln!(
                f,
                "{words}: proved that the branches leave nothing out, and that none has a real point"
            );
        }
        let branches = match self.distinct_branches().count() {
            1 if count == 1 => "1 branch".into(),
            distinct if distinct == count => format!("{count} branches"),
            distinct => format!("{count} branches, or {distinct} up to the order of copies"),
        };
        let unsolved = self.distinct_branches().filter(|(_, branch, _)| branch.unsolved.is_some());
        let (tone, rest) = match &Vec::from_iter(unsolved.map(|(number, ..)| number))[..] {
            [] if self.branches.iter().any(|branch| branch.general.is_some()) => (
                Tone::Good,
                "proved, with a formula for all solutions but those where its scale is 0".into(),
            ),
            [] => (Tone::Good, "proved to solve the conditions and to leave nothing out".into()),
            _ if count == 1 => (Tone::Unsure, "not solved; it only restates the conditions".into()),
            open => (
                Tone::Unsure,
                format!("proved to leave nothing out, but not solved: {}", listed(open)),
            ),
        };
        writeln!(f, "{}: {rest}", paint.paint(tone, branches))
    }
}

impl Display for Solution {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.report.list(f, true)?;
        if self.report.has_remarks() && !self.branches.is_empty() {
            writeln!(f)?;
        }
        self.distinct_branches()
            .try_for_each(|(number, branch, others)| self.branch(f, number, branch, &others))?;
        self.verdict(f)
    }
}
