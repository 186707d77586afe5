//! Certificates of the paper's result: making one, and judging anyone's.

use rayon::prelude::*;

use super::check::Check;
use super::verify::{LimitError, describe};
use super::{chains, statements};
use crate::family::Family;
use crate::proof::{Certificate, Equation, Proved, Statement, Theorem, check_steps};

/// The greatest n of a certificate. Its file stays within what `recheck` reads.
const MAX_CERTIFIED: usize = 10_001;

/// The structured proof of every check. It is not checked here.
pub fn certify(family: Family) -> Result<Certificate, LimitError> {
    if family.n() > MAX_CERTIFIED {
        return Err(LimitError(format!(
            "certificates are limited to n ≤ {MAX_CERTIFIED}; the Coq development in proofs/coq \
             proves the result for every n"
        )));
    }
    let theorem = |check: &Check| {
        let statement = statements::statement(family, *check);
        let steps = chains::steps(family, *check, &statement);
        Theorem { id: check.id().into(), statement, steps }
    };
    Ok(Certificate {
        paper_n: Some(family.n()),
        theorems: Check::ALL.par_iter().map(theorem).collect(),
    })
}

/// Why a certificate is not accepted.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct InvalidCertificate {
    message: String,
    /// The checker gave up at its limits, so the proof may be right.
    pub too_large: bool,
}

impl InvalidCertificate {
    pub fn new(message: String) -> Self {
        Self { message, too_large: false }
    }
}

/// Checks every proof, and that a certificate in the paper's name states the paper's result.
pub fn recheck(certificate: &Certificate) -> Result<Proved, InvalidCertificate> {
    let mut proved = Err(InvalidCertificate::new("it holds no theorem".into()));
    for Theorem { id, statement, steps } in &certificate.theorems {
        proved = Ok(check_steps(statement, steps).map_err(|rejection| InvalidCertificate {
            message: format!("theorem {id:?}, {}", describe(&rejection, statement)),
            too_large: rejection.fault == crate::proof::Fault::TooLarge,
        })?);
    }
    if let Some(n) = certificate.paper_n {
        states_the_paper(n, &certificate.theorems).map_err(|difference| {
            InvalidCertificate::new(format!(
                "it is not the paper's result for n = {n}: {difference}"
            ))
        })?;
    }
    proved
}

fn states_the_paper(n: usize, theorems: &[Theorem]) -> Result<(), String> {
    let family = Family::new(n).map_err(|error| error.to_string())?;
    if n > MAX_CERTIFIED {
        return Err(format!("certificates are limited to n ≤ {MAX_CERTIFIED}"));
    }
    let ids = theorems.iter().map(|theorem| theorem.id.as_str());
    let expected = Check::ALL.iter().map(|check| check.id());
    same_list("theorem", &ids.collect::<Vec<_>>(), &expected.collect::<Vec<_>>(), |id| id)?;
    for (theorem, check) in theorems.iter().zip(Check::ALL) {
        same_statement(&theorem.statement, &statements::statement(family, *check))
            .map_err(|difference| format!("in theorem {:?}, {difference}", theorem.id))?;
    }
    Ok(())
}

fn same_statement(found: &Statement, paper: &Statement) -> Result<(), String> {
    // Listing the fields makes a new one a compile error here.
    let Statement { symbols, free, definitions, hypotheses, nonzero, goals } = found;
    let [names, paper_names] = [symbols, &paper.symbols].map(|s| s.names().collect::<Vec<_>>());
    same_list("variable", &names[..*free], &paper_names[..paper.free], |name| name)?;
    same_list("definition", &names[*free..], &paper_names[paper.free..], |name| name)?;
    // From here on, both sides number their variables alike.
    same_list("definition", definitions, &paper.definitions, |item| symbols.name(item.name))?;
    same_list("hypothesis", hypotheses, &paper.hypotheses, |item: &Equation| &item.label)?;
    same_list("goal", goals, &paper.goals, |item: &Equation| &item.label)?;
    if *nonzero == paper.nonzero { Ok(()) } else { Err("it has an extra nonzero condition".into()) }
}

fn same_list<'a, T: PartialEq>(
    kind: &str,
    found: &'a [T],
    paper: &'a [T],
    name: impl Fn(&'a T) -> &'a str,
) -> Result<(), String> {
    let agreeing = found.iter().zip(paper).take_while(|(found, paper)| found == paper).count();
    match (found.get(agreeing).map(&name), paper.get(agreeing).map(&name)) {
        (None, None) => Ok(()),
        (Some(extra), None) => Err(format!("{kind} {extra:?} is extra")),
        (None, Some(missing)) => Err(format!("{kind} {missing:?} is missing")),
        (Some(found), Some(paper)) if found == paper => Err(format!("{kind} {found:?} differs")),
        (Some(found), Some(paper)) => Err(format!("{kind} {found:?} stands in place of {paper:?}")),
    }
}
