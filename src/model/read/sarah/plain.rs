//! Which statements are understood: those that store a formula and run no code. Any other may
//! give a symbol a value behind the reader's back.

use super::script::Script;
use super::tokens::{Token, TokenKind, extent};
use crate::job::Source;
use crate::model::build::listed;
use crate::poly::Symbols;
use crate::text::spellings::is_among;

/// These compute a value, or only mark their arguments for SARAH.
const FUNCTIONS: &str = "Sqrt Exp Log Abs Re Im Sin Cos Tan Cot Sec Csc ArcSin ArcCos ArcTan Length \
    Transpose Conjugate Expand Simplify U SU SO Sp Z conj bar Delta epsTensor CG Der RXi T B L Tp Adj Lam Sig Mass";
/// These change what Mathematica prints, or how SARAH writes its output.
const COMMANDS: &str = "Off On Print SetOptions";
/// Brackets, arithmetic, rules, comparisons, and the colons of a message's name.
const SIGNS: &str = "( ) [ ] { } , + - * / ^ . > < == != <= >= ' :";
/// How many lines a warning names.
const MOST_LINES: usize = 5;

/// A warning on the statements that are not understood, if there are any.
pub fn doubt(
    statements: &[Vec<Token>],
    script: &Script,
    source: &Source,
    unknowns: &Symbols,
) -> Option<String> {
    let doubtful = Vec::from_iter(statements.iter().filter(|tokens| !is_plain(tokens, script)));
    let lines = doubtful.iter().take(MOST_LINES).map(|tokens| source.line(tokens[0].start));
    let mut lines = Vec::from_iter(lines.map(|line| line.to_string()));
    lines.dedup();
    let more = if doubtful.len() > MOST_LINES { " and later ones" } else { "" };
    let subject = match &lines[..] {
        [] => return None,
        [line] => format!("line {line} runs"),
        _ => format!("lines {}{more} run", lines.join(", ")),
    };
    let risk = match unknowns.names().len() {
        0 => "change a field".into(),
        _ => format!(
            "give a value to {}, read here as unknown",
            listed(unknowns.names().take(MOST_LINES))
        ),
    };
    Some(format!(
        "{subject} code that only Mathematica can follow, which may {risk}; use plain statements such as `qX = 1/3;`"
    ))
}

fn is_plain(statement: &[Token], script: &Script) -> bool {
    // The head of `DEFINITION[EWSB] = …` gets a value, and is not called.
    let head = usize::from(statement[0].kind == TokenKind::Symbol);
    let (mut rest, mut has_inert_keys) = (&statement[head..], true);
    while rest.first().is_some_and(|token| token.text == "[") {
        let keys;
        (keys, rest) = rest.split_at(extent(rest));
        has_inert_keys &= is_inert(keys, script);
    }
    match rest.first().map(|token| token.text) {
        Some("=" | ":=") if head == 1 => has_inert_keys && is_inert(&rest[1..], script),
        None if is_among(COMMANDS, statement[0].text) => has_inert_keys,
        _ => is_inert(statement, script),
    }
}

/// Whether evaluating these tokens can assign nothing.
fn is_inert(tokens: &[Token], script: &Script) -> bool {
    tokens.iter().enumerate().all(|(position, token)| {
        let before = position.checked_sub(1).map_or("", |before| tokens[before].text);
        match (token.kind, token.text, before) {
            // These are Mathematica's `/.` and `//`.
            (_, "." | "/", "/") => false,
            (_, "[", head) if !matches!(head, "" | "[") => {
                let head = if head == "]" { curried(&tokens[..position]) } else { head };
                let is_known = is_among(FUNCTIONS, head) && !script.assignments.contains_key(head);
                is_known || is_index(&tokens[position..])
            }
            (TokenKind::Sign, sign, _) => is_among(SIGNS, sign),
            _ => true,
        }
    })
}

/// The head of the call that ends `tokens`, if it is SARAH's `CG[…][…]`, which takes two brackets.
fn curried<'a>(tokens: &[Token<'a>]) -> &'a str {
    let mut depth = 0;
    let mut before = tokens.iter().rev().skip_while(|token| {
        depth += token.nesting();
        depth < 0
    });
    before.nth(1).map(|head| head.text).filter(|head| *head == "CG").unwrap_or_default()
}

/// Whether the bracket that starts `tokens` has only numbers, as in `VWB[1]`, or takes a part.
fn is_index(tokens: &[Token]) -> bool {
    let mut rest = tokens[1..].iter().skip_while(|t| t.kind == TokenKind::Number || t.text == ",");
    rest.next().is_some_and(|token| matches!(token.text, "]" | "["))
}
