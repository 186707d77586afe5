(* The Standard Model with B - L, under which the three neutrinos have charges 4, 4 and -5.
   (* An earlier table, hidden by a comment inside a comment: *)
   FermionFields[[9]] = {ghost, 1, gh, 7, 2, 3, 7, 1};
*)
Model`Name = "a string with (* and Get[ in it";

Global[[1]] = {Z[2], parity};

Gauge[[1]] = {B,  U[1],  hypercharge, g1, False, 1};
Gauge[[2]] = {WB, SU[2], left,        g2, True,  1};
Gauge[[3]] = {G,  SU[3], color,       g3, False, 1};
Gauge[[5]] = {Bp, U[1],  chargeX,     gX, False, 1};

families = 3
qX = 1/3;

FermionFields[[1]] = {q, families, {uL, dL},  1/6,  2,  3, qX,     1};
FermionFields[[2]] = {l, families, {vL, eL}, -1/2, -2,  1, -3 qX,  1};
FermionFields[[3]] = {d, families, conj[dR],  1/3,  1, -3, 17,     1};
FermionFields[[3]] = {d, families, conj[dR],  1/3,  1, -3, -qX,    1};
FermionFields[[4]] = {u, families, conj[uR], -2/3,  1, {3, {0, 1}}, -qX, 1};
FermionFields[[5]] = {e, families, conj[eR],  1,    1,  1,
                      3qX, Exp[2 Pi I/2]};
FermionFields[[7]] = {n, 2, conj[nR], 0, 1, 1, later,       -1};
FermionFields[[8]] = {s, 1, conj[sR], 0, 1, 1, -(later + 1), 1};

ScalarFields[[1]] = {H, 1, {Hp, H0}, 1/2, 2, 1, h, 1};

later = 2^2;
Do[If[i > 1, unrelated[i] = qX], {i, 3}];
DEFINITION[GaugeES][Additional] = {{LagHC, {AddHC -> True}}};
LagHC = -(Yd conj[H].d.q + Ye conj[H].e.l +
          Yu u.q.H);
