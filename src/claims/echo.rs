//! The printed form of a claim, which reads back the same.

use std::fmt::{self, Display, Formatter};

use super::syntax::{Condition, Expr, Item, Name, Node, Range, Series, Subscript, is_numeral};
use crate::text::spellings::named_letter;

impl Item {
    /// The item with other sides, and without its ranges.
    pub fn show(&self, [left, right]: &[Expr; 2]) -> String {
        let mut text = format!("{left} {} {right}", [":=", "=", "≠", "="][self.role as usize]);
        text.extend(self.modulus.iter().map(|modulus| format!(" \\pmod{{{modulus}}}")));
        for Condition { sides: [left, right], .. } in &self.nonzero {
            text += &format!(" for {left} ≠ {right}");
        }
        readable(text)
    }
}

impl Display for Item {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.show(&self.sides))?;
        self.ranges.iter().try_for_each(|range| match range.last.to_string() {
            last if last.starts_with('|') => write!(f, " for each {}", range.joined()),
            last => write!(f, " for {} ≤ {} ≤ {last}", range.first, range.joined()),
        })
    }
}

impl Range {
    fn joined(&self) -> String {
        self.indices.join(&self.order.unwrap_or(',').to_string())
    }
}

/// Joins letters and numbers, with spaces only if one of them is a word such as `mu`, or if
/// together they would spell one.
pub fn join_atoms(atoms: &[String]) -> String {
    let has_word = atoms.iter().any(|atom| atom.len() > 1 && !is_numeral(atom));
    atoms.join(if has_word || named_letter(&atoms.concat()).is_some() { " " } else { "" })
}

impl Name {
    /// The one spelling of this name, with these for its `scripts`. It tells variables apart.
    pub fn spelled_with(&self, scripts: &[String]) -> String {
        let (subscripts, rest) = scripts.split_at(self.subscripts.len());
        let (upper, argument) = rest.split_at(self.upper.len());
        let argument = argument.first().map_or(String::new(), |field| format!("({field})"));
        let lower = match subscripts {
            [] => String::new(),
            [one] if is_numeral(one) && !self.base.ends_with('}') => one.clone(),
            [one] if one.len() == 1 || named_letter(one) == Some(one) => format!("_{one}"),
            _ => format!("_{{{}}}", subscripts.join(",")),
        };
        let upper = upper.first().map_or(String::new(), |upper| format!("^{{({upper})}}"));
        format!("{}{lower}{}{upper}{argument}", self.base, "'".repeat(self.primes))
    }
}

/// Within a subscript, what stands above a letter is never an exponent, and needs no brackets.
pub fn as_label(spelled: &str) -> String {
    match spelled.strip_suffix(")}").and_then(|rest| rest.rsplit_once("^{(")) {
        Some((name, upper)) if upper.len() == 1 => format!("{name}^{upper}"),
        _ => spelled.into(),
    }
}

impl Display for Subscript {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&match self {
            Self::Text(sign) if sign == "+" || sign == "-" => sign.clone(),
            Self::Text(text) => format!("\\text{{{text}}}"),
            Self::Atoms(atoms) => join_atoms(atoms),
            Self::Name(name) => as_label(&name.to_string()),
            Self::Arithmetic(Expr { node: Node::Name(name), .. }) => format!("({name})"),
            Self::Arithmetic(index) => index.to_string().replace(' ', ""),
        })
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.spelled_with(&Vec::from_iter(self.scripts().map(ToString::to_string))))
    }
}

impl Expr {
    /// How tightly it holds together: an operand below its operator's level gets brackets.
    fn level(&self) -> u8 {
        match self.node {
            Node::Series(ref series) if !series.range.names.is_empty() => series.term.level(),
            Node::Add(_) | Node::Series(_) | Node::Merge(_) => 0,
            Node::Multiply(_) => 1,
            Node::Power(_) => 2,
            Node::Number(_) | Node::Name(_) | Node::List(_) | Node::Dots => 3,
        }
    }

    fn write(&self, f: &mut Formatter, before: &str, level: u8) -> fmt::Result {
        if self.level() < level {
            write!(f, "{before}({self})")
        } else {
            write!(f, "{before}{self}")
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match &self.node {
            Node::Number(digits) => f.write_str(digits),
            Node::Name(name) => name.fmt(f),
            Node::Add(terms) => terms.iter().enumerate().try_for_each(|(i, (minus, term))| {
                let signs = if i == 0 { ["", "-"] } else { [" + ", " - "] };
                term.write(f, signs[usize::from(*minus)], 1)
            }),
            Node::Multiply(factors) => factors.iter().enumerate().try_for_each(|(i, factor)| {
                factor.1.write(f, if i == 0 { "" } else { ["*", "/"][usize::from(factor.0)] }, 2)
            }),
            Node::Power(parts) => {
                parts[0].write(f, "", 3)?;
                let is_short = |name: &Name| name.to_string().len() == 1;
                match &parts[1].node {
                    Node::Name(name) if !is_short(name) => write!(f, "^({name})"),
                    _ => parts[1].write(f, "^", 3),
                }
            }
            Node::Series(series) if !series.range.names.is_empty() => series.term.fmt(f),
            Node::Series(series) => {
                let Series { is_sum, range, term } = &**series;
                let (name, level) = if *is_sum { ("sum", 1) } else { ("prod", 2) };
                let (indices, Range { first, last, .. }) = (range.joined(), range);
                let sign = format!("\\{name}_{{{indices}={first}}}^{{{last}}}").replace(' ', "");
                term.write(f, &(sign + " "), level)
            }
            Node::List(entries) => {
                let entries: Vec<_> = entries.iter().map(|entry| entry.1.to_string()).collect();
                write!(f, "\\{{{}\\}}", entries.join(", "))
            }
            Node::Merge(sets) => sets[0].write(f, "", 3).and(sets[1].write(f, " \\oplus ", 3)),
            Node::Dots => f.write_str("..."),
        }
    }
}

/// Braces make a line LaTeX, where `x^23` is not x²³. So such a line gets `x^{23}`.
pub fn readable(text: String) -> String {
    if !text.contains('{') {
        return text;
    }
    let mut pieces = text.split('^');
    let mut braced = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let length = piece.bytes().take_while(u8::is_ascii_digit).count();
        braced += &match piece.split_at(length) {
            (digits, rest) if length > 1 => format!("^{{{digits}}}{rest}"),
            _ => format!("^{piece}"),
        };
    }
    braced
}
