//! What each of the user's commands means, and whether that is certain.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::conditions::is_conditional;
use super::expand::Expander;
use super::known::{Known, is_algebra, is_layout, is_read, known};
use super::tokens::{Atom, Token, Why};

#[derive(Default)]
pub struct Macro {
    /// What ends each argument. Where that is nothing, the argument is a token or a group.
    pub ends: Vec<Vec<Atom>>,
    /// The first argument, if it is optional and absent.
    pub default: Option<Vec<Token>>,
    pub body: Vec<Token>,
}

#[derive(Clone)]
pub enum Value {
    Macro(Rc<Macro>),
    /// What this atom means in LaTeX, whatever is defined later.
    Builtin(Atom),
}

/// How long a meaning lasts, from the shortest to the longest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Life {
    #[default]
    Group,
    /// Until the next definition.
    Global,
    /// Its doubt outlasts every definition, since a hook may run at any time.
    Forever,
}

#[derive(Clone, Default)]
pub struct Meaning {
    /// The likeliest value, if any is known.
    pub value: Option<Value>,
    /// What was done to it, as in "is defined under `\ifx` at paper.tex:3".
    pub doubt: Option<Why>,
    pub life: Life,
}

pub type Meanings = FxHashMap<Rc<str>, Meaning>;

/// Ends a name of which `\csname` gave only the start.
pub const CUT_SHORT: char = '…';

impl Meaning {
    pub fn body(&self) -> &[Token] {
        if let Some(Value::Macro(definition)) = &self.value { &definition.body } else { &[] }
    }

    pub fn is_certain_macro(&self) -> bool {
        self.doubt.is_none() && matches!(self.value, Some(Value::Macro(_)))
    }

    /// Whether it starts or ends a stretch of text, which may then be hidden.
    fn is_edge(&self) -> bool {
        let nesting = |name: &str| match name {
            "end" | "fi" => -1,
            _ => i64::from(name == "begin" || is_conditional(name)),
        };
        match &self.value {
            Some(Value::Macro(definition)) => {
                definition.ends.iter().any(|end| !end.is_empty())
                    || definition.body.iter().map(|token| nesting(token.name())).sum::<i64>() != 0
            }
            Some(Value::Builtin(Atom::Command(name))) => nesting(name) != 0,
            _ => false,
        }
    }
}

impl Expander {
    /// What the claims file states holds where the manuscript leaves a meaning open.
    pub fn meaning(&self, name: &str) -> Option<&Meaning> {
        let found = self.meanings.get(name);
        let is_open = || found.map_or(!is_read(name), |meaning| meaning.doubt.is_some());
        self.stated.get(name).filter(|_| is_open()).or(found)
    }

    pub fn define(&mut self, name: &str, definer: &Token, value: Option<Value>) {
        let is_global = std::mem::take(&mut self.is_global) && !self.scopes.is_outermost();
        let doubt = match self.uncertainty(definer) {
            Some(cause) => Some(format!("is defined {cause}")),
            None if value.is_none() => {
                Some(format!("is defined by {}, which is not followed", self.quoted(definer)))
            }
            None if is_global => {
                Some(format!("is defined within a group at {}", self.place(definer)))
            }
            None => None,
        };
        let life = match self.scopes.innermost().is_hook {
            true => Life::Forever,
            false if is_global => Life::Global,
            false => Life::Group,
        };
        let mut new = Meaning { value, doubt: doubt.map(Rc::new), life };
        if name.ends_with(CUT_SHORT) {
            return self.doubt(
                name,
                Rc::new(format!("may be defined at {}", self.place(definer))),
                definer,
            );
        } else if self.is_rebuilt(name, definer, &new) {
            return;
        }
        let old = self.meanings.get(name).cloned();
        if let Some(hooked) = old.as_ref().filter(|old| old.life == Life::Forever) {
            (new.doubt, new.life) = (hooked.doubt.clone(), Life::Forever);
        }
        // A body that may run out of our sight may define other macros.
        if let Some(why) = &new.doubt {
            let unseen = if new.life == Life::Forever { Some(&new) } else { old.as_ref() };
            self.doubt_defined_in(unseen.map_or(&[], Meaning::body), name, why);
            // Of two values that it may have, follow the one that may hide a display.
            if let Some(old) = old.as_ref().filter(|old| old.is_edge() && !new.is_edge()) {
                self.doubt_defined_in(new.body(), name, why);
                new.value = old.value.clone();
            }
        }
        // What was handed this name may have kept it, to run whatever it means by then.
        if let Some(Meaning { doubt: Some(why), life: Life::Global, .. }) = &old {
            self.doubt_defined_in(new.body(), name, why);
        }
        if !self.scopes.is_outermost() {
            let place = self.place(definer);
            self.scopes.innermost_mut().replaced.push((name.into(), old, place));
        }
        self.has_definitions = true;
        self.meanings.insert(name.into(), new);
    }

    /// Classes build LaTeX's own commands anew from its internals, and keep what they mean.
    fn is_rebuilt(&self, name: &str, definer: &Token, new: &Meaning) -> bool {
        let is_inner = |name: &str| {
            name.contains('@') && (definer.is_internal || !self.meanings.contains_key(name))
        };
        let has_internals = match &new.value {
            Some(Value::Builtin(Atom::Command(other))) => is_inner(other),
            _ => new.body().iter().any(|token| is_inner(token.name())),
        };
        match is_layout(name) {
            true => has_internals || definer.is_internal && new.doubt.is_some(),
            false => has_internals && definer.is_internal && is_algebra(name),
        }
    }

    /// Something that is not understood may have changed this command, at `place`.
    pub fn doubt(&mut self, name: &str, why: Why, place: &Token) {
        let life = if self.scopes.innermost().is_hook { Life::Forever } else { Life::Global };
        match name.strip_suffix(CUT_SHORT) {
            Some("") if place.is_internal => {}
            Some(start) => {
                self.pending.work += self.meanings.len() / 16;
                let is_meant = |name: &&Rc<str>| name.starts_with(start) && !is_layout(name);
                let names = Vec::from_iter(self.meanings.keys().filter(is_meant).cloned());
                names.iter().for_each(|name| self.doubt_for(life, name, &why));
            }
            None => self.doubt_for(life, name, &why),
        }
    }

    pub fn doubt_for(&mut self, life: Life, name: &str, why: &Why) {
        let meaning = self.meanings.entry(name.into()).or_default();
        if meaning.life != Life::Forever {
            (meaning.doubt, meaning.life) = (Some(why.clone()), life.max(meaning.life));
        }
    }

    /// Doubts all that the body of `owner` may define, now that it may run at any time.
    pub fn doubt_defined_in(&mut self, body: &[Token], owner: &str, why: &Why) {
        let names = self.defined_in(body.iter().cloned());
        if !names.is_empty() {
            let why = Rc::new(format!("may be defined by `\\{owner}`, which {why}"));
            names.iter().for_each(|name| self.doubt_for(Life::Forever, name, &why));
        }
    }

    /// The commands that these tokens, or the macros among them, may define.
    pub fn defined_in(&mut self, tokens: impl Iterator<Item = Token>) -> Vec<Rc<str>> {
        let (mut names, mut before) = (Vec::new(), None::<Rc<str>>);
        self.visit(tokens, &mut |token, _| {
            let Atom::Command(name) = &token.atom else {
                before.take_if(|_| !(token.is_blank() || token.is('{') || token.is('*')));
                return false;
            };
            let is_defined =
                before.replace(name.clone()).is_some_and(|before| match known(&before) {
                    Some(Known::Definer) => !is_layout(name),
                    None => !token.is_internal && matches!(known(name), None | Some(Known::Short)),
                    Some(_) => false,
                });
            names.extend(is_defined.then(|| name.clone()));
            true
        });
        names
    }

    /// Shows each token, with whether it is a macro, and once each the bodies that `look` asks for.
    pub fn visit(
        &mut self,
        tokens: impl Iterator<Item = Token>,
        look: &mut dyn FnMut(&Token, bool) -> bool,
    ) {
        let (mut seen, mut bodies, mut work) = (FxHashSet::default(), Vec::new(), 0);
        let mut take = |token: &Token, bodies: &mut Vec<Rc<Macro>>| {
            work += 1;
            let value = self.meaning(token.name()).and_then(|meaning| meaning.value.as_ref());
            match value {
                Some(Value::Macro(inner)) => {
                    let is_new = look(token, true) && seen.insert(Rc::as_ptr(inner));
                    bodies.extend(is_new.then(|| inner.clone()));
                }
                Some(Value::Builtin(atom)) => {
                    _ = look(token, true) && look(&token.with(atom.clone()), false)
                }
                None => _ = look(token, false),
            }
        };
        tokens.for_each(|token| take(&token, &mut bodies));
        while let Some(inner) = bodies.pop() {
            inner.body.iter().for_each(|token| take(token, &mut bodies));
        }
        self.pending.work += work / 8;
    }
}
