"""Models from text and from data, and what follows from them."""

from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import sympy

import u1anomaly as u

ROOT = Path(__file__).resolve().parents[2]
MODELS = ROOT / "tests/samples/models"


def test_a_text_reads_as_its_file():
    for path in (MODELS / "sm.toml", MODELS / "neutrinos-445.m"):
        assert u.model(text=path.read_text()) == u.model(path)
    assert u.model(text=u.model(path).to_toml()).anomalies == u.model(path).anomalies
    with pytest.raises(ValueError, match="text="):
        u.model(path.read_text())
    for arguments in ({}, {"path": path, "text": ""}, {"text": path}, {"path": 5}):
        with pytest.raises(ValueError, match="give one of"):
            u.model(**arguments)


def test_models_that_differ_are_unequal():
    one, two = (
        u.model(text=f"gauge.X = 'U(1)'\nfermions.f = {{copies = 2, X = [{z}, -{z}]}}")
        for z in "12"
    )
    assert one.anomalies == two.anomalies and one != two


def test_unknowns_reach_sympy_under_any_name():
    names = ["S", "N", "I", "E", "lambda", "q'"]
    charges = ", ".join(f'"{name}/2"' for name in names)
    model = u.model(text=f"gauge.X = 'U(1)'\nfermions.f = {{ copies = 7, X = [{charges}, -1] }}")
    z = [sympy.Symbol(name) / 2 for name in names] + [-1]
    assert model.to_sympy() == [sum(z), sum(q**3 for q in z)]


def test_each_branch_cancels_the_anomalies_in_sympy():
    model = u.model(MODELS / "hypercharge.toml")
    branches = model.solve().to_sympy()
    assert len(branches) == 3
    for branch in branches:
        assert not any(value.subs(branch).expand() for value in model.to_sympy())
    model = u.model(ROOT / "tests/released/v0.2/three.toml")
    (branch,) = model.solve().to_sympy()
    (condition,) = branch.conditions
    assert sympy.cancel(model.to_sympy()[1].subs(branch) / condition) == -3
    assert repr(branch).endswith(f"where {condition} = 0")


def with_fermion(**line):
    return {"gauge": {"X": "U(1)"}, "fermions": {"f": line}}


@pytest.mark.parametrize(
    "path", [*MODELS.glob("*.toml"), *ROOT.glob("proofs/models/*.toml")], ids=lambda path: path.stem
)
def test_a_model_comes_back_from_its_dict_and_from_that_ones_toml(path):
    model = u.model(path)
    built = u.model(model.to_dict())
    assert vars(built) == vars(model) == vars(u.model(text=built.to_toml()))
    assert built.fields == model.fields and built.to_dict() == model.to_dict()


def test_a_dict_takes_every_exact_number_and_is_copied():
    a, b = sympy.symbols("a b")
    charges = [Fraction(1, 3), Decimal("0.2"), 0.5, np.int8(2), "1/7", 10**30, a**2 / 2 - b, "?"]
    tables = with_fermion(copies=np.int64(8), X=tuple(charges))
    model = u.model(tables)
    tables["fermions"]["f"]["X"] = 0
    numbers = [Fraction(1, 3), Fraction(1, 5), Fraction(1, 2), 2, Fraction(1, 7), 10**30]
    assert model.fields == {"f": {"copies": 8, "X": [*numbers, "1/2*a^2 - b", "?"]}}
    assert model.unknowns == ["a", "b", "X_f8"]
    assert model.to_sympy()[0] == sum(numbers) + a**2 / 2 - b + sympy.Symbol("X_f8")
    assert u.model(with_fermion(copies=2, X=np.array([3, -3]))).anomaly_free


def test_fields_have_every_factor_and_know_their_table():
    fields = u.model(ROOT / "proofs/models/standard-model.toml").fields
    assert fields["e"] == {"copies": 3, "C": 1, "W": 1, "Y": -1, "handed": "right"}
    assert (fields["Q"].table, fields["H"].table) == ("fermions", "scalars")


CIRCLE = []
CIRCLE.append(CIRCLE)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (with_fermion(X=1 / 3), r"\['fermions'\]\['f'\]\['X'\].*not exact"),
        (with_fermion(X=None), "not a number"),
        (with_fermion(X={1, 2}), "not a number"),
        (with_fermion(X=True), "X"),
        (with_fermion(X=CIRCLE), "nested"),
        (with_fermion(X=sympy.Symbol("a") / 3.0), "rational"),
        (with_fermion(X=sympy.I * sympy.Symbol("a")), "rational"),
        (with_fermion(X=sympy.Symbol("a b")), "name"),
        (with_fermion(X=1, copies=range(0, 4, 2)), "steps of 1"),
        (with_fermion(Z=1), "Z"),
        ({1: 2}, "not a string"),
        ({}, "gauge"),
    ],
)
def test_a_bad_dict_is_an_error_that_names_the_cause(tables, message):
    with pytest.raises(ValueError, match=message):
        u.model(tables)


def test_subs_gives_a_new_model():
    model = u.model(MODELS / "hypercharge.toml")
    sixths = {"yQ": 1, "yu": -4, "yd": 2, "yL": -3}
    partly = model.subs({sympy.Symbol(name): Fraction(z, 6) for name, z in sixths.items()})
    assert partly.unknowns == ["ye"] and len(model.unknowns) == 5
    assert partly.subs(ye=1).anomaly_free and not partly.subs(ye="1/2").anomaly_free
    for bad in ({"yq": 1}, {"ye": 0.1}, {"ye": None}, {"ye": float("nan")}, {"ye": [1, 2]}):
        with pytest.raises(ValueError, match=next(iter(bad))):
            model.subs(**bad)


def test_a_range_of_copies_has_no_verdict_until_it_is_fixed():
    model = u.model(with_fermion(copies=range(1, 4), X="?"))
    assert model.fields["f"]["copies"] == range(1, 4) and "1..3" in repr(model)
    for refused in (lambda: model.anomaly_free, model.solve, model.terms, model.certificate):
        with pytest.raises(ValueError, match="range of copies"):
            refused()
    assert model._repr_latex_() is None and not hasattr(model, "absent")
    assert model.subs(f=[2, -2]).anomaly_free


def test_warnings_reach_python():
    assert u.model(with_fermion(X="q")).warnings == []
    (warning,) = u.model(with_fermion(copies=2, X=["q^0", "-1"])).warnings
    assert "power" in warning


def test_terms_as_a_table_and_as_latex():
    terms = u.model(ROOT / "proofs/models/standard-model.toml").terms(max_dimension=5)
    table = terms.to_pandas()
    assert len(table) == len(terms) and table["count"].tolist() == [term.count for term in terms]
    assert table.set_index("fields").loc["L L H H", ["dimension", "count"]].tolist() == [5, 6]
    assert terms._repr_latex_().startswith("$$") and terms.massless is None
    (mass,) = u.model(with_fermion(X=1)).terms(ignore="X")
    assert (mass.fields, mass.status, mass.charges) == (["f", "f"], "forbidden", {"X": "2"})
    assert u.model(with_fermion(X=1)).terms().to_pandas().shape == (0, table.shape[1])
