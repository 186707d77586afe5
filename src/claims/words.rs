//! Which runs of letters are names, and which are products.

use super::error::{Result, fail};
use super::spellings::{is_function, listed, named_letter};
use super::token::{Kind, Token};

/// Short words that are far more likely to be prose than products.
const PROSE: &str = "and or for if iff let so the is";

/// Each run of letters that touch, and each other token, with the letters that it has.
pub fn runs(tokens: &[Token]) -> impl Iterator<Item = (&[Token], String)> {
    let letter = |token: &Token| if let Kind::Letter(c) = token.kind { Some(c) } else { None };
    let runs = tokens.chunk_by(move |a, b| letter(a).and(letter(b)).is_some() && a.touches(b));
    runs.map(move |run| (run, run.iter().filter_map(letter).collect()))
}

/// Makes one token of each Greek letter's name and each word that is `known`. Other letters stay
/// a product, unless they look like a word.
pub fn join(tokens: &[Token], known: &dyn Fn(&str) -> bool) -> Result<Vec<Token>> {
    let latex = tokens.iter().any(|token| token.latex);
    let mut joined: Vec<Token> = Vec::new();
    // The depth of the braces of the subscript that is open.
    let mut subscript = None;
    for (run, letters) in runs(tokens) {
        let (first, span) = (&run[0], run[0].span.to(run[run.len() - 1].span));
        let follows = |signs| joined.last().is_some_and(|last| last.is(signs));
        subscript = subscript.filter(|depth| first.depth > *depth);
        subscript = subscript.or((follows("_") && first.is("{")).then_some(first.depth));
        let is_label = follows("_") || subscript.is_some() && follows("{,");
        let word = match &first.kind {
            Kind::Refused(cause) => return span.fail(cause),
            Kind::Text(text) if known(text) && !is_label => Some(text.as_str()),
            _ if run.len() > 1 => named_letter(&letters).or(known(&letters).then_some(&letters)),
            _ => None,
        };
        if let Some(word) = word {
            joined.push(Token { kind: Kind::Word(word.into()), span, ..first.clone() });
            continue;
        } else if run.len() > 1 && subscript.is_none() {
            span.locate(expect_product(&letters, latex, follows("_")))?;
        }
        joined.extend_from_slice(run);
    }
    Ok(joined)
}

fn expect_product(run: &str, latex: bool, is_subscript: bool) -> Result<()> {
    // `x_iy_i` is common, but `x_max` is a slip.
    let longest = if is_subscript { 2 } else { 3 };
    if is_function(run) && !is_subscript {
        return fail(format!("`{run}` is not a polynomial"));
    } else if latex && run.chars().count() <= longest && listed(PROSE, run).is_none() {
        return Ok(());
    }
    let spaced = run.chars().map(String::from).collect::<Vec<_>>().join(" ");
    let name = match is_subscript || !run.is_ascii() {
        true => format!("a subscript in braces, as in `x_{{{run}}}`"),
        false => format!("a line `var {run}`"),
    };
    fail(format!("`{run}` may be a name or a product; write `{spaced}`, or {name}"))
}
