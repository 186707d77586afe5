(** Reordering a chiral solution. *)

From U1 Require Export Merger.

Lemma length_swap q i j : length (swap q i j) = length q.
Proof. unfold swap. rewrite map_length, length_range. lia. Qed.

Section Swap.
  Variables (q : list Z) (i j : nat).

  Ltac by_definition :=
    unfold swap; rewrite entry_range by lia; f_equal; repeat destruct Nat.eq_dec; lia.

  Lemma swap_left t : (t = i /\ 1 <= t <= length q)%nat -> (swap q i j).[t] = q.[j].
  Proof. intro. by_definition. Qed.

  Lemma swap_right t : (t = j /\ 1 <= t <= length q)%nat -> (swap q i j).[t] = q.[i].
  Proof. intro. by_definition. Qed.

  Lemma swap_other t : (t <> i /\ t <> j /\ 1 <= t <= length q)%nat -> (swap q i j).[t] = q.[t].
  Proof. intro. by_definition. Qed.

  Lemma swap_permutation :
    (1 <= i <= length q)%nat -> (1 <= j <= length q)%nat -> Permutation q (swap q i j).
  Proof.
    intros. unfold swap. rewrite <- (map_map _ (entry q)). rewrite (entries q) at 1.
    apply Permutation_map, Permutation_sym, NoDup_Permutation_bis.
    - apply FinFun.Injective_map_NoDup; [|apply seq_NoDup].
      intros s t. repeat destruct Nat.eq_dec; lia.
    - now rewrite map_length.
    - intros s (t & <- & Ht)%in_map_iff. rewrite in_range in *. repeat destruct Nat.eq_dec; lia.
  Qed.
End Swap.

(** Rewrites the entries of a swapped list as entries of the list itself. *)
Ltac unswap :=
  repeat match goal with |- context [(swap ?q ?i ?j).[?t]] =>
    first [ rewrite (swap_left q i j t) by lia
          | rewrite (swap_right q i j t) by lia
          | rewrite (swap_other q i j t) by lia ]
  end.

Lemma solution_permutation q p : Permutation q p -> solution q -> solution p.
Proof.
  intro H. rewrite !solution_totals.
  now rewrite (total_permutation _ _ H), (total_permutation _ _ (Permutation_map _ H)).
Qed.

Lemma chiral_members q : chiral q <-> forall a b, In a q -> In b q -> a + b <> 0.
Proof.
  split.
  - intros H a b. rewrite (entries q), !in_map_iff. intros (i & <- & Hi) (j & <- & Hj).
    apply H; now apply in_range.
  - intros H i j Hi Hj. apply H; apply nth_In; lia.
Qed.

Lemma chiral_permutation q p : Permutation q p -> chiral q -> chiral p.
Proof.
  rewrite !chiral_members. intros H%Permutation_sym Hq a b Ha Hb.
  apply Hq; now apply (Permutation_in _ H).
Qed.

(** Equal nonzero charges cannot sum to zero. *)
Lemma some_charge_differs q j : chiral q -> solution q -> (1 <= j <= length q)%nat ->
  exists t, (1 <= t <= length q)%nat /\ q.[t] <> q.[j].
Proof.
  intros Hchiral [_ linear] Hj.
  assert (cases : forall P, (exists t, In t P /\ q.[t] <> q.[j])
                            \/ total (map (fun t => q.[t]) P) = Z.of_nat (length P) * q.[j]).
  { induction P as [|s P [(t & ? & ?)|IH]]; [now right | left; exists t; now split; [right|] |].
    destruct (Z.eq_dec q.[s] q.[j]).
    - right. cbn [map length]. rewrite total_cons. lia.
    - left. exists s. now split; [left|]. }
  destruct (cases (range 1 (length q))) as [(t & Ht%in_range & ?)|equal]; [now exists t|].
  rewrite linear, length_range in equal. specialize (Hchiral j j Hj Hj). nia.
Qed.

(** The repair of the paper's argument: if exchanging two unequal charges always changes S,
    then some ordering has S <> 0. *)
Lemma nonzero_ordering (S : list Z -> Z) q i j :
  (1 <= i < j)%nat -> (j <= length q)%nat -> chiral q -> solution q ->
  (forall p, length p = length q -> chiral p -> p.[i] <> p.[j] -> S p - S (swap p i j) <> 0) ->
  exists p, Permutation q p /\ S p <> 0.
Proof.
  intros Hi Hj Hchiral Hsolution changes.
  destruct (some_charge_differs q j) as (t & Ht & differs); [assumption.. | lia |].
  assert (t <> j) by congruence.
  assert (Hp : Permutation q (swap q i t)) by (apply swap_permutation; lia).
  assert (apart : (swap q i t).[i] <> (swap q i t).[j]) by now unswap.
  apply changes in apart; [|apply length_swap | now apply (chiral_permutation q)].
  destruct (Z.eq_dec (S (swap q i t)) 0); [|now exists (swap q i t)].
  exists (swap (swap q i t) i j). split; [|lia].
  apply (Permutation_trans Hp), swap_permutation; rewrite length_swap; lia.
Qed.
