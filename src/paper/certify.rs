//! The structured proof of every check, written for someone else to check.

use rayon::prelude::*;

use super::verify::describe;
use super::{Check, chains, export, statements};
use crate::family::Family;
use crate::job::{Error, Meter, Watcher};
use crate::proof::{Certificate, Theorem, certificate, check_steps};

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
    /// Refuses an n whose file would be more than this system reads.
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
    let theorems = Check::ALL.par_iter().map(|check| {
        let statement = statements::statement(family, *check);
        let steps = chains::steps(family, *check, &statement);
        if let Err(rejection) = check_steps(&statement, &steps) {
            let cause = describe(&rejection, &statement);
            return Err(Error::input(None, format!("our own proof is invalid: {cause}")));
        }
        meter.advance(1).map(|()| Theorem { id: check.id().into(), statement, steps })
    });
    let theorems: Vec<Theorem> = theorems.collect::<Result<_, _>>()?;
    Ok(match system {
        System::Recheck => {
            let mut bytes = Vec::new();
            certificate::write(&mut bytes, &Certificate { paper_n: Some(family.n()), theorems })?;
            String::from_utf8(bytes).expect("JSON is UTF-8")
        }
        System::Coq => export::coq(family, &theorems),
        System::Singular => export::singular(family, &theorems),
        System::Form => export::form(family, &theorems),
        System::Sympy => export::sympy(family, &theorems),
    })
}
