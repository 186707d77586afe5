"""What may stand for an exact number, and for a list of them."""

import sys
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, SupportsFloat

Number = SupportsFloat
"""An integer of any size, a Fraction, a Decimal, or a float that is exact."""

Numbers = Iterable[Number] | str
"""A list, an array, or text such as "1, -1/2, -1/2"."""


def exact(value: object) -> Fraction:
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal) and value.is_finite():
        return Fraction(value)
    if isinstance(value, Real) and not isinstance(value, bool):
        if (fraction := _exact_float(value)) is not None:
            return fraction
        raise ValueError(
            f"the float {value} is not exact; give an integer, or a Fraction such as Fraction(1, 3)"
        )
    raise ValueError(f"{value!r:.60} is not a number; give an integer or a Fraction")


def _exact_float(value: Any) -> Fraction | None:
    """A float is exact if it is what it prints as, and its neighbours are no whole step away."""
    try:
        fraction = Fraction(*value.as_integer_ratio())
    except (AttributeError, OverflowError, ValueError):
        return None
    size = abs(value)
    return fraction if fraction == Fraction(str(value)) and size + 1 - size == 1 else None


def simplest(value: Fraction) -> int | Fraction:
    return value.numerator if value.denominator == 1 else value


def is_list(values: object) -> bool:
    return isinstance(values, Iterable) and getattr(values, "ndim", 1) > 0


def ratios(values: Any) -> list[tuple[int, int]]:
    # A set has lost its repeats, and a dict or a DataFrame would give its keys.
    misleads = isinstance(values, Set | Mapping | bytes | bytearray)
    if misleads or not is_list(values) or getattr(values, "ndim", 1) > 1:
        raise ValueError(f"expected a flat list of numbers, not this {type(values).__name__}")
    return [exact(value).as_integer_ratio() for value in values]


def count(name: str, value: object, most: int = sys.maxsize) -> int:
    """A positive whole number. One past `most` is past every limit, which the library names."""
    fraction = exact(value)
    if fraction.denominator != 1 or fraction < 1:
        raise ValueError(f"{name} must be a positive whole number")
    return min(int(fraction), most)


def sizes(n: object) -> tuple[int, int]:
    """The first and the last value of n."""
    if not isinstance(n, range):
        return count("n", n), count("n", n)
    if n.step != 1 or not n:
        raise ValueError("a range of n must go up in steps of 1, as range(5, 13) does")
    return count("n", n[0]), count("n", n[-1])
