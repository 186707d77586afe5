//! The structured proof of every check, written for someone else to check.

use std::path::Path;

use super::statements::{Purpose, poll, statement};
use super::{Check, chains, export};
use crate::base::try_map_indices;
use crate::family::Family;
use crate::job::{Error, Meter, Watcher};
use crate::proof::export::System;
use crate::proof::{Certificate, Checked, Theorem, Version, certificate};

/// Coq checks an export in a few minutes up to this n.
const COQ_MANAGES: usize = 150;

impl System {
    /// What may keep this system from checking the proof for `family`, saved as `file`.
    pub fn warnings(self, family: Family, file: Option<&Path>) -> Vec<String> {
        let too_large = (self == Self::Coq && family.n() > COQ_MANAGES).then(|| {
            format!(
                "past n = {COQ_MANAGES} coqc needs gigabytes, and may not finish; the Coq \
                 development in proofs/coq covers every n"
            )
        });
        too_large.into_iter().chain(file.and_then(|file| self.objection_to(file))).collect()
    }

    /// Refuses an n that is past the limit for this system.
    pub(super) fn admit(self, family: Family) -> Result<(), Error> {
        let (what, limit, instead) = match self {
            Self::Recheck => ("certificates", 10_001, ""),
            _ => ("exports", 501, "--format json, or "),
        };
        if family.n() > limit {
            return Err(Error::Limit(format!(
                "{what} are limited to n ≤ {limit}; use {instead}the Coq development in \
                 proofs/coq, which covers every n"
            )));
        }
        Ok(())
    }
}

/// The text of a file that proves every check to `system`. Our checker has accepted its steps.
pub fn certify(family: Family, system: System, watcher: Watcher) -> Result<String, Error> {
    system.admit(family)?;
    let meter = Meter::new(watcher, "proving", Some(Check::ALL.len() as u64));
    let theorems = try_map_indices(Check::ALL.len(), &|position| {
        let check = Check::ALL[position];
        let statement = statement(family, check, Purpose::Certificate(Version::LATEST));
        let mut steps = Vec::new();
        chains::propose(family, check, &statement, &mut |step| {
            steps.push(step);
            poll(&meter, steps.len())
        })?;
        let checked = Theorem { id: check.id().into(), statement, steps }.check();
        let invalid = |cause| Error::input(None, format!("our own proof is invalid: {cause}"));
        meter.advance(1).and(checked.map_err(|rejection| invalid(rejection.detailed())))
    })?;
    if system != System::Recheck {
        return Ok(export::program(family, &theorems).text(system));
    }
    let theorems = theorems.into_iter().map(Checked::into_theorem).collect();
    Ok(certificate::write(&Certificate { paper: Some((family.n(), Version::LATEST)), theorems }))
}
