//! Users' names in mathematics that both pdfLaTeX and MathJax read. No name can carry a command.

use crate::text::spellings::letter_command;

const ACCENTS: [&str; 6] = ["bar", "hat", "tilde", "dot", "check", "mathcal"];

/// The command for a Greek letter, given as itself or by its name.
fn greek(word: &str) -> Option<String> {
    letter_command(word).map(|name| format!("{{\\{name}}}"))
}

fn character(c: char) -> String {
    match c {
        _ if c.is_ascii_alphanumeric() => c.into(),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"{\backslash}".into(),
        '^' => r"{\wedge}".into(),
        '~' => r"{\sim}".into(),
        '\'' | '′' => r"{\prime}".into(),
        '−' => "{-}".into(),
        ' ' => r"\,".into(),
        _ if c.is_ascii_punctuation() && !"\"`".contains(c) => format!("{{{c}}}"),
        _ => {
            greek(&c.to_string()).unwrap_or_else(|| format!(r"\mathrm{{[U{:04X}]}}", u32::from(c)))
        }
    }
}

/// A part of a name that has no scripts.
pub fn word(text: &str) -> String {
    let accented = |accent: &&str| {
        let inside =
            text.strip_prefix('\\')?.strip_prefix(accent)?.strip_prefix('{')?.strip_suffix('}')?;
        Some(format!("\\{accent}{{{}}}", word(inside)))
    };
    let plain = || {
        let escaped: String = text.chars().map(character).collect();
        // Side by side in the italics of variables, letters would look like a product.
        let is_word = text.bytes().filter(u8::is_ascii_alphabetic).count() > 1;
        if is_word { format!(r"\mathrm{{{escaped}}}") } else { escaped }
    };
    greek(text).or_else(|| ACCENTS.iter().find_map(accented)).unwrap_or_else(plain)
}

/// The text before and after the first `mark` outside braces, if neither is empty.
fn split_at_script(text: &str, mark: char) -> Option<(&str, &str)> {
    let mut depth = 0;
    let at = text.find(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == mark && depth == 0
    })?;
    Some((&text[..at], &text[at + 1..]))
        .filter(|(base, script)| !base.is_empty() && !script.is_empty())
}

/// A name such as `u_R`, `nu1`, `d^c` or `a'`, in a form that can take an exponent.
pub fn name(text: &str) -> String {
    let unprimed = text.trim_end_matches('\'');
    let (rest, above) = split_at_script(unprimed, '^').unwrap_or((unprimed, ""));
    let stem = rest.trim_end_matches(|c: char| c.is_ascii_digit());
    let numbered = rest.split_at(if stem.is_empty() { rest.len() } else { stem.len() });
    let (base, below) = split_at_script(rest, '_').unwrap_or(numbered);
    let script = |text: &str| {
        word(text.strip_prefix('{').and_then(|open| open.strip_suffix('}')).unwrap_or(text))
    };
    let above = script(above) + &r"\prime".repeat(text.len() - unprimed.len());
    // TeX drops the braces around a lone accent, and would then find two superscripts on it.
    let guard = if ACCENTS.iter().any(|accent| word(base).starts_with(&format!("\\{accent}{{"))) {
        "{}"
    } else {
        ""
    };
    match (script(below).as_str(), above.as_str()) {
        ("", "") => word(base),
        (below, "") => format!("{}_{{{below}}}", word(base)),
        ("", above) => format!("{{{guard}{}^{{{above}}}}}", word(base)),
        (below, above) => format!("{{{guard}{}_{{{below}}}^{{{above}}}}}", word(base)),
    }
}
