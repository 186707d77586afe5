//! The value of `--n`: one number of fermions, or an inclusive range.

use std::num::IntErrorKind;

use crate::family::Family;

/// The values of n from `first` to `last`.
#[derive(Clone, Copy)]
pub struct Sizes {
    pub first: Family,
    pub last: Family,
}

/// Parses one value of n.
pub fn one(text: &str) -> Result<Family, String> {
    match text.trim().parse::<usize>() {
        Ok(n) => Family::new(n).map_err(|error| error.to_string()),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => {
            Err("that is far past every limit on n".into())
        }
        Err(_) => Err("expected one whole number of fermions, 5 or more, such as 6".into()),
    }
}

/// Parses `N` or `A..B`.
pub fn range(text: &str) -> Result<Sizes, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let ends = [first, last.strip_prefix('=').unwrap_or(last)].map(str::trim);
    if ends.iter().any(|end| end.is_empty() || !end.bytes().all(|byte| byte.is_ascii_digit())) {
        return Err("expected a number of fermions such as 6, or a range such as 5..40".into());
    }
    let (first, last) = (one(ends[0])?, one(ends[1])?);
    if first.n() > last.n() {
        return Err(format!("the range runs backward; write {}..{}", last.n(), first.n()));
    }
    Ok(Sizes { first, last })
}
