//! What text and LaTeX both show: the headings, and the lines under a term.

use num_bigint::BigInt;

use super::letter::{Letter, total};
use super::{Neutrality, Status, Term, TermKind, Terms, Texture};
use crate::model::rational::Rational;
use crate::poly::Symbols;

/// The names of indices that run over copies.
const INDICES: &str = "ijklmnpqrstu";

/// A term, or some of its choices of copies.
pub struct Line {
    /// Each letter with its index or the number of its copy, and its power.
    pub powers: Vec<(Letter, Option<String>, usize)>,
    pub count: BigInt,
    pub neutrality: Neutrality,
    /// The names in its conditions, if they are not the model's.
    pub symbols: Option<Symbols>,
}

impl Line {
    pub fn new(letters: &[Letter], count: &BigInt, neutrality: &Neutrality) -> Self {
        let mut powers = Vec::new();
        for same in letters.chunk_by(Letter::eq) {
            let index = same[0].copy.map(|copy| (copy + 1).to_string());
            // Papers write out a square or a cube, since its indices are contracted.
            match same.len() {
                ..=3 => powers.extend(vec![(same[0], index, 1); same.len()]),
                power => powers.push((same[0], index, power)),
            }
        }
        Self { powers, count: count.clone(), neutrality: neutrality.clone(), symbols: None }
    }

    /// The words before its conditions, and after them.
    pub fn words(&self) -> (&'static str, &'static str) {
        match self.neutrality.status {
            Status::Implied => ("always: the model's conditions give", ""),
            Status::AnomalyFree => ("always, once the anomalies cancel:", ""),
            Status::Anomalous => ("only if", "(which leaves an anomaly)"),
            _ => ("if", ""),
        }
    }
}

impl Terms {
    /// The terms under each heading.
    pub(super) fn sections(&self) -> impl Iterator<Item = (String, &[Term])> {
        self.terms.chunk_by(|a, b| (a.dimension, a.kind) == (b.dimension, b.kind)).map(|terms| {
            let kind = match terms[0].kind {
                TermKind::Mass => "mass",
                TermKind::Yukawa => "Yukawa",
                TermKind::Potential if self.superpotential => "linear",
                TermKind::Potential => "potential",
                TermKind::Higher => "higher",
            };
            (format!("Dimension {}, {kind}", terms[0].dimension), terms)
        })
    }

    /// The choices of copies that a texture does not tell in full.
    pub(super) fn details(&self, term: &Term) -> Vec<Line> {
        if term.texture.as_ref().is_some_and(|texture| texture.is_complete) {
            return Vec::new();
        }
        let general = self.general(term);
        let listed = term
            .choices
            .iter()
            .filter(|choice| general.is_none() || choice.neutrality.status != Status::Conditional);
        let listed = Vec::from_iter(
            listed.map(|choice| Line::new(&choice.letters, &choice.count, &choice.neutrality)),
        );
        listed.into_iter().chain(general).collect()
    }

    /// One line with indices for all the conditional choices, if copies differ only by `"?"`.
    fn general(&self, term: &Term) -> Option<Line> {
        let model = &*self.model;
        let choices =
            term.choices.iter().filter(|choice| choice.neutrality.status == Status::Conditional);
        let first = choices.clone().nth(1)?;
        let (mut indices, mut powers, mut symbols) =
            (INDICES.chars(), Vec::new(), model.symbols.clone());
        for letter in &first.letters {
            let index =
                if letter.copy.is_some() { Some(indices.next()?.to_string()) } else { None };
            powers.push((letter.any_copy(), index, 1));
        }
        let mut charges = Vec::new();
        for factor in model.charged() {
            let mut charge = |(letter, index, _): &(Letter, Option<String>, usize)| {
                let field = letter.field(model);
                let is_open = model
                    .open
                    .iter()
                    .any(|open| (open.field, open.factor) == (letter.field.into(), factor));
                match index {
                    Some(index) if is_open => {
                        let name =
                            format!("{}_{}[{index}]", model.factors[factor].name, field.name);
                        let unknown = Rational::from(symbols.poly(name));
                        Some(if letter.is_conjugate { -&unknown } else { unknown })
                    }
                    _ => field
                        .charges(factor)
                        .windows(2)
                        .all(|pair| pair[0] == pair[1])
                        .then(|| letter.charge(model, factor)),
                }
            };
            let each = powers.iter().map(&mut charge).collect::<Option<Vec<_>>>()?;
            charges.push((factor, total(model, factor, each.into_iter())));
        }
        let neutrality = Neutrality::stated(model, &[], charges, &symbols);
        Some(Line {
            powers,
            count: choices.map(|choice| &choice.count).sum(),
            neutrality,
            symbols: Some(symbols),
        })
    }

    /// What follows the number of massless fermions.
    pub(super) fn generic(&self) -> &'static str {
        if self.model.symbols.names().len() > 0 {
            ", for generic values of the unknowns"
        } else {
            ""
        }
    }

    /// What the list is of.
    pub(super) fn subject(&self) -> String {
        let what = if self.superpotential {
            "the superpotential"
        } else {
            "the Lagrangian without derivatives"
        };
        format!("{what}, up to dimension {}", self.max_dimension)
    }
}

impl Term {
    /// Its own line. If it has choices of copies, the conditions stand with those.
    pub(super) fn head(&self) -> Line {
        let plain = Neutrality::default();
        Line::new(
            &self.letters,
            &self.count,
            if self.choices.is_empty() { &self.neutrality } else { &plain },
        )
    }

    /// A matrix of nothing but `?` tells nothing.
    pub(super) fn shown_texture(&self) -> Option<&Texture> {
        self.texture
            .as_ref()
            .filter(|texture| texture.entries.iter().flatten().any(|entry| entry != "?"))
    }
}
