//! The files that a manuscript reads: its inputs, its subfiles and its own packages.

use std::iter::successors;
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashSet;

use super::meanings::{CUT_SHORT, Meaning};
use super::scan::Scanner;
use super::tokens::{Atom, Dialect, Token, Tokenizer, spelled};
use crate::job::{Error, Input};
use crate::text::printable;
use crate::text::spellings::command_name;

/// Of a manuscript with all that it reads.
pub const MAX_BYTES: usize = 4 << 20;
/// The most uses of `\input` and its like, which also ends a file that inputs itself.
const MAX_INPUTS: usize = 200;

/// How much of a file is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    Package,
    /// Between `\begin{document}` and `\end{document}`, as of a subfile.
    Body,
    /// Before `\begin{document}`, as of the main file when a subfile is read alone.
    Preamble,
}

pub struct OpenFile {
    path: PathBuf,
    pub part: Extent,
    /// Where its own inputs are sought first, from the manuscript's folder.
    folder: PathBuf,
    /// How many scopes and conditionals were open at its start.
    open: (usize, usize),
}

#[derive(Default)]
pub struct Files {
    /// The manuscript's folder, unless it is a stream.
    pub folder: Option<PathBuf>,
    /// The same for its name. `\jobname` may be set from outside, so it counts only in a file's name.
    pub job: Option<String>,
    /// Innermost last, and without the manuscript itself.
    pub open: Vec<OpenFile>,
    pub bytes: usize,
    inputs: usize,
    /// The packages, and the files that were only searched for definitions.
    seen: FxHashSet<String>,
    /// What `\includeonly` lists, and whether that is certain.
    only: Option<(Vec<String>, bool)>,
    /// Each `name` for which some file has `\endname`.
    pub ended: FxHashSet<String>,
}

impl Files {
    pub fn add(&mut self, text: &str) {
        self.bytes += text.len();
        self.ended.extend(text.split("\\end").skip(1).map(|rest| command_name(rest).into()));
    }
}

impl Scanner {
    /// Acts on a command that reads a file. Returns whether the token is one.
    pub fn file_command(&mut self, token: &Token) -> Result<bool, Error> {
        let (name, here) = (token.name(), self.files.open.last().map(|file| file.folder.clone()));
        let here = here.unwrap_or_default();
        match name {
            "input" | "@input" | "@@input" | "include" | "subfile" | "subfileinclude" => {
                let Some(file) = self.file_name(token) else { return Ok(true) };
                let part = if name.starts_with("subfile") { Extent::Body } else { Extent::Whole };
                let inner = Path::new(&file).parent().filter(|_| part == Extent::Body);
                self.input(
                    token,
                    &file,
                    inner.map_or(here.clone(), |inner| here.join(inner)),
                    part,
                )?;
            }
            "import" | "inputfrom" | "includefrom" | "subimport" | "subinputfrom"
            | "subincludefrom" => {
                self.expander.pending.solid_if(|next| next.is('*'));
                let names = self.file_name(token).zip(self.file_name(token));
                let Some((folder, file)) = names else { return Ok(true) };
                let folder =
                    if name.starts_with("sub") { here.join(folder) } else { folder.into() };
                self.input(token, &folder.join(file).to_string_lossy(), folder, Extent::Whole)?;
            }
            "InputIfFileExists" | "IfFileExists" => self.if_exists(token),
            "usepackage" | "RequirePackage" | "documentclass" | "LoadClass" => {
                self.packages(token)?
            }
            "includeonly" => {
                let list = self.file_name(token);
                let is_certain = list.is_some() && self.expander.uncertainty(token).is_none();
                let names =
                    list.iter().flat_map(|list| list.split(',')).map(|name| stem(name).into());
                self.files.only = Some((names.collect(), is_certain));
            }
            "bibliography" => {
                let list =
                    self.files.job.iter().map(|job| format!("{job}.bbl")).collect::<String>();
                self.search_file(&list, &self.expander.quoted(token), token)?;
                return Ok(false);
            }
            "endinput" => self.leave(token),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Ends the file after this line, or doubts the rest of it.
    fn leave(&mut self, token: &Token) {
        match self.expander.uncertainty(token) {
            None => self.expander.pending.drop_file(|next| next.line == token.line),
            Some(_) => self.cut(
                token.file,
                format!("after {}, which may end the file", self.expander.quoted(token)),
            ),
        }
    }

    pub fn cut(&mut self, file: u32, why: String) {
        let cuts = &mut self.expander.cut_files;
        if cuts.iter().all(|cut| cut.0 != file) {
            cuts.push((file, why.into()));
        }
    }

    pub fn end_file(&mut self, token: &Token) {
        self.expander.cut_files.retain(|cut| cut.0 != token.file);
        let Some(OpenFile { part, open: (scopes, branches), .. }) = self.files.open.pop() else {
            return;
        };
        // A package closes what it opens, even where we could not follow it.
        if part != Extent::Whole {
            self.expander.branches.truncate(branches);
            self.expander.close_from(scopes, token);
        }
    }

    /// The name that follows. If it is not known, the file may exist and define anything.
    fn file_name(&mut self, token: &Token) -> Option<String> {
        let pending = &mut self.expander.pending;
        // TeX's own form has no braces, and ends at a space.
        let in_name = |next: &Token| matches!(next.seen(), None | Some(Atom::Char('!'..='z')));
        let tokens = match pending.solid_if(|next| next.nesting() == 0) {
            Some(first) => successors(Some(first), |_| {
                pending.next_if(|next| in_name(next) && !next.ends_line())
            })
            .collect(),
            None => pending.argument().unwrap_or_default(),
        };
        let with_job = |token: &Token| match &self.files.job {
            Some(job) if token.name() == "jobname" => token.spelling(job),
            _ => vec![token.clone()],
        };
        let name = self.expander.text(&Vec::from_iter(tokens.iter().flat_map(with_job))).ok();
        if name.is_none() && !token.is_internal {
            self.not_read(token, &spelled(&tokens), "its name is not certain", true);
        }
        name.map(|name| name.replace('"', ""))
    }

    fn not_read(&mut self, token: &Token, name: &str, why: &str, may_exist: bool) {
        let (message, place) = (format!("`{name}` is not read: {why}"), self.expander.place(token));
        if may_exist {
            let why = format!("may be defined in `{name}`, which is not read at {place}");
            let place = Token { is_internal: false, ..token.clone() };
            self.expander.doubt(&CUT_SHORT.to_string(), why.into(), &place);
        }
        self.fail(token, &message);
        self.note_unread(format!("the file `{name}` at {place}"));
        self.found.notes.push(printable(&format!("{place}: {message}")));
    }

    /// Where a file is, from the manuscript's folder.
    fn find(&self, names: &[String]) -> Option<PathBuf> {
        let listed = self.expander.meanings.get("input@path").map(Meaning::body).map(spelled);
        let listed = listed.iter().flat_map(|list| list.split(['{', '}'])).map(Path::new);
        let open = self.files.open.iter().rev().map(|file| file.folder.as_path());
        let folders = open.chain([Path::new("")]).chain(listed);
        let mut paths = folders.flat_map(|folder| names.iter().map(|name| folder.join(name)));
        let root = self.files.folder.as_ref()?;
        paths.find(|path| root.join(path).is_file())
    }

    fn find_input(&self, name: &str) -> Option<PathBuf> {
        self.find(&[format!("{name}.tex"), name.into()])
    }

    fn input(
        &mut self,
        token: &Token,
        name: &str,
        folder: PathBuf,
        part: Extent,
    ) -> Result<(), Error> {
        let only = self.files.only.as_ref().filter(|_| token.name().contains("include"));
        let is_left_out = only.filter(|only| !only.0.iter().any(|listed| listed == stem(name)));
        let is_certain = is_left_out.map(|only| only.1);
        let why = match self.find_input(name) {
            _ if is_certain == Some(true) => "`\\includeonly` leaves it out",
            None if self.files.folder.is_none() => "the manuscript is not a file in a folder",
            None if token.is_internal => return Ok(()),
            None => "there is no such file beside the manuscript",
            Some(path) => {
                let is_open = self.files.open.iter().any(|file| file.path == path);
                if is_open && self.expander.uncertainty(token).is_some() {
                    return Ok(());
                }
                self.files.inputs += 1;
                if self.files.inputs > MAX_INPUTS {
                    return Err(self.limit(token, &format!("{MAX_INPUTS} files that it inputs")));
                }
                let file = self.expander.files.len() as u32;
                self.read_file(token, path, folder, part)?;
                if (is_certain.is_some() || token.doubt.is_some())
                    && self.expander.files.len() as u32 > file
                {
                    self.cut(
                        file,
                        format!("in a file that {} may not read", self.expander.quoted(token)),
                    );
                }
                return Ok(());
            }
        };
        self.not_read(token, name, why, false);
        Ok(())
    }

    fn limit(&self, token: &Token, limit: &str) -> Error {
        let place = self.expander.place(token);
        Error::Limit(printable(&format!("{place}: the manuscript is past the limit of {limit}")))
    }

    /// The text of a file, or why it cannot be had.
    fn contents(&mut self, token: &Token, path: &Path) -> Result<Result<String, Error>, Error> {
        let path = self.files.folder.clone().unwrap_or_default().join(path);
        let size = path.metadata().map_or(0, |file| file.len());
        if size.saturating_add(self.files.bytes as u64) > MAX_BYTES as u64 {
            return Err(self.limit(token, &format!("{} MiB", MAX_BYTES >> 20)));
        }
        let text =
            Input::file(&path).and_then(|input| input.read(MAX_BYTES)).map(|source| source.text);
        text.iter().for_each(|text| self.files.add(text));
        self.found.files.push(path);
        Ok(text)
    }

    fn read_file(
        &mut self,
        token: &Token,
        path: PathBuf,
        folder: PathBuf,
        part: Extent,
    ) -> Result<(), Error> {
        let text = match self.contents(token, &path)? {
            Ok(text) => text,
            Err(why) => {
                self.not_read(token, &path.to_string_lossy(), &why.to_string(), true);
                return Ok(());
            }
        };
        let expander = &mut self.expander;
        let is_internal = part == Extent::Package || token.is_internal && token.depth == 0;
        let dialect = if is_internal { Dialect::Package } else { Dialect::Text };
        expander.pending.open(Tokenizer::new(text, expander.files.len() as u32, dialect));
        let shown = PathBuf::from_iter(path.components().filter(|part| *part != Component::CurDir));
        expander
            .files
            .push(Path::new(&expander.files[0]).with_file_name(shown).display().to_string());
        let open = (expander.scopes.0.len(), expander.branches.len());
        if part == Extent::Body {
            // Versions of the package differ on whether a subfile is a group.
            expander.open("}", token);
        }
        self.files.open.push(OpenFile { path, part, folder, open });
        Ok(())
    }

    /// Takes the branch for a file that is there, or for a `.tex` file that is not. Any other may
    /// be installed.
    fn if_exists(&mut self, token: &Token) {
        let Some(name) = self.file_name(token) else { return self.expander.receive(token) };
        let is_there = self.find_input(&name).is_some();
        if !is_there && Path::new(&name).extension().is_some_and(|end| end != "tex") {
            return self.expander.receive(&token.command("IfPackageLoadedTF"));
        }
        let pending = &mut self.expander.pending;
        let (yes, no) = (pending.argument(), pending.argument());
        if token.name() == "InputIfFileExists" {
            pending.put([vec![token.command("input")], token.braced(&name)].concat());
        }
        pending.put(if is_there { yes } else { no }.unwrap_or_default());
    }

    /// Reads a package or a class that lies beside the manuscript. Any other is installed.
    fn packages(&mut self, token: &Token) -> Result<(), Error> {
        let option = self.expander.pending.option().map(|option| spelled(&option));
        let Some(list) = self.file_name(token) else { return Ok(()) };
        let (name, rest) = list.split_once(',').unwrap_or((&list, ""));
        if !rest.is_empty() {
            self.expander.pending.put([vec![token.clone()], token.braced(rest)].concat());
        }
        if token.name() == "documentclass" && self.has_begun && !self.files.open.is_empty() {
            self.skip_preamble(token);
            return Ok(());
        } else if let Some(main) = option.filter(|_| name == "subfiles") {
            let folder = Path::new(&main).parent().map(PathBuf::from).unwrap_or_default();
            return self.input(token, &main, folder, Extent::Preamble);
        }
        let is_class = token.name().to_lowercase().ends_with("class");
        let name = format!("{}.{}", name.trim(), if is_class { "cls" } else { "sty" });
        match self.find(std::slice::from_ref(&name)).filter(|_| self.files.seen.insert(name)) {
            Some(path) => self.read_file(token, path, PathBuf::new(), Extent::Package),
            None => Ok(()),
        }
    }

    /// A file with a preamble of its own gives only its body to the manuscript that reads it.
    fn skip_preamble(&mut self, token: &Token) {
        if self.expander.uncertainty(token).is_some() {
            return;
        }
        self.files.open.last_mut().into_iter().for_each(|file| file.part = Extent::Body);
        let pending = &mut self.expander.pending;
        while let Some(next) = pending.next_if(|_| true) {
            if next.name() == "begin"
                && pending.argument().is_some_and(|name| spelled(&name) == "document")
            {
                break;
            }
        }
    }

    /// A word that was handed to a command that is not known may name a file of macros.
    pub fn search_file(&mut self, word: &str, receiver: &str, token: &Token) -> Result<(), Error> {
        if !self.files.seen.insert(format!("{{{word}}}")) {
            return Ok(());
        }
        let is_source = |name: &String| {
            [".tex", ".sty", ".def", ".cfg", ".bbl"].iter().any(|end| name.ends_with(end))
        };
        let mut names = vec![format!("{word}.tex"), format!("{word}.sty"), word.into()];
        names.retain(is_source);
        let Some(path) = self.find(&names) else { return Ok(()) };
        match self.contents(token, &path)? {
            Ok(text) => {
                let why =
                    format!("may be defined in `{}`, which {receiver} may read", path.display());
                self.expander.doubt_file(Tokenizer::new(text, 0, Dialect::Text), &why.into());
            }
            Err(why) => self.not_read(token, word, &why.to_string(), true),
        }
        Ok(())
    }
}

fn stem(name: &str) -> &str {
    name.trim().trim_start_matches("./").trim_end_matches(".tex")
}
