//! One pass over a manuscript and the files that it inputs, which finds the displays.

use std::iter::successors;
use std::path::{Path, PathBuf};

use super::display::{Draft, Manuscript};
use super::macros::Expander;
use super::tokens::{Atom, Token, spelled, tokenize};
use crate::claims::limits::MAX_NAME;
use crate::job::{Error, Input};
use crate::text::printable;
use crate::text::spellings::is_among;

const DISPLAYS: &str =
    "equation align alignat flalign eqnarray gather multline displaymath dmath IEEEeqnarray";

/// Of a manuscript with all that it inputs.
const MAX_BYTES: usize = 4 << 20;
/// The most uses of `\input`, which also ends a file that inputs itself.
const MAX_FILES: usize = 200;
/// The most labels of a `subequations` itself. Each of its displays gets a copy of them.
const MAX_SHARED: usize = 4;

#[derive(Default)]
struct Scanner {
    expander: Expander,
    found: Manuscript,
    folder: Option<PathBuf>,
    /// The name of each file, by the number that its tokens have.
    names: Vec<String>,
    bytes: usize,
    open: Option<Draft>,
    in_inline_math: bool,
    /// The first display of the open `subequations`, and the labels that all its displays share.
    shared: Option<(usize, Vec<String>)>,
}

impl Manuscript {
    pub fn read(input: Input) -> Result<Self, Error> {
        let files = Vec::from_iter(input.path.clone());
        let source = input.read(MAX_BYTES)?;
        let path = files.first().and_then(|path| std::path::absolute(path).ok());
        let mut scanner = Scanner {
            expander: Expander::new(tokenize(&source.text, 0, "%")),
            found: Self { files, ..Self::default() },
            folder: path.and_then(|path| path.parent()?.canonicalize().ok()),
            bytes: source.text.len(),
            names: vec![source.name],
            ..Scanner::default()
        };
        while let Some(next) = scanner.expander.next_token() {
            match next {
                Ok(token) => scanner.take(&token),
                Err((token, message)) => scanner.fail(&token, &message),
            }
        }
        scanner.close(Some("this display is never closed".into()));
        scanner.share_labels();
        Ok(scanner.found)
    }
}

impl Scanner {
    fn take(&mut self, token: &Token) {
        let (pending, alone) = (&mut self.expander.pending, std::slice::from_ref(token));
        match token.name() {
            "input" | "include" | "subfile" => self.input(token),
            "endinput" => while pending.next_if(|next| next.file == token.file).is_some() {},
            "begin" | "end" | "label" => self.named(token),
            "[" if self.open.is_none() => self.begin("[", alone),
            "]" => self.end("[", alone),
            "" if token.is('$') => self.dollar(token),
            _ => self.add(alone),
        }
        // Each cell of an alignment is a group, as is each formula.
        if self.open.is_some() && (token.is('&') || token.name() == "\\") {
            self.expander.enter_or_leave(true, true);
        }
    }

    /// A command whose argument is a name.
    fn named(&mut self, token: &Token) {
        let mut tokens = vec![token.clone()];
        // Within a display, such a name is for the reader of claims to refuse.
        let Some(inside) = self.expander.pending.argument() else { return self.add(&tokens) };
        // The name goes on one line, as that reader wants it.
        let atoms = inside.iter().map(|own| own.atom.clone());
        let braced = [Atom::Char('{')].into_iter().chain(atoms).chain([Atom::Char('}')]);
        tokens.extend(braced.map(|atom| token.with(atom)));
        let name = spelled(&inside);
        let is_display = is_among(DISPLAYS, name.trim_end_matches('*'));
        if token.name() == "label" {
            self.found.label_places.push((name.clone(), self.place(token)));
        }
        match (token.name(), name.as_str(), &mut self.open) {
            ("label", _, Some(open)) => open.row_labels.push(name.clone()),
            ("label", _, None) => self.shared.iter_mut().for_each(|all| all.1.push(name.clone())),
            ("begin", "subequations", None) => {
                self.share_labels();
                self.shared = Some((self.found.displays.len(), Vec::new()));
            }
            ("end", "subequations", None) => self.share_labels(),
            ("end", "document", _) if token.file == 0 => {
                while self.expander.pending.next_if(|_| true).is_some() {}
            }
            ("begin", ..) if is_display => return self.begin(&name, &tokens),
            ("end", ..) if is_display => return self.end(&name, &tokens),
            _ => {}
        }
        self.add(&tokens);
    }

    /// In `$a$$b$` the two signs in the middle open no display.
    fn dollar(&mut self, token: &Token) {
        let may_pair = !self.in_inline_math && self.open.as_ref().is_none_or(|o| o.opener == "$$");
        let pair = [token.clone(), token.clone()];
        if self.expander.pending.next_if(|next| may_pair && next.is('$')).is_none() {
            self.in_inline_math ^= true;
            self.expander.enter_or_leave(self.in_inline_math, !self.in_inline_math);
            self.add(&pair[..1]);
        } else if self.open.is_none() {
            self.begin("$$", &pair);
        } else {
            self.end("$$", &pair);
        }
    }

    fn begin(&mut self, opener: &str, tokens: &[Token]) {
        self.close(Some("this display is not closed before the next".into()));
        self.expander.enter_or_leave(true, false);
        (self.open, self.in_inline_math) = (Some(Draft::new(opener, tokens)), false);
    }

    fn end(&mut self, opener: &str, tokens: &[Token]) {
        self.add(tokens);
        if self.open.as_ref().is_some_and(|open| open.opener == opener) {
            self.close(self.expander.exhaustion());
        }
    }

    fn add(&mut self, tokens: &[Token]) {
        let Some(open) = &mut self.open else { return };
        tokens.iter().for_each(|token| open.push(token));
    }

    /// A fault outside a display does no harm.
    fn fail(&mut self, token: &Token, message: &str) {
        self.open.iter_mut().for_each(|open| open.fail(token, message));
    }

    fn close(&mut self, fault: Option<String>) {
        let Some(open) = self.open.take() else { return };
        self.expander.enter_or_leave(false, true);
        let name = &self.names[open.file];
        self.found.displays.push(open.finish(name, fault));
    }

    /// Ends a `subequations`, whose label may stand before, between or after its displays.
    fn share_labels(&mut self) {
        let Some((first, mut labels)) = self.shared.take() else { return };
        labels.retain(|label| label.chars().count() <= MAX_NAME);
        labels.truncate(MAX_SHARED);
        for display in &mut self.found.displays[first..] {
            let whole = 0..display.source.text.len();
            display.labels.splice(..0, labels.iter().map(|label| (label.clone(), whole.clone())));
        }
    }

    fn input(&mut self, token: &Token) {
        let pending = &mut self.expander.pending;
        // TeX's own form has no braces, and ends at a space.
        let in_name = |next: &Token| matches!(next.atom, Atom::Char(c) if !c.is_whitespace());
        let name = spelled(&match pending.solid_if(|next| next.nesting() == 0) {
            Some(first) => successors(Some(first), |_| pending.next_if(in_name)).collect(),
            None => pending.argument().unwrap_or_default(),
        });
        match self.read_beside(&name) {
            Ok(text) => self.expander.pending.put(tokenize(&text, self.names.len() - 1, "%")),
            Err(why) => {
                let message = format!("`{name}` is not read: {why}");
                self.fail(token, &message);
                self.found.notes.push(printable(&format!("{}: {message}", self.place(token))));
            }
        }
    }

    fn place(&self, token: &Token) -> String {
        format!("{}:{}", self.names[token.file], token.line)
    }

    fn read_beside(&mut self, name: &str) -> Result<String, String> {
        let folder = self.folder.as_ref().ok_or("the manuscript is not a file in a folder")?;
        let names = [format!("{name}.tex"), name.into()];
        let name = names.iter().find(|name| folder.join(name).is_file());
        let name = name.ok_or("there is no such file beside the manuscript")?;
        let path = folder.join(name).canonicalize().map_err(|error| error.to_string())?;
        if !path.starts_with(folder) {
            return Err("it is outside the manuscript's folder".into());
        }
        if self.names.len() > MAX_FILES {
            return Err(format!("a manuscript may input {MAX_FILES} files"));
        }
        let source = Input::file(&path).and_then(|input| input.read(MAX_BYTES));
        let text = source.map_err(|error| error.to_string())?.text;
        if self.bytes + text.len() > MAX_BYTES {
            return Err(format!("with it, the manuscript is past {} MiB", MAX_BYTES >> 20));
        }
        self.bytes += text.len();
        self.names.push(Path::new(&self.names[0]).with_file_name(name).display().to_string());
        self.found.files.push(path);
        Ok(text)
    }
}
