//! Users' macros: reading their definitions, and expanding them as TeX does.
//!
//! Whatever may give a command a meaning that we cannot follow makes that command doubtful, which
//! is an error only where it is used.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tokens::{Atom, Pending, Token, spelled, tokenize};
use crate::text::spellings::Meaning::{Accent, Annotated, Frac, Gap, Space, Text};
use crate::text::spellings::{is_among, meaning, named_letter};

/// The most macros within one another, and tokens that all of them together may make.
const MAX_DEPTH: usize = 100;
const MAX_WORK: usize = 10_000_000;

/// Commands of LaTeX that print nothing of their own.
const PRELUDE: &str = r"\def\ensuremath#1{#1} \def\xspace{} \def\protect{} \def\relax{}";

/// Commands that define the next one in a way that we do not follow.
const UNFOLLOWED: &str = "edef xdef DeclareMathOperator DeclareMathSymbol DeclarePairedDelimiter \
    NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand ProvideDocumentCommand \
    NewCommandCopy RenewCommandCopy LetLtxMacro newrobustcmd renewrobustcmd mathchardef chardef \
    futurelet csdef csgdef csedef csxdef cslet letcs appto gappto eappto preto gpreto epreto \
    apptocmd pretocmd patchcmd @namedef g@addto@macro addto";

/// Commands that look like TeX's conditionals, but have no `\fi`.
const NO_FI: &str = "iff ifthenelse iftoggle ifbool ifboolexpr ifdef ifundef ifcsdef ifcsundef \
    ifdefempty ifblank ifstrempty ifstrequal ifnumcomp ifnumequal ifnumless ifnumgreater";

#[derive(Clone)]
enum Meaning {
    Macro(Rc<Macro>),
    /// What this atom means in LaTeX, whatever is defined later.
    Builtin(Atom),
    /// Why it is not known.
    Doubtful(String),
}

#[derive(Default)]
struct Macro {
    /// What ends each argument. Where that is nothing, the argument is a token or a group.
    ends: Vec<Vec<Atom>>,
    /// The first argument, if it is optional and absent.
    default: Option<Vec<Token>>,
    body: Vec<Token>,
}

/// Gives the tokens of a text with its macros expanded and their definitions left out.
#[derive(Default)]
pub struct Expander {
    pub pending: Pending,
    meanings: FxHashMap<Rc<str>, Meaning>,
    /// For each open group or conditional, the commands defined in it, with their lines.
    scopes: Vec<Vec<(Rc<str>, usize)>>,
    /// Whether the text has defined anything.
    pub has_definitions: bool,
}

/// A command that cannot be expanded, and why.
pub type Failure = (Token, String);

impl Expander {
    pub fn new(tokens: Vec<Token>) -> Self {
        let mut expander = Self::default();
        expander.pending.put(tokenize(PRELUDE, 0, ""));
        while expander.next_token().is_some() {}
        expander.pending.put(tokens);
        Self { has_definitions: false, ..expander }
    }

    pub fn next_token(&mut self) -> Option<Result<Token, Failure>> {
        loop {
            let mut token = self.pending.next_if(|_| true)?;
            let meaning = self.meanings.get(token.name()).cloned();
            if let Some(Meaning::Builtin(atom)) = &meaning {
                token.atom = atom.clone();
            }
            let outcome = match meaning {
                Some(Meaning::Doubtful(why)) => Err(why),
                Some(Meaning::Macro(own)) => self.expand(&token, &own),
                _ if self.pending.work > MAX_WORK => return Some(Ok(token)),
                _ => match self.obey(&token) {
                    Some(true) => Ok(()),
                    Some(false) => return Some(Ok(token)),
                    None => Err("lacks an argument or a closing brace".into()),
                },
            };
            if let Err(why) = outcome {
                let message = format!("`\\{}` {why}", token.name());
                return Some(Err((token, message)));
            }
        }
    }

    /// Why nothing from here on is sure, once the limit on work is passed.
    pub fn exhaustion(&self) -> Option<String> {
        (self.pending.work > MAX_WORK)
            .then(|| format!("the macros up to here expand past the limit of {MAX_WORK} tokens"))
    }

    fn expand(&mut self, call: &Token, own: &Macro) -> Result<(), String> {
        if call.depth >= MAX_DEPTH || self.pending.work > MAX_WORK {
            while self.pending.next_if(|token| token.depth > 0).is_some() {}
            return Err(format!(
                "expands past the limit of {MAX_DEPTH} macros within one another, or of \
                 {MAX_WORK} tokens in all"
            ));
        }
        let mut arguments = Vec::new();
        for end in &own.ends {
            let argument = match own.default.as_ref().filter(|_| arguments.is_empty()) {
                Some(default) => self.pending.option().or_else(|| Some(made_by(call, default))),
                None if end.is_empty() => self.pending.argument(),
                None => self.pending.delimited(end),
            };
            arguments.push(argument.ok_or("lacks an argument or a closing brace")?);
        }
        for token in made_by(call, &own.body).into_iter().rev() {
            self.pending.put(match token.atom {
                _ if self.pending.work > MAX_WORK => break,
                Atom::Parameter(index) if index < arguments.len() => arguments[index].clone(),
                _ => vec![token],
            });
        }
        Ok(())
    }

    /// Acts on a command of LaTeX. Returns whether that used it up, or nothing if it is malformed.
    fn obey(&mut self, token: &Token) -> Option<bool> {
        let name = token.name();
        let is_listed = |list| is_among(list, name);
        match name {
            "newcommand" | "renewcommand" | "DeclareRobustCommand" | "providecommand" => {
                let (defined, own) = (self.defined_name()?, self.latex_macro()?);
                let exists =
                    self.meanings.contains_key(&defined) || named_letter(&defined).is_some();
                if name != "providecommand" || !exists {
                    self.define(defined, token, own);
                }
            }
            "newenvironment" | "renewenvironment" => {
                let (defined, begin) = (self.defined_name()?, self.latex_macro()?);
                let end = Macro { body: self.pending.argument()?, ..Macro::default() };
                self.define(format!("begin {defined}").into(), token, begin);
                self.define(format!("end {defined}").into(), token, Meaning::Macro(end.into()));
            }
            "def" | "gdef" => {
                let (defined, own) = (self.defined_name()?, self.tex_macro()?);
                self.define(defined, token, own);
            }
            "let" => {
                let defined = self.defined_name()?;
                self.pending.solid_if(|token| token.is('='));
                let other = self.pending.solid_if(|_| true)?;
                let known = self.meanings.get(other.name()).cloned();
                self.define(defined, token, known.unwrap_or(Meaning::Builtin(other.atom)));
            }
            "newif" => _ = self.defined_name()?,
            "begin" | "end" => return self.environment(token),
            "" => {
                self.enter_or_leave(token.is('{'), token.is('}'));
                return Some(false);
            }
            _ if is_listed(UNFOLLOWED) => {
                let why = format!("is defined by `\\{name}` on line {}", token.line);
                let defined = self.defined_name()?;
                self.define(defined, token, Meaning::Doubtful(why + ", which is not followed"));
            }
            "iffalse" => self.skip_false_branch(),
            _ => {
                let opens = is_conditional(name) || is_listed("begingroup bgroup ( else or");
                self.enter_or_leave(opens, is_listed("endgroup egroup ) else or fi"));
                // These take a macro whole, as in `\frac\top\bottom`.
                self.brace_macros(match meaning(&format!("\\{name}")) {
                    Some(Frac) => 2,
                    Some(Accent(_) | Annotated(_) | Gap | Space(1, _) | Text) => 1,
                    _ => usize::from(name == "boxed"),
                });
                return Some(false);
            }
        }
        Some(true)
    }

    /// Expands an environment of the user's. Any other is left as it is.
    fn environment(&mut self, token: &Token) -> Option<bool> {
        let name = self.pending.argument()?;
        let key = format!("{} {}", token.name(), spelled(&name));
        if !key.ends_with(" document") {
            self.enter_or_leave(token.name() == "begin", token.name() == "end");
        }
        if self.meanings.contains_key(key.as_str()) {
            self.pending.put(vec![token.with(Atom::Command(key.into()))]);
            return Some(true);
        }
        self.put_braced(token, name);
        Some(false)
    }

    fn put_braced(&mut self, place: &Token, inside: Vec<Token>) {
        let brace = |c| vec![inside.last().unwrap_or(place).with(Atom::Char(c))];
        self.pending.put([brace('{'), inside.clone(), brace('}')].concat());
    }

    /// Puts braces around each of the next `count` arguments that is a macro.
    fn brace_macros(&mut self, count: usize) {
        let Some(first) = self.pending.solid_if(|_| count > 0) else { return };
        let inside = match first.is('{') {
            true => self.pending.until(&[Atom::Char('}')]),
            false => self.meanings.contains_key(first.name()).then(|| vec![first.clone()]),
        };
        self.brace_macros(count - 1);
        match inside {
            Some(inside) => self.put_braced(&first, inside),
            None => self.pending.put(vec![first]),
        }
    }

    /// A group may be the argument of a command that acts on it later, and a branch may not be
    /// taken. So we cannot tell whether what was defined there lasts.
    pub fn enter_or_leave(&mut self, enters: bool, leaves: bool) {
        for (name, line) in self.scopes.pop_if(|_| leaves).unwrap_or_default() {
            let why = format!(
                "is defined on line {line} within a group or a conditional, so its meaning here \
                 is not certain"
            );
            self.meanings.insert(name, Meaning::Doubtful(why));
        }
        self.scopes.extend(enters.then(Vec::new));
    }

    fn skip_false_branch(&mut self) {
        let mut open = 1;
        while let Some(token) = self.pending.next_if(|_| open > 0) {
            match token.name() {
                "fi" => open -= 1,
                "else" if open == 1 => return self.enter_or_leave(true, false),
                name => open += usize::from(is_conditional(name)),
            }
        }
    }

    fn define(&mut self, name: Rc<str>, place: &Token, meaning: Meaning) {
        if let Some(scope) = self.scopes.last_mut() {
            scope.push((name.clone(), place.line));
        }
        self.has_definitions = true;
        self.meanings.insert(name, meaning);
    }

    fn defined_name(&mut self) -> Option<Rc<str>> {
        self.pending.solid_if(|token| token.is('*') || token.name() == "expandafter");
        let mut name = spelled(&self.pending.argument()?);
        if name == r"\csname" {
            name = spelled(&self.pending.until(&[Atom::Command("endcsname".into())])?);
        }
        let name = name.strip_prefix('\\').unwrap_or(&name);
        (!name.is_empty()).then(|| name.into())
    }

    /// `[count][default]{body}`.
    fn latex_macro(&mut self) -> Option<Meaning> {
        let count = self.pending.option().map_or(Ok(0), |count| spelled(&count).parse());
        let ends = vec![Vec::new(); count.ok().filter(|count| *count <= 9)?];
        let (default, body) = (self.pending.option(), self.pending.argument()?);
        Some(Meaning::Macro(Macro { ends, default, body }.into()))
    }

    /// `#1#2\stop{body}`.
    fn tex_macro(&mut self) -> Option<Meaning> {
        let pattern = self.pending.until(&[Atom::Char('{')])?;
        let body = self.pending.until(&[Atom::Char('}')])?;
        let mut parts = pattern.split(|token| matches!(token.atom, Atom::Parameter(_)));
        let has_lead = parts.next().is_some_and(|lead| !spelled(lead).is_empty());
        let ends = parts.map(|end| end.iter().map(|token| token.atom.clone()).collect()).collect();
        Some(match has_lead {
            true => Meaning::Doubtful("must be followed by fixed text, which is not read".into()),
            false => Meaning::Macro(Macro { ends, default: None, body }.into()),
        })
    }
}

/// The tokens of a definition, as made by one use of it.
fn made_by(call: &Token, tokens: &[Token]) -> Vec<Token> {
    let atom = |token: &Token| if token.is('\n') { Atom::Char(' ') } else { token.atom.clone() };
    tokens.iter().map(|token| Token { depth: call.depth + 1, ..call.with(atom(token)) }).collect()
}

/// Whether `\name` is closed by `\fi`.
fn is_conditional(name: &str) -> bool {
    name.starts_with("if") && !is_among(NO_FI, name)
}
