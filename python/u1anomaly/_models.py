"""Gauge theories: their anomalies, and the charges that cancel them."""

import os
from collections.abc import Sequence
from typing import Any

from . import _core
from ._census import LARGEST_CHARGE, Census
from ._handles import Handle
from ._numbers import count
from ._results import Result, parsed
from ._sympy import expression


class Contribution(Result):
    """What one field adds to an anomaly."""

    field: str
    value: str


class Anomaly(Result):
    """One anomaly. It `vanishes` only if the checker has proved so."""

    _parts = {"contributions": Contribution}
    _test = "vanishes"
    factors: list[str]
    value: str
    vanishes: bool
    verdict: str
    contributions: list[Contribution]
    remainder: str | None
    counterexample: dict[str, str]
    reason: str | None

    def to_sympy(self) -> Any:
        """Its `value` as a SymPy expression, in which each unknown is the `Symbol` of its name."""
        return expression(self.value)


class Substitution(dict[Any, Any]):
    """From each unknown to its value, where the `conditions` are 0 and no `nonzero` is."""

    conditions: list[Any]
    nonzero: list[Any]

    def __repr__(self) -> str:
        where = [f"{c} = 0" for c in self.conditions] + [f"{c} != 0" for c in self.nonzero]
        return super().__repr__() + (f" where {', '.join(where)}" if where else "")


class Branch(Result):
    """One family of solutions, as polynomials in the unknowns left `free`."""

    charges: dict[str, str]
    free: list[str]
    conditions: list[str]
    nonzero: list[str]

    def to_sympy(self) -> Substitution:
        """The `charges` as a dict for SymPy's `subs`, with `.conditions` and `.nonzero`."""
        values = Substitution({expression(x): expression(q) for x, q in self.charges.items()})
        values.conditions = list(map(expression, self.conditions))
        values.nonzero = list(map(expression, self.nonzero))
        return values


class Assignment(dict[str, Any]):
    """From each field to the charges of its copies, or from an unknown to its value."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name]


class _Anomalies(Result):
    __slots__ = ("_handle", "_latex", "_mathjax")
    _parts = {"anomalies": Anomaly, "branches": Branch}
    anomaly_free: bool
    anomalies: list[Anomaly]
    contradiction: str | None
    notes: list[str]
    warnings: Sequence[str] = ()

    def __init__(self, handle: Handle[Any]) -> None:
        data, text = handle.value.shown
        super().__init__(parsed(data), text)
        self._handle = handle

    def latex(self) -> str:
        """The table of charges and the equations, for a paper that uses amsmath."""
        if not hasattr(self, "_latex"):
            self._latex: str = self._handle.value.latex(for_mathjax=False)
        return self._latex

    def _repr_latex_(self) -> str:
        if not hasattr(self, "_mathjax"):
            self._mathjax: str = self._handle.value.latex(for_mathjax=True)
        return self._mathjax

    def certificate(self) -> str:
        """The proofs, as text for `recheck`."""
        return str(self._handle.value.certificate())

    def __eq__(self, other: object) -> bool:
        # The charges are in the text alone.
        return super().__eq__(other) and repr(self) == repr(other)


class Solution(_Anomalies):
    """The anomalies of a model, and every branch of values that cancel them."""

    _test = "branches"
    branches: list[Branch]

    def to_sympy(self) -> list[Substitution]:
        """That of each branch."""
        return [branch.to_sympy() for branch in self.branches]


class Model(_Anomalies):
    """A model, with its anomalies."""

    _test = "anomaly_free"
    _handle: Handle[_core.Model]

    def to_toml(self) -> str:
        """The model as a file."""
        return self._handle.value.to_toml()

    def to_sympy(self) -> list[Any]:
        """The value of each of the `anomalies`."""
        return [anomaly.to_sympy() for anomaly in self.anomalies]

    def solve(self) -> Solution:
        """Every branch of solutions. The checker proves that they are right and complete."""
        return Solution(Handle(_core.Model.solve, self._handle))

    def census(self, max_charge: int) -> Census[Assignment]:
        """Every way to give the unknown charges integer values up to `max_charge` in size."""
        listing, width = self._handle.value.census(count("max_charge", max_charge, LARGEST_CHARGE))
        return Census(listing, width, Assignment)


def model(path: str | os.PathLike[str] | None = None, *, text: str | None = None) -> Model:
    """Reads a model and derives every anomaly. A file or a `text` is in TOML, or is SARAH's."""
    if isinstance(text, str) and path is None:
        return Model(Handle(_core.read_model, "text", text.encode()))
    if isinstance(path, str | os.PathLike) and text is None:
        if isinstance(path, str) and "\n" in path and not os.path.exists(path):
            raise ValueError("expected the path of a file; give a file's content as `text=`")
        return Model(Handle(_core.read_model, *_core.model_file(path)))
    raise ValueError("give one of: the path of a model file, a dict of its tables, or `text=`")
