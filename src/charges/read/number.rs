//! Numbers and lists of them, read exactly.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::cell::{Cell, cells};
use super::token::{GROUPING, TokenKind, Tokens, Within};
use super::{Result, Row, at, excerpt, fault, latex};

/// What word processors and PDFs put in place of `-`.
pub const MINUS: [char; 9] = ['-', '−', '–', '—', '‐', '‑', '‒', '﹣', '－'];

/// A value, and whether it was written as a decimal that is no integer. An error says what is
/// wrong with the text.
type Reading = Result<(BigRational, bool), &'static str>;

/// Whether `word` starts as a number does, so that it is one or is a mistyped one.
pub fn starts_like_number(word: &str) -> bool {
    let unsigned = word.trim_start_matches(|c| MINUS.contains(&c) || "+±. \u{fffd}".contains(c));
    unsigned.starts_with(char::is_numeric)
}

pub fn is_elision(text: &str) -> bool {
    ["..", "…", "⋯", "⋮", "dots", "<<"].iter().any(|mark| text.contains(mark))
}

/// Reads a cell that holds an integer, a decimal or a fraction, perhaps as `np.int64(5)`.
pub fn read(cell: &Cell) -> Reading {
    let Some((function, arguments)) = cell.call() else { return literal(cell) };
    let is_type = |name| function.to_ascii_lowercase().starts_with(name);
    match &arguments.take(3).collect::<Vec<_>>()[..] {
        [top, bottom] if ["fraction", "rational", "mpq", "fmpq"].into_iter().any(is_type) => {
            divide(literal(top), literal(bottom))
        }
        [value] if ["int", "uint", "float", "decimal", "mpz"].into_iter().any(is_type) => {
            literal(value)
        }
        _ => literal(cell),
    }
}

fn literal(cell: &Cell) -> Reading {
    let text = &*cell.unquoted();
    if let [b'0', b'0'..=b'9', b'0'..=b'9'] = text.as_bytes() {
        return Err("looks like the end of a longer number; write it without separators");
    } else if let Ok(small) = text.parse::<i64>() {
        return Ok((BigInt::from(small).into(), false));
    }
    let text = &text.replace(GROUPING, "");
    if let Some(TokenKind::Broken(cause)) = cell.kind {
        Err(cause)
    } else if text.bytes().filter(u8::is_ascii_digit).count() > 100_000 {
        Err("is longer than the limit of 100000 digits")
    // Semicolons divide cells where the comma is the decimal mark and the point groups digits.
    } else if may_group_thousands(text, ',')
        || cell.separator == ';' && may_group_thousands(text, '.')
    {
        Err("may be a decimal or thousands; write an integer or a fraction")
    } else if let Some((top, bottom)) = text.split_once("//").or(text.split_once(['/', '⁄', '∕']))
    {
        divide(decimal(top.trim()), decimal(bottom.trim()))
    } else {
        decimal(text)
    }
}

fn divide(top: Reading, bottom: Reading) -> Reading {
    let (top, bottom) = (top?, bottom?);
    if bottom.0.is_zero() {
        Err("divides by zero")
    } else {
        Ok((top.0 / bottom.0, top.1 || bottom.1))
    }
}

fn decimal(text: &str) -> Reading {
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
        return Err(why_not(text));
    }
    let exponent = exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() <= 1000);
    let exponent = exponent.ok_or("has an exponent past the limit of 1000")?;

    let significant = digits.trim_end_matches('0');
    let shift = exponent + whole.len() as i32 - significant.len() as i32;
    // A double holds about 16 digits, so one that shows as many and still omits some was rounded.
    if exponent > fraction.len() as i32 && significant.trim_start_matches('0').len() >= 15 {
        return Err("is a rounded floating-point number; save the charges as integers");
    }
    let integer = significant.parse::<BigInt>().unwrap_or_default() * sign;
    let power = BigInt::from(10).pow(shift.unsigned_abs());
    let value = if shift < 0 { BigRational::new(integer, power) } else { (integer * power).into() };
    let is_decimal = !value.is_integer();
    Ok((value, is_decimal))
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
fn may_group_thousands(text: &str, mark: char) -> bool {
    let unsigned = text.trim_start_matches(MINUS).trim_start_matches('+');
    unsigned.split_once(mark).is_some_and(|(before, after)| {
        let is_digits = before.bytes().chain(after.bytes()).all(|byte| byte.is_ascii_digit());
        is_digits && (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3
    })
}

pub fn is_number(cell: &Cell) -> bool {
    match cell.kind {
        Some(TokenKind::Word) => starts_like_number(cell.text),
        _ if cell.text.trim_start_matches('"').starts_with(['(', '[', '{']) => false,
        _ => read(cell).is_ok(),
    }
}

/// The words and numbers of `text`, whatever stands between them.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let divides = |c: char| c.is_whitespace() || c.is_control() || ",;|&()[]{}\"'=$".contains(c);
    text.split(divides).filter(|word| !word.is_empty())
}

/// Whether a cell is meant as a list of numbers, even if it has a fault that stops it being read.
pub fn is_list(cell: &Cell) -> bool {
    let text = cell.unquoted();
    let needed = match text.find(['(', '[', '{']) {
        _ if cell.kind == Some(TokenKind::Word) => return false,
        Some(open) if !text[..open].contains(' ') && text.ends_with([')', ']', '}', '$']) => 2,
        _ if starts_like_number(&text) || text.starts_with(['(', '[', '{']) => 3,
        _ => return false,
    };
    // The start of a long list settles it.
    let (mut numbers, mut others) = (0, 0);
    for word in words(&text).take(12) {
        if starts_like_number(word) {
            numbers += 1;
        } else {
            others += 1;
        }
    }
    numbers >= needed && numbers >= others && !is_number(cell)
}

/// Reads one number from each cell.
pub fn each(cells: &[Cell]) -> Result<Row> {
    let is_spaced = cells.iter().skip(1).any(|cell| cell.separator == ',' && cell.follows_space);
    let (mut values, mut has_decimals) = (Vec::with_capacity(cells.len()), false);
    for (index, cell) in cells.iter().enumerate() {
        if cell.text.is_empty() {
            let gap = format!("number {} of the list is missing", index + 1);
            return Err(at(cell.line, gap + "; fill the gap or close it"));
        }
        if is_spaced && index > 0 && !cell.follows_space {
            let joined = format!("{},{}", cells[index - 1].text, cell.text);
            if may_group_thousands(&joined, ',') {
                let cause = "may be one number or two; remove the comma or put a space after it";
                return Err(fault(cell.line, &joined, cause));
            }
        }
        let (value, is_decimal) = read(cell).map_err(|cause| cell.fault(cause))?;
        values.push(value);
        has_decimals |= is_decimal;
    }
    let doubt = cells.windows(2).find(|pair| pair[1].follows_grouping).map(|pair| {
        let (head, tail) = (excerpt(pair[0].text), excerpt(pair[1].text));
        let fix = format!("if the spacing only groups digits, write `{head}{tail}`");
        format!("`{head}` and `{tail}` are read as two numbers; {fix}").into()
    });
    Ok(Row { line: cells[0].line, has_decimals, doubt, ..Row::new(&values) })
}

/// Reads a cell that holds a list, with or without brackets.
pub fn list(cell: &Cell) -> Result<Row> {
    let mut text = cell.unquoted();
    if text.contains(['\\', '$']) {
        text = latex::plain(&text, cell.line)?.into();
    }
    let split = || cells(Tokens::new(&text, cell.line, Within::Brackets), None).collect();
    let mut cells: Vec<Cell> = cell.items().map_or_else(split, Iterator::collect);
    if let [only] | [only, Cell { text: ".", .. }] = cells[..]
        && let Some(items) = only.items()
    {
        cells = items.collect();
    }
    // A table pads its shorter lists at the end. A dash there is likelier a lost number.
    while cells.pop_if(|last| last.is_absent() && !last.text.starts_with(MINUS)).is_some() {}
    if let Some(named) = cells.iter().find(|cell| cell.is_named()) {
        return Err(fault(named.line, named.name, "is a name; a list holds only numbers"));
    }
    if cells.is_empty() {
        return Err(cell.fault("holds no numbers"));
    }
    Ok(Row { line: cell.line, ..each(&cells)? })
}
