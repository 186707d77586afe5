(** Even n = 2m + 2. *)

From U1 Require Export Reorder.

Lemma even_charges m k l : charges (2 * m + 2) k l = merger (v_plus m k l) (v_minus m l).
Proof.
  unfold charges. replace (2 * m + 2)%nat with ((m + 1) * 2)%nat by lia.
  now rewrite Nat.even_mul, Bool.orb_true_r, Nat.div_mul, Nat.add_sub.
Qed.

Lemma v_plus_solution m k l : solution (v_plus m k l).
Proof. unfold v_plus. vectorlike. Qed.

Lemma v_minus_solution m l : solution (v_minus m l).
Proof. unfold v_minus. vectorlike. Qed.

(** The two sets side by side, with h for the l.[1] in v_plus. *)
Definition even_pairs (m : nat) (h : Z) (k l : list Z) : list (Z * Z) :=
  [(h, 0); (k.[1], 0)] ++ [ (k.[i + 1], l.[i]) | i = 1 to m - 1 ]
  ++ [(- h, l.[m])] ++ [ (- k.[i], - l.[i]) | i = 1 to m ].

Lemma v_plus_pairs l' m k l : (m >= 1)%nat -> v_plus m k l = map fst (even_pairs m l.[1] k l').
Proof.
  intro. unfold v_plus, even_pairs.
  rewrite range_first, (range_shift 1 (m - 1)) by lia. blockwise.
Qed.

Lemma v_minus_pairs h k m l : (m >= 1)%nat -> v_minus m l = map snd (even_pairs m h k l).
Proof. intro. unfold v_minus, even_pairs. rewrite (range_last (m - 1)) by lia. blockwise. Qed.

Lemma even_solution m k l (z := charges (2 * m + 2) k l) : length z = (2 * m + 2)%nat /\ solution z.
Proof.
  subst z. rewrite even_charges, length_merger. split.
  2: apply merger_solution; [|apply v_plus_solution | apply v_minus_solution].
  all: unfold v_plus, v_minus; rewrite !app_length, !map_length, !length_range; cbn [length]; lia.
Qed.

Lemma even_closed : even_closed_forms.
Proof.
  intros m k l Hm.
  rewrite (v_plus_pairs l), (v_minus_pairs l.[1] k), S_plus_map, S_minus_map by lia.
  unfold even_pairs. split; distribute.
  - rewrite (sum_last (m - 1) _ 1 m) by lia. termwise (range 1 (m - 1)).
  - rewrite (sum_first _ 1 m), (range_shift 1 (m - 1) _ (1 + 1)) by lia.
    rewrite (range_shift 1 (m - 1) _ 2) by lia.
    termwise (range 1 (m - 1)).
Qed.

(** The sums in eq. (13). *)
Definition K m q i := \sum_(a = 2 to i + 1) (q.[a] + (1 - delta a 2) * q.[m + a]).
Definition L m q i := \sum_(a = 3 to i + 2) (q.[a - 1] + q.[m + a]).

Section Inverse.
  Variables (m : nat) (q : list Z).

  Lemma even_k_entry i : (1 <= i <= m)%nat -> (even_k m q).[i] = (q.[2] + q.[m + 3]) * K m q i.
  Proof. intro. unfold even_k. now rewrite entry_range. Qed.

  Lemma even_l_entry i : (1 <= i <= m)%nat -> (even_l m q).[i] = q.[1] * L m q i.
  Proof. intro. unfold even_l. now rewrite entry_range. Qed.

  Lemma K_first : K m q 1 = q.[2].
  Proof. unfold K. rewrite sum_one, delta_same by lia. algebra. Qed.

  Lemma L_first : L m q 1 = q.[2] + q.[m + 3].
  Proof. unfold L. now rewrite sum_one. Qed.

  Lemma K_next i : (i >= 1)%nat -> K m q (i + 1) = K m q i + q.[i + 2] + q.[i + (m + 2)].
  Proof. intro. unfold K. rewrite (sum_last (i + 1)), delta_other by lia. algebra. Qed.

  Lemma L_next i : L m q (i + 1) = L m q i + q.[i + 2] + q.[i + 1 + (m + 2)].
  Proof. unfold L. rewrite (sum_last (i + 2)) by lia. algebra. Qed.

  Lemma L_from_K i : (i >= 1)%nat -> L m q i = K m q i + q.[i + (m + 2)].
  Proof.
    induction 1 as [|i Hi IH]; [rewrite K_first, L_first; algebra|].
    rewrite <- Nat.add_1_r, L_next, K_next by lia. lia.
  Qed.

  Lemma L_as_sums i : (i >= 1)%nat ->
    L m q i = q.[2] + \sum_(a = 1 to i - 1) q.[a + 2] + \sum_(a = 1 to i) q.[a + (m + 2)].
  Proof.
    induction 1 as [|i Hi IH]; [rewrite L_first, sum_empty, sum_one by lia; algebra|].
    rewrite <- Nat.add_1_r, L_next, Nat.add_sub, (sum_last (i - 1)) by lia.
    rewrite (sum_last i _ 1 (i + 1)) by lia. lia.
  Qed.

  Hypothesis (Hm : (m >= 2)%nat) (Hlength : length q = (2 * m + 2)%nat).

  Lemma even_blocks :
    q = [q.[1]; q.[2]] ++ [ q.[i + 2] | i = 1 to m - 1 ]
        ++ [q.[m + 2]] ++ [ q.[i + (m + 2)] | i = 1 to m ].
  Proof.
    rewrite (entries q) at 1.
    rewrite (range_split (m + 2)), (range_last (m + 1)), (range_split 2) by lia.
    rewrite (range_shift 2 (m - 1) _ (2 + 1)), (range_shift (m + 2) m _ (m + 2 + 1)) by lia.
    now rewrite <- !app_assoc.
  Qed.

  Lemma even_inverse : solution q ->
    charges (2 * m + 2) (even_k m q) (even_l m q) = scale (- q.[1] * even_S_minus m q) q.
  Proof.
    intro Hq. rewrite even_charges.
    assert (linear : q.[1] + q.[m + 2] + L m q m = 0).
    { apply solution_totals, proj2 in Hq. rewrite L_as_sums, <- Hq by lia.
      symmetry. rewrite even_blocks at 1. distribute. lia. }
    apply (merger_of_difference
             (even_pairs m q.[1] [ K m q i | i = 1 to m ] [ L m q i | i = 1 to m ])
             fst snd _ (q.[2] + q.[m + 3])).
    - rewrite <- (v_plus_pairs _ m _ q) by lia. apply v_plus_solution.
    - rewrite <- v_minus_pairs by lia. apply v_minus_solution.
    - assumption.
    - rewrite even_blocks at 1. unfold even_pairs.
      blockwise; rewrite ?entry_range, ?K_first, ?K_next by lia; try lia; rewrite L_from_K; lia.
    - rewrite (v_plus_pairs []) by lia. unfold even_pairs.
      blockwise; rewrite ?even_k_entry, ?even_l_entry, ?entry_range, ?L_first by lia; lia.
    - rewrite (v_minus_pairs 0 []) by lia. unfold even_pairs.
      blockwise; rewrite ?even_l_entry, ?entry_range by lia; lia.
  Qed.
End Inverse.

Lemma even_swap_changes : even_swap.
Proof.
  intros m q Hm Hlength. set (p := swap q 2 (m + 3)).
  assert (same_L : forall i, (1 <= i)%nat -> (i <= m)%nat -> L m p i = L m q i).
  { induction 1 as [|i Hi IH]; intro;
      [rewrite !L_first | rewrite <- Nat.add_1_r, !L_next, IH by lia]; unfold p; unswap; lia. }
  assert (same_l : forall i, (1 <= i <= m)%nat -> (even_l m p).[i] = (even_l m q).[i]).
  { intros. rewrite !even_l_entry, same_L by lia. unfold p. now unswap. }
  assert (same_k : forall i, (2 <= i <= m)%nat -> (even_k m p).[i] = (even_k m q).[i]).
  { intros. rewrite !even_k_entry by lia. f_equal; [unfold p; unswap; lia|].
    generalize (same_L i). rewrite !L_from_K by lia. unfold p. unswap. lia. }
  unfold even_S_minus. rewrite !(proj2 (even_closed m _ _ Hm)).
  erewrite (range_ext (fun i => (even_k m p).[i]^2 * _))
    by (intros; rewrite same_k, !same_l by lia; reflexivity).
  rewrite !same_l, !even_k_entry, (even_l_entry m q 1), !K_first, L_first by lia.
  unfold p. unswap. ring.
Qed.
