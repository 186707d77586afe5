//! Branches with few real points or none, since a condition is a sum of squares.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::branch::{Branch, RealPoints};
use super::split::{branches, check};
use crate::job::{Error, Meter};
use crate::model::fields::Model;
use crate::model::rational::{Rational, common_denominator};
use crate::poly::{Poly, Symbols};
use crate::proof::{Checked, Equation, Statement, Step, Theorem};

/// Sets `branch.real` if a condition is a sum of squares, and gives the theorems that show it.
pub fn mark(
    branch: &mut Branch,
    model: &Model,
    name: &str,
    meter: &Meter,
) -> Result<Vec<Checked>, Error> {
    let mut conditions = branch.exact.conditions.iter().map(Rational::numerator);
    let Some((quadric, squares)) =
        conditions.find_map(|poly| Some((poly, complete_squares(poly)?)))
    else {
        return Ok(Vec::new());
    };
    let id = format!("a condition of {name} is a sum of squares");
    let sum = check(sum_of_squares(id, &model.symbols, quadric, &squares))?;
    let terms = read(&sum);

    let roots = terms.iter().map(|(_, root)| root.clone());
    let equation = |(number, poly)| Equation::zero(format!("({number})"), poly);
    let conditions =
        Vec::from_iter((1..).zip(branch.equations().into_iter().chain(roots)).map(equation));
    let title = format!("for the real points of {name}, ");
    let (mut parts, mut theorems) = match branches(model, &conditions, &title, meter) {
        Err(Error::Limit(_)) => return Ok(Vec::new()),
        found => found?,
    };
    theorems.insert(0, sum);
    for (number, part) in (1..).zip(&mut parts) {
        theorems.extend(mark(part, model, &format!("{name}.{number}"), meter)?);
    }
    let square = |(weight, root): &(BigInt, Poly)| {
        let times = if weight.is_one() { String::new() } else { format!("{weight}*") };
        match model.symbols.show(root) {
            _ if root.is_one() => weight.to_string(),
            name if root.term_count() == 1 => format!("{times}{name}^2"),
            sum => format!("{times}({sum})^2"),
        }
    };
    let squares = Vec::from_iter(terms.iter().map(square)).join(" + ");
    branch.real = Some(RealPoints { squares, branches: parts, terms });
    Ok(theorems)
}

/// A quadric as Σ weight · root² with positive weights, if it is one. A root may be 1.
fn complete_squares(quadric: &Poly) -> Option<Vec<(Rational, Poly)>> {
    let (mut rest, mut squares) = (Rational::from(quadric.clone()), Vec::new());
    while !rest.is_zero() {
        let (first, coefficient) = rest.terms().next().filter(|term| term.1.is_positive())?;
        let root = match Vec::from_iter(first.powers())[..] {
            [] => Poly::one(),
            [(var, 2)] => rest.numerator().derivative(var).primitive().1,
            _ => return None,
        };
        let leading = BigRational::from(root.terms().next()?.1.pow(2));
        let weight = Rational::from(coefficient / leading);
        rest = &rest + &(&-&weight * &root.pow(2).into());
        squares.push((weight, root));
    }
    Some(squares)
}

/// Each root has a name, and a positive multiple of the quadric is the sum of their squares.
fn sum_of_squares(
    id: String,
    symbols: &Symbols,
    quadric: &Poly,
    squares: &[(Rational, Poly)],
) -> Theorem {
    let unit = common_denominator(squares.iter().map(|(weight, _)| weight));
    let mut statement = Statement::over(symbols.clone());
    let (mut sum, mut uses) = (Poly::default(), Vec::new());
    for (number, (weight, root)) in (1..).zip(squares) {
        let (fact, name) = statement.define_fresh(format!("root{number}"), root.clone());
        sum += weight.cleared(&unit) * name.pow(2);
        uses.push((fact, -weight.cleared(&unit) * (name + root)));
    }
    let goal = Equation::new("the sum of squares", quadric * Poly::from(unit), sum);
    let steps = vec![Step::new("1", goal.difference(), uses)];
    statement.goals.push(goal);
    Theorem { id, statement, steps }
}

/// The weights and the roots that were checked.
fn read(checked: &Checked) -> Vec<(BigInt, Poly)> {
    let Statement { definitions, goals, .. } = &checked.statement;
    let term = |(square, weight): (&crate::poly::Monomial, &BigInt)| {
        let root =
            definitions.iter().find(|root| square.exponent(root.name) == 2 && square.degree() == 2);
        assert!(weight.is_positive(), "the weights of a sum of squares are positive");
        (weight.clone(), root.expect("each term is the square of a name").value.clone())
    };
    goals[0].right.terms().map(term).collect()
}
