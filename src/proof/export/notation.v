(* The theorems are about any domain, and K is the type of its elements. *)
Section Theorems.
Variable domain : Domain.
Notation K := (carrier domain).
Definition numeral (c : Z) : K := integer domain c.
Coercion numeral : Z >-> carrier.
Declare Scope domain_scope.
Delimit Scope domain_scope with K.
Notation "a + b" := (add domain a%K b%K) : domain_scope.
Notation "a - b" := (sub domain a%K b%K) : domain_scope.
Notation "a * b" := (mul domain a%K b%K) : domain_scope.
Notation "a ^ e" := (pow domain a%K e%Z) : domain_scope.
Notation "- a" := (opp domain a%K) : domain_scope.
Notation "a == b" := (equal domain a%K b%K) (at level 70).
