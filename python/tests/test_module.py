"""The module says what the command says, and behaves in a notebook."""

import doctest
import json
import subprocess
import sys
import typing
from pathlib import Path

import pytest
import sympy

import u1anomaly as u

ROOT = Path(__file__).resolve().parents[2]
HYPERCHARGE = str(ROOT / "tests/samples/models/hypercharge.toml")
FAMILIES = str(ROOT / "tests/samples/models/sm.toml")
GLOBAL = str(ROOT / "tests/samples/models/neutrinos-445.m")
TEXTURES = str(ROOT / "proofs/models/mu-minus-tau.toml")
PROOF = str(ROOT / "proofs/certificates/n5.json")


def command(*arguments):
    program = Path(sys.executable).with_name("u1anomaly")
    return subprocess.run([program, *arguments], capture_output=True, text=True, check=False)


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)


def assert_holds(result, expected):
    """`result` has every key of this JSON as an attribute, and declares each of them."""
    if isinstance(expected, list):
        for part, expected_part in zip(result, expected, strict=True):
            assert_holds(part, expected_part)
    elif isinstance(expected, dict) and not isinstance(result, dict):
        declared = typing.get_type_hints(type(result)).keys() | vars(type(result)).keys()
        assert expected.keys() <= declared
        for key in declared:
            getattr(result, key)
        for key, value in expected.items():
            assert_holds(getattr(result, key), value)
    else:
        assert result == expected and type(result) is type(expected)


@pytest.mark.parametrize(
    ("call", "arguments", "key"),
    [
        (lambda: u.verify(6), ["verify", "-n", "6"], None),
        (lambda: u.verify(range(5, 8)), ["verify", "-n", "5..7"], None),
        (lambda: u.formulas(7, "expanded"), ["formulas", "-n", "7", "--form", "expanded"], None),
        (lambda: u.generate([1, 1], [1, 2]), ["generate", "--k", "1,1", "--l", "1,2"], None),
        (lambda: [u.invert([9, -8, -7, 5, 1])], ["invert", "9,-8,-7,5,1"], "results"),
        (lambda: [u.invert([1, 2])], ["invert", "1,2"], "results"),
        (lambda: [u.check([1, 2], [3])], ["check", "1,2", "--scalar", "3"], "results"),
        (lambda: u.prove("x = y\nx/x = 1"), ["prove", "-e", "x = y\nx/x = 1"], "results"),
        (lambda: u.model(HYPERCHARGE), ["model", HYPERCHARGE], None),
        (lambda: u.model(GLOBAL), ["model", GLOBAL], None),
        (lambda: u.model(TEXTURES).terms(), ["terms", TEXTURES], None),
        (lambda: [u.recheck(Path(PROOF))], ["recheck", PROOF], "results"),
        (lambda: u.model(HYPERCHARGE).solve(), ["model", HYPERCHARGE, "--solve"], None),
    ],
)
def test_a_result_is_the_commands_json_and_prints_as_its_text(call, arguments, key):
    result, report = call(), json.loads(command(*arguments, "--format", "json").stdout)
    assert_holds(result, report[key] if key else report)
    assert (
        repr(result[0] if type(result) is list else result) == command(*arguments).stdout.rstrip()
    )


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (lambda: u.verify(4), ["verify", "-n", "4"]),
        (lambda: u.verify(10**6), ["verify", "-n", "1000000"]),
        (lambda: u.formulas(10**6), ["formulas", "-n", "1000000"]),
        (lambda: u.generate([1], [1, 2]), ["generate", "--k", "1", "--l", "1,2"]),
        (lambda: u.census(30, 99), ["enumerate", "-n", "30", "--max-charge", "99"]),
        (lambda: u.model("absent.toml"), ["model", "absent.toml"]),
        (lambda: u.prove(Path(PROOF)), ["prove", PROOF]),
    ],
)
def test_bad_input_has_the_commands_message(call, arguments):
    with pytest.raises(ValueError) as caught:
        call()
    done = command(*arguments)
    assert done.returncode == 2 and str(caught.value) in done.stderr


@pytest.mark.parametrize("bad", [-1, 0, 6.5, "6", None, 10**30, range(9, 5), [6]], ids=repr)
def test_a_bad_size_is_a_value_error(bad):
    for call in (u.verify, u.formulas, lambda n: u.census(n, 9), lambda z: u.census(6, z)):
        with pytest.raises(ValueError):
            call(bad)


def test_prove_takes_its_options():
    assert u.prove(r"\sum_{i=1}^n z_i^3 = 0", n=range(5, 9)).proved
    assert u.prove("x = y", assume=["x = 1", "y = 1"]).proved
    assert not u.prove("x = y", assume="x = 1").proved
    doubtful = r"\[ (p^0)^2 = p^0 \]"
    assert u.prove(doubtful)[0].warnings and not u.prove(doubtful, strict=True).proved
    with pytest.raises(ValueError, match="limit"):
        u.prove("(" * 5000 + "x" + ")" * 5000 + " = x")


def test_a_census_has_the_commands_records():
    for sets, arguments in [
        (u.census(7, 12), ["-n", "7", "--max-charge", "12"]),
        (u.model(FAMILIES).census(6), ["--model", FAMILIES, "--max-charge", "6"]),
    ]:
        records = json.loads(command("enumerate", *arguments, "--format", "json").stdout)
        assert len(sets) == len(records) > 10
        assert_holds(list(map(dict, sets)) if "Q" in records[0] else list(sets), records)
        assert sets.to_pandas().to_dict("records") == records
        rows = [record.get("solution") or sum(record.values(), []) for record in records]
        assert sets.to_numpy().tolist() == rows
    empty = u.census(5, 3)
    assert empty.to_numpy().shape == (0, 5) and "solution" in empty.to_pandas()


def test_formulas_reach_sympy_and_latex():
    formulas = u.formulas(7)
    charges = formulas.to_sympy()
    assert sympy.expand(sum(z**3 for z in charges)) == 0
    point = dict(zip(formulas.parameters, [1, -2, 5, 3, 7], strict=True))
    assert [z.subs(point) for z in charges] == u.generate([1, -2, 5], [3, 7]).charges
    assert formulas.latex() == command("formulas", "-n", "7", "--format", "latex").stdout
    assert formulas._repr_latex_().startswith(r"\begin{align*}")
    assert u.model(HYPERCHARGE)._repr_latex_().startswith("$$")


def test_numpy_pandas_and_sympy_are_optional():
    done = python(
        "import sys; sys.modules.update(numpy=None, pandas=None, sympy=None);"
        "import u1anomaly as u;"
        "print(u.anomaly.free([3], [2, 1]), [u.massless(r.solution, 1) for r in u.census(5, 9)])"
    )
    assert done.stdout == "[2, 10, -14, -16, 18] [3]\n", done.stderr


def test_the_docs_and_the_example_run():
    assert doctest.testmod(u) == (0, 2)
    for page in ("README.md", "docs/python.md"):
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        text = (ROOT / page).read_text().replace("```", "\n").replace("proofs/", f"{ROOT}/proofs/")
        example = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
        failed, tried = doctest.DocTestRunner(optionflags=flags).run(example)
        assert tried and not failed
    table = python((ROOT / "python/examples/massive_sets.py").read_text()).stdout
    rows = [" ".join(line.split()) for line in table.splitlines()]
    assert "2 6 [5, -4, -4, 1, 1, 1] [3, 6]" in rows
