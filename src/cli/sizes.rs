//! The value of `--n`: one number of fermions, or an inclusive range.

use std::num::IntErrorKind;
use std::ops::RangeInclusive;

use crate::family::Family;

pub type Sizes = RangeInclusive<usize>;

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
    let (first, last) = (one(ends[0])?.n(), one(ends[1])?.n());
    if first > last {
        return Err(format!("the range runs backward; write {last}..{first}"));
    }
    Ok(first..=last)
}
