//! Certificates from JSON. This reader has its own small grammar for polynomials, so that trusting
//! `recheck` does not mean trusting the parser of claims.

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;
use serde::Deserialize;

use crate::poly::{Monomial, Poly, Symbols, Term};
use crate::proof::certificate::schema::{self, ARXIV, FORMAT, Kind};
use crate::proof::{
    Certificate, Definition, Equation, Fact, MAX_DEGREE, Statement, Step, Theorem, Version,
};

/// The most bytes in a certificate, names in a theorem, and digits in a number.
pub const MAX_BYTES: usize = 64 << 20;
const MAX_NAMES: usize = 1_000_000;
const MAX_DIGITS: usize = 100_000;

#[derive(Debug, thiserror::Error)]
pub enum CertificateError {
    /// It is not a certificate that this release can read.
    #[error("{0}")]
    Unreadable(String),
    /// It reads, but its parts do not fit together.
    #[error("{0}")]
    Invalid(String),
}

use CertificateError::{Invalid, Unreadable};

type Result<T> = std::result::Result<T, CertificateError>;

impl CertificateError {
    fn within(self, kind: &str, name: &str) -> Self {
        match self {
            Unreadable(cause) => Unreadable(format!("{kind} {name:?}: {cause}")),
            Invalid(cause) => Invalid(format!("{kind} {name:?}: {cause}")),
        }
    }
}

pub fn read(text: &str) -> Result<Certificate> {
    // The version is read first, since another version may have other fields.
    #[derive(Deserialize)]
    #[serde(expecting = "a certificate, which is a JSON object")]
    struct Signature {
        format: Option<String>,
        version: Option<u64>,
    }
    let header: Signature = from_json(text)?;
    if header.format.as_deref() != Some(FORMAT) {
        return Err(Unreadable(format!("it is not a certificate: \"format\" is not {FORMAT:?}")));
    }
    let version = match header.version {
        // A missing version is reported with any other missing field.
        None | Some(1) => Version::One,
        Some(2) => Version::Two,
        Some(other) => {
            return Err(Unreadable(format!(
                "it has version {other}, and this release reads versions 1 and 2; try a newer u1anomaly"
            )));
        }
    };
    let file: schema::File = from_json(text)?;
    if let Some(paper) = file.paper.as_ref().filter(|paper| paper.arxiv != ARXIV) {
        return Err(Invalid(format!("it names the paper {:?}, not {ARXIV}", paper.arxiv)));
    }
    positions("theorem", file.theorems.iter().map(|theorem| &theorem.id))?;
    let theorems = file
        .theorems
        .iter()
        .map(|written| theorem(written).map_err(|e| e.within("theorem", &written.id)));
    Ok(Certificate {
        paper: file.paper.map(|paper| (paper.n, version)),
        theorems: theorems.collect::<Result<_>>()?,
    })
}

fn from_json<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let kind = if error.is_eof() { "it is truncated" } else { "it is not a certificate" };
        Unreadable(format!("{kind}: {error}"))
    })
}

/// The position of each name, which must be distinct.
fn positions<'a>(
    kind: &str,
    names: impl Iterator<Item = &'a String>,
) -> Result<FxHashMap<&'a str, usize>> {
    let mut positions = FxHashMap::default();
    for (position, name) in names.enumerate() {
        if positions.insert(name.as_str(), position).is_some() {
            return Err(Invalid("it is repeated".into()).within(kind, name));
        }
    }
    Ok(positions)
}

fn theorem(file: &schema::Theorem) -> Result<Theorem> {
    let statement = statement(file)?;
    let definitions =
        positions("definition", file.definitions.iter().map(|defined| &defined.name))?;
    let hypotheses = positions("hypothesis", file.hypotheses.iter().map(|given| &given.label))?;
    let steps = positions("step", file.steps.iter().map(|written| &written.label))?;
    let used = |schema::Use { kind, name, cofactor }: &schema::Use| {
        let (kind, positions, fact): (_, _, fn(usize) -> Fact) = match kind {
            Kind::Definition => ("definition", &definitions, Fact::Definition),
            Kind::Hypothesis => ("hypothesis", &hypotheses, Fact::Hypothesis),
            Kind::Step => ("step", &steps, Fact::Step),
        };
        let missing = || Invalid(format!("it uses {kind} {name:?}, which is missing"));
        let fact = fact(*positions.get(name.as_str()).ok_or_else(missing)?);
        Ok((fact, polynomial(cofactor, &statement.symbols)?))
    };
    let step = |written: &schema::Step| {
        let multiplier = written.multiplier.get();
        let (sign, digits) =
            multiplier.strip_prefix('-').map_or((1, multiplier), |rest| (-1, rest));
        Ok(Step {
            label: written.label.clone(),
            claim: polynomial(&written.claim, &statement.symbols)?,
            multiplier: sign * natural(digits)?,
            power: written.power.unwrap_or(1),
            cancels: written.cancels.clone(),
            uses: written.uses.iter().map(used).collect::<Result<_>>()?,
        })
    };
    let steps = file.steps.iter().map(|written| {
        step(written).map_err(|e: CertificateError| e.within("step", &written.label))
    });
    Ok(Theorem { id: file.id.clone(), steps: steps.collect::<Result<_>>()?, statement })
}

fn statement(file: &schema::Theorem) -> Result<Statement> {
    if file.variables.len() + file.definitions.len() > MAX_NAMES {
        return Err(Unreadable(format!("it has more than {MAX_NAMES} names")));
    }
    if positions("goal", file.goals.iter().map(|goal| &goal.label))?.is_empty() {
        return Err(Invalid("it has no goal".into()));
    }
    positions("variable", file.variables.iter())?;
    let mut symbols = Symbols::new();
    let mut declare = |name: &String| {
        let plain = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'';
        if name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(plain) {
            Ok(symbols.var(name))
        } else {
            Err(Unreadable(format!(
                "{name:?} is not a name: a letter, then letters, digits, _ or '"
            )))
        }
    };
    let free = file.variables.iter().map(&mut declare).collect::<Result<Vec<_>>>()?.len();
    // All names are declared first, so that a circular definition reaches the checker as one.
    let names = file
        .definitions
        .iter()
        .map(|defined| declare(&defined.name))
        .collect::<Result<Vec<_>>>()?;
    let definitions = names.into_iter().zip(&file.definitions).map(|(name, written)| {
        let value = polynomial(&written.value, &symbols)
            .map_err(|e| e.within("definition", &written.name))?;
        Ok(Definition { name, value })
    });
    let equations = |kind: &str, list: &[schema::Equation]| -> Result<Vec<Equation>> {
        let equation = |written: &schema::Equation| {
            let side =
                |text| polynomial(text, &symbols).map_err(|e| e.within(kind, &written.label));
            Ok(Equation::new(&written.label, side(&written.left)?, side(&written.right)?))
        };
        list.iter().map(equation).collect()
    };
    let nonzero = file.nonzero.iter().map(|text| match polynomial(text, &symbols)? {
        zero if zero.is_zero() => Err(Invalid("it asks for 0 to be nonzero".into())),
        poly => Ok(poly),
    });
    Ok(Statement {
        free,
        definitions: definitions.collect::<Result<_>>()?,
        hypotheses: equations("hypothesis", &file.hypotheses)?,
        nonzero: nonzero.collect::<Result<_>>()?,
        goals: equations("goal", &file.goals)?,
        symbols,
    })
}

/// Terms joined by `+` and `-`, each an optional number and powers of names, joined by `*`.
fn polynomial(text: &str, symbols: &Symbols) -> Result<Poly> {
    let text = text.trim_matches(' ');
    let (mut sign, mut rest) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let mut terms = Vec::new();
    loop {
        let (first, later) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
        let (monomial, coefficient) = term(first, symbols)?;
        terms.push((monomial, sign * coefficient));
        let Some((operator, later)) = later.split_at_checked(1) else {
            return Ok(Poly::from_terms(terms));
        };
        (sign, rest) = (if operator == "-" { -1 } else { 1 }, later);
    }
}

fn term(text: &str, symbols: &Symbols) -> Result<Term> {
    let mut factors = text.split('*').map(|factor| factor.trim_matches(' ')).peekable();
    let number = factors.next_if(|first| first.starts_with(|c: char| c.is_ascii_digit()));
    let coefficient = number.map_or(Ok(BigInt::one()), natural)?;
    let (mut powers, mut degree) = (Vec::new(), 0);
    for factor in factors {
        let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Err(Unreadable(format!("{:?} is not a term such as 3*x^2*y", start_of(text))));
        }
        let undeclared =
            || Invalid(format!("{:?} is not a variable or a defined name", start_of(name)));
        let var = symbols.get(name).ok_or_else(undeclared)?;
        let exponent = u32::try_from(natural(exponent)?).unwrap_or(u32::MAX);
        degree += u64::from(exponent);
        if degree > MAX_DEGREE {
            return Err(Unreadable(format!("a term has a degree past the limit of {MAX_DEGREE}")));
        }
        powers.push((var, exponent));
    }
    Ok((Monomial::from_powers(powers), coefficient))
}

fn natural(digits: &str) -> Result<BigInt> {
    if digits.len() > MAX_DIGITS {
        return Err(Unreadable(format!("a number has more than {MAX_DIGITS} digits")));
    }
    let number = digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok());
    number.flatten().ok_or_else(|| Unreadable(format!("{:?} is not an integer", start_of(digits))))
}

fn start_of(text: &str) -> String {
    text.trim().chars().take(40).collect()
}
