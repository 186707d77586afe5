"""An exact stand-in for the package `anomalies`: write `from u1anomaly import anomaly`."""

from typing import Any

from ._core import generate
from ._numbers import Numbers


def _array(values: list[int]) -> Any:
    try:
        import numpy
    except ImportError:
        return values
    fits = all(abs(value) < 2**63 for value in values)
    return numpy.array(values, dtype=numpy.int64 if fits else object)


class _Free:
    """`free(l, k)` gives the charges. Mind that l comes first.

    They are sorted by size unless `sort` is false. The result is an array of int64, or of Python
    integers if those are needed, and a list if NumPy is not installed.
    """

    gcd: int
    """The common factor of the last result."""
    simplified: Any
    """The last result divided by that."""

    def __call__(self, ll: Numbers, k: Numbers, sort: bool = True, reverse: bool = False) -> Any:
        generated = generate(k, ll)
        charges = generated.charges
        if sort:
            charges.sort(key=abs, reverse=reverse)
        self.gcd = generated.gcd
        self.simplified = _array([charge // (self.gcd or 1) for charge in charges])
        return _array(charges)


free = _Free()
