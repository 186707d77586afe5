//! SARAH's model files, turned into TOML without Mathematica.

mod entries;
mod script;
mod surd;
mod tokens;
mod values;

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::tables::{self, RESERVED};
use super::{Fault, Result, fault, refuse};
use crate::job::Source;
use crate::model::fields::Model;
use crate::model::limits::{MAX_FACTORS, MAX_FIELDS};
use crate::text::{counted, printable};
use entries::Column;
use script::{Row, Script, TABLES};
use tokens::{Kind, Token, list, place};
use values::{Values, plain};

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
    let [gauge, global, fermions, scalars, superfields, older] =
        final_rows(&script.rows, &mut values, source)?;
    let mut kinds = [fermions, superfields, older].into_iter().filter(|rows| !rows.is_empty());
    let Some(fermions) = kinds.next().filter(|_| !gauge.is_empty()) else {
        let message = "a SARAH model sets `Gauge[[1]]`, and `FermionFields[[1]]` or `SuperFields[[1]]`; this file does not";
        return refuse(0..0, message);
    };
    if let Some(other) = kinds.next() {
        let (one, two) = (fermions[0].table, other[0].table);
        let message = format!("SARAH does not take both `{one}` and `{two}`; keep one");
        return refuse(other[0].place.clone(), message);
    }

    let names = RESERVED.map(String::from).into_iter().collect();
    let mut converter = Converter { values, columns: Vec::new(), globals: global.len(), names };
    let mut lines: Vec<Line> = vec![("[gauge]".into(), 0..0)];
    // One row past the limit is enough for the reader of TOML to name it.
    for row in gauge.iter().take(MAX_FACTORS + 1) {
        lines.push((converter.factor(row)?, row.place.clone()));
    }
    converter.names.clear();
    for (rows, heading) in [(fermions, "[fermions]"), (scalars, "[scalars]")] {
        if !rows.is_empty() {
            lines.extend([(String::new(), 0..0), (heading.into(), 0..0)]);
        }
        for row in rows {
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
        let has_name = last.is_some_and(|own| own.value.iter().any(|own| own.kind == Kind::Symbol));
        if has_name || script.unfollowed.contains_key(list) {
            notes.push(format!("the fields that {list} removes are still counted"));
        }
    }
    let comments: String =
        notes.iter().map(|note| format!("# Note: {}.\n", printable(note))).collect();
    Ok(Model { toml: comments + &text, notes, ..model })
}

/// The rows of each of [`TABLES`]. As in SARAH, a later row replaces an earlier one, and gaps and
/// rows of 0 are closed up.
fn final_rows<'a>(
    rows: &'a [Row],
    values: &mut Values,
    source: &Source,
) -> Result<[Vec<&'a Row<'a>>; TABLES.len()]> {
    let mut tables = TABLES.map(|_| vec![None; MAX_FIELDS]);
    let line = |row: &Row| source.line(row.place.start);
    for row in rows {
        let (name, may_note) = (row.table, values.notes.len() < MAX_FIELDS);
        let Some(table) = TABLES.iter().position(|own| *own == name) else {
            if may_note {
                let why = format!("{name} is not one of SARAH's tables of groups and fields");
                values.notes.push(format!("line {} is not read: {why}", line(row)));
            }
            continue;
        };
        let index = values.index(row.index)?;
        let is_zero = matches!(row.value, [Token { text: "0", .. }]);
        let earlier = std::mem::replace(&mut tables[table][index - 1], (!is_zero).then_some(row));
        if let Some(earlier) = earlier.filter(|_| may_note) {
            let (old, new) = (line(earlier), line(row));
            values.notes.push(format!("{name}[[{index}]] of line {old} is replaced on line {new}"));
        }
    }
    Ok(tables.map(|slots| slots.into_iter().flatten().collect()))
}

/// The entries of a row, if there are at least `least`.
fn entries<'a>(row: &Row<'a>, least: usize, example: &str) -> Result<Vec<&'a [Token<'a>]>> {
    let message = format!("expected a list that is written out, such as `{example}`");
    list(row.value).filter(|own| own.len() >= least).ok_or_else(|| fault(place(row.value), message))
}

impl Converter<'_> {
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

    fn factor(&mut self, row: &Row) -> Result<String> {
        let entries = entries(row, 3, "{B, U[1], hypercharge, g1, False}")?;
        let column = Column::new(self.name(entries[2])?, entries[1], &mut self.values)?;
        let line = format!("{} = \"{}\"", column.factor.name, column.factor.group_name());
        self.columns.push(column);
        Ok(line)
    }

    fn field(&mut self, row: &Row) -> Result<String> {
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
        let copies = self.values.integer(entries[1], "the number of copies")?;
        let mut pairs = Vec::from_iter((copies != 1.into()).then(|| format!("copies = {copies}")));
        for (column, entry) in self.columns.iter_mut().zip(&entries[3..]) {
            let value = column.value(entry, &mut self.values)?;
            pairs.extend(value.map(|value| format!("{} = {value}", column.factor.name)));
        }
        Ok(format!("{name} = {{ {} }}", pairs.join(", ")))
    }
}
