//! Dots, written out. The two ends must differ only in positions, which all move in steps of 1.

use rustc_hash::FxHashSet;

use super::scope::Scope;
use crate::claims::error::{Result, fail};
use crate::claims::limits::MAX_SUMMANDS;
use crate::claims::syntax::{Expr, Name, Node, Part, Subscript, is_numeral};

/// One place where two terms differ.
struct Difference {
    ends: [Expr; 2],
    /// The letter that it is an index of, unless it is a number in the term.
    letter: Option<String>,
}

/// Gives the number for each slot in turn.
type Fill<'a> = &'a mut dyn FnMut(Difference) -> Option<i64>;

/// Replaces the dots in `expr`, and the terms at their ends, by all the terms.
pub fn write_out(expr: &mut Expr, scope: &mut Scope) -> Result<()> {
    // Within such a sum, the value that the index has now is the wrong one.
    let is_shadowed = |index: &String| scope.index(index).is_some();
    if let Node::Series(series) = &expr.node
        && series.range.indices.iter().any(is_shadowed)
    {
        return Ok(());
    }
    let is_product = matches!(expr.node, Node::Multiply(_));
    let is_sum = matches!(expr.node, Node::Add(_));
    if let Node::Add(parts) | Node::Multiply(parts) | Node::List(parts) = &mut expr.node
        && parts.iter().any(is_dots)
    {
        let (mut written, mut at) = (Vec::new(), 0);
        while at < parts.len() {
            if parts.get(at + 1).is_some_and(is_dots) && at + 2 < parts.len() {
                let beside = [parts[..at].last(), parts.get(at + 3)];
                let span = parts[at].1.span.to(parts[at + 2].1.span);
                written.extend(span.locate(run(&parts[at..at + 3], beside, scope))?);
                at += 3;
            } else {
                written.push(parts[at].clone());
                at += 1;
            }
        }
        if is_product && written.first().is_none_or(|first| first.0) || is_sum && written.is_empty()
        {
            written.insert(0, (false, Expr::integer(expr.span, is_product.into())));
        }
        *parts = written;
    }
    let mut inner = |child: &mut Expr| write_out(child, scope);
    match &mut expr.node {
        Node::Add(parts) | Node::Multiply(parts) | Node::List(parts) => {
            parts.iter_mut().try_for_each(|part| inner(&mut part.1))
        }
        Node::Power(pair) | Node::Merge(pair) => pair.iter_mut().try_for_each(inner),
        Node::Series(series) => inner(&mut series.term),
        Node::Number(_) | Node::Name(_) | Node::Dots => Ok(()),
    }
}

pub fn has_dots(expr: &Expr) -> bool {
    matches!(expr.node, Node::Dots) || expr.children().into_iter().any(has_dots)
}

fn is_dots(part: &Part) -> bool {
    matches!(part.1.node, Node::Dots)
}

/// The terms from `first` to `last`. Those `beside` them must not suggest another step.
fn run(parts: &[Part], beside: [Option<&Part>; 2], scope: &mut Scope) -> Result<Vec<Part>> {
    let unclear = |why: &str| fail(format!("these dots leave the terms to be guessed: {why}"));
    let (sign, first, last) = (parts[0].0, &parts[0].1, &parts[2].1);
    let mut slots = Vec::new();
    let mut note = |slot| {
        slots.push(slot);
        Some(0)
    };
    let is_alike = blend(first, last, &mut note).is_some();
    if !is_alike || slots.is_empty() || parts.iter().any(|part| part.0 != sign) {
        return unclear("the terms at their ends must differ only in an index; use `\\sum`");
    }
    let mut moves = Vec::new();
    for Difference { ends, .. } in &slots {
        let [Some(from), Some(to)] = ends.each_ref().map(|end| scope.position(end)) else {
            return unclear(&format!(
                "`{}` and `{}` are not both known; give a value as in `n := 6`, or use --n for the merger's charges",
                ends[0], ends[1]
            ));
        };
        // Only toward a numeral do they run down. From one, they may hold no term at all.
        let [from_numeral, to_numeral] =
            ends.each_ref().map(|end| matches!(end.node, Node::Number(_)));
        let step = if to_numeral && to < from { -1 } else { 1 };
        let count = (to - from) * step + 1;
        if count < i64::from(!from_numeral) {
            return fail(format!("this runs backward, from {from} to {to}"));
        }
        moves.push((from, step, count));
    }
    let count = moves[0].2;
    if moves.iter().any(|run| run.2 != count) {
        return unclear("their indices do not move together");
    } else if count > MAX_SUMMANDS {
        return fail(format!("this is past the limit of {MAX_SUMMANDS} terms"));
    }
    scope.spend((count as u64 + 2) * first.weight())?;
    let term = |at: i64| {
        let mut values = moves.iter().map(|(from, step, _)| from + step * at);
        blend(first, last, &mut |_| values.next()).expect("the ends are alike")
    };
    let mut is_confirmed = false;
    for (part, end, at) in [(beside[0], first, -1), (beside[1], last, count)] {
        let Some((own_sign, part)) = part else { continue };
        let alike = blend(part, end, &mut |slot| scope.position(&slot.ends[0]));
        let (seen, expected) = (alike.as_ref().unwrap_or(part).to_string(), term(at).to_string());
        // The term before `2 x^2` is written `x`.
        let short = expected.trim_start_matches("1*").trim_end_matches("^1");
        let fits = *own_sign == sign && (seen == expected || seen == short);
        let is_like = alike.is_some() && part.to_string() != end.to_string() || seen == short;
        if !fits && is_like && (at < 0 || *own_sign == sign) {
            return unclear(&format!("`{part}` does not go on in steps of 1; use `\\sum`"));
        }
        is_confirmed |= fits;
    }
    // `2 + … + 8` may go in twos, and `a_{11} + … + a_{33}` along a diagonal.
    let is_plain = |(slot, run): (&Difference, &(i64, i64, i64))| match &slot.ends[0].node {
        Node::Number(_) => run.0 <= if slot.letter.is_some() { 10 } else { 1 },
        _ => true,
    };
    // `x_1 x_2 + … + x_{n-1} x_n` may be over neighbours, or over all pairs.
    let letters: FxHashSet<_> = slots.iter().map(|slot| &slot.letter).collect();
    if !is_confirmed && (letters.len() < slots.len() || !slots.iter().zip(&moves).all(is_plain)) {
        return unclear("write one more term, to show the step");
    }
    Ok((0..count).map(|at| (sign, term(at))).collect())
}

/// A numeral, a letter, or a sum of them.
fn is_position(expr: &Expr) -> bool {
    match &expr.node {
        Node::Number(digits) => is_numeral(digits),
        Node::Name(name) => name.is_plain(),
        Node::Add(terms) => terms.iter().all(|term| is_position(&term.1)),
        _ => false,
    }
}

/// `a`, with a number wherever `b` differs from it, unless they differ in more than positions.
fn blend(a: &Expr, b: &Expr, fill: Fill) -> Option<Expr> {
    let all = |a: &[Part], b: &[Part], fill: Fill| -> Option<Vec<Part>> {
        let is_alike = a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0 == b.0);
        is_alike.then(|| {
            a.iter().zip(b).map(|(a, b)| Some((a.0, blend(&a.1, &b.1, fill)?))).collect()
        })?
    };
    let node = match (&a.node, &b.node) {
        (Node::Number(x), Node::Number(y)) if x == y => a.node.clone(),
        (Node::Number(_), _) | (_, Node::Number(_)) if is_position(a) && is_position(b) => {
            let slot = Difference { ends: [a.clone(), b.clone()], letter: None };
            return Some(Expr::integer(a.span, fill(slot)?));
        }
        (Node::Name(x), Node::Name(y)) => Node::Name(blend_names(a, x, y, fill)?),
        (Node::Add(x), Node::Add(y)) => Node::Add(all(x, y, fill)?),
        (Node::Multiply(x), Node::Multiply(y)) => Node::Multiply(all(x, y, fill)?),
        (Node::Power(x), Node::Power(y)) => {
            Node::Power(Box::new([blend(&x[0], &y[0], fill)?, blend(&x[1], &y[1], fill)?]))
        }
        _ => return None,
    };
    Some(Expr { span: a.span, node })
}

fn blend_names(whole: &Expr, a: &Name, b: &Name, fill: Fill) -> Option<Name> {
    let shape =
        |name: &Name| (name.primes, name.subscripts.len(), name.upper.len(), name.argument.len());
    if a.base != b.base || shape(a) != shape(b) {
        return None;
    }
    let position = |script: &Subscript| match script {
        Subscript::Atoms(atoms) if atoms.len() > 1 => None,
        Subscript::Atoms(atoms) if is_numeral(&atoms[0]) => {
            Some(Expr { span: whole.span, node: Node::Number(atoms[0].clone()) })
        }
        Subscript::Atoms(atoms) => Some(Expr::name(whole.span, Name::plain(atoms[0].clone()))),
        Subscript::Arithmetic(index) => Some(index.clone()).filter(is_position),
        _ => None,
    };
    let mut name = a.clone();
    let others = b.subscripts.iter().chain(&b.upper).chain(&b.argument);
    for (first, other) in
        name.subscripts.iter_mut().chain(&mut name.upper).chain(&mut name.argument).zip(others)
    {
        *first = match (&*first, other) {
            (Subscript::Name(x), Subscript::Name(y)) => {
                Subscript::Name(blend_names(whole, x, y, fill)?)
            }
            _ if first.to_string() == other.to_string() => continue,
            _ => {
                let slot = Difference {
                    ends: [position(first)?, position(other)?],
                    letter: Some(a.base.clone()),
                };
                Subscript::Atoms(vec![fill(slot)?.to_string()])
            }
        };
    }
    Some(name)
}
