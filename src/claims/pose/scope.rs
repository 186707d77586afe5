//! What names mean: indices, definitions, the paper's values, and free variables.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::definitions::Definitions;
use super::fraction::Fraction;
use crate::claims::doubt::{Doubt, Doubts, Usage};
use crate::claims::echo::join_atoms;
use crate::claims::error::{Result, Span, fail};
use crate::claims::limits::{Allowance, MAX_NAME};
use crate::claims::parse::words::Vocabulary;
use crate::claims::syntax::{Expr, Name, Node, is_numeral};
use crate::family::{Family, Merger};
use crate::poly::{Poly, Symbols, Var};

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
}

impl Mentions {
    pub fn add(&mut self, more: &Mentions) {
        self.variables.extend(&more.variables);
        self.divisors.extend(&more.divisors);
        self.letters.extend(more.letters.iter().cloned());
        self.doubts.extend(more.doubts.iter().cloned());
        self.is_cited |= more.is_cited;
    }
}

#[derive(Default)]
pub struct Scope {
    pub symbols: Symbols,
    /// The indices of the sums being evaluated, innermost last.
    pub indices: Vec<(String, i64)>,
    /// What this item has mentioned, and what the assumptions so far have.
    pub mentions: Mentions,
    pub assumed: Mentions,
    /// The indices of the sums in this item.
    pub summed: Vec<(String, Span)>,
    pub family: Option<Family>,
    pub vocabulary: Vocabulary,
    /// Whether this item is cited or assumed, where a sum of powers is rare.
    pub is_wary: bool,
    pub usage: Usage,
    pub definitions: Definitions,
    defined: FxHashMap<String, (Fraction, Mentions)>,
    /// The letters that have served as labels in subscripts.
    labels: BTreeSet<String>,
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
        let names = names.map(|name| scope.symbols.var(name));
        scope.definitions.add(names[0], s_plus)?;
        scope.definitions.add(names[1], s_minus)?;
        let sums = ["S_+", "S_-"].map(String::from).into_iter().zip(names.map(Poly::from));
        let charges = (1..).map(|i| format!("z{i}")).zip(charges);
        for (name, value) in sums.chain(charges).filter(|own| vocabulary.is_papers(&own.0[..1])) {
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

    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    pub fn has_value(&self, name: &str) -> bool {
        self.is_defined(name) || self.running(name).is_some()
    }

    fn integer(&self, name: &str) -> Option<i64> {
        i32::try_from(self.defined.get(name)?.0.as_integer()?).ok().map(i64::from)
    }

    /// The value of the index of a sum or a range.
    pub fn running(&self, letter: &str) -> Option<i64> {
        self.indices.iter().rev().find(|index| index.0 == letter).map(|index| index.1)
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
        self.family.filter(|_| name.primes == 0 && name.upper.is_empty())?;
        self.integer(&format!("|{}|", name.base))
    }

    /// Whether a name is a variable that nothing says is a number.
    pub fn is_unknown(&self, name: &Name, spelled: &str) -> bool {
        !self.has_value(spelled)
            && !self.vocabulary.is_number(&name.base)
            && (name.subscripts.is_empty() || self.length(name).is_none())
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

    /// The one spelling of a name whose subscripts have these values.
    pub fn spell(&self, name: &Name, subscripts: &[String]) -> Result<String> {
        let spelled = name.spelled_with(subscripts);
        if let Some(last) = self.length(name) {
            let in_range = |i: &String| {
                !i.starts_with('0') && i.parse().is_ok_and(|i: i64| (1..=last).contains(&i))
            };
            if subscripts.len() > 1 || !subscripts.iter().all(in_range) {
                return fail(format!(
                    "`{spelled}` is out of range: unless `var` lists it, the index of `{}` is a \
                     number from 1 to {last}",
                    name.base
                ));
            }
        }
        match spelled.as_str() {
            "Sp" if self.vocabulary.is_papers("Sp") => Ok("S_+".into()),
            "Sm" if self.vocabulary.is_papers("Sm") => Ok("S_-".into()),
            _ if spelled.len() <= MAX_NAME => Ok(spelled),
            _ => fail(format!("this name is past the limit of {MAX_NAME} characters")),
        }
    }

    pub fn look_up(
        &mut self,
        name: &Name,
        spelled: String,
        cost: &mut Allowance,
    ) -> Result<Fraction> {
        cost.spend(1 + spelled.len() as u64 / 32)?;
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
            cost.spend(value.weight() + count as u64 / 8)?;
            self.mentions.add(used);
            return Ok(value.clone());
        }
        self.note_use(name, &spelled);
        if name.subscripts.is_empty() {
            self.mentions.letters.insert(spelled.clone());
        }
        // A new variable takes the memory of several terms.
        cost.spend(if self.symbols.get(&spelled).is_none() { 8 } else { 0 })?;
        let var = self.symbols.var(spelled);
        self.mentions.variables.insert(var);
        Ok(Fraction::whole(var))
    }

    fn note_use(&mut self, name: &Name, spelled: &str) {
        if !name.is_raised {
            self.usage.bare.insert(spelled.into());
        }
        if !name.is_applied {
            self.usage.operands.insert(spelled.into());
        } else if self.is_unknown(name, spelled) {
            self.mentions.doubts.insert(Doubt::Applied(spelled.into()));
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
    pub fn define(
        &mut self,
        spelled: String,
        mut value: Fraction,
        mentions: Mentions,
    ) -> Result<()> {
        let is_used = self.symbols.get(&spelled).is_some();
        let cause = if self.is_defined(&spelled) {
            "already has a value; to claim that it equals this, write `=`, and to take a letter \
             back from --n, list it after `var`"
        } else if self
            .symbols
            .get(&spelled)
            .zip(self.family)
            .is_some_and(|(var, family)| var.index() < family.n() - 2)
        {
            "is a parameter of the solution; to fix its value, use `assume`"
        } else if is_used || self.labels.contains(&spelled) && value.as_integer().is_some() {
            "is used before it is defined; a definition comes first and cannot use itself"
        } else {
            if value.numerator.term_count() > 1 && value.is_whole() {
                let name = self.symbols.var(&spelled);
                self.definitions.add(name, std::mem::replace(&mut value.numerator, name.into()))?;
            }
            self.defined.insert(spelled, (value, mentions));
            return Ok(());
        };
        fail(format!("`{spelled}` {cause}"))
    }

    /// The value of letters and numbers that stand side by side in a script of `name`.
    pub fn label(&mut self, name: &Name, atoms: &[String]) -> Result<String> {
        let values: Vec<_> = atoms.iter().map(|atom| self.index(atom)).collect();
        let base = || name.base.clone();
        // `q_{2i}` is a product, but `a_{1i}` can only be meant as two indices.
        let factor = atoms[0].parse::<i32>().ok().filter(|factor| *factor > 1);
        if let ([None, Some(value)], Some(factor)) = (&values[..], factor) {
            let doubt = self.length(name).is_none().then(|| Doubt::Row(base(), atoms[0].clone()));
            self.mentions.doubts.extend(doubt);
            return Ok((i64::from(factor) * value).to_string());
        }
        let letters = atoms.iter().zip(&values).filter(|own| own.1.is_none() && !is_numeral(own.0));
        let labels: Vec<&String> = letters.map(|own| own.0).collect();
        if atoms.len() > 1 && values.iter().any(Option::is_some) {
            // Indices side by side make a name only while each is one digit.
            let is_digit = |(atom, value): (&String, &Option<i64>)| {
                value.is_none_or(|value| (0..10).contains(&value) && self.running(atom).is_some())
            };
            let is_word = atoms.len() > 2 && (!labels.is_empty() || factor.is_some());
            if is_word || !atoms.iter().zip(&values).all(is_digit) || self.length(name).is_some() {
                return fail(
                    "this subscript may be several indices, a product or a label; write `_{i,j}`, \
                     `_{i*j}` or `_{\\text{ij}}`",
                );
            }
            self.usage.subscripts.insert((base(), "ij".into()));
            self.mentions.doubts.insert(Doubt::Joined(base()));
        }
        labels.into_iter().try_for_each(|label| self.expect_label(label))?;
        let known =
            |(atom, value): (&String, Option<i64>)| value.map_or(atom.clone(), |v| v.to_string());
        Ok(join_atoms(&Vec::from_iter(atoms.iter().zip(values).map(known))))
    }

    /// With `Q := 1` and `L := 1`, `Y_Q` and `Y_L` must not quietly become one variable.
    pub fn expect_label(&mut self, label: &str) -> Result<()> {
        if self.defined.get(label).is_some_and(|known| known.0.as_integer().is_some()) {
            return fail(format!(
                "`{label}` here may be a label or its value; write `_{{\\text{{{label}}}}}` or \
                 `_{{({label})}}`, or for its value add a line `var {label}`"
            ));
        }
        self.labels.insert(label.into());
        self.mentions.letters.insert(label.into());
        Ok(())
    }
}
