//! What changes how a display prints, and is no macro in it: colours, the meanings of characters,
//! and TeX's own ways to act on whatever comes later.

use rustc_hash::FxHashSet;

use super::known::is_layout;
use super::pending::Pending;
use super::scan::Scanner;
use super::tokens::{Atom, Token, spelled};
use crate::claims::lex::layout::is_pale;
use crate::text::spellings::is_among;

const ENVIRONMENT_HOOKS: &str = "AtBeginEnvironment AtEndEnvironment BeforeBeginEnvironment \
    AfterEndEnvironment cspreto csappto";
const SPACING: &str = "displaystyle textstyle scriptsize footnotesize small normalsize large Large \
    selectfont noindent ignorespaces allowdisplaybreaks relax linenomath linenomathAMS \
    linenomathNonumbers";

#[derive(Default)]
pub struct Appearance {
    /// The manuscript's own colours that cannot be seen on paper.
    pale_colours: FxHashSet<String>,
    /// A command after which any display may print as anything.
    takeover: Option<String>,
}

impl Scanner {
    /// Acts on a command that changes how things print. Returns whether it is one.
    pub fn changes_appearance(&mut self, token: &Token) -> bool {
        match token.name() {
            "color" | "textcolor" | "mathcolor" | "colorlet" => self.colour(token),
            "definecolor" | "xdefinecolor" | "providecolor" => {
                self.colour(&token.command("definecolor"))
            }
            "catcode" | "mathcode" => self.recode(token),
            "DeclareUnicodeCharacter" => self.name_character(token),
            "DeclareMathSymbol" if self.expander.pending.ahead(2).iter().all(is_character) => {
                let argument = self.expander.pending.argument().unwrap_or_default();
                spelled(&argument).trim().chars().for_each(|c| self.doubt_character(c, token));
            }
            "everymath" | "everydisplay" if self.takes_spacing() => {}
            name if is_among(ENVIRONMENT_HOOKS, name) => {
                return self.takes_spacing_of_environment();
            }
            "everymath" | "everydisplay" | "afterassignment" | "globaldefs" | "directlua"
            | "luaexec" => {
                let takeover = (!token.is_internal).then(|| self.expander.quoted(token));
                self.appearance.takeover = self.appearance.takeover.take().or(takeover);
                return false;
            }
            _ => return false,
        }
        true
    }

    /// Why a display with this text may print as something else.
    pub fn changed_appearance(&self, text: &str) -> Option<String> {
        if let Some(command) = &self.appearance.takeover {
            return Some(format!("{command} is not followed, and may change any display"));
        }
        // A comment sign that is no longer one changes any display.
        text.chars().chain(['%']).find_map(|c| {
            let key = [b' ', u8::try_from(c).ok()?];
            let why = self.expander.meanings.get(str::from_utf8(&key).ok()?)?.doubt.as_ref()?;
            Some(format!("`{c}` {why}, so it may print as anything"))
        })
    }

    /// Takes the code of a hook, as in `\everymath={\displaystyle}`, if it changes no content.
    fn takes_spacing(&mut self) -> bool {
        self.expander.pending.solid_if(|next| next.is('='));
        let is_own = |token: &Token| self.expander.meanings.contains_key(token.name());
        self.expander.pending.groups_if(|[code]| !code.iter().any(is_own) && is_spacing(code))
    }

    /// The same with the environment before it, as in `\AtBeginEnvironment{align}{\small}`.
    fn takes_spacing_of_environment(&mut self) -> bool {
        let is_own = |token: &Token| self.expander.meanings.contains_key(token.name());
        self.expander.pending.groups_if(|[name, code]| {
            let is_latex = is_layout(&spelled(name));
            is_latex && !code.iter().any(is_own) && is_spacing(code)
        })
    }

    /// Notes a colour that cannot be seen, in a definition or a use.
    fn colour(&mut self, token: &Token) {
        let expander = &mut self.expander;
        let mut model = expander.pending.option().map(|model| spelled(&model)).unwrap_or_default();
        let mut argument = || {
            let tokens = expander.pending.argument().unwrap_or_default();
            expander.text(&tokens).unwrap_or_else(|_| spelled(&tokens))
        };
        let defined = ["definecolor", "colorlet"].contains(&token.name()).then(&mut argument);
        if token.name() == "definecolor" {
            model = argument();
        }
        let colour = argument();
        let own_as_white =
            |part| if self.appearance.pale_colours.contains(part) { "white" } else { part };
        let parts = Vec::from_iter(colour.split('!').map(str::trim).map(own_as_white));
        let is_pale = is_pale(&model, &parts.join("!"));
        if let Some(name) = defined {
            self.appearance.pale_colours.extend(is_pale.then_some(name));
        } else if self.is_in_display() {
            self.add(&token.braced(if is_pale { "white" } else { "black" }));
        } else if token.name() == "color" {
            let why = is_pale
                .then(|| format!("in the colour `{colour}` from {}", self.expander.place(token)));
            self.expander.scopes.innermost_mut().pale = why.map(Into::into);
        } else if is_pale {
            self.expander.receive(token);
        }
    }

    /// After ``\catcode`x``, an `x` may print as anything.
    fn recode(&mut self, token: &Token) {
        let pending = &mut self.expander.pending;
        let is_quoted = pending.solid_if(|next| next.is('`')).is_some();
        let character = match pending.next_if(|_| is_quoted).map(|next| next.atom) {
            Some(Atom::Char(c)) => Some(c),
            Some(Atom::Command(name)) => name.chars().next(),
            _ => {
                let digits = std::iter::from_fn(|| {
                    pending.next_if(|next| matches!(next.atom, Atom::Char('0'..='9')))
                });
                spelled(&Vec::from_iter(digits)).parse().ok().and_then(char::from_u32)
            }
        };
        character.into_iter().for_each(|c| self.doubt_character(c, token));
    }

    fn doubt_character(&mut self, character: char, cause: &Token) {
        if character != '@' && !cause.is_internal {
            self.expander.define(&format!(" {character}"), cause, None);
        }
    }

    /// `\DeclareUnicodeCharacter{03B1}` is `\newunicodechar{α}`.
    fn name_character(&mut self, token: &Token) {
        let pending = &mut self.expander.pending;
        let code = spelled(&pending.argument().unwrap_or_default());
        if let Some(c) = u32::from_str_radix(code.trim(), 16).ok().and_then(char::from_u32) {
            pending.put(
                [vec![token.command("newunicodechar")], token.braced(&c.to_string())].concat(),
            );
        }
    }
}

fn is_character(token: &Token) -> bool {
    matches!(token.atom, Atom::Char(_))
}

/// Whether code only sets sizes, spaces or the numbers of lines.
fn is_spacing(code: &[Token]) -> bool {
    let mut rest = Pending::default();
    rest.put(code.to_vec());
    while let Some(token) = rest.solid_if(|_| true) {
        let is_understood = match token.name() {
            "begin" | "end" => {
                rest.argument().is_some_and(|name| is_among(SPACING, &spelled(&name)))
            }
            "vspace" => rest.argument().is_some(),
            "setlength" | "fontsize" => rest.argument().and(rest.argument()).is_some(),
            name => is_among(SPACING, name.strip_prefix("end").unwrap_or(name)),
        };
        if !is_understood {
            return false;
        }
    }
    true
}
