From Coq Require Import ZArith List Setoid Morphisms Ring_theory EnvRing VarMap.
From Coq Require QArith.
Import ListNotations.
Open Scope Z_scope.
Section Whole.

(* An integral domain of characteristic 0, such as Z, Q, or the real or complex numbers. *)
Record Domain := {
  carrier : Type;
  equal : carrier -> carrier -> Prop;
  integer : Z -> carrier;
  add : carrier -> carrier -> carrier;
  sub : carrier -> carrier -> carrier;
  mul : carrier -> carrier -> carrier;
  opp : carrier -> carrier;
  pow : carrier -> Z -> carrier;
  is_equivalence : Equivalence equal;
  respects_equal : ring_eq_ext add mul opp equal;
  is_ring : ring_theory (integer 0) (integer 1) add mul sub opp equal;
  has_integers : ring_morph (integer 0) (integer 1) add mul sub opp equal
    0 1 Z.add Z.mul Z.sub Z.opp Z.eqb integer;
  has_powers : power_theory (integer 1) mul equal Z.of_N pow;
  no_zero_divisors : forall a b,
    equal (mul a b) (integer 0) -> equal a (integer 0) \/ equal b (integer 0);
  characteristic_0 : forall c, equal (integer c) (integer 0) -> c = 0
}.

Definition integers : Domain.
Proof.
  refine (Build_Domain Z eq (fun c => c) Z.add Z.sub Z.mul Z.opp Z.pow
    _ (Eq_ext _ _ _) InitialRing.Zth _ Zpower_theory Zmult_integral (fun _ H => H)).
  constructor; try reflexivity. apply Z.eqb_eq.
Defined.

Section Rationals.
Import QArith.
Definition rationals : Domain.
Proof.
  refine (Build_Domain Q Qeq inject_Z Qplus Qminus Qmult Qopp Qpower
    _ _ Qsrt _ Qpower_theory Qmult_integral (fun c => proj1 (inject_Z_injective c 0))).
  - constructor; typeclasses eauto.
  - constructor; try reflexivity; intros a b.
    + rewrite inject_Z_plus. reflexivity.
    + unfold Z.sub. rewrite inject_Z_plus. reflexivity.
    + intro H. apply Z.eqb_eq in H. rewrite H. reflexivity.
Defined.
End Rationals.
