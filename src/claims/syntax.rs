//! Claims as they were read, and their printed form, which reads back the same.

use std::fmt::{self, Display, Formatter};

use super::error::Span;
use super::spellings::named_letter;
use super::token::Sizes;

/// A definition, an assumption or a claim. A chain `a = b = c` makes one for each link.
pub struct Item {
    pub role: Role,
    pub label: Option<String>,
    pub line: usize,
    pub sizes: Sizes,
    /// An index and a list: `k_i = …` stands for one equation for each entry of `k`.
    pub each: Option<(String, String)>,
    pub sides: [Expr; 2],
}

impl Item {
    pub fn span(&self) -> Span {
        self.sides[0].span.to(self.sides[1].span)
    }
}

impl Display for Item {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let sign = [":=", "=", "≠", "="][self.role as usize];
        f.write_str(&readable(format!("{} {sign} {}", self.sides[0], self.sides[1])))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Definition,
    Assumption,
    /// An assumption with ≠.
    Exclusion,
    Claim,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub node: Node,
}

#[derive(Clone, Debug)]
pub enum Node {
    Number(String),
    Name(Name),
    /// Terms, each with whether it is subtracted.
    Add(Vec<(bool, Expr)>),
    /// Factors, each with whether it divides. The first does not.
    Multiply(Vec<(bool, Expr)>),
    Power(Box<[Expr; 2]>),
    Series(Box<Series>),
}

/// A sum or a product over an index.
#[derive(Clone, Debug)]
pub struct Series {
    pub is_sum: bool,
    pub index: String,
    pub first: Expr,
    pub last: Expr,
    pub term: Expr,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub base: String,
    pub primes: usize,
    pub subscripts: Vec<Subscript>,
}

#[derive(Clone, Debug)]
pub enum Subscript {
    /// A sign or upright text, which never has a value.
    Text(String),
    /// Letters and numbers side by side: a label, unless a letter has a value.
    Atoms(Vec<String>),
    /// A label with a subscript of its own, as in `Y_{u_R}`.
    Name(Name),
    Arithmetic(Expr),
}

pub fn is_numeral(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Joins letters and numbers, with spaces only if one of them is a word such as `mu`, or if
/// together they would spell one.
pub fn join_atoms(atoms: &[String]) -> String {
    let has_word = atoms.iter().any(|atom| atom.len() > 1 && !is_numeral(atom));
    atoms.join(if has_word || named_letter(&atoms.concat()).is_some() { " " } else { "" })
}

impl Name {
    pub fn plain(base: String) -> Self {
        Self { base, primes: 0, subscripts: Vec::new() }
    }

    /// The one spelling of this name with these subscripts. It tells variables apart.
    pub fn spelled_with(&self, subscripts: &[String]) -> String {
        let (base, primes) = (&self.base, "'".repeat(self.primes));
        match subscripts {
            [] => format!("{base}{primes}"),
            [one] if is_numeral(one) && !base.ends_with('}') => format!("{base}{one}{primes}"),
            [one] if one.len() == 1 || named_letter(one) == Some(one) => {
                format!("{base}_{one}{primes}")
            }
            _ => format!("{base}_{{{}}}{primes}", subscripts.join(",")),
        }
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let show = |subscript: &Subscript| match subscript {
            Subscript::Text(sign) if sign == "+" || sign == "-" => sign.clone(),
            Subscript::Text(text) => format!("\\text{{{text}}}"),
            Subscript::Atoms(atoms) => join_atoms(atoms),
            Subscript::Name(name) => name.to_string(),
            Subscript::Arithmetic(Expr { node: Node::Name(name), .. }) => format!("({name})"),
            Subscript::Arithmetic(index) => index.to_string().replace(' ', ""),
        };
        f.write_str(&self.spelled_with(&self.subscripts.iter().map(show).collect::<Vec<_>>()))
    }
}

impl Expr {
    /// How tightly it holds together: an operand below its operator's level gets brackets.
    fn level(&self) -> u8 {
        match self.node {
            Node::Add(_) | Node::Series(..) => 0,
            Node::Multiply(_) => 1,
            Node::Power(_) => 2,
            Node::Number(..) | Node::Name(_) => 3,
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
            Node::Series(series) => {
                let Series { is_sum, index, first, last, term } = &**series;
                let (name, level) = if *is_sum { ("sum", 1) } else { ("prod", 2) };
                let sign = format!("\\{name}_{{{index}={first}}}^{{{last}}}").replace(' ', "");
                term.write(f, &(sign + " "), level)
            }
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
