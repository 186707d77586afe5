//! Where one equation ends and the next begins.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::{row, row_names};
use crate::claims::error::Span;
use crate::claims::lex::token::{CLOSING, Kind, Mode, OPENING, RELATIONS, Sizes, Token, WIDE};
use crate::claims::limits::MAX_CONDITION;

/// What stands before an equation and says how to take it.
#[derive(Clone, Default)]
pub struct Heading {
    pub mode: Mode,
    pub label: Option<String>,
    pub sizes: Sizes,
}

/// The tokens of one equation, chain or definition. There is at least one.
#[derive(Clone, Default)]
pub struct Sentence {
    pub heading: Heading,
    pub tokens: Vec<Token>,
    pub conditions: Vec<Trailer>,
    pub has_relation: bool,
    /// Whether its row gives it a name.
    is_named: bool,
    /// Whether an arrow joins it to another equation.
    pub has_arrow: bool,
    /// Whether it comes from a manuscript.
    pub is_cited: bool,
    /// Why the manuscript may print something else.
    pub doubt: Option<Rc<String>>,
}

/// What follows one or more equations, such as `1 ≤ i ≤ m` or `(a ≠ 0)`.
#[derive(Clone)]
pub struct Trailer {
    pub tokens: Rc<[Token]>,
    /// The letters in the subscripts and superscripts of all those equations.
    pub indices: Rc<BTreeSet<String>>,
    /// Whether they are in this equation's row. A range also reaches the rows above it.
    pub is_in_row: bool,
}

impl Sentence {
    pub fn span(&self) -> Span {
        self.tokens[0].span.to(self.tokens[self.tokens.len() - 1].span)
    }
}

/// Gives conditions to these sentences, of which those from `row_start` on are in their row.
pub fn limit(sentences: &mut [Sentence], row_start: usize, tokens: Rc<[Token]>) {
    let mut indices = BTreeSet::new();
    for sentence in &*sentences {
        let mut script = None;
        for pair in sentence.tokens.windows(2) {
            script = script.filter(|depth| pair[1].depth > *depth);
            script = script.or(pair[0].is("_^").then_some(pair[0].depth));
            indices.extend(script.and_then(|_| pair[1].letter()));
        }
    }
    let indices = Rc::new(indices);
    for (at, sentence) in sentences.iter_mut().enumerate() {
        let (tokens, indices) = (tokens.clone(), indices.clone());
        sentence.conditions.push(Trailer { tokens, indices, is_in_row: at >= row_start });
    }
}

#[derive(Default)]
struct SentenceSplitter<'a> {
    text: &'a str,
    sentences: Vec<Sentence>,
    /// The first sentence of this line or display.
    block: usize,
    heading: Heading,
    /// What a line with no keyword is.
    usual: Mode,
    /// A heading that no equation has followed yet.
    waiting: Option<Token>,
    row: Vec<Token>,
    /// A `\label` in this row.
    tag: Option<String>,
    /// Whether the last sentence may go on.
    open: bool,
    /// What has come since the last sentence, or was in its row.
    after_row_end: bool,
    after_arrow: bool,
    after_columns: bool,
}

/// `sizes` is what the last `for` line said, before these tokens and after them.
pub fn sentences(tokens: Vec<Token>, text: &str, usual: Mode, sizes: &mut Sizes) -> Vec<Sentence> {
    let mut layout = SentenceSplitter { text, usual, ..SentenceSplitter::default() };
    layout.start_line(*sizes);
    let (mut depth, mut starts_row) = (0_usize, false);
    for mut token in tokens {
        match token.kind {
            Kind::Tag(tag) => layout.tag = Some(tag),
            Kind::LineEnd | Kind::RowEnd if depth > 0 => starts_row = true,
            Kind::RowEnd => {
                layout.end_row();
                layout.after_row_end = true;
            }
            Kind::LineEnd => layout.end_line(),
            Kind::Edge | Kind::Mode(_) | Kind::Label(_) | Kind::For(_) | Kind::Var(_) => {
                layout.end_row();
                layout.take_heading(token);
                (depth, layout.tag, layout.open) = (0, None, false);
            }
            _ => {
                token.space *= usize::from(!std::mem::take(&mut starts_row));
                token.depth = depth.saturating_sub(token.is(CLOSING).into());
                depth = token.depth + usize::from(token.is(OPENING));
                layout.row.push(token);
            }
        }
    }
    layout.end_row();
    layout.expect_no_heading();
    *sizes = layout.heading.sizes;
    for Sentence { heading, tokens, .. } in &mut layout.sentences {
        heading.label = heading.label.take().or(row_names::take_anomaly(tokens, text));
        row_names::expect_no_row_number(tokens);
        row::expect_no_name(tokens);
        row::expect_one_chain(tokens);
    }
    drop_remarks(&mut layout.sentences);
    layout.sentences
}

/// The pieces of a row, none of them empty. A long row is moved, not copied.
fn split_before(
    mut row: Vec<Token>,
    starts: impl Fn(&[Token], usize) -> bool,
) -> impl Iterator<Item = Vec<Token>> {
    let mut pieces = Vec::new();
    for at in (1..row.len()).rev() {
        if starts(&row, at) {
            pieces.push(row.split_off(at));
        }
    }
    pieces.extend((!row.is_empty()).then_some(row));
    pieces.into_iter().rev()
}

/// `a, b \text{ free}` and `U(1)^3: 0` are rows with nothing to prove.
fn drop_remarks(sentences: &mut Vec<Sentence>) {
    let mut is_free = false;
    sentences.reverse();
    sentences.retain(|sentence| {
        let last = &sentence.tokens[sentence.tokens.len() - 1];
        is_free |= matches!(&last.kind, Kind::Text(text) if text.ends_with("free"));
        is_free &=
            last.in_math && !sentence.has_relation && !sentence.tokens.iter().any(|t| t.is("+-*/"));
        let is_zero = sentence.tokens.len() == 1 && last.kind == Kind::Digit('0') && last.in_math;
        !(is_free || is_zero && sentence.is_named)
    });
    sentences.reverse();
}

impl SentenceSplitter<'_> {
    fn start_line(&mut self, sizes: Sizes) {
        self.heading = Heading { mode: self.usual, label: None, sizes };
    }

    fn expect_no_heading(&mut self) {
        if let Some(mut token) = self.waiting.take() {
            token.refuse("no equation follows this");
            self.add(vec![token], None);
        }
    }

    fn take_heading(&mut self, token: Token) {
        let is_label = matches!(token.kind, Kind::Label(_));
        if token.kind == Kind::Edge {
            return;
        } else if !is_label || self.heading.label.is_some() {
            self.expect_no_heading();
        }
        match &token.kind {
            Kind::For(sizes) => self.start_line(*sizes),
            Kind::Label(label) => self.heading.label = Some(label.clone()),
            Kind::Mode(mode) => self.heading.mode = *mode,
            _ => {}
        }
        self.waiting = (is_label || matches!(token.kind, Kind::Mode(_))).then_some(token);
    }

    fn end_line(&mut self) {
        self.end_row();
        self.block = self.sentences.len();
        if self.waiting.is_none() {
            self.start_line(self.heading.sizes);
        }
    }

    fn end_row(&mut self) {
        let mut row = std::mem::take(&mut self.row);
        let Some(last) = row.last() else { return };
        let has_stop = last.is(".");
        row.truncate(row.len() - usize::from(has_stop));
        row::join_by_words(&mut row, self.text);
        row_names::end_name_at_arrow(&mut row, self.text);
        let earliest = usize::from(self.block == self.sentences.len());
        let start = row::conditions_start(&row, earliest, self.heading.mode == Mode::Assume);
        let conditions = start.map(|start| row.split_off(start));
        row::expect_whole_numbers(&mut row);
        let mut first_of_row = None;
        for mut tokens in split_before(row, |row, at| row[at - 1].is_outer(",;⇒")) {
            let start = tokens[0].span.end;
            let end = tokens.pop_if(|token| token.is_outer(",;⇒"));
            let name = row_names::take_name(&mut tokens, self.text);
            self.open &= name.is_none() || tokens.first().is_some_and(|t| t.span.start < start);
            let columns = row::columns(&tokens);
            for (column, tokens) in
                split_before(tokens, |_, at| columns.binary_search(&at).is_ok()).enumerate()
            {
                self.open &= column == 0;
                self.add(tokens, name.clone());
                self.after_columns = column > 0;
                first_of_row.get_or_insert(self.sentences.len() - 1);
            }
            self.open &= end.is_none();
            self.after_arrow |= end.is_some_and(|end| end.is("⇒"));
        }
        let is_closed = has_stop || conditions.is_some();
        if let Some(tokens) = conditions {
            self.limit(first_of_row, tokens);
        }
        (self.open, self.tag) = (self.open && !is_closed, None);
    }

    /// Conditions reach back through the display to the last equation that has its own.
    fn limit(&mut self, row_start: Option<usize>, mut tokens: Vec<Token>) {
        if let Some(token) = tokens.get_mut(MAX_CONDITION) {
            token.refuse("these conditions are too long; use `assume`");
            tokens.truncate(MAX_CONDITION + 1);
        }
        let last = self.sentences.len().saturating_sub(1);
        let row_start = row_start.unwrap_or(last);
        if self.sentences.get(last).is_none_or(|sentence| !sentence.conditions.is_empty()) {
            tokens[0].refuse("conditions go in one row, after their equation");
            return self.add(tokens, None);
        }
        let is_limited = |at: &usize| !self.sentences[*at].conditions.is_empty();
        let first = (self.block..row_start)
            .rfind(is_limited)
            .map_or(self.block.min(row_start), |at| at + 1);
        limit(&mut self.sentences[first..], row_start - first, tokens.into());
    }

    fn add(&mut self, mut tokens: Vec<Token>, name: Option<String>) {
        let has_relation = tokens.iter().any(|token| token.is(RELATIONS));
        let continues = self.continues(&mut tokens, has_relation);
        if continues && self.after_columns {
            tokens[0].refuse("this may continue any of the equations in the row above");
        }
        // The space that starts a row parts nothing.
        tokens[0].space = 0;
        let is_directive = self.heading.mode == Mode::Family
            || matches!(tokens[0].kind, Kind::Cite(_) | Kind::Source(_));
        if !continues || is_directive {
            let has_arrow = self.after_arrow && self.block < self.sentences.len();
            self.sentences.last_mut().into_iter().for_each(|last| last.has_arrow |= has_arrow);
            self.sentences.push(Sentence {
                heading: self.heading.clone(),
                has_arrow,
                is_named: name.is_some(),
                ..Sentence::default()
            });
        }
        if let Some(last) = self.sentences.last_mut() {
            match last.tokens.is_empty() {
                true => last.tokens = tokens,
                false => last.tokens.append(&mut tokens),
            }
            last.has_relation |= has_relation;
            last.heading.label = last.heading.label.take().or(self.tag.clone()).or(name);
        }
        (self.open, self.waiting) = (!is_directive, None);
        (self.after_row_end, self.after_arrow) = (false, false);
    }

    fn continues(&self, row: &mut [Token], has_relation: bool) -> bool {
        let Some(sentence) = self.sentences.last().filter(|_| self.open) else { return false };
        let is_apart = |token: &Token| token.space >= WIDE;
        let is_aligned =
            row.windows(2).any(|pair| pair[0].is(RELATIONS) && pair.iter().any(is_apart));
        let (last, first) = (&sentence.tokens[sentence.tokens.len() - 1], &mut row[0]);
        let is_subscript = sentence.tokens.iter().nth_back(1).is_some_and(|sign| sign.is("_"));
        let is_complete = matches!(&sentence.tokens[..], [.., sign, zero]
            if sign.is(RELATIONS) && zero.kind == Kind::Digit('0'));
        if (last.is("+-*/⊕") || last.is(RELATIONS)) && !is_subscript {
            if last.is("+-") && first.is("+-") {
                first.refuse("the line above already ends in a sign; keep one of them");
            }
        } else if !first.is("+-") {
            return first.is("*/⊕") || first.is(RELATIONS);
        } else if is_complete && first.is("-") && self.text[..first.span.start].ends_with('{') {
            // The braces of `{-}` make it a sign, and no subtraction.
            return false;
        } else if has_relation && sentence.has_relation {
            let stands_alone = if self.after_row_end { is_aligned } else { !first.indented };
            if first.is("-") && !is_apart(first) && stands_alone {
                return false;
            }
            first.refuse(
                "this may continue the equation above or start a new one; end that one with a \
                 comma, or move this sign to its end",
            );
        }
        true
    }
}
