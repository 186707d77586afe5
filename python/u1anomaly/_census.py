"""Lists of solutions, and the fermions that scalars leave massless in them."""

import json
import sys
from collections.abc import Iterator
from itertools import chain
from typing import Any, Generic, NamedTuple, TypeVar

from . import _core
from ._numbers import Number, Numbers, count, exact, is_list

_Record = TypeVar("_Record")
LARGEST_CHARGE = 2**32 - 1


class Record(NamedTuple):
    """The merger at `k` and `l`, divided by `gcd`, is `solution` up to order and sign."""

    n: int
    solution: list[int]
    k: list[int]
    l: list[int]
    gcd: int


class Census(Generic[_Record]):
    """Every solution up to a largest charge, in the command's order."""

    def __init__(self, listing: _core.Listing, width: int, record: type[_Record]) -> None:
        self._listing, self._width, self._record = listing, width, record

    def __len__(self) -> int:
        return len(self._listing)

    def __iter__(self) -> Iterator[_Record]:
        batches = map(json.loads, self._listing.records())
        return (self._record(**fields) for fields in chain.from_iterable(batches))

    def __repr__(self) -> str:
        return f"<Census of {len(self):,} solutions, each of {self._width} charges>"

    def to_numpy(self) -> Any:
        """An array of int64, with a row of charges for each solution."""
        import numpy

        charges = numpy.frombuffer(self._listing.charges(), dtype=numpy.int64)
        return charges.reshape(len(self), self._width)

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each record, and a column for each of its keys."""
        import pandas

        return pandas.DataFrame(list(self), columns=getattr(self._record, "_fields", None))


def census(n: int, max_charge: int, *, include_composite: bool = False) -> Census[Record]:
    """Every primitive solution of n charges, none larger in size than `max_charge`."""
    n, max_charge = count("n", n), count("max_charge", max_charge, LARGEST_CHARGE)
    return Census(_core.census(n, max_charge, bool(include_composite)), n, Record)


def massless(charges: Any, scalars: Numbers | Number) -> Any:
    """How many fermions stay massless when scalars of these charges get vacuum values.

    For one set this is a count. For a 2-D array, a DataFrame of charges or a Series of lists it is
    an array with a count for each row, and for a list of lists it is a list.
    """
    listed: Any = scalars if is_list(scalars) else [scalars]
    if iter(listed) is listed:
        listed = list(listed)
    if getattr(charges, "ndim", 1) == 2:
        return _massless_in_array(charges, listed)
    if not _holds_lists(charges):
        return _core.massless(charges, listed)
    counts = [_core.massless(row, listed) for row in charges]
    return sys.modules["numpy"].array(counts) if hasattr(charges, "ndim") else counts


def _holds_lists(values: Any) -> bool:
    if isinstance(values, str) or not is_list(values) or iter(values) is values:
        return False
    first = next(iter(values), None)
    return is_list(first) and not isinstance(first, str)


def _massless_in_array(charges: Any, scalars: Any) -> Any:
    import numpy

    # A frame would turn its integers into floats to suit another column.
    is_mixed = len(set(getattr(charges, "dtypes", ()))) > 1
    array = numpy.asanyarray(charges, dtype=object if is_mixed else None)
    is_plain = type(array) is numpy.ndarray and array.dtype.kind == "i" and array.size > 0
    if is_plain and isinstance(scalars, list | tuple | range | numpy.ndarray):
        values = [exact(value) for value in scalars]
        if all(value.denominator == 1 and abs(value) < 2**63 for value in values):
            words = array.astype(numpy.int64, copy=False).tobytes()
            counts = _core.massless_rows(words, array.shape[1], list(map(int, values)))
            return numpy.frombuffer(counts, dtype=numpy.int64)
    return numpy.array([_core.massless(row, scalars) for row in array], dtype=numpy.int64)
