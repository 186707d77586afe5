//! Gathering proofs of users' statements into one certificate.

use rustc_hash::FxHashMap;

use super::{MAX_BYTES, write};
use crate::job::Error;
use crate::poly::{Poly, Symbols};
use crate::proof::{Certificate, Checked, Equation, Statement, Theorem};

const NOTHING: &str = "no condition arises, so there is nothing to prove";

/// The proofs so far, under names that `recheck` reads.
#[derive(Clone, Debug, Default)]
pub struct Collector {
    theorems: Vec<Theorem>,
    ids: Distinct,
    /// The size of the file, as judged from the terms of every proof that was offered.
    estimated_bytes: u64,
}

/// Makes names distinct by numbering their repeats.
#[derive(Clone, Debug, Default)]
struct Distinct(FxHashMap<String, usize>);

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

impl Collector {
    /// Takes a checked theorem under the name `id`. If the proofs are too many to save, this fails,
    /// and so does [`Self::finish`].
    pub fn push(&mut self, id: String, checked: Checked) -> Result<(), Error> {
        let Theorem { mut statement, steps, .. } = checked.into_theorem();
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
        let all = all.chain(statement.definitions.iter().map(|definition| &definition.value));
        let all = all.chain(steps.iter().map(|step| &step.claim)).chain(cofactors);
        self.estimated_bytes += 16 * all.map(Poly::weight).sum::<u64>();
        fits(self.estimated_bytes)?;
        self.theorems.push(Theorem { id: self.ids.take(id, " #"), statement, steps });
        Ok(())
    }

    /// The certificate as JSON.
    pub fn finish(mut self) -> Result<String, Error> {
        fits(self.estimated_bytes)?;
        // `recheck` rejects a file with no theorem, lest one that lost its theorems pass. A group
        // such as SO(10) has no anomaly, and its certificate says so outright.
        if self.theorems.is_empty() {
            let goals = vec![Equation::zero("no condition", Poly::default())];
            let (id, statement) = (NOTHING.into(), Statement { goals, ..Statement::default() });
            self.theorems.push(Theorem { id, statement, steps: Vec::new() });
        }
        let text = write(&Certificate { paper: None, theorems: self.theorems });
        fits(text.len() as u64).map(|()| text)
    }
}

fn fits(bytes: u64) -> Result<(), Error> {
    if bytes > MAX_BYTES as u64 {
        return Err(Error::Limit(format!(
            "the certificate is past the {} MiB that `recheck` reads; prove less at a time",
            MAX_BYTES >> 20
        )));
    }
    Ok(())
}

/// A name in the alphabet of certificates: `\bar{u}_{1,+}` becomes `baru_1_p`.
fn plain_name(name: &str) -> String {
    let plain = |c: char| match c {
        '+' => Some('p'),
        '-' => Some('m'),
        ',' | ' ' | '^' => Some('_'),
        _ => (c.is_ascii_alphanumeric() || c == '_' || c == '\'').then_some(c),
    };
    let name: String = name.chars().filter_map(plain).collect();
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("x{name}") }
}
