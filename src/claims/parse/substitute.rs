//! An index that runs over names, as in `\sum_{\alpha = e, \mu, \tau} L_\alpha`.

use crate::claims::error::{Result, fail};
use crate::claims::syntax::{Expr, Name, Node, Subscript};

const UNCLEAR: &str = "a name with scripts cannot stand for an index that has its own, or that \
    stands beside other letters; write the terms out";

/// Puts `value` wherever `index` stands in `expr`.
pub fn put(value: &Name, index: &str, expr: &mut Expr) -> Result<()> {
    match &mut expr.node {
        Node::Name(name) => expr.span.locate(put_in_name(value, index, name)),
        Node::Add(parts) | Node::Multiply(parts) | Node::List(parts) => {
            parts.iter_mut().try_for_each(|part| put(value, index, &mut part.1))
        }
        Node::Power(pair) | Node::Merge(pair) => {
            pair.iter_mut().try_for_each(|part| put(value, index, part))
        }
        Node::Series(series) if series.range.indices.iter().any(|inner| inner == index) => Ok(()),
        Node::Series(series) if series.range.indices.contains(&value.base) => {
            expr.span.fail(format!("`{value}` is a value of `{index}`; sum over another letter"))
        }
        Node::Series(series) => [&mut series.range.first, &mut series.range.last, &mut series.term]
            .into_iter()
            .try_for_each(|part| put(value, index, part)),
        Node::Number(_) | Node::Dots => Ok(()),
    }
}

fn put_in_name(value: &Name, index: &str, name: &mut Name) -> Result<()> {
    for script in name.subscripts.iter_mut().chain(&mut name.upper).chain(&mut name.argument) {
        match script {
            Subscript::Atoms(atoms) if *atoms == [index] && !value.is_plain() => {
                *script = Subscript::Name(value.clone());
            }
            Subscript::Atoms(atoms) => {
                for atom in atoms.iter_mut().filter(|atom| has_letter(atom, index)) {
                    *atom = if value.is_plain() {
                        with_letter(atom, index, value)
                    } else {
                        return fail(UNCLEAR);
                    };
                }
            }
            Subscript::Name(inner) => put_in_name(value, index, inner)?,
            Subscript::Arithmetic(inner) => put(value, index, inner)?,
            Subscript::Text(_) => {}
        }
    }
    if !has_letter(&name.base, index) {
        return Ok(());
    } else if name.is_plain() {
        *name = Name {
            base: name.base.clone(),
            is_raised: name.is_raised,
            is_applied: name.is_applied,
            ..value.clone()
        };
    } else if !value.is_plain() {
        return fail(UNCLEAR);
    }
    name.base = with_letter(&name.base, index, value);
    Ok(())
}

/// Whether a base is this letter, with any accents.
fn has_letter(base: &str, letter: &str) -> bool {
    base == letter || base.contains(&format!("{{{letter}}}"))
}

fn with_letter(base: &str, letter: &str, value: &Name) -> String {
    if base == letter {
        return value.base.clone();
    }
    base.replace(&format!("{{{letter}}}"), &format!("{{{}}}", value.base))
}
