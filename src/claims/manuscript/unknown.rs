//! Commands that the reader does not know. Such a command may take all the groups that follow it,
//! the commands on its line, and a name with a value on the next. It may change a macro that is handed to it, and may run an
//! argument now, later or never.

use std::rc::Rc;

use super::expand::Expander;
use super::known::{Known, is_algebra, known};
use super::meanings::{Life, Meaning};
use super::tokens::{Atom, Token, Why, spelled};
use crate::claims::limits::MAX_NAME;

/// A command that may take what comes next.
pub struct Receiver {
    /// As in "`\todo` at paper.tex:3".
    quoted: String,
    /// If it is known, it only stores its arguments or chooses among them, and changes no macro.
    kind: Option<Known>,
    arguments: usize,
    is_on_its_line: bool,
    /// Whether letters still belong to it, as in `\tl_set:Nn` and `\read 1 to`.
    takes_letters: bool,
    /// The open argument, while it may be one name.
    word: Option<String>,
    /// The last token in the open argument that is no blank, if it is a character.
    last: Option<char>,
}

impl Expander {
    /// Starts to watch what follows a command that is not known, or that stores or branches.
    pub fn receive(&mut self, command: &Token) {
        let scope = self.scopes.innermost();
        let kind =
            known(command.name()).filter(|kind| matches!(kind, Known::Storing | Known::Branching));
        if scope.in_formula || scope.is_hook && self.in_unknown_environment() {
            if kind.is_none() {
                self.doubt_name_with_value(command);
            }
            return;
        } else if command.name().ends_with("ifnextchar") {
            self.pending.solid_if(|_| true);
        }
        self.receiver = Some(Receiver {
            quoted: self.quoted(command),
            kind,
            arguments: 0,
            is_on_its_line: true,
            takes_letters: false,
            word: None,
            last: None,
        });
    }

    fn in_unknown_environment(&self) -> bool {
        self.scopes
            .0
            .iter()
            .find(|scope| scope.is_hook)
            .is_some_and(|scope| scope.receiver.is_none())
    }

    /// Formulas are full of commands from packages. There, only a macro's name with a value after
    /// it, as in `\csgdef{Nc}{3}`, can be a definition.
    fn doubt_name_with_value(&mut self, command: &Token) {
        let mut ahead = self.pending.ahead(2);
        if ahead.first().is_some_and(|first| first.is('{')) {
            ahead = self.pending.ahead(24);
        }
        let name = match ahead.iter().position(|token| token.is('}')) {
            Some(end)
                if ahead[0].is('{') && ahead.get(end + 1).is_some_and(|next| next.is('{')) =>
            {
                &ahead[1..end]
            }
            _ if ahead.len() == 2 && ahead[1].is('{') => &ahead[..1],
            _ => return,
        };
        let name = spelled(name);
        let name = name.strip_prefix('\\').or((name.len() > 1).then_some(&name)).unwrap_or("");
        if self.meanings.contains_key(name) {
            self.hand(name, &self.quoted(command), command);
        }
    }

    /// Looks at a token before it is expanded. Returns whether a command took it.
    pub fn is_received(&mut self, token: &Token) -> bool {
        match self.receiver.take() {
            Some(receiver) => self.after_command(receiver, token),
            None => self.within_argument(token),
        }
    }

    fn after_command(&mut self, mut receiver: Receiver, token: &Token) -> bool {
        let (mut is_taken, takes_letters) = (false, std::mem::take(&mut receiver.takes_letters));
        match &token.atom {
            _ if token.is_blank() => receiver.is_on_its_line &= !token.ends_line(),
            Atom::Char(bracket @ ('{' | '[')) => {
                self.start_argument(receiver, if *bracket == '{' { "}" } else { "]" }, token);
                return true;
            }
            _ if token.name() == "bgroup" && receiver.kind.is_none() => {
                self.start_argument(receiver, "}", token);
                return true;
            }
            _ if !self.is_within_reach(token, &receiver) => return self.within_argument(token),
            Atom::Char('*' | '=' | '#' | '0'..='9') | Atom::Parameter(_) => {}
            Atom::Char(c) if "_:".contains(*c) || takes_letters && c.is_ascii_alphabetic() => {
                receiver.takes_letters = true;
            }
            Atom::Char('t') if self.pending.next_if(|next| next.is('o')).is_some() => {}
            Atom::Command(name) if ["hbox", "vbox", "vtop"].contains(&&**name) => {
                // A size such as `to 3cm` may come before the box.
                let is_size =
                    |next: &Token| next.nesting() == 0 && !["bgroup", "par"].contains(&next.name());
                while self.pending.next_if(is_size).is_some() {}
            }
            Atom::Command(name) if self.may_be_handed(token, &receiver) => {
                self.hand(name, &receiver.quoted, token);
                receiver.arguments += 1;
                // If it is not known either, it may take the rest in its turn.
                is_taken = self.meaning(name).is_some_and(|meaning| meaning.value.is_some());
            }
            _ => return false,
        }
        self.receiver = Some(receiver);
        is_taken
    }

    /// Whether a command may take this token, which is in no bracket. From the next line it takes
    /// only a first argument that has a value after it, as in `\Nc{3}`.
    fn is_within_reach(&mut self, token: &Token, receiver: &Receiver) -> bool {
        let is_value = |next: &Token| matches!(next.atom, Atom::Char('{' | '[' | '=' | '0'..='9'));
        receiver.kind != Some(Known::Storing)
            && (receiver.is_on_its_line
                || receiver.arguments == 0
                    && self.meaning(token.name()).is_some()
                    && self.pending.ahead(1).first().is_some_and(is_value))
    }

    fn start_argument(&mut self, mut receiver: Receiver, closer: &str, token: &Token) {
        (receiver.word, receiver.last) = (Some(String::new()), Some('{'));
        let scope = self.open(closer, token);
        scope.doubt.get_or_insert_with(|| format!("in an argument of {}", receiver.quoted).into());
        scope.is_hook |= receiver.kind != Some(Known::Branching);
        scope.receiver = Some(receiver);
    }

    /// A name is handed over if it is a whole argument, a whole key or value in one, or before `=`.
    fn within_argument(&mut self, token: &Token) -> bool {
        let scope = self.scopes.innermost_mut();
        let Some(mut receiver) = scope.receiver.take_if(|_| !token.is_blank()) else {
            return false;
        };
        let character = if let Atom::Char(c) = token.atom { Some(c) } else { None };
        let before = std::mem::replace(&mut receiver.last, character);
        let ends_it = character.is_some_and(|c| scope.closer.starts_with(c));
        receiver.word.take_if(|word| character.is_none() || word.len() > MAX_NAME);
        receiver.word.iter_mut().for_each(|word| word.extend(character.filter(|_| !ends_it)));
        let is_first = before.is_some_and(|c| "{,=/".contains(c));
        let is_whole =
            |next: &Token| next.is('=') || is_first && "}],/".chars().any(|c| next.is(c));
        let is_handed = !token.name().is_empty()
            && receiver.kind.is_none()
            && self.pending.ahead(1).first().is_some_and(is_whole)
            && self.may_be_handed(token, &receiver);
        if is_handed {
            // A hook would hold the name for good, but only a key does so by itself.
            let is_hook = self.scopes.0[self.scopes.0.len() - 2].is_hook || before == Some('=');
            self.scopes.innermost_mut().is_hook = is_hook;
            self.hand(token.name(), &receiver.quoted, token);
            self.scopes.innermost_mut().is_hook = true;
        }
        self.scopes.innermost_mut().receiver = Some(receiver);
        is_handed
    }

    /// After an argument, more may follow. One that is a word may name a macro or a switch.
    pub fn end_argument(&mut self, mut receiver: Receiver, token: &Token) {
        let word = receiver.word.take().filter(|word| !word.is_empty() && receiver.kind.is_none());
        if let Some(word) = word {
            let is_environment = self.theorems.contains(&word)
                || matches!(known(&word), Some(Known::Printing | Known::Display));
            for name in [format!("if{word}"), word.clone()] {
                let is_named = self.meanings.contains_key(&*name) || is_environment && name == word;
                // A class names LaTeX's own commands and environments, and keeps what they mean.
                let is_kept = token.is_internal && (is_environment || known(&name).is_some());
                if is_named && receiver.arguments == 0 && token.is('}') && !is_kept {
                    self.hand(&name, &receiver.quoted, token);
                }
            }
            self.words.push((word, receiver.quoted.clone()));
        }
        receiver.arguments += usize::from(token.is('}'));
        receiver.is_on_its_line = true;
        self.receiver = (token.is('}') || token.is(']')).then_some(receiver);
    }

    /// Layout is never handed over, and nor is a macro that opens or closes a display. One of
    /// LaTeX's own letters or signs is, if it comes first and a value follows.
    fn may_be_handed(&mut self, token: &Token, receiver: &Receiver) -> bool {
        let name = token.name();
        let is_structure = |name: &str| {
            ["begin", "end", "[", "]", "else", "fi", "expandafter", "csname"].contains(&name)
                || super::conditions::is_conditional(name)
        };
        if let Some(meaning) = self.meaning(name).filter(|meaning| meaning.value.is_some()) {
            let opens = |pair: &[Token]| pair[0].is('$') && pair[1].is('$');
            let is_edge = |token: &Token| ["begin", "end", "[", "]"].contains(&token.name());
            return !(is_structure(self.builtin(token.clone()).name())
                || meaning.body().iter().any(is_edge)
                || meaning.body().windows(2).any(opens));
        } else if is_algebra(name) && receiver.arguments == 0 && !token.is_internal {
            let ahead = self.pending.ahead(2);
            let mut ahead = ahead.iter().skip_while(|next| next.is('}'));
            return ahead.next().is_some_and(|next| next.is('{') || next.is('['));
        }
        matches!(known(name), None | Some(Known::Short)) && !is_structure(name)
    }

    pub fn hand(&mut self, name: &str, receiver: &str, place: &Token) {
        let why: Why = Rc::new(format!("is handed to {receiver}, which is not known"));
        let meaning = self.meanings.get(name).cloned();
        self.doubt_defined_in(meaning.as_ref().map_or(&[], Meaning::body), name, &why);
        self.doubt(name, why, place);
    }

    /// Doubts what a file that is not read may define.
    pub fn doubt_file(&mut self, tokens: impl Iterator<Item = Token>, why: &Why) {
        self.defined_in(tokens).iter().for_each(|name| self.doubt_for(Life::Forever, name, why));
    }
}
