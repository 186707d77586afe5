//! The terms for a paper or a notebook.
//!
//! For a paper they are paragraphs, so that TeX breaks lines and pages at any width.

use super::letter::Letter;
use super::lines::Line;
use super::{Massless, Term, Terms, Texture};
use crate::model::fields::Spin;
use crate::model::rational::Rational;
use crate::model::show::latex;
use crate::model::show::names::name;
use crate::poly::spell_terms;
use crate::text::counted;

/// TeX holds a whole paragraph in memory, and MathJax a whole display.
const TERMS_AT_ONCE: usize = 100;

/// Words, or mathematics. A paper sets them in a paragraph, and a notebook in a display.
enum Piece {
    Words(String),
    Math(String),
}

use Piece::{Math, Words};

fn in_paragraph(pieces: &[Piece]) -> String {
    let set = |piece: &Piece| match piece {
        Words(words) => words.clone(),
        Math(math) => format!("${math}$"),
    };
    pieces.iter().map(set).collect()
}

fn in_display(pieces: &[Piece]) -> String {
    let set = |piece: &Piece| match piece {
        Words(words) => format!(r"\text{{{}}}", words.replace('~', " ")),
        Math(math) => math.replace(r"\allowbreak ", ""),
    };
    pieces.iter().map(set).collect()
}

fn matrix(texture: &Texture) -> String {
    let entry =
        |entry: &String| if entry == "x" { r"\times".into() } else { format!("{{{entry}}}") };
    let row = |row: &Vec<String>| Vec::from_iter(row.iter().map(entry)).join(" & ");
    let rows = Vec::from_iter(texture.entries.iter().map(row)).join(r" \\ ");
    let width = texture
        .entries
        .iter()
        .map(|row| row.iter().map(|entry| entry.len() + 1).sum::<usize>())
        .max();
    match width {
        Some(..=24) => format!(r"\begin{{pmatrix}} {rows} \end{{pmatrix}}"),
        _ => format!(r"\left(\begin{{smallmatrix}} {rows} \end{{smallmatrix}}\right)"),
    }
}

/// A name with the number of a copy, a mark or a power.
fn scripted(text: &str, below: Option<&str>, above: &str) -> String {
    let mut base = name(text);
    if below.is_some() && base.contains('_') || !above.is_empty() && base.contains('^') {
        base = format!("({base})");
    }
    let below = below.map(|index| format!("_{{{index}}}")).unwrap_or_default();
    if above.is_empty() { base + &below } else { format!("{base}{below}^{{{above}}}") }
}

/// A name that may end in an index, as `N[2]` and `X_N[i]` do.
fn indexed(text: &str) -> String {
    let parts = text.strip_suffix(']').and_then(|rest| rest.rsplit_once('['));
    match parts.filter(|(base, index)| {
        !base.is_empty() && index.bytes().all(|byte| byte.is_ascii_alphanumeric())
    }) {
        Some((base, index)) => scripted(base, Some(index), ""),
        None => name(text),
    }
}

impl Terms {
    fn product(&self, line: &Line) -> String {
        let power = |(letter, index, power): &(Letter, Option<String>, usize)| {
            let field = letter.field(&self.model);
            let mark = match field.spin {
                _ if !letter.is_conjugate => "",
                Spin::Scalar => "*",
                _ => r"\dagger ",
            };
            let power = if *power > 1 { power.to_string() } else { String::new() };
            scripted(&field.name, index.as_deref(), (mark.to_owned() + &power).trim_end())
        };
        let powers = Vec::from_iter(line.powers.iter().map(power));
        let is_long =
            line.powers.iter().map(|power| power.0.field(&self.model).name.len()).sum::<usize>()
                > 16;
        powers.join(if is_long { r"\,\allowbreak " } else { r"\," })
    }

    /// The product with its count, its charges and its conditions.
    fn pieces(&self, line: &Line) -> Vec<Piece> {
        let symbols = line.symbols.as_ref().unwrap_or(&self.model.symbols);
        let power = |var, exponent| match exponent {
            1 => indexed(symbols.name(var)),
            _ => format!("{{{}}}^{{{exponent}}}", indexed(symbols.name(var))),
        };
        let show =
            |value: &Rational| spell_terms(value.terms(), &latex::number, &power, r"\,").join(" ");
        let neutrality = &line.neutrality;
        let mut pieces = vec![Math(self.product(line)), Words(format!("~({})", line.count))];
        for (position, ((factor, _), charge)) in
            neutrality.charges.iter().zip(&neutrality.exact_charges).enumerate()
        {
            pieces.push(Words(if position == 0 { " forbidden: " } else { ", " }.into()));
            pieces.push(Math(format!("{} = {}", name(factor), show(charge))));
        }
        let (before, after) = line.words();
        for (position, condition) in neutrality.exact_conditions.iter().enumerate() {
            pieces.push(Words(format!(" {} ", if position == 0 { before } else { "and" })));
            pieces.push(Math(format!("{} = 0", show(condition))));
        }
        pieces.extend((!after.is_empty()).then(|| Words(format!(" {after}"))));
        pieces
    }

    /// The line of a term, and those under it.
    fn lines(&self, term: &Term) -> Vec<Vec<Piece>> {
        let mut head = self.pieces(&term.head());
        if let Some(texture) = term.shown_texture() {
            head.extend([Words(" with texture ".into()), Math(matrix(texture))]);
            head.extend(texture.rank.map(|rank| Words(format!(" of rank~{rank}"))));
        }
        [head].into_iter().chain(self.details(term).iter().map(|line| self.pieces(line))).collect()
    }

    fn closing(&self) -> Vec<Piece> {
        let Some(Massless { count, fields, .. }) = &self.massless else { return Vec::new() };
        let mut pieces = vec![Words(format!("Left massless: {}", counted(*count, "multiplet")))];
        for (position, field) in fields.iter().enumerate() {
            pieces.extend([
                Words(if position == 0 { " among " } else { ", " }.into()),
                Math(indexed(field)),
            ]);
        }
        pieces.push(Words(format!("{}.", self.generic())));
        pieces
    }

    /// The terms, to put in a paper that uses `amsmath`.
    pub fn latex(&self) -> String {
        let mut text: String =
            self.warnings.iter().map(|warning| latex::comment("Warning", warning)).collect();
        text += "% Needs \\usepackage{amsmath}.\n\\begingroup\\raggedright\\setlength{\\parskip}{2pt}\n";
        let pairs = if self.superpotential { "" } else { " One of each conjugate pair is shown." };
        text += &match self.terms.is_empty() {
            true => format!("There is no term in {}.\\par\n", self.subject()),
            false => format!(
                "Terms of {}, each with its number of couplings.{pairs}\\par\n",
                self.subject()
            ),
        };
        for (heading, terms) in self.sections() {
            text += &format!("\\medskip\\textbf{{{heading}}}\\par\\nobreak\n");
            let all = Vec::from_iter(terms.iter().map(|term| self.lines(term)));
            // Terms with nothing to add to their counts run on.
            let is_bare = |lines: &Vec<Vec<Piece>>| lines.len() == 1 && lines[0].len() == 2;
            for run in all
                .chunk_by(|a, b| is_bare(a) && is_bare(b))
                .flat_map(|run| run.chunks(TERMS_AT_ONCE))
            {
                let heads = Vec::from_iter(run.iter().map(|lines| in_paragraph(&lines[0])));
                let hanging = if is_bare(&run[0]) { "" } else { r"\hangindent=4em " };
                text += &format!("{hanging}{}\\par\n", heads.join(",\\quad\n"));
                for line in &run[0][1..] {
                    text +=
                        &format!("\\hangindent=4em\\hspace*{{2em}}{}\\par\n", in_paragraph(line));
                }
            }
        }
        if self.massless.is_some() {
            text += &format!("\\medskip {}\\par\n", in_paragraph(&self.closing()));
        }
        text + "\\endgroup\n"
    }

    /// The same as displays between `$$`, for MathJax in a notebook.
    pub fn mathjax(&self) -> String {
        let mut lines = Vec::new();
        for (heading, terms) in self.sections() {
            lines.push(format!(r"&\textbf{{{heading}}}"));
            for (position, line) in
                terms.iter().flat_map(|term| self.lines(term).into_iter().enumerate())
            {
                lines.push(format!(
                    r"&\{} {}",
                    if position == 0 { "quad" } else { "qquad" },
                    in_display(&line)
                ));
            }
        }
        lines.extend(
            self.terms
                .is_empty()
                .then(|| format!(r"&\text{{There is no term in {}.}}", self.subject())),
        );
        lines.extend(self.massless.is_some().then(|| format!("&{}", in_display(&self.closing()))));
        let display = |lines: &[String]| {
            format!("$$\n\\begin{{aligned}}\n{}\n\\end{{aligned}}\n$$\n", lines.join(" \\\\\n"))
        };
        lines.chunks(TERMS_AT_ONCE).map(display).collect()
    }
}
