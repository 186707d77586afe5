"""Gauge theories: their anomalies, and the charges that cancel them."""

import os
from typing import Any

from . import _core
from ._census import LARGEST_CHARGE, Census
from ._numbers import count
from ._results import Result, Shown, parsed


class Contribution(Result):
    """What one field adds to an anomaly."""

    field: str
    value: str


class Anomaly(Result):
    """One anomaly. It `vanishes` only if the checker has proved so."""

    _parts = {"contributions": Contribution}
    factors: list[str]
    value: str
    vanishes: bool
    verdict: str
    contributions: list[Contribution]
    remainder: str | None
    counterexample: dict[str, str]
    reason: str | None


class Branch(Result):
    """One family of solutions, as polynomials in the unknowns left `free`."""

    charges: dict[str, str]
    free: list[str]
    conditions: list[str]
    nonzero: list[str]


class Assignment(dict[str, Any]):
    """From each field to the charges of its copies, or from an unknown to its value."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name]


class _Anomalies(Result):
    __slots__ = ("_latex", "_mathjax")
    _parts = {"anomalies": Anomaly, "branches": Branch}
    anomaly_free: bool
    anomalies: list[Anomaly]
    contradiction: str | None
    notes: list[str]

    def __init__(self, shown: Shown, latex: str, mathjax: str) -> None:
        super().__init__(parsed(shown[0]), shown[1])
        self._latex, self._mathjax = latex, mathjax

    def latex(self) -> str:
        """The table of charges and the equations, for a paper that uses amsmath."""
        return self._latex

    def _repr_latex_(self) -> str:
        return self._mathjax


class Solution(_Anomalies):
    """The anomalies of a model, and every branch of values that cancel them."""

    branches: list[Branch]


class Model(_Anomalies):
    """The anomalies of a model."""

    __slots__ = ("_model",)

    def __init__(self, model: _core.Model) -> None:
        super().__init__(*model.report())
        self._model = model

    def solve(self) -> Solution:
        """Every branch of solutions. The checker proves that they are right and complete."""
        return Solution(*self._model.solve())

    def census(self, max_charge: int) -> Census[Assignment]:
        """Every way to give the unknown charges integer values up to `max_charge` in size."""
        listing, width = self._model.census(count("max_charge", max_charge, LARGEST_CHARGE))
        return Census(listing, width, Assignment)


def model(path: str | os.PathLike[str]) -> Model:
    """Reads a model in TOML, or a model file of SARAH, and derives every anomaly."""
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"expected the path of a model file, not this {type(path).__name__}")
    return Model(_core.model(path))
