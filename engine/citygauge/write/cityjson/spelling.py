"""Giving a JSON text a new value, so that all that is the same keeps its characters and the rest looks like it."""

import json
import re
from difflib import SequenceMatcher
from itertools import pairwise, zip_longest
from typing import Any, NamedTuple

from citygauge.read.cityjson.scan import decode, each_item, each_member, skip_space, value_end

_COLON = re.compile(r"\s*:\s*\Z")
_PADDED = re.compile(r"-?\d+\.(\d+0)")
_LONGEST_ALIGNED = 2000  # items; aligning takes the square of their number at worst


class Inner(NamedTuple):
    """A member of an object or an item of an array."""

    key: str | int
    head: int  # where its key starts, or else its value
    start: int
    end: int


class Layout(NamedTuple):
    """The white space of an object or array."""

    opening: str = ""
    comma: str = ","
    closing: str = ""
    colon: str = ":"

    def deeper(self) -> "Layout":
        step = self.opening.removeprefix(self.closing) if "\n" in self.closing else ""
        return Layout(self.opening + step, self.comma + step, self.closing + step, self.colon)


def as_text(data: bytes) -> str:
    """Bytes that are no UTF-8 come back from `as_bytes` as they were."""
    return data.decode(errors="surrogateescape")


def as_bytes(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def inner_values(text: str) -> list[Inner]:
    """Of the object or array that is the text."""
    found: list[Inner] = []

    def note(key: str | int, start: int) -> int:
        head = skip_space(text, skip_space(text, found[-1].end) + 1 if found else 1)
        found.append(Inner(key, head, start, value_end(text, start)))
        return found[-1].end

    if text.startswith("{"):
        each_member(text, 0, note)
    else:
        each_item(text, 0, lambda start: note(len(found), start))
    return found


def respelled(text: str, value: Any, layout: Layout | None = None) -> str:
    """`layout` is for a value of which the text shows none."""
    old, layout = decode(text), layout or Layout()
    if old is value or old == value:
        return text
    if type(old) is not type(value) or not isinstance(value, dict | list) or not (old and value):
        padded = _PADDED.fullmatch(text)
        if padded and isinstance(value, float) and round(value, len(padded[1])) == value:
            return f"{value:.{len(padded[1])}f}"
        return spelled(value, layout)
    inner = inner_values(text)
    layout = layout_of(text, inner, layout)
    parts = _members(text, inner, value, layout) if isinstance(value, dict) else _items(text, inner, old, value, layout)
    gaps = [
        text[inner[place - 1].end : inner[place].head] if place and place - 1 == before else layout.comma
        for (before, _), (place, _) in pairwise(parts)
    ]
    body = "".join(gap + part for gap, (_, part) in zip([layout.opening, *gaps], parts, strict=True))
    return text[0] + body + layout.closing + text[-1]


def spelled(value: Any, layout: Layout) -> str:
    if isinstance(value, dict) and value:
        marks, parts = (
            "{}",
            [_scalar(key) + layout.colon + spelled(each, layout.deeper()) for key, each in value.items()],
        )
    elif isinstance(value, list) and value:
        marks, parts = "[]", [spelled(each, layout.deeper()) for each in value]
    else:
        return _scalar(value)
    return marks[0] + layout.opening + layout.comma.join(parts) + layout.closing + marks[1]


def _scalar(value: Any) -> str:
    is_plain = isinstance(value, str) and value.isprintable()  # half a surrogate pair can only be written as an escape
    return json.dumps(value, ensure_ascii=not is_plain)


def layout_of(text: str, inner: list[Inner], around: Layout) -> Layout:
    first = inner[0]
    opening, colon = text[1 : first.head], _COLON.search(text, first.head, first.start)
    if len(inner) > 1:
        comma = text[first.end : inner[1].head]
    elif "\n" in opening:
        comma = "," + opening
    else:
        comma = ", " if "\n" in around.comma else around.comma
    return Layout(opening, comma, text[inner[-1].end : -1], colon[0] if colon else around.colon)


def _members(text: str, inner: list[Inner], new: dict[str, Any], layout: Layout) -> list[tuple[int | None, str]]:
    """Each with its place in the text, if it has one. Of a doubled key the last counts."""
    last = {each.key: each for each in inner}
    parts: list[tuple[int | None, str]] = []
    for place, each in enumerate(inner):
        if each.key in new:
            own = text[each.start : each.end]
            own = respelled(own, new[str(each.key)], layout.deeper()) if each is last[each.key] else own
            parts.append((place, text[each.head : each.start] + own))
    added = (key for key in new if key not in last)
    return parts + [(None, _scalar(key) + layout.colon + spelled(new[key], layout.deeper())) for key in added]


def _items(
    text: str, inner: list[Inner], old: list[Any], new: list[Any], layout: Layout
) -> list[tuple[int | None, str]]:
    """Each with its place in the text, if it has one. A new one is written like its neighbour."""
    spans = [(0, len(old), 0, len(new))]
    if len(old) != len(new) and len(old) <= _LONGEST_ALIGNED:
        matcher = SequenceMatcher(None, list(map(repr, old)), list(map(repr, new)))
        spans = [opcode[1:] for opcode in matcher.get_opcodes()]
    parts = []
    for old_start, old_end, start, end in spans:
        for place, index in zip_longest(range(old_start, old_end), range(start, end)):
            if index is not None:
                model = inner[max(old_end - 1, 0) if place is None else place]
                parts.append((place, respelled(text[model.start : model.end], new[index], layout.deeper())))
    return parts
