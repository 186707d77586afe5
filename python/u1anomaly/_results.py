"""Results, whose attributes are the keys of the command's JSON.

Stored pickles name the module of each class, so a released class must stay where it is.
"""

import json
import warnings
from collections.abc import Sequence
from typing import Any, ClassVar, TypeVar

from . import _core

Shown = tuple[str, str]
_Self = TypeVar("_Self", bound="Result")


def parsed(text: str) -> Any:
    return json.loads(text, parse_int=_core.integer)


def warn_of_truth(result: object, test: str) -> None:
    """`assert result` passes whatever the result says, so a failing one must not pass quietly."""
    kind = type(result).__name__
    warnings.warn(f"this {kind} fails, but still counts as true; test `{test}`", stacklevel=3)


class Result:
    """`vars(result)` is its JSON. A key that the JSON may leave out has a default."""

    __slots__ = ("__dict__", "_text")
    # The keys that hold other results, or lists of them.
    _parts: ClassVar[dict[str, type["Result"]]] = {}
    # The attribute that is false if the result fails.
    _test: ClassVar[str | None] = None

    def __init__(self, fields: dict[str, Any], text: str = "") -> None:
        vars(self).update(fields)
        for key in self._parts.keys() & fields.keys():
            kind, value = self._parts[key], fields[key]
            if value is not None:
                setattr(self, key, kind(value) if type(value) is dict else list(map(kind, value)))
        self._text = text.rstrip()

    @classmethod
    def _of(cls: type[_Self], shown: Shown) -> _Self:
        return cls(parsed(shown[0]), shown[1])

    def __bool__(self) -> bool:
        if self._test and not getattr(self, self._test):
            warn_of_truth(self, f".{self._test}")
        return True

    def __repr__(self) -> str:
        fields = (f"{key}={value!r}" for key, value in vars(self).items())
        return self._text or f"{type(self).__name__}({', '.join(fields)})"

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)


class Checked(Result):
    """Whether a set is anomaly-free, chiral, coprime and primitive."""

    _test = "anomaly_free"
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

    _test = "found"
    line: int
    order: list[int]
    k: list[int] | None
    l: list[int] | None
    scale: int | None
    reordered: bool
    smallest: bool | None = None
    """With `smallest=True`: false if these are only the best that were found."""
    error: str | None = None

    @property
    def found(self) -> bool:
        """Whether there are parameters."""
        return self.error is None


class Check(Result):
    """One of the identities that make up the paper's result."""

    _test = "proved"
    id: str
    verdict: str
    method: str
    equations: str
    statement: str
    details: Sequence[str] = ()

    @property
    def proved(self) -> bool:
        """Whether that is the verdict."""
        return self.verdict == "proved"


class Verified(Result):
    """The checks for one n."""

    _parts = {"checks": Check}
    _test = "proved"
    n: int
    checks: list[Check]

    @property
    def proved(self) -> bool:
        """Whether every check is proved."""
        return all(check.proved for check in self.checks)

    def certificate(self, format: str = "json") -> str:
        """The proofs, for `recheck` or in another `format`."""
        return _core.certify(self.n, str(format))


class Verification(Result):
    """The checks for each n."""

    _parts = {"results": Verified}
    _test = "proved"
    results: list[Verified]

    @property
    def checks(self) -> list[Check]:
        """Those of every n, in one list."""
        return [check for result in self.results for check in result.checks]

    @property
    def proved(self) -> bool:
        """Whether every check is proved."""
        return all(result.proved for result in self.results)

    def certificate(self, format: str = "json") -> str:
        """The proofs for one n, for `recheck` or in another `format`."""
        if len(self.results) > 1:
            raise ValueError("a certificate is for one n; take that of each of `.results`")
        return self.results[0].certificate(format)


class Decision(Result):
    """The verdict on one claim: "proved", "refuted" or "undecided"."""

    _test = "proved"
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
    notes: Sequence[str] = ()
    difference: str | None = None
    counterexample: dict[str, int | str] | None = None
    remainder: str | None = None
    reason: str | None = None

    @property
    def proved(self) -> bool:
        """Whether that is the verdict."""
        return self.verdict == "proved"


class Decisions(list[Decision]):
    """A list of verdicts, which prints as the command's report."""

    _text = ""
    _arguments: tuple[Any, ...] = ()
    notes: Sequence[str] = ()

    @classmethod
    def _of(cls, arguments: tuple[Any, ...], shown: Shown) -> "Decisions":
        report = parsed(shown[0])
        results = cls(map(Decision, report["results"]))
        results._text, results._arguments = shown[1].rstrip(), arguments
        results.notes = report.get("notes", [])
        return results

    @property
    def proved(self) -> bool:
        """Whether every claim is proved. The list itself is true whatever the verdicts are."""
        return all(result.proved for result in self)

    @property
    def warnings(self) -> list[str]:
        """The doubts on how any of the claims was read, each once."""
        return list(dict.fromkeys(warning for result in self for warning in result.warnings))

    def certificate(self, format: str = "json") -> str:
        """The proofs, for `recheck` or in another `format`. Every claim must be proved."""
        if not self.proved or not self._arguments:
            raise ValueError("there is no certificate unless every claim is proved")
        # Proofs can be large and most callers want none, so they are found again.
        shown, certificate = _core.prove(self._arguments, certificate=True)
        if self._of(self._arguments, shown) != self or certificate is None:
            raise ValueError("the claims have changed since they were proved; call `prove` again")
        return _core.export(certificate, str(format))

    def __bool__(self) -> bool:
        if not self.proved:
            warn_of_truth(self, ".proved")
        return len(self) > 0

    def __repr__(self) -> str:
        return self._text or super().__repr__()


class Rechecked(Result):
    """Whether a certificate is `valid`, and the `theorems` that it then establishes."""

    _test = "valid"
    file: str
    valid: bool
    paper_n: int | None
    theorems: list[dict[str, Any]]
    reason: str | None = None
    note: str | None = None
