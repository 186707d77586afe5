//! The fields of a certificate file, shared by its writer and its reader.
//! `docs/certificates.md` describes them. Released files must stay readable.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

pub const FORMAT: &str = "u1anomaly-certificate";
pub const ARXIV: &str = "1905.13729";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    pub format: String,
    pub version: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paper: Option<Paper>,
    pub theorems: Vec<Theorem>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Paper {
    pub arxiv: String,
    pub n: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Theorem {
    pub id: String,
    pub variables: Vec<String>,
    pub definitions: Vec<Definition>,
    pub hypotheses: Vec<Equation>,
    pub nonzero: Vec<String>,
    pub goals: Vec<Equation>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<Step>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Definition {
    pub name: String,
    pub value: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Equation {
    pub label: String,
    pub left: String,
    pub right: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    pub label: String,
    pub claim: String,
    /// An integer of any size.
    pub multiplier: Box<RawValue>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub power: Option<u32>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cancels: Vec<usize>,
    pub uses: Vec<Use>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Use {
    pub kind: Kind,
    /// The name of a definition, or the label of a hypothesis or a step.
    pub name: String,
    pub cofactor: String,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Definition,
    Hypothesis,
    Step,
}
