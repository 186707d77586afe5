//! What names mean: indices, definitions, the paper's values, and free variables.

use std::collections::{BTreeMap, BTreeSet};

use super::error::{Result, Span, fail};
use super::fraction::Fraction;
use super::limits::{Allowance, MAX_NAME};
use super::syntax::{Name, is_numeral, join_atoms};
use crate::family::Family;
use crate::poly::{Poly, Symbols, Var};

/// What an expression mentions, even where it cancels out of the value.
#[derive(Clone, Default)]
pub struct Mentions {
    pub variables: BTreeSet<Var>,
    /// Positions of the divisors that must not vanish.
    pub divisors: BTreeSet<usize>,
    /// Letters with no value, as variables or in subscripts.
    pub letters: BTreeSet<String>,
}

impl Mentions {
    pub fn add(&mut self, more: &Mentions) {
        self.variables.extend(&more.variables);
        self.divisors.extend(&more.divisors);
        self.letters.extend(more.letters.iter().cloned());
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
    family: Option<Family>,
    defined: BTreeMap<String, (Fraction, Mentions)>,
    /// The letters that have served as labels in subscripts.
    labels: BTreeSet<String>,
}

impl Scope {
    pub fn new(family: Option<Family>) -> Self {
        let mut scope = Self { family, ..Self::default() };
        let Some(family) = family else { return scope };
        let merger = family.derive(&mut scope.symbols);
        let size = |size: usize| Poly::from(size as i64);
        let values = [size(family.n()), size(family.m()), merger.s_plus, merger.s_minus];
        let charges = (1..).map(|i| format!("z{i}")).zip(merger.charges);
        let named = ["n", "m", "S_+", "S_-"].map(String::from).into_iter().zip(values);
        for (name, value) in named.chain(charges) {
            let mentions = Mentions { variables: value.variables(), ..Mentions::default() };
            scope.defined.insert(name, (Fraction::whole(value), mentions));
        }
        scope
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    /// The value of a sum's index, or of `n` or `m`.
    pub fn index(&self, letter: &str) -> Option<i64> {
        let summed = self.indices.iter().rev().find(|index| index.0 == letter);
        summed.map(|index| index.1).or_else(|| match letter {
            "n" => Some(self.family?.n() as i64),
            "m" => Some(self.family?.m() as i64),
            _ => None,
        })
    }

    /// How many entries the paper's list of this name has.
    pub fn length(&self, list: &str) -> Option<usize> {
        match list {
            "k" => Some(self.family?.k_count()),
            "l" => Some(self.family?.m()),
            "z" | "q" => Some(self.family?.n()),
            _ => None,
        }
    }

    /// Ends an item, and returns what it mentioned.
    pub fn finish_item(&mut self) -> Result<Mentions> {
        let mentions = std::mem::take(&mut self.mentions);
        match self.summed.drain(..).find(|(index, _)| mentions.letters.contains(index)) {
            Some((index, span)) => span.fail(format!(
                "`{index}` is also used outside this sum, or in a definition; a sum ends at the \
                 next `+` or `-`, so add brackets or rename the index"
            )),
            None => Ok(mentions),
        }
    }

    /// The one spelling of a name whose subscripts have these values.
    pub fn spell(&self, name: &Name, subscripts: &[String]) -> Result<String> {
        let spelled = name.spelled_with(subscripts);
        if let Some(last) = self.length(&name.base).filter(|_| name.primes == 0) {
            let in_range =
                |i: &String| !i.starts_with('0') && i.parse().is_ok_and(|i: usize| i <= last);
            if subscripts.len() > 1 || !subscripts.iter().all(in_range) {
                return fail(format!(
                    "`{spelled}` is out of range: the index of `{}` is a number from 1 to {last}",
                    name.base
                ));
            }
        }
        match spelled.as_str() {
            "Sp" if self.family.is_some() => Ok("S_+".into()),
            "Sm" if self.family.is_some() => Ok("S_-".into()),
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
        self.expect_no_rule(name, &spelled)?;
        if let Some(value) = self.index(&spelled) {
            return Ok(Fraction::whole(value));
        } else if let Some((value, used)) = self.defined.get(&spelled) {
            let count = used.variables.len() + used.divisors.len() + used.letters.len();
            cost.spend(value.weight() + count as u64 / 8)?;
            self.mentions.add(used);
            return Ok(value.clone());
        }
        if name.subscripts.is_empty() {
            self.mentions.letters.insert(spelled.clone());
        }
        // A new variable takes the memory of several terms.
        cost.spend(if self.symbols.get(&spelled).is_none() { 8 } else { 0 })?;
        let var = self.symbols.var(spelled);
        self.mentions.variables.insert(var);
        Ok(Fraction::whole(var))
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

    pub fn define(&mut self, spelled: String, value: Fraction, mentions: Mentions) -> Result<()> {
        let is_used = self.symbols.get(&spelled).is_some();
        let cause = if self.is_defined(&spelled) {
            "already has a value; to claim that it equals this, write `=`"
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
            self.defined.insert(spelled, (value, mentions));
            return Ok(());
        };
        fail(format!("`{spelled}` {cause}"))
    }

    /// The value of letters and numbers that stand side by side in a subscript.
    pub fn label(&mut self, atoms: &[String]) -> Result<String> {
        let values: Vec<_> = atoms.iter().map(|atom| self.index(atom)).collect();
        // `q_{2i}` is a product, but `a_{1i}` can only be meant as two indices.
        let factor = atoms[0].parse::<i32>().ok().filter(|factor| *factor > 1);
        match (values.as_slice(), factor) {
            ([Some(value)], _) => Ok(value.to_string()),
            ([None, Some(value)], Some(factor)) => Ok((i64::from(factor) * value).to_string()),
            _ if values.iter().any(Option::is_some) => fail(
                "this subscript may be several indices, a product or a label; write `_{i,j}`, \
                 `_{i*j}` or `_{\\text{ij}}`",
            ),
            _ => {
                atoms.iter().filter(|a| !is_numeral(a)).try_for_each(|a| self.expect_label(a))?;
                Ok(join_atoms(atoms))
            }
        }
    }

    /// With `Q := 1` and `L := 1`, `Y_Q` and `Y_L` must not quietly become one variable.
    pub fn expect_label(&mut self, label: &str) -> Result<()> {
        if self.defined.get(label).is_some_and(|known| known.0.as_integer().is_some()) {
            return fail(format!(
                "`{label}` here may be a label or its value; write `_{{\\text{{{label}}}}}` or \
                 `_{{({label})}}`"
            ));
        }
        self.labels.insert(label.into());
        self.mentions.letters.insert(label.into());
        Ok(())
    }
}
