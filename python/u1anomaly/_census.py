"""Lists of solutions, held as narrow integers until they are asked for in another form."""

import copy
import operator
import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, Generic, NamedTuple, SupportsIndex, TypeVar, overload

from . import _core
from ._numbers import count, is_list, simplest

_Record = TypeVar("_Record")
LARGEST_CHARGE = 2**32 - 1

Values = tuple[bytes, int]
"""The charges of each row in turn, and the bytes in each: 1 or 2."""


class Record(NamedTuple):
    """The merger at `k` and `l`, divided by `gcd`, is `solution` up to order and sign."""

    n: int
    solution: list[int]
    k: list[int]
    l: list[int]
    gcd: int


class SmallestRecord(NamedTuple):
    """A `Record` whose parameters are the `smallest` over all orders, or else the best found."""

    n: int
    solution: list[int]
    k: list[int]
    l: list[int]
    gcd: int
    smallest: bool


class Census(ABC, Generic[_Record]):
    """Every solution up to a largest charge, in the command's order.

    `census[3]` is a record. A slice, a list of row numbers or a mask gives a smaller census.
    """

    columns: list[str]
    """The name of each charge in a row of `to_numpy()`."""
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    _keys: Sequence[str]
    _denominator = 1
    _has_range = False
    _batch = 8192

    def __init__(self, values: Values, columns: list[str]) -> None:
        (self._bytes, self._size), self.columns = values, columns
        self._row_bytes = self._size * len(columns)

    @abstractmethod
    def _records(self) -> Iterator[_Record]: ...

    @abstractmethod
    def latex(self) -> str:
        """The rows as a `tabular`, which needs no package."""

    def __len__(self) -> int:
        return len(self._bytes) // self._row_bytes

    def __iter__(self) -> Iterator[_Record]:
        for start in range(0, len(self), self._batch):
            yield from self[start : start + self._batch]._records()

    @overload
    def __getitem__(self, rows: int) -> _Record: ...
    @overload
    def __getitem__(self, rows: slice | Iterable[SupportsIndex]) -> "Census[_Record]": ...
    def __getitem__(self, rows: Any) -> Any:
        every, size = range(len(self)), self._row_bytes
        if not isinstance(rows, slice) and not is_list(rows):
            return next(self[[rows]]._records())
        selection = copy.copy(self)
        if isinstance(rows, slice) and rows.step is None:
            selection._bytes = self._bytes[every[rows].start * size : every[rows].stop * size]
        else:
            chosen = every[rows] if isinstance(rows, slice) else _row_numbers(rows, every)
            selection._bytes = b"".join(self._bytes[i * size : (i + 1) * size] for i in chosen)
        return selection

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(self._bytes)

    def __repr__(self) -> str:
        solutions = f"{len(self):,} solution{'s' * (len(self) != 1)}"
        lines = [f"<Census of {solutions}, each of {len(self.columns)} charges>"]
        lines += [f"note: {note}" for note in self.notes]
        return "\n".join(lines + [f"warning: {warning}" for warning in self.warnings])

    def to_numpy(self) -> Any:
        """An array of int64, with a row for each solution and a column for each of `columns`.

        With a denominator it holds exact Python numbers instead. Where a field has a range of
        copies it is a masked array, in which the copies that a row lacks are masked.
        """
        import numpy

        narrow = self._narrow()
        charges = self._exact(narrow)
        return numpy.ma.array(charges, mask=narrow == self._absent) if self._has_range else charges

    def to_pandas(self, flat: bool = False) -> Any:
        """A DataFrame with a row for each record, and a column for each of its keys.

        With `flat` it has one charge in each of `columns`, and is far quicker to make.
        """
        import pandas

        if not flat:
            return pandas.DataFrame(list(self), columns=self._keys)
        narrow = self._narrow()
        if not self._has_range or self._denominator > 1:
            charges = self._exact(narrow)
            return pandas.DataFrame(charges, columns=self.columns, dtype=charges.dtype, copy=False)
        nullable = (pandas.arrays.IntegerArray(self._exact(z), z == self._absent) for z in narrow.T)
        return pandas.DataFrame(dict(zip(self.columns, nullable, strict=True)), copy=False)

    @property
    def _absent(self) -> int:
        """What stands for a copy that a row lacks."""
        return -(1 << 8 * self._size - 1)

    def _narrow(self) -> Any:
        import numpy

        return numpy.frombuffer(self._bytes, f"i{self._size}").reshape(-1, len(self.columns))

    def _exact(self, narrow: Any) -> Any:
        import numpy

        if self._denominator == 1:
            return narrow.astype(numpy.int64)
        # Rows share their fractions. A negative numerator counts from the end of the table.
        table = numpy.full(-2 * self._absent, numpy.nan, dtype=object)
        least, most = int(narrow.min(initial=0)), int(narrow.max(initial=0))
        for z in range(max(least, self._absent + 1), most + 1):
            table[z] = simplest(Fraction(z, self._denominator))
        return table[narrow]


def _row_numbers(rows: Any, every: range) -> list[int]:
    if isinstance(rows, str) or getattr(rows, "ndim", 1) > 1:
        raise TypeError(
            "choose rows by their numbers, such as a DataFrame's `.index`, or by a mask"
        )
    kind = getattr(getattr(rows, "dtype", None), "kind", None)
    if kind == "b" and hasattr(rows, "iloc"):
        # The table may have been filtered or sorted, and its index still has the rows' numbers.
        rows = rows.index[rows.to_numpy(dtype=bool, na_value=False)]
    chosen = rows.tolist() if hasattr(rows, "tolist") else list(rows)
    if chosen and all(_is_truth_value(row) for row in chosen):
        if len(chosen) != len(every):
            raise IndexError(f"the mask has {len(chosen)} rows, and the census {len(every)}")
        return [row for row, is_kept in enumerate(chosen) if is_kept]
    try:
        return [every[operator.index(row)] for row in chosen]
    except IndexError:
        raise IndexError(f"the census has {len(every)} rows, which count from 0") from None


def _is_truth_value(value: object) -> bool:
    return isinstance(value, bool) or getattr(getattr(value, "dtype", None), "kind", None) == "b"


class _Sets(Census[Any]):
    """The solutions of a pure U(1). Their parameters are found when records are asked for."""

    def __init__(self, values: Values, n: int, smallest: bool) -> None:
        super().__init__(values, [f"z{i + 1}" for i in range(n)])
        self._smallest, self._record = smallest, SmallestRecord if smallest else Record
        self._keys = self._record._fields
        if smallest:
            self._batch = 64

    def _records(self) -> Iterator[Any]:
        records = _core.records((self._bytes, self._size), len(self.columns), self._smallest)
        return (self._record._make(record[: len(self._keys)]) for record in records)

    def latex(self) -> str:
        table, note = _core.table_of_sets(
            (self._bytes, self._size), len(self.columns), self._smallest
        )
        if note:
            warnings.warn(note, stacklevel=2)
        return table


def census(
    n: int, max_charge: int, *, include_composite: bool = False, smallest: bool = False
) -> Census[Record]:
    """Every primitive solution of n charges, none larger in size than `max_charge`.

    With `smallest`, each record has the smallest parameters over all orders of its charges.
    """
    n, max_charge = count("n", n), count("max_charge", max_charge, LARGEST_CHARGE)
    return _Sets(_core.census(n, max_charge, bool(include_composite)), n, bool(smallest))


class Assignment(dict[str, Any]):
    """From each field to the charges of its copies, or from an unknown to its value."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name]


class Assignments(Census[Assignment]):
    """The solutions of a model."""

    def __init__(self, values: Values, layout: dict[str, Any], has_range: bool) -> None:
        super().__init__(values, layout["flat_names"])
        self._copies: list[tuple[str, int | None]] = layout["columns"]
        self._keys = [name for name, _ in self._copies]
        self._denominator, self._has_range = layout["denominator"], has_range
        self.warnings = layout["warnings"]
        self.notes = [note for note in layout["notes"] if note not in self.warnings]

    def _records(self) -> Iterator[Assignment]:
        values: list[Any] = memoryview(self._bytes).cast("b" if self._size == 1 else "h").tolist()
        if self._denominator > 1 or self._has_range:
            numbers = {z: simplest(Fraction(z, self._denominator)) for z in set(values)}
            values = list(map((numbers | {self._absent: None}).get, values))
        width, start, columns = len(self.columns), 0, []
        for _, copies in self._copies:
            if copies is None:
                columns.append(values[start::width])
            else:
                lists = (values[at : at + copies] for at in range(start, len(values), width))
                present = ([z for z in charges if z is not None] for charges in lists)
                columns.append(list(present if self._has_range else lists))
            start += 1 if copies is None else copies
        return (Assignment(zip(self._keys, row, strict=True)) for row in zip(*columns, strict=True))

    def latex(self) -> str:
        return _core.table_of_assignments(
            (self._bytes, self._size), self._copies, self._denominator
        )
