//! The headings and lines of a list of terms, in text or in LaTeX.

use num_bigint::BigInt;

use super::latex;
use super::letter::{Letter, total};
use super::{Choice, Massless, Neutrality, Status, Term, TermKind, Terms, Texture};
use crate::model::fields::Open;
use crate::model::rational::Rational;
use crate::poly::Symbols;
use crate::text::counted;

/// The names of indices that run over copies.
const INDICES: &str = "ijklmnpqrstu";
/// The characters in a row of a texture that fits a page.
const WIDEST_ROW: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    /// Mathematics within words.
    Paper,
    /// Words within mathematics. A whole line goes in `\text{…}`, which each formula interrupts.
    Notebook,
}

/// A term, or some of its choices of copies.
pub struct Line {
    pub product: String,
    pub count: String,
    /// Its charges and conditions.
    pub remark: String,
}

/// A letter, with an index or the number of its copy.
pub type Indexed = (Letter, Option<String>);

impl Style {
    pub fn formula(self, formula: &str) -> String {
        match self {
            Self::Text => formula.into(),
            Self::Paper => format!("${formula}$"),
            Self::Notebook => format!(r"}}{}\text{{", formula.replace(latex::BREAK, "")),
        }
    }

    fn name(self, name: &str) -> String {
        if self == Self::Text { name.into() } else { latex::indexed(name) }
    }

    fn names(self, names: &[String]) -> String {
        Vec::from_iter(names.iter().map(|name| self.formula(&self.name(name)))).join(", ")
    }

    fn remark(self, neutrality: &Neutrality, symbols: &Symbols) -> String {
        let show = |value: &Rational| match self {
            Self::Text => value.show(symbols),
            _ => latex::polynomial(value, symbols),
        };
        let charge = |((factor, _), charge): (&(String, _), _)| {
            self.formula(&format!("{} = {}", self.name(factor), show(charge)))
        };
        let charges = neutrality.charges.iter().zip(&neutrality.exact_charges).map(charge);
        let charges = Vec::from_iter(charges).join(" and ");
        let equation = |value| self.formula(&format!("{} = 0", show(value)));
        let conditions = neutrality.exact_conditions.iter().map(equation);
        let conditions = Vec::from_iter(conditions).join(" and ");
        match neutrality.status {
            Status::Allowed | Status::Mixed => String::new(),
            Status::Implied => format!("always: the model's conditions give {conditions}"),
            Status::AnomalyFree => format!("always, once the anomalies cancel: {conditions}"),
            Status::Conditional => format!("if {conditions}"),
            Status::Anomalous => format!("only if {conditions}, which leaves an anomaly"),
            Status::Forbidden if conditions.is_empty() => format!("has {charges}"),
            Status::Forbidden => format!("has {charges}, and needs {conditions}"),
        }
    }
}

impl Term {
    /// Its texture, unless that is too wide or has nothing but `?`.
    pub(super) fn shown_texture(&self) -> Option<&Texture> {
        let tells = |texture: &Texture| texture.entries.iter().flatten().any(|entry| entry != "?");
        self.texture.as_ref().filter(|texture| tells(texture) && texture.width() <= WIDEST_ROW)
    }
}

impl Terms {
    /// The first sentences.
    pub(super) fn opening(&self, style: Style) -> String {
        let whole = if self.superpotential { "superpotential" } else { "Lagrangian" };
        let subject = format!("the {whole} up to dimension {}", self.max_dimension);
        if self.terms.is_empty() {
            return format!("There is no term in {subject}.");
        }
        let mut text = format!("Terms of {subject}, each with its number of couplings.");
        if style != Style::Text && !self.superpotential {
            text += " One of each conjugate pair is shown.";
        }
        if !self.ignored.is_empty() {
            text += &format!(
                " Those with a charge under {} are forbidden.",
                style.names(&self.ignored)
            );
        }
        text
    }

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

    /// The line of a term, and then those of its choices of copies, unless its texture tells all.
    pub(super) fn lines(&self, term: &Term, style: Style) -> Vec<Line> {
        let line = |letters: &[Letter], count: &BigInt, neutrality| {
            let number =
                |letter: &Letter| (*letter, letter.copy.map(|copy| (copy + 1).to_string()));
            let product = self.product(&Vec::from_iter(letters.iter().map(number)), style);
            Line {
                product,
                count: count.to_string(),
                remark: style.remark(neutrality, &self.model.symbols),
            }
        };
        let plain = Neutrality::default();
        let neutrality = if term.choices.is_empty() { &*term.neutrality } else { &plain };
        let mut lines = vec![line(&term.letters, &term.count, neutrality)];
        if term.shown_texture().is_none_or(|texture| !texture.is_complete) {
            let is_conditional = |choice: &&Choice| choice.neutrality.status == Status::Conditional;
            let general =
                self.general(&Vec::from_iter(term.choices.iter().filter(is_conditional)), style);
            let single =
                term.choices.iter().filter(|choice| general.is_none() || !is_conditional(choice));
            lines.extend(
                single.map(|choice| line(&choice.letters, &choice.count, &choice.neutrality)),
            );
            lines.extend(general);
        }
        lines
    }

    fn product(&self, letters: &[Indexed], style: Style) -> String {
        let mut words = Vec::new();
        for same in letters.chunk_by(Indexed::eq) {
            // Papers write out a square or a cube, since its indices are contracted.
            let (power, times) = if same.len() > 3 { (same.len(), 1) } else { (1, same.len()) };
            let (letter, index) = (same[0].0, same[0].1.as_deref());
            let word = match (style, power) {
                (Style::Text, 1) => letter.indexed(&self.model, index),
                (Style::Text, _) => format!("{}^{power}", letter.indexed(&self.model, index)),
                _ => latex::power(&self.model, letter, index, power),
            };
            words.extend(vec![word; times]);
        }
        style.formula(&if style == Style::Text { words.join(" ") } else { latex::product(&words) })
    }

    /// One line with indices for several choices, if their copies differ only by `"?"`.
    fn general(&self, choices: &[&Choice], style: Style) -> Option<Line> {
        let (model, mut indices, mut letters) = (&*self.model, INDICES.chars(), Vec::new());
        for letter in &choices.get(1)?.letters {
            let index = if letter.copy.is_some() { Some(indices.next()?.into()) } else { None };
            letters.push((letter.any_copy(), index));
        }
        let (mut symbols, mut charges) = (model.symbols.clone(), Vec::new());
        for factor in model.charged() {
            let mut each = Vec::new();
            for (letter, index) in &letters {
                let is_it =
                    |open: &Open| (open.field, open.factor) == (letter.field.into(), factor);
                each.push(match index.as_ref().filter(|_| model.open.iter().any(is_it)) {
                    Some(index) => {
                        let (factor, field) =
                            (&model.factors[factor].name, &letter.field(model).name);
                        let unknown = symbols.poly(format!("{factor}_{field}[{index}]"));
                        Rational::from(if letter.is_conjugate { -unknown } else { unknown })
                    }
                    None if letter.varies(model, factor) => return None,
                    None => letter.charge(model, factor),
                });
            }
            charges.push((factor, total(model, factor, each)));
        }
        let remark = style.remark(&Neutrality::stated(model, &[], charges, &symbols), &symbols);
        let count = choices.iter().map(|choice| &choice.count).sum::<BigInt>().to_string();
        Some(Line { product: self.product(&letters, style), count, remark })
    }

    /// How many fermions stay massless, and which.
    pub(super) fn closing(&self, style: Style) -> Option<String> {
        let Massless { count, fields, unbroken } = self.massless.as_ref()?;
        let mut text = counted(*count, "multiplet");
        for (words, names) in
            [(" among", fields), (", not counting what is chiral under", unbroken)]
        {
            text.extend((!names.is_empty()).then(|| format!("{words} {}", style.names(names))));
        }
        text.extend(self.model.unknowns().next().map(|_| ", for generic values of the unknowns"));
        Some(text)
    }
}
