(** The general solution of the U(1) anomaly equations: definitions and statements.

    Equation numbers are those of Costa, Dobrescu and Fox, arXiv:1905.13729.
    This file is all there is to compare with the paper. It holds no proof:
    Theorems.v proves each statement of its second half. *)

From Coq Require Export ZArith List Permutation.
Export ListNotations.
Open Scope Z_scope.

(** * Notation

    Charges and parameters are lists of integers (Z); indices are natural numbers (nat).

      x.[i]                  the i-th entry of x, counted from 1
      [ e | i = a to b ]     the list of e for i = a, ..., b, which is empty if b < a
      \sum_(i = a to b) e    the sum of that list; e ends at the next + or - outside brackets
      x ++ y                 the entries of x, then those of y *)

Definition entry (x : list Z) (i : nat) : Z := nth (i - 1) x 0.
Definition range (a b : nat) : list nat := seq a (b + 1 - a).
Definition total (x : list Z) : Z := fold_right Z.add 0 x.

Notation "x .[ i ]" := (entry x i) (at level 2, left associativity, format "x .[ i ]").
Notation "[ e | i = a 'to' b ]" := (map (fun i : nat => e) (range a b)) (i name).
Notation "\sum_ ( i = a 'to' b ) e" := (total [ e | i = a to b ])
  (at level 41, i name, e at level 41).

Definition delta (i j : nat) : Z := if Nat.eq_dec i j then 1 else 0.

Definition scale (c : Z) (x : list Z) : list Z := map (Z.mul c) x.

(** x with entries i and j exchanged. *)
Definition swap (x : list Z) (i j : nat) : list Z :=
  [ x.[if Nat.eq_dec t i then j else if Nat.eq_dec t j then i else t] | t = 1 to length x ].

(** * Definitions *)

(** Eqs. (1) and (2). *)
Definition solution (z : list Z) : Prop :=
  \sum_(i = 1 to length z) z.[i]^3 = 0 /\ \sum_(i = 1 to length z) z.[i] = 0.

(** Eq. (3). The case i = j excludes a zero charge. *)
Definition chiral (z : list Z) : Prop :=
  forall i j, (1 <= i <= length z)%nat -> (1 <= j <= length z)%nat -> z.[i] + z.[j] <> 0.

(** Eq. (6). *)
Definition S_plus (x y : list Z) : Z := \sum_(i = 1 to length x) x.[i] * y.[i]^2.
Definition S_minus (x y : list Z) : Z := - (\sum_(i = 1 to length x) x.[i]^2 * y.[i]).
Definition merger (x y : list Z) : list Z :=
  [ S_plus x y * x.[i] + S_minus x y * y.[i] | i = 1 to length x ].

(** Eq. (8), for even n = 2m + 2. *)
Definition v_plus (m : nat) (k l : list Z) : list Z :=
  [l.[1]] ++ [ k.[i] | i = 1 to m ] ++ [- l.[1]] ++ [ - k.[i] | i = 1 to m ].
Definition v_minus (m : nat) (l : list Z) : list Z :=
  [0; 0] ++ [ l.[i] | i = 1 to m ] ++ [ - l.[i] | i = 1 to m ].

(** Eq. (18), for odd n = 2m + 3. *)
Definition u_plus (m : nat) (k : list Z) : list Z :=
  [0] ++ [ k.[i] | i = 1 to m + 1 ] ++ [ - k.[i] | i = 1 to m + 1 ].
Definition u_minus (m : nat) (k l : list Z) : list Z :=
  [ l.[i] | i = 1 to m ] ++ [k.[1]; 0] ++ [ - l.[i] | i = 1 to m ] ++ [- k.[1]].

(** Eqs. (9) and (19): the general solution for n fermions. *)
Definition charges (n : nat) (k l : list Z) : list Z :=
  if Nat.even n
  then let m := (n / 2 - 1)%nat in merger (v_plus m k l) (v_minus m l)
  else let m := ((n - 3) / 2)%nat in merger (u_plus m k) (u_minus m k l).

(** Eq. (13): the inverse for even n. *)
Definition even_k (m : nat) (q : list Z) : list Z :=
  [ (q.[2] + q.[m + 3]) * (\sum_(a = 2 to i + 1) (q.[a] + (1 - delta a 2) * q.[m + a]))
  | i = 1 to m ].
Definition even_l (m : nat) (q : list Z) : list Z :=
  [ q.[1] * (\sum_(a = 3 to i + 2) (q.[a - 1] + q.[m + a])) | i = 1 to m ].

(** Eq. (22): the inverse for odd n. Entry 2m + 3 is the last. *)
Definition odd_k (m : nat) (q : list Z) : list Z :=
  [ (q.[m + 2] + q.[2 * m + 3]) * (\sum_(a = 1 to i) (q.[a] + q.[m + 2 + a]))
  | i = 1 to m + 1 ].
Definition odd_l (m : nat) (q : list Z) : list Z :=
  [ - (q.[1] + q.[m + 3]) * (\sum_(a = 1 to i) (q.[a] + (1 - delta a 1) * q.[m + 1 + a]))
  | i = 1 to m ].

(** S_minus at the inverse parameters of q. *)
Definition even_S_minus (m : nat) (q : list Z) : Z :=
  S_minus (v_plus m (even_k m q) (even_l m q)) (v_minus m (even_l m q)).
Definition odd_S_minus (m : nat) (q : list Z) : Z :=
  S_minus (u_plus m (odd_k m q)) (u_minus m (odd_k m q) (odd_l m q)).

(** * Statements *)

(** ** The charges solve both equations *)

Definition merger_solves : Prop :=
  forall x y, length x = length y -> solution x -> solution y -> solution (merger x y).

Definition charges_solve : Prop :=
  forall n k l, (n >= 5)%nat -> length (charges n k l) = n /\ solution (charges n k l).

(** ** Closed forms *)

(** Eq. (10). *)
Definition even_closed_forms : Prop :=
  forall m k l, (m >= 2)%nat ->
  S_plus (v_plus m k l) (v_minus m l)
    = \sum_(i = 1 to m - 1) (k.[i + 1] - k.[i]) * l.[i]^2 - (l.[1] + k.[m]) * l.[m]^2
  /\ S_minus (v_plus m k l) (v_minus m l)
    = k.[1]^2 * l.[1] + \sum_(i = 2 to m) k.[i]^2 * (l.[i] - l.[i - 1]) - l.[1]^2 * l.[m].

(** Eq. (20). *)
Definition odd_closed_forms : Prop :=
  forall m k l, (m >= 1)%nat ->
  S_plus (u_plus m k) (u_minus m k l)
    = \sum_(i = 1 to m - 1) k.[i] * (l.[i + 1]^2 - l.[i]^2)
      + k.[m] * (k.[1]^2 - l.[m]^2) - k.[m + 1] * k.[1]^2
  /\ S_minus (u_plus m k) (u_minus m k l)
    = \sum_(i = 1 to m - 1) k.[i]^2 * (l.[i] - l.[i + 1])
      + k.[m]^2 * (l.[m] - k.[1]) + k.[m + 1]^2 * k.[1].

(** ** Inversion, for every solution, chiral or not *)

(** Eq. (14). *)
Definition even_inversion : Prop :=
  forall m q, (m >= 2)%nat -> length q = (2 * m + 2)%nat -> solution q ->
  charges (2 * m + 2) (even_k m q) (even_l m q) = scale (- q.[1] * even_S_minus m q) q.

(** The text after eq. (22). *)
Definition odd_inversion : Prop :=
  forall m q, (m >= 1)%nat -> length q = (2 * m + 3)%nat -> solution q ->
  charges (2 * m + 3) (odd_k m q) (odd_l m q)
    = scale (- (q.[1] + q.[m + 3]) * odd_S_minus m q) q.

(** ** Avoiding S_minus = 0

    Where S_minus = 0 the inversion gives only zeros, and the paper exchanges two charges.
    For a chiral set that changes S_minus exactly when the two differ, so the proof of
    generality first orders the set so that they do. Examples.v has sets that need this. *)

Definition even_swap : Prop :=
  forall m q, (m >= 2)%nat -> length q = (2 * m + 2)%nat ->
  even_S_minus m q - even_S_minus m (swap q 2 (m + 3))
    = q.[1] * (q.[2] + q.[m + 3])^4 * (q.[2] - q.[m + 3]).

Definition odd_swap : Prop :=
  forall m q, (m >= 1)%nat -> length q = (2 * m + 3)%nat ->
  odd_S_minus m q - odd_S_minus m (swap q 1 (m + 3))
    = - (q.[1] + q.[m + 3])^3 * (q.[m + 2] + q.[2 * m + 3])^2 * (q.[1] - q.[m + 3]).

(** ** Generality *)

(** The main theorem: n - 2 integers give a nonzero multiple of some ordering p of q. *)
Definition generality : Prop :=
  forall n q, (n >= 5)%nat -> length q = n -> chiral q -> solution q ->
  exists (p k l : list Z) (c : Z),
    Permutation q p /\ length l = (n / 2 - 1)%nat /\ (length k + length l = n - 2)%nat
    /\ c <> 0 /\ charges n k l = scale c p.

(** Smaller n leave nothing to generate. *)
Definition none_below_five : Prop :=
  forall q, (1 <= length q <= 4)%nat -> solution q -> ~ chiral q.
