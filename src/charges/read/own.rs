//! A short cut for the records that `enumerate` writes in JSON, of which a file may have millions.
//! Whatever differs from them by a byte is left to the general reader.

use num_bigint::BigInt;

use super::Row;
use super::line::Line;
use crate::charges::ChargeSet;
use crate::family::Parameters;

pub fn record(line: &Line) -> Option<Row> {
    let mut rest = line.text.as_bytes().strip_prefix(br#"{"n":"#)?;
    // No room is made for more numbers than the line can hold.
    let n = usize::try_from(integer(&mut rest)?).ok()?.min(rest.len());
    let charges = ChargeSet::new(list(&mut rest, br#","solution":["#, n)?);
    let k = list(&mut rest, br#"],"k":["#, n / 2)?;
    let l = list(&mut rest, br#"],"l":["#, n / 2)?;
    rest = rest.strip_prefix(br#"],"gcd":"#)?;
    let gcd = Some(Ok(integer(&mut rest)?.into()));
    let parameters = Some(Parameters { k, l });
    (rest == b"}").then(|| Row { line: line.number, parameters, gcd, ..charges.into() })
}

fn list(rest: &mut &[u8], lead: &[u8], room: usize) -> Option<Vec<BigInt>> {
    *rest = rest.strip_prefix(lead)?;
    let mut values = Vec::with_capacity(room);
    loop {
        values.push(integer(rest)?.into());
        let Some(after) = rest.strip_prefix(b",") else { return Some(values) };
        *rest = after;
    }
}

/// Takes an integer of up to 18 digits, which cannot overflow.
fn integer(rest: &mut &[u8]) -> Option<i64> {
    let is_negative = rest.first() == Some(&b'-');
    let unsigned = &rest[usize::from(is_negative)..];
    let length = unsigned.iter().take(18).take_while(|byte| byte.is_ascii_digit()).count();
    let (digits @ ([b'0'] | [b'1'..=b'9', ..]), after) = unsigned.split_at(length) else {
        return None;
    };
    *rest = after;
    let size = digits.iter().fold(0, |size, digit| 10 * size + i64::from(digit - b'0'));
    Some(if is_negative { -size } else { size })
}
