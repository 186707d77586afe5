//! From conditions to their branches, with the checker's word that those are right and complete.

use super::branch::Branch;
use super::cases::Leaf;
use super::solver::Solver;
use super::{proofs, statements};
use crate::base::sort_by_key;
use crate::job::{Error, Meter};
use crate::model::fields::Model;
use crate::proof::{Checked, Equation, Theorem};

/// The branches of `conditions`, with a theorem for each and one for all, whose names start with `title`.
pub fn branches(
    model: &Model,
    conditions: &[Equation],
    title: &str,
    meter: &Meter,
) -> Result<(Vec<Branch>, Vec<Checked>), Error> {
    let given = statements::given(model, conditions);
    let solver = &mut Solver::new(&given, meter);
    let root = solver.solve(given.hypotheses.iter().map(Equation::difference).collect())?;
    let leaves = root.leaves();
    let (kept, covers) = outermost(&leaves, solver)?;
    let mut theorems = Vec::new();
    for (number, leaf) in (1..).zip(kept.iter().map(|leaf| &leaves[*leaf])) {
        let id = format!("{title}branch {number} solves the conditions");
        theorems.push(check(proofs::soundness(
            id,
            statements::soundness(&given, leaf.conditions),
            leaf,
        ))?);
        meter.advance(1)?;
    }
    let complete = statements::completeness(&given, &theorems);
    let id = format!("{title}the branches leave nothing out");
    let complete = check(proofs::completeness(id, complete, &root, &covers, solver)?)?;
    let read = |sound| {
        Branch::new(statements::read(sound, conditions.len(), &model.symbols), &model.symbols)
    };
    let branches = theorems.iter().map(read).collect();
    // With no conditions there is nothing for a branch to solve.
    theorems.retain(|sound| !sound.statement.goals.is_empty());
    theorems.push(complete);
    Ok((branches, theorems))
}

pub fn check(theorem: Theorem) -> Result<Checked, Error> {
    let id = theorem.id.clone();
    theorem
        .check()
        .map_err(|why| Error::Limit(format!("the checker did not accept that {id}, at {why}")))
}

/// The leaves that lie in no other, and for each leaf the position among those of one that holds it.
fn outermost(leaves: &[Leaf], solver: &mut Solver) -> Result<(Vec<usize>, Vec<usize>), Error> {
    let mut order: Vec<usize> = (0..leaves.len()).collect();
    sort_by_key(&mut order, |leaf| leaves[*leaf].conditions.len());
    // Each group starts with the leaf that holds the others.
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut within = |inner: &[usize], outer: usize| -> Result<bool, Error> {
        for leaf in inner {
            if !solver.implies(leaves[*leaf].conditions, leaves[outer].conditions)? {
                return Ok(false);
            }
        }
        Ok(true)
    };
    'leaves: for leaf in order {
        for group in &mut groups {
            if within(&[leaf], group[0])? {
                group.push(leaf);
                continue 'leaves;
            }
        }
        let mut held = vec![leaf];
        for group in std::mem::take(&mut groups) {
            if within(&group, leaf)? { held.extend(group) } else { groups.push(group) }
        }
        groups.push(held);
    }
    let mut covers = vec![0; leaves.len()];
    for (position, group) in groups.iter().enumerate() {
        group.iter().for_each(|leaf| covers[*leaf] = position);
    }
    Ok((groups.iter().map(|group| group[0]).collect(), covers))
}
