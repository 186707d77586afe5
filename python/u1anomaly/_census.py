"""Lists of solutions."""

import json
from collections.abc import Iterator
from itertools import chain
from typing import Any, Generic, NamedTuple, TypeVar

from . import _core
from ._numbers import count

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
