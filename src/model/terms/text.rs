//! The text of `u1anomaly terms`.

use std::fmt::{self, Display, Formatter};

use super::lines::{Line, Style};
use super::{Term, Terms, Texture};
use crate::model::show::text::width;
use crate::text::{Paint, Tone, printable};

/// Counts stand in a column, unless a term is longer than this.
const WIDEST: usize = 40;

fn widest<'a>(texts: impl Iterator<Item = &'a String>) -> usize {
    texts.map(|text| width(text)).max().unwrap_or(0)
}

fn matrix(f: &mut Formatter, texture: &Texture) -> fmt::Result {
    let left = widest(texture.rows.iter());
    let cell = widest(texture.columns.iter().chain(texture.entries.iter().flatten()));
    let rows = texture.rows.iter().map(String::as_str).zip(&texture.entries);
    for (name, entries) in [("", &texture.columns)].into_iter().chain(rows) {
        let entries: String = entries.iter().map(|entry| format!("  {entry:^cell$}")).collect();
        writeln!(f, "      {name:left$}{}", entries.trim_end())?;
    }
    Ok(())
}

impl Terms {
    fn section(&self, f: &mut Formatter, terms: &[Term]) -> fmt::Result {
        let mut all = Vec::from_iter(terms.iter().map(|term| self.lines(term, Style::Text)));
        for (term, lines) in terms.iter().zip(&mut all) {
            lines[0].product +=
                if term.self_conjugate || self.superpotential { "" } else { " + h.c." };
            let rank = term.shown_texture().and_then(|texture| texture.rank);
            lines[0].remark.extend(rank.map(|rank| format!("rank {rank}")));
            lines[1..].iter_mut().for_each(|line| line.product.insert_str(0, "    "));
        }
        let left = widest(all.iter().flatten().map(|line| &line.product)).min(WIDEST);
        let middle = widest(all.iter().flatten().map(|line| &line.count));
        for (term, lines) in terms.iter().zip(&all) {
            for (position, Line { product, count, remark }) in lines.iter().enumerate() {
                let line = format!("  {product:left$}  {count:>middle$}  {remark}");
                writeln!(f, "{}", line.trim_end())?;
                if let Some(texture) = term.shown_texture().filter(|_| position == 0) {
                    matrix(f, texture)?;
                }
            }
        }
        Ok(())
    }
}

impl Display for Terms {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let paint = Paint::of(f);
        writeln!(f, "{}", self.opening(Style::Text).replace("couplings. ", "couplings.\n"))?;
        for (heading, terms) in self.sections() {
            writeln!(f, "\n{}", paint.paint(Tone::Heading, heading))?;
            self.section(f, terms)?;
        }
        if !self.terms.is_empty() {
            let with = if self.superpotential { "" } else { ", with their conjugates" };
            writeln!(f, "\n{}", paint.paint(Tone::Heading, format!("Couplings listed{with}")))?;
        }
        for total in &self.totals {
            writeln!(f, "  dimension {}: {}", total.dimension, total.count)?;
        }
        let closing = self.closing(Style::Text);
        let massless = closing.iter().map(|text| (Tone::Heading, "massless:", text));
        let notes = self.notes.iter().map(|text| (Tone::Aside, "note:", text));
        let warnings = self.warnings.iter().map(|text| (Tone::Unsure, "warning:", text));
        for (position, (tone, head, text)) in massless.chain(notes).chain(warnings).enumerate() {
            let gap = if position == 0 { "\n" } else { "" };
            writeln!(f, "{gap}{} {}", paint.paint(tone, head), printable(text))?;
        }
        Ok(())
    }
}
