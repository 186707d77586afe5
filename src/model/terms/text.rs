//! The text of `u1anomaly terms`.

use std::fmt::{self, Display, Formatter};

use super::lines::Line;
use super::{Massless, Status, Term, Terms, Texture};
use crate::model::show::text::width;
use crate::text::{Paint, Tone, counted, printable};

/// Counts stand in a column, unless a term is longer than this.
const WIDEST: usize = 40;

/// Its conditions and its charges.
fn remark(line: &Line) -> String {
    let neutrality = &line.neutrality;
    let mut parts = Vec::from_iter(
        neutrality.charges.iter().map(|(name, charge)| format!("{name} = {charge}")),
    );
    if !neutrality.conditions.is_empty() {
        let (before, after) = line.words();
        parts.push(format!("{before} {} = 0 {after}", neutrality.conditions.join(" = 0 and ")));
    }
    let head = if neutrality.status == Status::Forbidden { "forbidden: " } else { "" };
    format!("{head}{}", parts.join(", "))
}

fn matrix(f: &mut Formatter, texture: &Texture) -> fmt::Result {
    let left = texture.rows.iter().map(|name| width(name)).max().unwrap_or(0);
    let cells = texture.columns.iter().chain(texture.entries.iter().flatten());
    let cell = cells.map(|text| width(text)).max().unwrap_or(0);
    let rows = texture.rows.iter().map(String::as_str).zip(&texture.entries);
    for (name, entries) in [("", &texture.columns)].into_iter().chain(rows) {
        let entries: String = entries.iter().map(|entry| format!("  {entry:^cell$}")).collect();
        writeln!(f, "      {name:left$}{}", entries.trim_end())?;
    }
    Ok(())
}

impl Terms {
    fn spelled(&self, line: &Line) -> String {
        let words = line.powers.iter().map(|(letter, index, power)| match power {
            1 => letter.indexed(&self.model, index.as_deref()),
            _ => format!("{}^{power}", letter.indexed(&self.model, index.as_deref())),
        });
        Vec::from_iter(words).join(" ")
    }

    /// The product, the count and the remark of a term, and then of each line under it.
    fn rows(&self, term: &Term) -> Vec<[String; 3]> {
        let (head, details) = (term.head(), self.details(term));
        let pair = if term.self_conjugate || self.superpotential { "" } else { " + h.c." };
        let rank = term
            .shown_texture()
            .and_then(|texture| texture.rank)
            .map(|rank| format!("rank {rank}"));
        let mut rows = vec![[
            self.spelled(&head) + pair,
            head.count.to_string(),
            rank.unwrap_or_else(|| remark(&head)),
        ]];
        rows.extend(details.iter().map(|line| {
            [format!("    {}", self.spelled(line)), line.count.to_string(), remark(line)]
        }));
        rows
    }
}

impl Display for Terms {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let paint = Paint::of(f);
        match self.terms.is_empty() {
            true => writeln!(f, "There is no term in {}.", self.subject())?,
            false => {
                writeln!(f, "Terms of {}, each with its number of couplings.", self.subject())?
            }
        }
        for (heading, terms) in self.sections() {
            writeln!(f, "\n{}", paint.paint(Tone::Heading, heading))?;
            let rows = Vec::from_iter(terms.iter().map(|term| self.rows(term)));
            let widest = |column: usize| {
                rows.iter().flatten().map(|row| width(&row[column])).max().unwrap_or(0).min(WIDEST)
            };
            let (left, middle) = (widest(0), widest(1));
            for (term, rows) in terms.iter().zip(&rows) {
                for (position, [product, count, remark]) in rows.iter().enumerate() {
                    writeln!(
                        f,
                        "{}",
                        format!("  {product:left$}  {count:>middle$}  {remark}").trim_end()
                    )?;
                    if let Some(texture) = term.shown_texture().filter(|_| position == 0) {
                        matrix(f, texture)?;
                    }
                }
            }
        }
        if !self.terms.is_empty() {
            let with = if self.superpotential { "" } else { ", with conjugates" };
            writeln!(f, "\n{}", paint.paint(Tone::Heading, format!("Couplings in all{with}")))?;
            for total in &self.totals {
                writeln!(f, "  dimension {}: {}", total.dimension, total.count)?;
            }
        }
        if self.massless.is_some() || !self.warnings.is_empty() {
            writeln!(f)?;
        }
        if let Some(Massless { count, fields, unbroken }) = &self.massless {
            let tone = if *count == 0 { Tone::Good } else { Tone::Unsure };
            write!(f, "{} {}", paint.paint(tone, "massless:"), counted(*count, "multiplet"))?;
            if !fields.is_empty() {
                write!(f, " among {}", fields.join(", "))?;
            }
            if !unbroken.is_empty() {
                write!(
                    f,
                    ", not counting what is chiral under the unbroken {}",
                    unbroken.join(", ")
                )?;
            }
            writeln!(f, "{}", self.generic())?;
        }
        let head = paint.paint(Tone::Unsure, "warning:");
        self.warnings.iter().try_for_each(|warning| writeln!(f, "{head} {}", printable(warning)))
    }
}
