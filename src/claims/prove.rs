//! From claims files to a report: reads them once, and poses them for each n.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::error::fail;
use super::judge::Judge;
use super::limits::{MAX_BYTES, MAX_MANUSCRIPTS, MAX_N};
use super::manuscript::{Manuscript, Stated, expand_macros};
use super::parse::cite::Sources;
use super::parse::items::Reader;
use super::pose::pose;
use super::premises::Premises;
use super::report::{Claim, Report};
use super::syntax::Role;
use crate::family::Family;
use crate::job::{Error, Input, Source, Watcher};
use crate::proof::certificate::Collector;

/// How to read and decide claims.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Gives `n`, `m`, `z_i`, `S_+` and `S_-` their values, for each of these numbers of fermions.
    pub n: Option<RangeInclusive<usize>>,
    /// Equations that hold for every claim.
    pub assume: Vec<String>,
    /// Whether a warning on how a claim was read makes it undecided.
    pub strict: bool,
    /// How many times its usual budget the search has. It is 1 unless set.
    pub effort: u32,
    /// Whether to keep the proofs, as a certificate.
    pub certificate: bool,
    /// The unknowns and the conditions of a model, which every claim assumes. It excludes `n`.
    pub premises: Option<Premises>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            n: None,
            assume: Vec::new(),
            strict: false,
            effort: 1,
            certificate: false,
            premises: None,
        }
    }
}

impl Options {
    /// There is at least one.
    pub(super) fn families(&self) -> Result<Vec<Option<Family>>, Error> {
        let Some(sizes) = self.n.clone() else { return Ok(vec![None]) };
        if self.premises.is_some() {
            let cause = "a model has its own unknowns, so --n cannot give the merger's; for a size, add a line `n := 6`";
            return Err(Error::input(None, cause));
        } else if sizes.is_empty() {
            return Err(Error::input(None, "the range of n is empty"));
        } else if *sizes.end() > MAX_N {
            return Err(Error::Limit(format!(
                "prove takes n up to {MAX_N}; `verify` proves the paper's own formulas for larger n"
            )));
        }
        sizes.map(|n| Family::new(n).map(Some).map_err(|why| Error::input(None, why))).collect()
    }
}

/// Proves or refutes claims. The inputs are read in order, as parts of one claims file. A
/// manuscript that one of them names is sought beside it, or else from the working directory.
pub fn prove(inputs: Vec<Input>, options: &Options, watcher: Watcher) -> Result<Report, Error> {
    prove_citing(
        inputs,
        &|path, stated| Manuscript::read(Input::file(path)?, stated),
        options,
        watcher,
    )
}

/// As [`prove`], with the way to open a manuscript.
pub fn prove_citing(
    inputs: Vec<Input>,
    open: &dyn Fn(&Path, &Stated) -> Result<Manuscript, Error>,
    options: &Options,
    watcher: Watcher,
) -> Result<Report, Error> {
    let families = options.families()?;
    if options.effort == 0 {
        return Err(Error::input(None, "the effort is 1 or more"));
    }
    let paths: Vec<Option<PathBuf>> = inputs.iter().map(|input| input.path.clone()).collect();
    let (mut sources, mut stated) = (Sources::default(), Stated::default());
    for input in inputs {
        sources.all.push(expand_macros(&input.read(MAX_BYTES)?, &mut stated)?);
    }
    sources.all.extend(options.assume.iter().map(|text| Source::new("--assume", text)));
    let (mut report, mut opened) = (Report::default(), 0);
    let mut open = |position: usize, name: &str| {
        opened += 1;
        if opened > MAX_MANUSCRIPTS {
            return fail(format!("this is past the limit of {MAX_MANUSCRIPTS} `source` lines"));
        }
        let folder = paths.get(position).and_then(|path| path.as_ref()?.parent());
        let found = open(&folder.unwrap_or(Path::new("")).join(name), &stated)
            .or_else(|why| fail(why.to_string()))?;
        report.files.extend(found.files.iter().cloned());
        report.notes.extend(found.notes.iter().cloned());
        Ok(found)
    };
    let mut reader = Reader::new(options.n.is_some());
    let unknowns = options.premises.iter().flat_map(|model| model.symbols.names());
    unknowns.for_each(|name| Rc::make_mut(&mut reader.vocabulary.known).add(name));
    let items = reader.read(&mut sources, options.assume.len(), &mut open);
    let items = items.map_err(|error| sources.render(error))?;
    let (vocabulary, proofs) = (&reader.vocabulary, Collector::default());
    let mut judge =
        Judge { options, watcher, sources: &sources.all, vocabulary, report, proofs, bytes: 0 };
    judge.show_premises()?;
    let mut is_skipped = Vec::from_iter(items.iter().map(|item| item.role == Role::Claim));
    for family in families {
        let all =
            pose(&items, vocabulary, family, options.premises.as_ref()).map_err(|mut error| {
                error.message.extend(family.map(|family| format!(" (n = {})", family.n())));
                sources.render(error)
            })?;
        let Some(last) = all.iter().rposition(|posed| posed.problem.is_some()) else { continue };
        judge.report.lines.extend(family.map(|family| ("", format!("n = {}", family.n()))));
        for posed in all.into_iter().take(last + 1) {
            is_skipped[posed.item] = false;
            judge.take(&items[posed.item], posed, family)?;
        }
        judge.report.lines.push(("", String::new()));
    }
    let Judge { mut report, proofs, .. } = judge;
    if report.results.is_empty() {
        let cause = "no claim is for these values of n; see the `for` lines, and --n";
        return Err(Error::input(None, cause));
    }
    for (item, _) in items.iter().zip(is_skipped).filter(|pair| pair.1) {
        let (claim, label) = (item.to_string(), item.label.clone());
        report.skipped.push(Claim { claim, label, line: item.line });
    }
    if options.certificate && report.is_proved() {
        report.certificate = Some(proofs.finish()?);
    }
    Ok(report)
}
