"""Certificates, and the truth values of results."""

import subprocess
import sys
import warnings
from pathlib import Path

import pytest

import u1anomaly as u

ROOT = Path(__file__).resolve().parents[2]
STANDARD = ROOT / "proofs/models/standard-model.toml"
ANOMALOUS = "gauge.X = 'U(1)'\nfermions.f.X = 1"
CUBES = ("x^3 + y^3 + z^3 = 3 x y z", "x + y + z = 0")


@pytest.mark.parametrize(
    ("proved", "paper_n"),
    [
        (lambda: u.verify(6), 6),
        (lambda: u.prove(*CUBES), None),
        (lambda: u.model(STANDARD), None),
        (lambda: u.model(ROOT / "tests/samples/models/hypercharge.toml").solve(), None),
    ],
)
def test_a_certificate_rechecks_unless_it_is_altered(proved, paper_n, tmp_path):
    certificate = proved().certificate()
    (tmp_path / "proof.json").write_text(certificate)
    for rechecked in (u.recheck(certificate), u.recheck(tmp_path / "proof.json")):
        assert rechecked.valid and rechecked.theorems and rechecked.paper_n == paper_n
    altered = u.recheck(certificate.replace('"right": "0"', '"right": "1"'))
    assert not altered.valid and altered.reason and not altered.theorems


def test_a_certificate_goes_to_another_system():
    for proved in (u.verify(5), u.prove(*CUBES), u.model(STANDARD)):
        program = [sys.executable, "-c", proved.certificate("sympy")]
        assert subprocess.check_output(program, text=True).endswith("All identities hold.\n")
        assert "Qed." in proved.certificate(format="coq")
        with pytest.raises(ValueError, match="singular"):
            proved.certificate("lean")


def test_only_what_is_proved_has_a_certificate(tmp_path):
    for result in (u.prove("x = x\n1 = 2"), u.model(text=ANOMALOUS), u.verify(range(5, 7))):
        with pytest.raises(ValueError, match="certificate"):
            result.certificate()
    claims = tmp_path / "draft.claims"
    claims.write_text("x = x")
    proved = u.prove(claims)
    claims.write_text("y = y")
    with pytest.raises(ValueError, match="changed"):
        proved.certificate()
    for bad in ("proof.json", None, "{", tmp_path / "absent"):
        with pytest.raises(ValueError):
            u.recheck(bad)


@pytest.mark.parametrize(
    ("failing", "attribute"),
    [
        (lambda: u.prove("x = x\n1 = 2"), "proved"),
        (lambda: u.prove("x = 0", "x^2 + y^2 = 0")[0], "proved"),
        (lambda: u.model(text=ANOMALOUS), "anomaly_free"),
        (lambda: u.model(text=ANOMALOUS).anomalies[0], "vanishes"),
        (lambda: u.model(text=ANOMALOUS).solve(), "branches"),
        (lambda: u.check([1, 2]), "anomaly_free"),
        (lambda: u.invert([1, 2]), "found"),
        (lambda: u.recheck(ROOT / "tests/released/v0.2/altered.json"), "valid"),
    ],
)
def test_a_failing_result_is_true_with_a_warning_that_names_the_test(failing, attribute):
    result = failing()
    with pytest.warns(UserWarning, match=f"`.{attribute}`") as caught:
        assert result
    assert len(caught) == 1 and caught[0].filename == __file__
    assert not getattr(result, attribute)


def test_a_result_that_holds_is_true_in_silence():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert u.prove(*CUBES) and all(u.prove(*CUBES)) and u.verify(5) and u.model(STANDARD)
        assert u.check([1, -1]) and u.invert([9, -8, -7, 5, 1]) and u.formulas(5)
