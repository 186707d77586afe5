//! Lists, and the paper's sets, as an expression for each entry.

use super::scope::{Scope, VECTORS};
use crate::claims::error::{Result, Span, fail};
use crate::claims::syntax::{Expr, Name, Node, Part, Subscript};
use crate::family::Parameters;

/// The entries of `expr`, if it is a list.
pub fn entries(expr: &Expr, scope: &mut Scope) -> Result<Option<Vec<Expr>>> {
    let span = expr.span;
    let found: Vec<Expr> = match &expr.node {
        Node::List(parts) => parts.iter().map(|part| part.1.clone()).collect(),
        Node::Name(name) if name.is_vector() => span.locate(set(name, span, scope))?,
        Node::Merge(_) if scope.family.is_none() => {
            return span.fail("`\\oplus` is the paper's merger only with --n");
        }
        Node::Merge(sets) => match (entries(&sets[0], scope)?, entries(&sets[1], scope)?) {
            (Some(x), Some(y)) => span.locate(merge(&x, &y, span, scope))?,
            _ => return span.fail("`\\oplus` merges two lists"),
        },
        Node::Add(parts) | Node::Multiply(parts) => {
            let lists = parts.iter().map(|part| entries(&part.1, scope));
            let lists = lists.collect::<Result<Vec<_>>>()?;
            let Some(length) = lists.iter().flatten().map(Vec::len).next() else { return Ok(None) };
            let count = lists.iter().flatten().filter(|list| list.len() == length).count();
            let is_sum = matches!(expr.node, Node::Add(_));
            let divides = parts.iter().zip(&lists).any(|(part, list)| part.0 && list.is_some());
            if is_sum && count < parts.len() {
                return span.fail("only lists of one length can be added");
            } else if !is_sum && (lists.iter().flatten().count() > 1 || divides) {
                return span.fail("a list can be multiplied or divided only by a number");
            }
            let numbers = parts.iter().zip(&lists).filter(|pair| pair.1.is_none());
            let weight: u64 = numbers.map(|((_, number), _)| number.weight()).sum();
            span.locate(scope.spend(length as u64 * weight))?;
            let entry = |at: usize| {
                let entry_of = |(part, list): (&Part, &Option<Vec<Expr>>)| {
                    (part.0, list.as_ref().map_or(&part.1, |list| &list[at]).clone())
                };
                let parts = parts.iter().zip(&lists).map(entry_of).collect();
                Expr { span, node: if is_sum { Node::Add(parts) } else { Node::Multiply(parts) } }
            };
            (0..length).map(entry).collect()
        }
        _ => return Ok(None),
    };
    span.locate(scope.spend(found.iter().map(Expr::weight).sum()))?;
    Ok(Some(found))
}

fn set(name: &Name, span: Span, scope: &Scope) -> Result<Vec<Expr>> {
    let Some(family) = scope.family else { return fail(VECTORS) };
    let entry = |letter: &str, index: i64| {
        let subscripts = vec![Subscript::Atoms(vec![index.abs().to_string()])];
        let name = Expr::name(span, Name { subscripts, ..Name::plain(letter.into()) });
        match index.signum() {
            0 => Expr::integer(span, 0),
            1 => name,
            _ => Expr { span, node: Node::Add(vec![(true, name)]) },
        }
    };
    // The sets are built on integers that stand for the parameters: kᵢ is i, and ℓᵢ is n + i.
    let n = family.n() as i64;
    let (k, l) = ((1..).take(family.k_count()).collect(), (n + 1..).take(family.m()).collect());
    let [plus, minus] = family.sets(&Parameters { k, l });
    let parameter = |code: i64| {
        if code.abs() > n { entry("l", code - n * code.signum()) } else { entry("k", code) }
    };
    Ok(match (name.to_string().as_str(), family.is_even()) {
        ("\\vec{z}", _) => (1..=n).map(|i| entry("z", i)).collect(),
        ("\\vec{q}", _) => (1..=n).map(|i| entry("q", i)).collect(),
        ("\\vec{v}_+", true) | ("\\vec{u}_+", false) => plus.into_iter().map(parameter).collect(),
        ("\\vec{v}_-", true) | ("\\vec{u}_-", false) => minus.into_iter().map(parameter).collect(),
        _ => return fail(VECTORS),
    })
}

/// x ⊕ y = (Σxᵢyᵢ²) x − (Σxᵢ²yᵢ) y, eq. (6).
fn merge(x: &[Expr], y: &[Expr], span: Span, scope: &mut Scope) -> Result<Vec<Expr>> {
    if x.len() != y.len() {
        return fail(format!("these lists have {} and {} entries", x.len(), y.len()));
    }
    scope.spend(3 * x.len() as u64 * x.iter().chain(y).map(Expr::weight).sum::<u64>())?;
    let product = |factors: &[&Expr]| Expr {
        span,
        node: Node::Multiply(factors.iter().map(|factor| (false, (*factor).clone())).collect()),
    };
    let sum = |x: &[Expr], y: &[Expr]| {
        let terms = x.iter().zip(y).map(|(x, y)| (false, product(&[x, y, y])));
        Expr { span, node: Node::Add(terms.collect()) }
    };
    let (plus, minus) = (sum(x, y), sum(y, x));
    let entry =
        |(x, y)| Node::Add(vec![(false, product(&[&plus, x])), (true, product(&[&minus, y]))]);
    Ok(x.iter().zip(y).map(|pair| Expr { span, node: entry(pair) }).collect())
}
