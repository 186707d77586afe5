//! The parts of one row: equations side by side, and conditions.

use crate::claims::lex::token::{CLOSING, COLUMN, Kind, RELATIONS, Token, WIDE};
use crate::claims::limits::MAX_CONDITION;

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
    // `a ≠ 0, b ≠ 0` has no equation for the second to be a condition of.
    let first_relation = row.iter().find(|token| token.is_outer(RELATIONS));
    let is_assumed = is_assumed || first_relation.is_some_and(|relation| relation.is("≠"));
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
    let is_name = |name: &[Token]| {
        let is_part = |token: &Token| {
            token.depth > name[0].depth
                || token.letter().is_some()
                || token.is("_^'{}")
                || token.is_digit()
        };
        name.first().is_some_and(|first| first.letter().is_some()) && name.iter().all(is_part)
    };
    let lists_names = || {
        let names = Vec::from_iter(rest.split(|token| token.is_outer(",")));
        names.len() > 1 && names.into_iter().all(is_name)
    };
    matches!(letter.kind, Kind::Letter(_) | Kind::Named(_))
        && (sign.is(",") && lists_values(rest)
            || sign.is("=") && (goes_on && !rest[rest.len() - 1].is(",") || lists_names()))
}

/// In `a = 2b, with 3b = c` the word joins two equations, and starts no condition.
pub fn join_by_words(row: &mut [Token], source: &str) {
    for at in 1..row.len() {
        let word = source.get(row[at].span.start..row[at].span.end).unwrap_or("");
        if row[at].is_outer("∀") && (word.contains("with") || word.contains("where")) {
            let rest = &row[at + 1..row.len().min(at + MAX_CONDITION)];
            let relation = rest.iter().find(|token| token.is_outer("=≔≡≠<≤"));
            if relation.is_some_and(|sign| sign.is("=≔≡")) && !lists_values(rest) {
                row[at].kind = Kind::Sign(';');
            }
        }
    }
}

/// Refuses a gap before a sign, as in `Y^2 X \qquad -3l - 9q = 0`, where a name may end. A sign may
/// have a gap on both sides, and a term may have a cell of its own.
pub fn expect_no_name(tokens: &mut [Token]) {
    let Some(&relation) = relations(tokens).first() else { return };
    let is_gap = |at: &usize| tokens[*at].depth == 0 && tokens[*at].space >= COLUMN;
    let Some(gap) = (1..relation).find(is_gap) else { return };
    if !tokens[gap].in_math || !tokens[gap].is("+-") || !ends_value(&tokens[..gap]) {
        return;
    }
    let ends_cell = |token: &&Token| {
        token.depth == 0 && (token.space >= WIDE || token.is("+-") || token.is(RELATIONS))
    };
    let is_cell = tokens[gap + 1..].iter().find(ends_cell).is_some_and(|next| next.space >= WIDE);
    if tokens[gap + 1].space < WIDE && !(tokens[gap].is_tabbed && is_cell) {
        tokens[gap].refuse(
            "what stands before this gap may be the row's name or a term; put a colon after a \
             name, or take the gap out",
        );
    }
}

pub fn ends_value(tokens: &[Token]) -> bool {
    match tokens {
        [.., script, sign] if script.is("_") && sign.is("+-") => true,
        [.., last] => !matches!(last.kind, Kind::Sign(_)) || last.is(CLOSING) || last.is("'"),
        [] => false,
    }
}

/// The positions of the relations that stand in no bracket.
pub fn relations(tokens: &[Token]) -> Vec<usize> {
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
