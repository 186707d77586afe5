//! The audit's findings as sentences, JSON and LaTeX.

use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Audit, Claim, Finding, Judgement, Witness};
use crate::family::Parameters;
use crate::text::expression::{separated, typed_lines};
use crate::text::json::{Object, integers};
use crate::text::notation::{CHARACTER, Piece};
use crate::text::{Paint, Tone};

const TITLE: &str = "The claims of arXiv:1905.13729, in the text dated May 31, 2019";

/// What backs a verdict, as a sentence with its mathematics between `$`.
fn evidence(judgement: &Judgement) -> String {
    let list = |values: &[BigInt]| {
        values.iter().map(BigInt::to_string).collect::<Vec<_>>().join(", ").replace('-', "−")
    };
    match judgement {
        Judgement::Proved(_, scope) => format!("Proved for {scope}."),
        Judgement::Checked(bounds) => format!("Checked on {bounds}."),
        Judgement::Undecided(reason) => format!("Undecided: {reason}."),
        Judgement::Refuted(Witness { charges, parameters }) => {
            let give =
                |p: &Parameters<_>| format!("$k = ({})$, $ℓ = ({})$ give ", list(&p.k), list(&p.l));
            let lead = parameters.as_ref().map(give).unwrap_or_default();
            format!("Witness: {lead}$({})$.", list(charges))
        }
    }
}

impl Finding {
    /// `proved`, `checked`, `refuted` or `undecided`.
    pub fn verdict(&self) -> &'static str {
        self.claim.judgement.id()
    }

    /// The claim with its evidence, then any correction with its own.
    fn paragraphs(&self) -> Vec<String> {
        let text = |claim: &Claim| format!("{} {}", claim.statement, evidence(&claim.judgement));
        let correction = self.correction.iter().map(|claim| format!("Correction: {}", text(claim)));
        [text(&self.claim)].into_iter().chain(correction).collect()
    }
}

impl Serialize for Claim {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("verdict", self.judgement.id())?;
        map.serialize_entry("statement", &self.statement.replace('$', ""))?;
        map.serialize_entry("evidence", &evidence(&self.judgement).replace('$', ""))?;
        if let Judgement::Refuted(Witness { charges, parameters }) = &self.judgement {
            let mut lists = vec![("charges", integers(charges))];
            if let Some(Parameters { k, l }) = parameters {
                lists.extend([("k", integers(k)), ("l", integers(l))]);
            }
            map.serialize_entry("witness", &Object(lists))?;
        }
        map.end()
    }
}

impl Audit {
    /// Whether each claim holds, or is refuted and has a correction that holds.
    pub fn is_settled(&self) -> bool {
        self.claims.iter().all(Finding::is_settled)
    }

    /// A `description` list, which needs no package, or a `standalone` document.
    pub fn latex(&self, standalone: bool) -> String {
        let items = self.claims.iter().map(|finding @ Finding { id, source, .. }| {
            let text = typeset(&finding.paragraphs().join("\n\n"));
            format!("\\item[{}] \\texttt{{{id}}}, {source}.\n{text}\n", finding.verdict())
        });
        let items: String = items.collect();
        let list = format!("\\begin{{description}}\n\\raggedright\n{items}\\end{{description}}\n");
        if !standalone {
            return format!("% {TITLE}\n{list}");
        }
        format!(
            "\\documentclass{{article}}\n\\begin{{document}}\n\\subsection*{{{TITLE}}}\n{list}\\end{{document}}\n"
        )
    }
}

impl Display for Audit {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        const INDENT: &str = "         ";
        let paint = Paint::of(f);
        writeln!(f, "{}\n", paint.paint(Tone::Heading, TITLE))?;
        for finding in &self.claims {
            let verdict = finding.verdict();
            let verdict = paint.paint(Tone::of_verdict(verdict), format!("{verdict:7}"));
            writeln!(f, "{verdict}  {}  {}", finding.id, paint.paint(Tone::Aside, finding.source))?;
            for paragraph in finding.paragraphs() {
                let words = separated(words(&paragraph).map(Piece::typed), &Piece::typed(" "));
                f.write_str(&typed_lines(INDENT, &words, "", INDENT, 80 * CHARACTER))?;
            }
        }
        let counts = ["proved", "checked", "refuted", "undecided"].iter().filter_map(|verdict| {
            let count = self.claims.iter().filter(|claim| claim.verdict() == *verdict).count();
            (count > 0).then(|| format!("{count} {verdict}"))
        });
        writeln!(f, "\n{} claims: {}.", self.claims.len(), counts.collect::<Vec<_>>().join(", "))
    }
}

/// Splits at spaces outside `$`, so that no formula is broken.
fn words(text: &str) -> impl Iterator<Item = String> {
    let mut in_formula = false;
    let words = text.split(move |c| {
        in_formula ^= c == '$';
        c == ' ' && !in_formula
    });
    words.map(|word| word.replace('$', ""))
}

/// Unicode mathematics as LaTeX.
fn typeset(text: &str) -> String {
    let lowered =
        |c: char| "₀₁₂₃₄₅₆₊₋ₘₙᵢⱼ".chars().zip("0123456+-mnij".chars()).find(|pair| pair.0 == c);
    let mut latex = String::new();
    let mut in_subscript = false;
    for c in text.chars() {
        if lowered(c).is_some() != in_subscript {
            latex += if in_subscript { "}" } else { "_{" };
            in_subscript = !in_subscript;
        }
        match c {
            'ℓ' => latex += r"\ell",
            '−' => latex += "-",
            '≠' => latex += r"\neq",
            '≤' => latex += r"\leq",
            '±' => latex += r"\pm",
            '×' => latex += r"\times",
            '⊕' => latex += r"\oplus",
            '…' => latex += r"\dots",
            'Σ' => latex += r"\sum ",
            '²' => latex += "^2",
            '³' => latex += "^3",
            '⁴' => latex += "^4",
            '{' | '}' => latex.extend(['\\', c]),
            _ => latex.push(lowered(c).map_or(c, |pair| pair.1)),
        }
    }
    latex
}
