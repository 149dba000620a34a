"""Taking a CityJSON text apart, keeping the line and the text of each city object."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.i18n import tr
from citygauge.read import limits

_SPACE = re.compile(r"[ \t\r\n\x1e\ufeff]*")
_DECODER = json.JSONDecoder(strict=False)


class Entry(NamedTuple):
    id: str
    line: int
    text: str
    parents: list[str]
    is_group: bool


@dataclass(slots=True)
class JsonDocument:
    members: dict[str, Any] = field(default_factory=dict)  # all but the city objects
    objects: list[Entry] = field(default_factory=list)
    end: int = 0
    error: limits.ReadError | None = None  # it breaks off here


def decode(text: str) -> Any:
    return _DECODER.decode(text)


def scan(text: str, first_line: int, tick: Callable[[], None]) -> JsonDocument:
    document = JsonDocument()
    line, counted = first_line, 0

    def city_object(name: str, start: int) -> int:
        nonlocal line, counted
        tick()
        line, counted = line + text.count("\n", counted, start), start
        value, end = _DECODER.raw_decode(text, start)
        value = value if isinstance(value, dict) else {}
        parents = [each for each in as_list(value.get("parents")) if isinstance(each, str)]
        document.objects.append(Entry(name, line, text[start:end], parents, value.get("type") == "CityObjectGroup"))
        return end

    def member(name: str, start: int) -> int:
        if name == "CityObjects":
            return _each_member(text, start, city_object)
        document.members[name], end = _DECODER.raw_decode(text, start)
        return end

    try:
        document.end = _each_member(text, _skip(text, 0), member)
    except json.JSONDecodeError as error:
        message = tr(
            "The JSON is not well-formed: {cause}.", cause=error.msg.removesuffix(" at").removesuffix(" starting")
        )
        document.error = limits.ReadError(message, first_line + error.lineno - 1)
    except (RecursionError, ValueError):
        document.error = limits.ReadError(tr("The JSON is nested too deeply, or has an endless number."), line)
    return document


def _skip(text: str, position: int) -> int:
    match = _SPACE.match(text, position)
    return match.end() if match else position


def _each_member(text: str, position: int, read: Callable[[str, int], int]) -> int:
    """Call `read` with each key of the object at `position` and the start of its value."""

    def after(mark: str, position: int) -> int:
        position = _skip(text, position)
        if not text.startswith(mark, position):
            raise json.JSONDecodeError(f"Expecting '{mark}'", text, position)
        return position + 1

    position = _skip(text, after("{", position))
    first = True
    while not text.startswith("}", position):
        name, position = _DECODER.raw_decode(text, after('"', position if first else after(",", position)) - 1)
        position = _skip(text, read(name, _skip(text, after(":", position))))
        first = False
    return position + 1


def as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def as_dict(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def as_numbers(value: Any, count: int) -> list[float] | None:
    if (
        isinstance(value, list)
        and len(value) == count
        and all(type(each) in (int, float) and abs(each) < limits.ORDINATE for each in value)
    ):
        return [float(each) for each in value]
    return None


def as_vertices(value: Any) -> Floats:
    """NaN for a vertex that is not three numbers."""
    rows = as_list(value)
    try:
        vertices = np.array(rows)
        if vertices.shape == (len(rows), 3) and vertices.dtype.kind in "if":
            return vertices.astype(float)
    except (ValueError, OverflowError):
        pass
    return np.array([as_numbers(row, 3) or [np.nan] * 3 for row in rows], float).reshape(-1, 3)
