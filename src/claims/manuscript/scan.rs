//! One pass over a manuscript and the files that it reads, which finds the displays.

use std::path::Path;

use super::Stated;
use super::appearance::Appearance;
use super::display::{Manuscript, OpenDisplay};
use super::expand::Expander;
use super::files::{Extent, Files, MAX_BYTES};
use super::known::{Known, is_read, known};
use super::tokens::{Atom, Dialect, Token, spelled};
use crate::claims::limits::MAX_NAME;
use crate::job::{Error, Input};
use crate::text::printable;

/// The most labels of a `subequations` itself. Each of its displays gets a copy of them.
const MAX_SHARED: usize = 4;

/// A `subequations` that is open.
#[derive(Default)]
struct Subequations {
    first_display: usize,
    labels: Vec<String>,
    /// Something in it that is not read, and that may hold an equation.
    unread: Option<String>,
}

#[derive(Default)]
pub struct Scanner {
    pub expander: Expander,
    pub files: Files,
    pub found: Manuscript,
    /// Whether `\begin{document}` has come.
    pub has_begun: bool,
    /// The open display, and the position of its scope.
    open: Option<(OpenDisplay, usize)>,
    subequations: Option<Subequations>,
    pub appearance: Appearance,
}

impl Manuscript {
    pub fn read(input: Input, stated: &Stated) -> Result<Self, Error> {
        let path = input.path.clone();
        let source = input.read(MAX_BYTES)?;
        let mut scanner = Scanner::default();
        scanner.files.add(&source.text);
        scanner.files.folder = path.as_deref().and_then(Path::parent).map(Path::to_owned);
        scanner.expander = Expander::new(&source.name, source.text, Dialect::Text);
        scanner.expander.stated = stated.0.clone();
        scanner.files.job =
            path.as_deref().and_then(Path::file_stem).map(|job| job.to_string_lossy().into());
        scanner.found.files.extend(path);
        scanner.run()?;
        Ok(scanner.found)
    }
}

impl Scanner {
    fn run(&mut self) -> Result<(), Error> {
        let mut place = (0, 1);
        while let Some(next) = self.expander.next_token() {
            for why in self.expander.doubts.drain(..) {
                self.open.iter_mut().for_each(|open| open.0.doubt(&why));
            }
            let token = next.as_ref().unwrap_or_else(|failure| &failure.0);
            place = (token.file as usize, token.line);
            for (word, receiver) in std::mem::take(&mut self.expander.words) {
                self.search_file(&word, &receiver, token)?;
            }
            match &next {
                Ok(token) => self.take(token)?,
                Err((token, message)) => {
                    self.fail(token, message);
                    self.expander.receive(token);
                }
            }
            if self.open.as_ref().is_some_and(|open| open.1 >= self.expander.scopes.0.len()) {
                self.close(Some("this display is not closed within its group"));
            }
        }
        if let Some(why) = self.expander.exhaustion() {
            let file = &self.expander.files[place.0];
            return Err(Error::Limit(printable(&format!("{file}:{}: {why}", place.1))));
        }
        self.close(Some("this display is never closed"));
        self.share_labels();
        Ok(())
    }

    fn take(&mut self, token: &Token) -> Result<(), Error> {
        let alone = std::slice::from_ref(token);
        match token.name() {
            "" if token.is('$') => self.dollar(token),
            "" if token.atom == Atom::FileEnd => self.end_file(token),
            "" => self.add(alone),
            "begin" | "end" | "label" => self.named(token),
            "[" if self.open.is_none() => self.begin("[", alone),
            "]" => self.end("[", alone),
            "par" if self.expander.scopes.innermost().closer == "$" => {
                self.expander.close("$", token)
            }
            "par" => {}
            _ if self.is_bare_edge(token) => {}
            _ if self.file_command(token)? => {}
            _ => self.command(token),
        }
        Ok(())
    }

    /// A macro may open and close a display with `\equation` and `\endequation`.
    fn is_bare_edge(&mut self, token: &Token) -> bool {
        let ended = token.name().strip_prefix("end");
        let name = ended.unwrap_or(token.name());
        if known(name) != Some(Known::Display) || token.depth == 0 || !self.has_begun {
            return false;
        }
        let edge = |command| [vec![token.command(command)], token.braced(name)].concat();
        match ended {
            None => self.begin(name, &edge("begin")),
            Some(_) => self.end(name, &edge("end")),
        }
        true
    }

    fn command(&mut self, token: &Token) {
        let name = token.name();
        self.add(std::slice::from_ref(token));
        match (name, known(name)) {
            _ if self.changes_appearance(token) => {}
            ("(", _) => self.expander.open("\\)", token).in_formula = true,
            (")", _) => self.expander.close("\\)", token),
            // These print the next token, and do not run it.
            ("string" | "meaning" | "show", _) => _ = self.expander.pending.next_if(|_| true),
            // A package may have these as mere marks, or in a branch for errors.
            ("stop" | "enddocument" | "bye", _) if !token.is_internal => self.document(token),
            ("foreach", _) => self.skip_variables(token),
            (_, Some(Known::Theorem)) => {
                self.expander.pending.solid_if(|next| next.is('*'));
                self.expander.pending.option();
                let name = self.expander.pending.argument();
                self.expander.theorems.extend(name.as_deref().map(spelled));
            }
            (_, Some(Known::Storing | Known::Branching)) => self.expander.receive(token),
            (_, Some(_)) => {}
            // `\comment … \endcomment` is an environment too.
            _ if self.files.ended.contains(name) && !token.is_internal && self.open.is_none() => {
                self.expander.open_unknown(&format!("\\{name}"), token);
            }
            _ if name.starts_with("end") => {
                self.expander.close(&name.replacen("end", "\\", 1), token)
            }
            _ => {
                if !self.expander.scopes.innermost().in_formula && self.subequations.is_some() {
                    self.note_unread(self.expander.quoted(token));
                }
                self.expander.receive(token);
            }
        }
    }

    /// The variables of TikZ's loop have their values only within it. Those in its options, as in
    /// `[count=\n]`, may keep theirs.
    fn skip_variables(&mut self, token: &Token) {
        let (quoted, mut in_options) = (self.expander.quoted(token), false);
        let is_head = |next: &Token| next.nesting() == 0 && next.name() != "par";
        while let Some(next) = self.expander.pending.solid_if(is_head) {
            in_options = next.is('[') || in_options && !next.is(']');
            if in_options && self.expander.meanings.contains_key(next.name()) {
                self.expander.hand(next.name(), &quoted, &next);
            }
        }
        self.expander.receive(&token.command("ifinlist"));
    }

    /// A command whose argument is a name.
    fn named(&mut self, token: &Token) {
        if token.name() == "label" {
            self.expander.pending.option();
        }
        // Within a display, such a name is for the reader of claims to refuse.
        let Some(inside) = self.expander.pending.argument() else {
            return self.add(std::slice::from_ref(token));
        };
        let name = self.expander.text(&inside).unwrap_or_else(|_| spelled(&inside));
        // The name goes on one line, as that reader wants it.
        let tokens = [vec![token.clone()], token.braced(&name)].concat();
        match (token.name(), known(&name)) {
            ("label", _) => self.label(name, token),
            ("begin", Some(Known::Display)) => return self.begin(&name, &tokens),
            ("end", Some(Known::Display)) => return self.end(&name, &tokens),
            _ if name == "document" => self.document(token),
            ("begin", kind) => self.begin_environment(&name, kind, token),
            _ => {
                self.expander.close(&name, token);
                if name == "subequations" && self.open.is_none() {
                    self.share_labels();
                }
            }
        }
        self.add(&tokens);
    }

    fn label(&mut self, name: String, token: &Token) {
        self.found.label_places.push((name.clone(), self.expander.place(token)));
        match (&mut self.open, &mut self.subequations) {
            (Some((display, _)), _) => display.row_labels.push(name),
            (None, Some(all)) => all.labels.push(name),
            (None, None) => {}
        }
    }

    fn begin_environment(&mut self, name: &str, kind: Option<Known>, token: &Token) {
        let is_changed = self.expander.meaning(name).is_some_and(|meaning| meaning.doubt.is_some());
        if is_changed || kind.is_none() && !self.expander.theorems.contains(name) {
            self.note_unread(format!("the environment `{name}` at {}", self.expander.place(token)));
            return self.expander.open_unknown(name, token);
        }
        let scope = self.expander.open(name, token);
        scope.has_cells = kind == Some(Known::Table);
        scope.in_formula |= name == "math";
        if name == "subequations" && self.open.is_none() {
            self.share_labels();
            let first_display = self.found.displays.len();
            self.subequations = Some(Subequations { first_display, ..Subequations::default() });
        }
    }

    fn document(&mut self, token: &Token) {
        let part = self.files.open.last().map_or(Extent::Whole, |file| file.part);
        if token.name() == "begin" && part != Extent::Preamble {
            self.has_begun = true;
        } else if self.expander.uncertainty(token).is_some() {
            let why = format!("after `\\end{{document}}` at {}", self.expander.place(token));
            self.cut(if part == Extent::Whole { 0 } else { token.file }, why);
        } else if part == Extent::Whole {
            self.expander.pending.by_ref().for_each(drop);
        } else {
            self.expander.pending.drop_file(|_| false);
        }
    }

    /// In `$a$$b$` the two signs in the middle open no display.
    fn dollar(&mut self, token: &Token) {
        let is_inline = self.expander.scopes.innermost().closer == "$";
        let may_pair = !is_inline && self.open.as_ref().is_none_or(|open| open.0.opener == "$$");
        let pair = [token.clone(), token.clone()];
        if self.expander.pending.next_if(|next| may_pair && next.is('$')).is_none() {
            match is_inline {
                true => self.expander.close("$", token),
                false => self.expander.open("$", token).in_formula = true,
            }
            self.add(&pair[..1]);
        } else if self.open.is_none() {
            self.begin("$$", &pair);
        } else {
            self.end("$$", &pair);
        }
    }

    fn begin(&mut self, opener: &str, tokens: &[Token]) {
        self.leave_display(Some("this display is not closed before the next"), &tokens[0]);
        let mut draft = OpenDisplay::new(opener, tokens);
        let hidden = self.expander.surroundings().or(self.expander.scopes.innermost().pale.clone());
        if let Some(why) = hidden {
            let fix = self.expander.fix_for(&why).unwrap_or_default();
            draft.doubt(&format!("this display may not be printed: it stands {why}{fix}"));
        }
        tokens[0].doubt.iter().for_each(|why| draft.doubt(why));
        if let Some(why) = self.expander.meaning(opener).and_then(|changed| changed.doubt.as_ref())
        {
            draft.doubt(&format!("this display may not be printed: `{opener}` {why}"));
        }
        let is_defined = |name: &str| self.expander.meaning(name).is_some();
        if is_defined(&format!("end{opener}")) && !is_defined(opener) {
            draft.doubt(&format!("`\\end{opener}` is defined anew, and may add to this display"));
        }
        self.open = Some((draft, self.expander.scopes.0.len()));
        let scope = self.expander.open(opener, &tokens[0]);
        (scope.in_formula, scope.has_cells) = (true, true);
    }

    fn end(&mut self, opener: &str, tokens: &[Token]) {
        self.add(tokens);
        if self.open.as_ref().is_some_and(|open| open.0.opener == opener) {
            self.leave_display(None, &tokens[0]);
        }
    }

    fn leave_display(&mut self, fault: Option<&str>, token: &Token) {
        let Some(scope) = self.open.as_ref().map(|open| open.1) else { return };
        self.close(fault);
        self.expander.close_from(scope, token);
    }

    pub fn is_in_display(&self) -> bool {
        self.open.is_some()
    }

    pub fn add(&mut self, tokens: &[Token]) {
        let Some((display, _)) = &mut self.open else { return };
        for token in tokens {
            if token.doubt.is_some() && !token.name().is_empty() && !is_read(token.name()) {
                let is_valueless = self
                    .expander
                    .meaning(token.name())
                    .is_some_and(|meaning| meaning.value.is_none());
                display.unknowns.extend(is_valueless.then(|| format!("\\{}", token.name())));
            }
            display.push(token);
        }
    }

    /// Makes the open display unreadable.
    pub fn fail(&mut self, token: &Token, message: &str) {
        self.open.iter_mut().for_each(|open| open.0.fail(token, message));
    }

    pub fn note_unread(&mut self, what: String) {
        if let Some(all) = self.subequations.as_mut().filter(|_| self.open.is_none()) {
            all.unread.get_or_insert(what);
        }
    }

    fn close(&mut self, fault: Option<&str>) {
        let Some((mut draft, _)) = self.open.take() else { return };
        if let Some(why) = self.changed_appearance(draft.text()) {
            draft.doubt(&why);
        }
        let fault = fault.map(String::from).or(self.expander.overflow.clone());
        let name = &self.expander.files[draft.file as usize];
        self.found.displays.push(draft.finish(name, fault));
    }

    /// Ends a `subequations`, whose label may stand before, between or after its displays.
    fn share_labels(&mut self) {
        let Some(Subequations { first_display, mut labels, unread }) = self.subequations.take()
        else {
            return;
        };
        labels.retain(|label| label.chars().count() <= MAX_NAME);
        labels.truncate(MAX_SHARED);
        for display in &mut self.found.displays[first_display..] {
            let whole = 0..display.source.text.len();
            display.labels.splice(..0, labels.iter().map(|label| (label.clone(), whole.clone())));
        }
        let Some(unread) = unread else { return };
        let why = format!(
            "may also number an equation in {unread}, which is not read; cite the displays one by one"
        );
        self.found.unclear_labels.extend(labels.into_iter().map(|label| (label, why.clone())));
    }
}
