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
    Transpose Conjugate U SU SO Sp Z conj bar Delta epsTensor CG Der RXi T B L Tp Adj Lam Sig Mass";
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
    let mut target = head;
    while statement.get(target).is_some_and(|token| token.text == "[") {
        target += extent(&statement[target..]);
    }
    match statement.get(target).map(|token| token.text) {
        Some("=" | ":=") if head == 1 => {
            is_inert(&statement[head..target], script) && is_inert(&statement[target + 1..], script)
        }
        None if is_among(COMMANDS, statement[0].text) => is_inert(&statement[head..], script),
        _ => is_inert(statement, script),
    }
}

/// Whether evaluating these tokens can assign nothing.
fn is_inert(tokens: &[Token], script: &Script) -> bool {
    tokens.iter().enumerate().all(|(position, token)| {
        let before = position.checked_sub(1).map(|before| tokens[before]);
        match (token.kind, token.text, before.map_or("", |token| token.text)) {
            // These are Mathematica's `/.` and `//`.
            (_, "." | "/", "/") => false,
            (_, "[", head) if before.is_some_and(|head| head.text != "[") => {
                let is_function =
                    is_among(FUNCTIONS, head) && !script.assignments.contains_key(head);
                is_function || is_index(&tokens[position..])
            }
            (TokenKind::Sign, sign, _) => is_among(SIGNS, sign),
            _ => true,
        }
    })
}

/// Whether the bracket that starts `tokens` has only numbers, as in `VWB[1]`, or takes a part.
fn is_index(tokens: &[Token]) -> bool {
    let mut rest = tokens[1..].iter().skip_while(|t| t.kind == TokenKind::Number || t.text == ",");
    rest.next().is_some_and(|token| matches!(token.text, "]" | "["))
}
