Global[[1]] = {Z[2], RParity};
RpM = {-1, -1, 1};
RpP = {1, 1, -1};

Gauge[[1]] = {B,  U[1],  hypercharge, g1, False, RpM};
Gauge[[2]] = {WB, SU[2], left,        g2, True,  RpM};

SuperFields[[1]] = {Hd, 1, {Hd0, Hdm}, -1/2, 2, RpP};
SuperFields[[2]] = {Hu, 1, {Hup, Hu0},  1/2, 2, RpP};

SuperPotential = \[Mu] Hu.Hd;
