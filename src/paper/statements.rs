//! What each check states, in a size linear in n. Both methods prove these same statements.
//!
//! Certificates hold these statements and `recheck` compares with them, down to names and labels.
//! So a change here needs a new certificate version.

use rustc_hash::FxHashMap;

use super::check::Check;
use super::printed::{self, Ratio};
use crate::family::{Family, Merger, Parameters, Part, merger_naming, numbered};
use crate::poly::{Poly, Symbols};
use crate::proof::{Equation, Statement};

/// The goals of a check, from the parameters and their named merger.
type Goals<'a> = &'a dyn Fn(&Parameters<Poly>, &Merger<Poly>) -> Vec<Equation>;

pub fn statement(family: Family, check: Check) -> Statement {
    let over_parameters = |extra: &[&str]| {
        let mut symbols = Symbols::new();
        let parameters = family.parameters(&mut symbols);
        let extra: Vec<Poly> = extra.iter().map(|name| symbols.poly(*name)).collect();
        (Statement::over(symbols), parameters, extra)
    };
    let merged = |goals: Goals| {
        let (mut statement, parameters, _) = over_parameters(&[]);
        let merger = define_merger(&mut statement, family, &parameters, "");
        Statement { goals: goals(&parameters, &merger), ..statement }
    };
    match check {
        Check::Vectorlike => {
            let (statement, parameters, _) = over_parameters(&[]);
            vectorlike(statement, family, &parameters)
        }
        Check::Homogeneous => {
            let (statement, parameters, t) = over_parameters(&["t"]);
            homogeneous(statement, family, &parameters, &t[0])
        }
        Check::SPlus | Check::SMinus => {
            let (mut statement, parameters, _) = over_parameters(&[]);
            let derived = family.derive_compact(&mut statement.symbols.clone());
            let (part, derived, printed) = match check {
                Check::SPlus => (Part::SPlus, derived.s_plus, printed::s_plus(family, &parameters)),
                _ => (Part::SMinus, derived.s_minus, printed::s_minus(family, &parameters)),
            };
            let name = statement.define(part.name(), derived);
            Statement { goals: vec![Equation::new("closed form", name, printed)], ..statement }
        }
        Check::Charges => merged(&|parameters, z| {
            let list = printed::charges(family, parameters, &z.s_plus, &z.s_minus);
            let mut goals = one_each("charge", &z.charges, list);
            if family.n() == 6 {
                goals.extend(one_each("quartic", &z.charges, printed::quartics(parameters).into()));
            }
            goals
        }),
        Check::Linear => merged(&|_, z| vec![power_sum("linear", &z.charges, 1)]),
        Check::Cubic => merged(&|_, z| vec![power_sum("cubic", &z.charges, 3)]),
        Check::Ratios => merged(&|parameters, z| {
            let ratios = (1..).zip(printed::ratios(family, parameters, &z.charges));
            let ratios = ratios.map(|(i, ratio)| cross_multiplied(format!("ratio {i}"), ratio));
            ratios.chain([s_ratio(family, z, &z.charges)]).collect()
        }),
        Check::Inversion => inversion(family),
    }
}

/// Defines S± and the charges at these parameters, with `prefix` before their names.
fn define_merger(
    statement: &mut Statement,
    family: Family,
    parameters: &Parameters<Poly>,
    prefix: &str,
) -> Merger<Poly> {
    let [plus, minus] = family.sets(parameters);
    merger_naming(&plus, &minus, |part, value| {
        statement.define(format!("{prefix}{}", part.name()), value)
    })
}

/// Σ values^`exponent` = 0.
pub fn power_sum(label: &str, values: &[Poly], exponent: u32) -> Equation {
    Equation::new(label, values.iter().map(|value| value.pow(exponent)).sum(), 0.into())
}

/// Two lists are equal, entry by entry.
pub fn one_each(label: &str, left: &[Poly], right: Vec<Poly>) -> Vec<Equation> {
    assert_eq!(left.len(), right.len(), "compared lists have the same length");
    let equation = |(i, (left, right))| Equation::new(format!("{label} {i}"), left, right);
    (1..).zip(left.iter().cloned().zip(right)).map(equation).collect()
}

fn cross_multiplied(label: String, [[a, b], [c, d]]: Ratio) -> Equation {
    Equation::new(label, a * d, b * c)
}

fn s_ratio(family: Family, z: &Merger<Poly>, q: &[Poly]) -> Equation {
    cross_multiplied("ratio of S".into(), printed::s_ratio(family, &z.s_plus, &z.s_minus, q))
}

/// Every entry of each set is in exactly one goal: it cancels a partner, or else it is zero.
fn vectorlike(
    mut statement: Statement,
    family: Family,
    parameters: &Parameters<Poly>,
) -> Statement {
    for (letter, set) in ["x", "y"].into_iter().zip(family.sets(parameters)) {
        let mut groups: Vec<Poly> = Vec::new();
        let mut awaited: FxHashMap<Poly, usize> = FxHashMap::default();
        for (i, value) in (1..).zip(set) {
            let entry = statement.define(format!("{letter}{i}"), value.clone());
            if let Some(partner) = awaited.remove(&value) {
                groups[partner] += entry;
            } else {
                awaited.insert(-value, groups.len());
                groups.push(entry);
            }
        }
        let zeros = vec![Poly::default(); groups.len()];
        statement.goals.extend(one_each(&format!("pair {letter}"), &groups, zeros));
    }
    statement
}

/// Scaling every parameter by t scales every charge by t⁴.
fn homogeneous(
    mut statement: Statement,
    family: Family,
    parameters: &Parameters<Poly>,
    t: &Poly,
) -> Statement {
    let z = define_merger(&mut statement, family, parameters, "");
    let used = statement.definitions.iter().flat_map(|definition| definition.value.variables());
    let used: std::collections::BTreeSet<_> = used.filter(|v| v.index() < statement.free).collect();
    let scale = |values: &[Poly], by: &Poly| values.iter().map(|value| value * by).collect();
    let scaled = Parameters { k: scale(&parameters.k, t), l: scale(&parameters.l, t) };
    let scaled_z = define_merger(&mut statement, family, &scaled, "t");
    statement.goals = one_each("scaling", &scaled_z.charges, scale(&z.charges, &t.pow(4)));
    let [used, expected] = [used.len(), family.n() - 2].map(|count| Poly::from(count as i64));
    statement.goals.push(Equation::new("number of parameters", used, expected));
    statement
}

fn inversion(family: Family) -> Statement {
    let mut symbols = Symbols::new();
    let q = numbered(&mut symbols, "q", family.n());
    let mut statement = Statement::over(symbols);
    statement.hypotheses = vec![power_sum("linear", &q, 1), power_sum("cubic", &q, 3)];
    let inverse = family.inverse_naming(&q, |part, value| statement.define(part.name(), value));
    let z = define_merger(&mut statement, family, &inverse.parameters, "");
    let factor = printed::rescaling(family, &z.s_minus, &q);
    statement.goals = one_each("charge", &z.charges, q.iter().map(|q| &factor * q).collect());
    statement.goals.push(s_ratio(family, &z, &q));
    statement
}
