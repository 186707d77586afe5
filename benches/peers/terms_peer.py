"""BasisGen's counts of the terms without derivatives.

Usage: terms_peer.py DIMENSION. Standard input has a JSON list of models, each with `algebra` and
`fields`. For each model this prints a line of JSON, from a sorted product to its count.
"""

import json
import sys
from fractions import Fraction
from typing import Any

from basisgen import EFT, Field, L_spinor, R_spinor, algebra, boson, fermion, irrep, scalar

SPINS = {"left": L_spinor, "right": R_spinor, "scalar": scalar}


def fields(model: dict[str, Any]) -> list[Field]:
    listed = []
    for entry in model["fields"]:
        is_scalar = entry["spin"] == "scalar"
        field = Field(
            name=entry["name"],
            lorentz_irrep=SPINS[entry["spin"]],
            internal_irrep=irrep(model["algebra"], " ".join(map(str, entry["labels"]))),
            charges=[Fraction(charge) for charge in entry["charges"]],
            statistics=boson if is_scalar else fermion,
            dimension=1 if is_scalar else 1.5,
            number_of_flavors=entry["copies"],
        )
        listed += [field] if entry.get("real") else [field, field.conjugate]
    return listed


def counts(model: dict[str, Any], dimension: int) -> dict[str, int]:
    found = {}
    for operator in EFT(algebra(model["algebra"]), fields(model)).operators(dimension):
        # Its own dimension leaves no room for a derivative, so BasisGen does only the same work.
        is_candidate = operator.content and operator.dimension % 1 == 0 and operator.is_neutral
        if is_candidate and (count := operator.invariants(operator.dimension).get(0)):
            found[" ".join(sorted(field.name for field in operator.content.elements()))] = count
    return found


if __name__ == "__main__":
    for each in json.load(sys.stdin):
        print(json.dumps(counts(each, int(sys.argv[1]))), flush=True)
