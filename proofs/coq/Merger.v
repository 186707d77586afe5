(** The merger of any two sets. They are written as images [map f P] and [map g P] of one
    list P, so that every sum runs over P. *)

From U1 Require Export Sums.

Lemma solution_totals z : solution z <-> total (map (fun c => c^3) z) = 0 /\ total z = 0.
Proof.
  unfold solution. rewrite <- (map_map (entry z) (fun c => c^3)), <- !entries. reflexivity.
Qed.

Section Images.
  Context {A : Type} (P : list A).
  Implicit Types f g : A -> Z.
  Notation sum f := (total (map f P)).

  Lemma solution_map f : solution (map f P) <-> sum (fun p => f p^3) = 0 /\ sum f = 0.
  Proof. now rewrite solution_totals, map_map. Qed.

  Lemma S_plus_map f g : S_plus (map f P) (map g P) = sum (fun p => f p * g p^2).
  Proof. unfold S_plus. now rewrite (entrywise (fun x y => x * y^2)). Qed.

  Lemma S_minus_map f g : S_minus (map f P) (map g P) = - sum (fun p => f p^2 * g p).
  Proof. unfold S_minus. now rewrite (entrywise (fun x y => x^2 * y)). Qed.

  Lemma merger_map f g (x := map f P) (y := map g P) :
    merger x y = map (fun p => S_plus x y * f p + S_minus x y * g p) P.
  Proof. apply (entrywise (fun a b => S_plus x y * a + S_minus x y * b)). Qed.

  (** On the plane of two solutions only the mixed terms of the cubic are left. *)
  Lemma solution_in_plane f g s t : solution (map f P) -> solution (map g P) ->
    solution (map (fun p => s * f p + t * g p) P)
    <-> s * t * (s * sum (fun p => f p^2 * g p) + t * sum (fun p => f p * g p^2)) = 0.
  Proof.
    rewrite !solution_map. intros [Cf Lf] [Cg Lg].
    replace (sum (fun p => s * f p + t * g p)) with (s * sum f + t * sum g) by termwise P.
    replace (sum (fun p => (s * f p + t * g p)^3))
      with (s^3 * sum (fun p => f p^3) + t^3 * sum (fun p => g p^3)
            + 3 * s * t * (s * sum (fun p => f p^2 * g p) + t * sum (fun p => f p * g p^2)))
      by termwise P.
    rewrite Cf, Lf, Cg, Lg, !Z.mul_0_r. lia.
  Qed.

  (** The heart of the inversion: if q = f - g and all three are solutions, then the merger
      of any multiples of f and g is a multiple of q. *)
  Lemma merger_of_difference f g a b q x y :
    solution (map f P) -> solution (map g P) -> solution q ->
    q = map (fun p => f p - g p) P ->
    x = map (fun p => b * f p) P -> y = map (fun p => a * g p) P ->
    merger x y = scale (- a * S_minus x y) q.
  Proof.
    intros Hf Hg Hq -> -> ->.
    assert (mixed : sum (fun p => f p * g p^2) = sum (fun p => f p^2 * g p)).
    { rewrite (map_ext _ (fun p => 1 * f p + -1 * g p)) in Hq by lia.
      apply solution_in_plane in Hq; [lia | assumption..]. }
    unfold scale. rewrite merger_map, S_plus_map, S_minus_map, map_map.
    replace (sum (fun p => b * f p * (a * g p)^2))
      with (a^2 * b * sum (fun p => f p * g p^2)) by termwise P.
    replace (sum (fun p => (b * f p)^2 * (a * g p)))
      with (a * b^2 * sum (fun p => f p^2 * g p)) by termwise P.
    rewrite mixed. apply map_ext. intro. ring.
  Qed.
End Images.

Lemma merger_solution : merger_solves.
Proof.
  intros x y same_length. rewrite (entries x), (entries y), <- same_length. intros Hx Hy.
  rewrite merger_map. apply solution_in_plane; [assumption..|].
  rewrite S_plus_map, S_minus_map. ring.
Qed.

Lemma length_merger x y : length (merger x y) = length x.
Proof. unfold merger. rewrite map_length, length_range. lia. Qed.

(** The two halves of a vectorlike set cancel in both equations. *)
Lemma opposite_totals {A} (f : A -> Z) P :
  total (map (fun p => (- f p)^3) P) = - total (map (fun p => f p^3) P)
  /\ total (map (fun p => - f p) P) = - total (map (fun p => f p) P).
Proof. split; termwise P. Qed.

Ltac vectorlike :=
  apply solution_totals; distribute;
  rewrite (proj1 (opposite_totals _ _)), (proj2 (opposite_totals _ _)); lia.
