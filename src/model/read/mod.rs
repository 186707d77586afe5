//! Models from files. Each reader fills a builder, and finds the place of its faults.

mod sarah;
mod tables;
mod toml;

use super::fields::Model;
use super::limits::MAX_BYTES;
use crate::job::{Error, Input, Source};

const READ: &str = "a model is a TOML file, or one of SARAH's model files";

/// Other files that users may have at hand, and how a line starts there.
const FOREIGN: [(&str, &[&str]); 4] = [
    (
        "a LaTeX manuscript, whose equations `prove` reads",
        &["\\documentclass", "\\begin{", "\\section", "\\["],
    ),
    ("a certificate, which `recheck` reads", &["\"format\": \"u1anomaly-certificate"]),
    ("a FeynRules model", &["M$GaugeGroups", "M$ClassesDescription", "M$ModelName"]),
    ("a PyR@TE model", &["Groups:", "Fermions:"]),
];

/// Goes by the name of the file, or else by a row of SARAH's gauge table outside TOML's comments.
fn is_sarah(source: &Source) -> bool {
    let has_row = |line: &str| {
        line.split('#').next().is_some_and(|code| code.replace(' ', "").contains("Gauge[["))
    };
    match source.name.trim_end_matches(".gz").rsplit_once('.') {
        Some((_, "m" | "wl")) => true,
        Some((_, "toml")) => false,
        _ => source.text.lines().any(has_row),
    }
}

/// What a file is instead, once it has failed to read as a model.
fn foreign(source: &Source) -> Option<Error> {
    let starts_a_line =
        |mark: &&str| source.text.lines().any(|line| line.trim_start().starts_with(mark));
    let (what, _) = FOREIGN.iter().find(|(_, marks)| marks.iter().any(starts_a_line))?;
    Some(Error::input(None, format!("{} looks like {what}; {READ}", source.name)))
}

impl Model {
    /// Reads a model in TOML, or one of SARAH's model files.
    pub fn read(input: Input) -> Result<Self, Error> {
        let source = input.read(MAX_BYTES)?;
        let model = if is_sarah(&source) { sarah::model(&source) } else { toml::model(&source) };
        // A fault in a file that has SARAH's tables is best told by its place.
        let has_tables = source.text.contains("Gauge[[");
        model.map_err(|error| foreign(&source).filter(|_| !has_tables).unwrap_or(error))
    }
}
