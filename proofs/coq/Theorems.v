(** Every statement of Paper.v, proved. Each [Print Assumptions] at the end prints
    "Closed under the global context": the proof rests on no axiom. *)

From U1 Require Import Even Odd.

Lemma even_or_odd n : (n >= 5)%nat ->
  exists m, (m = n / 2 - 1 /\ (m >= 2 /\ n = 2 * m + 2 \/ m >= 1 /\ n = 2 * m + 3))%nat.
Proof.
  exists (n / 2 - 1)%nat. pose proof (Nat.div_mod n 2). pose proof (Nat.mod_upper_bound n 2). lia.
Qed.

Theorem merger_solves_holds : Paper.merger_solves.
Proof. exact merger_solution. Qed.

Theorem charges_solve_holds : Paper.charges_solve.
Proof.
  intros n k l (m & _ & [[_ ->]|[_ ->]])%even_or_odd; [apply even_solution | apply odd_solution].
Qed.

Theorem even_closed_forms_holds : Paper.even_closed_forms.
Proof. exact even_closed. Qed.

Theorem odd_closed_forms_holds : Paper.odd_closed_forms.
Proof. exact odd_closed. Qed.

Theorem even_inversion_holds : Paper.even_inversion.
Proof. exact even_inverse. Qed.

Theorem odd_inversion_holds : Paper.odd_inversion.
Proof. exact odd_inverse. Qed.

Theorem even_swap_holds : Paper.even_swap.
Proof. exact even_swap_changes. Qed.

Theorem odd_swap_holds : Paper.odd_swap.
Proof. exact odd_swap_changes. Qed.

(** A product is nonzero if each factor is, and chirality says so of a sum of two charges. *)
Ltac nonzero Hchiral :=
  repeat (apply Z.neq_mul_0; split); rewrite ?Z.eq_opp_l; try apply Z.pow_nonzero;
  try apply Hchiral; try lia; generalize (Hchiral 1%nat 1%nat); lia.

Theorem generality_holds : Paper.generality.
Proof.
  intros n q (m & <- & [[Hm ->]|[Hm ->]])%even_or_odd Hlength Hchiral Hq.
  - destruct (nonzero_ordering (even_S_minus m) q 2 (m + 3)) as (p & Hp & HS);
      try (assumption || lia).
    { intros p ? Hp ?. rewrite even_swap_holds by lia. nonzero Hp. }
    rewrite (Permutation_length Hp) in Hlength. apply (chiral_permutation _ _ Hp) in Hchiral.
    exists p, (even_k m p), (even_l m p), (- p.[1] * even_S_minus m p). repeat split.
    + exact Hp.
    + unfold even_l. rewrite map_length, length_range. lia.
    + unfold even_k, even_l. rewrite !map_length, length_range. lia.
    + nonzero Hchiral.
    + now apply even_inversion_holds, (solution_permutation q).
  - destruct (nonzero_ordering (odd_S_minus m) q 1 (m + 3)) as (p & Hp & HS);
      try (assumption || lia).
    { intros p ? Hp ?. rewrite odd_swap_holds by lia. nonzero Hp. }
    rewrite (Permutation_length Hp) in Hlength. apply (chiral_permutation _ _ Hp) in Hchiral.
    exists p, (odd_k m p), (odd_l m p), (- (p.[1] + p.[m + 3]) * odd_S_minus m p). repeat split.
    + exact Hp.
    + unfold odd_l. rewrite map_length, length_range. lia.
    + unfold odd_k, odd_l. rewrite !map_length, !length_range. lia.
    + nonzero Hchiral.
    + now apply odd_inversion_holds, (solution_permutation q).
Qed.

Theorem none_below_five_holds : Paper.none_below_five.
Proof.
  intros q Hlength [cubic linear]%solution_totals Hchiral.
  rewrite chiral_members in Hchiral.
  destruct q as [|a [|b [|c [|d [|]]]]]; cbn [length] in Hlength; try lia;
    cbn [map total fold_right] in cubic, linear.
  - apply (Hchiral a a); [now left.. | lia].
  - apply (Hchiral a b); [now left | now right; left | lia].
  - assert (factored : -3 * (a + b) * (a + c) * (b + c) = 0).
    { replace c with (- a - b) in * by lia. apply (same_difference _ _ _ _ cubic). ring. }
    revert factored. repeat (apply Z.neq_mul_0; split); try easy; apply Hchiral; cbn; auto.
  - assert (factored : -3 * (a + b) * (a + c) * (b + c) = 0).
    { replace d with (- a - b - c) in * by lia. apply (same_difference _ _ _ _ cubic). ring. }
    revert factored. repeat (apply Z.neq_mul_0; split); try easy; apply Hchiral; cbn; auto.
Qed.

Print Assumptions merger_solves_holds.
Print Assumptions charges_solve_holds.
Print Assumptions even_closed_forms_holds.
Print Assumptions odd_closed_forms_holds.
Print Assumptions even_inversion_holds.
Print Assumptions odd_inversion_holds.
Print Assumptions even_swap_holds.
Print Assumptions odd_swap_holds.
Print Assumptions generality_holds.
Print Assumptions none_below_five_holds.
