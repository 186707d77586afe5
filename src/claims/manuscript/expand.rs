//! Expands the user's macros as TeX does, and gives all other tokens to its caller.

use rustc_hash::FxHashSet;

use super::conditions::Conditional;
use super::known::{Known, known};
use super::meanings::{CUT_SHORT, Macro, Meanings, Value};
use super::pending::{MAX_ARGUMENT, MAX_WORK, Pending};
use super::scopes::{MAX_SCOPES, Scopes};
use super::tokens::{Atom, Dialect, Token, Tokenizer, Why, spelled};
use super::unknown::Receiver;
use crate::claims::limits::MAX_NAME;
use crate::text::spellings::Meaning::{Accent, Annotated, Frac, Gap, Space, Text};
use crate::text::spellings::meaning;

/// The most macros within one another.
const MAX_DEPTH: u8 = 100;

/// Commands of LaTeX that print nothing of their own.
const PRELUDE: &str = r"\def\ensuremath#1{#1} \def\xspace{} \def\protect{} \def\@empty{}
    \def\@namedef#1{\expandafter\def\csname#1\endcsname} \def\@nameuse#1{\csname#1\endcsname}
    \def\pdfstringdefDisableCommands#1{} \def\newunicodechar{\@namedef} \def\textminus{-}";

const MALFORMED: &str = "lacks an argument or a closing brace";

#[derive(Default)]
pub struct Expander {
    pub pending: Pending,
    pub meanings: Meanings,
    /// The macros of the claims file.
    pub stated: Meanings,
    /// The environments that `\newtheorem` and its like have made.
    pub theorems: FxHashSet<String>,
    pub scopes: Scopes,
    pub branches: Vec<Conditional>,
    /// The open files that TeX may have left by now, and why.
    pub cut_files: Vec<(u32, Why)>,
    pub receiver: Option<Receiver>,
    /// The name of each file, by the number that its tokens have.
    pub files: Vec<String>,
    /// Whether `\global` waits for its definition.
    pub is_global: bool,
    pub has_definitions: bool,
    /// For the caller to take: why what has come since the last token is not certain, and the
    /// words that were handed to commands that are not known, each with its command.
    pub doubts: Vec<Why>,
    pub words: Vec<(String, String)>,
    /// Where macros went too deep, so that nothing after it is known.
    pub overflow: Option<String>,
}

/// A command that cannot be expanded, and why.
pub type Failure = (Token, String);

impl Expander {
    pub fn new(name: &str, text: String, dialect: Dialect) -> Self {
        let mut expander = Self { files: vec![name.into()], ..Self::default() };
        expander.pending.open(Tokenizer::new(PRELUDE.into(), 0, Dialect::Package));
        while expander.next_token().is_some() {}
        expander.pending.open(Tokenizer::new(text, 0, dialect));
        Self { has_definitions: false, ..expander }
    }

    pub fn place(&self, token: &Token) -> String {
        format!("{}:{}", self.files[token.file as usize], token.line)
    }

    pub fn quoted(&self, command: &Token) -> String {
        format!("`\\{:.MAX_NAME$}` at {}", command.name(), self.place(command))
    }

    /// There are no more tokens once the limit on work is passed.
    pub fn next_token(&mut self) -> Option<Result<Token, Failure>> {
        loop {
            let token = self.pending.next().filter(|_| !self.pending.is_exhausted())?;
            if self.is_received(&token) {
                continue;
            }
            let token = self.builtin(self.as_declared(token));
            self.doubts.extend(token.doubt.clone());
            match self.expand(&token, 0).and_then(|is_used| Ok(is_used || self.obey(&token)?)) {
                Ok(true) => {}
                Ok(false) => return Some(Ok(token)),
                Err(why) => {
                    let message = format!("`\\{}` {why}", token.name());
                    return Some(Err((token, message)));
                }
            }
        }
    }

    pub fn exhaustion(&self) -> Option<String> {
        self.pending.is_exhausted().then(|| {
            format!(
                "this is past the limit of {MAX_WORK} tokens from macros, of {MAX_ARGUMENT} in one \
                 argument, or of {MAX_SCOPES} open groups"
            )
        })
    }

    /// In a formula, a character that `\newunicodechar` has defined is a macro of that name.
    fn as_declared(&self, token: Token) -> Token {
        let Atom::Char(c @ '\u{80}'..) = token.atom else { return token };
        let name = c.to_string();
        let is_macro = self.scopes.innermost().in_formula && self.meanings.contains_key(&*name);
        if is_macro { token.command(&name) } else { token }
    }

    /// The token with the doubt of its meaning, and as LaTeX's own command if it is a copy of one.
    pub fn builtin(&self, mut token: Token) -> Token {
        let Some(meaning) = self.meaning(token.name()) else { return token };
        if let Some(why) = meaning.doubt.as_ref().filter(|_| token.doubt.is_none()) {
            let name = token.name();
            token.doubt = Some(format!(
                "`\\{name}` {why}, so its value is not certain; state it in the claims file, as in \
                 `\\def\\{name}{{…}}`"
            ).into());
        }
        if let Some(Value::Builtin(atom)) = &meaning.value {
            (token.atom, token.is_copy) = (atom.clone(), true);
        }
        token
    }

    /// Expands a token once, within `level` uses of `\expandafter`. Returns whether it could be.
    fn expand(&mut self, token: &Token, level: u8) -> Result<bool, String> {
        let value = self
            .meaning(token.name())
            .filter(|_| !token.is_copy)
            .and_then(|meaning| meaning.value.clone());
        match (token.name(), value) {
            ("", _) => return Ok(false),
            (_, Some(Value::Macro(definition))) => self.call(token, &definition)?,
            ("csname", _) => {
                let inside = self.pending.until(&[Atom::Command("endcsname".into())]);
                let name = self.text(&inside.ok_or(MALFORMED)?);
                let name = name.unwrap_or_else(|start| format!("{start}{CUT_SHORT}"));
                self.pending.put(vec![token.command(&name)]);
            }
            ("expandafter", _) if level < MAX_DEPTH => {
                let mut next = || self.pending.solid_if(|_| true).ok_or(MALFORMED);
                let (mut first, second) = (next()?, next()?);
                // In `\expandafter\x\fi`, the `\x` acts after its condition has ended.
                let in_branch = self.branches.last().and_then(|branch| branch.doubt.clone());
                if let Some(cause) = in_branch.filter(|_| first.doubt.is_none()) {
                    first.doubt = Some(format!("{} stands {cause}", self.quoted(&first)).into());
                }
                let expanded = self.builtin(second.clone());
                self.doubts.extend(expanded.doubt.clone());
                if self.expand(&expanded, level + 1) != Ok(true) {
                    self.pending.put(vec![second]);
                }
                self.pending.put(vec![first]);
            }
            _ => return Ok(self.condition(token)),
        }
        Ok(true)
    }

    fn call(&mut self, call: &Token, definition: &Macro) -> Result<(), String> {
        if call.depth >= MAX_DEPTH {
            return Err(self.give_up(call));
        }
        let mut arguments = Vec::new();
        for end in &definition.ends {
            let argument = match definition.default.as_ref().filter(|_| arguments.is_empty()) {
                Some(default) => self.pending.option().or_else(|| Some(made_by(call, default))),
                None if end.is_empty() => self.pending.argument(),
                None => self.pending.delimited(end),
            };
            arguments.push(argument.ok_or(MALFORMED)?);
        }
        if let Some(why) = &call.doubt {
            // With another value it might drop an argument, or run one that this value drops.
            let why_defined = format!("may be defined in an argument of {}", self.quoted(call));
            self.doubt_file(arguments.iter().flatten().cloned(), &why_defined.into());
            arguments.iter_mut().flatten().for_each(|token| token.doubt = Some(why.clone()));
        }
        for token in made_by(call, &definition.body).into_iter().rev() {
            self.pending.put(match token.atom {
                _ if self.pending.is_exhausted() => break,
                Atom::Parameter(index) if index < arguments.len() => arguments[index].clone(),
                Atom::Parameter(index @ 9..) => vec![token.with(Atom::Parameter(index - 9))],
                _ => vec![token],
            });
        }
        Ok(())
    }

    /// Drops an expansion that is too deep. A loop that only an undecided condition would end has
    /// by now shown all that it does. Of any other, the rest is not known.
    fn give_up(&mut self, call: &Token) -> String {
        let why = format!("expands past the limit of {MAX_DEPTH} macros within one another");
        let is_harmless = self.scopes.innermost().in_formula || call.is_internal;
        if self.uncertainty(call).is_none() && !is_harmless {
            self.overflow.get_or_insert(format!("{} {why}", self.quoted(call)));
        }
        while self.pending.next_if(|token| token.depth > 0).is_some() {}
        let is_made =
            |branch: &mut Conditional| branch.opener.depth > 0 && branch.opener.line == call.line;
        while self.branches.pop_if(is_made).is_some() {}
        let is_kept = |scope: &super::scopes::OpenGroup| {
            scope.macro_line != Some(call.line) || scope.closer != "}"
        };
        self.close_from(self.scopes.0.iter().rposition(is_kept).unwrap_or(0) + 1, call);
        why
    }

    /// The text of a name, with its macros expanded. The error has as much of it as is certain.
    pub fn text(&mut self, tokens: &[Token]) -> Result<String, String> {
        let (mut text, mut rest) = (String::new(), Vec::from_iter(tokens.iter().rev().cloned()));
        while let Some(token) = rest.pop() {
            let meaning = self.meaning(token.name()).filter(|meaning| meaning.doubt.is_none());
            match (token.seen(), meaning.and_then(|meaning| meaning.value.clone())) {
                _ if token.doubt.is_some() && tokens[0].doubt.is_none() => return Err(text),
                _ if text.len() > 20 * MAX_NAME || self.pending.is_exhausted() => return Err(text),
                (None, _) => {}
                (Some(Atom::Char(c)), _) => text.push(*c),
                (_, Some(Value::Macro(inner)))
                    if inner.ends.is_empty() && token.depth < MAX_DEPTH =>
                {
                    self.pending.work += inner.body.len();
                    rest.extend(made_by(&token, &inner.body).into_iter().rev());
                }
                _ => return Err(text),
            }
        }
        Ok(text.trim().into())
    }

    /// Acts on a definition, or on the start or end of a group. Returns whether that used it up.
    fn obey(&mut self, token: &Token) -> Result<bool, String> {
        match (&token.atom, token.name()) {
            (Atom::Char('{'), _) | (_, "bgroup") => _ = self.open("}", token),
            (Atom::Char('}'), _) | (_, "egroup") => self.close("}", token),
            (Atom::Char(']'), _) | (_, "par") if self.scopes.innermost().closer == "]" => {
                self.close("]", token)
            }
            (Atom::Char('&'), _) => self.end_cell(token, self.scopes.innermost().has_cells),
            (_, "") => {}
            (_, "\\" | "cr" | "tabularnewline") if self.scopes.innermost().has_cells => {
                self.end_cell(token, true)
            }
            (_, "begingroup") => _ = self.open("\\endgroup", token),
            (_, "endgroup") => self.close("\\endgroup", token),
            (_, "left") if self.scopes.innermost().closer != "$" => _ = self.open("\\right", token),
            (_, "right") if self.scopes.innermost().closer == "\\right" => {
                self.close("\\right", token)
            }
            (_, "global" | "long" | "protected") => {
                self.is_global |= token.name() == "global";
                return Ok(true);
            }
            (_, "begin" | "end") => return self.begin_or_end(token).ok_or(MALFORMED.into()),
            (_, name) if name.starts_with("end ") => {
                self.close(&name["end ".len()..], token);
                return Ok(true);
            }
            (_, name) if known(name) == Some(Known::Definer) => {
                return self.definition(token).map(|()| true).ok_or(MALFORMED.into());
            }
            // These take a macro whole, as in `\frac\top\bottom`.
            (_, name) => self.brace_macros(match meaning(&format!("\\{name}")) {
                Some(Frac) => 2,
                Some(Accent(_) | Annotated(_) | Gap | Space(1, _) | Text) => 1,
                _ => usize::from(name == "boxed"),
            }),
        }
        Ok(false)
    }

    /// Expands an environment of the user's. Any other is left to the caller.
    fn begin_or_end(&mut self, token: &Token) -> Option<bool> {
        let inside = self.pending.argument()?;
        let name = self.text(&inside).unwrap_or_else(|_| spelled(&inside));
        let meaning = self
            .meaning(&name)
            .filter(|meaning| meaning.value.is_some() && name != "document")
            .cloned();
        if meaning.is_none() {
            self.pending.put(inside.last().unwrap_or(token).braced(&name));
            return Some(false);
        } else if token.name() == "end" {
            let end = format!("end{name}");
            let end = self.meaning(&end).map(|_| token.command(&end));
            self.pending
                .put(end.into_iter().chain([token.command(&format!("end {name}"))]).collect());
            return Some(true);
        }
        let start = token.command(&name);
        if meaning.is_some_and(|meaning| meaning.doubt.is_none()) && self.is_understood(&start) {
            self.open(&name, token);
        } else {
            self.open_unknown(&name, token);
        }
        self.pending.put(vec![start]);
        Some(true)
    }

    pub fn open_unknown(&mut self, name: &str, token: &Token) {
        let place = self.place(token);
        let scope = self.open(name, token);
        scope.doubt.get_or_insert(
            format!("in the environment `{name:.MAX_NAME$}` at {place}, which is not known").into(),
        );
        scope.is_hook = true;
    }

    /// Whether all that a macro runs outside braces is known, so that it swallows nothing after it.
    fn is_understood(&mut self, start: &Token) -> bool {
        let (mut is_understood, mut open, mut is_defined) = (true, 0, false);
        self.visit([start.clone()].into_iter(), &mut |token, is_macro| {
            open += token.nesting();
            let name = token.name();
            let runs = open == 0 && !name.is_empty() && !is_defined;
            let is_control =
                super::conditions::is_conditional(name) || ["else", "fi"].contains(&name);
            is_understood &= !runs || is_macro || is_control || known(name).is_some();
            is_defined = known(name) == Some(Known::Definer);
            runs
        });
        is_understood
    }

    /// Puts braces around each of the next `count` arguments that is a macro.
    fn brace_macros(&mut self, count: usize) {
        if count == 0 {
            return;
        }
        let Some(first) = self.pending.solid_if(|_| true) else { return };
        let inside = match first.is('{') {
            true if count > 1 => self.pending.until(&[Atom::Char('}')]),
            true => None,
            false => self.meaning(first.name()).map(|_| vec![first.clone()]),
        };
        self.brace_macros(count - 1);
        let Some(mut inside) = inside else { return self.pending.put(vec![first]) };
        inside.push(inside.last().unwrap_or(&first).with(Atom::Char('}')));
        self.pending.put(inside);
        self.pending.put(vec![first.with(Atom::Char('{'))]);
    }
}

/// The tokens of a definition, as made by one use of it.
fn made_by(call: &Token, tokens: &[Token]) -> Vec<Token> {
    let made = |token: &Token| Token {
        atom: match &token.atom {
            Atom::Char('\n') => Atom::Char(' '),
            Atom::Skipped(_) => Atom::Skipped(' '),
            atom => atom.clone(),
        },
        depth: call.depth + 1,
        // The prelude, which counts as file 0, acts for whoever uses it.
        is_internal: token.is_internal && (token.file != 0 || call.is_internal),
        is_copy: false,
        doubt: call.doubt.clone().or(token.doubt.clone()),
        ..*call
    };
    tokens.iter().map(made).collect()
}
