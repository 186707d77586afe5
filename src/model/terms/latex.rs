//! The terms for a paper or a notebook.
//!
//! For a paper they are paragraphs, so that TeX breaks lines and pages at any width.

use super::letter::Letter;
use super::lines::{Line, Style};
use super::{Term, Terms, Texture};
use crate::model::fields::{Model, Spin};
use crate::model::rational::Rational;
use crate::model::show::latex::{comment, number, printed_width};
use crate::model::show::names::name;
use crate::poly::{Symbols, spell_terms};

/// TeX holds a whole paragraph in memory, and MathJax a whole display.
const TERMS_AT_ONCE: usize = 100;
/// In characters: a longer product may break, and a wider matrix is set small.
const SHORT: usize = 24;
pub const BREAK: &str = r"\allowbreak ";

/// A name with an index below, and anything above.
fn scripted(text: &str, below: Option<&str>, above: &str) -> String {
    let mut base = name(text);
    if below.is_some() && base.contains(['_', '^']) || !above.is_empty() && base.contains('^') {
        base = format!("({base})");
    }
    base.extend(below.map(|index| format!("_{{{index}}}")));
    if above.is_empty() { base } else { format!("{base}^{{{above}}}") }
}

/// A name that may end in an index, as `N[2]` and `X_N[i]` do.
pub fn indexed(text: &str) -> String {
    let is_index = |index: &str| index.bytes().all(|byte| byte.is_ascii_alphanumeric());
    match text.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')) {
        Some((base, index)) if !base.is_empty() && is_index(index) => {
            scripted(base, Some(index), "")
        }
        _ => name(text),
    }
}

pub fn power(model: &Model, letter: Letter, index: Option<&str>, power: usize) -> String {
    let field = letter.field(model);
    let mark = match field.spin {
        _ if !letter.is_conjugate => "",
        Spin::Scalar => "*",
        _ => r"\dagger",
    };
    scripted(&field.name, index, &if power > 1 { format!("{mark}{power}") } else { mark.into() })
}

pub fn product(powers: &[String]) -> String {
    let may_break = if printed_width(&powers.concat()) > SHORT { BREAK } else { "" };
    powers.join(&format!(r"\,{may_break}"))
}

pub fn polynomial(value: &Rational, symbols: &Symbols) -> String {
    let power = |var, exponent| match exponent {
        1 => indexed(symbols.name(var)),
        _ => format!("{}^{{{exponent}}}", indexed(symbols.name(var))),
    };
    spell_terms(value.terms(), &number, &power, r"\,").join(" ")
}

fn matrix(texture: &Texture) -> String {
    let entry = |entry: &String| format!("{{{}}}", entry.replace('x', r"\times"));
    let row = |row: &Vec<String>| Vec::from_iter(row.iter().map(entry)).join(" & ");
    let rows = Vec::from_iter(texture.entries.iter().map(row)).join(r" \\ ");
    match texture.width() <= SHORT {
        true => format!(r"\begin{{pmatrix}} {rows} \end{{pmatrix}}"),
        false => format!(r"\left(\begin{{smallmatrix}} {rows} \end{{smallmatrix}}\right)"),
    }
}

impl Terms {
    /// Each line of a term as a sentence, and whether the term has nothing to add to its count.
    fn sentences(&self, term: &Term, style: Style) -> (Vec<String>, bool) {
        let mut lines = self.lines(term, style);
        if let Some(texture) = term.shown_texture() {
            lines[0].remark = format!("with texture {}", style.formula(&matrix(texture)));
            lines[0].remark.extend(texture.rank.map(|rank| format!(" of rank {rank}")));
        }
        let tie = if style == Style::Paper { '~' } else { ' ' };
        let sentence = |Line { product, count, remark }: &Line| {
            format!("{product}{tie}({count}) {remark}").trim_end().to_owned()
        };
        (lines.iter().map(sentence).collect(), lines.len() == 1 && lines[0].remark.is_empty())
    }

    /// The terms, to put in a paper that uses `amsmath`.
    pub fn latex(&self) -> String {
        let mut text: String = self.notes.iter().map(|note| comment("Note", note)).collect();
        text.extend(self.warnings.iter().map(|warning| comment("Warning", warning)));
        text += "% Needs \\usepackage{amsmath}.\n\\begingroup\\raggedright\\setlength{\\parskip}{2pt}\n";
        text += &format!("{}\\par\n", self.opening(Style::Paper));
        for (heading, terms) in self.sections() {
            text += &format!("\\medskip\\textbf{{{heading}}}\\par\\nobreak\n");
            let all = Vec::from_iter(terms.iter().map(|term| self.sentences(term, Style::Paper)));
            for run in all.chunk_by(|a, b| a.1 && b.1).flat_map(|run| run.chunks(TERMS_AT_ONCE)) {
                let heads = Vec::from_iter(run.iter().map(|(lines, _)| lines[0].as_str()));
                text += &format!("\\hangindent=2em {}\\par\n", heads.join(",\\quad\n"));
                for line in &run[0].0[1..] {
                    text += &format!("\\hangindent=4em\\hspace*{{2em}}{line}\\par\n");
                }
            }
        }
        text.extend(
            self.closing(Style::Paper).map(|words| format!("\\medskip Massless: {words}.\\par\n")),
        );
        text + "\\endgroup\n"
    }

    /// The same as displays between `$$`, for MathJax in a notebook.
    pub fn mathjax(&self) -> String {
        let row = |indent: &str, words: &str| format!(r"&{indent}\text{{{words}}}");
        let mut rows = vec![row("", &self.opening(Style::Notebook))];
        for (heading, terms) in self.sections() {
            rows.push(format!(r"&\textbf{{{heading}}}"));
            for (lines, _) in terms.iter().map(|term| self.sentences(term, Style::Notebook)) {
                rows.push(row(r"\quad", &lines[0]));
                rows.extend(lines[1..].iter().map(|line| row(r"\qquad", line)));
            }
        }
        rows.extend(
            self.closing(Style::Notebook).map(|words| row("", &format!("Massless: {words}."))),
        );
        let display = |rows: &[String]| {
            format!("$$\n\\begin{{aligned}}\n{}\n\\end{{aligned}}\n$$\n", rows.join(" \\\\\n"))
        };
        rows.chunks(TERMS_AT_ONCE).map(display).collect()
    }
}
