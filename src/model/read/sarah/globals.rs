//! Global symmetries and real scalars. They change no gauge anomaly, so what is not understood is
//! left out with a warning, and never stops a file.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::rows::{self, LEADING};
use super::script::{Script, TableRow};
use super::tokens::{Token, TokenKind, extent, inside, list};
use super::values::Values;
use crate::job::Error;
use crate::model::build::{BuildFault, Builder, NewEntry, RESERVED};
use crate::model::fields::{FactorKind, Model, Spin};
use crate::model::limits::{MAX_FACTORS, MAX_NESTING};

/// Why something is left out.
type Understood<T> = Result<T, String>;

const R_SYMMETRY: &str = "it is an R-symmetry, which tells the parts of a superfield apart";

pub fn add_symmetries<'a>(
    builder: &mut Builder,
    script: &'a Script<'a>,
    globals: &[&TableRow],
    fields: &[&TableRow<'a>],
) {
    let names = builder.factors.iter().map(|factor| factor.name.clone());
    let mut taken = names.chain(RESERVED.map(String::from)).collect();
    let first = LEADING + builder.factors.len();
    let rows = Vec::from_iter(fields.iter().filter_map(|row| list(row.value)));
    let values = &mut Values::with_constants(script);
    for (position, row) in globals.iter().enumerate() {
        let entries = list(row.value).unwrap_or_default();
        let written =
            entries.get(1).and_then(|name| rows::name(name, &mut taken, &mut builder.remarks).ok());
        let name = written.clone().unwrap_or(format!("Global[[{}]]", position + 1));
        let group = entries.first().and_then(|group| rows::group(group, values).ok());
        let column = Vec::from_iter(rows.iter().map(|row| row[first + position]));
        let added = match group.filter(|_| written.is_some()) {
            _ if position >= MAX_FACTORS => Err(format!("it is past the limit of {MAX_FACTORS}")),
            _ if name == "RSymmetry" => Err(R_SYMMETRY.into()),
            Some(group) => add(builder, &name, &group, &column, values),
            None => Err("its row is not written as in `{Z[2], Parity}`".into()),
        };
        added.unwrap_or_else(|why| leave_out(builder, &name, &why));
    }
}

fn add<'a>(
    builder: &mut Builder,
    name: &str,
    group: &str,
    column: &[&'a [Token<'a>]],
    values: &mut Values<'a>,
) -> Understood<()> {
    let kind = FactorKind::named(group)?;
    let (mut charges, mut is_r_parity) = (Vec::new(), false);
    for (field, tokens) in builder.fields.iter().zip(column) {
        let unread = || format!("the charge of `{}` under it is not understood", field.name);
        let tokens = values.resolved(tokens).ok_or_else(unread)?;
        // A superfield may list its own charge, and then those of its scalar and its fermion.
        let parts = list(tokens).filter(|parts| field.spin == Spin::Superfield && parts.len() == 3);
        let parts =
            parts.unwrap_or(vec![tokens; 3]).into_iter().map(|part| charge(&kind, part, values));
        let parts = parts.collect::<Option<Vec<_>>>().ok_or_else(unread)?;
        is_r_parity |= parts[2] != parts[0];
        if parts[1] != parts[0] || is_r_parity && !matches!(kind, FactorKind::Cyclic(2)) {
            return Err(R_SYMMETRY.into());
        }
        charges.push(parts[0].clone());
    }
    if is_r_parity {
        let note = format!(
            "{name} is read as the parity of whole superfields, which allows the same superpotential"
        );
        builder.remarks.note(note);
    }
    for (field, charge) in builder.fields.iter_mut().zip(charges) {
        field.entries.push((name.into(), NewEntry::Shared(charge.into())));
    }
    builder.factor(name, true, group);
    Ok(())
}

fn charge<'a>(
    kind: &FactorKind,
    tokens: &'a [Token<'a>],
    values: &mut Values<'a>,
) -> Option<BigRational> {
    match kind {
        FactorKind::Cyclic(order) => {
            let turns = turns(tokens, values, MAX_NESTING)?;
            Some((&turns - turns.floor()) * BigInt::from(*order)).filter(BigRational::is_integer)
        }
        _ => values.stored(tokens).ok()?.number(),
    }
}

/// The t of a phase exp(2πi t), such as `-1`, `I`, `Exp[2 Pi I/3]` or a power of one of those.
fn turns<'a>(
    tokens: &'a [Token<'a>],
    values: &mut Values<'a>,
    depth: usize,
) -> Option<BigRational> {
    let fraction = |parts: u8| BigRational::new(1.into(), parts.into());
    let (depth, tokens) = (depth.checked_sub(1)?, values.resolved(tokens)?);
    let (base, rest) = tokens.split_at(extent(tokens));
    match (base[0].text, rest) {
        ("1", []) => Some(BigRational::zero()),
        ("I" | "\\[ImaginaryI]", []) => Some(fraction(4)),
        ("(", []) => turns(inside("(", base)?, values, depth),
        ("-", [_, ..]) => Some(turns(rest, values, depth)? + fraction(2)),
        ("Exp", _) => values.over_two_pi_i(inside("[", rest)?),
        (_, [Token { text: "^", .. }, exponent @ ..])
            if extent(exponent) == exponent.len().max(1) =>
        {
            if base[0].text == "E" {
                return values.over_two_pi_i(exponent);
            }
            // Mathematica takes the angle from above -π up to π.
            let whole = turns(base, values, depth)?;
            let principal = &whole - (&whole - fraction(2)).ceil();
            Some(principal * values.stored(exponent).ok()?.number()?)
        }
        _ => None,
    }
}

/// `RealScalars` lists a scalar by its name, or by a component.
pub fn mark_real_scalars(builder: &mut Builder, script: &Script, scalars: &[&TableRow]) {
    let last = script.assignments.get("RealScalars").and_then(|all| all.last());
    let listed = last.map_or(&[][..], |assignment| assignment.value);
    let is_listing =
        |token: &Token| token.kind == TokenKind::Symbol || ["{", ",", "}"].contains(&token.text);
    if script.unfollowed.contains_key("RealScalars") || !listed.iter().all(is_listing) {
        let warning =
            "`RealScalars` is not a plain list of names, so every scalar is taken as complex";
        return builder.remarks.warn_of_terms(warning.into());
    }
    let is_listed = |token: &Token| {
        token.kind == TokenKind::Symbol && listed.iter().any(|name| name.text == token.text)
    };
    let first = builder.fields.len() - scalars.len();
    for (field, row) in builder.fields[first..].iter_mut().zip(scalars) {
        let entries = list(row.value).unwrap_or_default();
        field.is_real = entries.iter().take(LEADING).copied().flatten().any(is_listed);
    }
}

fn leave_out(builder: &mut Builder, name: &str, why: &str) {
    let warning =
        format!("the global symmetry {name} is left out, so it forbids no term here: {why}");
    builder.remarks.warn_of_terms(warning);
}

/// Builds the model, without each global symmetry or mark of reality that the builder refuses.
pub fn build_what_is_understood(
    mut builder: Builder,
    locate: &dyn Fn(BuildFault) -> Error,
) -> Result<Model, Error> {
    loop {
        let mut refused = None;
        let error = match builder.build_with(|fault| locate(refused.insert(fault).clone())) {
            Ok(model) => return Ok(model),
            Err(error) => error,
        };
        let (path, why) =
            refused.map_or((vec![], error.to_string()), |fault| (fault.path.0, fault.message));
        let is_meant = |name: &String| match &path[..] {
            [table, key] => table == "global" && key == name,
            [_, _, key] => key == name,
            // A limit on the size of the whole has no place.
            _ => path.is_empty(),
        };
        let global = builder.factors.iter().rposition(|f| f.is_global && is_meant(&f.name));
        let real =
            builder.fields.iter_mut().find(|f| f.is_real && path == ["scalars", &f.name, "real"]);
        if let Some(field) = real {
            field.is_real = false;
            let warning =
                format!("`{}` is among RealScalars, and is taken as complex: {why}", field.name);
            builder.remarks.warn_of_terms(warning);
        } else if let Some(position) = global {
            let name = builder.factors.remove(position).name;
            builder
                .fields
                .iter_mut()
                .for_each(|field| field.entries.retain(|entry| entry.0 != name));
            leave_out(&mut builder, &name, &why);
        } else {
            return Err(error);
        }
    }
}
