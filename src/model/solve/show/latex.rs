//! The branches, for a paper or a notebook.

use crate::model::fields::Model;
use crate::model::show::latex::{
    BESIDE, Lines, aligned, conditions, for_notebook, for_paper, terms,
};
use crate::model::show::names::name;
use crate::model::solve::{Branch, Solution};

fn branch(model: &Model, number: usize, Branch { free, exact, .. }: &Branch) -> Lines {
    let mut pieces: Vec<String> = free.iter().map(|own| name(own)).collect();
    pieces.iter_mut().rev().skip(1).for_each(|piece| piece.push(','));
    pieces.push(if free.is_empty() { r"\text{nothing free}" } else { r"\ \text{free}" }.into());
    let mut lines = aligned(&format!(r"\text{{Branch {number}}}\colon\quad &"), pieces, "", BESIDE);
    for (var, value) in &exact.fixed {
        let head = format!("& {} =", name(model.symbols.name(*var)));
        lines.extend(aligned(&head, terms(model, value), "", BESIDE));
    }
    lines.extend(conditions(model, "where", &exact.conditions, &exact.nonzero));
    lines
}

impl Solution {
    fn displays(&self) -> Vec<Lines> {
        let mut displays = self.report.displays();
        for (number, own) in (1..).zip(&self.branches) {
            displays.push(branch(&self.report.model, number, own));
        }
        if self.branches.is_empty() {
            displays.push(vec![r"\text{There is no solution.}".into()]);
        }
        displays
    }

    /// As [`Report::latex`], with the branches.
    pub fn latex(&self) -> String {
        for_paper(&self.report, &self.displays())
    }

    /// As [`Report::mathjax`], with the branches.
    pub fn mathjax(&self) -> String {
        for_notebook(&self.report, &self.displays())
    }
}
