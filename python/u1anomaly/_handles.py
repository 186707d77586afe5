"""The library's objects, in a form that pickles."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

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
