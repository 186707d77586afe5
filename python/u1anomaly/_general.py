"""The general solution of a model's branch: a formula with an inverse."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from . import _core
from ._data import number
from ._handles import Handle
from ._numbers import Numbers, is_list
from ._results import Result
from ._sympy import expression

Exact = int | Fraction


class _Values(Result):
    """A result whose fractions, which JSON has as strings, are `Fraction`s."""

    _test = "found"
    error: str | None = None

    def __init__(self, fields: dict[str, Any], text: str = "") -> None:
        super().__init__({key: _exact(value) for key, value in fields.items()}, text)

    @property
    def found(self) -> bool:
        """Whether there is no `error`."""
        return self.error is None


def _exact(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: number(item) for name, item in value.items()}
    return list(map(number, value)) if isinstance(value, list) else number(value)


class Image(_Values):
    """The `charges` at some parameters. With homogeneous conditions, `canonical` is coprime."""

    branch: int
    parameters: list[Exact]
    charges: dict[str, Exact]
    canonical: dict[str, Exact] | None


class Preimage(_Values):
    """Parameters at which the formula is `scale` times `order`, or else an `error`."""

    branch: int | None
    order: dict[str, Exact]
    parameters: list[Exact] | None
    scale: Exact | None
    reordered: bool


class Definition(Result):
    """A named quantity, in the parameters and earlier names."""

    name: str
    value: str


class General(Result):
    """The `charges`, over `denominator`, solve the branch for all `parameters`.

    At the `inverse` of a solution they are `scale` times that solution. The checker proves both.
    """

    __slots__ = ("_solution", "_branch", "_copies")
    _parts = {"definitions": Definition}
    _solution: Handle[_core.Solution]
    _branch: int
    _copies: dict[str, list[str]]
    parameters: list[str]
    definitions: list[Definition]
    charges: dict[str, str]
    denominator: str
    inverse: dict[str, str]
    scale: str

    def to_sympy(self) -> dict[Any, Any]:
        """From each unknown to its value in the parameters, as a dict for SymPy's `subs`."""
        defined: dict[str, Any] = {}
        for definition in self.definitions:
            defined[definition.name] = expression(definition.value, defined)
        denominator = expression(self.denominator, defined)
        values = self.charges.items()
        return {expression(x): expression(q, defined) / denominator for x, q in values}

    def generate(self, parameters: Numbers | Mapping[Any, Any]) -> Image:
        """The charges at these parameters, which are listed in order or given by name."""
        values = _in_order(parameters, self.parameters, {})
        return Image._of(self._solution.value.generate(self._branch, values))

    def invert(self, charges: Numbers | Mapping[Any, Any] | Image) -> Preimage:
        """Parameters that give these charges, in some order of the copies.

        They are listed in the order of the unknowns, or given by name, as a row of a census is.
        """
        given = charges.charges if isinstance(charges, Image) else charges
        values = _in_order(given, list(self.charges), self._copies)
        return Preimage._of(self._solution.value.invert(self._branch, values))


def _in_order(values: Any, names: list[str], copies: Mapping[str, list[str]]) -> Any:
    # A Series with numbers for labels is a plain list.
    if not hasattr(values, "items") or all(isinstance(key, int) for key, _ in values.items()):
        return values
    given: dict[str, Any] = {}
    for key, value in values.items():
        if is_list(value) and len(copies.get(str(key), ())) == len(value):
            given.update(zip(copies[str(key)], value, strict=True))
        else:
            given[str(key)] = value
    if missing := [name for name in names if name not in given]:
        raise ValueError(f"no value is given for {', '.join(missing)}")
    if extra := given.keys() - {*names, *(name for field in copies.values() for name in field)}:
        raise ValueError(f"{', '.join(sorted(extra))} is not among {', '.join(names)}")
    return [given[name] for name in names]
