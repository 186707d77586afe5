"""The sets of up to eight fermions in which one or two scalars give every fermion a mass."""

from itertools import combinations

import pandas as pd

import u1anomaly

MAX_CHARGE = 10
SCALARS = range(1, 2 * MAX_CHARGE + 1)

tables = []
for n in range(5, 9):
    sets = u1anomaly.census(n, MAX_CHARGE)
    charges, table = sets.to_numpy(), sets.to_pandas()
    table["scalars"] = None
    # Each set keeps the first choice that works, so one scalar comes before two.
    for scalars in [*combinations(SCALARS, 1), *combinations(SCALARS, 2)]:
        is_massive = u1anomaly.massless(charges, scalars) == 0
        table.loc[is_massive & table.scalars.isna(), "scalars"] = str(list(scalars))
    tables.append(table.dropna()[["n", "solution", "scalars"]])

print(pd.concat(tables, ignore_index=True).to_string())
