//! TeX source as TeX sees it: commands and characters, each with its line.

use std::rc::Rc;

use crate::text::spellings::command_name;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Atom {
    Char(char),
    /// Without its backslash.
    Command(Rc<str>),
    /// `#1` to `#9`, counted from 0.
    Parameter(usize),
    /// A blank that TeX does not see, such as one after a command. A claims file needs it.
    Skipped(char),
    /// A comment, or verbatim text.
    Aside(Rc<str>),
    FileEnd,
}

/// Why something is not certain, with the place of the cause.
pub type Why = Rc<String>;

#[derive(Clone, Debug)]
pub struct Token {
    pub atom: Atom,
    pub file: u32,
    pub line: u32,
    /// How many macros were expanded, one within another, to make it.
    pub depth: u8,
    /// Whether it was written in a package or a class.
    pub is_internal: bool,
    /// Whether it stands for what LaTeX means by its name, as a copy made by `\let` does.
    pub is_copy: bool,
    /// If one of the macros that made it is in doubt.
    pub doubt: Option<Why>,
}

impl Token {
    pub fn is(&self, c: char) -> bool {
        self.atom == Atom::Char(c)
    }

    /// The name of a command, or else nothing.
    pub fn name(&self) -> &str {
        if let Atom::Command(name) = &self.atom { name } else { "" }
    }

    /// Another atom in the same place.
    pub fn with(&self, atom: Atom) -> Self {
        Self { atom, is_copy: false, doubt: self.doubt.clone(), ..*self }
    }

    pub fn command(&self, name: &str) -> Self {
        self.with(Atom::Command(name.into()))
    }

    /// These characters in the same place.
    pub fn spelling(&self, text: &str) -> Vec<Self> {
        text.chars().map(|c| self.with(Atom::Char(c))).collect()
    }

    /// `{text}` in the same place.
    pub fn braced(&self, text: &str) -> Vec<Self> {
        self.spelling(&format!("{{{text}}}"))
    }

    /// How it changes the number of open braces.
    pub fn nesting(&self) -> i64 {
        i64::from(self.is('{')) - i64::from(self.is('}'))
    }

    pub fn is_blank(&self) -> bool {
        self.seen().is_none_or(|atom| *atom == Atom::Char(' '))
    }

    pub fn ends_line(&self) -> bool {
        matches!(self.atom, Atom::Char('\n') | Atom::Skipped('\n'))
    }

    /// What TeX compares with the end of a macro's argument.
    pub fn seen(&self) -> Option<&Atom> {
        match &self.atom {
            Atom::Skipped(_) | Atom::Aside(_) => None,
            Atom::Char('\t' | '\n' | '\r') => Some(&Atom::Char(' ')),
            atom => Some(atom),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// `#` starts a comment too, and an empty line is no `\par`.
    Claims,
    Text,
    Package,
}

/// Environments whose content TeX does not read as TeX.
const VERBATIM: [&str; 6] =
    ["verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment"];

/// Splits a text as it is read, since tokens take forty times its memory.
pub struct Tokenizer {
    text: String,
    at: usize,
    pub file: u32,
    pub line: u32,
    dialect: Dialect,
    skips_blanks: bool,
    is_line_empty: bool,
}

impl Tokenizer {
    pub fn new(text: String, file: u32, dialect: Dialect) -> Self {
        let text = if dialect == Dialect::Claims { text } else { without_carets(text) };
        Self { text, at: 0, file, line: 1, dialect, skips_blanks: true, is_line_empty: true }
    }

    /// The next atom, and its length in bytes.
    fn atom(&self) -> Option<(Atom, usize)> {
        let rest = &self.text[self.at..];
        let c = rest.chars().next()?;
        let (after, is_claims) = (&rest[c.len_utf8()..], self.dialect == Dialect::Claims);
        let aside = |length: usize| (Atom::Aside(rest[..length].into()), length);
        Some(match (c, after.bytes().next()) {
            ('#', Some(digit @ b'1'..=b'9')) => (Atom::Parameter(usize::from(digit - b'1')), 2),
            ('%' | '#', _) if c == '%' || is_claims => aside(rest.find('\n').unwrap_or(rest.len())),
            ('\\', _) => verbatim_length(rest).map(aside).unwrap_or_else(|| {
                let name = command_name(after);
                (Atom::Command(name.into()), 1 + name.len())
            }),
            ('\n', _) if self.is_line_empty && !is_claims => (Atom::Command("par".into()), 1),
            (' ' | '\t' | '\n' | '\r', _) if self.skips_blanks => (Atom::Skipped(c), 1),
            _ => (Atom::Char(c), c.len_utf8()),
        })
    }
}

impl Iterator for Tokenizer {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let (atom, length) = self.atom()?;
        let (text, is_internal) =
            (&self.text[self.at..][..length], self.dialect == Dialect::Package);
        let (file, line) = (self.file, self.line);
        let token = Token { atom, file, line, depth: 0, is_internal, is_copy: false, doubt: None };
        self.skips_blanks = token.is_blank() || is_word(token.name()) || token.name() == " ";
        self.is_line_empty =
            text == "\n" || self.is_line_empty && matches!(token.atom, Atom::Skipped(_));
        self.line += text.bytes().filter(|byte| *byte == b'\n').count() as u32;
        self.at += length;
        Some(token)
    }
}

/// TeX reads `^^5c` as a backslash, and `^^!` as an `a`. What does not print is left as it is.
fn without_carets(text: String) -> String {
    let Some((start, rest)) = text.split_once("^^") else { return text };
    let mut plain = String::from(start);
    for piece in rest.split("^^") {
        let is_hex = |digits: &&str| digits.chars().all(|c| matches!(c, '0'..='9' | 'a'..='f'));
        let coded = match piece.get(..2).filter(is_hex) {
            Some(digits) => u8::from_str_radix(digits, 16).ok().map(|code| (code, 2)),
            None => piece.bytes().next().filter(u8::is_ascii_graphic).map(|code| (code ^ 64, 1)),
        };
        match coded.filter(|coded| coded.0.is_ascii_graphic()) {
            Some((code, length)) => plain += &format!("{}{}", char::from(code), &piece[length..]),
            None => plain += &format!("^^{piece}"),
        }
    }
    plain
}

fn is_word(name: &str) -> bool {
    name.ends_with(|c: char| c.is_ascii_alphabetic() || c == '@')
}

fn verbatim_length(text: &str) -> Option<usize> {
    let name = command_name(&text[1..]);
    let body = text[1 + name.len()..].trim_start_matches(|c| c == '*' && name == "verb");
    let mark = body.chars().next()?;
    let inside = &body[mark.len_utf8()..];
    let end = match (name, mark) {
        ("verb", _) | ("lstinline", '|' | '!' | '+') => mark,
        ("url" | "href", '{') => '}',
        ("begin", '{') => {
            let opens =
                |name: &&str| inside.strip_prefix(name).is_some_and(|rest| rest.starts_with('}'));
            let end = format!(r"\end{{{}}}", VERBATIM.into_iter().find(opens)?);
            return Some(text.find(&end).map_or(text.len(), |at| at + end.len()));
        }
        _ => return None,
    };
    // An address with braces or parameters of its own is part of a macro, and is read as TeX.
    let length = inside.find(|c| c == end || c == '\n' || mark == '{' && "{\\".contains(c));
    let after = &inside[length.unwrap_or(inside.len())..];
    let after = after.strip_prefix(end).or((mark != '{').then_some(after))?;
    Some(text.len() - after.len())
}

/// Text that reads back as these atoms.
#[derive(Default)]
pub struct Spelling {
    pub text: String,
    /// The line on which the text ends, from 0.
    pub line: usize,
    after_word: bool,
}

impl Spelling {
    pub fn go_down_to(&mut self, line: usize) {
        (self.line..line).for_each(|_| self.push(&Atom::Char('\n')));
    }

    pub fn push(&mut self, atom: &Atom) {
        let start = self.text.len();
        match atom {
            Atom::Char(c) if self.after_word && c.is_ascii_alphabetic() => {
                self.text.extend([' ', *c])
            }
            Atom::Char(c) | Atom::Skipped(c) => self.text.push(*c),
            Atom::Command(name) => self.text.extend(["\\", name]),
            Atom::Parameter(index) => self.text += &format!("#{}", index + 1),
            Atom::Aside(text) => self.text += text,
            Atom::FileEnd => return,
        }
        self.line += self.text[start..].matches('\n').count();
        self.after_word = matches!(atom, Atom::Command(name) if is_word(name));
    }
}

/// A name or a label, from its tokens.
pub fn spelled(tokens: &[Token]) -> String {
    let mut spelling = Spelling::default();
    tokens.iter().filter_map(Token::seen).for_each(|atom| spelling.push(atom));
    spelling.text.trim().into()
}
