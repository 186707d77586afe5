"""What the checker decides: the paper's result, your own claims, and certificates."""

import os
from collections.abc import Iterable

from . import _core
from ._data import texts
from ._models import Model
from ._numbers import count, sizes
from ._results import Decisions, Rechecked, Verification


def verify(n: int | range) -> Verification:
    """Derives and proves the general solution for n fermions, or for each n of a range."""
    return Verification._of(_core.verify(sizes(n)))


def prove(
    text: str | os.PathLike[str],
    assume: str | Iterable[str] = (),
    n: int | range | None = None,
    *,
    strict: bool = False,
    effort: int = 1,
    model: Model | None = None,
) -> Decisions:
    """Proves or refutes each claim of a text, or of the claims file at a `pathlib.Path`.

    `assume` holds for every claim, and `n` gives the paper's names their values. With `strict`, a
    warning on how a claim was read makes it undecided. `effort` multiplies the search's budget.
    With a `model`, its anomaly conditions, couplings and assumptions are assumed.
    """
    complaint = "claims and assumptions are text, such as 'x + y = y + x'"
    if not isinstance(text, str | os.PathLike):
        raise ValueError(complaint)
    assumed = texts(assume, complaint)
    span = None if n is None else sizes(n)
    if model is not None and (not isinstance(model, Model) or n is not None):
        raise ValueError("`model` takes what `model(…)` gives, and cannot be used with `n`")
    premises = None if model is None else model.to_toml()
    arguments = (text, assumed, span, bool(strict), count("effort", effort, 2**32 - 1), premises)
    return Decisions._of(arguments, _core.prove(arguments, certificate=False)[0])


def recheck(text: str | os.PathLike[str]) -> Rechecked:
    """Checks every step of a certificate, which is a text or the file at a `pathlib.Path`."""
    if isinstance(text, os.PathLike) or isinstance(text, str) and "{" in text:
        return Rechecked._of(_core.recheck(text))
    raise ValueError("expected the text of a certificate, or a file as a `pathlib.Path`")
