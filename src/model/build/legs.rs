//! The fields of a coupling, from text such as `Q[3] u[3] H*` or from values.

use super::NewCoupling;
use super::fault::{Path, Result, listed};
use crate::model::coupling::{Copies, Coupling, Leg};
use crate::model::fields::Field;
use crate::model::limits::MAX_LEGS;
use crate::text::counted;

pub fn coupling(new: &NewCoupling, fields: &[Field], path: &Path) -> Result<Coupling> {
    let (words, named) = match new {
        NewCoupling::Legs(legs) => (legs.iter().map(Leg::to_string).collect(), legs.clone()),
        NewCoupling::Text(text) => {
            let words = Vec::from_iter(text.split_whitespace().map(String::from));
            let each = words.iter().take(MAX_LEGS + 1).map(|word| read(word, fields, path));
            let legs = each.collect::<Result<Vec<_>>>()?.concat();
            (words, legs)
        }
    };
    if !(1..=MAX_LEGS).contains(&named.len()) {
        return path.refuse(format!("a coupling names from 1 to {MAX_LEGS} fields"));
    }
    let mut legs = Vec::new();
    for Leg { field: name, copies, is_conjugate } in named {
        let Some(field) = fields.iter().position(|field| field.name == name) else {
            let known = listed(fields.iter().map(|field| &field.name));
            return path.refuse(format!(
                "`{name}` is not a field; put spaces between names, which are {known}"
            ));
        };
        let leg = Leg { field, copies, is_conjugate };
        check_copies(&leg, &legs, fields).or_else(|why| path.refuse(why))?;
        legs.push(leg);
    }
    Ok(Coupling { text: words.join(" "), legs })
}

/// The legs that one word stands for. A star, a power and a copy come off its end, in any order,
/// until what is left is a name; so a name wins over each of them.
fn read(word: &str, fields: &[Field], path: &Path) -> Result<Vec<Leg<String>>> {
    let (mut rest, mut is_conjugate, mut power, mut copy) = (word, false, None, None);
    while fields.iter().all(|field| field.name != rest) {
        let bracket = rest.strip_suffix(']').and_then(|open| open.rsplit_once('['));
        let exponent = rest.rsplit_once('^').and_then(|(base, exponent)| {
            let bare = exponent.strip_prefix('{').and_then(|open| open.strip_suffix('}'));
            Some((base, natural(bare.unwrap_or(exponent))?))
        });
        match (rest.strip_suffix('*'), bracket, exponent) {
            (Some(name), ..) if !is_conjugate => (rest, is_conjugate) = (name, true),
            (_, Some((name, index)), _) if copy.is_none() => (rest, copy) = (name, Some(index)),
            (.., Some((name, count))) if power.is_none() => (rest, power) = (name, Some(count)),
            _ => break,
        }
    }
    let copies = match copy.map(|text| (text, natural(text))) {
        None => Copies::Every,
        Some((_, Some(number @ 1..))) => Copies::One(number - 1),
        Some((index, _)) if is_index(index) => Copies::Index(index.into()),
        Some(_) => {
            return path.refuse(format!(
                "in `{word}`, a copy is a number from 1, as in `Q[3]`, or a letter, as in `L[i] e[i]`"
            ));
        }
    };
    if power == Some(0) {
        return path.refuse(format!("in `{word}`, a power is at least 1"));
    }
    let leg = Leg { field: rest.into(), copies, is_conjugate };
    Ok(vec![leg; power.unwrap_or(1).min(MAX_LEGS + 1)])
}

fn natural(text: &str) -> Option<usize> {
    let is_number = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| text.parse().unwrap_or(usize::MAX))
}

fn is_index(text: &str) -> bool {
    !text.is_empty() && text.chars().all(char::is_alphabetic)
}

/// Checks that the copies of a leg exist, and can keep in step with those of the earlier legs.
fn check_copies(leg: &Leg, earlier: &[Leg], fields: &[Field]) -> std::result::Result<(), String> {
    let (field, word) = (&fields[leg.field], leg.named(fields));
    let amount = |Field { name, copies, optional, .. }: &Field| match optional {
        Some(range) => format!("`{name}` has from {} to {copies} copies", range.start()),
        None => format!("`{name}` has {}", counted(*copies, "copy").replace("copys", "copies")),
    };
    let least = field.optional.as_ref().map_or(field.copies, |range| *range.start());
    match &leg.copies {
        Copies::One(copy) if *copy >= least => {
            let verb = if *copy < field.copies { "may" } else { "does" };
            Err(format!("{}, so `{word}` {verb} not exist", amount(field)))
        }
        Copies::Index(index) if !is_index(index) => {
            Err(format!("in `{word}`, an index is letters"))
        }
        Copies::Index(index) => {
            let sharing = earlier.iter().filter(|e| e.copies == leg.copies && e.field != leg.field);
            let differs = |other: &&Field| {
                other.copies != field.copies || other.optional.is_some() || field.optional.is_some()
            };
            sharing.map(|other| &fields[other.field]).find(differs).map_or(Ok(()), |other| {
                let (first, second) = (amount(other), amount(field));
                Err(format!("{first} and {second}, so they cannot share the index {index}"))
            })
        }
        _ => Ok(()),
    }
}
