//! Where one equation ends and the next begins.

use super::error::{Result, Span};
use super::syntax::Sizes;
use super::token::{CLOSING, Kind, RELATIONS, Token};

/// What stands before an equation and says how to take it.
#[derive(Clone, Default)]
pub struct Heading {
    pub assumed: bool,
    pub label: Option<Box<str>>,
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
    waiting: Option<Span>,
    /// The tokens since the last break.
    row: Vec<Token>,
    /// A `\label` in this row.
    tag: Option<Box<str>>,
    /// Whether the last sentence may go on.
    open: bool,
    /// Whether `\\` has come since the last row.
    after_row_end: bool,
}

/// `sizes` is what the last `for` line said, before these tokens and after them.
pub fn sentences(tokens: Vec<Token>, sizes: &mut Sizes) -> Result<Vec<Sentence>> {
    let mut layout = Layout::default();
    layout.heading.sizes = *sizes;
    let mut depth = 0;
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        match token.kind {
            Kind::Tag(tag) => layout.tag = Some(tag),
            Kind::LineEnd | Kind::RowEnd if depth > 0 => {}
            Kind::LineEnd | Kind::RowEnd => {
                layout.end_row()?;
                layout.after_row_end |= token.kind == Kind::RowEnd;
                if token.kind == Kind::LineEnd && layout.waiting.is_none() {
                    layout.heading = Heading { sizes: layout.heading.sizes, ..Heading::default() };
                }
            }
            Kind::Edge | Kind::Assume | Kind::Label(_) | Kind::For(_) | Kind::Var(_) => {
                layout.close()?;
                layout.take_heading(token)?;
                (depth, layout.tag) = (0, None);
            }
            _ if depth <= 0 && is_punctuation(&token, tokens.peek(), layout.row.last())? => {
                // In `a = b, \label{name}` the label is for the equation before it.
                if let Some(Kind::Tag(tag)) = tokens.peek().map(|next| next.kind.clone()) {
                    layout.tag = tokens.next().and(Some(tag));
                }
                layout.close()?;
            }
            _ => {
                depth += token.nesting();
                layout.row.push(token);
            }
        }
    }
    layout.close()?;
    layout.expect_no_heading()?;
    *sizes = layout.heading.sizes;
    Ok(layout.sentences)
}

fn is_punctuation(token: &Token, next: Option<&Token>, last: Option<&Token>) -> Result<bool> {
    let is_digit = |token: &Token| matches!(token.kind, Kind::Digit(_));
    let splits_number = last.is_some_and(is_digit)
        && next.is_some_and(|next| is_digit(next) && next.span.start == token.span.end);
    if token.is(",") && splits_number {
        return token.span.fail("a comma in a number is ambiguous; write 1000 or 1.5");
    }
    let ends_row = next.is_none_or(|next| {
        matches!(next.kind, Kind::LineEnd | Kind::RowEnd | Kind::Edge | Kind::Tag(_))
    });
    Ok(token.is(",;") || token.is(".") && ends_row)
}

impl Layout {
    fn expect_no_heading(&self) -> Result<()> {
        self.waiting.map_or(Ok(()), |span| span.fail("no equation follows this"))
    }

    fn take_heading(&mut self, token: Token) -> Result<()> {
        let is_label = matches!(token.kind, Kind::Label(_));
        if token.kind == Kind::Edge {
            return Ok(());
        } else if !is_label || self.heading.label.is_some() {
            self.expect_no_heading()?;
        }
        match token.kind {
            Kind::For(sizes) => self.heading = Heading { sizes, ..Heading::default() },
            Kind::Label(label) => self.heading.label = Some(label),
            Kind::Assume => self.heading.assumed = true,
            _ => {}
        }
        self.waiting = (is_label || self.heading.assumed).then_some(token.span);
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        self.end_row()?;
        self.open = false;
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        if self.row.is_empty() {
            return Ok(());
        }
        let mut row = std::mem::take(&mut self.row);
        let has_relation = row.iter().any(|token| token.is(RELATIONS));
        let continues = self.continues(&row, has_relation)?;
        // The space that starts a row parts nothing.
        row[0].apart = false;
        match self.sentences.last_mut().filter(|_| continues) {
            Some(last) => {
                last.tokens.append(&mut row);
                last.has_relation |= has_relation;
                last.heading.label = last.heading.label.take().or(self.tag.take());
            }
            None => {
                let mut heading = self.heading.clone();
                heading.label = heading.label.or(self.tag.take());
                self.sentences.push(Sentence { heading, tokens: row, has_relation });
            }
        }
        (self.open, self.after_row_end, self.waiting, self.tag) = (true, false, None, None);
        Ok(())
    }

    fn continues(&self, row: &[Token], has_relation: bool) -> Result<bool> {
        let Some(sentence) = self.sentences.last().filter(|_| self.open) else { return Ok(false) };
        let (last, first) = (&sentence.tokens[sentence.tokens.len() - 1], &row[0]);
        let is_subscript = sentence.tokens.iter().nth_back(1).is_some_and(|sign| sign.is("_"));
        if last.is("+-*/=≠≔") && !is_subscript {
            if last.is("+-") && first.is("+-") {
                return first.span.fail("the line above already ends in a sign; keep one of them");
            }
            return Ok(true);
        }
        if !first.is("+-") {
            return Ok(first.is("*/=≠≔"));
        }
        if !has_relation || !sentence.has_relation {
            return Ok(true);
        }
        let is_aligned = |pair: &[Token]| pair[0].is(RELATIONS) && (pair[0].apart || pair[1].apart);
        let stands_alone = match self.after_row_end {
            true => !first.apart && row.windows(2).any(is_aligned),
            false => !first.apart && !first.indented,
        };
        if first.is("-") && stands_alone {
            return Ok(false);
        }
        first.span.fail(
            "this may continue the equation above or start a new one; end that one with a comma, \
             or move this sign to its end",
        )
    }
}

/// Refuses `a &= b & c &= d`, which would otherwise be the chain a = b·c = d.
pub fn expect_one_chain(tokens: &[Token]) -> Result<()> {
    let (mut depth, mut after_relation, mut gap) = (0, false, None::<Span>);
    for pair in tokens.windows(2) {
        let (last, token) = (&pair[0], &pair[1]);
        depth += last.nesting();
        let ends_value = !matches!(last.kind, Kind::Sign(_)) || last.is(CLOSING) || last.is("'+-");
        if depth != 0 {
            continue;
        } else if token.is(RELATIONS) {
            if let Some(gap) = gap {
                return gap.fail(
                    "a new equation may start here; put a comma before it, or take the wide \
                     space or `&` out of the chain",
                );
            }
            after_relation = true;
        } else if after_relation && token.apart && ends_value {
            gap = Some(token.span);
        }
    }
    Ok(())
}
