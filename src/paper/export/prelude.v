   Check it with coqc, which fails if any identity is false or the file is cut short.
   Read the theorems: x and y are the two sets, Sp and Sm are S+ and S-, and z is the merger.
   What comes before them is only a way to prove them, and Coq's kernel checks it too. *)
From Coq Require Import ZArith List Lia EnvRing VarMap ZMicromega.
Import ListNotations.
Open Scope Z_scope.
Section Whole.

(* Polynomials as data, with #i for the i-th variable of a theorem. *)
Declare Scope poly_scope.
Definition poly := PExpr Z.
Bind Scope poly_scope with poly.
Definition number (c : Z) : poly := PEc c.
Definition variable (i : positive) : poly := PEX i.
Definition plus (a b : poly) : poly := PEadd a b.
Definition minus (a b : poly) : poly := PEsub a b.
Definition times (a b : poly) : poly := PEmul a b.
Definition negative (a : poly) : poly := PEopp a.
Definition power (a : poly) (e : positive) : poly := PEpow a (Npos e).
Coercion number : Z >-> poly.
Notation "# i" := (variable i) (at level 1) : poly_scope.
Infix "+" := plus : poly_scope.
Infix "-" := minus : poly_scope.
Infix "*" := times : poly_scope.
Infix "^" := power : poly_scope.
Notation "- a" := (negative a) : poly_scope.

Inductive statement :=
  | If (a b : poly) (rest : statement) | And (a b : poly) (rest : statement) | Last (a b : poly).

(* Facts are polynomials known to be zero, numbered from 0: the premises, then the steps' claims.
   A step says that a nonzero multiple of its claim is a combination of earlier facts. *)
Inductive combination := Nothing | Use (fact : Z) (cofactor : poly) (rest : combination).
Inductive proof :=
  | Step (multiplier : Z) (claim : poly) (uses : combination) (rest : proof)
  | Conclude (facts : list Z).
Notation "a & b" := (a b) (at level 80, right associativity, only parsing).
Notation "a ;; b" := (a b) (at level 90, right associativity, only parsing).
Inductive verdict := Accepted | FalseStep (fact : Z) | FalseGoal (goal : Z).

Definition same (a b : poly) := match normZ (minus a b) with Pc 0 => true | _ => false end.
Definition fact (known : list poly) (i : Z) := nth (Z.to_nat i) known (number 0).

Fixpoint total known uses :=
  match uses with
  | Nothing => number 0
  | Use i cofactor rest => plus (times cofactor (fact known i)) (total known rest)
  end.

Fixpoint check_goals known s facts goal :=
  let follows a b := same (minus a b) (fact known (hd 0 facts)) in
  match s with
  | If _ _ _ => FalseGoal goal
  | And a b rest =>
    if follows a b then check_goals known rest (tl facts) (goal + 1) else FalseGoal goal
  | Last a b => if follows a b then Accepted else FalseGoal goal
  end.

Fixpoint check_steps known s p :=
  match p with
  | Conclude facts => check_goals known s facts 1
  | Step m claim uses rest =>
    if (negb (m =? 0) && same (times (number m) claim) (total known uses))%bool
    then check_steps (known ++ [claim]) s rest
    else FalseStep (Z.of_nat (length known))
  end.

Fixpoint check known s p :=
  match s with
  | If a b rest => check (known ++ [minus a b]) rest p
  | _ => check_steps known s p
  end.

Section Soundness.
Variable values : positive -> Z.
Notation value := (Zeval_expr values).
Notation vanish := (Forall (fun a : poly => value a = 0)).

Fixpoint meaning s : Prop :=
  match s with
  | If a b rest => value a = value b -> meaning rest
  | And a b rest => value a = value b /\ meaning rest
  | Last a b => value a = value b
  end.

Lemma same_sound a b : same a b = true -> value a = value b.
Proof.
  unfold same. intro H. apply Zminus_eq. change (value (minus a b) = 0).
  rewrite Zeval_expr_compat, eval_pol_norm.
  destruct (normZ (minus a b)) as [[]| |]; try discriminate. reflexivity.
Qed.

Lemma fact_sound known i : vanish known -> value (fact known i) = 0.
Proof.
  intro H. unfold fact. destruct (nth_in_or_default (Z.to_nat i) known (number 0)) as [I | ->].
  - exact (proj1 (Forall_forall _ _) H _ I).
  - reflexivity.
Qed.

Lemma total_sound known uses : vanish known -> value (total known uses) = 0.
Proof. intro H. induction uses; cbn; [| rewrite fact_sound by exact H]; lia. Qed.

Lemma goals_sound known s : vanish known ->
  forall facts goal, check_goals known s facts goal = Accepted -> meaning s.
Proof.
  intro H. induction s; cbn [check_goals meaning]; intros facts goal; try discriminate;
    destruct same eqn:E; try discriminate;
    apply same_sound in E; rewrite fact_sound in E by exact H; apply Zminus_eq in E; eauto.
Qed.

Lemma steps_sound s p : forall known, vanish known -> check_steps known s p = Accepted -> meaning s.
Proof.
  induction p as [m claim uses rest IH | facts]; cbn [check_steps]; intros known H.
  - destruct (Z.eqb_spec m 0), same eqn:E; try discriminate.
    apply same_sound in E. rewrite total_sound in E by exact H. cbn in E.
    apply IH, Forall_app. repeat constructor; [exact H | lia].
  - apply goals_sound, H.
Qed.

Lemma sound s p : forall known, vanish known -> check known s p = Accepted -> meaning s.
Proof.
  induction s; intros known H; try exact (steps_sound _ p known H).
  intros C E. apply (IHs (known ++ [minus a b])), C.
  apply Forall_app. repeat constructor; [exact H | cbn; lia].
Qed.
End Soundness.

(* To compare a theorem with the meaning of its data, unfold the data and never the arithmetic. *)
Strategy expand [meaning number variable plus minus times negative power VarMap.find].
Strategy opaque [Z.add Z.sub Z.mul Z.opp Z.pow].

(* From a theorem to its statement as data. *)
Definition numbered (i : positive) : Z := 0.
Ltac at_numbers theorem variables i :=
  lazymatch variables with
  | [] => let instance := constr:(theorem) in let claim := type of instance in exact claim
  | _ :: ?rest =>
    let next := eval cbv in (Pos.succ i) in at_numbers uconstr:(theorem (numbered i)) rest next
  end.

Ltac as_poly e :=
  lazymatch e with
  | numbered ?i => uconstr:(variable i)
  | ?a + ?b => let a := as_poly a in let b := as_poly b in uconstr:(plus a b)
  | ?a - ?b => let a := as_poly a in let b := as_poly b in uconstr:(minus a b)
  | ?a * ?b => let a := as_poly a in let b := as_poly b in uconstr:(times a b)
  | ?a ^ Zpos ?e => let a := as_poly a in uconstr:(power a e)
  | - ?a => let a := as_poly a in uconstr:(negative a)
  | _ => uconstr:(number e)
  end.

Ltac as_statement claim :=
  lazymatch claim with
  | ?a = ?b -> ?rest =>
    let a := as_poly a in let b := as_poly b in let rest := as_statement rest in uconstr:(If a b rest)
  | ?a = ?b /\ ?rest =>
    let a := as_poly a in let b := as_poly b in let rest := as_statement rest in uconstr:(And a b rest)
  | ?a = ?b => let a := as_poly a in let b := as_poly b in uconstr:(Last a b)
  end.

Fixpoint table (reversed : list Z) : positive * VarMap.t Z :=
  match reversed with
  | [] => (1%positive, Empty)
  | x :: earlier => let (i, map) := table earlier in (Pos.succ i, vm_add 0 i x map)
  end.

Ltac introduce reversed finish :=
  lazymatch goal with
  | |- forall x : Z, _ =>
    let x := fresh x in intro x; introduce uconstr:(@cons Z x reversed) finish
  | _ => finish constr:(reversed)
  end.

(* Runs the checker on the theorem's own statement, and concludes by its soundness. *)
Ltac by_steps p :=
  cbv zeta;
  let claim := lazymatch goal with |- ?claim => claim end in
  introduce uconstr:(@nil Z) ltac:(fun variables =>
  let map := eval cbv in (snd (table variables)) in
  let instance := constr:(fun theorem : claim => ltac:(at_numbers theorem variables 1%positive)) in
  let s := lazymatch instance with fun _ => ?claim => as_statement claim end in
  let s := constr:(s) in
  lazymatch eval vm_compute in (check [] s p) with
  | Accepted =>
    exact_no_check (sound (VarMap.find 0 map) s p [] (Forall_nil _)
      (eq_refl Accepted <: check [] s p = Accepted))
  | ?verdict => fail "FAILED:" verdict
  end).
