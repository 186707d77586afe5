//! Lengths and colours: the arguments of layout, which must never be read as algebra.

use crate::text::spellings::{command_name, is_among, meaning, named_letter};

const UNITS: &str = "pt pc in bp cm mm dd cc sp ex em mu px";

fn after_number(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_ascii_digit() || c.is_whitespace() || "+-.,".contains(c))
}

/// Whether text is a length such as `-1.3mm`, `2pt plus 1pt` or `.5\baselineskip`.
pub fn is_length(text: &str) -> bool {
    let unit = after_number(text);
    if let Some(name) = unit.strip_prefix('\\').map(command_name) {
        return name.len() > 2
            && named_letter(name).is_none()
            && meaning(&format!("\\{name}")).is_none();
    }
    let has_number = text[..text.len() - unit.len()].contains(|c: char| c.is_ascii_digit());
    let unit = unit.trim_start_matches("true").trim_start();
    unit.split_at_checked(2).is_some_and(|(unit, rest)| {
        let rest = rest.trim();
        let is_glue = rest.is_empty() || rest.starts_with("plus") || rest.starts_with("minus");
        has_number && is_among(UNITS, &unit.to_lowercase()) && is_glue
    })
}

/// The length that starts a text, as `2mm` does `2mm a = b`.
pub fn leading_length(text: &str) -> Option<&str> {
    text.get(..text.len() - after_number(text).len() + 2).filter(|length| is_length(length))
}

/// Whether the content of a `\noalign` only puts space between two rows.
pub fn is_row_gap(text: &str) -> bool {
    let length = [r"\vskip", r"\vspace", r"\kern"].iter().find_map(|name| text.strip_prefix(name));
    length.is_some_and(|length| is_length(length.trim().trim_matches(['{', '}'])))
        || is_among(r"\smallskip \medskip \bigskip", text)
}

pub fn is_zero(length: &str) -> bool {
    let number = &length[..length.len() - after_number(length).len()];
    number.contains('0') && !number.contains(|c| ('1'..='9').contains(&c))
}

/// Whether a length is about a `\quad` or more.
pub fn is_column(length: &str) -> bool {
    let least = [
        ("cm", 0.3),
        ("mm", 3.0),
        ("in", 0.1),
        ("em", 1.0),
        ("ex", 2.0),
        ("pt", 10.0),
        ("mu", 18.0),
    ];
    least.into_iter().any(|(unit, least)| {
        let number = length.trim().strip_suffix(unit).map(|number| number.trim().parse::<f32>());
        number.is_some_and(|number| number.is_ok_and(|number| number >= least))
    })
}

/// Whether a colour may be too near white to be seen on paper. A name has no model.
pub fn is_pale(model: &str, colour: &str) -> bool {
    let values = || colour.split([',', ' ']).filter(|part| !part.is_empty()).map(str::parse::<f32>);
    let all = |is_pale: fn(f32) -> bool| values().all(|value| value.ok().is_none_or(is_pale));
    match model.trim() {
        "" | "named" => is_pale_mix(&colour.trim().to_lowercase()),
        "rgb" | "gray" => all(|value| value > 0.9),
        "RGB" => all(|value| value > 230.0),
        "cmy" | "cmyk" => all(|value| value < 0.1),
        "HTML" => colour.trim().chars().step_by(2).all(|digit| "efEF".contains(digit)),
        _ => true,
    }
}

/// As for `white`, `red!5` or `black!0!white`.
fn is_pale_mix(colour: &str) -> bool {
    let is_white = |name: &str| {
        name.contains("white")
            || name.starts_with(['-', '\\'])
            || is_among("snow ivory none", name.trim())
    };
    let mut parts = colour.split('!');
    let mut ink = if parts.next().is_some_and(is_white) { 0.0 } else { 100.0 };
    while let Some(share) = parts.next() {
        let share = share.trim().parse::<f32>().unwrap_or(0.0);
        let other = if parts.next().is_none_or(is_white) { 0.0 } else { 100.0 };
        ink = (ink * share + other * (100.0 - share)) / 100.0;
    }
    ink < 10.0
}
