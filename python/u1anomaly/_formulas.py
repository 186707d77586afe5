"""The general solution for one n."""

from typing import Any

from . import _core
from ._numbers import count
from ._results import Result


class Formulas(Result):
    """Polynomials as text. In the compact form, `Sp` and `Sm` stand for `s_plus` and `s_minus`."""

    __slots__ = ("_latex",)
    _latex: str
    n: int
    parameters: list[str]
    sets: dict[str, list[str]]
    s_plus: str
    s_minus: str
    charges: list[str]
    inverse: dict[str, list[str]]

    def latex(self) -> str:
        """The formulas, for a paper that uses amsmath."""
        return self._latex

    def to_sympy(self) -> list[Any]:
        """The charges as SymPy expressions in the symbols k1, k2, … and l1, l2, …."""
        from sympy import sympify

        sums = {"Sp": sympify(self.s_plus), "Sm": sympify(self.s_minus)}
        return [sympify(charge, sums) for charge in self.charges]

    def _repr_latex_(self) -> str:
        # A notebook would show TeX's comments as text.
        return "\n".join(line for line in self.latex().splitlines() if not line.startswith("%"))


def formulas(n: int, form: str = "compact") -> Formulas:
    """The general solution for n fermions, in the form "compact", "expanded" or "collected"."""
    shown, latex = _core.formulas(count("n", n), str(form))
    result = Formulas._of(shown)
    result._latex = latex
    return result
