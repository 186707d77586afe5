//! SARAH's model files, read without Mathematica.

mod globals;
mod plain;
mod rows;
mod script;
mod tokens;
mod values;

use std::fmt::Display;
use std::ops::Range;

use crate::claims::Misread;
use crate::job::{Error, Source};
use crate::model::build::Builder;
use crate::model::fields::{Model, Remarks, Spin};
use crate::model::limits::{MAX_FACTORS, MAX_FIELDS};
use rows::{Converter, Places};
use script::{Script, TABLES, TableRow};
use tokens::{Token, TokenKind};
use values::Values;

type Result<T> = std::result::Result<T, Misread>;

fn fault(place: Range<usize>, message: impl Display) -> Misread {
    Misread { place, message: message.to_string() }
}

fn refuse<T>(place: Range<usize>, message: impl Display) -> Result<T> {
    Err(fault(place, message))
}

/// Refuses an amount that is past its limit.
fn limit<T: PartialOrd + Display>(amount: T, most: T, of: &str, place: Range<usize>) -> Result<()> {
    if amount > most {
        refuse(place, format!("this is past the limit of {most} {of}"))
    } else {
        Ok(())
    }
}

pub fn model(source: &Source) -> std::result::Result<Model, Error> {
    let read = tokens::statements(&source.text).and_then(|statements| convert(&statements, source));
    let (builder, places) = read.map_err(|fault| source.error(fault.place, fault.message))?;
    globals::build_what_is_understood(builder, &|fault| {
        source.error(places.find(&fault.path), fault.message)
    })
}

fn convert(statements: &[Vec<Token>], source: &Source) -> Result<(Builder, Places)> {
    let script = Script::new(statements)?;
    let (mut values, mut remarks) = (Values::new(&script), Remarks::default());
    let [gauge, global, fermions, scalars, superfields, older] =
        final_rows(&script.rows, &mut values, &mut remarks, source)?;
    let kinds =
        [(fermions, Spin::LeftHanded), (superfields, Spin::Superfield), (older, Spin::Superfield)];
    let mut kinds = kinds.into_iter().filter(|(rows, _)| !rows.is_empty());
    let Some((fermions, spin)) = kinds.next().filter(|_| !gauge.is_empty()) else {
        let message = "a SARAH model sets `Gauge[[1]]`, and `FermionFields[[1]]` or `SuperFields[[1]]`; this file does not";
        return refuse(0..0, message);
    };
    if let Some((other, _)) = kinds.next() {
        let (one, two) = (fermions[0].table, other[0].table);
        let message = format!("SARAH does not take both `{one}` and `{two}`; keep one");
        return refuse(other[0].place.clone(), message);
    }

    let builder = Builder { remarks, from_sarah: true, ..Builder::default() };
    let mut converter = Converter::new(builder, values, global.len());
    // One row past the limit is enough for the builder to name it.
    gauge.iter().take(MAX_FACTORS + 1).try_for_each(|row| converter.factor(row))?;
    fermions.iter().try_for_each(|row| converter.field(row, spin))?;
    scalars.iter().try_for_each(|row| converter.field(row, Spin::Scalar))?;
    let (mut builder, places) = converter.finish();
    globals::add_symmetries(&mut builder, &script, &global, &[&fermions[..], &scalars].concat());
    globals::mark_real_scalars(&mut builder, &script, &scalars);

    for list in ["DeleteParticles", "IntegrateOut"] {
        let last = script.assignments.get(list).and_then(|all| all.last());
        let is_name = |token: &Token| token.kind == TokenKind::Symbol;
        let has_name = last.is_some_and(|assignment| assignment.value.iter().any(is_name));
        if has_name || script.unfollowed.contains_key(list) {
            builder.remarks.note(format!("the fields that {list} removes are still counted"));
        }
    }
    if let Some(doubt) = plain::doubt(statements, &script, source, &builder.symbols) {
        builder.remarks.warn(doubt);
    }
    Ok((builder, places))
}

/// The rows of each of [`TABLES`]. As in SARAH, a later row replaces an earlier one, and gaps and
/// rows of 0 are closed up.
fn final_rows<'a>(
    rows: &'a [TableRow],
    values: &mut Values,
    remarks: &mut Remarks,
    source: &Source,
) -> Result<[Vec<&'a TableRow<'a>>; TABLES.len()]> {
    let mut tables = TABLES.map(|_| vec![None; MAX_FIELDS]);
    let line = |row: &TableRow| source.line(row.place.start);
    for row in rows {
        let (name, may_note) = (row.table, remarks.notes.len() < MAX_FIELDS);
        let Some(table) = TABLES.iter().position(|table| *table == name) else {
            if may_note {
                let why = format!("{name} is not one of SARAH's tables of groups and fields");
                remarks.note_and_warn(format!("line {} is not read: {why}", line(row)));
            }
            continue;
        };
        let index = values.index(row.index)?;
        let is_zero = matches!(row.value, [Token { text: "0", .. }]);
        let earlier = std::mem::replace(&mut tables[table][index - 1], (!is_zero).then_some(row));
        if let Some(earlier) = earlier.filter(|_| may_note) {
            let (old, new) = (line(earlier), line(row));
            remarks.note(format!("{name}[[{index}]] of line {old} is replaced on line {new}"));
        }
    }
    Ok(tables.map(|slots| slots.into_iter().flatten().collect()))
}
