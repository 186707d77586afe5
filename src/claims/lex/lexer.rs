//! Text to tokens: comments, keywords, labels and plain or Unicode signs.

use super::braces::tidy;
use super::token::{Kind, Mode, Sizes, Token, WIDE};
use crate::claims::error::Span;
use crate::claims::premises::KnownNames;
use crate::job::Source;
use crate::text::printable;
use crate::text::spellings::{SIGNS, is_function, meaning, named_letter, script, spell};

#[derive(Default)]
pub struct Lexer<'a> {
    text: &'a str,
    known: Option<&'a KnownNames>,
    /// Of the token being read.
    pub span: Span,
    pub tokens: Vec<Token>,
    /// The open environments, innermost last.
    pub environments: Vec<(&'a str, Span)>,
    /// The space since the last token.
    pub space: usize,
    /// How much of that is from the `&` of close columns, and whether any is like that between words.
    pub tabbed_space: usize,
    pub has_word_space: bool,
    /// Whether this row has had an odd number of `&`.
    pub in_pair: bool,
    /// Whether the text is a display of a manuscript, which TeX must be able to set.
    pub is_display: bool,
    latex: bool,
    line: usize,
    indented: bool,
    /// How many tokens come before this line.
    earlier_tokens: usize,
}

pub fn tokens(source: &Source, position: usize, known: &KnownNames) -> Vec<Token> {
    read(source, position, Lexer { known: Some(known), ..Lexer::default() })
}

pub fn display_tokens(source: &Source, position: usize) -> Vec<Token> {
    read(source, position, Lexer { is_display: true, ..Lexer::default() })
}

fn read<'a>(source: &'a Source, position: usize, settings: Lexer<'a>) -> Vec<Token> {
    let span = Span { source: position, ..Span::default() };
    let mut lexer = Lexer { text: &source.text, span, line: source.first_line, ..settings };
    while !lexer.rest().is_empty() {
        lexer.read_line();
    }
    if let Some((_, span)) = lexer.environments.pop() {
        lexer.span = span;
        lexer.refuse("this is never closed");
    }
    tidy(lexer.tokens)
}

/// How the vocabulary keeps a name such as `z` or `Q_{X}` that `var z(u_R)` makes a charge.
pub fn charge_key(name: &str) -> String {
    let letters = name.replace("\\text", "").replace("\\rm", "").replace("\\mathrm", "");
    let kept = letters.chars().filter(|c| !"\\{}_ ".contains(*c));
    kept.map(|c| spell(c).unwrap_or(c.into())).chain(["(".into()]).collect()
}

fn ends_line(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

impl<'a> Lexer<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.span.end..]
    }

    /// The text of the token being read.
    pub fn spelled(&self) -> &'a str {
        &self.text[self.span.start..self.span.end]
    }

    pub fn take(&mut self, bytes: usize) -> &'a str {
        let taken = &self.rest()[..bytes];
        self.span.end += bytes;
        self.line += taken.matches('\n').count();
        taken
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len()))
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest().starts_with(prefix) && !self.take(prefix.len()).is_empty()
    }

    /// Starts a token with the next character, if it is wanted.
    fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let c = self.rest().chars().next().filter(|c| wanted(*c))?;
        self.span.start = self.span.end;
        self.take(c.len_utf8());
        Some(c)
    }

    pub fn skip_blanks(&mut self) -> bool {
        !self.take_while(|c| c.is_whitespace() && !ends_line(c)).is_empty()
    }

    pub fn push(&mut self, kind: Kind) {
        let Self { span, line, space, indented, .. } = *self;
        let (follows_word_space, is_tabbed) = (self.has_word_space, space == self.tabbed_space);
        if !matches!(kind, Kind::Tag(_) | Kind::Colour(_)) {
            (self.space, self.tabbed_space, self.has_word_space) = (0, 0, false);
        }
        self.in_pair &= !matches!(kind, Kind::RowEnd | Kind::LineEnd | Kind::Edge);
        let (in_math, latex) = (!self.environments.is_empty(), false);
        self.tokens.push(Token {
            kind,
            span,
            line,
            depth: 0,
            space,
            follows_word_space,
            is_tabbed,
            latex,
            in_math,
            indented,
        });
    }

    pub fn refuse(&mut self, cause: impl Into<String>) {
        self.push(Kind::Refused(cause.into()));
    }

    pub fn follows(&self, signs: &str) -> bool {
        self.tokens.last().is_some_and(|last| last.is(signs))
    }

    fn read_line(&mut self) {
        self.earlier_tokens = self.tokens.len();
        self.latex = !self.environments.is_empty();
        self.indented = self.skip_blanks();
        if self.environments.is_empty() {
            self.heading();
        }
        while let Some(c) = self.next_if(|c| !ends_line(c)) {
            self.character(c);
        }
        _ = self.eat("\r\n") || self.next_if(ends_line).is_some();
        if self.environments.is_empty() {
            self.push(Kind::LineEnd);
        }
        self.tokens.iter_mut().skip(self.earlier_tokens).for_each(|token| token.latex = self.latex);
    }

    fn keyword(&mut self, word: &str) -> bool {
        self.span.start = self.span.end;
        let after = self.rest().strip_prefix(word);
        let is_word = |after: &str| after.chars().next().is_none_or(char::is_whitespace);
        let is_name = |after: &str| after.trim_start_matches(' ').starts_with(['=', ':', '*', '^']);
        after.is_some_and(|after| is_word(after) && !is_name(after)) && self.eat(word)
    }

    /// The keyword and the label that may start a line.
    fn heading(&mut self) {
        let in_line = |c| !ends_line(c) && c != '#' && c != '%';
        if self.rest().starts_with(ends_line) {
            self.push(Kind::Edge);
        } else if self.keyword("for") {
            let words: String = self.take_while(in_line).split_whitespace().collect();
            match (words.as_str(), words.strip_prefix("n=").map(str::parse)) {
                ("alln", _) => self.push(Kind::For(Sizes::All)),
                ("evenn", _) => self.push(Kind::For(Sizes::Parity(0))),
                ("oddn", _) => self.push(Kind::For(Sizes::Parity(1))),
                (_, Some(Ok(n @ 5..))) => self.push(Kind::For(Sizes::One(n))),
                _ => self.refuse(
                    "write `for even n`, `for odd n`, `for all n` or `for n = 6` (with n ≥ 5), \
                     on a line of its own",
                ),
            }
        } else if self.keyword("var") {
            self.variables();
        } else if self.label().is_none() && self.keyword("source") {
            let path = self.take_while(in_line).trim();
            self.push(Kind::Source(path.into()));
        } else {
            if let Some(mode) = self.mode() {
                self.push(Kind::Mode(mode));
                self.skip_blanks();
            }
            if let Some(label) = self.label() {
                self.span.start = self.span.end;
                self.take(label.len() + 1);
                self.push(Kind::Label(printable(label)));
            }
        }
    }

    /// The rest of a line `var YQ, z(u_R)`.
    fn variables(&mut self) {
        let mut rest = self.take_while(|c| !ends_line(c) && c != '#' && c != '%');
        let parts = |c: char| c == ',' || c.is_whitespace();
        while let Some(start) = rest.find(|c| !parts(c)) {
            let end =
                rest[start..].find(|c| parts(c) || c == '(').map_or(rest.len(), |at| start + at);
            let word = &rest[start..end];
            rest = &rest[end..];
            match rest.strip_prefix('(').and_then(|inside| inside.split_once(')')) {
                Some((_, after)) if !word.is_empty() => {
                    self.push(Kind::Var(charge_key(word)));
                    rest = after;
                }
                _ if !word.is_empty() && word.chars().all(|c| c.is_ascii_alphabetic()) => {
                    self.push(Kind::Var(word.into()));
                }
                _ => {
                    return self.refuse(
                        "`var` lists words of ASCII letters, or charges: `var YQ, z(u_R)`",
                    );
                }
            }
        }
    }

    fn mode(&mut self) -> Option<Mode> {
        if ["assume", "assume:", "Assume", "Assume:"].iter().any(|word| self.keyword(word)) {
            return Some(Mode::Assume);
        }
        // `family sum: a = b` is a claim with a label.
        let modes = [("define", Mode::Define), ("family", Mode::Family)];
        modes
            .into_iter()
            .find(|mode| self.label().is_none() && self.keyword(mode.0))
            .map(|mode| mode.1)
    }

    /// A label starts with a letter and ends in a colon and a space, unlike the ratio `a : b`.
    fn label(&self) -> Option<&'a str> {
        let end = self.rest().find(|c| ends_line(c) || ":=#%\\".contains(c))?;
        let (label, after) = self.rest().split_at(end);
        let is_word = label.starts_with(char::is_alphabetic) && label.trim_end() == label;
        let next = after.strip_prefix(':')?.chars().next();
        (is_word && next.is_none_or(char::is_whitespace)).then_some(label)
    }

    fn character(&mut self, c: char) {
        self.latex |= "\\${&~".contains(c);
        if let Some(name) = self.known_name() {
            self.take(name.len() - c.len_utf8());
            return self.push(Kind::Word(name.into()));
        }
        match c {
            '#' | '%' => self.comment(c),
            '$' => {
                let name = if self.eat("$") { "$$" } else { "$" };
                let is_open = self.environments.last().is_some_and(|open| open.0 == name);
                if is_open { self.end(name) } else { self.begin(name) }
            }
            '{' if self.is_spacer() => _ = self.take(1),
            '^' if ["\\prime", "{\\prime", "{'"].iter().any(|p| self.rest().starts_with(p)) => {
                self.primes();
            }
            'f' if self.text[..self.span.start].ends_with([' ', '\t']) && self.eat("or ") => {
                _ = ["all ", "any ", "each "].map(|word| self.eat(word));
                self.push(Kind::Sign('∀'));
            }
            '+' if !self.follows("_") && self.eat("-") => {
                self.refuse("`+-` may be a minus or stand for ±; write one sign");
            }
            _ if c.is_whitespace() => {
                // In plain text, `a = 1  b = 2` looks like two equations.
                let is_wide = self.skip_blanks() || c == '\t';
                if is_wide && !self.latex && !self.rest().starts_with(['+', '-', '*', '/']) {
                    self.space += WIDE;
                }
            }
            _ if script(c).is_some() => self.script(c),
            _ => self.spelling(c),
        }
    }

    /// The model's name that starts here. In an environment, `X_Q3` is what TeX prints for it.
    fn known_name(&self) -> Option<&'a str> {
        let (before, rest) = self.text.split_at(self.span.start);
        let starts_word = rest.starts_with(char::is_alphabetic)
            && !before.ends_with(|c: char| c.is_alphabetic() || c == '_');
        self.known.filter(|_| starts_word && self.environments.is_empty())?.starting(rest)
    }

    /// Reads a command, or the longest sign that is in the table, or else one character.
    fn spelling(&mut self, first: char) {
        let text = &self.text[self.span.start..];
        let listed = |length: &usize| text.get(..*length).and_then(meaning).is_some();
        if first != '\\' || self.take_while(|c| c.is_ascii_alphabetic()).is_empty() {
            let longer = (first.len_utf8() + 1..=3).rev().find(listed);
            self.take(longer.map_or(0, |length| length - first.len_utf8()));
        }
        let spelling = self.spelled();
        let name = spelling.trim_start_matches('\\');
        if spelling == "\\" && self.next_if(|c| !c.is_whitespace()).is_some() {
            self.refuse("unknown command; write out what it stands for");
        } else if spelling == "**" && !self.environments.is_empty() {
            self.refuse("TeX prints both of these signs; write a power with `^`");
        } else if let Some(meaning) = meaning(spelling) {
            self.command(meaning);
        } else if is_function(name) {
            self.refuse(format!("`{spelling}` is not a polynomial"));
        } else if let Some(letter) = named_letter(name) {
            self.push(Kind::Named(letter));
        } else if first == '\\' {
            self.refuse(format!("unknown command `{spelling}`; write out what it stands for"));
        } else {
            self.plain(first);
        }
    }

    fn plain(&mut self, c: char) {
        match c {
            '0'..='9' => self.push(Kind::Digit(c)),
            _ if SIGNS.contains(c) => self.push(Kind::Sign(c)),
            _ if spell(c).is_some() => self.push(Kind::Letter(c)),
            _ => self.refuse(format!("unexpected `{c}` (U+{:04X})", u32::from(c))),
        }
    }

    /// After `^`, reads `\prime` or `{\prime\prime}` as primes, and `{\prime 2}` as `'^{2}`.
    fn primes(&mut self) {
        self.latex = true;
        let is_braced = self.eat("{");
        while self.eat("\\prime") || self.eat("'") {
            self.plain('\'');
            self.skip_blanks();
        }
        if is_braced && !self.eat("}") {
            "^{".chars().for_each(|c| self.plain(c));
        }
    }

    /// Whether a brace starts the `{}` that only adjusts the space around a sign.
    fn is_spacer(&self) -> bool {
        let Some(after) = self.rest().strip_prefix('}') else { return false };
        let before_sign = after.trim_start().starts_with(['+', '-', '=', '^']);
        self.follows("=+-") || !self.follows("^_") && before_sign
    }

    fn comment(&mut self, mark: char) {
        let comment = self.take_while(|c| !ends_line(c)).trim();
        let follows_value =
            self.tokens.iter().skip(self.earlier_tokens).next_back().is_some_and(|last| {
                matches!(last.kind, Kind::Digit(_) | Kind::Letter(_)) || last.is(")")
            });
        let has_word = comment.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 1);
        if mark == '%' && !self.latex && follows_value && !comment.is_empty() && !has_word {
            self.refuse(
                "`%` starts a comment, and is neither a remainder nor per cent; if this is a \
                 comment, write `#`",
            );
        }
    }

    /// Reads `x²³` as `x^{23}`.
    fn script(&mut self, first: char) {
        let Some((sign, plain)) = script(first) else { return };
        [sign, '{', plain].into_iter().for_each(|c| self.plain(c));
        let is_alike = |c| script(c).is_some_and(|script| script.0 == sign);
        while let Some((_, plain)) = self.next_if(is_alike).and_then(script) {
            self.plain(plain);
        }
        self.plain('}');
    }
}
