//! The audit's findings as sentences, JSON and LaTeX.

use num_bigint::BigInt;
use serde::Serialize;

use crate::paper::audit::{Finding, Judgement, Witness};
use crate::text::json::{Integer, integers};

pub const TITLE: &str = "The claims of arXiv:1905.13729, in the text dated May 31, 2019";

/// What backs a verdict, as a sentence with its mathematics between `$`.
fn evidence(judgement: &Judgement) -> String {
    let list = |values: &[BigInt]| {
        values.iter().map(BigInt::to_string).collect::<Vec<_>>().join(", ").replace('-', "−")
    };
    match judgement {
        Judgement::Proved(_, scope) => format!("Proved for {scope}."),
        Judgement::Checked(bounds) => format!("Checked on {bounds}."),
        Judgement::Undecided(reason) => format!("Undecided: {reason}."),
        Judgement::Refuted(Witness { charges, parameters: None }) => {
            format!("Witness: $({})$.", list(charges))
        }
        Judgement::Refuted(Witness { charges, parameters: Some(p) }) => {
            format!(
                "Witness: $k = ({})$, $ℓ = ({})$ give $({})$.",
                list(&p.k),
                list(&p.l),
                list(charges)
            )
        }
    }
}

/// The claim with its evidence, then any correction with its own.
pub fn paragraphs(finding: &Finding) -> Vec<String> {
    let claim = format!("{} {}", finding.statement, evidence(&finding.judgement));
    let corrections = finding
        .correction
        .iter()
        .map(|(statement, judgement)| format!("Correction: {statement} {}", evidence(judgement)));
    [claim].into_iter().chain(corrections).collect()
}

pub fn json(findings: &[Finding]) -> impl Serialize {
    #[derive(Serialize)]
    struct Report {
        claims: Vec<Claim>,
    }
    #[derive(Serialize)]
    struct Claim {
        id: &'static str,
        source: &'static str,
        #[serde(flatten)]
        judged: Judged,
        #[serde(skip_serializing_if = "Option::is_none")]
        witness: Option<Numbers>,
        #[serde(skip_serializing_if = "Option::is_none")]
        correction: Option<Judged>,
    }
    #[derive(Serialize)]
    struct Judged {
        verdict: &'static str,
        statement: String,
        evidence: String,
    }
    #[derive(Serialize)]
    struct Numbers {
        charges: Vec<Integer>,
        #[serde(skip_serializing_if = "Option::is_none")]
        k: Option<Vec<Integer>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        l: Option<Vec<Integer>>,
    }
    let judged = |statement: &str, judgement: &Judgement| Judged {
        verdict: judgement.id(),
        statement: statement.replace('$', ""),
        evidence: evidence(judgement).replace('$', ""),
    };
    let claims = findings.iter().map(|finding| Claim {
        id: finding.id,
        source: finding.source,
        judged: judged(finding.statement, &finding.judgement),
        witness: match &finding.judgement {
            Judgement::Refuted(Witness { charges, parameters }) => Some(Numbers {
                charges: integers(charges),
                k: parameters.as_ref().map(|parameters| integers(&parameters.k)),
                l: parameters.as_ref().map(|parameters| integers(&parameters.l)),
            }),
            _ => None,
        },
        correction: finding
            .correction
            .as_ref()
            .map(|(statement, judgement)| judged(statement, judgement)),
    });
    Report { claims: claims.collect() }
}

/// A `description` list, which needs no package and breaks across pages.
pub fn latex(findings: &[Finding], standalone: bool) -> String {
    let items = findings.iter().map(|finding| {
        let text = typeset(&paragraphs(finding).join("\n\n"));
        let Finding { id, source, judgement, .. } = finding;
        format!("\\item[{}] \\texttt{{{id}}}, {source}.\n{text}\n", judgement.id())
    });
    let list = format!(
        "\\begin{{description}}\n\\raggedright\n{}\\end{{description}}\n",
        items.collect::<String>()
    );
    if standalone {
        format!(
            "\\documentclass{{article}}\n\\begin{{document}}\n\\subsection*{{{TITLE}}}\n{list}\\end{{document}}\n"
        )
    } else {
        format!("% {TITLE}\n{list}")
    }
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
