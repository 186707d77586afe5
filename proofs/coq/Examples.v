(** The definitions at work: the hypotheses of the statements can be met and can fail, and the
    formulas give the numbers that the paper prints. *)

From U1 Require Import Reorder.

Lemma chiral_by_pairs q : Forall (fun a => Forall (fun b => a + b <> 0) q) q -> chiral q.
Proof.
  rewrite chiral_members, Forall_forall. intros H a b Ha. revert b. now apply Forall_forall, H.
Qed.

Ltac chiral_solution := split; [apply chiral_by_pairs; now repeat constructor | now split].

(** The first row of Table I, in the order that its parameters give. *)
Example table_row (q := [1; 1; 1; 5; -4; -4]) :
  (chiral q /\ solution q) /\ charges 6 [1; -2] [1; 2] = q.
Proof. split; [chiral_solution | reflexivity]. Qed.

(** The same set in canonical order, and its inverse. *)
Example table_row_inverts (q := [5; -4; -4; 1; 1; 1]) :
  even_k 2 q = [12; 21] /\ even_l 2 q = [-15; -30] /\ even_S_minus 2 q = -2025
  /\ charges 6 [12; 21] [-15; -30] = scale (5 * 2025) q.
Proof. now vm_compute. Qed.

(** The hypercharges of one generation, at the parameters that the paper gives. *)
Example hypercharges (q := [-3; 1; -4; -4; 2; 1; 1; 2; 2; 1; 6; 1; -4; 1; -3]) :
  (chiral q /\ solution q)
  /\ charges 15 [-1; 1; 3; 0; -2; 0; -2] [3; 0; 3; 1; -2; 1] = scale (-2) q.
Proof. split; [chiral_solution | now vm_compute]. Qed.

Example cubic_can_fail : ~ solution [1; 1; -2].
Proof. now intros [? _]. Qed.

Example linear_can_fail : ~ solution [3; 4; 5; -6].
Proof. now intros [_ ?]. Qed.

Example a_pair_is_not_chiral : ~ chiral [7; 1; -7].
Proof. intro H. apply (H 1%nat 3%nat); cbn; lia. Qed.

Example a_zero_is_not_chiral : ~ chiral [7; 1; 0].
Proof. intro H. apply (H 3%nat 3%nat); cbn; lia. Qed.

(** Chiral solutions with S_minus = 0 both before and after the paper's exchange. *)
Example even_swap_is_not_enough (q := [5; 1; 1; -4; 1; -4]) :
  (chiral q /\ solution q) /\ even_S_minus 2 q = 0 /\ even_S_minus 2 (swap q 2 5) = 0.
Proof. split; [chiral_solution | now vm_compute]. Qed.

Example odd_swap_is_not_enough (q := [-3; 2; 4; -3; -3; 1; 2]) :
  (chiral q /\ solution q) /\ odd_S_minus 2 q = 0 /\ odd_S_minus 2 (swap q 1 5) = 0.
Proof. split; [chiral_solution | now vm_compute]. Qed.
