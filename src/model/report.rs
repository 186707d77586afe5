//! The anomalies of a model, with their verdicts.

use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::eliminated::Eliminated;
use super::fields::Model;
use super::global::GlobalSymmetry;
use super::rational::Rational;
use super::sums::Sum;
use super::vanishing::{self, Vanishing};
use crate::claims::Premises;
use crate::job::{Error, Meter, Watcher};
use crate::poly::Poly;
use crate::proof::certificate::Collector;
use crate::proof::search::{Answer, decide_with};
use crate::proof::{Equation, Statement};

/// Every anomaly of a model. It prints as the text of `u1anomaly model`, and serializes as its JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// Whether every anomaly is proved to vanish, under couplings and assumptions that can be met.
    pub anomaly_free: bool,
    /// One for each anomaly that the gauge group can have.
    pub anomalies: Vec<Anomaly>,
    /// Why the couplings and assumptions cannot be met, or may not be. The anomalies are then
    /// judged without them.
    pub contradiction: Option<String>,
    /// What to know of how the model was read.
    pub notes: Vec<String>,
    /// What may have been meant otherwise: see [`Model::warnings`].
    pub warnings: Vec<String>,
    /// The global factors, with their anomalies.
    pub symmetries: Vec<GlobalSymmetry>,
    #[serde(skip)]
    pub(super) model: Arc<Model>,
    #[serde(skip)]
    proofs: Collector,
}

/// One anomaly. Its polynomials are text such as `3*a^2 - 1/2*b`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Anomaly {
    /// The names of its gauge factors in the model's order, after `gravity` (twice) or `Witten`.
    pub factors: Vec<String>,
    /// The sum over the fermions, before any coupling or assumption is used. Witten's is 0 or 1.
    pub value: String,
    /// Whether the verdict is [`Verdict::Proved`].
    pub vanishes: bool,
    /// What became of the claim that it vanishes.
    pub verdict: Verdict,
    /// What each fermion adds, unless the anomaly vanishes. Those that add nothing are left out.
    pub contributions: Vec<Contribution>,
    /// The value once the linear couplings and assumptions are used, if it differs and is not 0.
    pub remainder: Option<String>,
    /// Values of the unknowns that meet the couplings and assumptions and leave it nonzero.
    #[serde(serialize_with = "as_object")]
    pub counterexample: Vec<(String, String)>,
    /// Why it is undecided.
    pub reason: Option<String>,
    #[serde(skip)]
    pub(super) sum: Sum,
    #[serde(skip)]
    pub(super) exact: Rational,
}

/// What became of the claim that an anomaly vanishes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// It vanishes wherever the couplings and assumptions hold.
    Proved,
    /// It is nonzero for some values that they allow.
    Refuted,
    /// Neither was shown.
    Undecided,
}

/// What one fermion adds to an anomaly.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Contribution {
    /// Its name, or such as `L[2]` where its copies differ.
    pub field: String,
    /// Its share of the sum.
    pub value: String,
}

pub fn as_object<S: Serializer>(
    pairs: &[(String, String)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

impl Model {
    /// What may have been meant otherwise: doubts on how the file was read, and couplings that
    /// cannot be terms. `--strict` fails on these.
    pub fn warnings(&self) -> Vec<String> {
        [self.remarks.warnings.clone(), self.coupling_warnings()].concat()
    }

    /// The anomaly conditions, the couplings and the assumptions, for claims to be proved from.
    pub fn premises(&self) -> Result<Premises, Error> {
        self.require_fixed()?;
        let zero = self.conditions().into_iter().map(|(label, poly)| Equation::zero(label, poly));
        let (symbols, nonzero) = (self.symbols.clone(), self.nonzero.clone());
        Ok(Premises { symbols, zero: zero.collect(), nonzero })
    }

    /// Derives every anomaly, and has the checker prove those that vanish.
    pub fn anomalies(&self, watcher: Watcher) -> Result<Report, Error> {
        self.require_fixed()?;
        let sums = self.sums();
        let meter = Meter::new(watcher, "proving", Some(sums.len() as u64));
        let mut notes = self.remarks.notes.clone();
        let mut given = Statement {
            hypotheses: self.hypotheses.clone(),
            nonzero: self.nonzero.clone(),
            goals: vec![Equation::zero("", Poly::default())],
            ..Statement::over(self.symbols.clone())
        };
        let contradiction = contradiction(&given, &mut notes, &meter)?;
        if contradiction.is_some() {
            given = Statement::over(self.symbols.clone());
        }
        let eliminated = Eliminated::new(&given);
        // A slip in a coupling often shows only in this, since zero charges cancel every anomaly.
        let zeros = eliminated.zeros(&self.symbols).join(", ");
        if !zeros.is_empty() {
            notes.push(format!("the couplings and assumptions make these 0: {zeros}"));
        }
        let (mut anomalies, mut proofs) = (Vec::new(), Collector::default());
        for sum in sums {
            let finding = vanishing::decide(self, &sum, &given, &meter)?;
            anomalies.push(self.anomaly(sum, &finding, &eliminated));
            if let Vanishing::Proved(checked) = finding {
                // Too large a certificate is an error only for who asks for it.
                _ = proofs.push(checked.id.clone(), *checked);
            }
            meter.advance(1)?;
        }
        let anomaly_free =
            contradiction.is_none() && anomalies.iter().all(|anomaly| anomaly.vanishes);
        let (warnings, symmetries) = (self.warnings(), self.global_symmetries(&eliminated));
        let model = self.clone().into();
        Ok(Report {
            anomaly_free,
            anomalies,
            contradiction,
            notes,
            warnings,
            symmetries,
            model,
            proofs,
        })
    }

    fn anomaly(&self, sum: Sum, finding: &Vanishing, eliminated: &Eliminated) -> Anomaly {
        let (verdict, point, reason) = match finding {
            Vanishing::Proved(_) => (Verdict::Proved, &[][..], None),
            Vanishing::Refuted(point) => (Verdict::Refuted, &point[..], None),
            Vanishing::Undecided(reason) => (Verdict::Undecided, &[][..], Some(reason.clone())),
        };
        let (exact, vanishes) = (sum.value(self), verdict == Verdict::Proved);
        let summands = if vanishes { Vec::new() } else { sum.summands(self) };
        let shares = summands.iter().map(|summand| Contribution {
            field: summand.row.name(),
            value: summand.value().show(&self.symbols),
        });
        let remainder = (!vanishes).then(|| eliminated.remainder(&exact)).flatten();
        let values = point.iter().map(ToString::to_string);
        Anomaly {
            factors: sum.factors(self),
            value: exact.show(&self.symbols),
            vanishes,
            verdict,
            contributions: shares.collect(),
            remainder: remainder.filter(|left| *left != exact).map(|left| left.show(&self.symbols)),
            counterexample: self.symbols.names().map(String::from).zip(values).collect(),
            reason,
            sum,
            exact,
        }
    }
}

/// Why no values may meet the conditions of `given`, whose goal is trivial.
fn contradiction(
    given: &Statement,
    notes: &mut Vec<String>,
    meter: &Meter,
) -> Result<Option<String>, Error> {
    if let Some(never) =
        given.hypotheses.iter().find(|equation| equation.difference().degree() == 0)
    {
        return Ok(Some(format!(
            "the couplings and assumptions are contradictory: `{}` is false",
            never.label
        )));
    }
    Ok(match decide_with(given, 1, meter)? {
        Answer::Undecided { reason, .. } => Some(reason.to_string()),
        Answer::Proved { has_rational_point: false, .. } => {
            notes.push(
                "complex values meet the assumptions, but no rational ones were found".into(),
            );
            None
        }
        _ => None,
    })
}

impl Anomaly {
    /// Its value, in the variables of [`Model::symbols`].
    pub fn polynomial(&self) -> &Rational {
        &self.exact
    }
}

impl Report {
    /// The model that this is about.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The proofs as a certificate for `recheck`, if the model is anomaly-free.
    pub fn certificate(&self) -> Result<Option<String>, Error> {
        self.anomaly_free.then(|| self.proofs.clone().finish()).transpose()
    }
}
