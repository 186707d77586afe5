//! The text of a TOML file as tables, and the place in that text of a fault in them.

use std::borrow::Cow;
use std::ops::Range;

use num_bigint::BigInt;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::tables::{self, CHARGE};
use crate::job::{Error, Source};
use crate::model::build::{BuildFault, Path};
use crate::model::data::Data;
use crate::model::fields::Model;

type Value<'a> = Spanned<DeValue<'a>>;

const ESCAPE: &str =
    "this backslash is an escape of TOML; put LaTeX in single quotes, as in '\\nu'";

pub fn model(source: &Source) -> Result<Model, Error> {
    let text = &source.text;
    let root = DeTable::parse(text).map_err(|error| not_toml(source, &error))?;
    let root = Spanned::new(0..0, DeValue::Table(root.into_inner()));
    let locate = |fault: BuildFault| source.error(place(&root, text, &fault), fault.message);
    let builder = data(&root, text, &Path::default()).and_then(|data| tables::builder(&data));
    let model = builder.map_err(locate)?.build_with(locate)?;
    Ok(Model { toml: text.clone().into(), ..model })
}

fn data(value: &Value, text: &str, path: &Path) -> Result<Data, BuildFault> {
    let has_formulas = || path.0.first().is_some_and(|top| top != "couplings" && top != "gauge");
    Ok(match value.get_ref() {
        DeValue::Table(table) => {
            let entry = |(key, value): (&Spanned<Cow<str>>, _)| {
                Ok((key.get_ref().to_string(), data(value, text, &path.join(key.get_ref()))?))
            };
            Data::Table(table.iter().map(entry).collect::<Result<_, _>>()?)
        }
        DeValue::Array(items) => {
            let each = items.iter().enumerate().map(|(at, item)| data(item, text, &path.join(at)));
            Data::List(each.collect::<Result<_, _>>()?)
        }
        DeValue::String(string) => {
            // In double quotes, TOML reads `\nu` as a line break and a `u`.
            let written = &text[value.span()];
            if has_formulas() && string.contains(|c: char| c.is_control() && !written.contains(c)) {
                return path.refuse(ESCAPE);
            }
            Data::Text(string.to_string())
        }
        DeValue::Integer(whole) => {
            let whole = BigInt::parse_bytes(whole.as_str().as_bytes(), whole.radix());
            Data::Integer(whole.ok_or_else(|| path.fault(CHARGE))?)
        }
        DeValue::Boolean(flag) => Data::Flag(*flag),
        // A decimal is exact as it is written.
        DeValue::Float(decimal) if !decimal.as_str().contains(char::is_alphabetic) => {
            Data::Text(decimal.as_str().into())
        }
        DeValue::Float(_) | DeValue::Datetime(_) => return path.refuse(CHARGE),
    })
}

/// The bytes of the fault, or of the nearest value around it that the file has.
fn place(root: &Value, text: &str, fault: &BuildFault) -> Range<usize> {
    let (mut key, mut value) = (0..0, root);
    for step in &fault.path.0 {
        let inside = match value.get_ref() {
            DeValue::Table(table) => table.get_key_value(step.as_str()).map(|(k, v)| (k.span(), v)),
            DeValue::Array(items) => {
                step.parse().ok().and_then(|at: usize| items.get(at)).map(|v| (v.span(), v))
            }
            _ => None,
        };
        let Some(inside) = inside else { return value.span() };
        (key, value) = inside;
    }
    let span = if fault.is_in_key { key } else { value.span() };
    // If escapes have moved the fault, the whole string is marked.
    let marked = || {
        let (formula, within) = (value.get_ref().as_str()?, fault.within.clone()?);
        formula.get(within.clone())?;
        let start = span.start + text[span.clone()].find(formula)?;
        Some(start + within.start..start + within.end)
    };
    marked().unwrap_or(span)
}

fn not_toml(source: &Source, error: &toml::de::Error) -> Error {
    let (text, Range { start, end }) = (&source.text, error.span().unwrap_or_default());
    let boundary = |at: usize| (0..=at).rfind(|at| text.is_char_boundary(*at)).unwrap_or(0);
    let place = boundary(start)..boundary(end);
    let number = text[..place.start].trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let entry = text[number.len()..].split([',', '#', '\n']).next().unwrap_or_default();
    let hint = if entry.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
        "; retype the space here, which is not a plain one"
    } else if entry.contains(['“', '”', '„', '‘', '’', '«', '»']) {
        "; retype these typographic quotes as plain ones, \" \""
    } else if entry.contains(['−', '–', '—']) {
        "; retype this typographic minus as a plain -"
    } else if entry.contains('/') && !entry.contains(['"', '\'']) {
        "; put a fraction in quotes, as in \"1/6\""
    } else if entry.contains("..") && !entry.contains(['"', '\'']) {
        "; put a range in quotes, as in \"0..4\""
    } else {
        ""
    };
    source.error(place, format!("this is not TOML: {}{hint}", error.message()))
}
