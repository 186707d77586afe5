(** Lists indexed from 1, and sums over them. *)

From Coq Require Export Lia.
From U1 Require Export Paper.

Lemma in_range a b i : In i (range a b) <-> (a <= i <= b)%nat.
Proof. unfold range. rewrite in_seq. lia. Qed.

Lemma length_range a b : length (range a b) = (b + 1 - a)%nat.
Proof. apply seq_length. Qed.

Section Ranges.
  Context {A : Type}.
  Implicit Types f g : nat -> A.

  Lemma range_ext f g a b :
    (forall i, (a <= i <= b)%nat -> f i = g i) -> map f (range a b) = map g (range a b).
  Proof. intro H. apply map_ext_in. intro i. rewrite in_range. apply H. Qed.

  Lemma range_empty f a b : (b < a)%nat -> map f (range a b) = [].
  Proof. intro. unfold range. now replace (b + 1 - a)%nat with O by lia. Qed.

  Lemma range_split c f a b : (a <= c + 1 <= b + 1)%nat ->
    map f (range a b) = map f (range a c) ++ map f (range (c + 1) b).
  Proof.
    intro. unfold range. replace (b + 1 - a)%nat with (c + 1 - a + (b + 1 - (c + 1)))%nat by lia.
    rewrite seq_app, map_app. do 3 f_equal. lia.
  Qed.

  Lemma range_one f a b : a = b -> map f (range a b) = [f b].
  Proof. intro. unfold range. replace (b + 1 - a)%nat with 1%nat by lia. now subst. Qed.

  Lemma range_first f a b : (a <= b)%nat -> map f (range a b) = f a :: map f (range (a + 1) b).
  Proof. intro. now rewrite (range_split a), range_one by lia. Qed.

  Lemma range_last c f a b : (b = c + 1 /\ a <= b)%nat ->
    map f (range a b) = map f (range a c) ++ [f b].
  Proof. intro. now rewrite (range_split c), (range_one f (c + 1)) by lia. Qed.

  (** Renumbers a range so that it runs from 1 to c. *)
  Lemma range_shift d c f a b : (a = d + 1 /\ b = d + c)%nat ->
    map f (range a b) = [ f (i + d)%nat | i = 1 to c ].
  Proof.
    intros [-> ->]. induction c as [|c IH].
    - now rewrite !range_empty by lia.
    - rewrite (range_last (d + c)), IH, (range_last c _ 1 (S c)) by lia. do 3 f_equal. lia.
  Qed.
End Ranges.

Lemma entry_range f n i : (1 <= i <= n)%nat -> (map f (range 1 n)).[i] = f i.
Proof.
  intro. unfold entry, range.
  rewrite (nth_indep _ 0 (f O)) by (rewrite map_length, seq_length; lia).
  rewrite map_nth, seq_nth by lia. f_equal. lia.
Qed.

Lemma entries_of_map {A} (f : A -> Z) P d i :
  (1 <= i <= length P)%nat -> (map f P).[i] = f (nth (i - 1) P d).
Proof. intro. rewrite <- map_nth. apply nth_indep. rewrite map_length. lia. Qed.

Lemma entries x : x = [ x.[i] | i = 1 to length x ].
Proof.
  apply (nth_ext _ _ 0 0); [rewrite map_length, length_range; lia|]. intros i Hi.
  replace i with (S i - 1)%nat by lia. symmetry. apply (entry_range (entry x)). lia.
Qed.

(** Indexing two images of one list in step is a single pass over that list. *)
Lemma entrywise {A} (h : Z -> Z -> Z) (f g : A -> Z) P :
  [ h (map f P).[i] (map g P).[i] | i = 1 to length (map f P) ] = map (fun p => h (f p) (g p)) P.
Proof.
  destruct P as [|d P']; [reflexivity|]. set (P := d :: P').
  rewrite (entries (map (fun p => h (f p) (g p)) P)), !map_length.
  apply range_ext. intros. now rewrite !(entries_of_map _ _ d).
Qed.

Lemma total_nil : total [] = 0.
Proof. reflexivity. Qed.

Lemma total_cons a x : total (a :: x) = a + total x.
Proof. reflexivity. Qed.

Lemma total_app x y : total (x ++ y) = total x + total y.
Proof. induction x; cbn [app]; rewrite ?total_cons, ?total_nil; lia. Qed.

Lemma total_permutation x y : Permutation x y -> total x = total y.
Proof. induction 1; rewrite ?total_cons; lia. Qed.

(** Pushes [map] and [total] through a list that is written in blocks. *)
Ltac distribute :=
  repeat (cbn [map app fst snd]; rewrite ?map_app, ?map_map, <- ?app_assoc);
  repeat rewrite ?total_app, ?total_cons, ?total_nil.

Lemma same_difference a b c d : a = b -> c - d = a - b -> c = d.
Proof. lia. Qed.

(** Proves a linear relation among sums over the list P that holds term by term. *)
Ltac termwise P :=
  let IH := fresh in
  clear; induction P as [|? ? IH]; cbn [map];
  [rewrite ?total_nil | apply (same_difference _ _ _ _ IH); rewrite ?total_cons, ?Nat.add_sub];
  ring.

Lemma sum_empty f a b : (b < a)%nat -> total (map f (range a b)) = 0.
Proof. intro. now rewrite range_empty. Qed.

Lemma sum_one f a b : a = b -> total (map f (range a b)) = f b.
Proof. intro. rewrite range_one by assumption. apply Z.add_0_r. Qed.

Lemma sum_first f a b : (a <= b)%nat ->
  total (map f (range a b)) = f a + total (map f (range (a + 1) b)).
Proof. intro. now rewrite range_first. Qed.

Lemma sum_last c f a b : (b = c + 1 /\ a <= b)%nat ->
  total (map f (range a b)) = total (map f (range a c)) + f b.
Proof. intro. rewrite (range_last c) by assumption. distribute. lia. Qed.

Lemma delta_same i j : i = j -> delta i j = 1.
Proof. unfold delta. now destruct Nat.eq_dec. Qed.

Lemma delta_other i j : i <> j -> delta i j = 0.
Proof. unfold delta. now destruct Nat.eq_dec. Qed.

(** [lia] takes q.[m + 2] and q.[2 + m] for different unknowns, so spell equal indices alike. *)
Ltac align_indices :=
  repeat match goal with |- context [?q.[?i]] =>
    match goal with |- context [q.[?j]] =>
      assert_fails (constr_eq i j); assert_fails (is_var j);
      replace q.[j] with q.[i] by (f_equal; lia)
    end
  end.

Ltac algebra := align_indices; lia.

(** Splits an equation between lists that are written in the same blocks. *)
Ltac blockwise :=
  distribute;
  repeat first [apply (f_equal2 cons) | apply (f_equal2 (@app _)) | apply range_ext; intros];
  try reflexivity.
