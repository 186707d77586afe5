//! The formulas for a paper: amsmath only, with lines broken by their typeset width.

use super::{Formula, Formulas, Width};
use crate::text::expression::{Phrase, wrap};
use crate::text::notation::{Notation, POINT, Piece};

/// Widths in tenths of a point: ` = `, `\quad`, two braces, and a margin for rounding.
const EQUALS: usize = 134;
const QUAD: usize = 100;
const BRACES: usize = 100;
const MARGIN: usize = 40;
/// TeX holds a whole environment in memory, and gives up at some 30 times this much source.
const BLOCK_BYTES: usize = 20_000;
/// More lines than this must be free to break across pages.
const PAGE_LINES: usize = 40;

impl Formulas {
    /// `align*` environments. `standalone` puts them in a document whose text is `width` wide.
    pub fn latex(&self, width: Option<Width>, standalone: bool) -> String {
        let width = width.map_or(345 * POINT, |width| width.0);
        let sets = ["+", "-"].iter().zip(&self.sets).map(|(sign, set)| {
            let mut phrases = self.set_phrases(set, Notation::Latex);
            phrases[0][0].text.insert_str(0, r"\{");
            phrases.last_mut().expect("a set has entries")[0].text.push_str(r"\}");
            (Piece::new(format!(r"\vec{{{}}}_{sign}", self.set_letter()), 125), phrases)
        });
        let equations = |formulas: &[Formula]| {
            let row = |(name, value): &Formula| {
                (Notation::Latex.power(name, 1), value.phrases(&self.symbols, Notation::Latex))
            };
            align(&formulas.iter().map(row).collect::<Vec<_>>(), width)
        };
        let bodies = [
            align(&sets.collect::<Vec<_>>(), width.saturating_sub(BRACES)),
            equations(&self.sums),
            equations(&self.charges),
            equations(&self.inverse),
        ];
        let mut titles = self.titles();
        let factor = self.rescaling.line(&self.symbols, Notation::Latex);
        titles[3] +=
            &format!(r", gives $\vec{{z}} = {factor} S_- \vec{{q}}$ for a solution $\vec{{q}}$");
        let heading =
            format!("The general solution for $n = {}$ (arXiv:1905.13729)", self.family.n());
        let sections = titles.iter().zip(bodies);
        if !standalone {
            let sections: String =
                sections.map(|(title, body)| format!("% {title}\n{body}")).collect();
            return format!(
                "% {heading}\n% Needs amsmath. Use \\allowdisplaybreaks if an equation outgrows a page.\n{sections}"
            );
        }
        let sections: String = sections.map(|(title, body)| format!("{title}:\n{body}")).collect();
        let points = width / POINT;
        format!(
            "\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\allowdisplaybreaks\n\
             \\setlength{{\\textwidth}}{{{points}pt}}\n\
             \\setlength{{\\oddsidemargin}}{{\\dimexpr(\\paperwidth-\\textwidth)/2-1in\\relax}}\n\
             \\begin{{document}}\n\\raggedright\n\\textbf{{\\boldmath {heading}}}\n\n\\medskip\n\
             {sections}\\end{{document}}\n"
        )
    }
}

/// The rows aligned at their equals signs, in as few environments as TeX can hold.
fn align(rows: &[(Piece, Vec<Phrase>)], width: usize) -> String {
    let widest_name = rows.iter().map(|(name, _)| name.width).max().unwrap_or(0);
    let room = |start: usize| width.saturating_sub(widest_name + start + MARGIN);
    let row = |(name, phrases): &(Piece, Vec<Phrase>)| {
        let lines = wrap(phrases, room(EQUALS), room(QUAD));
        let text = format!("  {} &= {}", name.text, lines.join(" \\\\\n    &\\quad "));
        // In a list, a minus that starts a line is a sign, and braces keep TeX from spacing it.
        text.replace(r"\quad -k", r"\quad {-}k").replace(r"\quad -\ell", r"\quad {-}\ell")
    };
    let mut blocks: Vec<String> = Vec::new();
    for row in rows.iter().map(row) {
        match blocks.last_mut().filter(|block| block.len() + row.len() <= BLOCK_BYTES) {
            Some(block) => block.extend([" \\\\\n", &row]),
            None => blocks.push(row),
        }
    }
    let environment = |block: &String| format!("\\begin{{align*}}\n{block}\n\\end{{align*}}\n");
    let text: String = blocks.iter().map(environment).collect();
    if text.lines().count() <= PAGE_LINES {
        return text;
    }
    format!("\\begingroup\\allowdisplaybreaks\n{text}\\endgroup\n")
}
