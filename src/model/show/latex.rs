//! The table of charges and the equations, for a paper or a notebook.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::fill;
use super::names::{name, word};
use crate::model::fields::{Entry, Factor, Model, Row, Spin};
use crate::model::rational::{Rational, sign};
use crate::model::report::Report;
use crate::model::sums::{Sum, Summand};
use crate::poly::spell_terms;

/// A table cannot break across pages, so a longer one is cut.
const ROWS_IN_A_TABLE: usize = 30;
/// TeX holds a whole display in memory, so a longer one is cut.
const LINES_IN_A_DISPLAY: usize = 200;
/// The room in a line, in that beside a short label, and in a cell, in characters that print.
pub const LINE: usize = 50;
pub const BESIDE: usize = 36;
const CELL: usize = 24;

/// The lines of one display, which are aligned at `&`.
pub type Lines = Vec<String>;

/// Roughly how many characters wide a piece prints.
pub fn printed_width(piece: &str) -> usize {
    let mut in_command = false;
    let prints = |c: &char| {
        in_command = *c == '\\' || in_command && c.is_ascii_alphabetic();
        !in_command && !"{}_^ ,".contains(*c)
    };
    piece.chars().filter(prints).count()
}

pub fn number(value: &BigRational) -> String {
    if value.is_integer() {
        value.to_string()
    } else {
        format!(r"\tfrac{{{}}}{{{}}}", value.numer(), value.denom())
    }
}

pub fn terms(model: &Model, value: &Rational) -> Vec<String> {
    let power = |var, exponent| match exponent {
        1 => name(model.symbols.name(var)),
        _ => format!("{}^{{{exponent}}}", name(model.symbols.name(var))),
    };
    spell_terms(value.terms(), &number, &power, r"\,")
}

/// `head`, then the pieces in lines of this width. `tail` stays with the last.
pub fn aligned(head: &str, mut pieces: Vec<String>, tail: &str, room: usize) -> Lines {
    if let Some(last) = pieces.last_mut() {
        last.push_str(tail);
    }
    let line = |(position, text): (usize, String)| match (position, text.strip_prefix('-')) {
        // After `&` a bare sign would be spaced as a subtraction.
        (0, Some(rest)) => format!("{head} {{-}}{rest}"),
        (0, None) => format!("{head} {text}"),
        _ => format!(r"&\qquad {text}"),
    };
    fill(pieces, room, printed_width).into_iter().enumerate().map(line).collect()
}

fn factor(listed: &Factor, half: &str) -> String {
    let group = listed.group_name();
    let group =
        if group.ends_with(')') { group } else { format!("({}_{})", &group[..1], &group[1..]) };
    format!(r"\mathrm{{{group}}}_{{{}{}}}", name(&listed.name), word(half))
}

fn table_row(model: &Model, row: Row) -> String {
    let field = row.field;
    let mut label = name(&field.name);
    if let Some(copy) = row.copy {
        label = format!("{label}^{{({})}}", copy + 1);
    }
    if field.spin != Spin::Superfield && !field.nature().is_empty() {
        label += &format!(r"\ \text{{({})}}", field.nature());
    }
    let entry = |(factor, entry): (usize, &Entry)| match entry {
        Entry::Charges(_) => {
            match fill(terms(model, row.charge(factor)), CELL, printed_width).as_slice() {
                [line] => line.clone(),
                lines => format!(r"\begin{{gathered}} {} \end{{gathered}}", lines.join(r" \\ {}")),
            }
        }
        Entry::Representation { dimension, value } => {
            let bold = format!(r"\mathbf{{{}}}", value.dimension);
            match dimension {
                Some(..0) => format!(r"\overline{{{bold}}}"),
                Some(_) => bold,
                None => format!("{bold}_{{{:?}}}", value.labels),
            }
        }
    };
    let entries: Vec<String> = field.entries.iter().enumerate().map(entry).collect();
    format!("{label} & {} & {} \\\\[2pt]\n", row.copies(), entries.join(" & "))
}

fn tables(model: &Model) -> Vec<String> {
    let factors: Vec<String> = model.factors.iter().map(|listed| factor(listed, "")).collect();
    let (columns, factors) = ("c".repeat(factors.len()), factors.join(" & "));
    let heading =
        format!(r"\text{{Field}} & \text{{Copies}} & {factors} \\ \hline \rule{{0pt}}{{2.6ex}}");
    let table = |rows: &[Row]| {
        let rows: String = rows.iter().map(|row| table_row(model, *row)).collect();
        format!("\\begin{{array}}{{lc|{columns}}}\n{heading}\n{rows}\\end{{array}}")
    };
    model.rows().chunks(ROWS_IN_A_TABLE).map(table).collect()
}

/// Such as `[SU(2)_W]² U(1)_Y`.
fn label(model: &Model, sum: &Sum) -> String {
    let power = |same: &[String]| {
        let (head, half) = same[0].split_at(same[0].find(' ').unwrap_or(same[0].len()));
        let listed = model.factors.iter().find(|factor| factor.name == head);
        let base =
            listed.map_or_else(|| format!(r"\text{{{head}}}"), |listed| factor(listed, half));
        if same.len() == 1 { base } else { format!("[{base}]^{{{}}}", same.len()) }
    };
    sum.factors(model).chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>().join(r"\;")
}

/// One summand as a paper writes it, such as `+ 9 (a - b)^3`, in pieces that may start a line.
fn summand(model: &Model, position: usize, summand: Summand) -> Vec<String> {
    let Summand { weight, charges, .. } = summand;
    let (mut pieces, mut last) = (Vec::new(), sign(position, &weight).to_owned());
    if charges.is_empty() || !weight.abs().is_one() {
        last += &number(&weight.abs());
    }
    for same in charges.chunk_by(|a, b| a == b) {
        let is_name = model.symbols.get(&same[0].show(&model.symbols)).is_some();
        let [open, close] = if is_name { ["", ""] } else { ["(", ")"] };
        let mut terms = terms(model, same[0]).into_iter();
        let gap =
            if is_name && !last.is_empty() && !last.ends_with([' ', '-']) { r"\," } else { "" };
        last += &format!("{gap}{open}{}", terms.next().unwrap_or_default());
        pieces.extend(terms.map(|term| std::mem::replace(&mut last, term)));
        last += close;
        if same.len() > 1 {
            last += &format!("^{{{}}}", same.len());
        }
    }
    pieces.push(last);
    // Only a long one breaks inside its brackets.
    fill(pieces, CELL, printed_width)
}

/// The sum over the fermions, and its value. If that has unknowns and is not shown to vanish,
/// `open` ends the line.
fn equation(
    model: &Model,
    sum: &Sum,
    value: &Rational,
    vanishes: bool,
    open: &str,
    room: usize,
) -> Lines {
    let summands = sum.summands(model).into_iter().enumerate();
    let pieces =
        Vec::from_iter(summands.flat_map(|(position, next)| summand(model, position, next)));
    let head = format!(r"{}\colon\quad &", label(model, sum));
    let result = match (value.constant(), sum.modulus) {
        _ if pieces.is_empty() => return vec![head + " 0"],
        (Some(residue), Some(modulus @ ..10)) => format!(r" \equiv {residue} \pmod {modulus}"),
        (Some(residue), Some(modulus)) => format!(r" \equiv {residue} \pmod{{{modulus}}}"),
        _ if vanishes => " = 0".into(),
        (Some(_), None) => format!(" = {}", terms(model, value).concat()),
        (None, _) => open.into(),
    };
    aligned(&head, pieces, &result, room)
}

/// A line for each value that is 0 and for each that is not, the first of them after `title`.
pub fn conditions(model: &Model, title: &str, zero: &[Rational], nonzero: &[Rational]) -> Lines {
    let mut lines = Lines::new();
    for (values, relation) in [(zero, " = 0"), (nonzero, r" \neq 0")] {
        for value in values {
            let head = if lines.is_empty() { &format!(r"\text{{{title}}}\quad &") } else { "&" };
            lines.extend(aligned(head, terms(model, value), relation, BESIDE));
        }
    }
    lines
}

/// A line that TeX passes over, whatever the text has.
pub fn comment(kind: &str, text: &str) -> String {
    format!("% {kind}: {}.\n", text.replace(|c| !matches!(c, ' '..='~') || c == '^', "?"))
}

pub fn for_paper(report: &Report, displays: &[Lines]) -> String {
    let mut text: String = report.plain_notes().map(|note| comment("Note", note)).collect();
    text.extend(report.warnings.iter().map(|warning| comment("Warning", warning)));
    text += "% Needs \\usepackage{amsmath}.\n\\begingroup\\allowdisplaybreaks\n";
    for table in tables(&report.model) {
        text += &format!("\\begin{{equation*}}\n{table}\n\\end{{equation*}}\n");
    }
    for lines in displays.iter().flat_map(|lines| lines.chunks(LINES_IN_A_DISPLAY)) {
        text += &format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", stacked(lines));
    }
    text + "\\endgroup\n"
}

pub fn for_notebook(report: &Report, displays: &[Lines]) -> String {
    let mut blocks = tables(&report.model);
    for lines in displays.iter().filter(|lines| !lines.is_empty()) {
        blocks.push(format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", stacked(lines)));
    }
    blocks.iter().map(|block| format!("$$\n{block}\n$$\n")).collect()
}

/// A bracket at the start of a line would be read as an option of the command before it.
fn stacked(lines: &[String]) -> String {
    let guarded =
        |line: &String| if line.starts_with('[') { format!("{{}}{line}") } else { line.clone() };
    lines.iter().map(guarded).collect::<Vec<_>>().join(" \\\\\n")
}

impl Report {
    pub(in crate::model) fn displays(&self) -> Vec<Lines> {
        let model = &*self.model;
        let zero = Vec::from_iter(model.hypotheses.iter().map(|given| given.difference().into()));
        let nonzero = Vec::from_iter(model.nonzero.iter().cloned().map(Rational::from));
        let title = if self.contradiction.is_some() { "Contradictory:" } else { "Given" };
        let block = |anomalies: Vec<(&Sum, &Rational, bool)>, open: &str| -> Lines {
            let widest = anomalies.iter().map(|(sum, ..)| printed_width(&label(model, sum))).max();
            let room = LINE.saturating_sub(widest.unwrap_or(0));
            let lines = |(sum, value, vanishes)| equation(model, sum, value, vanishes, open, room);
            anomalies.into_iter().flat_map(lines).collect()
        };
        let gauged = self.anomalies.iter().map(|a| (&a.sum, &a.exact, a.vanishes)).collect();
        let mut displays =
            vec![conditions(model, title, &zero, &nonzero), block(gauged, r" \overset{!}{=} 0")];
        for symmetry in &self.symmetries {
            let global =
                symmetry.anomalies.iter().map(|a| (&a.sum, &a.exact, a.vanishes)).collect();
            let heading = format!(r"\text{{Global}}\ {}\quad &", name(&symmetry.name));
            displays.push([vec![heading], block(global, "")].concat());
        }
        displays
    }

    /// The table of charges and the equations, to put in a paper that uses `amsmath`.
    pub fn latex(&self) -> String {
        for_paper(self, &self.displays())
    }

    /// The same as displays between `$$`, for MathJax in a notebook.
    pub fn mathjax(&self) -> String {
        for_notebook(self, &self.displays())
    }
}
