//! Theorems over Z, for Coq's `ring` to check.

use super::{Identity, Line, Named, WIDTH, heading};
use crate::family::Family;
use crate::proof::Theorem;
use crate::text::expression::{Phrase, separated, typed_lines};
use crate::text::notation::{Notation, Piece};

const PRELUDE: &str =
    "   Check it with coqc, which fails if any identity is false. Sp and Sm are S+ and S-. *)
Require Import ZArith.
Open Scope Z_scope.

(* A combination of true equations is zero. *)
Lemma nothing : 0 = 0.
Proof. reflexivity. Qed.
Lemma use (c : Z) {x y rest : Z} : x = y -> rest = 0 -> c * (x - y) + rest = 0.
Proof. intros -> ->. ring. Qed.

(* An equation holds if a nonzero multiple of it is such a combination. *)
Lemma conclude (m : Z) {sum : Z} : sum = 0 -> forall x y, m <> 0 -> m * (x - y) = sum -> x = y.
Proof. intros -> x y M E. apply Zminus_eq, (Z.mul_reg_l _ _ m M). rewrite E. ring. Qed.
Ltac from m combination := apply (conclude m combination); [discriminate | ring].
";

pub fn coq(family: Family, theorems: &[Theorem]) -> String {
    let theorems: String =
        Named::all(family, theorems, Notation::Plain).map(|t| theorem(&t)).collect();
    format!("(* {}\n{PRELUDE}{theorems}", heading(family))
}

fn theorem(named: &Named) -> String {
    let equation = |line: &Line| -> Vec<Phrase> {
        [named.between("", &line.left, ""), named.between(" = ", &line.right, "")].concat()
    };
    let words = |head: &str, words: Vec<&str>, tail: &str| {
        let words = separated(words.into_iter().map(Piece::typed), &Piece::typed(" "));
        typed_lines(head, &words, tail, "    ", WIDTH)
    };
    let name = named.theorem.id.replace('-', "_");
    let premises: Vec<Line> = named.definitions().into_iter().chain(named.hypotheses()).collect();
    let goals = named.goals();

    let mut text = format!("\n(* {} *)\nTheorem {name} :\n", named.title);
    text += &words("  forall ", named.names().collect(), " : Z,");
    for premise in &premises {
        text += &typed_lines("  ", &equation(premise), " ->", "      ", WIDTH);
    }
    for (position, goal) in (1..).zip(&goals) {
        let tail = if position == goals.len() { "." } else { r" /\" };
        text += &typed_lines("    ", &equation(&goal.line), tail, "      ", WIDTH);
    }
    text += "Proof.\n";
    text +=
        &words("  intros ", named.names().chain(premises.iter().map(|p| &*p.name)).collect(), ".");
    for Identity { line, multiplier, uses } in named.steps().iter().chain(&goals) {
        text += &typed_lines(
            &format!("  assert ({} : ", line.name),
            &equation(line),
            ").",
            "      ",
            WIDTH,
        );
        let uses = uses
            .iter()
            .map(|(fact, cofactor)| named.between(" (use (", cofactor, &format!(") {fact}")));
        let mut phrases: Vec<Phrase> = uses.flatten().collect();
        let closing = ")".repeat(phrases.len());
        phrases.push(vec![Piece::typed(format!(" nothing{closing}"))]);
        text +=
            &typed_lines(&format!("  {{ from ({multiplier}) "), &phrases, ". }", "      ", WIDTH);
    }
    text + &format!("  repeat apply conj; assumption.\nQed.\nPrint Assumptions {name}.\n")
}
