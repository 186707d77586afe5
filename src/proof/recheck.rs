//! Judging anyone's certificate with the kernel alone, and saying what it establishes.

use std::fmt::{self, Formatter};

use super::certificate::{self, CertificateError, MAX_BYTES, schema};
use super::{Certificate, Checked, Fault, Theorem};
use crate::job::{Error, Input, Meter};

/// A result, or the reason why the certificate is invalid. That is a verdict, not an [`Error`].
pub type IfValid<T> = Result<T, String>;

pub fn read(input: Input) -> Result<IfValid<Certificate>, Error> {
    let source = input.read(MAX_BYTES)?;
    match certificate::read(&source.text) {
        Ok(read) if read.theorems.is_empty() => Ok(Err("it holds no theorem".into())),
        Ok(read) => Ok(Ok(read)),
        Err(CertificateError::Invalid(reason)) => Ok(Err(reason)),
        Err(cause) => Err(Error::input(None, format!("cannot read {}: {cause}", source.name))),
    }
}

/// Has the kernel check each theorem of `file`.
pub fn check_all(
    theorems: Vec<Theorem>,
    file: &str,
    meter: &Meter,
) -> Result<IfValid<Vec<Checked>>, Error> {
    let mut accepted = Vec::new();
    for theorem in theorems {
        let id = theorem.id.clone();
        match theorem.check() {
            Ok(checked) => accepted.push(checked),
            Err(rejection) => {
                let reason = format!("theorem {id:?}, {}", rejection.detailed());
                return match rejection.fault {
                    Fault::TooLarge => Err(Error::Limit(format!("cannot check {file}: {reason}"))),
                    _ => Ok(Err(reason)),
                };
            }
        }
        meter.advance(1)?;
    }
    Ok(Ok(accepted))
}

/// What a checked theorem states, as text.
pub fn established(checked: &Checked) -> schema::Theorem {
    certificate::statement(checked)
}

pub fn write_statement(theorem: &schema::Theorem, f: &mut Formatter) -> fmt::Result {
    let equation = |equation: &schema::Equation| format!("{} = {}", equation.left, equation.right);
    let variables = Some(theorem.variables.join(", ")).filter(|list| !list.is_empty());
    let definitions = theorem.definitions.iter().map(|d| format!("{} := {}", d.name, d.value));
    let sections: [(&str, Vec<String>); 5] = [
        ("for all", variables.into_iter().collect()),
        ("with", definitions.collect()),
        ("if", theorem.hypotheses.iter().map(equation).collect()),
        ("where", theorem.nonzero.iter().map(|poly| format!("{poly} ≠ 0")).collect()),
        ("then", theorem.goals.iter().map(equation).collect()),
    ];
    for (word, lines) in sections {
        for (position, line) in lines.iter().enumerate() {
            writeln!(f, "    {:>7}  {line}", if position == 0 { word } else { "" })?;
        }
    }
    Ok(())
}
