//! What names mean: indices, definitions, the paper's values, and free variables.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::definitions::Definitions;
use super::fraction::{Arithmetic, Fraction};
use crate::claims::doubt::{Doubt, Doubts, Usage};
use crate::claims::error::{Result, Span, fail};
use crate::claims::parse::words::Vocabulary;
use crate::claims::premises::Premises;
use crate::claims::syntax::{Expr, Name, Node};
use crate::family::{Family, Merger};
use crate::poly::{Poly, Symbols, Var};
use crate::proof::Equation;

pub const VECTORS: &str = "vectors are not read, except the paper's own sets with --n: `\\vec z`, \
    `\\vec q`, `\\vec v_\\pm` for even n and `\\vec u_\\pm` for odd n; a list is `\\{a, b\\}`";

/// What an expression mentions, even where it cancels out of the value.
#[derive(Clone, Default)]
pub struct Mentions {
    pub variables: BTreeSet<Var>,
    /// Positions of the divisors that must not vanish.
    pub divisors: BTreeSet<usize>,
    /// Letters with no value, as variables or in subscripts.
    pub letters: BTreeSet<String>,
    pub doubts: Doubts,
    /// Whether any of it comes from a manuscript.
    pub is_cited: bool,
    /// Whether any of it is a value of the merger, such as `z_1`.
    pub has_merger: bool,
}

impl Mentions {
    pub fn add(&mut self, more: &Mentions) {
        self.variables.extend(&more.variables);
        self.divisors.extend(&more.divisors);
        self.letters.extend(more.letters.iter().cloned());
        self.doubts.extend(more.doubts.iter().cloned());
        self.is_cited |= more.is_cited;
        self.has_merger |= more.has_merger;
    }
}

/// All that is known at one place in a file. `evaluate` and `scripts` give expressions their values.
#[derive(Default)]
pub struct Scope {
    pub arithmetic: Arithmetic,
    pub symbols: Symbols,
    /// The indices of the sums being evaluated, innermost last.
    pub indices: Vec<(String, i64)>,
    /// What this item has mentioned, and what the assumptions so far have.
    pub mentions: Mentions,
    pub assumed: Mentions,
    pub hypotheses: Vec<Equation>,
    /// The indices of the sums in this item.
    pub summed: Vec<(String, Span)>,
    pub family: Option<Family>,
    pub vocabulary: Vocabulary,
    /// Whether this item is cited or assumed, where a sum of powers is rare.
    pub is_wary: bool,
    pub is_cited: bool,
    /// Whether it is `f ≠ 0`, which a function meets as well as a number.
    pub is_exclusion: bool,
    pub usage: Usage,
    pub definitions: Definitions,
    defined: FxHashMap<String, (Fraction, Mentions)>,
    /// The letters that have served as labels in subscripts.
    pub labels: BTreeSet<String>,
}

impl Scope {
    pub fn new(vocabulary: &Vocabulary, family: Option<Family>) -> Result<Self> {
        let mut scope = Self { family, vocabulary: vocabulary.clone(), ..Self::default() };
        let Some(family) = family else { return Ok(scope) };
        // The brackets keep these names apart from any that `var S` sets free.
        let names = ["(S_+)", "(S_-)"];
        let Merger { s_plus, s_minus, charges } = family.derive_in(names, &mut scope.symbols);
        let mut mentions = Mentions::default();
        mentions.variables.extend((0..family.n() - 2).map(Var::new));
        mentions.has_merger = true;
        let names = names.map(|name| scope.symbols.var(name));
        scope.definitions.add(names[0], s_plus)?;
        scope.definitions.add(names[1], s_minus)?;
        let sums = ["S_+", "S_-"].map(String::from).into_iter().zip(names.map(Poly::from));
        let charges = (1..).map(|i| format!("z{i}")).zip(charges);
        for (name, value) in sums.chain(charges).filter(|named| vocabulary.is_papers(&named.0[..1]))
        {
            scope.defined.insert(name, (Fraction::whole(value), mentions.clone()));
        }
        let (n, m, k) = (family.n(), family.m(), family.k_count());
        for (name, size) in [("n", n), ("m", m), ("|k|", k), ("|l|", m), ("|z|", n), ("|q|", n)] {
            if vocabulary.is_papers(name.trim_matches('|')) {
                let size = Fraction::whole(size as i64);
                scope.defined.insert(name.into(), (size, Mentions::default()));
            }
        }
        Ok(scope)
    }

    pub fn spend(&mut self, terms: u64) -> Result<()> {
        self.arithmetic.allowance.spend(terms)
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    pub fn has_value(&self, name: &str) -> bool {
        self.is_defined(name) || self.running(name).is_some()
    }

    /// The value of a name that is defined as a whole number.
    pub fn constant(&self, name: &str) -> Option<BigInt> {
        self.defined.get(name)?.0.as_integer()
    }

    fn integer(&self, name: &str) -> Option<i64> {
        i32::try_from(self.constant(name)?).ok().map(i64::from)
    }

    /// The value of the index of a sum or a range.
    pub fn running(&self, letter: &str) -> Option<i64> {
        self.indices.iter().rev().find(|index| index.0 == letter).map(|index| index.1)
    }

    /// Whether the index of a sum or a range stands in `expr`, outside its scripts.
    pub fn has_index(&self, expr: &Expr) -> bool {
        expr.names().iter().any(|name| name.is_plain() && self.running(&name.base).is_some())
    }

    /// The value of a letter in a subscript: a running index, `n`, the paper's `m`, or a letter
    /// that `var` lists.
    pub fn index(&self, letter: &str) -> Option<i64> {
        let is_size = letter == "n" || letter == "m" && self.vocabulary.is_papers("m");
        let is_size = is_size || self.vocabulary.is_number(letter);
        self.running(letter).or_else(|| self.integer(letter).filter(|_| is_size))
    }

    /// The value of a numeral, a letter or a sum of them, if it is a known whole number.
    pub fn position(&self, expr: &Expr) -> Option<i64> {
        match &expr.node {
            Node::Number(digits) => digits.parse::<i32>().ok().map(i64::from),
            Node::Name(name) if name.is_plain() => {
                self.running(&name.base).or(self.integer(&name.base))
            }
            Node::Add(terms) => {
                let sign = |minus: bool| if minus { -1 } else { 1 };
                terms.iter().map(|(minus, term)| Some(sign(*minus) * self.position(term)?)).sum()
            }
            _ => None,
        }
    }

    /// How many entries the paper's list has, if this name is one of them.
    pub fn length(&self, name: &Name) -> Option<i64> {
        self.family
            .filter(|_| name.primes == 0 && name.upper.is_empty() && name.argument.is_empty())?;
        self.integer(&format!("|{}|", name.base))
    }

    /// Whether a name is a variable that nothing says is a number.
    pub fn is_unknown(&self, name: &Name, spelled: &str) -> bool {
        !self.has_value(spelled)
            && !self.vocabulary.is_number(&name.base)
            && (name.subscripts.is_empty() || self.length(name).is_none())
    }

    /// Takes a model's unknowns as the first variables, and assumes its conditions.
    pub fn assume_all(&mut self, premises: &Premises) -> Result<()> {
        self.symbols = premises.symbols.clone();
        self.hypotheses = premises.zero.clone();
        for poly in &premises.nonzero {
            self.mentions.variables.extend(poly.variables());
            self.invert(Fraction::whole(poly.clone()))?;
        }
        let sides = premises.zero.iter().flat_map(|equation| [&equation.left, &equation.right]);
        self.mentions.variables.extend(sides.flat_map(Poly::variables));
        self.assumed = std::mem::take(&mut self.mentions);
        for name in premises.symbols.names() {
            self.usage.bare.insert(name.into());
            self.usage.operands.insert(name.into());
            self.usage.cited_operands.insert(name.into());
        }
        Ok(())
    }

    /// Ends an item, and returns what it mentioned.
    pub fn finish_item(&mut self) -> Result<Mentions> {
        self.expect_only_in_sums(&|index| self.mentions.letters.contains(index))?;
        self.summed.clear();
        Ok(std::mem::take(&mut self.mentions))
    }

    /// Refuses a sum of this item whose index `is_outside` it too, as in `\sum_i a_i + b_i`.
    pub fn expect_only_in_sums(&self, is_outside: &dyn Fn(&str) -> bool) -> Result<()> {
        match self.summed.iter().find(|(index, _)| is_outside(index)) {
            Some((index, span)) => span.fail(format!(
                "`{index}` is also used outside this sum, or in a definition; a sum ends at the \
                 next `+` or `-`, so add brackets or rename the index"
            )),
            None => Ok(()),
        }
    }

    pub fn look_up(&mut self, name: &Name) -> Result<Fraction> {
        if name.is_vector() {
            return fail(VECTORS);
        } else if let Some(value) = self.kronecker(name)? {
            return Ok(Fraction::whole(i64::from(value)));
        }
        let spelled = self.resolve(name)?;
        self.spend(1 + spelled.len() as u64 / 32)?;
        let families = &self.vocabulary.families;
        if !families.is_empty() && families.contains(&name.to_string()) {
            self.mentions.doubts.insert(Doubt::Said(format!(
                "`{name}` is a family and also stands bare, so `{name}^2` may be meant as a square"
            )));
        }
        self.expect_no_rule(name, &spelled)?;
        if let Some(value) = self.index(&spelled) {
            return Ok(Fraction::whole(value));
        } else if let Some((value, used)) = self.defined.get(&spelled) {
            let count = used.variables.len() + used.divisors.len() + used.letters.len();
            let count = count + 32 * used.doubts.len();
            self.arithmetic.allowance.spend(value.weight() + count as u64 / 8)?;
            self.mentions.add(used);
            return Ok(value.clone());
        }
        self.note_use(name, &spelled);
        if name.subscripts.is_empty() {
            self.mentions.letters.insert(spelled.clone());
        }
        // A new variable takes the memory of several terms.
        self.spend(if self.symbols.get(&spelled).is_none() { 8 } else { 0 })?;
        let var = self.symbols.var(spelled);
        self.mentions.variables.insert(var);
        Ok(Fraction::whole(var))
    }

    fn note_use(&mut self, name: &Name, spelled: &str) {
        if !name.is_raised {
            self.usage.bare.insert(spelled.into());
        }
        let is_differential = self.is_cited && ["d", "delta", "Delta"].contains(&spelled);
        if name.is_applied && self.is_unknown(name, spelled) {
            let doubt = if is_differential { Doubt::Differential } else { Doubt::Applied };
            self.mentions.doubts.insert(doubt(spelled.into()));
        } else if !name.is_applied && !self.is_exclusion {
            self.usage.operands.insert(spelled.into());
            self.usage.cited_operands.extend(is_differential.then(|| spelled.into()));
        }
    }

    /// After `f_i := x_i^2` or `assume f_i = 0`, a sum of `f_i` would quietly get new variables.
    fn expect_no_rule(&self, name: &Name, spelled: &str) -> Result<()> {
        if !self.indices.iter().any(|index| self.labels.contains(&index.0)) {
            return Ok(());
        }
        let written = name.to_string();
        let var = self.symbols.get(&written);
        let is_assumed = var.is_some_and(|var| self.assumed.variables.contains(&var));
        if written != spelled && (is_assumed || self.is_defined(&written)) {
            return fail(format!(
                "the `{written}` above is one name, not a rule for each index; write a line for \
                 each entry"
            ));
        }
        Ok(())
    }

    /// A polynomial of several terms is kept as a name, which helps the search.
    pub fn define(&mut self, name: &Name, mut value: Fraction, mentions: Mentions) -> Result<()> {
        if name.is_vector() {
            return fail(VECTORS);
        } else if self.kronecker(name)?.is_some() {
            return fail("this is Kronecker's delta; define another name");
        }
        let name = self.resolve(name)?;
        self.finish_item()?;
        let var = self.symbols.get(&name);
        let cause = if self.is_defined(&name) {
            "already has a value; to claim that it equals this, write `=`, and to take a letter \
             back from --n, list it after `var`"
        } else if var.zip(self.family).is_some_and(|(var, family)| var.index() < family.n() - 2) {
            "is a parameter of the solution; to fix its value, use `assume`"
        } else if self.vocabulary.known.contains(&name) {
            "is an unknown of the model; to fix its value, use `assume`, and to claim it, write `=`"
        } else if var.is_some() || self.labels.contains(&name) && value.as_integer().is_some() {
            "is used before it is defined; a definition comes first and cannot use itself"
        } else {
            if value.numerator.term_count() > 1 && value.is_whole() {
                let var = self.symbols.var(&name);
                self.definitions.add(var, std::mem::replace(&mut value.numerator, var.into()))?;
            }
            // A whole number may serve as an index, which mentions nothing.
            if value.as_integer().is_some() && !mentions.doubts.is_empty() {
                self.assumed.add(&Mentions { letters: BTreeSet::new(), ..mentions.clone() });
            }
            self.usage.operands.insert(name.clone());
            self.defined.insert(name, (value, mentions));
            return Ok(());
        };
        fail(format!("`{name}` {cause}"))
    }
}
