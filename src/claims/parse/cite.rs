//! Citations: which equations of a manuscript a line of a claims file stands for.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::layout::{self, Sentence};
use crate::claims::error::{Error, Result, Span, fail};
use crate::claims::lex::lexer;
use crate::claims::lex::token::{Citation, Kind, Mode, Sizes, Token};
use crate::claims::limits::{MAX_CITED, MAX_CITED_BYTES};
use crate::claims::manuscript::{Display, Manuscript};
use crate::job::{self, Source};

/// The texts that spans point into: the inputs, and then each display that is cited.
#[derive(Default)]
pub struct Sources {
    pub all: Vec<Source>,
    /// The doubt of each display that has one, by its position.
    doubts: BTreeMap<usize, Rc<String>>,
    cited: usize,
    cited_bytes: usize,
}

impl Sources {
    /// The error with its place shown. A display's doubt comes first, as the likelier cause.
    pub fn render(&self, mut error: Error) -> job::Error {
        if let Some(doubt) = error.span.and_then(|span| self.doubts.get(&span.source)) {
            error.message = format!("{doubt}; as it stands, {}", error.message);
        }
        error.render(&self.all)
    }

    /// The equations of a display. Rows that are no equation go with those beside them, which they
    /// may belong to.
    pub fn equations(&mut self, display: &Display) -> Result<Vec<Vec<Sentence>>> {
        let (source, position) = (&display.source, self.all.len());
        self.cited += 1;
        self.cited_bytes += source.text.len();
        if self.cited > MAX_CITED || self.cited_bytes > MAX_CITED_BYTES {
            return fail(format!(
                "what is cited is past the limit of {MAX_CITED} displays or {} MiB",
                MAX_CITED_BYTES >> 20
            ));
        }
        self.all.push(source.clone());
        self.doubts.extend(display.doubt.clone().map(|doubt| (position, doubt)));
        if let Some((Range { start, end }, cause)) = display.fault.clone() {
            return Span { source: position, start, end }.fail(cause);
        }
        let mut tokens = lexer::display_tokens(source, position);
        // A macro whose value is not known is a name, so that its claim is undecided.
        for token in tokens.iter_mut().filter(|token| matches!(token.kind, Kind::Refused(_))) {
            let text = &source.text[token.span.start..token.span.end];
            if display.unknowns.contains(text) {
                token.kind = Kind::Word(text.into());
            }
        }
        let all = layout::sentences(tokens, &source.text, Mode::Claim, &mut Sizes::All);
        let mut equations: Vec<Vec<Sentence>> = Vec::new();
        for mut sentence in all {
            (sentence.is_cited, sentence.doubt) = (true, display.doubt.clone());
            let goes_on = |last: &&mut Vec<Sentence>| {
                !sentence.has_relation || !last[last.len() - 1].has_relation
            };
            match equations.last_mut().filter(goes_on) {
                Some(last) => last.push(sentence),
                None => equations.push(vec![sentence]),
            }
        }
        Ok(equations)
    }

    /// What a line such as `assume \eqref{name}[2]` stands for.
    pub fn cite(
        &mut self,
        line: &Sentence,
        citation: &Citation,
        from: &Manuscript,
    ) -> Result<Vec<Sentence>> {
        let chosen = chosen(&line.tokens[1..])?;
        let (mut cited, mut count) = (Vec::new(), 0);
        for (display, place) in find(citation, from)? {
            let equations = self.equations(display)?;
            let is_unclear = place.len() < display.source.text.len()
                && equations
                    .last()
                    .is_some_and(|last| last[0].span().start >= display.numbered_end);
            if is_unclear && chosen.is_empty() {
                return fail(
                    "this display has several numbers and ends in an equation with none, so it is \
                     unclear what each covers; pick equations, as in `\\eqref{name}[1, 2]`",
                );
            }
            for equation in equations {
                count += 1;
                let span = equation[0].span().to(equation[equation.len() - 1].span());
                let is_covered = span.start < place.end && place.start < span.end;
                if chosen.contains(&count) && !is_covered && !is_unclear {
                    return fail(format!(
                        "equation {count} of this display is not under this label; they are \
                         counted from the top of the display, as `prove --list` shows"
                    ));
                } else if chosen.contains(&count) || chosen.is_empty() && is_covered {
                    cited.extend(equation);
                }
            }
        }
        if let Some(past) = chosen.iter().find(|number| !(1..=count).contains(*number)) {
            return fail(format!("there is no equation {past} here: `prove --list` shows {count}"));
        } else if cited.is_empty() {
            return fail("there is no equation under this number");
        }
        let cited_label =
            if let Citation::Label(label) = citation { Some(label.clone()) } else { None };
        for sentence in &mut cited {
            let label = line
                .heading
                .label
                .clone()
                .or(cited_label.clone())
                .or(sentence.heading.label.take());
            sentence.heading = layout::Heading { label, ..line.heading.clone() };
            sentence.has_arrow &= chosen.is_empty();
        }
        line.conditions.iter().for_each(|more| layout::limit(&mut cited, 0, more.tokens.clone()));
        Ok(cited)
    }
}

/// The displays that a citation names, each with the bytes that it covers.
fn find<'a>(citation: &Citation, from: &'a Manuscript) -> Result<Vec<(&'a Display, Range<usize>)>> {
    let text = match citation {
        Citation::Label(label) => return from.labelled(label).or_else(fail),
        Citation::Display(text) => text,
    };
    let dense = |text: &str| text.split_whitespace().collect::<String>();
    let line = text.parse::<usize>().ok();
    let is_wanted = |Display { source, .. }: &&Display| match line {
        Some(line) => source.first_line == line,
        None => dense(&source.text).contains(&dense(text)),
    };
    let found = Vec::from_iter(from.displays.iter().filter(is_wanted));
    let [only] = found[..] else {
        let what = line.map_or("have this text".into(), |line| format!("start on line {line}"));
        return fail(format!("{} displays {what}, and one must; see `prove --list`", found.len()));
    };
    Ok(vec![(only, 0..only.source.text.len())])
}

/// The numbers in `[2]` or `[1, 3]`.
fn chosen(tokens: &[Token]) -> Result<Vec<usize>> {
    let number = |digits: &[Token]| {
        let digit = |token: &Token| if let Kind::Digit(c) = token.kind { c } else { ' ' };
        digits.iter().map(digit).collect::<String>().parse().ok()
    };
    let numbers = match tokens {
        [] => return Ok(Vec::new()),
        [open, inside @ .., close] if open.is("[") && close.is("]") => {
            inside.split(|token| token.is(",")).map(number).collect()
        }
        _ => None,
    };
    let cause = "a citation stands alone, or with the numbers of its equations: `\\eqref{name}[2]`";
    numbers.map_or_else(|| tokens[0].span.fail(cause), Ok)
}
