"""Results, whose attributes are the keys of the command's JSON."""

import json
from collections.abc import Sequence
from typing import Any, ClassVar, TypeVar

from . import _core

Shown = tuple[str, str]
_Self = TypeVar("_Self", bound="Result")


def parsed(text: str) -> Any:
    return json.loads(text, parse_int=_core.integer)


class Result:
    """`vars(result)` is its JSON. A key that the JSON may leave out has a default."""

    __slots__ = ("__dict__", "_text")
    # The keys that hold lists of other results.
    _parts: ClassVar[dict[str, type["Result"]]] = {}

    def __init__(self, fields: dict[str, Any], text: str = "") -> None:
        vars(self).update(fields)
        for key in self._parts.keys() & fields.keys():
            setattr(self, key, [self._parts[key](part) for part in fields[key]])
        self._text = text.rstrip()

    @classmethod
    def _of(cls: type[_Self], shown: Shown) -> _Self:
        return cls(parsed(shown[0]), shown[1])

    def __repr__(self) -> str:
        fields = (f"{key}={value!r}" for key, value in vars(self).items())
        return self._text or f"{type(self).__name__}({', '.join(fields)})"

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)


class Checked(Result):
    """Whether a set is anomaly-free, chiral, coprime and primitive."""

    line: int
    canonical: list[int]
    anomaly_free: bool
    chiral: bool
    coprime: bool
    primitive: bool | None
    """None if the set is too long to try every split."""
    split: list[list[int]] | None = None
    massless: int | None = None
    notes: Sequence[str] = ()


class Inverted(Result):
    """Parameters at which the merger is `scale` times `order`, or the `error` that says why not."""

    line: int
    order: list[int]
    k: list[int] | None
    l: list[int] | None
    scale: int | None
    reordered: bool
    error: str | None = None


class Check(Result):
    """One of the identities that make up the paper's result."""

    id: str
    verdict: str
    method: str
    equations: str
    statement: str
    details: Sequence[str] = ()


class Verified(Result):
    """The checks for one n."""

    _parts = {"checks": Check}
    n: int
    checks: list[Check]


class Verification(Result):
    """The checks for each n."""

    _parts = {"results": Verified}
    results: list[Verified]

    @property
    def checks(self) -> list[Check]:
        """Those of every n, in one list."""
        return [check for result in self.results for check in result.checks]

    @property
    def proved(self) -> bool:
        """Whether every check is proved."""
        return all(check.verdict == "proved" for check in self.checks)


class Decision(Result):
    """The verdict on one claim: "proved", "refuted" or "undecided"."""

    claim: str
    """The claim as it was read, which is what the verdict is about."""
    verdict: str
    label: str | None
    file: str | None = None
    line: int
    n: int | None
    m: int | None = None
    assumptions: list[str]
    nonzero: list[str]
    variables: list[str]
    warnings: list[str]
    difference: str | None = None
    counterexample: dict[str, int | str] | None = None
    remainder: str | None = None
    reason: str | None = None


class Decisions(list[Decision]):
    """A list of verdicts, which prints as the command's report."""

    _text = ""

    @property
    def proved(self) -> bool:
        """Whether every claim is proved. The list itself is true whatever the verdicts are."""
        return all(result.verdict == "proved" for result in self)

    def __repr__(self) -> str:
        return self._text or super().__repr__()
