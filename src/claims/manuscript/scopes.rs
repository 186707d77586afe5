//! The groups, environments, formulas and arguments that are open, and what their ends undo.

use std::rc::Rc;

use super::expand::Expander;
use super::known::is_layout;
use super::meanings::{Life, Meaning};
use super::tokens::{Token, Why};
use super::unknown::Receiver;
use crate::claims::limits::MAX_NAME;

/// TeX itself stops at 255.
pub const MAX_SCOPES: usize = 1000;

#[derive(Default)]
pub struct OpenGroup {
    /// `}`, `]`, `$`, `\endgroup`, the name of an environment, and so on.
    pub closer: String,
    /// If it is an argument of a command that is not known.
    pub receiver: Option<Receiver>,
    /// Why its content may not be printed or run, as in "in the environment `old` at paper.tex:3".
    pub doubt: Option<Why>,
    /// Whether its content may run at a later time.
    pub is_hook: bool,
    pub in_formula: bool,
    pub has_cells: bool,
    /// Where the colour of its text became too pale to see.
    pub pale: Option<Why>,
    /// Whether TeX surely undoes the definitions in it. Braces may be an argument instead.
    is_group: bool,
    /// Each command that is defined in it, with its earlier meaning and the place.
    pub replaced: Vec<(Rc<str>, Option<Meaning>, String)>,
    /// How many conditionals were open at its start.
    branches: usize,
    /// The line on which a macro opened it.
    pub macro_line: Option<u32>,
}

/// The first is the whole text, and is never closed.
pub struct Scopes(pub Vec<OpenGroup>);

impl Default for Scopes {
    fn default() -> Self {
        Self(vec![OpenGroup::default()])
    }
}

impl Scopes {
    pub fn innermost(&self) -> &OpenGroup {
        &self.0[self.0.len() - 1]
    }

    pub fn innermost_mut(&mut self) -> &mut OpenGroup {
        self.0.last_mut().expect("the first scope is never closed")
    }

    pub fn is_outermost(&self) -> bool {
        self.0.len() == 1
    }
}

impl Expander {
    /// Why TeX may never reach this token, or reach it at another time.
    pub fn uncertainty(&self, token: &Token) -> Option<Why> {
        let by_macro = || token.doubt.as_ref().map(|why| format!("by a macro, where {why}").into());
        self.surroundings().or_else(by_macro)
    }

    /// Why TeX may never reach this place.
    pub fn surroundings(&self) -> Option<Why> {
        let in_branch = self.branches.last().and_then(|branch| branch.doubt.as_ref());
        let in_file = self.cut_files.last().map(|cut| &cut.1);
        self.scopes.innermost().doubt.as_ref().or(in_branch).or(in_file).cloned()
    }

    /// What settles this doubt, if it is that of an open environment.
    pub fn fix_for(&self, why: &Why) -> Option<String> {
        let first = self.scopes.0.iter().find(|scope| scope.doubt.as_ref() == Some(why))?;
        let name = first.receiver.is_none().then_some(&first.closer)?;
        Some(format!(
            "; if that prints its content, state `\\newenvironment{{{name:.MAX_NAME$}}}{{}}{{}}` in \
             the claims file"
        ))
    }

    pub fn open(&mut self, closer: &str, opener: &Token) -> &mut OpenGroup {
        if self.scopes.0.len() > MAX_SCOPES {
            self.pending.exhaust();
        }
        let outer = self.scopes.innermost();
        self.scopes.0.push(OpenGroup {
            closer: closer.into(),
            doubt: outer.doubt.clone(),
            pale: outer.pale.clone(),
            is_hook: outer.is_hook,
            in_formula: outer.in_formula,
            is_group: closer != "}" && opener.doubt.is_none() && self.surroundings().is_none(),
            branches: self.branches.len(),
            macro_line: (opener.depth > 0).then_some(opener.line),
            ..OpenGroup::default()
        });
        self.scopes.innermost_mut()
    }

    /// Closes the innermost scope that this ends, and all within it. Only a brace ends what stands
    /// in braces after a command that is not known.
    pub fn close(&mut self, closer: &str, token: &Token) {
        let stops = |scope: &OpenGroup| {
            scope.closer == closer || scope.closer == "}" && scope.receiver.is_some()
        };
        let found = self.scopes.0.iter().rposition(stops).unwrap_or(0);
        self.pending.work += (self.scopes.0.len() - found) / 16;
        if found > 0 && self.scopes.0[found].closer == closer {
            self.close_from(found, token);
        }
    }

    pub fn close_from(&mut self, first: usize, token: &Token) {
        while self.scopes.0.len() > first {
            self.end_cell(token, self.scopes.0.len() == first + 1);
            let Some(scope) = self.scopes.0.pop() else { return };
            if let Some(receiver) = scope.receiver {
                self.branches.truncate(scope.branches);
                self.end_argument(receiver, token);
            }
        }
    }

    /// Undoes the definitions of the innermost scope, or doubts them if its end may be elsewhere.
    pub fn end_cell(&mut self, token: &Token, is_its_end: bool) {
        if self.scopes.innermost().replaced.is_empty() {
            return;
        }
        let is_sure = is_its_end && self.uncertainty(token).is_none();
        let scope = self.scopes.innermost_mut();
        let (is_undone, replaced) =
            (is_sure && scope.is_group, std::mem::take(&mut scope.replaced));
        for (name, old, place) in replaced.into_iter().rev() {
            let Some(new) = self.meanings.get_mut(&name).filter(|new| new.life == Life::Group)
            else {
                continue;
            };
            if is_undone || is_layout(&name) {
                _ = match old {
                    Some(old) => self.meanings.insert(name, old),
                    None => self.meanings.remove(&name),
                };
                continue;
            }
            let why = new
                .doubt
                .get_or_insert_with(|| format!("is defined within a group at {place}").into())
                .clone();
            self.doubt_defined_in(old.as_ref().map_or(&[], Meaning::body), &name, &why);
        }
    }
}
