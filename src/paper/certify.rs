//! The structured proof of every check, written for someone else to check.

use std::path::Path;

use super::statements::{Purpose, statement};
use super::{Check, chains, export};
use crate::base::try_map_indices;
use crate::family::Family;
use crate::job::{Error, Meter, Watcher};
use crate::proof::{Certificate, Theorem, Version, certificate, check_steps};
use crate::text::printable;

/// Coq checks an export in a few minutes up to this n.
const COQ_MANAGES: usize = 150;

/// Who will check a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// [`recheck`](super::recheck), which reads a certificate in JSON.
    Recheck,
    /// Coq.
    Coq,
    /// Singular.
    Singular,
    /// FORM.
    Form,
    /// SymPy.
    Sympy,
}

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

    fn objection_to(self, file: &Path) -> Option<String> {
        let (stem, extension) = (file.file_stem()?.to_string_lossy(), file.extension());
        let is_name = stem.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && stem.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'');
        let rule = match self {
            Self::Coq if !is_name || extension != Some("v".as_ref()) => {
                "coqc needs a name such as n6.v: a letter, then letters, digits or _, then .v"
            }
            Self::Form if extension != Some("frm".as_ref()) => {
                "FORM needs a name that ends in .frm"
            }
            _ => return None,
        };
        Some(printable(&format!("rename {} before you check it; {rule}", file.display())))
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
        chains::propose(family, check, &statement, &mut |step| steps.push(step));
        if let Err(rejection) = check_steps(&statement, &steps) {
            let cause = rejection.detailed();
            return Err(Error::input(None, format!("our own proof is invalid: {cause}")));
        }
        meter.advance(1).map(|()| Theorem { id: check.id().into(), statement, steps })
    })?;
    Ok(match system {
        System::Recheck => {
            let paper = Some((family.n(), Version::LATEST));
            certificate::write(&Certificate { paper, theorems })
        }
        System::Coq => export::coq(family, &theorems),
        System::Singular => export::SINGULAR.program(family, &theorems),
        System::Form => export::FORM.program(family, &theorems),
        System::Sympy => export::SYMPY.program(family, &theorems),
    })
}
