//! What names mean: indices, definitions, the paper's values, and free variables.

use std::collections::{BTreeMap, BTreeSet};

use super::error::{Result, Span};
use super::evaluate::{Evaluator, Mentions};
use super::fraction::Fraction;
use super::limits::MAX_NAME;
use super::syntax::{Name, Subscript, is_numeral, join_atoms};
use crate::family::Family;
use crate::poly::{Poly, Symbols};

#[derive(Default)]
pub struct Scope {
    pub symbols: Symbols,
    /// The indices of the sums being evaluated, innermost last.
    pub indices: Vec<(String, i64)>,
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
    fn index(&self, letter: &str) -> Option<i64> {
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

    fn check_range(&self, name: &Name, subscripts: &[String], span: Span) -> Result<()> {
        let Some(last) = self.length(&name.base).filter(|_| name.primes == 0) else {
            return Ok(());
        };
        let in_range = |index: &String| {
            !index.starts_with('0') && index.parse().is_ok_and(|i: usize| i <= last)
        };
        match subscripts {
            [] => Ok(()),
            [index] if in_range(index) => Ok(()),
            _ => span.fail(format!(
                "`{}` is out of range: the index of `{}` is a number from 1 to {last}",
                name.spelled_with(subscripts),
                name.base
            )),
        }
    }
}

impl Evaluator {
    pub fn look_up(&mut self, name: &Name, span: Span) -> Result<Fraction> {
        if let Some(value) = self.kronecker(name, span)? {
            return Ok(Fraction::whole(i64::from(value)));
        }
        let spelled = self.resolve(name, span)?;
        self.spend(span, 1 + spelled.len() as u64 / 32)?;
        self.expect_no_rule(name, &spelled, span)?;
        if let Some(value) = self.scope.index(&spelled) {
            return Ok(Fraction::whole(value));
        }
        if let Some((value, mentions)) = self.scope.defined.get(&spelled) {
            let (value, weight) = (value.clone(), value.weight() + mentions.weight() / 8);
            self.mentions.add(mentions);
            self.spend(span, weight)?;
            return Ok(value);
        }
        if name.subscripts.is_empty() {
            self.mentions.letters.insert(spelled.clone());
        }
        if self.scope.symbols.get(&spelled).is_none() {
            // A new variable takes the memory of several terms.
            self.spend(span, 8)?;
        }
        let var = self.scope.symbols.var(spelled);
        self.mentions.variables.insert(var);
        Ok(Fraction::whole(var))
    }

    /// The value of `\delta_{a,b}`, or of `\delta_{ab}` where `a` or `b` is an index.
    fn kronecker(&mut self, name: &Name, span: Span) -> Result<Option<bool>> {
        if name.base != "delta" || name.primes > 0 {
            return Ok(None);
        }
        let indices = match name.subscripts.as_slice() {
            [_, _] => self.subscripts(name, span)?,
            [Subscript::Atoms(atoms)]
                if atoms.len() == 2
                    && atoms.iter().any(|atom| self.scope.index(atom).is_some()) =>
            {
                atoms.chunks(1).map(|atom| self.label(atom, span)).collect::<Result<_>>()?
            }
            _ => return Ok(None),
        };
        self.spend(span, 1)?;
        match [0, 1].map(|i| indices[i].parse::<i64>()) {
            [Ok(a), Ok(b)] => Ok(Some(a == b)),
            _ => span.fail("Kronecker's delta needs two known whole numbers"),
        }
    }

    /// After `f_i := x_i^2` or `assume f_i = 0`, a sum of `f_i` would quietly get new variables.
    fn expect_no_rule(&self, name: &Name, spelled: &str, span: Span) -> Result<()> {
        if !self.scope.indices.iter().any(|index| self.scope.labels.contains(&index.0)) {
            return Ok(());
        }
        let written = name.to_string();
        let var = self.scope.symbols.get(&written);
        let is_assumed = var.is_some_and(|var| self.assumed.variables.contains(&var));
        if written != spelled && (is_assumed || self.scope.is_defined(&written)) {
            return span.fail(format!(
                "the `{written}` above is one name, not a rule for each index; write a line for \
                 each entry"
            ));
        }
        Ok(())
    }

    pub fn define(&mut self, name: &Name, span: Span, value: Fraction) -> Result<()> {
        let mentions = self.finish_item()?;
        if self.kronecker(name, span)?.is_some() {
            return span.fail("this is Kronecker's delta; define another name");
        }
        let spelled = self.resolve(name, span)?;
        self.finish_item()?;
        let Scope { symbols, family, defined, labels, .. } = &mut self.scope;
        let is_defined = defined.contains_key(&spelled);
        let is_used = symbols.get(&spelled).is_some();
        let cause = if is_defined {
            "already has a value; to claim that it equals this, write `=`"
        } else if is_used && family.is_some() && ["k", "l"].contains(&name.base.as_str()) {
            "is a parameter of the solution; to fix its value, use `assume`"
        } else if is_used || labels.contains(&spelled) && value.as_integer().is_some() {
            "is used before it is defined; a definition comes first and cannot use itself"
        } else {
            defined.insert(spelled, (value, mentions));
            return Ok(());
        };
        span.fail(format!("`{spelled}` {cause}"))
    }

    /// The spelling of a name once its indices have their values.
    fn resolve(&mut self, name: &Name, span: Span) -> Result<String> {
        let subscripts = self.subscripts(name, span)?;
        self.scope.check_range(name, &subscripts, span)?;
        Ok(match name.spelled_with(&subscripts) {
            long if long.len() > MAX_NAME => {
                return span.fail(format!("this name is past the limit of {MAX_NAME} characters"));
            }
            short if self.scope.family.is_some() && short == "Sp" => "S_+".into(),
            short if self.scope.family.is_some() && short == "Sm" => "S_-".into(),
            spelled => spelled,
        })
    }

    fn subscripts(&mut self, name: &Name, span: Span) -> Result<Vec<String>> {
        self.spend(span, name.subscripts.len() as u64 / 2)?;
        let resolve = |subscript: &Subscript| match subscript {
            Subscript::Text(text) if text.len() > 1 && text.contains(['+', '-']) => {
                Ok(format!("\\text{{{text}}}"))
            }
            Subscript::Text(text) => Ok(text.clone()),
            Subscript::Atoms(atoms) => self.label(atoms, span),
            Subscript::Arithmetic(index) => Ok(self.integer(index)?.to_string()),
            Subscript::Name(inner) => {
                let subscripts = self.subscripts(inner, span)?;
                self.expect_label(&inner.spelled_with(&subscripts), span)
            }
        };
        name.subscripts.iter().map(resolve).collect()
    }

    fn label(&mut self, atoms: &[String], span: Span) -> Result<String> {
        let values: Vec<_> = atoms.iter().map(|atom| self.scope.index(atom)).collect();
        // `q_{2i}` is a product, but `a_{1i}` can only be meant as two indices.
        let factor = atoms[0].parse::<i32>().ok().filter(|factor| *factor > 1);
        match (values.as_slice(), factor) {
            ([Some(value)], _) => Ok(value.to_string()),
            ([None, Some(value)], Some(factor)) => Ok((i64::from(factor) * value).to_string()),
            _ if values.iter().any(Option::is_some) => span.fail(
                "this subscript may be several indices, a product or a label; write `_{i,j}`, \
                 `_{i*j}` or `_{\\text{ij}}`",
            ),
            _ => {
                for atom in atoms.iter().filter(|atom| !is_numeral(atom)) {
                    self.expect_label(atom, span)?;
                }
                Ok(join_atoms(atoms))
            }
        }
    }

    /// With `Q := 1` and `L := 1`, `Y_Q` and `Y_L` must not quietly become one variable.
    fn expect_label(&mut self, label: &str, span: Span) -> Result<String> {
        if self.scope.defined.get(label).is_some_and(|known| known.0.as_integer().is_some()) {
            return span.fail(format!(
                "`{label}` here may be a label or its value; write `_{{\\text{{{label}}}}}` or \
                 `_{{({label})}}`"
            ));
        }
        self.scope.labels.insert(label.into());
        self.mentions.letters.insert(label.into());
        Ok(label.into())
    }
}
