//! Text that every system can read: long sums, long lines, and users' words.

use num_bigint::BigUint;

use crate::poly::{Poly, Symbols};
use crate::text::printable;

const WIDTH: usize = 96;
/// Coq and Python recurse once for each term of a sum, so a longer one is put in brackets.
const TERMS_IN_A_ROW: usize = 200;
/// The most characters of a label that a comment shows.
const LONGEST_REMARK: usize = 200;
/// Coq is slow to read a longer decimal number, and Python refuses one of 4,300 digits.
const LONGEST_DECIMAL: usize = 300;

pub fn polynomial(poly: &Poly, symbols: &Symbols) -> String {
    let terms = poly.terms().map(|(monomial, coefficient)| (monomial, coefficient.clone()));
    sum(symbols.spell(terms))
}

/// The sum of terms of which each but the first starts with `+ ` or `- `.
pub fn sum(terms: Vec<String>) -> String {
    if terms.len() <= TERMS_IN_A_ROW {
        return terms.join(" ");
    }
    let bracket = |(position, row): (usize, &[String])| {
        let row = row.join(" ");
        let row = match row.split_at_checked(2) {
            Some(("+ ", rest)) => rest.to_owned(),
            Some(("- ", rest)) => format!("-{rest}"),
            _ => row,
        };
        format!("{}({row})", if position == 0 { "" } else { "+ " })
    };
    sum(terms.chunks(TERMS_IN_A_ROW).enumerate().map(bracket).collect())
}

/// `code` with its long numbers in hexadecimal.
pub fn with_hexadecimal(code: &str) -> String {
    let is_sign = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let mut text = String::with_capacity(code.len());
    for piece in code.split_inclusive(is_sign) {
        let (word, sign) = piece.split_at(piece.trim_end_matches(is_sign).len());
        let is_long = word.len() > LONGEST_DECIMAL && word.bytes().all(|c| c.is_ascii_digit());
        match is_long.then(|| word.parse::<BigUint>()) {
            Some(Ok(number)) => text += &format!("{number:#x}{sign}"),
            _ => text += piece,
        }
    }
    text
}

/// A user's label for a comment of one line. The `hazards`, which could end the comment or mean
/// something inside it, are given by their codes.
pub fn remark(label: &str, hazards: &[&str]) -> String {
    let mut text = printable(&label.chars().take(LONGEST_REMARK).collect::<String>());
    for hazard in hazards {
        let (first, rest) = hazard.split_at(1);
        text = text.replace(hazard, &format!("<U+{:04X}>{rest}", first.as_bytes()[0]));
    }
    let cut = if label.chars().nth(LONGEST_REMARK).is_some() { " (and more)" } else { "" };
    // The last character is never a user's, so it cannot continue the line.
    format!("[{text}]{cut}")
}

/// How a message names something: by its label if that is plain words, and else by its position.
pub fn mention(kind: &str, position: usize, label: &str) -> String {
    let is_plain = label.len() < 40
        && label.starts_with(|c: char| c.is_ascii_alphabetic())
        && label.chars().all(|c| c.is_ascii_alphanumeric() || c == ' ' || c == '-');
    if is_plain { label.into() } else { format!("{kind} {}", position + 1) }
}

/// `code` on as many lines as it needs. It breaks at spaces, but not after a sign or around `=`,
/// where Python would end its statement.
pub fn wrapped(code: &str) -> String {
    let (mut text, mut line_start, mut previous) = (String::new(), 0, "");
    for word in code.split_inclusive(' ') {
        let is_tied = matches!(previous, "+ " | "- " | "= " | "& " | "Use ") || word == "= ";
        if !is_tied && text.len() - line_start + word.len() > WIDTH {
            text.truncate(text.trim_end().len());
            line_start = text.len() + 1;
            text += "\n      ";
        }
        text += word;
        previous = word;
    }
    text + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_sum_keeps_its_signs() {
        let mut terms = vec!["- x".to_owned(); 2 * TERMS_IN_A_ROW + 1];
        (terms[0], terms[TERMS_IN_A_ROW]) = ("-a".into(), "+ b".into());
        let row = " - x".repeat(TERMS_IN_A_ROW - 1);
        assert_eq!(sum(terms), format!("(-a{row}) + (b{row}) + (-x)"));
    }

    #[test]
    fn a_remark_has_no_hazard_and_no_line_break() {
        assert_eq!(remark("a*)\n(*)", &["(*", "*)"]), "[a<U+002A>)\u{fffd}<U+0028><U+002A>)]");
    }
}
