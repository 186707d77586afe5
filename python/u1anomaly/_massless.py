"""The fermions that scalars leave massless, in one set or in many."""

import sys
from typing import Any

from . import _core
from ._numbers import Number, Numbers, exact, is_list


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
