"""The general solution of a model."""

import pickle
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import u1anomaly as u

SU5 = u.model(Path(__file__).resolve().parents[2] / "proofs/solutions/su5.toml")
GENERAL = SU5.solve().branches[0].general


def test_the_formula_cancels_the_anomalies_in_sympy():
    point = dict(zip(sympy.symbols(GENERAL.parameters), [1, 0, 2, 0, -1, 3], strict=True))
    charges = {x: value.subs(point) for x, value in GENERAL.to_sympy().items()}
    assert {str(x): q for x, q in charges.items()} == GENERAL.generate(point).charges
    assert any(charges.values()) and not any(value.subs(charges) for value in SU5.to_sympy())


def test_charges_come_back_at_any_size():
    image = GENERAL.generate([10**30, 1, Fraction(2, 7), 0, -1, 3])
    assert SU5.subs(image.charges).anomaly_free
    for given in (image, image.charges, list(image.charges.values())):
        found = GENERAL.invert(given)
        again = GENERAL.generate(found.parameters).charges
        assert again == {name: found.scale * q for name, q in image.charges.items()}


def test_a_row_of_a_census_inverts():
    census = SU5.census(2)
    found = GENERAL.invert(census[5])
    assert found.found and found == GENERAL.invert(census.to_pandas(flat=True).iloc[5])
    assert found == GENERAL.invert(census.to_numpy()[5])


def test_a_failure_is_a_result_and_bad_input_an_error():
    missed = GENERAL.invert([1, 1, 1, -3, -3, -3, 5, 5, 5])
    assert missed.parameters is None and "double point" in missed.error
    with pytest.warns(UserWarning, match="found"):
        assert missed
    for bad, message in [([1, 2], "expected 9"), ({"X_T1": 1}, "X_T2"), ([0.1] * 9, "not exact")]:
        with pytest.raises(ValueError, match=message):
            GENERAL.invert(bad)


def test_a_formula_pickles_and_has_a_denominator_beside_given_charges():
    tables = {"gauge": {"X": "U(1)"}, "fermions": {"g": {"copies": 3, "X": -1}}}
    tables["fermions"]["N"] = {"copies": 5, "X": "?"}
    model = u.model(tables)
    general = pickle.loads(pickle.dumps(model.solve())).branches[0].general
    charges = general.generate([1, 2, 3, 5]).charges
    assert model.subs(charges).anomaly_free and isinstance(charges["X_N1"], Fraction)


def test_claims_are_proved_under_a_model():
    linear = "3 (X_T1 + X_T2 + X_T3) + X_F1 + X_F2 + X_F3 = 0"
    assert u.prove(linear, model=SU5).proved
    assert not u.prove("2" + linear[1:], model=SU5).proved
    with pytest.raises(ValueError, match="model"):
        u.prove(linear, model="su5.toml")
