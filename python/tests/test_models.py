"""Models from text and from data, and what follows from them."""

from pathlib import Path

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
