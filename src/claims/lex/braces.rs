//! Braces that group nothing, and the notes on `\underbrace`.

use super::token::{Kind, RELATIONS, Token};
use crate::claims::limits::MAX_NESTING;

#[derive(Default)]
struct BraceGroup {
    /// The position of its opening brace.
    start: usize,
    /// The sign that starts a note after it.
    note: Option<char>,
    has_relation: bool,
    has_sign: bool,
    has_over: bool,
    /// Whether it only gives a colour, so that TeX prints its content as if it had no braces.
    is_coloured: bool,
    /// Whether a command or a script takes it, and whether that takes one more argument.
    is_argument: bool,
    is_numerator: bool,
}

/// Takes out the note of `\underbrace{a}_{note}`, and braces that would change nothing if they
/// were brackets, as in `\boxed{a = b}`, `c + \underbrace{a + b}` and `{-}`.
pub fn tidy(tokens: Vec<Token>) -> Vec<Token> {
    let (mut kept, mut groups) = (Vec::<Token>::new(), Vec::<BraceGroup>::new());
    let (mut note, mut space) = (None, 0);
    let (mut is_coloured, mut after_numerator) = (false, false);
    let mut tokens = tokens.into_iter().peekable();
    while let Some(mut token) = tokens.next() {
        token.space += std::mem::take(&mut space);
        if let Kind::Annotated(sign) = token.kind {
            (note, space) = (Some(sign), token.space);
            continue;
        } else if let Kind::Colour(takes_group) = token.kind {
            is_coloured = takes_group;
            groups.last_mut().into_iter().for_each(|group| group.is_coloured |= !takes_group);
            continue;
        } else if token.is("{") {
            let follows_frac =
                |back| kept.iter().nth_back(back).is_some_and(|t| t.kind == Kind::Frac);
            let is_taken = |last: &Token| last.is("_^%") || matches!(last.kind, Kind::Accent(_));
            let is_numerator = follows_frac(0);
            let is_argument = is_numerator
                || after_numerator
                || follows_frac(1) && !kept[kept.len() - 1].is("{")
                || kept.last().is_some_and(is_taken);
            groups.push(BraceGroup {
                start: kept.len(),
                note,
                is_coloured,
                is_argument,
                is_numerator,
                ..BraceGroup::default()
            });
        } else if token.kind == Kind::Edge && !token.in_math {
            groups.clear();
        } else if let Some(group) = groups.last_mut() {
            group.has_relation |= token.is(RELATIONS);
            group.has_sign |= token.is("+-");
            group.has_over |= token.is("÷");
        }
        (note, is_coloured, after_numerator) = (None, false, false);
        let Some(group) = groups.pop_if(|_| token.is("}")) else {
            kept.push(token);
            continue;
        };
        after_numerator = group.is_numerator;
        if tokens.next_if(|next| group.note.is_some_and(|c| next.kind == Kind::Sign(c))).is_some() {
            kept.extend(skip_note(&mut tokens));
        }
        if groups.len() > MAX_NESTING || !is_needless(&kept, &group, tokens.peek()) {
            if !group.is_argument {
                // Braces are not printed, so a gap just inside them is a gap beside them.
                space = std::mem::take(&mut token.space);
                let inside = kept.get(group.start + 1).map_or(0, |first| first.space);
                kept[group.start].space += inside;
            }
            kept.push(token);
            continue;
        }
        let brace = kept.remove(group.start);
        space = token.space;
        match kept.get_mut(group.start) {
            Some(first) => {
                first.is_tabbed &= brace.is_tabbed;
                first.follows_word_space |= brace.follows_word_space;
                first.space += brace.space;
            }
            None => space += brace.space,
        }
        if let Some(outer) = groups.last_mut() {
            outer.has_relation |= group.has_relation;
            outer.has_sign |= group.has_sign;
        }
    }
    kept
}

fn is_needless(kept: &[Token], group: &BraceGroup, next: Option<&Token>) -> bool {
    let (before, inside) = (&kept[..group.start], &kept[group.start + 1..]);
    let is_sign = match inside {
        // The comma of `1{,}000` parts nothing, unlike the word `and`.
        [only] => only.is("+-∀") || only.is(",") && only.span.end > only.span.start + 1,
        _ => false,
    };
    // A row may be a factor of the next one.
    let is_end = |token: &Token| {
        use Kind::{Edge, Label, LineEnd, Mode, RowEnd, Tag};
        token.is("=≠≔≡⇒÷,;:+")
            || matches!(token.kind, Edge | Mode(_) | Label(_))
            || !group.has_sign && matches!(token.kind, LineEnd | RowEnd | Tag(_))
    };
    // The `+` of `S_+` starts no term.
    let starts_term = match before {
        [.., script, _] if script.is("_^") && !before[before.len() - 1].is("{") => false,
        [.., last] => is_end(last) || last.is("([{⟨") || last.is("-") && !group.has_sign,
        [] => true,
    };
    let ends_term = next.is_none_or(|next| is_end(next) || next.is(")]}⟩-."));
    let is_term = starts_term && ends_term && !inside.is_empty();
    !group.is_argument
        && !group.has_over
        && (is_sign || is_term || group.has_relation || group.is_coloured)
}

/// Passes over a group, or one token. Returns a refusal if the note cannot be left out.
fn skip_note(tokens: impl Iterator<Item = Token>) -> Option<Token> {
    let (mut depth, mut refusal) = (0, None);
    for mut token in tokens {
        depth += i64::from(token.is("{")) - i64::from(token.is("}"));
        let counts = |text: &str| text.contains("times") || text.contains("copies");
        if matches!(token.kind, Kind::Edge | Kind::LineEnd) {
            token.refuse("the note before this is never closed");
            return Some(token);
        } else if token.is("*") || matches!(&token.kind, Kind::Text(text) if counts(text)) {
            token.refuse("this note may say how often to repeat what it marks");
            refusal = Some(token);
        }
        if depth <= 0 {
            break;
        }
    }
    refusal
}
