//! The parts of one row: a name, equations side by side, and conditions.

use std::ops::Range;

use crate::claims::lex::token::{CLOSING, COLUMN, Kind, RELATIONS, Token, WIDE};
use crate::claims::limits::MAX_CONDITION;
use crate::text::printable;
use crate::text::spellings::{is_among, is_function};

/// A remark with one of these words or commands limits its equation, so it cannot be passed over.
const LIMITING: &str = "mod modulo or if for when unless only except otherwise even odd case \
    solution approx approximately not sum summed summation implied shell limit leading \
    cyclic permutations bmod ge geq ll gg in to rightarrow";

/// Refuses `1,000`, also with a space that does not part two equations.
pub fn expect_whole_numbers(row: &mut [Token]) {
    for at in 1..row.len() {
        let (comma, after) = (&row[at], &row[at + 1..]);
        let digits = after.iter().take(4).take_while(|token| token.is_digit()).count();
        if !comma.is_outer(",") || !row[at - 1].is_digit() || digits == 0 {
            continue;
        }
        let is_coefficient = after.get(3).is_some_and(|next| !next.is("=≠≡+-,;."));
        let is_group =
            digits == 3 && after[0].space < WIDE && (after[0].space > 0 || !is_coefficient);
        if comma.touches(&after[0]) || is_group {
            row[at].refuse("a comma in a number is not read; write `1000` or `0.5`");
        }
    }
}

/// Where the conditions of a row start: at a word such as "for", at a bracket with a relation in
/// it, or where a range or `≠` follows a comma or a wide space.
pub fn conditions_start(row: &[Token], earliest: usize, is_assumed: bool) -> Option<usize> {
    (earliest..row.len()).filter(|at| row[*at].depth == 0).find(|&at| {
        let (first, rest) = (&row[at], &row[at..row.len().min(at + MAX_CONDITION)]);
        if first.is("(") {
            let end = rest[1..].iter().position(|token| token.depth == 0).unwrap_or(0);
            return rest[1..=end].iter().any(|token| token.depth == 1 && token.is("=≠<≤"));
        }
        let is_apart =
            at == 0 || row[at - 1].is(",;") || first.space >= WIDE && ends_value(&row[..at]);
        let signs = if is_assumed || at == 0 { "<≤" } else { "<≤≠" };
        let mut part = rest.iter().take_while(|token| !token.is_outer(",;=∀"));
        let starts_value = !matches!(first.kind, Kind::Sign(_));
        first.is("∀")
            || is_apart && starts_value && (part.any(|t| t.is_outer(signs)) || lists_values(rest))
    })
}

/// Whether the tokens start like `i = 1, 2` or `i, j = 1, …`.
fn lists_values(tokens: &[Token]) -> bool {
    let [letter, sign, rest @ ..] = tokens else { return false };
    let mut signs = rest.iter().filter(|token| !token.is_digit());
    let (comma, next) = (signs.next(), signs.next());
    let goes_on = comma.is_some_and(|c| c.is("…") || c.is(",") && next.is_none_or(|t| t.is(",…")));
    matches!(letter.kind, Kind::Letter(_) | Kind::Named(_))
        && (sign.is(",") && lists_values(rest)
            || sign.is("=") && goes_on && !rest[rest.len() - 1].is(","))
}

fn ends_value(tokens: &[Token]) -> bool {
    match tokens {
        [.., script, sign] if script.is("_") && sign.is("+-") => true,
        [.., last] => !matches!(last.kind, Kind::Sign(_)) || last.is(CLOSING) || last.is("'"),
        [] => false,
    }
}

/// Whether there is a group such as `U(1)` here, or text that is no part of a subscript.
fn is_wordy(name: &[Token]) -> bool {
    (0..name.len()).any(|at| match (&name[..at], &name[at].kind) {
        ([.., script], Kind::Text(_)) if script.is("_^") => false,
        ([.., script, brace], Kind::Text(_)) if script.is("_^") && brace.is("{") => false,
        ([.., s, o], Kind::Sign('(')) if o.kind == Kind::Letter('O') => s.kind == Kind::Letter('S'),
        ([.., letter], Kind::Sign('(')) => letter.kind == Kind::Letter('U'),
        (_, kind) => matches!(kind, Kind::Text(_)),
    })
}

/// Where a row's name stands, and all that goes with it: before a colon, unlike the ratio `a : b`;
/// as text in the first column; or in brackets in the last.
fn name_place(tokens: &[Token]) -> Option<[Range<usize>; 2]> {
    let is_apart = |at: usize, space| tokens.get(at).is_some_and(|token| token.space >= space);
    if let Some(colon) = tokens.iter().position(|token| token.is_outer(":")) {
        let is_name = is_apart(colon + 1, WIDE) || is_wordy(&tokens[..colon]);
        return is_name.then_some([0..colon, 0..colon + 1]);
    } else if let [Token { kind: Kind::Text(text), .. }, next, ..] = tokens
        && (next.space >= COLUMN && !next.is("=≠≔≡+-*/") && !is_function(text))
    {
        return Some([0..1, 0..1]);
    }
    let start = (1..tokens.len()).rfind(|at| tokens[*at].depth == 0 && is_apart(*at, COLUMN))?;
    let name = &tokens[start..];
    let is_bracketed = match name {
        [Token { kind: Kind::Text(text), .. }] => text.starts_with(['(', '[']),
        [first, inside @ .., _] => {
            first.is("([") && inside.iter().all(|token| token.depth > 0 && !token.is("+"))
        }
        _ => false,
    };
    let is_name = is_bracketed && is_wordy(name) && ends_value(&tokens[..start]);
    is_name.then_some([start..tokens.len(), start..tokens.len()])
}

/// Takes off a name such as `[SU(3)]^2 U(1):` before an equation, or `\qquad (\text{gravity})`
/// after it, unless it may limit the equation.
pub fn take_name(tokens: &mut Vec<Token>, source: &str) -> Option<String> {
    let [name, whole] = name_place(tokens)?;
    let name = &tokens[name];
    // The fault of an environment that is never closed comes last, but points at its start.
    let text = source.get(name.first()?.span.start..name.last()?.span.end)?;
    let mut words = text.split(|c: char| !c.is_alphabetic());
    if name.iter().any(|token| token.is("=≠≔≡<≤∀%") || matches!(token.kind, Kind::Cite(_)))
        || words.any(|word| is_among(LIMITING, &word.to_lowercase()))
        || text.contains(['>', '≥', '→'])
    {
        return None;
    }
    tokens.drain(whole);
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    Some(printable(&text).chars().take(100).collect())
}

/// The positions of the relations that stand in no bracket.
fn relations(tokens: &[Token]) -> Vec<usize> {
    (0..tokens.len()).filter(|at| tokens[*at].is_outer(RELATIONS)).collect()
}

/// Where each further equation starts in `a &= b & c &= d`: at the only column between two relations.
pub fn columns(tokens: &[Token]) -> Vec<usize> {
    let start = |pair: &[usize]| {
        let gaps = (pair[0] + 1..pair[1])
            .filter(|at| tokens[*at].depth == 0 && tokens[*at].space >= COLUMN);
        let gaps: Vec<_> = gaps.filter(|at| ends_value(&tokens[..*at])).collect();
        let [only] = gaps[..] else { return None };
        (!tokens[only].is("+-*/⊕") && !tokens[only].is(CLOSING)).then_some(only)
    };
    relations(tokens).windows(2).filter_map(start).collect()
}

/// Refuses `a = b \quad -c = d`, which would otherwise be the chain a = b − c = d.
pub fn expect_one_chain(tokens: &mut [Token]) {
    let [first, .., last] = relations(tokens)[..] else { return };
    let is_gap = |at: &usize| {
        let token = &tokens[*at];
        let is_apart =
            token.depth == 0 && token.space >= WIDE && !token.is(RELATIONS) && !token.is(CLOSING);
        is_apart && (ends_value(&tokens[..*at]) || tokens[at - 1].is("+-"))
    };
    if let Some(gap) = (first + 1..last).find(is_gap) {
        tokens[gap].refuse(
            "a new equation may start here; put a comma before it, or take the wide space or `&` \
             out of the chain",
        );
    }
}
