//! One number, read exactly.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

const MAX_DIGITS: usize = 100_000;
const MAX_EXPONENT: u32 = 1000;

/// What word processors and PDFs put in place of `-`.
pub const MINUS: [char; 9] = ['-', '−', '–', '—', '‐', '‑', '‒', '﹣', '－'];

pub struct Number {
    pub value: BigRational,
    /// Written with a decimal mark or an exponent, and not an integer.
    pub is_decimal: bool,
}

/// Whether `word` starts as a number does, so that it is one or is a mistyped one.
pub fn starts_like_number(word: &str) -> bool {
    let unsigned = word.trim_start_matches(|c| MINUS.contains(&c) || "+±. \u{fffd}".contains(c));
    unsigned.starts_with(char::is_numeric)
}

pub fn is_elision(text: &str) -> bool {
    ["..", "…", "⋯", "⋮", "dots", "<<"].iter().any(|mark| text.contains(mark))
}

/// Reads an integer, a decimal or a fraction. An error says what is wrong with `text`.
pub fn parse(text: &str) -> Result<Number, Cow<'static, str>> {
    if let Some(digits) = text.strip_prefix('0')
        && digits.len() == 2
        && digits.bytes().all(|byte| byte.is_ascii_digit())
    {
        return Err("looks like the end of a longer number; write it without separators".into());
    }
    if let Ok(small) = text.parse::<i64>() {
        return Ok(Number { value: BigInt::from(small).into(), is_decimal: false });
    }
    if text.len() > MAX_DIGITS {
        return Err(format!("is longer than the limit of {MAX_DIGITS} digits").into());
    }
    match text.split_once("//").or_else(|| text.split_once(['/', '⁄', '∕'])) {
        Some((top, bottom)) => divide(decimal(top.trim())?, decimal(bottom.trim())?),
        None => decimal(text),
    }
}

pub fn divide(top: Number, bottom: Number) -> Result<Number, Cow<'static, str>> {
    if bottom.value.is_zero() {
        return Err("divides by zero".into());
    }
    let is_decimal = top.is_decimal || bottom.is_decimal;
    Ok(Number { value: top.value / bottom.value, is_decimal })
}

fn decimal(text: &str) -> Result<Number, Cow<'static, str>> {
    let (sign, unsigned) = match text.strip_prefix(MINUS) {
        Some(rest) => (-1, rest.trim_start()),
        None => (1, text.strip_prefix('+').unwrap_or(text).trim_start()),
    };
    // `*^` is Mathematica's exponent, and `D` is Fortran's.
    let split = unsigned.split_once("*^").or_else(|| unsigned.split_once(['e', 'E', 'D']));
    let (mantissa, exponent) = split.unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let (digits, exponent) = ([whole, fraction].concat(), exponent.replace(MINUS, "-"));
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(&digits) || !is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(&exponent)) {
        return Err(why_not(text).into());
    }
    let exponent = exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() <= MAX_EXPONENT);
    let exponent =
        exponent.ok_or_else(|| format!("has an exponent past the limit of {MAX_EXPONENT}"))?;

    let significant = digits.trim_end_matches('0');
    let shift = exponent + whole.len() as i32 - significant.len() as i32;
    // A double holds about 16 digits, so one that shows as many and still omits some was rounded.
    if exponent > fraction.len() as i32 && significant.trim_start_matches('0').len() >= 15 {
        return Err("is a rounded floating-point number; save the charges as integers".into());
    }
    let integer = significant.parse::<BigInt>().unwrap_or_default() * sign;
    let power = BigInt::from(10).pow(shift.unsigned_abs());
    let value: BigRational =
        if shift < 0 { BigRational::new(integer, power) } else { (integer * power).into() };
    Ok(Number { is_decimal: !value.is_integer(), value })
}

fn why_not(text: &str) -> &'static str {
    if is_elision(text) {
        "stands for charges that were left out; save them all (NumPy: savetxt; pandas: to_csv)"
    } else if text.contains('\u{fffd}') {
        "has a character in an unknown encoding; save the file as UTF-8"
    } else if starts_like_number(text)
        && text.contains([' ', ',', '\u{a0}', '\u{2009}', '\u{202f}'])
    {
        "is not one number; use one separator between all charges, and none inside a number"
    } else {
        "is not a number; write a charge as -4, 1/6, 0.5 or 1e3"
    }
}

/// Whether `text` is like `1.234` or `1,234`, which is a thousand times larger in some countries.
pub fn may_group_thousands(text: &str, mark: char) -> bool {
    let unsigned = text.trim_start_matches(MINUS).trim_start_matches('+');
    unsigned.split_once(mark).is_some_and(|(before, after)| {
        let is_digits = before.bytes().chain(after.bytes()).all(|byte| byte.is_ascii_digit());
        is_digits && (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3
    })
}
