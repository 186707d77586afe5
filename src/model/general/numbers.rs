//! From parameters to charges and back, exactly and at any size.

use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use serde::{Serialize, Serializer};

use super::formula::evaluate;
use super::orders::Reordering;
use super::vectors::primitive;
use super::{Exact, General};
use crate::job::Error;
use crate::poly::{Poly, Symbols, linear};
use crate::proof::Equation;
use crate::text::json::Integer;
use crate::text::{Paint, Tone, printable};

/// The orders of the copies that `invert` tries. Three families with neutrinos have 46,656.
const MAX_ORDERS: usize = 50_000;

/// Each unknown with its value.
type Charges = Vec<(String, BigRational)>;

/// Values of all the unknowns.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Point {
    /// Each unknown with its value.
    #[serde(serialize_with = "object")]
    pub charges: Charges,
    /// The U(1) of the model whose charges these are, up to a factor.
    pub factor: Option<String>,
}

/// The charges of a model at some parameters. It prints as the text of `generate --model`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct GeneratedCharges {
    /// The number of the branch, from 1.
    pub branch: usize,
    /// As they were given.
    #[serde(serialize_with = "list")]
    pub parameters: Vec<BigRational>,
    /// Each unknown with its value. There are none if the denominator is 0.
    #[serde(serialize_with = "object")]
    pub charges: Charges,
    /// If the conditions are homogeneous, the same as coprime integers that start with a positive one.
    #[serde(serialize_with = "optional_object")]
    pub canonical: Option<Charges>,
    /// Why these are no solution: the denominator is 0, or something is that must not be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

/// Parameters that give a solution, or why there are none. It prints as the text of `invert --model`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Inverted {
    /// The number of the branch on which the charges lie, from 1.
    pub branch: Option<usize>,
    /// The charges, in the order of the copies to which the parameters belong.
    #[serde(serialize_with = "object")]
    pub order: Charges,
    /// Coprime integers.
    #[serde(serialize_with = "optional_list")]
    pub parameters: Option<Vec<BigRational>>,
    /// The formula's charges there are this times `order`, and its denominator is 1 or this.
    #[serde(serialize_with = "optional_number")]
    pub scale: Option<BigRational>,
    /// Whether `order` differs from the order given.
    pub reordered: bool,
    /// Why there are no parameters, if there are none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

fn named(symbols: &Symbols, values: Vec<BigRational>) -> Charges {
    symbols.names().map(String::from).zip(values).collect()
}

fn fractions(integers: Vec<BigInt>) -> Vec<BigRational> {
    integers.into_iter().map(BigRational::from).collect()
}

impl Point {
    pub(super) fn new(
        symbols: &Symbols,
        charges: Vec<BigRational>,
        factor: Option<String>,
    ) -> Self {
        Self { charges: named(symbols, charges), factor }
    }
}

/// Refuses a list that has not one value for each name.
pub fn check_count<'a>(
    noun: &str,
    names: impl ExactSizeIterator<Item = &'a str>,
    given: usize,
) -> Result<(), Error> {
    let wanted = names.len();
    let message =
        || format!("expected {wanted} {noun}, not {given}: {}", Vec::from_iter(names).join(", "));
    if wanted == given { Ok(()) } else { Err(Error::input(None, message())) }
}

/// The report on charges that break one of the conditions.
pub fn check_solution(
    symbols: &Symbols,
    zero: &[Equation],
    nonzero: &[Poly],
    charges: &[BigRational],
) -> Option<Inverted> {
    let broken = zero.iter().find(|condition| !evaluate(&condition.left, charges).is_zero());
    let forbidden = nonzero.iter().find(|poly| evaluate(poly, charges).is_zero());
    let reason = match (broken, forbidden) {
        (Some(Equation { label, .. }), _) => {
            format!("they break `{}`", label.split_once(' ').map_or(&label[..], |(_, name)| name))
        }
        (None, Some(poly)) => format!("{} must not be 0", symbols.show(poly)),
        (None, None) => return None,
    };
    Some(Inverted::failure(
        symbols,
        None,
        charges,
        format!("these charges are no solution: {reason}"),
    ))
}

impl Inverted {
    pub(in crate::model) fn failure(
        symbols: &Symbols,
        branch: Option<usize>,
        charges: &[BigRational],
        reason: String,
    ) -> Self {
        let order = named(symbols, charges.to_vec());
        Self { branch, order, parameters: None, scale: None, reordered: false, error: Some(reason) }
    }
}

impl General {
    /// The charges at these parameters.
    pub fn generate(&self, parameters: &[BigRational]) -> Result<GeneratedCharges, Error> {
        check_count("parameters", self.parameters.iter().map(String::as_str), parameters.len())?;
        let Exact { branch, formula, system, .. } = &*self.exact;
        let values = formula.values(parameters);
        let denominator = evaluate(&formula.denominator, &values);
        let (mut charges, mut error) = (Vec::new(), Some("the denominator is 0 there".to_owned()));
        if !denominator.is_zero() {
            charges.extend(
                formula.charges.iter().map(|charge| evaluate(charge, &values) / &denominator),
            );
            error = system
                .forbids(&charges)
                .map(|poly| format!("{} must not be 0", formula.symbols.show(poly)));
        }
        let canonical =
            system.is_homogeneous().then(|| fractions(primitive(linear::coprime(&charges))));
        Ok(GeneratedCharges {
            branch: *branch,
            parameters: parameters.to_vec(),
            charges: named(&formula.symbols, charges),
            canonical: canonical.map(|charges| named(&formula.symbols, charges)),
            error,
        })
    }

    /// Parameters that give these values of the unknowns, up to a factor if the conditions are
    /// homogeneous. Other orders of the copies are tried too, and the answer is confirmed.
    pub fn invert(&self, charges: &[BigRational]) -> Result<Inverted, Error> {
        check_count("charges", self.charges.iter().map(|(name, _)| name.as_str()), charges.len())?;
        let Exact { branch, formula, system, test, orders } = &*self.exact;
        let of_model = &system.conditions[..test.of_model];
        if let Some(report) = check_solution(&formula.symbols, of_model, &system.nonzero, charges) {
            return Ok(report);
        }
        let failure =
            |branch, reason| Ok(Inverted::failure(&formula.symbols, branch, charges, reason));
        let point = linear::coprime(&[charges, &[BigRational::one()]].concat());
        let Reordering::Found(point) =
            orders.find(&point, MAX_ORDERS, |order| test.lies_on_branch(order))
        else {
            return failure(None, format!("these charges do not lie on branch {branch}"));
        };
        let mut at_w = point.clone();
        if system.is_homogeneous() {
            at_w[system.unknowns] = BigInt::zero();
        }
        let miss = match orders.find(
            &point,
            if system.is_double_point(&at_w) { 1 } else { MAX_ORDERS },
            |order| test.is_reached(order),
        ) {
            Reordering::Found(order) => return Ok(self.confirmed(&order, charges)),
            _ if system.is_double_point(&at_w) => {
                "they are a double point of the cubic, which no such formula gives".into()
            }
            Reordering::NoneOf(1) => "the scale is 0 at their inverse".into(),
            Reordering::NoneOf(count) => {
                format!("the scale is 0 at their inverse, in all {count} orders of the copies")
            }
            Reordering::GaveUp => format!(
                "the scale is 0 at their inverse, in the {MAX_ORDERS} orders of the copies that were tried"
            ),
        };
        failure(Some(*branch), format!("these charges are a solution, but {miss}"))
    }

    /// The inverse of a point with its w, if the formula there gives it back.
    fn confirmed(&self, point: &[BigInt], given: &[BigRational]) -> Inverted {
        let Exact { branch, formula, .. } = &*self.exact;
        let (w, point) = point.split_last().expect("a point has a w");
        let order =
            Vec::from_iter(point.iter().map(|entry| BigRational::new(entry.clone(), w.clone())));
        let parameters = fractions(linear::coprime(&formula.parameters_of(&order)));
        let values = formula.values(&parameters);
        let charges =
            Vec::from_iter(formula.charges.iter().map(|charge| evaluate(charge, &values)));
        let scale = match order.iter().position(|charge| !charge.is_zero()) {
            Some(first) if formula.denominator.is_one() => &charges[first] / &order[first],
            _ => evaluate(&formula.denominator, &values),
        };
        if scale.is_zero()
            || charges.iter().zip(&order).any(|(found, wanted)| *found != &scale * wanted)
        {
            let reason = "the formula does not give these charges back".into();
            return Inverted::failure(&formula.symbols, Some(*branch), given, reason);
        }
        Inverted {
            branch: Some(*branch),
            reordered: order != given,
            order: named(&formula.symbols, order),
            parameters: Some(parameters),
            scale: Some(scale),
            error: None,
        }
    }
}

/// A whole number is bare, and a fraction a string.
struct Number<'a>(&'a BigRational);

impl Serialize for Number<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.is_integer() {
            true => Integer(self.0.to_integer()).serialize(serializer),
            false => serializer.collect_str(self.0),
        }
    }
}

fn list<S: Serializer>(values: &[BigRational], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(values.iter().map(Number))
}

fn object<S: Serializer>(charges: &Charges, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(charges.iter().map(|(name, value)| (name, Number(value))))
}

fn optional_number<S: Serializer>(
    value: &Option<BigRational>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    value.as_ref().map(Number).serialize(serializer)
}

fn optional_list<S: Serializer>(
    values: &Option<Vec<BigRational>>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    values.as_ref().map(|values| Vec::from_iter(values.iter().map(Number))).serialize(serializer)
}

fn optional_object<S: Serializer>(
    charges: &Option<Charges>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match charges {
        Some(charges) => object(charges, serializer),
        None => serializer.serialize_none(),
    }
}

fn field(f: &mut Formatter, label: &str, value: impl Display) -> fmt::Result {
    writeln!(f, "{}  {value}", Paint::of(f).paint(Tone::Heading, format!("{label:10}")))
}

fn commas(values: &[BigRational]) -> String {
    Vec::from_iter(values.iter().map(ToString::to_string)).join(",")
}

/// A line for each run of names that differ only in their last digits, as a field's copies do.
fn table(f: &mut Formatter, label: &str, charges: &Charges) -> fmt::Result {
    let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    for (line, copies) in charges.chunk_by(|a, b| stem(&a.0) == stem(&b.0)).enumerate() {
        let values = Vec::from_iter(copies.iter().map(|(name, value)| format!("{name} = {value}")));
        field(f, if line == 0 { label } else { "" }, printable(&values.join("  ")))?;
    }
    Ok(())
}

impl Display for GeneratedCharges {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        field(f, "branch", self.branch)?;
        field(f, "parameters", commas(&self.parameters))?;
        table(f, "charges", &self.charges)?;
        if let Some(canonical) =
            self.canonical.as_ref().filter(|canonical| **canonical != self.charges)
        {
            table(f, "canonical", canonical)?;
        }
        let paint = Paint::of(f);
        self.error
            .iter()
            .try_for_each(|why| field(f, "rejected", paint.paint(Tone::Bad, printable(why))))
    }
}

impl Display for Inverted {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        table(f, "charges", &self.order)?;
        let (Some(branch), Some(parameters), Some(scale)) =
            (self.branch, &self.parameters, &self.scale)
        else {
            let reason = printable(self.error.as_deref().unwrap_or_default());
            return field(f, "no inverse", Paint::of(f).paint(Tone::Bad, reason));
        };
        if self.reordered {
            field(f, "reordered", "the formula does not give the copies in the order given")?;
        }
        field(f, "branch", branch)?;
        field(f, "parameters", commas(parameters))?;
        field(f, "confirmed", format!("the formula there is {scale} × these charges"))
    }
}
