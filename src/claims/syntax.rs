//! Claims as they were read, and their printed form, which reads back the same.

use std::fmt::{self, Display, Formatter};

use super::doubt::Doubts;
use super::error::Span;
use super::lex::spellings::named_letter;
use super::lex::token::Sizes;

/// A definition, an assumption or a claim. A chain `a = b = c` makes one for each link.
#[derive(Clone)]
pub struct Item {
    pub role: Role,
    pub label: Option<String>,
    pub line: usize,
    pub sizes: Sizes,
    pub sides: [Expr; 2],
    /// It stands for one equation for each value of these indices.
    pub ranges: Vec<Range>,
    pub nonzero: Vec<Condition>,
    /// If it is a congruence.
    pub modulus: Option<Expr>,
    pub doubts: Doubts,
    /// Whether it comes from a manuscript.
    pub is_cited: bool,
    /// Whether an arrow joins it to another equation.
    pub has_arrow: bool,
}

impl Item {
    pub fn span(&self) -> Span {
        self.sides[0].span.to(self.sides[1].span)
    }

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

/// `a ≠ b`, after an equation.
#[derive(Clone)]
pub struct Condition {
    pub sides: [Expr; 2],
    /// Whether brackets or a word such as "for" mark it as a condition.
    pub is_stated: bool,
}

/// Indices that each run from `first` to `last`.
#[derive(Clone, Debug)]
pub struct Range {
    pub indices: Vec<String>,
    /// `<`, `≤` or `≠`, if that holds between each index and the next.
    pub order: Option<char>,
    pub first: Expr,
    pub last: Expr,
}

impl Range {
    fn joined(&self) -> String {
        self.indices.join(&self.order.unwrap_or(',').to_string())
    }

    /// The part of the range that these sides depend on.
    pub fn free_in(&self, sides: &[Expr]) -> Option<Self> {
        let is_free = |index: &String| sides.iter().any(|side| side.uses(index));
        let mut range = self.indices.iter().any(is_free).then(|| self.clone())?;
        range.indices.retain(|index| self.order.is_some() || is_free(index));
        Some(range)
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
    /// Entries, in the shape of terms that are all added.
    List(Vec<(bool, Expr)>),
    /// `x ⊕ y`.
    Merge(Box<[Expr; 2]>),
    Dots,
}

/// A sum or a product over an index.
#[derive(Clone, Debug)]
pub struct Series {
    pub is_sum: bool,
    pub range: Range,
    pub term: Expr,
}

#[derive(Clone, Debug, Default)]
pub struct Name {
    pub base: String,
    pub primes: usize,
    pub subscripts: Vec<Subscript>,
    /// An index or a label above it, as in `z^{(i)}`. There is at most one.
    pub upper: Vec<Subscript>,
    /// Whether it has an exponent, with no bracket between them.
    pub is_raised: bool,
    /// Whether it stands where a function or an operator would.
    pub is_applied: bool,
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
        Self { base, ..Self::default() }
    }

    /// Its subscripts, and then what is above it.
    pub fn scripts(&self) -> impl Iterator<Item = &Subscript> {
        self.subscripts.iter().chain(&self.upper)
    }

    pub fn is_plain(&self) -> bool {
        self.primes == 0 && self.scripts().next().is_none()
    }

    pub fn is_vector(&self) -> bool {
        self.base.contains("\\vec{")
    }

    fn uses(&self, index: &str) -> bool {
        self.is_plain() && self.base == index
            || self.scripts().any(|script| match script {
                Subscript::Text(_) => false,
                Subscript::Atoms(atoms) => atoms.iter().any(|atom| atom == index),
                Subscript::Name(inner) => inner.uses(index),
                Subscript::Arithmetic(expr) => expr.uses(index),
            })
    }

    /// The one spelling of this name, with these for its `scripts`. It tells variables apart.
    pub fn spelled_with(&self, scripts: &[String]) -> String {
        let (subscripts, upper) = scripts.split_at(self.subscripts.len());
        let lower = match subscripts {
            [] => String::new(),
            [one] if is_numeral(one) && !self.base.ends_with('}') => one.clone(),
            [one] if one.len() == 1 || named_letter(one) == Some(one) => format!("_{one}"),
            _ => format!("_{{{}}}", subscripts.join(",")),
        };
        let upper = upper.first().map_or(String::new(), |upper| format!("^{{({upper})}}"));
        format!("{}{lower}{}{upper}", self.base, "'".repeat(self.primes))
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
    pub fn name(span: Span, name: Name) -> Self {
        Self { span, node: Node::Name(name) }
    }

    pub fn integer(span: Span, value: i64) -> Self {
        let size = Self { span, node: Node::Number(value.unsigned_abs().to_string()) };
        if value < 0 { Self { span, node: Node::Add(vec![(true, size)]) } } else { size }
    }

    pub fn plus(self, more: i64) -> Self {
        let (span, size) = (self.span, Self::integer(self.span, more.abs()));
        let terms = |own| Node::Add(vec![(false, own), (more < 0, size)]);
        if more == 0 { self } else { Self { span, node: terms(self) } }
    }

    pub fn as_name(&self) -> Option<&Name> {
        if let Node::Name(name) = &self.node { Some(name) } else { None }
    }

    pub fn children(&self) -> Vec<&Self> {
        match &self.node {
            Node::Number(_) | Node::Name(_) | Node::Dots => Vec::new(),
            Node::Add(parts) | Node::Multiply(parts) | Node::List(parts) => {
                parts.iter().map(|part| &part.1).collect()
            }
            Node::Power(pair) | Node::Merge(pair) => pair.iter().collect(),
            Node::Series(series) => vec![&series.range.first, &series.range.last, &series.term],
        }
    }

    /// The names in it, but not those in their scripts.
    pub fn names(&self) -> Vec<&Name> {
        self.children().into_iter().flat_map(Self::names).chain(self.as_name()).collect()
    }

    /// Whether it depends on an index.
    pub fn uses(&self, index: &str) -> bool {
        match &self.node {
            Node::Name(name) => name.uses(index),
            Node::Series(series) if series.range.indices.iter().any(|own| own == index) => false,
            _ => self.children().iter().any(|child| child.uses(index)),
        }
    }

    /// About how many terms of a polynomial would take as much memory.
    pub fn weight(&self) -> u64 {
        let own = match &self.node {
            Node::Number(digits) => digits.len() / 32,
            Node::Name(name) => name.to_string().len(),
            _ => 0,
        };
        2 + own as u64 + self.children().into_iter().map(Self::weight).sum::<u64>()
    }

    /// How tightly it holds together: an operand below its operator's level gets brackets.
    fn level(&self) -> u8 {
        match self.node {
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
