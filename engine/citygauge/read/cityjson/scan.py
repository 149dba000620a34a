"""Taking a CityJSON text apart, keeping the line and the text of each city object."""

import json
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.i18n import tr
from citygauge.read import limits
from citygauge.read.cityjson import quick

_SPACE = re.compile(r"[ \t\r\n\x1e\ufeff]*")
_ROWS_START = re.compile(r"\[[ \t\r\n]*+\[")
_ARRAY_END = re.compile(r"\]\s*+\]")
_STRETCH = 1 << 16
_DECODER = json.JSONDecoder(strict=False)


class ObjectText(NamedTuple):
    id: str
    line: int
    text: str
    start: int  # in the store
    misspelled: bytes | None  # its bytes, if they are not its text in UTF-8
    parents: list[str]
    children: list[str]
    is_group: bool

    def written(self) -> bytes:
        return self.misspelled or self.text.encode()


class WrittenRows(NamedTuple):
    """An array of arrays of numbers that is not yet parsed, and may not be well-formed."""

    text: str


class ByteCounter:
    """Finds the bytes of a decoded text's characters, going forward."""

    def __init__(self, text: str, start: int, misspelled: bytes | None) -> None:
        """`start` is the text's first byte, and `misspelled` all its bytes, if some are no UTF-8."""
        self._text = text if misspelled is None else misspelled.decode(errors="surrogateescape")
        self._is_ascii, self._is_misspelled = text.isascii(), misspelled is not None
        self._character, self._byte = 0, start

    def locate(self, start: int, end: int) -> tuple[int, bytes | None]:
        self._byte += start - self._character if self._is_ascii else len(self._bytes(self._character, start))
        self._character = start
        return self._byte, self._bytes(start, end) if self._is_misspelled else None

    def _bytes(self, start: int, end: int) -> bytes:
        return self._text[start:end].encode(errors="surrogateescape")


@dataclass(slots=True)
class JsonDocument:
    line: int
    members: dict[str, Any] = field(default_factory=dict)  # all but the city objects
    objects: list[ObjectText] = field(default_factory=list)
    templates: ObjectText | None = None  # the member "geometry-templates"
    extents: dict[str, tuple[int, int]] = field(default_factory=dict)  # in the store, of the members with vertices
    end: int = 0
    error: limits.ReadError | None = None  # it breaks off here


def decode(text: str) -> Any:
    with suppress(quick.Declined):
        return quick.decode(text)
    try:
        return _DECODER.decode(text)
    except RecursionError:
        return None


def value_end(text: str, start: int) -> int:
    return _DECODER.raw_decode(text, start)[1]


def clean(value: Any) -> str:
    """A string or number as text that can be written anywhere: JSON allows halves of surrogate pairs."""
    if isinstance(value, str) and value.isascii():
        return value
    return str(value).encode(errors="replace").decode() if isinstance(value, str | int | float) else ""


def scan(text: str, position: int, first_line: int, counter: ByteCounter, tick: Callable[[], None]) -> JsonDocument:
    document = JsonDocument(first_line)
    line, counted, skimmer = first_line, position, quick.Skimmer(text)

    def count_lines(start: int) -> None:
        nonlocal line, counted
        line, counted = line + text.count("\n", counted, start), start

    def city_object(name: str, start: int) -> int:
        tick()
        count_lines(start)
        value, end = skimmer.city_object(start) or _DECODER.raw_decode(text, start)
        value = value if isinstance(value, dict) else {}
        is_group = value.get("type") == "CityObjectGroup"
        parents, children = _ids(value.get("parents")), _ids(value.get("children"))
        if is_group:
            children += _ids(value.get("members"))  # their name in CityJSON 1.0
        document.objects.append(
            ObjectText(clean(name), line, text[start:end], *counter.locate(start, end), parents, children, is_group)
        )
        return end

    def member(name: str, start: int) -> int:
        if name == "CityObjects":
            return each_member(text, start, city_object)
        if name == "vertices" and (many := many_rows(text, start, as_vertices, tick)):
            document.members[name], end = many
        else:
            document.members[name], end = _DECODER.raw_decode(text, start)
        if name in ("vertices", "appearance"):
            document.extents[name] = counter.locate(start, start)[0], counter.locate(end, end)[0]
        if name == "geometry-templates":
            count_lines(start)
            document.templates = ObjectText(name, line, text[start:end], *counter.locate(start, end), [], [], False)
        return end

    try:
        document.end = each_member(text, position, member)
    except json.JSONDecodeError as error:
        message = tr(
            "The JSON is not well-formed: {cause}.", cause=error.msg.removesuffix(" at").removesuffix(" starting")
        )
        document.error = limits.ReadError(
            message, first_line + text.count("\n", position, min(error.pos, len(text) - 1))
        )
    except (RecursionError, ValueError):
        document.error = limits.ReadError(tr("The JSON is nested too deeply, or has an endless number."), line)
    return document


def _ids(value: Any) -> list[str]:
    """Also of an id that stands alone, outside an array."""
    if value is None:
        return []
    return [clean(each) for each in (value if isinstance(value, list) else [value]) if each not in (None, "")]


def many_rows(
    text: str, start: int, as_rows: Callable[[Any], Floats], tick: Callable[[], None]
) -> tuple[Floats, int] | None:
    """An array of arrays of numbers, and its end. None if it is something else.

    A stretch at a time, since Python's lists of all would take several times the file.
    """
    end = _ROWS_START.match(text, start) and _ARRAY_END.search(text, start)
    if not end:
        return None
    parts, position = [], start + 1
    while True:
        tick()
        stop = text.find("]", min(position + _STRETCH, end.start())) + 1
        try:
            parts.append(as_rows(WrittenRows(f"[{text[position:stop]}]")))
            if stop > end.start():
                return np.concatenate(parts), end.end()
            position = _after(",", text, stop)
        except json.JSONDecodeError:
            return None


def _after(mark: str, text: str, position: int) -> int:
    position = skip_space(text, position)
    if not text.startswith(mark, position):
        raise json.JSONDecodeError(f"Expecting '{mark}'", text, position)
    return position + 1


def skip_space(text: str, position: int) -> int:
    match = _SPACE.match(text, position)
    return match.end() if match else position


def each_member(text: str, position: int, read: Callable[[str, int], int]) -> int:
    """Call `read` with each key of the object at `position` and the start of its value."""
    position = skip_space(text, _after("{", text, position))
    first = True
    while not text.startswith("}", position):
        position = position if first else _after(",", text, position)
        name, position = _DECODER.raw_decode(text, _after('"', text, position) - 1)
        position = skip_space(text, read(name, skip_space(text, _after(":", text, position))))
        first = False
    return position + 1


def each_item(text: str, position: int, read: Callable[[int], int]) -> int:
    """Call `read` with the start of each item of the well-formed array at `position`."""
    position = skip_space(text, position + 1)
    while text[position] != "]":
        position = skip_space(text, read(position))
        position = skip_space(text, position + (text[position] == ","))
    return position + 1


def as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def as_dict(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def as_index(value: Any) -> int | None:
    """To JSON, 1.0 is an integer too."""
    return int(value) if type(value) is int or (type(value) is float and value.is_integer()) else None


def as_numbers(value: Any, count: int) -> list[float] | None:
    if (
        isinstance(value, list)
        and len(value) == count
        and all(type(each) in (int, float) and abs(each) < limits.ORDINATE for each in value)
    ):
        return [float(each) for each in value]
    return None


def as_vertices(value: Any, size: int = 3) -> Floats:
    """NaN for a vertex that is not so many numbers."""
    if isinstance(value, np.ndarray):
        return value
    if isinstance(value, WrittenRows):
        with suppress(quick.Declined):
            return quick.rows(value.text, size)
        value = _DECODER.decode(value.text)
    rows = as_list(value)
    try:
        vertices = np.array(rows)
        if vertices.shape == (len(rows), size) and vertices.dtype.kind in "if":
            return vertices.astype(float)
    except (ValueError, OverflowError):
        pass
    return np.array([as_numbers(row, size) or [np.nan] * size for row in rows], float).reshape(-1, size)
