"""Numbers in and out, and the stand-in for `anomalies`."""

import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from anomalies import anomaly as theirs

import u1anomaly as u
from u1anomaly import anomaly

SIX = [5, -4, -4, 1, 1, 1]


@pytest.mark.parametrize(
    "charges",
    [
        SIX,
        tuple(SIX),
        "5 -4 -4 1 1 1",
        iter(SIX),
        np.array(SIX, dtype=np.int8),
        np.array(SIX, dtype=np.float32),
        pd.Series(SIX, index=range(10, 16)),
        [z / 4 for z in SIX],
        [Fraction(z, 3) for z in SIX],
        [Decimal(z) / 10 for z in SIX],
        [z * 10**5000 for z in SIX],
    ],
    ids=lambda charges: type(charges).__name__,
)
def test_every_exact_form_is_read(charges):
    checked = u.check(charges)
    assert checked.canonical == SIX and checked.anomaly_free


@pytest.mark.parametrize(
    "value", [0.1, 1 / 3, 2.0**53, -(2.0**53), np.float32(2**24), np.nan, np.inf, np.float32(0.1)]
)
def test_a_float_that_is_not_exact_is_an_error(value):
    with pytest.raises(ValueError, match="not exact"):
        u.check([value, 1])


def test_the_last_exact_float_is_read():
    assert u.check([2.0**53 - 1, 1]).canonical == [2**53 - 1, 1]


@pytest.mark.parametrize(
    "charges",
    [[], None, 5, {5, -4}, {5: 1}, b"ab", [True], [None], [1j], ["x"], "x", [[1]], np.ones((2, 2))]
    + [pd.DataFrame([SIX]), np.array(5), np.ma.array([1, 2], mask=[0, 1])],
    ids=repr,
)
def test_what_is_no_list_of_numbers_is_an_error(charges):
    for call in (u.check, u.invert, lambda values: u.generate(values, [1])):
        with pytest.raises(ValueError):
            call(charges)


def test_large_integers_go_there_and_back():
    assert u.generate([7, 200003], [100001, 3]).charges[0] == 200001999669992699960
    generated = u.generate([7, 10**2000], [3**3000, 3])
    inverted = u.invert(generated.charges)
    assert u.generate(inverted.k, inverted.l).canonical == generated.canonical


def test_results_pickle():
    for result in (u.generate([1, -2], [1, 2]), u.check(SIX), u.formulas(5), u.prove("x = x")):
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result and repr(copy) == repr(result)


@pytest.mark.filterwarnings("ignore:invalid value")
def test_free_agrees_with_anomalies():
    generator = random.Random(1905)
    for _ in range(2000):
        n, size = generator.randrange(5, 16), generator.choice([2, 9, 900])
        values = [generator.randint(-size, size) for _ in range(n - 2)]
        l, k = values[: n // 2 - 1], np.array(values[n // 2 - 1 :])
        options = {"sort": generator.random() < 0.8, "reverse": generator.random() < 0.5}
        ours, expected = anomaly.free(l, k, **options), theirs.free(l, k, **options)
        assert ours.dtype == expected.dtype and ours.tolist() == expected.tolist()
        assert anomaly.free.gcd == theirs.free.gcd
        # Where every charge is zero, theirs divides by zero.
        simplified = theirs.free.simplified if theirs.free.gcd else expected
        assert anomaly.free.simplified.tolist() == simplified.tolist()


def test_free_is_exact_where_anomalies_wraps():
    l, k = [100003, 70001], [90001, -50021]
    assert sum(int(z) ** 3 for z in theirs.free(l, k)) != 0
    charges = anomaly.free(l, k)
    assert charges.any() and charges.sum() == (charges**3).sum() == 0
    assert [z * anomaly.free.gcd for z in anomaly.free.simplified.tolist()] == charges.tolist()


def test_massless_counts():
    assert [u.massless(SIX, scalars) for scalars in (3, [1, 2], (3, 6), [])] == [2, 1, 0, 6]
    assert u.massless([1, 2, -6, -6, -6, 8, 9, 9, -11], [3]) == 1
    assert u.massless([Fraction(z, 6) for z in SIX], 0.5) == 2
    assert u.massless([SIX, [1, -1]], iter([3])) == [2, 0]
    assert u.check(SIX, [3]).massless == 2 and u.check(SIX).massless is None


def test_massless_on_an_array_is_massless_on_each_row():
    sets = u.census(8, 15)
    array = sets.to_numpy()
    expected = [u.massless(record.solution, [3, 4]) for record in sets]
    assert len(set(expected)) > 3
    forms = [array, np.asfortranarray(array), array.astype(">i2"), array.astype(float)]
    for charges in [*forms, pd.DataFrame(array), sets.to_pandas().solution]:
        assert u.massless(charges, [3, 4]).tolist() == expected
    huge = array.astype(object) * 2**70
    assert u.massless(huge, [3 * 2**70, 4 * 2**70]).tolist() == expected
    assert u.massless(array[:0], 3).shape == (0,)
