//! What names or numbers an equation, and is no part of it.

use std::ops::Range;

use super::row::{ends_value, relations};
use crate::claims::lex::token::{COLUMN, Kind, RELATIONS, Token, WIDE};
use crate::text::printable;
use crate::text::spellings::{is_among, is_function};

/// A remark with one of these words or commands limits its equation, so it cannot be passed over.
const LIMITING: &str = "mod modulo or if for when unless only except otherwise even odd case \
    solution approx approximately not sum summed summation implied shell limit leading \
    cyclic permutations bmod ge geq ll gg in to rightarrow";

/// Whether there is a group such as `U(1)` or `SO(10)` here.
fn has_group(name: &[Token]) -> bool {
    let text = |token: &Token| match &token.kind {
        Kind::Letter(c) | Kind::Sign(c) if !token.is("{}") => c.to_string(),
        Kind::Digit(_) => "N".into(),
        Kind::Text(text) => text.replace(|c: char| c.is_ascii_digit(), "N"),
        Kind::Sign(_) => String::new(),
        _ => " ".into(),
    };
    let text: String = name.iter().map(text).collect();
    ["U(N)", "SU(", "SO(", "Sp(N"].iter().any(|group| text.contains(group))
}

/// Whether there is a group here, or text that is no part of a subscript.
fn is_wordy(name: &[Token]) -> bool {
    (0..name.len()).any(|at| match (&name[..at], &name[at].kind) {
        ([.., script], Kind::Text(_)) if script.is("_^") => false,
        ([.., script, brace], Kind::Text(_)) if script.is("_^") && brace.is("{") => false,
        ([.., letter], Kind::Sign('(')) => letter.kind == Kind::Letter('U'),
        (_, kind) => matches!(kind, Kind::Text(_)),
    }) || has_group(name)
}

/// Whether the name has a group, or gravity as a factor and not as the subscript of a variable.
fn has_gauge_factor(name: &[Token]) -> bool {
    let is_gravity = |token: &Token| matches!(&token.kind, Kind::Text(text) if text.to_lowercase().starts_with("grav"));
    has_group(name) || name.iter().take_while(|token| !token.is("_^")).any(is_gravity)
}

/// Whether the name is like `\mathcal{A}[Y^2 X]`. Nobody brackets a lone product as a factor.
fn is_anomaly_of_product(name: &[Token]) -> bool {
    let name = Vec::from_iter(name.iter().filter(|token| !token.is("{}")));
    let [accent, letter, open, inside @ .., _] = &name[..] else { return false };
    (&accent.kind, &letter.kind) == (&Kind::Accent("mathcal"), &Kind::Letter('A'))
        && open.in_math
        && open.is("([")
        && inside.iter().all(|token| token.depth > open.depth && !token.is("+-/"))
}

fn is_one_term(tokens: &[Token]) -> bool {
    let is_sign = |pair: &[Token]| pair[1].is_outer("+-") && !pair[0].is("_^");
    !tokens.windows(2).any(is_sign)
}

/// Whether the tokens are `(1)`, `(2a)`, `(b)` or `(iv)`, as rows are numbered.
fn is_row_number(tokens: &[Token]) -> bool {
    let [open, inside @ .., close] = tokens else { return false };
    let is_roman = |token: &Token| matches!(token.kind, Kind::Letter('i' | 'v' | 'I' | 'V'));
    let is_number = match inside {
        [] => false,
        [digits @ .., last] if matches!(last.kind, Kind::Letter(_) | Kind::Digit(_)) => {
            digits.len() < 3 && digits.iter().all(Token::is_digit) || inside.iter().all(is_roman)
        }
        _ => false,
    };
    open.in_math && open.is("(") && close.is(")") && is_number
}

/// Where a row's name stands, and all that goes with it.
fn name_place(tokens: &[Token]) -> Option<[Range<usize>; 2]> {
    let Some(colon) = tokens.iter().position(|token| token.is_outer(":")) else {
        return first_column(tokens)
            .or_else(|| last_column(tokens))
            .map(|name| [name.clone(), name]);
    };
    // Unlike the ratio `a : b`.
    let is_apart = tokens[colon].in_math && tokens[colon].space >= WIDE
        || tokens.get(colon + 1).is_some_and(|token| token.space >= WIDE);
    (is_apart || is_wordy(&tokens[..colon])).then_some([0..colon, 0..colon + 1])
}

/// Text, a product of groups or a row's number, with a gap after it.
fn first_column(tokens: &[Token]) -> Option<Range<usize>> {
    let is_start = |at: &usize| {
        tokens[*at].depth == 0 && tokens[*at].space >= WIDE && ends_value(&tokens[..*at])
    };
    let (name, rest) = tokens.split_at((1..tokens.len()).find(is_start)?);
    let (next, has_column) = (&rest[0], rest[0].space >= COLUMN);
    let is_name = match name {
        _ if next.is("=≠≔≡*/+")
            || !is_one_term(name)
            || relations(rest).is_empty() && next.is("-") =>
        {
            false
        }
        _ if has_gauge_factor(name) => true,
        [Token { kind: Kind::Text(text), .. }] | [_, Token { kind: Kind::Text(text), .. }, _]
            if name.len() == 1 || name[0].is("{([") =>
        {
            has_column && !is_function(text) && (!next.is("-") || next.space > COLUMN)
        }
        _ => {
            has_column
                && is_row_number(name)
                && (!next.is("-") || rest.get(1).is_some_and(|term| term.space < WIDE))
        }
    };
    is_name.then_some(0..name.len())
}

/// After a gap: a product of groups, or words or a row's number in brackets.
fn last_column(tokens: &[Token]) -> Option<Range<usize>> {
    let start =
        (1..tokens.len()).rfind(|at| tokens[*at].depth == 0 && tokens[*at].space >= COLUMN)?;
    let name = &tokens[start..];
    let is_bracketed = match name {
        [Token { kind: Kind::Text(text), .. }] => text.starts_with(['(', '[']),
        [first, inside @ .., _] => {
            first.is("([") && inside.iter().all(|token| token.depth > 0 && !token.is("+"))
        }
        _ => false,
    };
    let is_name = match is_bracketed {
        true => is_wordy(name) || is_row_number(name) && name[1].is_digit(),
        false => {
            let base = name.split(|token| token.is("_^")).next().unwrap_or_default();
            !name[0].is("+-*/") && is_one_term(name) && has_gauge_factor(base)
        }
    };
    (is_name && ends_value(&tokens[..start])).then_some(start..tokens.len())
}

/// The text of a name, unless it may limit the equation.
fn spelled(name: &[Token], source: &str) -> Option<String> {
    // The fault of an environment that is never closed comes last, but points at its start.
    let text = source.get(name.first()?.span.start..name.last()?.span.end)?;
    let mut words = text.split(|c: char| !c.is_alphabetic());
    let limits =
        name.iter().any(|token| token.is("=≠≔≡<≤∀%") || matches!(token.kind, Kind::Cite(_)))
            || words.any(|word| is_among(LIMITING, &word.to_lowercase()))
            || text.contains(['>', '≥', '→']);
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    (!limits).then(|| printable(&text).chars().take(100).collect())
}

/// Takes off a name such as `[SU(3)]^2 U(1):` or `(1) \quad` before an equation, or
/// `\qquad (\text{gravity})` after it.
pub fn take_name(tokens: &mut Vec<Token>, source: &str) -> Option<String> {
    let [name, whole] = name_place(tokens)?;
    let text = spelled(&tokens[name], source)?;
    tokens.drain(whole);
    // A row may have a name at each end.
    if let Some(last) = last_column(tokens)
        && spelled(&tokens[last.clone()], source).is_some()
    {
        tokens.drain(last);
    }
    Some(text)
}

/// In `SU(2)^2 U(1) \to 3q + l = 0` the arrow ends the row's name, as a colon would.
pub fn end_name_at_arrow(row: &mut [Token], source: &str) {
    let is_arrow = |token: &Token| {
        let spelling = source.get(token.span.start..token.span.end).unwrap_or("");
        token.is("⇒") || is_among(r"→ \to \rightarrow \longrightarrow", spelling)
    };
    let Some(&relation) = relations(row).first() else { return };
    if let Some(at) = row[..relation].iter().position(|token| token.depth == 0 && is_arrow(token))
        && has_gauge_factor(&row[..at])
        && !row[..at].iter().any(|token| token.is_outer(":"))
    {
        row[at].kind = Kind::Sign(':');
    }
}

/// Takes off the side that names the anomaly in `\operatorname{Tr}[Y^2 X] = q - 8u = 0`, or in
/// `0 = \operatorname{Tr}[Y^2 X] = q - 8u`.
pub fn take_anomaly(tokens: &mut Vec<Token>, source: &str) -> Option<String> {
    let [first, second, ..] = relations(tokens)[..] else { return None };
    let is_after_zero = first == 1 && tokens[0].kind == Kind::Digit('0') && tokens[1].is("=");
    let side = if is_after_zero { first + 1..second } else { 0..first };
    let name = &tokens[side.clone()];
    let text = spelled(name, source).filter(|_| !tokens[side.end].is("≠"))?;
    let is_trace =
        text.split(|c: char| !c.is_alphabetic()).any(|word| word == "Tr" || word == "tr");
    let is_name =
        is_one_term(name) && (is_trace || has_gauge_factor(name) || is_anomaly_of_product(name));
    is_name.then(|| {
        tokens.drain(side.start..=side.end);
        text
    })
}

/// Refuses `(1) \; q = u` and `q = 2 \;\; (1)`, where the bracket may be a number or a factor.
pub fn expect_no_row_number(tokens: &mut [Token]) {
    let after = tokens.iter().take(8).position(|token| token.is(")")).map(|close| close + 1);
    let after = after.filter(|at| {
        let is_apart =
            |next: &Token| next.space >= WIDE || next.follows_word_space && !next.is("([");
        let is_operator = |next: &Token| next.is("*/^") || next.is(RELATIONS);
        is_row_number(&tokens[..*at])
            && tokens.get(*at).is_some_and(|next| is_apart(next) && !is_operator(next))
    });
    let before = (tokens.len().saturating_sub(8).max(1)..tokens.len()).find(|at| {
        let is_apart = tokens[*at].space >= WIDE || tokens[*at].follows_word_space;
        is_apart && ends_value(&tokens[..*at]) && is_row_number(&tokens[*at..])
    });
    if let Some(at) = after.map(|_| 0).or(before) {
        tokens[at].refuse(
            "this bracket may be the row's number or a factor; put `\\qquad` or `\\cdot` beside it",
        );
    }
}
