//! A verdict on each claim of the paper, computed on every run.
//!
//! Statements mark their mathematics with `$`, so that they can be typeset.

mod chirality;
mod examples;
mod generality;
mod identities;
mod report;

use num_bigint::BigInt;

use crate::base::{joined, try_map_indices};
use crate::charges::ChargeSet;
use crate::charges::census::Search;
use crate::family::{Family, Parameters};
use crate::job::{Error, Meter, Watcher, unwatched};
use crate::poly::Symbols;
use crate::proof::{Equation, Proved, Statement, prove_by_expansion};

/// Claims about every n are proved up to this one.
const LARGEST_N: usize = 16;

/// The report of [`audit`].
#[derive(serde::Serialize)]
#[non_exhaustive]
pub struct Audit {
    /// The paper's claims, in its order.
    pub claims: Vec<Finding>,
}

/// One claim and what we found.
#[derive(serde::Serialize)]
pub struct Finding {
    /// Our name for the claim.
    pub id: &'static str,
    /// Where the paper makes the claim.
    pub source: &'static str,
    #[serde(flatten)]
    claim: Claim,
    /// What holds instead, if the claim is refuted.
    #[serde(skip_serializing_if = "Option::is_none")]
    correction: Option<Claim>,
}

struct Claim {
    statement: &'static str,
    judgement: Judgement,
}

enum Judgement {
    /// The checker accepted a proof, for these n.
    Proved(Proved, String),
    /// No counterexample within these bounds.
    Checked(String),
    Refuted(Witness),
    /// A proof failed, for this reason.
    Undecided(String),
}

/// Charges that break a claim, and their parameters if those matter.
struct Witness {
    charges: Vec<BigInt>,
    parameters: Option<Parameters<BigInt>>,
}

impl Judgement {
    fn id(&self) -> &'static str {
        match self {
            Self::Proved(..) => "proved",
            Self::Checked(_) => "checked",
            Self::Refuted(_) => "refuted",
            Self::Undecided(_) => "undecided",
        }
    }
}

impl Finding {
    fn new(
        id: &'static str,
        source: &'static str,
        statement: &'static str,
        judgement: Judgement,
    ) -> Self {
        Self { id, source, claim: Claim { statement, judgement }, correction: None }
    }

    fn corrected(self, statement: &'static str, judgement: Judgement) -> Self {
        let refuted = matches!(self.claim.judgement, Judgement::Refuted(_));
        Self { correction: refuted.then_some(Claim { statement, judgement }), ..self }
    }

    /// Whether the claim holds, or is refuted and has a correction that holds.
    fn is_settled(&self) -> bool {
        let last = self.correction.as_ref().unwrap_or(&self.claim);
        matches!(last.judgement, Judgement::Proved(..) | Judgement::Checked(_))
    }
}

/// Judges every claim that the paper prints.
pub fn audit(watcher: Watcher) -> Result<Audit, Error> {
    let parts = [
        identities::general,
        identities::solution,
        chirality::findings,
        generality::findings,
        examples::findings,
    ];
    let meter = Meter::new(watcher, "judging", None);
    let findings = try_map_indices(parts.len(), &|part| meter.advance(1).map(|()| parts[part]()))?;
    Ok(Audit { claims: joined(findings) })
}

/// The values of n that a claim is about.
#[derive(Clone, Copy)]
enum Range {
    All,
    Even,
    Odd,
    Six,
}

impl Range {
    fn families(self) -> impl Iterator<Item = Family> {
        let (first, last, step) = match self {
            Self::All => (5, LARGEST_N, 1),
            Self::Even => (6, LARGEST_N, 2),
            Self::Odd => (5, LARGEST_N, 2),
            Self::Six => (6, 6, 1),
        };
        (first..=last).step_by(step).filter_map(|n| Family::new(n).ok())
    }

    /// Proved, if `prove` succeeds at each n.
    fn prove(self, prove: &dyn Fn(Family) -> Result<Proved, String>) -> Judgement {
        let sizes: Vec<usize> = self.families().map(Family::n).collect();
        let (first, last) = (sizes[0], sizes[sizes.len() - 1]);
        let scope = match self {
            Self::All => format!("$n = {first}, …, {last}$"),
            Self::Even | Self::Odd => format!("$n = {first}, {}, …, {last}$", sizes[1]),
            Self::Six => format!("$n = {first}$"),
        };
        let at =
            |family: Family| prove(family).map_err(|why| format!("at n = {}, {why}", family.n()));
        proved_if(all(self.families().map(at)), scope)
    }

    /// Proved, if the equations hold identically at each n.
    fn identities(self, goals: fn(Family, &mut Symbols) -> Vec<Equation>) -> Judgement {
        self.prove(&|family| {
            let mut symbols = Symbols::new();
            let goals = goals(family, &mut symbols);
            expand(symbols, Vec::new(), goals)
        })
    }
}

fn proved_if(proof: Result<Proved, String>, scope: String) -> Judgement {
    proof.map_or_else(Judgement::Undecided, |proved| Judgement::Proved(proved, scope))
}

/// Every one of at least one proof.
fn all(proofs: impl Iterator<Item = Result<Proved, String>>) -> Result<Proved, String> {
    proofs.reduce(Result::and).unwrap_or_else(|| Err("there is nothing to prove".into()))
}

fn expand(
    symbols: Symbols,
    hypotheses: Vec<Equation>,
    goals: Vec<Equation>,
) -> Result<Proved, String> {
    let statement = Statement { hypotheses, goals, ..Statement::over(symbols) };
    prove_by_expansion(&statement).map_err(|rejection| rejection.detailed())
}

/// Checked within `bounds`, unless there is a witness.
fn tested(witness: Option<Witness>, bounds: impl Into<String>) -> Judgement {
    witness.map_or_else(|| Judgement::Checked(bounds.into()), Judgement::Refuted)
}

impl From<&ChargeSet> for Witness {
    fn from(set: &ChargeSet) -> Self {
        Self { charges: set.charges().to_vec(), parameters: None }
    }
}

/// Every chiral, coprime solution up to a largest charge, in canonical form.
fn solutions(n: usize, max_charge: u32) -> Vec<ChargeSet> {
    let family = Family::new(n).expect("the audit lists only n ≥ 5");
    let search = Search::new(family, max_charge).map(|search| search.include_composite(true));
    let listing = search.and_then(|search| search.list(&unwatched));
    let listing = listing.expect("the audit's bounds are small");
    listing.records().map(|record| ChargeSet::new(record.solution.iter().copied())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_identity_that_fails_at_one_n_is_not_proved() {
        let judgement = Range::All.identities(|family, symbols| {
            let x = symbols.poly("x");
            vec![Equation::new("goal", x.clone(), x + i64::from(family.n() == 11))]
        });
        assert!(matches!(&judgement, Judgement::Undecided(why) if why.contains("n = 11")));
        assert!(!Finding::new("", "", "", judgement).is_settled());
    }
}
