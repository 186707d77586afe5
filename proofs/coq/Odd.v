(** Odd n = 2m + 3. *)

From U1 Require Export Reorder.

Lemma odd_charges m k l : charges (2 * m + 3) k l = merger (u_plus m k) (u_minus m k l).
Proof.
  unfold charges. rewrite Nat.add_sub, Nat.add_comm, Nat.even_add_mul_2.
  now rewrite Nat.mul_comm, Nat.div_mul.
Qed.

Lemma u_plus_solution m k : solution (u_plus m k).
Proof. unfold u_plus. vectorlike. Qed.

Lemma u_minus_solution m k l : solution (u_minus m k l).
Proof. unfold u_minus. vectorlike. Qed.

(** The two sets side by side, with h for the k.[1] in u_minus. *)
Definition odd_pairs (m : nat) (h : Z) (k l : list Z) : list (Z * Z) :=
  [(0, l.[1])] ++ [ (k.[i], l.[i + 1]) | i = 1 to m - 1 ] ++ [(k.[m], h); (k.[m + 1], 0)]
  ++ [ (- k.[i], - l.[i]) | i = 1 to m ] ++ [(- k.[m + 1], - h)].

Lemma u_plus_pairs h l m k : (m >= 1)%nat -> u_plus m k = map fst (odd_pairs m h k l).
Proof.
  intro. unfold u_plus, odd_pairs.
  rewrite !(range_last m _ 1 (m + 1)), (range_last (m - 1)) by lia. blockwise.
Qed.

Lemma u_minus_pairs k' m k l : (m >= 1)%nat -> u_minus m k l = map snd (odd_pairs m k.[1] k' l).
Proof.
  intro. unfold u_minus, odd_pairs.
  rewrite range_first, (range_shift 1 (m - 1)) by lia. blockwise.
Qed.

Lemma odd_solution m k l (z := charges (2 * m + 3) k l) : length z = (2 * m + 3)%nat /\ solution z.
Proof.
  subst z. rewrite odd_charges, length_merger. split.
  2: apply merger_solution; [|apply u_plus_solution | apply u_minus_solution].
  all: unfold u_plus, u_minus; rewrite !app_length, !map_length, !length_range; cbn [length]; lia.
Qed.

Lemma odd_closed : odd_closed_forms.
Proof.
  intros m k l Hm.
  rewrite (u_plus_pairs k.[1] l), (u_minus_pairs k), S_plus_map, S_minus_map by lia.
  unfold odd_pairs.
  split; distribute; rewrite (sum_last (m - 1) _ 1 m) by lia; termwise (range 1 (m - 1)).
Qed.

(** The sums in eq. (22). *)
Definition K m q i := \sum_(a = 1 to i) (q.[a] + q.[m + 2 + a]).
Definition L m q i := \sum_(a = 1 to i) (q.[a] + (1 - delta a 1) * q.[m + 1 + a]).

Section Inverse.
  Variables (m : nat) (q : list Z).

  Lemma odd_k_entry i : (1 <= i <= m + 1)%nat ->
    (odd_k m q).[i] = (q.[m + 2] + q.[2 * m + 3]) * K m q i.
  Proof. intro. unfold odd_k. now rewrite entry_range. Qed.

  Lemma odd_l_entry i : (1 <= i <= m)%nat -> (odd_l m q).[i] = - (q.[1] + q.[m + 3]) * L m q i.
  Proof. intro. unfold odd_l. now rewrite entry_range. Qed.

  Lemma K_first : K m q 1 = q.[1] + q.[m + 3].
  Proof. unfold K. rewrite sum_one by lia. algebra. Qed.

  Lemma L_first : L m q 1 = q.[1].
  Proof. unfold L. rewrite sum_one, delta_same by lia. lia. Qed.

  Lemma K_next i : K m q (i + 1) = K m q i + q.[i + 1] + q.[i + 1 + (m + 2)].
  Proof. unfold K. rewrite (sum_last i) by lia. algebra. Qed.

  Lemma L_next i : (i >= 1)%nat -> L m q (i + 1) = L m q i + q.[i + 1] + q.[i + (m + 2)].
  Proof. intro. unfold L. rewrite (sum_last i), delta_other by lia. algebra. Qed.

  Lemma L_from_K i : (i >= 1)%nat -> L m q i = K m q i - q.[i + (m + 2)].
  Proof.
    induction 1 as [|i Hi IH]; [rewrite K_first, L_first; algebra|].
    rewrite <- Nat.add_1_r, L_next, K_next by lia. lia.
  Qed.

  Lemma K_as_sums i : (i >= 1)%nat ->
    K m q i = q.[1] + \sum_(a = 1 to i - 1) q.[a + 1] + \sum_(a = 1 to i) q.[a + (m + 2)].
  Proof.
    induction 1 as [|i Hi IH]; [rewrite K_first, sum_empty, sum_one by lia; algebra|].
    rewrite <- Nat.add_1_r, K_next, Nat.add_sub, (sum_last (i - 1)) by lia.
    rewrite (sum_last i _ 1 (i + 1)) by lia. lia.
  Qed.

  Hypothesis (Hm : (m >= 1)%nat) (Hlength : length q = (2 * m + 3)%nat).

  Lemma odd_blocks :
    q = [q.[1]] ++ [ q.[i + 1] | i = 1 to m - 1 ] ++ [q.[m + 1]; q.[m + 2]]
        ++ [ q.[i + (m + 2)] | i = 1 to m ] ++ [q.[2 * m + 3]].
  Proof.
    rewrite (entries q) at 1. rewrite Hlength.
    rewrite (range_last (2 * m + 2)), (range_split (m + 2)), (range_last (m + 1)) by lia.
    rewrite (range_last m _ 1 (m + 1)), range_first by lia.
    rewrite (range_shift 1 (m - 1) _ (1 + 1)), (range_shift (m + 2) m _ (m + 2 + 1)) by lia.
    blockwise.
  Qed.

  Lemma odd_inverse : solution q ->
    charges (2 * m + 3) (odd_k m q) (odd_l m q)
    = scale (- (q.[1] + q.[m + 3]) * odd_S_minus m q) q.
  Proof.
    intro Hq. rewrite odd_charges. set (b := q.[m + 2] + q.[2 * m + 3]).
    assert (linear : K m q m + q.[m + 1] + b = 0).
    { apply solution_totals, proj2 in Hq. rewrite K_as_sums, <- Hq by lia.
      symmetry. rewrite odd_blocks at 1. distribute. lia. }
    assert (last : q.[m + 1 + (m + 2)] = q.[2 * m + 3]) by algebra.
    apply (merger_of_difference
             (odd_pairs m b [ - K m q i | i = 1 to m + 1 ] [ - L m q i | i = 1 to m ])
             fst snd _ (- b)).
    - rewrite <- u_plus_pairs by lia. apply u_plus_solution.
    - rewrite <- (u_minus_pairs _ m [b]) by lia. apply u_minus_solution.
    - assumption.
    - rewrite odd_blocks at 1. unfold odd_pairs.
      blockwise; rewrite ?entry_range, ?L_first, ?L_from_K, ?K_next by lia; lia.
    - rewrite (u_plus_pairs 0 []) by lia. unfold odd_pairs.
      blockwise; rewrite ?odd_k_entry, ?entry_range by lia; subst b; ring.
    - rewrite (u_minus_pairs []) by lia. unfold odd_pairs.
      blockwise; rewrite ?odd_k_entry, ?odd_l_entry, ?entry_range, ?K_first by lia; subst b; ring.
  Qed.
End Inverse.

Lemma odd_swap_changes : odd_swap.
Proof.
  intros m q Hm Hlength. set (p := swap q 1 (m + 3)).
  assert (same_K : forall i, (1 <= i)%nat -> (i <= m + 1)%nat -> K m p i = K m q i).
  { induction 1 as [|i Hi IH]; intro;
      [rewrite !K_first | rewrite <- Nat.add_1_r, !K_next, IH by lia]; unfold p; unswap; lia. }
  assert (same_k : forall i, (1 <= i <= m + 1)%nat -> (odd_k m p).[i] = (odd_k m q).[i]).
  { intros. rewrite !odd_k_entry, same_K by lia. unfold p. now unswap. }
  assert (same_l : forall i, (2 <= i <= m)%nat -> (odd_l m p).[i] = (odd_l m q).[i]).
  { intros. rewrite !odd_l_entry, !L_from_K, same_K by lia. unfold p. unswap. ring. }
  transitivity ((odd_k m q).[1]^2 * ((odd_l m q).[1] - (odd_l m p).[1])).
  - unfold odd_S_minus. rewrite !(proj2 (odd_closed m _ _ Hm)), !same_k by lia.
    destruct (Nat.eq_dec m 1) as [->|]; [rewrite !sum_empty by lia; ring|].
    rewrite !(sum_first _ 1), same_k, (same_l m), (same_l (1 + 1)%nat) by lia.
    erewrite (range_ext (fun i => (odd_k m p).[i]^2 * _))
      by (intros; rewrite same_k, !same_l by lia; reflexivity).
    ring.
  - rewrite odd_k_entry, !odd_l_entry, K_first, !L_first by lia. unfold p. unswap. ring.
Qed.
