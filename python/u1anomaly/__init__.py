"""The U(1) anomaly equations Σz = Σz³ = 0 (arXiv:1905.13729), in exact arithmetic.

A result prints as the text of the command of the same name, and has its JSON keys as attributes.
Bad input raises ValueError. Long work releases the GIL and stops on Ctrl-C.

>>> generate([1, -2], [1, 2]).canonical
[5, -4, -4, 1, 1, 1]
>>> prove("x^3 + y^3 + z^3 = 3 x y z", assume="x + y + z = 0").proved
True
"""

from . import _core, anomaly
from ._census import Assignment, Census, Record, census
from ._core import Generated, generate
from ._formulas import Formulas, formulas
from ._general import General
from ._massless import massless
from ._models import Anomaly, Branch, Model, Solution, model
from ._numbers import Numbers as _Numbers
from ._proofs import prove, recheck, verify
from ._results import Check, Checked, Decision, Decisions, Inverted, Rechecked, Verification
from ._terms import Term, Terms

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
    "General",
    "Generated",
    "Inverted",
    "Model",
    "Rechecked",
    "Record",
    "Solution",
    "Term",
    "Terms",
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
    "recheck",
    "verify",
]


def check(charges: _Numbers, scalars: _Numbers = ()) -> Checked:
    """Classifies a set. With `scalars`, it also counts the fermions that they leave massless."""
    return Checked._of(_core.check(charges, scalars))


def invert(charges: _Numbers, *, smallest: bool = False) -> Inverted:
    """Finds parameters k and l that give a chiral solution: with `smallest`, over all orders."""
    return Inverted._of(_core.invert(charges, bool(smallest)))
