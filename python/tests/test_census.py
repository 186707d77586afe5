"""A census as records, arrays and tables, and the way from a row back to a model."""

from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import u1anomaly as u

MODELS = Path(__file__).resolve().parents[2] / "tests/samples/models"
THIRD = Fraction(1, 3)


def singlets(copies):
    """What B - L leaves uncancelled, and singlets to cancel it."""
    fermions = {"given": {"copies": 3, "X": -1}, "N": {"copies": copies, "X": "?"}}
    return u.model({"gauge": {"X": "U(1)"}, "fermions": fermions})


def test_optional_copies_and_fractions_are_exact_in_every_form():
    found = singlets(range(0, 5)).census(3, denominator=3)
    expected = [[1, 1, 1], [-8 * THIRD, 5 * THIRD, 5 * THIRD, 7 * THIRD]]
    expected += [[THIRD, 2 * THIRD, 2 * THIRD, 4 * THIRD]]
    assert sorted(record.N for record in found) == sorted(expected)
    assert type(found[0].N[0]) is int and found.columns == ["X_N1", "X_N2", "X_N3", "X_N4"]
    assert [row.compressed().tolist() for row in found.to_numpy()] == [r.N for r in found]
    flat = found.to_pandas(flat=True)
    assert [row.dropna().tolist() for _, row in flat.iterrows()] == [r.N for r in found]
    assert found.to_pandas().to_dict("records") == list(found)


def test_absent_copies_keep_a_table_in_integers():
    found = singlets(range(0, 5)).census(9)
    flat = found.to_pandas(flat=True)
    assert set(map(str, flat.dtypes)) == {"Int64"} and flat.X_N4.isna().all()
    assert sorted(flat.iloc[:, :3].to_numpy().tolist()) == [[-5, 4, 4], [1, 1, 1]]
    assert found.to_numpy().dtype == np.int64 and found.to_numpy().mask[:, 3].all()


@pytest.mark.parametrize("largest", [127, 128, 300])
def test_charges_at_the_edge_of_a_byte_are_kept(largest):
    tables = {"gauge": {"X": "U(1)"}, "fermions": {"f": {"copies": 2, "X": [largest, "?"]}}}
    found = u.model(tables).census(300)
    assert list(found) == [{"f": [largest, -largest]}] and str(-largest) in found.latex()
    assert found.to_numpy().tolist() == [[largest, -largest]]
    sets = u.census(5, largest)
    assert sets.to_numpy().tolist() == [record.solution for record in sets]


@pytest.mark.parametrize("options", [{}, {"denominator": 3}])
@pytest.mark.parametrize("copies", [3, range(0, 5)])
def test_a_row_in_any_form_becomes_a_model(copies, options):
    model = singlets(copies)
    found = model.census(5, **options)
    tables = [found.to_pandas(), found.to_pandas(flat=True)]
    assert len(found) >= 2
    for row, record in enumerate(found):
        solved = model.subs(record)
        assert solved.anomaly_free and solved.fields["N"]["copies"] == len(record.N)
        assert all(model.subs(table.iloc[row]) == solved for table in tables)
        assert model.subs(**record) == solved
    with pytest.raises(ValueError, match="one row"):
        model.subs(tables[0])


def test_the_fewest_fermions_that_cancel_baryon_number():
    model = u.model(MODELS / "baryon-number.toml")
    options = {"denominator": 2, "fewest": True, "massive": True, "max_scalar_charge": 6}
    (found,) = census = model.census(3, **options)
    half = Fraction(3, 2)
    assert found == {"up": [half], "down": [half], "triplet": [-half], "singlet": [-half], "S": [3]}
    assert any("smaller" in note for note in census.notes) and "note: " in repr(census)
    assert model.subs(found).anomaly_free and model.subs(found).terms().massless == 0


def test_a_limit_keeps_the_first_solutions():
    model = u.model(MODELS / "sm.toml")
    assert list(model.census(3, limit=5)) == list(model.census(3)[:5])
    for bad in ({"limit": -1}, {"denominator": 0}, {"max_scalar_charge": "2"}):
        with pytest.raises(ValueError):
            model.census(3, **bad)


@pytest.mark.parametrize(
    "make", [lambda: u.census(7, 12), lambda: u.model(MODELS / "sm.toml").census(3)]
)
def test_rows_are_chosen_by_number_by_slice_and_by_mask(make):
    found = make()
    records, flat = list(found), found.to_pandas(flat=True)
    assert list(flat) == found.columns and (flat.to_numpy() == found.to_numpy()).all()
    assert [found[0], found[-1], found[np.int64(2)]] == [records[0], records[-1], records[2]]
    for rows in (slice(2, 5), slice(-3, None), slice(None, None, -2), slice(5, 2)):
        assert list(found[rows]) == records[rows]
    assert list(found[[3, 0]]) == [records[3], records[0]] and not found[[]]
    mask = flat.iloc[:, 1] % 2 == 0
    kept = [record for record, is_kept in zip(records, mask, strict=True) if is_kept]
    assert 0 < len(kept) < len(records)
    for rows in (mask, mask.to_numpy(), list(mask), flat[mask].index):
        assert list(found[rows]) == kept
    assert list(found[mask[::-1]]) == kept[::-1]
    assert found[:2].latex().count("\\\\\n") - found[:0].latex().count("\\\\\n") == 2
    for bad in (len(found), [len(found)], [True]):
        with pytest.raises(IndexError):
            found[bad]
    for bad in ("Q", flat, 1.0):
        with pytest.raises(TypeError):
            found[bad]
    assert pd.DataFrame(found).shape == found.to_pandas().shape


def test_the_smallest_parameters_give_the_factors_of_the_papers_table():
    sets = u.census(6, 12, smallest=True)
    assert [(r.gcd, r.smallest) for r in sets] == [(gcd, True) for gcd in (1, 1, 8, 2, 2, 10)]
    inverted = u.invert(sets[2].solution, smallest=True)
    assert abs(inverted.scale) == 8 and inverted.smallest
