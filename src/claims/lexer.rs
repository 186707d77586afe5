//! Text to tokens: comments, keywords, labels and plain or Unicode signs.

use super::error::{Result, Span};
use super::syntax::Sizes;
use super::token::{Kind, Token, script, spell};
use crate::text::printable;

pub struct Lexer<'a> {
    text: &'a str,
    source: usize,
    /// Where the token being read starts.
    start: usize,
    position: usize,
    pub tokens: Vec<Token>,
    /// The open environments, innermost last.
    pub environments: Vec<(&'a str, Span)>,
    /// The space since the last token, counted in thin spaces.
    pub space: usize,
    /// Whether this line has any LaTeX in it.
    latex: bool,
    line: usize,
    indented: bool,
    /// How many tokens come before this line.
    earlier_tokens: usize,
}

/// The space that may part two equations.
pub const WIDE: usize = 2;

pub fn tokens(text: &str, source: usize) -> Result<Vec<Token>> {
    let mut lexer = Lexer {
        text,
        source,
        start: 0,
        position: 0,
        tokens: Vec::new(),
        environments: Vec::new(),
        space: 0,
        latex: false,
        line: 0,
        indented: false,
        earlier_tokens: 0,
    };
    while !lexer.rest().is_empty() {
        lexer.read_line()?;
    }
    match lexer.environments.last() {
        Some((_, span)) => span.fail("this is never closed"),
        None => Ok(lexer.tokens),
    }
}

fn ends_line(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

impl<'a> Lexer<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub fn span(&self) -> Span {
        Span { source: self.source, start: self.start, end: self.position }
    }

    pub fn take(&mut self, bytes: usize) -> &'a str {
        let taken = &self.rest()[..bytes];
        self.position += bytes;
        self.line += taken.matches('\n').count();
        taken
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len()))
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest().starts_with(prefix) && !self.take(prefix.len()).is_empty()
    }

    pub fn skip_blanks(&mut self) -> bool {
        !self.take_while(|c| c.is_whitespace() && !ends_line(c)).is_empty()
    }

    pub fn push(&mut self, kind: Kind) {
        let apart = self.space >= WIDE;
        if !matches!(kind, Kind::Tag(_)) {
            self.space = 0;
        }
        let (span, line, indented) = (self.span(), self.line + 1, self.indented);
        self.tokens.push(Token { kind, span, line, latex: false, apart, indented });
    }

    fn read_line(&mut self) -> Result<()> {
        self.earlier_tokens = self.tokens.len();
        self.latex = !self.environments.is_empty();
        self.indented = self.skip_blanks();
        if self.environments.is_empty() {
            self.heading()?;
        }
        while let Some(c) = self.rest().chars().next() {
            self.start = self.position;
            self.take(c.len_utf8());
            if ends_line(c) {
                _ = c == '\r' && self.eat("\n");
                break;
            }
            self.character(c)?;
        }
        if self.environments.is_empty() {
            self.push(Kind::LineEnd);
        }
        self.tokens[self.earlier_tokens..].iter_mut().for_each(|token| token.latex = self.latex);
        Ok(())
    }

    fn keyword(&mut self, word: &str) -> bool {
        self.start = self.position;
        let after = self.rest().strip_prefix(word);
        after.is_some_and(|after| after.chars().next().is_none_or(char::is_whitespace))
            && self.eat(word)
    }

    /// The keyword and the label that may start a line.
    fn heading(&mut self) -> Result<()> {
        let in_line = |c| !ends_line(c) && c != '#' && c != '%';
        if self.rest().starts_with(ends_line) {
            self.push(Kind::Edge);
        } else if self.keyword("for") {
            let words: String = self.take_while(in_line).split_whitespace().collect();
            let sizes = match words.as_str() {
                "alln" => Some(Sizes::All),
                "evenn" => Some(Sizes::Even),
                "oddn" => Some(Sizes::Odd),
                _ => (words.strip_prefix("n=").and_then(|n| n.parse().ok()))
                    .and_then(|n| (n >= 5).then_some(Sizes::One(n))),
            };
            let Some(sizes) = sizes else {
                return self.span().fail(
                    "write `for even n`, `for odd n`, `for all n` or `for n = 6` (with n ≥ 5), \
                     on a line of its own",
                );
            };
            self.push(Kind::For(sizes));
        } else if self.keyword("var") {
            for word in self.take_while(in_line).replace(',', " ").split_whitespace() {
                if !word.chars().all(|c| c.is_ascii_alphabetic()) {
                    return self.span().fail("`var` lists words of ASCII letters: `var YQ, mass`");
                }
                self.push(Kind::Var(word.into()));
            }
        } else {
            if ["assume", "assume:", "Assume", "Assume:"].iter().any(|word| self.keyword(word)) {
                self.push(Kind::Assume);
                self.skip_blanks();
            }
            self.label();
        }
        Ok(())
    }

    /// A label starts with a letter and ends in a colon and a space, unlike the ratio `a : b`.
    fn label(&mut self) {
        let rest = self.rest();
        let Some(end) = rest.find(|c| ends_line(c) || ":=#%\\".contains(c)) else { return };
        let (label, mut after) = (&rest[..end], rest[end..].chars());
        if label.starts_with(char::is_alphabetic)
            && !label.ends_with(char::is_whitespace)
            && after.next() == Some(':')
            && after.next().is_none_or(char::is_whitespace)
        {
            self.start = self.position;
            self.take(end + 1);
            self.push(Kind::Label(printable(label).into()));
        }
    }

    fn character(&mut self, c: char) -> Result<()> {
        self.latex |= "\\${&~".contains(c);
        match c {
            '#' | '%' => self.comment(c)?,
            '\\' => self.command()?,
            '$' => {
                let name = if self.eat("$") { "$$" } else { "$" };
                let is_open = self.environments.last().is_some_and(|open| open.0 == name);
                if is_open { self.end(name)? } else { self.begin(name) }
            }
            '&' => self.space += WIDE,
            '~' => self.space += 1,
            '{' if self.is_spacer() => _ = self.take(1),
            '^' if self.primes() => {}
            _ if c.is_whitespace() => {
                // In plain text, `a = 1  b = 2` looks like two equations.
                let is_wide = self.skip_blanks() || c == '\t';
                if is_wide && !self.latex && !self.rest().starts_with(['+', '-', '*', '/']) {
                    self.space += WIDE;
                }
            }
            _ => match script(c) {
                Some((sign, plain)) => self.script(sign, plain)?,
                None => {
                    let kind = self.plain(c)?;
                    self.push(kind);
                }
            },
        }
        Ok(())
    }

    /// After `^`, reads `\prime` or `{\prime\prime}` as primes, and `{\prime 2}` as `'^{2}`.
    fn primes(&mut self) -> bool {
        let inside = self.rest().strip_prefix('{');
        if !inside.unwrap_or(self.rest()).starts_with("\\prime") {
            return false;
        }
        self.latex = true;
        let is_braced = self.eat("{");
        while self.eat("\\prime") {
            self.push(Kind::Sign('\''));
            self.skip_blanks();
        }
        if is_braced && !self.eat("}") {
            self.push(Kind::Sign('^'));
            self.push(Kind::Sign('{'));
        }
        true
    }

    /// Whether a brace starts the `{}` that only adjusts the space around a sign.
    fn is_spacer(&self) -> bool {
        let Some(after) = self.rest().strip_prefix('}') else { return false };
        let follows = |signs| self.tokens.last().is_some_and(|last| last.is(signs));
        follows("=+-") || !follows("^_") && after.trim_start().starts_with(['+', '-', '=', '^'])
    }

    fn comment(&mut self, mark: char) -> Result<()> {
        let span = self.span();
        let comment = self.take_while(|c| !ends_line(c)).trim();
        let follows_value = self.tokens[self.earlier_tokens..].last().is_some_and(|last| {
            matches!(last.kind, Kind::Digit(_) | Kind::Letter(_)) || last.is(")")
        });
        let has_word = comment.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 1);
        if mark == '%' && !self.latex && follows_value && !comment.is_empty() && !has_word {
            return span.fail(
                "`%` starts a comment, and is neither a remainder nor per cent; if this is a \
                 comment, write `#`",
            );
        }
        Ok(())
    }

    /// Reads `x²³` as `x^{23}`.
    fn script(&mut self, sign: char, first: char) -> Result<()> {
        self.push(Kind::Sign(sign));
        self.push(Kind::Sign('{'));
        let mut plain = first;
        loop {
            let kind = self.plain(plain)?;
            self.push(kind);
            let Some(c) = self.rest().chars().next() else { break };
            let Some(next) = script(c).filter(|next| next.0 == sign) else { break };
            self.start = self.position;
            self.take(c.len_utf8());
            plain = next.1;
        }
        self.push(Kind::Sign('}'));
        Ok(())
    }

    fn plain(&mut self, c: char) -> Result<Kind> {
        Ok(Kind::Sign(match c {
            '0'..='9' => return Ok(Kind::Digit(c)),
            '*' if self.eat("*") => '^',
            '=' if self.eat("=") => '=',
            '!' if self.eat("=") => '≠',
            ':' if self.eat("=") => '≔',
            '.' if self.eat("..") => return self.span().fail(DOTS),
            '…' | '⋯' => return self.span().fail(DOTS),
            '+' if !self.tokens.last().is_some_and(|last| last.is("_")) && self.eat("-") => {
                return self.span().fail("`+-` may be a minus or stand for ±; write one sign");
            }
            '−' | '–' => '-',
            '·' | '⋅' | '×' | '∗' => '*',
            '′' | '’' => '\'',
            'Σ' => '∑',
            _ if "+-*/^_'=≠≔∑∏,;.()[]{}".contains(c) => c,
            _ if spell(c).is_some() => return Ok(Kind::Letter(c)),
            '<' | '>' | '≤' | '≥' | '≈' => return self.span().fail(INEQUALITY),
            '√' | '|' | '!' => return self.span().fail(format!("`{c}` is not a polynomial")),
            ':' => return self.span().fail("unexpected `:`; a label looks like `name: a = b`"),
            '\u{fffd}' => {
                return self.span().fail("this character was not decoded; save the file as UTF-8");
            }
            _ if c.is_ascii_graphic() => return self.span().fail(format!("unexpected `{c}`")),
            _ => return self.span().fail(format!("unexpected `{c}` (U+{:04X})", u32::from(c))),
        }))
    }
}

pub const DOTS: &str = "dots leave the terms to be guessed; write them out, or use `\\sum`";
pub const INEQUALITY: &str = "only exact equations can be proved or assumed";
