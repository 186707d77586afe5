//! The tables of a TOML model: its gauge factors and its fields.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Fault, Result, fault, limit, refuse};
use crate::model::fields::{Factor, Field, Kind, Model};
use crate::model::group::{Group, Representation};
use crate::model::limits::{MAX_COPIES, MAX_FACTORS, MAX_FIELDS, MAX_NAME};
use crate::text::printable;

pub type Value<'a> = Spanned<DeValue<'a>>;

const KEYS: [&str; 5] = ["gauge", "fermions", "scalars", "couplings", "assume"];
/// These mean something else in a field or in a report.
pub const RESERVED: [&str; 4] = ["copies", "handed", "gravity", "Witten"];

#[derive(Default)]
pub struct Reader<'a> {
    pub text: &'a str,
    /// Whether the text was converted from SARAH's, whose spelling a message should use.
    pub from_sarah: bool,
    pub model: Model,
    /// Each `"?"`: its field, its factor and its place.
    pub open: Vec<(usize, usize, Range<usize>)>,
    /// The representations of each factor and dimension met so far.
    pub candidates: FxHashMap<(usize, BigInt), Vec<Representation>>,
    /// The common denominator so far under each factor.
    pub denominators: Vec<BigInt>,
    /// The terms so far in charges and conditions.
    pub terms: u64,
}

pub fn model(text: &str, from_sarah: bool) -> Result<Model> {
    let root = DeTable::parse(text).map_err(|error| not_toml(text, &error))?;
    let root = root.get_ref();
    if let Some(key) = root.keys().find(|key| !KEYS.contains(&key.get_ref().as_ref())) {
        let message = format!("unknown key `{}`; a model has {}", key.get_ref(), listed(&KEYS));
        return refuse(key.span(), message);
    }
    let needed = |key: &str, example: &str| match root.get(key) {
        Some(table) if !table.get_ref().as_table().is_some_and(DeTable::is_empty) => Ok(table),
        table => {
            let message = format!("a model needs a table [{key}], with lines such as `{example}`");
            refuse(table.map_or(0..0, Spanned::span), message)
        }
    };
    let mut reader = Reader { text, from_sarah, ..Reader::default() };
    reader.factors(needed("gauge", "Y = \"U(1)\"")?)?;
    reader.fields(needed("fermions", "e = { copies = 3, Y = 1 }")?, Kind::LeftHanded)?;
    if let Some(scalars) = root.get("scalars") {
        reader.fields(scalars, Kind::Scalar)?;
    }
    reader.assumptions(root.get("assume"))?;
    reader.name_unknowns()?;
    reader.couplings(root.get("couplings"))?;
    Ok(Model { toml: text.into(), ..reader.model })
}

fn not_toml(text: &str, error: &toml::de::Error) -> Fault {
    let Range { start, end } = error.span().unwrap_or_default();
    let boundary = |at: usize| (0..=at).rfind(|at| text.is_char_boundary(*at)).unwrap_or(0);
    let place = boundary(start)..boundary(end);
    let entry = text[place.start..].split([',', '#', '\n']).next().unwrap_or_default();
    let hint = if entry.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
        "; retype the space here, which is not a plain one"
    } else if entry.contains('/') && !entry.contains(['"', '\'']) {
        "; put a fraction in quotes, as in \"1/6\""
    } else {
        ""
    };
    fault(place, format!("this is not TOML: {}{hint}", error.message()))
}

/// `a`, `b` and `c`.
pub fn listed(names: &[&str]) -> String {
    let names: Vec<String> = names.iter().map(|name| format!("`{name}`")).collect();
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

pub fn integer(value: &Value) -> Option<BigInt> {
    let integer = value.get_ref().as_integer()?;
    BigInt::parse_bytes(integer.as_str().as_bytes(), integer.radix())
}

/// The keys of a table, each with its place and its value.
fn entries<'a>(
    value: &'a Value<'a>,
    example: &str,
) -> Result<Vec<(&'a str, Range<usize>, &'a Value<'a>)>> {
    let expected = || fault(value.span(), format!("expected a table such as `{example}`"));
    let table = value.get_ref().as_table().ok_or_else(expected)?;
    let mut entries = Vec::new();
    for (key, value) in table {
        let name: &str = key.get_ref();
        // TOML puts a key that follows a heading into that table.
        if matches!(name, "couplings" | "assume") && value.get_ref().is_array() {
            return refuse(key.span(), format!("move `{name}` to the top, above the first table"));
        }
        entries.push((name, key.span(), value));
    }
    Ok(entries)
}

fn check_name(name: &str, place: Range<usize>) -> Result<()> {
    limit(name.chars().count(), MAX_NAME, "characters in a name", place.clone())?;
    if name.is_empty()
        || name.contains(|c: char| c.is_whitespace() || c == '*')
        || printable(name) != name
    {
        return refuse(place, "a name is one word of printable characters, without `*`");
    }
    Ok(())
}

impl Reader<'_> {
    fn factors(&mut self, table: &Value) -> Result<()> {
        for (name, place, value) in entries(table, "[gauge]")? {
            check_name(name, place.clone())?;
            limit(self.model.factors.len() + 1, MAX_FACTORS, "gauge factors", place.clone())?;
            if RESERVED.contains(&name) {
                return refuse(place, format!("`{name}` is reserved; rename this factor"));
            }
            let expected = "expected a group in quotes, such as \"SU(3)\"".to_owned();
            let group = value.get_ref().as_str().ok_or(expected).and_then(Group::named);
            let group = group.map_err(|message| fault(value.span(), message))?;
            self.model.factors.push(Factor { name: name.into(), group: group.map(Arc::new) });
            self.denominators.push(1.into());
        }
        Ok(())
    }

    fn fields(&mut self, table: &Value, kind: Kind) -> Result<()> {
        for (name, place, value) in entries(table, "[fermions]")? {
            check_name(name, place.clone())?;
            limit(self.model.fields.len() + 1, MAX_FIELDS, "fields", place.clone())?;
            if self.model.fields.iter().any(|field| field.name == name) {
                return refuse(place, format!("`{name}` is a fermion too; rename this scalar"));
            }
            let field = self.field(name, kind, value)?;
            self.model.fields.push(field);
        }
        Ok(())
    }

    fn field(&mut self, name: &str, kind: Kind, table: &Value) -> Result<Field> {
        let mut field = Field { name: name.into(), kind, copies: 1, entries: Vec::new() };
        let factors: Vec<&str> = self.model.factors.iter().map(|own| own.name.as_str()).collect();
        let mut given = vec![None; factors.len()];
        let own_keys: &[&str] =
            if kind == Kind::Scalar { &["copies"] } else { &["copies", "handed"] };
        for (key, place, value) in entries(table, "{ copies = 3, Y = 1 }")? {
            match (key, factors.iter().position(|factor| *factor == key)) {
                (_, Some(factor)) => given[factor] = Some(value),
                ("copies", _) => {
                    let copies = integer(value).and_then(|copies| copies.try_into().ok());
                    let message = format!("`copies` is an integer from 1 to {MAX_COPIES}");
                    field.copies = copies
                        .filter(|copies| (1..=MAX_COPIES).contains(copies))
                        .ok_or_else(|| fault(value.span(), message))?;
                }
                ("handed", _) if kind != Kind::Scalar => {
                    field.kind = match value.get_ref().as_str() {
                        Some("left") => Kind::LeftHanded,
                        Some("right") => Kind::RightHanded,
                        _ => return refuse(value.span(), "`handed` is \"left\" or \"right\""),
                    }
                }
                _ => {
                    let known = listed(&[own_keys, &factors].concat());
                    return refuse(place, format!("unknown key `{key}`; this field takes {known}"));
                }
            }
        }
        for (factor, value) in given.into_iter().enumerate() {
            let entry = match self.model.factors[factor].group.clone() {
                Some(group) => self.representation(&field, &group, value)?,
                None => self.charges(&field, value)?,
            };
            field.entries.push(entry);
        }
        Ok(field)
    }
}
