//! Where a rule of the language may not be what the writer meant. Many doubts are laid to rest by
//! the way that the rest of the file uses a name.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::error::{Result, Span};

/// The pairs of shapes that are read as one letter.
pub const SHAPES: [[char; 2]; 3] = [['ℓ', 'l'], ['φ', 'ϕ'], ['ε', 'ϵ']];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// A warning that nothing lays to rest.
    Said(String),
    /// A variable stands where a function or an operator would.
    Applied(String),
    /// A variable has a superscript that would be odd as a power, such as 1.
    Raised(String),
    /// A variable has the superscript 0 or 1, where nobody would write such a power.
    Trivial(String),
    /// A variable has an index as its superscript, in an assumption or a manuscript.
    Indexed(String),
    /// This letter has a subscript such as `3j`, with this number, which is read as a product.
    Row(String, String),
    /// This letter has indices side by side, as in `a_{ij}`.
    Joined(String),
    /// This letter has a subscript such as `(1)`.
    Bracketed(String),
    /// The `d`, `\delta` or `\Delta` of a manuscript stands before a factor.
    Differential(String),
    /// A name such as `x_{1,2}`, and one such as `x_1` that it may stand for.
    Several(String, String),
    /// One of `SHAPES`.
    Shape(char),
}

pub type Doubts = BTreeSet<Doubt>;

/// How a file uses its names.
#[derive(Default)]
pub struct Usage {
    /// The variables that stand somewhere with no superscript.
    pub bare: BTreeSet<String>,
    /// The variables whose superscript is an index that reaches 0, as in a geometric sum.
    pub geometric: BTreeSet<String>,
    /// The variables that stand somewhere other than before a bracket.
    pub operands: BTreeSet<String>,
    /// Those of them that do so in a manuscript.
    pub cited_operands: BTreeSet<String>,
    /// The variables that have an index as their superscript, as they are written, and where.
    pub indexed: BTreeMap<String, (String, Span)>,
    /// Each letter with each form of subscript that it has: `i` for one index, `i,j` for several,
    /// `ij` for several side by side, and the first digit of a number that has two.
    pub subscripts: FxHashSet<(String, String)>,
}

impl Usage {
    pub fn add(&mut self, more: Self) {
        self.bare.extend(more.bare);
        self.geometric.extend(more.geometric);
        self.operands.extend(more.operands);
        self.subscripts.extend(more.subscripts);
    }

    /// `\sum_a w^a` is a geometric sum only beside a bare `w`.
    pub fn expect_powers(&self) -> Result<()> {
        match self.indexed.iter().find(|(name, _)| !self.bare.contains(*name)) {
            None => Ok(()),
            Some((_, (name, span))) => span.fail(format!(
                "`{name}` never stands bare, so this superscript may be an index or a power; for \
                 an index add a line `family {name}`, and for a power list its letter after `var`"
            )),
        }
    }

    /// The warning for one of `all` the doubts about a claim, unless it is laid to rest.
    pub fn warning(&self, doubt: &Doubt, all: &Doubts) -> Option<String> {
        let has = |base: &str, form: &str| self.subscripts.contains(&(base.into(), form.into()));
        Some(match doubt {
            Doubt::Said(warning) => warning.clone(),
            Doubt::Applied(name) if !self.operands.contains(name) => format!(
                "`{name}` is read as a factor, but only ever stands where a function or an \
                 operator would; if it is a number, list its letter after `var`"
            ),
            Doubt::Raised(name) if !self.bare.contains(name) => raised(name),
            Doubt::Differential(name) if !self.cited_operands.contains(name) => format!(
                "`{name}` is read as a factor, but in the manuscript only ever stands where a \
                 differential would; if it is a number, list its letter after `var`"
            ),
            Doubt::Several(name, one) if self.operands.contains(one) => format!(
                "`{name}` is read as one variable, but may stand for `{one}` and another; write an \
                 equation for each, or list its letter after `var`"
            ),
            Doubt::Trivial(name) => raised(name),
            Doubt::Indexed(name) if !self.geometric.contains(name) => raised(name),
            Doubt::Row(base, row) if !has(base, "i") || has(base, row) || has(base, "ij") => {
                format!(
                    "the subscript of `{base}` is read as {row} times the index, but may be two \
                     indices; write `_{{{row}*j}}` or `_{{{row},j}}`"
                )
            }
            Doubt::Joined(base) if has(base, "i,j") => {
                format!("`{base}_{{12}}` and `{base}_{{1,2}}` are two variables; write one form")
            }
            Doubt::Bracketed(base) if has(base, "i") => {
                format!("`{base}_{{(1)}}` and `{base}_1` are one variable; write one form")
            }
            Doubt::Shape(shape) => {
                let is_both = |pair: &[char; 2]| all.contains(&Doubt::Shape(pair[1]));
                let [first, second] =
                    SHAPES.into_iter().filter(is_both).find(|p| p[0] == *shape)?;
                format!("`{first}` and `{second}` are read as one letter; write one of them")
            }
            _ => return None,
        })
    }

    pub fn warnings(&self, doubts: &Doubts) -> Vec<String> {
        let mut all = BTreeSet::new();
        all.extend(doubts.iter().filter_map(|doubt| self.warning(doubt, doubts)));
        all.into_iter().collect()
    }
}

pub fn raised(name: &str) -> String {
    format!(
        "the superscript of `{name}` is read as a power, but may be an index; for that add a \
         line `family {name}`, and for a power list its letter after `var`"
    )
}
