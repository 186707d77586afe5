//! Claims as they were read.

use super::doubt::Doubts;
use super::error::Span;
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
    /// The names that they run over instead, if any. The parser writes such a range out.
    pub names: Vec<Name>,
}

impl Range {
    pub fn new(indices: Vec<String>, order: Option<char>, first: Expr, last: Expr) -> Self {
        Self { indices, order, first, last, names: Vec::new() }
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

/// A term with whether it is subtracted, or a factor with whether it divides.
pub type Part = (bool, Expr);

#[derive(Clone, Debug)]
pub enum Node {
    Number(String),
    Name(Name),
    Add(Vec<Part>),
    /// The first factor does not divide.
    Multiply(Vec<Part>),
    Power(Box<[Expr; 2]>),
    Series(Box<Series>),
    /// Entries, in the shape of terms that are all added.
    List(Vec<Part>),
    /// `x ⊕ y`.
    Merge(Box<[Expr; 2]>),
    Dots,
}

/// A sum or a product over an index.
#[derive(Clone, Debug)]
pub struct Series {
    pub is_sum: bool,
    pub range: Range,
    /// If the range is over names, the whole sum or product, written out.
    pub term: Expr,
}

#[derive(Clone, Debug, Default)]
pub struct Name {
    pub base: String,
    pub primes: usize,
    pub subscripts: Vec<Subscript>,
    /// An index or a label above it, as in `z^{(i)}`. There is at most one.
    pub upper: Vec<Subscript>,
    /// The field whose charge it is, as in `z(u_R)`. There is at most one.
    pub argument: Vec<Subscript>,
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

impl Name {
    pub fn plain(base: String) -> Self {
        Self { base, ..Self::default() }
    }

    /// Its subscripts, what is above it, and its argument.
    pub fn scripts(&self) -> impl Iterator<Item = &Subscript> {
        self.subscripts.iter().chain(&self.upper).chain(&self.argument)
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
        let terms = |node| Node::Add(vec![(false, node), (more < 0, size)]);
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
            Node::Series(series) if series.range.indices.iter().any(|bound| bound == index) => {
                false
            }
            _ => self.children().iter().any(|child| child.uses(index)),
        }
    }

    /// About how many terms of a polynomial would take as much memory.
    pub fn weight(&self) -> u64 {
        let text = match &self.node {
            Node::Number(digits) => digits.len() / 32,
            Node::Name(name) => name.to_string().len(),
            _ => 0,
        };
        2 + text as u64 + self.children().into_iter().map(Self::weight).sum::<u64>()
    }
}
