//! The gauge factors and the fields of a SARAH model, from the rows of its tables.

use std::ops::Range;

use num_traits::{Signed, ToPrimitive};
use rustc_hash::{FxHashMap, FxHashSet};

use super::script::TableRow;
use super::tokens::{Token, TokenKind, list, place};
use super::values::{Values, plain};
use super::{Result, fault, refuse};
use crate::model::build::{Builder, Charge, Given, NewEntry, NewField, Path, RESERVED};
use crate::model::fields::{FactorKind, Remarks, Spin};
use crate::model::group::Group;
use crate::text::counted;

/// A field's row has its name, its copies and its components before the first charge.
pub const LEADING: usize = 3;

pub struct Converter<'a> {
    builder: Builder,
    values: Values<'a>,
    /// How many global symmetries there are.
    globals: usize,
    factor_names: FxHashSet<String>,
    field_names: FxHashSet<String>,
    places: Places,
}

/// Where the file has what a path of the builder names.
#[derive(Default)]
pub struct Places(FxHashMap<Vec<String>, Range<usize>>);

impl Places {
    pub fn find(&self, path: &Path) -> Range<usize> {
        let mut around = (0..=path.0.len()).rev();
        around.find_map(|length| self.0.get(&path.0[..length])).cloned().unwrap_or_default()
    }
}

/// The entries of a row, if there are at least three.
pub fn entries<'a>(row: &TableRow<'a>, example: &str) -> Result<Vec<&'a [Token<'a>]>> {
    let message = format!("expected a list that is written out, such as `{example}`");
    let entries = list(row.value).filter(|entries| entries.len() >= LEADING);
    entries.ok_or_else(|| fault(place(row.value), message))
}

/// A name for a factor or a field that is not among those `taken`.
pub fn name(
    tokens: &[Token],
    taken: &mut FxHashSet<String>,
    remarks: &mut Remarks,
) -> Result<String> {
    let [symbol @ Token { kind: TokenKind::Symbol, .. }] = tokens else {
        return refuse(place(tokens), "expected a name");
    };
    let mut name = plain(symbol.text);
    if taken.contains(&name) {
        let mut others = (2..).map(|number| format!("{name}_{number}"));
        let other = others.find(|other| !taken.contains(other)).expect("the numbers do not end");
        remarks.note(format!("the name {name} is taken, so this one is {other}"));
        name = other;
    }
    taken.insert(name.clone());
    Ok(name)
}

/// A group such as `SU[3]` or `E6`, as a model file spells it.
pub fn group(tokens: &[Token], values: &mut Values) -> Result<String> {
    Ok(match tokens {
        [family, open, size @ .., _] if open.text == "[" && !size.is_empty() => {
            format!("{}({})", family.text, values.integer(size, "the size of a group")?)
        }
        _ => tokens.iter().map(|token| token.text).collect(),
    })
}

impl<'a> Converter<'a> {
    pub fn new(builder: Builder, values: Values<'a>, globals: usize) -> Self {
        let factor_names = RESERVED.map(String::from).into_iter().collect();
        let (field_names, places) = Default::default();
        Self { builder, values, globals, factor_names, field_names, places }
    }

    pub fn finish(mut self) -> (Builder, Places) {
        self.values.notes.into_iter().for_each(|note| self.builder.remarks.note(note));
        (Builder { symbols: self.values.symbols, ..self.builder }, self.places)
    }

    pub fn factor(&mut self, row: &TableRow) -> Result<()> {
        let entries = entries(row, "{B, U[1], hypercharge, g1, False}")?;
        let name = name(entries[2], &mut self.factor_names, &mut self.builder.remarks)?;
        let group = group(entries[1], &mut self.values)?;
        let added = self.builder.factor(&name, false, &group).factors.last();
        if let Some(why) = added.and_then(|factor| factor.kind.as_ref().err()) {
            return refuse(place(entries[1]), why);
        }
        self.places.0.insert(Path::to("gauge").join(name).0, row.place.clone());
        Ok(())
    }

    pub fn field(&mut self, row: &TableRow, spin: Spin) -> Result<()> {
        let entries = entries(row, "{d, 3, conj[dR], 1/3, 1, -3}")?;
        let (given, globals) = (entries.len() - LEADING, self.globals);
        let gauged = self.builder.factors.len();
        // With one missing, a global charge would be read as a gauge charge.
        if given != gauged + globals {
            let given = counted(given, "value");
            let message = format!(
                "this field has {given} after its name, copies and components; give {gauged} for `Gauge` and then {globals} for `Global`"
            );
            return refuse(place(row.value), message);
        }
        let written = entries[if row.table == "Fields" { 2 } else { 0 }];
        let name = name(written, &mut self.field_names, &mut self.builder.remarks)?;
        let path = Path::to(spin.table()).join(&name);
        let copies = self.values.integer(entries[1], "the number of copies")?;
        let mut field = NewField::new(&name, spin).copies(copies.to_usize().unwrap_or(0));
        for (factor, tokens) in self.builder.factors.iter().zip(&entries[LEADING..]) {
            let entry = match (&factor.kind, list(tokens)) {
                (Ok(FactorKind::Simple(group)), Some(pair)) => {
                    labelled(group, &pair, &mut self.values)?
                }
                (Ok(FactorKind::Simple(_)), None) => {
                    let signed =
                        self.values.integer(tokens, "the dimension of a representation")?;
                    NewEntry::Dimension(if signed == (-1).into() { -signed } else { signed })
                }
                _ => NewEntry::Shared(Charge(Given::Exact(self.values.stored(tokens)?))),
            };
            field = field.entry(&factor.name, entry);
            self.places.0.insert(path.join(&factor.name).0, place(tokens));
        }
        self.places.0.insert(path.0, row.place.clone());
        self.builder.field(field);
        Ok(())
    }
}

/// The Dynkin labels of `{dimension, {labels}}`. They decide, so the dimension must not gainsay them.
fn labelled(group: &Group, pair: &[&[Token]], values: &mut Values) -> Result<NewEntry> {
    let whole = place(pair[0]).start..place(pair[pair.len() - 1]).end;
    let here = |message: String| fault(whole.clone(), message);
    let labels = if let [_, labels] = pair { list(labels) } else { None };
    let labels = labels.ok_or_else(|| {
        here("expected a dimension and Dynkin labels, as in `{15, {2, 1}}`".into())
    })?;
    let labels = labels.into_iter().map(|label| values.integer(label, "a Dynkin label"));
    let labels = labels.collect::<Result<Vec<_>>>()?;
    let representation = group.with_labels(&labels).map_err(here)?;
    let signed = values.integer(pair[0], "the dimension of a representation")?;
    if signed.abs() != representation.dimension {
        Err(here(format!(
            "in Bourbaki's order these labels give the dimension {}",
            representation.dimension
        )))
    } else if signed.is_negative() && representation.cubic.is_positive() {
        Err(here("the minus sign may conjugate these labels or not; drop it, and give the labels that are meant".into()))
    } else {
        Ok(NewEntry::Labels(labels))
    }
}
