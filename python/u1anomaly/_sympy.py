"""The library's polynomials as SymPy expressions."""

from collections.abc import Mapping
from typing import Any

from . import _core


def expression(polynomial: str, defined: Mapping[str, Any] | None = None) -> Any:
    """Reads a sum of terms such as `3*a^2 - 1/2*b`, with values for the `defined` names.

    `sympify` would take names such as `S`, `N` and `I` for its own, and fail on `lambda` or `q'`.
    """
    import sympy

    def factor(text: str) -> Any:
        if text[0] in "0123456789":
            return sympy.Rational(*map(_core.integer, text.split("/")))
        name, _, exponent = text.partition("^")
        base = defined[name] if defined and name in defined else sympy.Symbol(name)
        return base ** int(exponent or 1)

    def term(text: str) -> Any:
        sign = -1 if text.startswith("-") else 1
        return sympy.Mul(sign, *map(factor, text.removeprefix("-").split("*")))

    return sympy.Add(*map(term, polynomial.replace(" - ", " + -").split(" + ")))
