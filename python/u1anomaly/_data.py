"""The tables of a model file, from Python's values and to them."""

import json
import re
import sys
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from typing import Any

from . import _core
from ._numbers import exact, is_list, simplest

# The root, the table of fermions, a field, and its list of charges.
_MAX_DEPTH = 4


class Field(dict[str, Any]):
    """A field's line of the model file, with `copies` and every factor filled in."""

    table: str
    """Where the file lists it: "fermions", "superfields" or "scalars"."""


def plain(value: Any, place: tuple[Any, ...] = ()) -> Any:
    """A copy of `value` in dicts, lists, strings, integers and truth values alone."""
    if type(value) in (str, int, bool):
        return value
    if len(place) > _MAX_DEPTH:
        raise _error(place, "this is nested deeper than any model")
    if isinstance(value, Mapping):
        return {_key(key, place): plain(item, (*place, key)) for key, item in value.items()}
    if isinstance(value, str):
        return str(value)
    if isinstance(value, range) and place[-1:] == ("copies",):
        if value.step != 1 or not value:
            raise _error(place, "a range of copies must go up in steps of 1, as range(0, 5) does")
        return f"{value[0]}..{value[-1]}"
    if is_list(value) and not isinstance(value, Set | bytes | bytearray):
        return [plain(item, (*place, position)) for position, item in enumerate(value)]
    try:
        return _scalar(value)
    except ValueError as error:
        raise _error(place, str(error)) from None


def _scalar(value: Any) -> str | int | bool:
    if getattr(getattr(value, "dtype", None), "kind", None) == "b":
        return bool(value)
    if getattr(value, "free_symbols", None):
        # SymPy prints a float rounded, and a constant such as I just as it prints a name.
        if not value.is_polynomial() or not all(
            a.is_Symbol or a.is_Rational for a in value.atoms()
        ):
            raise ValueError(f"{value} is not a polynomial with rational coefficients")
        if not all(re.fullmatch(r"\w+'*", symbol.name) for symbol in value.free_symbols):
            raise ValueError(f"in {value}, give each symbol a plain name such as q_1")
        return str(value)
    number = simplest(exact(value))
    return number if isinstance(number, int) else str(number)


def _key(key: object, place: tuple[Any, ...]) -> str:
    if not isinstance(key, str):
        raise _error(place, f"the key {key!r:.60} is not a string")
    return str(key)


def _error(place: tuple[Any, ...], message: str) -> ValueError:
    return ValueError(f"at {''.join(f'[{key!r}]' for key in place)}: {message}")


def number(value: int | str) -> Any:
    """The number that the library wrote as `3` or `"-1/6"`. Any other text stays text."""
    if isinstance(value, str) and re.fullmatch(r"-?[0-9]+(/[1-9][0-9]*)?", value):
        return simplest(Fraction(*map(_core.integer, value.split("/"))))
    return value


def tables(model: _core.Model) -> dict[str, Any]:
    """Those of its file, with fractions and ranges as Python's own."""
    data = model.to_data()
    for table in data.keys() & {"fermions", "superfields", "scalars"}:
        for field in data[table].values():
            for key, value in field.items():
                field[key] = list(map(number, value)) if type(value) is list else number(value)
            if isinstance(field.get("copies"), str):
                least, most = map(int, field["copies"].split(".."))
                field["copies"] = range(least, most + 1)
    return data


def fields(model: _core.Model) -> dict[str, Field]:
    data, found = tables(model), {}
    factors = data["gauge"] | data.get("global", {})
    neutral = {name: 0 if group[0] in "UZ" else 1 for name, group in factors.items()}
    for table in ("fermions", "superfields", "scalars"):
        for name, line in data.get(table, {}).items():
            found[name] = Field({"copies": 1} | neutral | line)
            found[name].table = table
    return found


def record(model: _core.Model, values: Any, named: dict[str, Any]) -> str:
    """The arguments of `subs`, as a record in the JSON of a census."""
    if not hasattr(values, "items") or getattr(values, "ndim", 1) > 1:
        raise ValueError("`subs` takes names with their values, or one row such as `table.iloc[0]`")
    # A key may be a symbol of SymPy.
    given = {str(name): value for name, value in values.items()}
    for field, names in model.flat_names():
        if field not in given and given.keys() >= set(names):
            charges = [given.pop(name) for name in names]
            given[field] = [charge for charge in charges if not _is_absent(charge)]

    def written(name: str, value: Any) -> Any:
        if isinstance(value, str):
            return value
        if is_list(value) and not isinstance(value, Set | Mapping | bytes | bytearray):
            return [written(name, item) for item in value]
        try:
            return str(exact(value))
        except ValueError as error:
            raise ValueError(f"for `{name}`: {error}") from None

    given = {name: value for name, value in given.items() if not _is_absent(value)} | named
    return json.dumps({name: written(name, value) for name, value in given.items()})


def _is_absent(value: object) -> bool:
    """Whether this is how a table marks a charge that its row lacks."""
    marks = (None, getattr(sys.modules.get("pandas"), "NA", None))
    return any(value is mark for mark in marks) or isinstance(value, float) and value != value


def texts(values: Any, complaint: str) -> list[str]:
    """One string or several, as a list."""
    listed = (
        [values] if isinstance(values, str) or not isinstance(values, Iterable) else list(values)
    )
    if not all(isinstance(value, str) for value in listed):
        raise ValueError(complaint)
    return listed
