//! Where one equation ends and the next begins.

use super::token::{CLOSING, Kind, OPENING, RELATIONS, Sizes, Token, WIDE};

/// What stands before an equation and says how to take it.
#[derive(Clone, Default)]
pub struct Heading {
    pub assumed: bool,
    pub label: Option<String>,
    pub sizes: Sizes,
}

/// The tokens of one equation, chain or definition. There is at least one.
pub struct Sentence {
    pub heading: Heading,
    pub tokens: Vec<Token>,
    has_relation: bool,
}

#[derive(Default)]
struct Layout {
    sentences: Vec<Sentence>,
    heading: Heading,
    /// A heading that no equation has followed yet.
    waiting: Option<Token>,
    row: Vec<Token>,
    /// A `\label` in this row.
    tag: Option<String>,
    /// Whether the last sentence may go on.
    open: bool,
    /// Whether `\\` has come since the last row.
    after_row_end: bool,
}

/// `sizes` is what the last `for` line said, before these tokens and after them.
pub fn sentences(tokens: Vec<Token>, sizes: &mut Sizes) -> Vec<Sentence> {
    let mut layout = Layout::default();
    layout.heading.sizes = *sizes;
    let mut depth = 0_usize;
    for mut token in tokens {
        match token.kind {
            Kind::Tag(tag) => layout.tag = Some(tag),
            Kind::LineEnd | Kind::RowEnd if depth > 0 => {}
            Kind::LineEnd | Kind::RowEnd => {
                layout.end_row();
                layout.after_row_end |= token.kind == Kind::RowEnd;
                if token.kind == Kind::LineEnd && layout.waiting.is_none() {
                    layout.heading = Heading { sizes: layout.heading.sizes, ..Heading::default() };
                }
            }
            Kind::Edge | Kind::Assume | Kind::Label(_) | Kind::For(_) | Kind::Var(_) => {
                layout.end_row();
                layout.take_heading(token);
                (depth, layout.tag, layout.open) = (0, None, false);
            }
            _ => {
                token.depth = depth.saturating_sub(token.is(CLOSING).into());
                depth = token.depth + usize::from(token.is(OPENING));
                layout.row.push(token);
            }
        }
    }
    layout.end_row();
    layout.expect_no_heading();
    *sizes = layout.heading.sizes;
    layout.sentences.iter_mut().for_each(|sentence| expect_one_chain(&mut sentence.tokens));
    layout.sentences
}

impl Layout {
    fn expect_no_heading(&mut self) {
        if let Some(mut token) = self.waiting.take() {
            token.refuse("no equation follows this");
            self.add(vec![token]);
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
            Kind::For(sizes) => self.heading = Heading { sizes: *sizes, ..Heading::default() },
            Kind::Label(label) => self.heading.label = Some(label.clone()),
            Kind::Assume => self.heading.assumed = true,
            _ => {}
        }
        self.waiting = (is_label || self.heading.assumed).then_some(token);
    }

    fn end_row(&mut self) {
        let mut row = std::mem::take(&mut self.row);
        for at in 2..row.len() {
            let [last, comma, next] = &mut row[at - 2..=at] else { continue };
            let in_number = last.is_digit() && next.is_digit() && comma.touches(next);
            if comma.is(",") && comma.depth == 0 && in_number {
                comma.refuse("a comma in a number is ambiguous; write 1000 or 1.5");
            }
        }
        let ends_in_stop = row.pop_if(|last| last.is(".")).is_some();
        for (position, piece) in row.split(|token| token.depth == 0 && token.is(",;")).enumerate() {
            self.open &= position == 0;
            if !piece.is_empty() {
                self.add(piece.to_vec());
            }
        }
        self.open &= !ends_in_stop;
        self.tag.take_if(|_| !row.is_empty());
    }

    fn add(&mut self, mut tokens: Vec<Token>) {
        let has_relation = tokens.iter().any(|token| token.is(RELATIONS));
        let continues = self.continues(&mut tokens, has_relation);
        // The space that starts a row parts nothing.
        tokens[0].space = 0;
        if !continues {
            let heading = self.heading.clone();
            self.sentences.push(Sentence { heading, tokens: Vec::new(), has_relation });
        }
        if let Some(last) = self.sentences.last_mut() {
            last.tokens.append(&mut tokens);
            last.has_relation |= has_relation;
            last.heading.label = last.heading.label.take().or(self.tag.clone());
        }
        (self.open, self.after_row_end, self.waiting) = (true, false, None);
    }

    fn continues(&self, row: &mut [Token], has_relation: bool) -> bool {
        let Some(sentence) = self.sentences.last().filter(|_| self.open) else { return false };
        let is_apart = |token: &Token| token.space >= WIDE;
        let is_aligned =
            row.windows(2).any(|pair| pair[0].is(RELATIONS) && pair.iter().any(is_apart));
        let (last, first) = (&sentence.tokens[sentence.tokens.len() - 1], &mut row[0]);
        let is_subscript = sentence.tokens.iter().nth_back(1).is_some_and(|sign| sign.is("_"));
        if last.is("+-*/=≠≔") && !is_subscript {
            if last.is("+-") && first.is("+-") {
                first.refuse("the line above already ends in a sign; keep one of them");
            }
        } else if !first.is("+-") {
            return first.is("*/=≠≔");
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

/// Refuses `a &= b & c &= d`, which would otherwise be the chain a = b·c = d.
fn expect_one_chain(tokens: &mut [Token]) {
    let relations = || (0..tokens.len()).filter(|at| tokens[*at].is(RELATIONS));
    let (Some(first), Some(last)) = (relations().next(), relations().next_back()) else { return };
    let is_gap = |at: &usize| {
        let (last, token) = (&tokens[at - 1], &tokens[*at]);
        let ends_value = !matches!(last.kind, Kind::Sign(_)) || last.is(CLOSING) || last.is("'+-");
        ends_value && token.depth == 0 && token.space >= WIDE && !token.is("=≠≔)]}⟩")
    };
    if let Some(gap) = (first + 1..last).find(is_gap) {
        tokens[gap].refuse(
            "a new equation may start here; put a comma before it, or take the wide space or `&` \
             out of the chain",
        );
    }
}
