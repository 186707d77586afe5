(* Polynomials as data, with #i for the i-th variable of a theorem. *)
Declare Scope poly_scope.
Delimit Scope poly_scope with poly.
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
  | If (a b : poly) (rest : statement) | Unless (a : poly) (rest : statement)
  | And (a b : poly) (rest : statement) | Last (a b : poly).

(* Facts are polynomials known to be zero, numbered from 0: the premises, then the steps' claims.
   A step says that a power of its claim, times a number and conditions that are not zero, is a
   combination of earlier facts. *)
Inductive combination := Nothing | Use (fact : Z) (cofactor : poly) (rest : combination).
Inductive proof :=
  | Step (multiplier : Z) (cancels : list Z) (claim : poly) (exponent : positive)
      (uses : combination) (rest : proof)
  | Conclude (facts : list Z).
Notation "a & b" := (a b) (at level 80, right associativity, only parsing).
Notation "a ;; b" := (a b) (at level 90, right associativity, only parsing).
Inductive verdict := Accepted | FalseStep (fact : Z) | FalseGoal (goal : Z).

Definition normal : poly -> Pol Z := norm_aux 0 1 Z.add Z.mul Z.sub Z.opp Z.eqb.
Definition same (a b : poly) := match normal (minus a b) with Pc 0 => true | _ => false end.
Definition fact (known : list poly) (i : Z) := List.nth (Z.to_nat i) known (number 0).

Fixpoint total known uses :=
  match uses with
  | Nothing => number 0
  | Use i cofactor rest => plus (times cofactor (fact known i)) (total known rest)
  end.

Fixpoint cancelled (nonzero : list poly) (multiplier : Z) (cancels : list Z) :=
  match cancels with
  | [] => number multiplier
  | i :: rest => times (List.nth (Z.to_nat i) nonzero (number 1)) (cancelled nonzero multiplier rest)
  end.

Fixpoint check_goals known s facts goal :=
  let follows a b := same (minus a b) (fact known (List.hd 0 facts)) in
  match s with
  | If _ _ _ | Unless _ _ => FalseGoal goal
  | And a b rest =>
    if follows a b then check_goals known rest (List.tl facts) (goal + 1) else FalseGoal goal
  | Last a b => if follows a b then Accepted else FalseGoal goal
  end.

Fixpoint check_steps known nonzero s p :=
  match p with
  | Conclude facts => check_goals known s facts 1
  | Step m cancels claim e uses rest =>
    if (negb (m =? 0) && same (times (cancelled nonzero m cancels) (power claim e)) (total known uses))%bool
    then check_steps (known ++ [claim]) nonzero s rest
    else FalseStep (Z.of_nat (length known))
  end.

Fixpoint check known nonzero s p :=
  match s with
  | If a b rest => check (known ++ [minus a b]) nonzero rest p
  | Unless a rest => check known (nonzero ++ [a]) rest p
  | _ => check_steps known nonzero s p
  end.

Section Soundness.
Variable D : Domain.
Variable values : positive -> carrier D.
Definition value (a : poly) :=
  PEeval (add D) (mul D) (sub D) (opp D) (integer D) Z.of_N (pow D) values a.
Infix "==" := (equal D) (at level 70).
Notation zero := (integer D 0).
Notation vanish := (Forall (fun a => value a == zero)).
Notation stand := (Forall (fun a => ~ value a == zero)).

Fixpoint meaning s : Prop :=
  match s with
  | If a b rest => value a == value b -> meaning rest
  | Unless a rest => ~ value a == zero -> meaning rest
  | And a b rest => value a == value b /\ meaning rest
  | Last a b => value a == value b
  end.

Local Instance equal_equivalence : Equivalence (equal D) := is_equivalence D.
Local Instance add_proper : Proper _ (add D) := Radd_ext (respects_equal D).
Local Instance mul_proper : Proper _ (mul D) := Rmul_ext (respects_equal D).
Let laws := Rth_ARth (is_equivalence D) (respects_equal D) (is_ring D).

Lemma minus_zero a b : value (minus a b) == zero <-> value a == value b.
Proof.
  change (sub D (value a) (value b) == zero <-> value a == value b).
  rewrite (Rsub_def (is_ring D)). split; intro H.
  - rewrite <- (ARadd_0_l laws (value b)), <- H, <- (ARadd_assoc laws).
    rewrite (ARadd_comm laws (opp D _)), (Ropp_def (is_ring D)), (ARadd_comm laws).
    symmetry. apply (ARadd_0_l laws).
  - rewrite H. apply (Ropp_def (is_ring D)).
Qed.

Lemma same_sound a b : same a b = true -> value a == value b.
Proof.
  unfold same. intro H. apply minus_zero. unfold value.
  rewrite (norm_aux_spec _ (respects_equal D) laws (has_integers D) (has_powers D)).
  fold normal. destruct (normal (minus a b)) as [[]| |]; try discriminate. reflexivity.
Qed.

Lemma nth_holds (P : poly -> Prop) all other i : Forall P all -> P other -> P (List.nth i all other).
Proof. intros H O. revert i. induction H; intros []; cbn; auto. Qed.

Lemma fact_sound known i : vanish known -> value (fact known i) == zero.
Proof. intro H. apply (nth_holds _ _ _ _ H). reflexivity. Qed.

Lemma total_sound known uses : vanish known -> value (total known uses) == zero.
Proof.
  intro H. induction uses as [| i c rest IH]; [reflexivity |].
  change (add D (mul D (value c) (value (fact known i))) (value (total known rest)) == zero).
  rewrite IH, (fact_sound _ _ H), (ARmul_comm laws), (ARmul_0_l laws). apply (ARadd_0_l laws).
Qed.

Lemma cancelled_sound nonzero m cancels :
  stand nonzero -> m <> 0 -> ~ value (cancelled nonzero m cancels) == zero.
Proof.
  intros H M. induction cancels as [| i rest IH]; intro E.
  - exact (M (characteristic_0 D m E)).
  - destruct (no_zero_divisors D _ _ E) as [F | F]; [| exact (IH F)].
    revert F. apply (nth_holds _ _ _ _ H). intro F. discriminate (characteristic_0 D 1 F).
Qed.

Lemma power_sound a e : value (power a e) == zero -> value a == zero.
Proof.
  change (pow D (value a) (Z.of_N (Npos e)) == zero -> value a == zero).
  rewrite (rpow_pow_N (has_powers D)). cbn [pow_N].
  induction e; cbn [pow_pos]; intro H; repeat (apply no_zero_divisors in H; destruct H as [H | H]); auto.
Qed.

Lemma goals_sound known s : vanish known ->
  forall facts goal, check_goals known s facts goal = Accepted -> meaning s.
Proof.
  intro H. induction s; cbn [check_goals meaning]; intros facts goal; try discriminate;
    destruct same eqn:E; try discriminate;
    apply same_sound in E; rewrite (fact_sound _ _ H) in E; apply minus_zero in E; eauto.
Qed.

Lemma steps_sound nonzero s p : stand nonzero ->
  forall known, vanish known -> check_steps known nonzero s p = Accepted -> meaning s.
Proof.
  intro N. induction p as [m cancels claim e uses rest IH | facts]; cbn [check_steps]; intros known H.
  - destruct (Z.eqb_spec m 0) as [| M], same eqn:E; try discriminate.
    apply same_sound in E. rewrite (total_sound _ _ H) in E.
    destruct (no_zero_divisors D _ _ E) as [F | F]; [destruct (cancelled_sound _ _ _ N M F) |].
    apply IH, Forall_app. repeat constructor; [exact H | exact (power_sound _ _ F)].
  - apply goals_sound, H.
Qed.

Lemma sound s p : forall known nonzero, vanish known -> stand nonzero ->
  check known nonzero s p = Accepted -> meaning s.
Proof.
  induction s; intros known nonzero H N; try exact (steps_sound _ _ p N known H); intros C E.
  - apply (IHs (known ++ [minus a b]) nonzero); auto.
    apply Forall_app. repeat constructor; [exact H | apply minus_zero, E].
  - apply (IHs known (nonzero ++ [a])); auto. apply Forall_app. auto.
Qed.
End Soundness.

(* To compare a theorem with the meaning of its data, unfold the data and never the arithmetic. *)
Strategy expand [meaning value number variable plus minus times negative power VarMap.find integers].
Strategy opaque [Z.add Z.sub Z.mul Z.opp Z.pow].

(* From a theorem to its statement as data. *)
Definition numbered (D : Domain) (i : positive) := integer D 0.
Ltac at_numbers D theorem variables i :=
  lazymatch variables with
  | [] => let instance := constr:(theorem) in let claim := type of instance in exact claim
  | _ :: ?rest =>
    let next := eval cbv in (Pos.succ i) in at_numbers D uconstr:(theorem (numbered D i)) rest next
  end.

Ltac as_poly e :=
  let binary operator a b := let a := as_poly a in let b := as_poly b in uconstr:(operator a b) in
  lazymatch e with
  | numbered _ ?i => uconstr:(variable i)
  | mul _ ?a ?b => binary times a b
  | ?a * ?b => binary times a b
  | add _ ?a ?b => binary plus a b
  | ?a + ?b => binary plus a b
  | sub _ ?a ?b => binary minus a b
  | ?a - ?b => binary minus a b
  | pow _ ?a (Zpos ?e) => let a := as_poly a in uconstr:(power a e)
  | ?a ^ Zpos ?e => let a := as_poly a in uconstr:(power a e)
  | opp _ ?a => let a := as_poly a in uconstr:(negative a)
  | - ?a => let a := as_poly a in uconstr:(negative a)
  | Zpos _ => uconstr:(number e)
  | Zneg _ => uconstr:(number e)
  | _ ?c => uconstr:(number c)
  | _ => uconstr:(number e)
  end.

(* The first argument of an equality is Z for =, and the domain for ==. *)
Ltac as_statement claim :=
  lazymatch claim with
  | ~ _ _ ?a _ -> ?rest =>
    let a := as_poly a in let rest := as_statement rest in uconstr:(Unless a rest)
  | _ _ ?a ?b -> ?rest =>
    let a := as_poly a in let b := as_poly b in let rest := as_statement rest in uconstr:(If a b rest)
  | _ _ ?a ?b /\ ?rest =>
    let a := as_poly a in let b := as_poly b in let rest := as_statement rest in uconstr:(And a b rest)
  | _ _ ?a ?b => let a := as_poly a in let b := as_poly b in uconstr:(Last a b)
  end.

Fixpoint table {K} (other : K) (reversed : list K) : positive * VarMap.t K :=
  match reversed with
  | [] => (1%positive, Empty)
  | x :: earlier => let (i, map) := table other earlier in (Pos.succ i, vm_add other i x map)
  end.

Ltac introduce K reversed finish :=
  lazymatch goal with
  | |- forall x : K, _ => let x := fresh x in intro x; introduce K uconstr:(@cons K x reversed) finish
  | _ => finish constr:(reversed)
  end.

(* Runs the checker on the theorem's own statement, and concludes by its soundness. *)
Ltac by_steps D p :=
  let K := lazymatch D with integers => constr:(Z) | _ => constr:(carrier D) end in
  cbv zeta;
  let claim := lazymatch goal with |- ?claim => claim end in
  introduce K uconstr:(@nil K) ltac:(fun variables =>
  let map := eval cbv [snd table vm_add singleton Pos.succ] in (snd (@table K (integer D 0) variables)) in
  let instance := constr:(fun theorem : claim => ltac:(at_numbers D theorem variables 1%positive)) in
  let s := lazymatch instance with fun _ => ?claim => as_statement claim end in
  let s := constr:(s) in
  lazymatch eval vm_compute in (check [] [] s p) with
  | Accepted =>
    exact_no_check (sound D (VarMap.find (integer D 0) map) s p [] [] (Forall_nil _) (Forall_nil _)
      (eq_refl Accepted <: check [] [] s p = Accepted))
  | ?verdict => fail "FAILED:" verdict
  end).
