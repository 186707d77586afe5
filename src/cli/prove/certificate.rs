//! The proofs of claims, saved as a certificate.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::cli::{Error, Output, refuse};
use crate::poly::{Poly, Symbols};
use crate::proof::certificate::MAX_BYTES;
use crate::proof::certificate::write;
use crate::proof::{Certificate, Statement, Step, Theorem};

pub struct Proofs {
    file: Output,
    theorems: Vec<Theorem>,
    ids: Distinct,
    /// The terms held so far. Each takes at least a few bytes of the file.
    terms: u64,
}

/// Makes names distinct by numbering their repeats.
#[derive(Default)]
struct Distinct(BTreeMap<String, usize>);

impl Distinct {
    fn take(&mut self, mut name: String, separator: &str) -> String {
        while let Some(count) = self.0.get_mut(&name) {
            *count += 1;
            name = format!("{name}{separator}{count}");
        }
        self.0.insert(name.clone(), 1);
        name
    }
}

fn too_large() -> Error {
    refuse(format!(
        "the certificate is past the {} MiB that `recheck` reads; split the file or the range of n",
        MAX_BYTES >> 20
    ))
}

/// The file that a path names, whether or not it exists yet. `-` names none.
fn resolve(path: Option<&Path>) -> Option<PathBuf> {
    let path = path.filter(|path| *path != Path::new("-"))?;
    let in_folder =
        |path: PathBuf| Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(|| in_folder(std::path::absolute(path).ok()?))
}

impl Proofs {
    /// `report` is the report's file, which `path` must not be.
    pub fn open(path: &Path, report: Option<&Path>) -> Result<Self, Error> {
        let file = Output::open(Some(path), "--certificate")?;
        if resolve(Some(path)) == resolve(report) {
            return Err(refuse("--certificate and the report would go to one place; name a file"));
        }
        Ok(Self { file, theorems: Vec::new(), ids: Distinct::default(), terms: 0 })
    }

    pub fn add(
        &mut self,
        id: String,
        mut statement: Statement,
        steps: Vec<Step>,
    ) -> Result<(), Error> {
        let (mut names, mut labels) = (Distinct::default(), Distinct::default());
        let mut symbols = Symbols::new();
        for name in statement.symbols.names() {
            symbols.var(names.take(plain_name(name), "_"));
        }
        statement.symbols = symbols;
        for hypothesis in &mut statement.hypotheses {
            hypothesis.label = labels.take(std::mem::take(&mut hypothesis.label), " #");
        }
        let equations = statement.hypotheses.iter().chain(&statement.goals);
        let cofactors = steps.iter().flat_map(|step| &step.uses).map(|used| &used.1);
        let all = equations.flat_map(|e| [&e.left, &e.right]).chain(&statement.nonzero);
        let all = all.chain(steps.iter().map(|step| &step.claim)).chain(cofactors);
        self.terms += all.map(Poly::weight).sum::<u64>();
        if self.terms > MAX_BYTES as u64 / 16 {
            return Err(too_large());
        }
        self.theorems.push(Theorem { id: self.ids.take(id, " #"), statement, steps });
        Ok(())
    }

    pub fn save(mut self) -> Result<(), Error> {
        let mut bytes = Vec::new();
        write(&mut bytes, &Certificate { paper_n: None, theorems: self.theorems })?;
        if bytes.len() > MAX_BYTES {
            return Err(too_large());
        }
        self.file.write_all(&bytes)?;
        self.file.finish()
    }
}

/// A name in the alphabet of certificates: `\bar{u}_{1,+}` becomes `baru_1_p`.
fn plain_name(name: &str) -> String {
    let plain = |c: char| match c {
        '+' => Some('p'),
        '-' => Some('m'),
        ',' | ' ' => Some('_'),
        _ => (c.is_ascii_alphanumeric() || c == '_' || c == '\'').then_some(c),
    };
    name.chars().filter_map(plain).collect()
}
