//! A short cut for the JSON records that `enumerate` writes, of which a file may have millions.
//! Whatever differs from them by a byte is left to the general reader.

use num_bigint::BigInt;

use crate::charges::{ChargeSet, Row};
use crate::family::Parameters;

pub fn record(text: &str, line: usize) -> Option<Row> {
    let mut rest = text.as_bytes().strip_prefix(br#"{"n":"#)?;
    // No room is made for more numbers than the line can hold.
    let n = usize::try_from(integer(&mut rest)?).ok()?.min(rest.len());
    let charges = ChargeSet::new(list(&mut rest, br#","solution":["#, n)?);
    let k = list(&mut rest, br#"],"k":["#, n / 2)?;
    let l = list(&mut rest, br#"],"l":["#, n / 2)?;
    let gcd = text[text.len() - rest.len()..].strip_prefix(r#"],"gcd":"#)?.strip_suffix('}')?;
    let gcd = gcd.strip_prefix('"').map_or(Some(gcd), |quoted| quoted.strip_suffix('"'))?;
    let gcd = Some(Ok(gcd.parse::<u128>().ok().filter(|_| !gcd.starts_with('0'))?.into()));
    let parameters = Some(Parameters { k, l });
    Some(Row { line, record: Some(line), parameters, gcd, ..charges.into() })
}

#[inline]
fn list(rest: &mut &[u8], lead: &[u8], room: usize) -> Option<Vec<BigInt>> {
    *rest = rest.strip_prefix(lead)?;
    let mut values = Vec::with_capacity(room);
    loop {
        values.push(integer(rest)?.into());
        let [b',', after @ ..] = *rest else { return Some(values) };
        *rest = after;
    }
}

/// Takes an integer of up to 18 digits, which cannot overflow.
#[inline]
fn integer(rest: &mut &[u8]) -> Option<i64> {
    let is_negative = rest.first() == Some(&b'-');
    let digits = &rest[usize::from(is_negative)..];
    let (mut length, mut size) = (0, 0);
    while let (..18, Some(digit @ b'0'..=b'9')) = (length, digits.get(length)) {
        (length, size) = (length + 1, 10 * size + i64::from(digit - b'0'));
    }
    *rest = &digits[length..];
    let is_plain = length == 1 || (length > 1 && digits[0] != b'0');
    is_plain.then_some(if is_negative { -size } else { size })
}
