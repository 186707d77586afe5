//! Certificates as JSON.

use serde_json::value::RawValue;

use crate::proof::certificate::schema::{self, Kind};
use crate::proof::{Certificate, Equation, Fact, Step, Theorem, Version};
use crate::text::json;

/// Writes one definition, equation or step on each line. The bytes depend on nothing else.
pub fn write(certificate: &Certificate) -> String {
    let with_steps = |theorem: &Theorem| schema::Theorem {
        steps: theorem.steps.iter().map(|each| step(theorem, each)).collect(),
        ..statement(theorem)
    };
    let file = schema::File {
        format: schema::FORMAT.into(),
        version: certificate.paper.map_or(Version::One, |(_, version)| version) as u64,
        paper: certificate.paper.map(|(n, _)| schema::Paper { arxiv: schema::ARXIV.into(), n }),
        theorems: certificate.theorems.iter().map(with_steps).collect(),
    };
    json::indented(&file, 4)
}

/// What a theorem states, without its steps.
pub fn statement(Theorem { id, statement, .. }: &Theorem) -> schema::Theorem {
    let symbols = &statement.symbols;
    let equation = |Equation { label, left, right }: &Equation| schema::Equation {
        label: label.clone(),
        left: symbols.show(left),
        right: symbols.show(right),
    };
    let definitions = statement.definitions.iter().map(|definition| schema::Definition {
        name: symbols.name(definition.name).into(),
        value: symbols.show(&definition.value),
    });
    schema::Theorem {
        id: id.clone(),
        variables: symbols.names().take(statement.free).map(str::to_owned).collect(),
        definitions: definitions.collect(),
        hypotheses: statement.hypotheses.iter().map(equation).collect(),
        nonzero: statement.nonzero.iter().map(|poly| symbols.show(poly)).collect(),
        goals: statement.goals.iter().map(equation).collect(),
        steps: Vec::new(),
    }
}

fn step(Theorem { statement, steps, .. }: &Theorem, step: &Step) -> schema::Step {
    let symbols = &statement.symbols;
    let uses = step.uses.iter().map(|(fact, cofactor)| {
        let (kind, name) = match *fact {
            Fact::Definition(i) => (Kind::Definition, symbols.name(statement.definitions[i].name)),
            Fact::Hypothesis(i) => (Kind::Hypothesis, statement.hypotheses[i].label.as_str()),
            Fact::Step(i) => (Kind::Step, steps[i].label.as_str()),
        };
        schema::Use { kind, name: name.into(), cofactor: symbols.show(cofactor) }
    });
    schema::Step {
        label: step.label.clone(),
        claim: symbols.show(&step.claim),
        multiplier: RawValue::from_string(step.multiplier.to_string()).expect("an integer is JSON"),
        power: (step.power != 1).then_some(step.power),
        cancels: step.cancels.clone(),
        uses: uses.collect(),
    }
}
