"""Gauge theories: their anomalies, and the charges that cancel them."""

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _core
from ._census import LARGEST_CHARGE, Assignment, Assignments, Census
from ._data import Field, fields, plain, record, tables, texts
from ._general import General
from ._handles import Handle, Typeset
from ._numbers import count
from ._results import Result
from ._sympy import expression
from ._terms import Terms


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

    _parts = {"general": General}
    charges: dict[str, str]
    free: list[str]
    conditions: list[str]
    nonzero: list[str]
    general: General | None
    """A formula that solves the `conditions`, if there are some and a rule applies."""
    reach: dict[str, int | bool] | None
    double_points: list[dict[str, Any]]
    unsolved: str | None
    smallest: list[dict[str, Any]]
    real: dict[str, Any] | None
    reorders: int | None

    def to_sympy(self) -> Substitution:
        """The `charges` as a dict for SymPy's `subs`, with `.conditions` and `.nonzero`."""
        values = Substitution({expression(x): expression(q) for x, q in self.charges.items()})
        values.conditions = list(map(expression, self.conditions))
        values.nonzero = list(map(expression, self.nonzero))
        return values


class GlobalAnomaly(Result):
    """One anomaly of a global symmetry. That of a Z(N) counts up to its `modulus`."""

    factors: list[str]
    value: str
    vanishes: bool
    modulus: int | None = None

    def to_sympy(self) -> Any:
        """Its `value` as a SymPy expression."""
        return expression(self.value)


class GlobalSymmetry(Result):
    """A global factor. Its anomalies never change the model's verdict."""

    _parts = {"anomalies": GlobalAnomaly}
    name: str
    anomalies: list[GlobalAnomaly]


class _Anomalies(Typeset):
    _parts = {"anomalies": Anomaly, "symmetries": GlobalSymmetry, "branches": Branch}
    anomaly_free: bool
    anomalies: list[Anomaly]
    symmetries: list[GlobalSymmetry]
    contradiction: str | None
    notes: list[str]
    warnings: list[str]

    def certificate(self, format: str = "json") -> str:
        """The proofs: as "json" for `recheck`, or for "coq", "singular", "form" or "sympy"."""
        return _core.export(self._handle.value.certificate(), str(format))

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
    """A model, with its anomalies. One with a range of copies has none until `subs` fixes those."""

    _test = "anomaly_free"
    _handle: Handle[_core.Model]

    @property
    def _has_range(self) -> bool:
        return "anomalies" not in vars(self)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name in _Anomalies.__annotations__ and self._has_range:
                raise ValueError(self._handle.value.refusal)
            return object.__getattribute__(self, name)

    def _repr_latex_(self) -> str | None:
        return None if self._has_range else super()._repr_latex_()

    @property
    def fields(self) -> dict[str, Field]:
        """Each field's copies, representations and charges, by its name."""
        return fields(self._handle.value)

    @property
    def unknowns(self) -> list[str]:
        """Their names, as reports print them."""
        return self._handle.value.unknowns

    def to_dict(self) -> dict[str, Any]:
        """The tables of its file, to change and give to `model`."""
        return tables(self._handle.value)

    def to_toml(self) -> str:
        """The model as a file."""
        return self._handle.value.to_toml()

    def to_sympy(self) -> list[Any]:
        """The value of each of the `anomalies`."""
        return [anomaly.to_sympy() for anomaly in self.anomalies]

    def subs(self, values: Any = None, /, **named: Any) -> "Model":
        """A new model with numbers for some unknowns, as in `subs(a=1)`.

        A field's name takes a list with a charge for each copy, and so fixes a range of copies.
        `values` may be a dict, a record of a census, or a row of its DataFrame, flat or not.
        """
        given = record(self._handle.value, {} if values is None else values, named)
        return Model(Handle(_core.Model.subs, self._handle, given))

    def solve(self) -> Solution:
        """Every branch of solutions. The checker proves that they are right and complete."""
        solution = Solution(Handle(_core.Model.solve, self._handle))
        for position, branch in enumerate(solution.branches):
            if (general := branch.general) is not None:
                general._solution, general._branch = solution._handle, position
                general._copies = dict(self._handle.value.flat_names())
        return solution

    def terms(self, max_dimension: int = 4, ignore: str | Iterable[str] = ()) -> Terms:
        """The allowed terms, and also those that only the factors named in `ignore` forbid."""
        dimension = count("max_dimension", max_dimension, 2**32 - 1)
        factors = texts(ignore, "`ignore` takes the names of factors, such as 'X'")
        return Terms(Handle(_core.Model.terms, self._handle, dimension, factors))

    def census(
        self,
        max_charge: int,
        *,
        denominator: int = 1,
        max_scalar_charge: int | None = None,
        fewest: bool = False,
        massive: bool = False,
        limit: int | None = None,
    ) -> Census[Assignment]:
        """Every solution whose unknowns are multiples of 1/`denominator`, up to `max_charge`.

        `fewest` keeps only the smallest contents that work, `massive` only the solutions that
        leave no fermion massless, and `limit` only the first so many.
        """
        bounds = {"max_charge": max_charge, "denominator": denominator}
        options: dict[str, Any] = {
            name: count(name, z, LARGEST_CHARGE) for name, z in bounds.items()
        }
        for name, value in {"max_scalar_charge": max_scalar_charge, "limit": limit}.items():
            options[name] = None if value is None else count(name, value, LARGEST_CHARGE)
        options |= {"fewest": bool(fewest), "massive": bool(massive)}
        return Assignments(*self._handle.value.census(options), self._has_range)


def model(
    path: str | os.PathLike[str] | Mapping[str, Any] | None = None, *, text: str | None = None
) -> Model:
    """A model with its anomalies, from a file or a `text` (TOML or SARAH's), or from a dict.

    The dict has the tables of the TOML file. In it a charge may also be a `Fraction` or a SymPy
    polynomial, and `copies` a `range`.
    """
    if isinstance(text, str) and path is None:
        return Model(Handle(_core.read_model, "text", text.encode()))
    if isinstance(path, Mapping) and text is None:
        return Model(Handle(_core.build_model, plain(path)))
    if isinstance(path, str | os.PathLike) and text is None:
        if isinstance(path, str) and "\n" in path and not os.path.exists(path):
            raise ValueError("expected the path of a file; give a file's content as `text=`")
        return Model(Handle(_core.read_model, *_core.model_file(path)))
    raise ValueError("give one of: the path of a model file, a dict of its tables, or `text=`")
