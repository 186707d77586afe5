//! The values of subscripts and superscripts, and the variable that a name then spells.

use super::scope::Scope;
use crate::claims::doubt::Doubt;
use crate::claims::echo::{as_label, join_atoms};
use crate::claims::error::{Result, fail};
use crate::claims::limits::MAX_NAME;
use crate::claims::syntax::{Expr, Name, Node, Subscript, is_numeral};

impl Scope {
    /// The value of `\delta_{a,b}`, or of `\delta_{ab}` where `a` or `b` is an index.
    pub fn kronecker(&mut self, name: &Name) -> Result<Option<bool>> {
        let has_index = |atoms: &[String]| atoms.iter().any(|a| self.index(a).is_some());
        let indices: Vec<String> = match name.subscripts.as_slice() {
            _ if name.base != "delta" || name.primes > 0 || !name.upper.is_empty() => {
                return Ok(None);
            }
            [_, _] => self.scripts(name)?,
            [Subscript::Atoms(atoms)] if atoms.len() == 2 && has_index(atoms) => {
                atoms.chunks(1).map(|atom| self.label(name, atom)).collect::<Result<_>>()?
            }
            _ => return Ok(None),
        };
        self.spend(1)?;
        match [0, 1].map(|i| indices[i].parse::<i64>()) {
            [Ok(a), Ok(b)] => Ok(Some(a == b)),
            _ => fail("Kronecker's delta needs two known whole numbers"),
        }
    }

    /// The one spelling of a name, once its indices have their values.
    pub fn resolve(&mut self, name: &Name) -> Result<String> {
        let scripts = self.scripts(name)?;
        let form = match &name.subscripts[..] {
            [_, _, ..] => Some("i,j"),
            [Subscript::Atoms(atoms)] => match &atoms[..] {
                [row] if is_numeral(row) && row.len() == 2 => Some(&row[..1]),
                [_] => Some("i"),
                _ => None,
            },
            [Subscript::Arithmetic(Expr { node: Node::Number(_), .. })] => {
                self.mentions.doubts.insert(Doubt::Bracketed(name.base.clone()));
                None
            }
            [Subscript::Arithmetic(index)] if index.as_name().is_none() => Some("i"),
            _ => None,
        };
        self.usage.subscripts.extend(form.map(|form| (name.base.clone(), form.into())));
        let spelled = name.spelled_with(&scripts);
        self.doubt_several(name, &scripts, &spelled);
        if let Some(last) = self.length(name) {
            let in_range = |i: &String| {
                !i.starts_with('0') && i.parse().is_ok_and(|i: i64| (1..=last).contains(&i))
            };
            if scripts.len() > 1 || !scripts.iter().all(in_range) {
                return fail(format!(
                    "`{spelled}` is out of range: unless `var` lists it, the index of `{}` is a \
                     number from 1 to {last}",
                    name.base
                ));
            }
        }
        if let Some(known) = self.vocabulary.known.typeset_as(&spelled) {
            return Ok(known.into());
        }
        match spelled.as_str() {
            "Sp" if self.vocabulary.is_papers("Sp") => Ok("S_+".into()),
            "Sm" if self.vocabulary.is_papers("Sm") => Ok("S_-".into()),
            _ if spelled.len() <= MAX_NAME => Ok(spelled),
            _ => fail(format!("this name is past the limit of {MAX_NAME} characters")),
        }
    }

    /// `x_{1,2}` often stands for both `x_1` and `x_2`.
    fn doubt_several(&mut self, name: &Name, scripts: &[String], spelled: &str) {
        let (subscripts, rest) = scripts.split_at(name.subscripts.len());
        let is_written = || {
            name.subscripts
                .iter()
                .zip(subscripts)
                .all(|(written, value)| written.to_string() == *value)
        };
        let is_alike = || {
            subscripts
                .windows(2)
                .all(|pair| pair[0] != pair[1] && is_numeral(&pair[0]) == is_numeral(&pair[1]))
        };
        if !(2..=4).contains(&subscripts.len())
            || !is_alike()
            || !is_written()
            || !self.is_unknown(name, spelled)
        {
            return;
        }
        let single = Name { subscripts: name.subscripts[..1].into(), ..name.clone() };
        for one in subscripts {
            let one = single.spelled_with(&[std::slice::from_ref(one), rest].concat());
            self.mentions.doubts.insert(Doubt::Several(spelled.into(), one));
        }
    }

    /// In a sum over `i`, the upright `Q_{\rm Ni}` may depend on `i`. A word such as `min` does not.
    fn doubt_upright(&mut self, name: &Name) {
        for script in name.scripts().filter(|_| !self.indices.is_empty()) {
            let Subscript::Text(text) = script else { continue };
            let is_word = text.len() > 2 && text.chars().all(|c| c.is_ascii_lowercase());
            let stands = |index: &&String| {
                if is_word { text.ends_with(*index) } else { text.contains(*index) }
            };
            if let Some(index) = self.indices.iter().map(|index| &index.0).find(stands) {
                self.mentions.doubts.insert(Doubt::Said(format!(
                    "the upright `{text}` is read as a label, but may hold the index `{index}`; set \
                     an index apart, as in `_{{\\text{{N}},{index}}}`, or use another letter"
                )));
            }
        }
    }

    fn scripts(&mut self, name: &Name) -> Result<Vec<String>> {
        self.spend(name.subscripts.len() as u64 / 2)?;
        self.doubt_upright(name);
        let resolve = |script: &Subscript| match script {
            Subscript::Text(text) if text.len() > 1 && text.contains(['+', '-']) => {
                Ok(format!("\\text{{{text}}}"))
            }
            Subscript::Text(text) => Ok(text.clone()),
            Subscript::Atoms(atoms) => self.label(name, atoms),
            Subscript::Arithmetic(index) => Ok(self.small_number(index)?.to_string()),
            Subscript::Name(inner)
                if !inner.upper.is_empty() && self.index(&inner.base).is_some() =>
            {
                fail("this subscript may be a label or a power; put a power in brackets")
            }
            Subscript::Name(inner) => {
                let label = as_label(&inner.spelled_with(&self.scripts(inner)?));
                self.expect_label(&label).map(|()| label)
            }
        };
        name.scripts().map(resolve).collect()
    }

    /// The value of letters and numbers that stand side by side in a script of `name`.
    fn label(&mut self, name: &Name, atoms: &[String]) -> Result<String> {
        let values: Vec<_> = atoms.iter().map(|atom| self.index(atom)).collect();
        let base = || name.base.clone();
        // `q_{2i}` is a product, but `a_{1i}` can only be meant as two indices.
        let factor = atoms[0].parse::<i32>().ok().filter(|factor| *factor > 1);
        if let ([None, Some(value)], Some(factor)) = (&values[..], factor) {
            let doubt = self.length(name).is_none().then(|| Doubt::Row(base(), atoms[0].clone()));
            self.mentions.doubts.extend(doubt);
            return Ok((i64::from(factor) * value).to_string());
        }
        let letters =
            atoms.iter().zip(&values).filter(|pair| pair.1.is_none() && !is_numeral(pair.0));
        let labels: Vec<&String> = letters.map(|pair| pair.0).collect();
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
    fn expect_label(&mut self, label: &str) -> Result<()> {
        if self.constant(label).is_some() {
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
