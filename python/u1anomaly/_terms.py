"""The terms that a model's symmetries allow."""

from collections.abc import Iterator, Sequence
from typing import Any

from ._handles import Typeset
from ._results import Result


class Choice(Result):
    """A term for one choice of copies."""

    fields: list[str]
    count: int
    status: str
    conditions: list[str]
    charges: dict[str, str]


class Texture(Result):
    """The matrix of a term with two fermions, and its generic rank."""

    rows: list[str]
    columns: list[str]
    entries: list[list[str]]
    rank: int | None


class Term(Choice):
    """A product of `fields`, with its `count` of independent couplings."""

    _parts = {"choices": Choice, "texture": Texture}
    dimension: int
    kind: str
    self_conjugate: bool
    choices: list[Choice]
    texture: Texture | None


class Terms(Typeset):
    """One of each conjugate pair of terms. With a `vev` scalar, the fermions left `massless`."""

    _parts = {"terms": Term}
    max_dimension: int
    ignored: list[str]
    superpotential: bool
    notes: list[str]
    warnings: list[str]
    totals: list[dict[str, int]]
    terms: list[Term]
    massless: int | None = None
    massless_fields: Sequence[str] = ()
    unbroken: Sequence[str] = ()

    def __len__(self) -> int:
        return len(self.terms)

    def __iter__(self) -> Iterator[Term]:
        return iter(self.terms)

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each term. Its `fields` are as a coupling is written."""
        import pandas

        columns = ["fields", "dimension", "kind", "count", "status", "conditions", "charges"]
        rows = [vars(term) | {"fields": " ".join(term.fields)} for term in self.terms]
        return pandas.DataFrame(rows, columns=columns)
