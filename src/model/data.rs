//! A model as nested tables and lists: the shape of its TOML file, and of Python's dicts.

use num_bigint::BigInt;

use super::build::{Charge, Given, NewAssumption, NewCopies, NewCoupling, NewEntry, NewField};
use super::fields::{Model, Spin};
use crate::poly::Symbols;
use crate::text::printable;

/// A value in a model file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Data {
    /// An integer.
    Integer(BigInt),
    /// A string, such as a fraction or a formula.
    Text(String),
    /// `true` or `false`.
    Flag(bool),
    /// A list.
    List(Vec<Data>),
    /// Keys with their values, in order.
    Table(Vec<(String, Data)>),
}

impl Model {
    /// The tables of its file. What has its default value is left out.
    pub fn to_data(&self) -> Data {
        let builder = self.to_builder();
        let coupling = |coupling: &NewCoupling| match coupling {
            NewCoupling::Text(text) => Data::Text(text.clone()),
            NewCoupling::Legs(legs) => {
                Data::Text(Vec::from_iter(legs.iter().map(ToString::to_string)).join(" "))
            }
        };
        let assumption = |assumption: &NewAssumption| match assumption {
            NewAssumption::Text(text) => Data::Text(text.clone()),
            NewAssumption::Zero(poly) => Data::Text(format!("{} = 0", self.symbols.show(poly))),
            NewAssumption::Nonzero(poly) => Data::Text(format!("{} != 0", self.symbols.show(poly))),
        };
        let factors = |is_global| {
            let chosen = self.factors.iter().filter(|factor| factor.is_global == is_global);
            Data::Table(chosen.map(|f| (f.name.clone(), Data::Text(f.group_name()))).collect())
        };
        let fields = |table| {
            let chosen = builder.fields.iter().filter(|field| field.spin.table() == table);
            Data::Table(chosen.map(|f| (f.name.clone(), f.to_data(&self.symbols))).collect())
        };
        let mut root = vec![
            ("couplings", Data::List(builder.couplings.iter().map(coupling).collect())),
            ("forbidden", Data::List(builder.forbidden.iter().map(coupling).collect())),
            ("assume", Data::List(builder.assumptions.iter().map(assumption).collect())),
            ("gauge", factors(false)),
            ("global", factors(true)),
        ];
        root.extend(["fermions", "superfields", "scalars"].map(|table| (table, fields(table))));
        root.retain(|(_, value)| ![Data::List(vec![]), Data::Table(vec![])].contains(value));
        Data::Table(root.into_iter().map(|(key, value)| (key.into(), value)).collect())
    }

    /// The model as a TOML file. For one that was read from TOML, this is its text.
    pub fn to_toml(&self) -> &str {
        self.toml.get_or_init(|| {
            let remarks = &self.remarks;
            let warnings = remarks.warnings.iter().filter(|text| !remarks.notes.contains(text));
            let comment = |kind, text: &String| format!("# {kind}: {}.\n", printable(text));
            let mut file: String = remarks.notes.iter().map(|note| comment("Note", note)).collect();
            file.extend(
                warnings.chain(&remarks.term_warnings).map(|text| comment("Warning", text)),
            );
            let comments = file.len();
            for (key, value) in self.to_data().entries() {
                if let Data::Table(lines) = value {
                    file += &format!("{}[{key}]\n", if file.len() > comments { "\n" } else { "" });
                    file.extend(lines.iter().map(|line| pair(line) + "\n"));
                } else {
                    file += &format!("{key} = {}\n", value.inline());
                }
            }
            file
        })
    }
}

impl NewField {
    fn to_data(&self, symbols: &Symbols) -> Data {
        let charge = |charge: &Charge| match &charge.0 {
            Given::Open => Data::Text("?".into()),
            Given::Formula(text) => Data::Text(text.clone()),
            // TOML's integers have 64 bits.
            Given::Exact(surd) => match surd.integer().filter(|whole| whole.bits() < 64) {
                Some(whole) => Data::Integer(whole),
                None => Data::Text(surd.value.show(symbols)),
            },
        };
        let entry = |entry: &NewEntry| match entry {
            NewEntry::Dimension(signed) => Data::Integer(signed.clone()),
            NewEntry::Labels(labels) => {
                Data::List(labels.iter().cloned().map(Data::Integer).collect())
            }
            NewEntry::Shared(shared) => charge(shared),
            NewEntry::Each(each) => Data::List(each.iter().map(charge).collect()),
        };
        let copies = match &self.copies {
            NewCopies::Fixed(1) => None,
            NewCopies::Fixed(copies) => Some(Data::Integer((*copies).into())),
            NewCopies::Optional(range) => {
                Some(Data::Text(format!("{}..{}", range.start(), range.end())))
            }
        };
        let mut table = Vec::from_iter(copies.map(|copies| ("copies".to_owned(), copies)));
        table.extend(self.entries.iter().map(|(factor, value)| (factor.clone(), entry(value))));
        let marks = [
            ("handed", self.spin == Spin::RightHanded, Data::Text("right".into())),
            ("real", self.is_real, Data::Flag(true)),
            ("vev", self.has_vev, Data::Flag(true)),
        ];
        table.extend(marks.into_iter().filter(|mark| mark.1).map(|mark| (mark.0.into(), mark.2)));
        Data::Table(table)
    }
}

impl Data {
    /// Those of a table.
    fn entries(&self) -> &[(String, Self)] {
        if let Self::Table(entries) = self { entries } else { &[] }
    }

    fn inline(&self) -> String {
        match self {
            Self::Integer(whole) => whole.to_string(),
            Self::Text(text) => quoted(text),
            Self::Flag(flag) => flag.to_string(),
            Self::List(items) => {
                format!("[{}]", Vec::from_iter(items.iter().map(Self::inline)).join(", "))
            }
            Self::Table(entries) if entries.is_empty() => "{}".into(),
            Self::Table(entries) => {
                format!("{{ {} }}", Vec::from_iter(entries.iter().map(pair)).join(", "))
            }
        }
    }
}

fn pair((key, value): &(String, Data)) -> String {
    let is_bare = key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
    format!("{} = {}", if is_bare { key.clone() } else { quoted(key) }, value.inline())
}

/// A string of TOML on one line. LaTeX reads best in single quotes.
fn quoted(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    match text.contains('\\') && !text.contains('\'') {
        true => format!("'{text}'"),
        false => format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")),
    }
}
