//! SARAH's model files, turned into TOML without Mathematica.

mod entries;
mod script;
mod surd;
mod tokens;
mod values;

use std::collections::BTreeMap;
use std::ops::Range;

use num_bigint::BigInt;
use rustc_hash::FxHashSet;

use super::tables::{self, RESERVED};
use super::{Fault, Result, fault, refuse};
use crate::job::Source;
use crate::model::fields::Model;
use crate::model::limits::{MAX_FACTORS, MAX_FIELDS};
use crate::text::{counted, printable};
use entries::Column;
use script::{Row, Script};
use tokens::{Kind, Token, list, place};
use values::{Values, plain};

/// The rows that are left in the end, by table and index.
type Tables<'a> = BTreeMap<&'a str, BTreeMap<BigInt, &'a Row<'a>>>;

/// A line of TOML, and the statement that it comes from.
type Line = (String, Range<usize>);

struct Converter<'a> {
    values: Values<'a>,
    columns: Vec<Column>,
    /// How many global symmetries there are.
    globals: usize,
    names: FxHashSet<String>,
}

pub fn model(source: &Source) -> Result<Model> {
    let statements = tokens::statements(&source.text)?;
    let script = Script::new(&statements)?;
    let mut values = Values::new(&script);
    let tables = final_rows(&script, &mut values, source)?;
    let rows = |table| tables.get(table).into_iter().flat_map(BTreeMap::values).copied();
    let mut kinds =
        ["FermionFields", "SuperFields", "Fields"].into_iter().filter_map(|own| rows(own).next());
    let (Some(_), Some(fermions)) = (rows("Gauge").next(), kinds.next()) else {
        let message = "a SARAH model sets `Gauge[[1]]`, and `FermionFields[[1]]` or `SuperFields[[1]]`; this file does not";
        return refuse(0..0, message);
    };
    if let Some(other) = kinds.next() {
        let (one, two) = (fermions.table, other.table);
        let message = format!("SARAH does not take both `{one}` and `{two}`; keep one");
        return refuse(other.place.clone(), message);
    }

    let names = RESERVED.map(String::from).into_iter().collect();
    let mut converter =
        Converter { values, columns: Vec::new(), globals: rows("Global").count(), names };
    let mut lines: Vec<Line> = vec![("[gauge]".into(), 0..0)];
    // One row past a limit is enough for the reader of TOML to name it.
    for row in rows("Gauge").take(MAX_FACTORS + 1) {
        lines.push((converter.factor(row)?, row.place.clone()));
    }
    converter.names.clear();
    for (table, heading) in [(fermions.table, "[fermions]"), ("ScalarFields", "[scalars]")] {
        if rows(table).next().is_some() {
            lines.extend([(String::new(), 0..0), (heading.into(), 0..0)]);
        }
        for row in rows(table).take(MAX_FIELDS + 1) {
            lines.push((converter.field(row)?, row.place.clone()));
        }
    }

    let text: String = lines.iter().map(|line| format!("{}\n", line.0)).collect();
    let from_row = |own: Fault| {
        fault(lines[text[..own.place.start].matches('\n').count()].1.clone(), own.message)
    };
    let model = tables::model(&text, true).map_err(from_row)?;
    let mut notes = converter.values.notes;
    notes.extend(converter.columns.iter().filter_map(Column::note));
    for list in ["DeleteParticles", "IntegrateOut"] {
        let last = script.assignments.get(list).and_then(|all| all.last());
        if last.is_some_and(|own| own.value.iter().any(|token| token.kind == Kind::Symbol)) {
            notes.push(format!("the fields that {list} removes are still counted"));
        }
    }
    let comments: String =
        notes.iter().map(|note| format!("# Note: {}.\n", printable(note))).collect();
    Ok(Model { toml: comments + &text, notes, ..model })
}

/// As in SARAH, a later row replaces an earlier one, and gaps and rows of 0 are closed up.
fn final_rows<'a>(
    script: &'a Script<'a>,
    values: &mut Values<'a>,
    source: &Source,
) -> Result<Tables<'a>> {
    let mut tables = Tables::new();
    for row in &script.rows {
        let index = values.index(row.index, row.time)?;
        let table = tables.entry(row.table).or_default();
        let earlier = match row.value {
            [zero] if zero.text == "0" => table.remove(&index),
            _ => table.insert(index.clone(), row),
        };
        if let Some(earlier) = earlier.filter(|_| values.notes.len() < MAX_FIELDS) {
            let [first, second] = [earlier, row].map(|own| source.line(own.place.start));
            let name = format!("{}[[{index}]]", row.table);
            values.notes.push(format!("{name} of line {first} is replaced on line {second}"));
        }
    }
    Ok(tables)
}

/// The entries of a row, if there are at least `least`.
fn entries<'a>(row: &Row<'a>, least: usize, example: &str) -> Result<Vec<&'a [Token<'a>]>> {
    let entries = list(row.value).filter(|entries| entries.len() >= least);
    entries.ok_or_else(|| {
        fault(place(row.value), format!("expected a list that is written out, such as `{example}`"))
    })
}

impl<'a> Converter<'a> {
    /// A name for a factor or a field that no other has.
    fn name(&mut self, tokens: &[Token]) -> Result<String> {
        let [symbol @ Token { kind: Kind::Symbol, .. }] = tokens else {
            return refuse(place(tokens), "expected a name");
        };
        let mut name = plain(symbol.text);
        if self.names.contains(&name) {
            let mut others = (2..).map(|number| format!("{name}_{number}"));
            let other =
                others.find(|own| !self.names.contains(own)).expect("the numbers do not end");
            self.values.notes.push(format!("the name {name} is taken, so this one is {other}"));
            name = other;
        }
        self.names.insert(name.clone());
        // What `plain` leaves needs no escapes.
        Ok(if name.is_ascii() && !name.is_empty() { name } else { format!("\"{name}\"") })
    }

    fn factor(&mut self, row: &Row<'a>) -> Result<String> {
        let entries = entries(row, 3, "{B, U[1], hypercharge, g1, False}")?;
        let column = Column::new(self.name(entries[2])?, entries[1], row.time, &mut self.values)?;
        let line = format!("{} = \"{}\"", column.factor.name, column.factor.group_name());
        self.columns.push(column);
        Ok(line)
    }

    fn field(&mut self, row: &Row<'a>) -> Result<String> {
        let entries = entries(row, 3, "{d, 3, conj[dR], 1/3, 1, -3}")?;
        let (given, gauged, globals) = (entries.len() - 3, self.columns.len(), self.globals);
        // With one missing, a global charge would be read as a gauge charge.
        if given != gauged + globals {
            let given = counted(given, "value");
            let message = format!(
                "this field has {given} after its name, copies and components; give {gauged} for `Gauge` and then {globals} for `Global`"
            );
            return refuse(place(row.value), message);
        }
        let name = self.name(entries[if row.table == "Fields" { 2 } else { 0 }])?;
        let copies = self.values.integer(entries[1], row.time, "the number of copies")?;
        let mut pairs = Vec::from_iter((copies != 1.into()).then(|| format!("copies = {copies}")));
        for (column, entry) in self.columns.iter_mut().zip(&entries[3..]) {
            let value = column.value(entry, row.time, &mut self.values)?;
            pairs.extend(value.map(|value| format!("{} = {value}", column.factor.name)));
        }
        Ok(format!("{name} = {{ {} }}", pairs.join(", ")))
    }
}
