"""The U(1) anomaly equations Σz = Σz³ = 0 (arXiv:1905.13729), in exact arithmetic.

A result prints as the text of the command of the same name, and has its JSON keys as attributes.
Bad input raises ValueError. Long work releases the GIL and stops on Ctrl-C.

>>> generate([1, -2], [1, 2]).canonical
[5, -4, -4, 1, 1, 1]
>>> prove("x^3 + y^3 + z^3 = 3 x y z", assume="x + y + z = 0").proved
True
"""

import os
from collections.abc import Iterable

from . import _core, anomaly
from ._census import Census, Record, census, massless
from ._core import Generated, generate
from ._formulas import Formulas, formulas
from ._models import Anomaly, Assignment, Branch, Model, Solution, model
from ._numbers import Numbers as _Numbers
from ._numbers import count as _count
from ._numbers import sizes as _sizes
from ._results import Check, Checked, Decision, Decisions, Inverted, Verification
from ._results import parsed as _parsed

__version__ = _core.VERSION
__all__ = [
    "Anomaly",
    "Assignment",
    "Branch",
    "Census",
    "Check",
    "Checked",
    "Decision",
    "Decisions",
    "Formulas",
    "Generated",
    "Inverted",
    "Model",
    "Record",
    "Solution",
    "Verification",
    "anomaly",
    "census",
    "check",
    "formulas",
    "generate",
    "invert",
    "massless",
    "model",
    "prove",
    "verify",
]


def verify(n: int | range) -> Verification:
    """Derives and proves the general solution for n fermions, or for each n of a range."""
    return Verification._of(_core.verify(_sizes(n)))


def check(charges: _Numbers, scalars: _Numbers = ()) -> Checked:
    """Classifies a set. With `scalars`, it also counts the fermions that they leave massless."""
    return Checked._of(_core.check(charges, scalars))


def invert(charges: _Numbers) -> Inverted:
    """Finds parameters k and l that give a chiral solution."""
    return Inverted._of(_core.invert(charges))


def prove(
    text: str | os.PathLike[str],
    assume: str | Iterable[str] = (),
    n: int | range | None = None,
    *,
    strict: bool = False,
    effort: int = 1,
) -> Decisions:
    """Proves or refutes each claim of a text, or of the claims file at a `pathlib.Path`.

    `assume` holds for every claim, and `n` gives the paper's names their values. With `strict`, a
    warning on how a claim was read makes it undecided. `effort` multiplies the search's budget.
    """
    assumed = (
        list(assume) if isinstance(assume, Iterable) and not isinstance(assume, str) else [assume]
    )
    if not isinstance(text, str | os.PathLike) or not all(isinstance(a, str) for a in assumed):
        raise ValueError("claims and assumptions are text, such as 'x + y = y + x'")
    sizes = None if n is None else _sizes(n)
    effort = _count("effort", effort, 2**32 - 1)
    report, shown = _core.prove(text, assumed, sizes, bool(strict), effort)
    results = Decisions(map(Decision, _parsed(report)["results"]))
    results._text = shown.rstrip()
    return results
