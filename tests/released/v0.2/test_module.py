"""Every public name of the Python module in version 0.2, called by its keywords."""

import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
import sympy

import u1anomaly as u

HERE = Path(__file__).parent
SIX = [5, -4, -4, 1, 1, 1]


def has(result, kind, **values):
    assert isinstance(result, kind)
    assert {name: getattr(result, name) for name in values} == values


def test_names():
    names = """Anomaly Assignment Branch Census Check Checked Decision Decisions Formulas Generated
        Inverted Model Record Solution Verification anomaly census check formulas generate invert
        massless model prove verify"""
    assert set(names.split()) <= set(u.__all__) and isinstance(u.__version__, str)


def test_verify():
    verification = u.verify(n=range(5, 7))
    has(verification, u.Verification, proved=True)
    assert [(result.n, len(result.checks)) for result in verification.results] == [(5, 9), (6, 9)]
    check = verification.checks[0]
    has(check, u.Check, id="vectorlike", verdict="proved", equations="(18)", details=())
    assert check.method == "structured+expand" and isinstance(check.statement, str)
    assert u.verify(5) == u.verify(5) != verification


def test_formulas():
    formulas = u.formulas(n=6, form="compact")
    has(formulas, u.Formulas, n=6, parameters=["k1", "k2", "l1", "l2"])
    assert formulas.charges[0] == "l1*Sp" and formulas.inverse["l"][0] == "q1*(q2 + q5)"
    assert len(formulas.sets) == 2 and "k1" in formulas.s_plus and "k1" in formulas.s_minus
    assert sympy.expand(sum(formulas.to_sympy())) == 0 and "align" in formulas.latex()
    assert u.formulas(5, "expanded").n == u.formulas(5, "collected").n == 5


def test_generate_invert_and_check():
    generated = u.generate(k=[1, -2], l=(1, 2))
    has(generated, u.Generated, n=6, k=[1, -2], l=[1, 2], s_plus=1, s_minus=3, gcd=1, notes=[])
    has(generated, u.Generated, charges=[1, 1, 1, 5, -4, -4], canonical=SIX, chiral=True)
    inverted = u.invert(charges="9 -8 -7 5 1")
    has(inverted, u.Inverted, line=1, order=[9, -8, -7, 5, 1], k=[2, 1], l=[3], scale=2)
    has(inverted, u.Inverted, reordered=False, error=None)
    checked = u.check(charges=[Fraction(z, 2) for z in SIX], scalars=[Decimal("1.5")])
    has(checked, u.Checked, line=1, canonical=SIX, anomaly_free=True, chiral=True, primitive=True)
    has(checked, u.Checked, split=None, massless=2)
    has(u.check([2, -2]), u.Checked, coprime=False, chiral=False, notes=())
    assert vars(checked)["canonical"] == SIX
    for result in (generated, inverted, checked):
        assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(ValueError):
        u.check([0.1])


def test_census_and_massless():
    sets = u.census(n=6, max_charge=10, include_composite=False)
    assert isinstance(sets, u.Census) and len(sets) == 2 and u.Census[u.Record]
    first = next(iter(sets))
    has(first, u.Record, n=6, solution=SIX, k=[4, 7], l=[-5, -10], gcd=125)
    assert tuple(first) == (6, SIX, [4, 7], [-5, -10], 125)
    array = sets.to_numpy()
    assert array.dtype == numpy.int64 and array.shape == (2, 6) and array.flags.writeable
    assert sets.to_pandas().to_dict("records")[0] == first._asdict()
    assert u.massless(charges=array, scalars=[3, 6]).tolist() == [0, 1]
    assert u.massless(SIX, 3) == 2 and u.massless([SIX], [3]) == [2]


def test_prove():
    claims = u.prove(text="a: x/y = 1\nx = 1", assume=["x = y"], n=None, strict=False, effort=1)
    has(claims, u.Decisions, proved=False)
    assert isinstance(claims, list)
    true, false = claims
    has(true, u.Decision, claim="x/y = 1", verdict="proved", label="a", file=None, line=1, n=None)
    has(true, u.Decision, m=None, assumptions=["x = y"], nonzero=["y"], variables=["x", "y"])
    has(true, u.Decision, warnings=[], difference=None, counterexample=None, remainder=None)
    has(false, u.Decision, verdict="refuted", difference="x - 1", reason=None)
    assert false.counterexample["x"] != 1
    assert u.prove(HERE / "draft.claims").proved
    assert u.prove("z_1 + ... + z_n = 0", "a = b", range(5, 7)).proved


def test_model():
    model = u.model(path=HERE / "three.toml")
    has(model, u.Model, anomaly_free=False, contradiction=None, notes=[])
    anomaly = model.anomalies[0]
    has(anomaly, u.Anomaly, factors=["gravity", "gravity", "X"], value="s + X_N1 + X_N2 - 3")
    has(anomaly, u.Anomaly, vanishes=False, verdict="refuted", remainder=None, reason=None)
    assert u.model(HERE / "unknowns.toml").anomalies[-1].counterexample["c"] == "-1"
    assert (anomaly.contributions[0].field, anomaly.contributions[0].value) == ("given", "-3")
    solution = model.solve()
    has(solution, u.Solution, anomaly_free=False, anomalies=model.anomalies, contradiction=None)
    (branch,) = solution.branches
    has(branch, u.Branch, free=["s", "X_N1"], nonzero=[])
    assert branch.charges["X_N2"] == "-s - X_N1 + 3" and len(branch.conditions) == 1
    assert "{array}" in model.latex() and "{array}" in solution.latex()
    assert u.model(str(HERE / "sarah.m")).anomaly_free


def test_the_census_of_a_model():
    sets = u.model(HERE / "three.toml").census(max_charge=9)
    assert list(sets) == [{"s": -5, "N": [4, 4]}, {"s": 1, "N": [1, 1]}, {"s": 4, "N": [-5, 4]}]
    has(next(iter(sets)), u.Assignment, s=-5, N=[4, 4])
    assert sets.to_numpy().tolist() == [[-5, 4, 4], [1, 1, 1], [4, -5, 4]]
    assert sets.to_numpy().dtype == numpy.int64
    assert sets.to_pandas().to_dict("records") == list(sets)


def test_the_stand_in_for_anomalies():
    charges = u.anomaly.free(ll=[-1, 1], k=[4, -2], sort=True, reverse=False)
    assert charges.tolist() == [3, 3, 3, -12, -12, 15] and u.anomaly.free.gcd == 3
    assert u.anomaly.free.simplified.tolist() == [1, 1, 1, -4, -4, 5]


@pytest.mark.filterwarnings("ignore")
def test_truth_values():
    assert u.prove("1 = 2") and u.check([1, 2]) and u.invert([1, 2])
    assert u.model(HERE / "three.toml") and u.census(5, 9) and not u.census(5, 3)


def test_stored_pickles_open():
    stored = pickle.loads((HERE / "results.pickle").read_bytes())
    generated, checked, inverted, verification, formulas, claims, solution, record = stored
    assert generated.canonical == checked.canonical == record.solution == inverted.order == SIX
    assert verification.proved and claims.proved and "1 proved" in repr(claims)
    assert "align" in formulas.latex() and "{array}" in solution.latex()
    assert solution.branches[0].free == ["s", "X_N1"]
