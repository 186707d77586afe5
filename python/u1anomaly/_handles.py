"""The library's objects, in a form that pickles."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from ._results import Result, parsed

_Value = TypeVar("_Value")


class Handle(Generic[_Value]):
    """The value of a call, made when it is first needed. An argument may be another handle.

    It pickles as the call, so a result crosses to another process without being computed again,
    and the call is repeated there only if a method needs more than the result's own data.
    """

    def __init__(self, make: Callable[..., _Value], *arguments: Any) -> None:
        self._make, self._arguments = make, arguments
        self._value: _Value | None = None

    # Before Python 3.12, `cached_property` would make all threads take turns.
    @property
    def value(self) -> _Value:
        if self._value is None:
            arguments = (a.value if isinstance(a, Handle) else a for a in self._arguments)
            self._value = self._make(*arguments)
        return self._value

    def __reduce__(self) -> tuple[Any, ...]:
        return Handle, (self._make, *self._arguments)


class Typeset(Result):
    """A result that comes from one of those objects, and that has a form in LaTeX."""

    __slots__ = ("_handle", "_latex", "_mathjax")

    def __init__(self, handle: Handle[Any]) -> None:
        data, text = handle.value.shown
        super().__init__(parsed(data), text)
        self._handle = handle

    def latex(self) -> str:
        """The report, for a paper that uses amsmath."""
        if not hasattr(self, "_latex"):
            self._latex: str = self._handle.value.latex(for_mathjax=False)
        return self._latex

    def _repr_latex_(self) -> str | None:
        if not hasattr(self, "_mathjax"):
            self._mathjax: str = self._handle.value.latex(for_mathjax=True)
        return self._mathjax
