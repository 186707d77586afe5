(* The Standard Model with B - L, under which the neutrinos have charges 4, 4 and -5. *)
Global[[1]] = {Z[2], parity};

Gauge[[1]] = {B,  U[1],  hypercharge, g1, False, 1};
Gauge[[2]] = {WB, SU[2], left,        g2, True,  1};
Gauge[[3]] = {G,  SU[3], color,       g3, False, 1};
Gauge[[4]] = {Bp, U[1],  chargeX,     gX, False, 1};

qX = 1/3;
FermionFields[[1]] = {q, 3, {uL, dL},  1/6, 2,  3, qX, 1};
FermionFields[[2]] = {l, 3, {vL, eL}, -1/2, 2,  1, -3 qX, 1};
FermionFields[[3]] = {d, 3, conj[dR],  1/3, 1, -3, -qX, 1};
FermionFields[[4]] = {u, 3, conj[uR], -2/3, 1, {3, {0, 1}}, -qX, 1};
FermionFields[[5]] = {e, 3, conj[eR],  1,   1,  1, 1, 1};
FermionFields[[6]] = {n, 2, conj[nR],  0,   1,  1, 4, -1};
FermionFields[[7]] = {s, 1, conj[sR],  0,   1,  1, -5, 1};

ScalarFields[[1]] = {H, 1, {Hp, H0}, 1/2, 2, 1, h, 1};
