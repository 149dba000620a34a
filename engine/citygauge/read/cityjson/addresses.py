"""The address book of CityJSON. It knows the path to each value, and follows it through the raw text when asked."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from citygauge.arrays import Floats, Ints, ints, owners, ranks
from citygauge.model.addresses import Span, WrittenPosition
from citygauge.model.pos_lists import PosLists
from citygauge.model.source import SourceText
from citygauge.read.cityjson.scan import each_item, each_member, value_end

Path = tuple[str | int, ...]
_WHOLE = 1e-4  # what undoing the transform leaves of a whole number, with room to spare


class Value(NamedTuple):
    passage: int
    path: Path  # from the passage's own value


class Values:
    """The value at each address. The items of one array share an entry, since most values are polygons."""

    def __init__(self) -> None:
        self._starts = [0]  # the first address of each entry, and the next free one
        self._entries: list[tuple[int, Path, bool]] = []  # a passage, a path, and whether the items there are meant

    def __getitem__(self, address: int) -> Value:
        entry = bisect_right(self._starts, address) - 1
        passage, path, are_items = self._entries[entry]
        return Value(passage, (*path, int(address) - self._starts[entry]) if are_items else path)

    def add(self, passage: int, path: Path, items: int | None = None) -> int:
        """The address of the value; or, given the number of its `items`, that of the first of them."""
        self._entries.append((passage, path, items is not None))
        self._starts.append(self._starts[-1] + (1 if items is None else items))
        return self._starts[-2]

    def passages(self) -> Ints:
        return ints([passage for passage, _, _ in self._entries]).repeat(np.diff(self._starts))


class WrittenVertices(NamedTuple):
    """The vertices of each position list, as near to the file's numbers as undoing the transform comes."""

    numbers: Floats
    offsets: Ints
    scale: Sequence[float] = (1, 1, 1)
    shift: Sequence[float] = (0, 0, 0)
    template: Ints | None = None  # of each list; see PosLists


class AppearanceText(NamedTuple):
    """The member "appearance" of a document. It holds from the document's start to that of the next such text."""

    start: int  # in the store
    is_header: bool  # the document is a whole CityJSON, or the first line of a sequence
    has_any: bool  # materials or textures; a header may name the default themes and nothing else
    packed: bytes  # by LZ4; empty if the document has none


class AddedPairs(NamedTuple):
    """The texture vertices that mends have added, by their numbers."""

    of_objects: Mapping[int, Sequence[float]] = {}
    of_templates: Mapping[int, Sequence[float]] = {}


@dataclass(slots=True)
class JsonAddresses:
    source: SourceText
    lines: Ints
    values: Values
    list_address: Ints  # of each position list: its polygon, or else itself
    list_ring: Ints  # which ring of that polygon it is; else -1
    vertices: WrittenVertices = field(default_factory=lambda: WrittenVertices(np.zeros((0, 3)), ints([0])))
    # Only a batch that is drawn has the next two.
    appearances: tuple[AppearanceText, ...] = ()  # those that no earlier batch has
    added_pairs: AddedPairs = field(default_factory=AddedPairs)

    def packed(self) -> Self:
        return replace(self, source=self.source.packed())

    def identities(self, addresses: Ints) -> Ints:
        """An object has fewer values than bytes, so counting on from its first byte gives each a number of its own."""
        passage = self.values.passages()
        return (ints([each.in_store for each in self.source.passages])[passage] + ranks(passage))[addresses]

    def element(self, address: int) -> Span | None:
        return self._span(self.values[address])

    def ring(self, pos_list: int) -> Span | None:
        value, ring = self.values[self.list_address[pos_list]], int(self.list_ring[pos_list])
        return self._span(value._replace(path=(*value.path, ring)) if ring >= 0 else value)

    def position(self, pos_list: int, index: int) -> Span | None:
        indices = self._indices(pos_list)
        return indices[index % len(indices)] if indices else None

    def bad_number(self, address: int) -> None:
        """A vertex stands far from the object, outside the text that a batch keeps."""

    def positions(self, pos_list: int) -> list[WrittenPosition]:
        numbers, offsets = self.vertices.numbers, self.vertices.offsets
        own, text = numbers[offsets[pos_list] : offsets[pos_list + 1]].tolist(), self.source.text()
        return [
            WrittenPosition(span, tuple(map(_digits, vertex)), int(float(text[span.start : span.end])))
            for span, vertex in zip(self._indices(pos_list), own, strict=False)
        ]

    def vertex_at(self, pos_list: int, point: Floats) -> tuple[str, ...] | None:
        if (scale := self.grid(pos_list)) is None:
            return None
        return tuple(map(_digits, ((point - self.vertices.shift) / scale).round().tolist()))

    def grid(self, pos_list: int) -> Sequence[float] | None:
        _, _, scale, shift, template = self.vertices
        is_plain = template is None or template[pos_list] or (list(scale) == [1, 1, 1] and not any(shift))
        return None if is_plain else scale

    def _indices(self, pos_list: int) -> list[Span]:
        return _indices_in(self.source, span) if (span := self.ring(pos_list)) else []

    def _span(self, value: Value) -> Span | None:
        """A path that the text does not have, because the file nests wrongly, ends where it leaves the text."""
        passage, (start, end) = self.source.passages[value.passage], self.source.bounds(value.passage)
        span = Span(start, end, passage.line, passage.pointer)
        for step in value.path:
            if (inner := _children(self.source, span).get(step)) is None:
                break
            span = inner
        return span


def pointer_step(key: str | int) -> str:
    return "/" + str(key).replace("~", "~0").replace("/", "~1")


@lru_cache(maxsize=32)  # so that many findings in one large geometry walk it once
def _children(source: SourceText, parent: Span) -> dict[str | int, Span]:
    text = source.text()[parent.start : parent.end].decode("latin-1")  # a character for each byte
    found: dict[str | int, Span] = {}
    counted, line = 0, parent.line

    def note(key: str | int, start: int) -> int:
        nonlocal counted, line
        counted, line, end = start, line + text.count("\n", counted, start), value_end(text, start)
        found[key] = Span(parent.start + start, parent.start + end, line, f"{parent.pointer}{pointer_step(key)}")
        return end

    if text.startswith("{"):
        each_member(text, 0, note)
    elif text.startswith("["):
        each_item(text, 0, lambda start: note(len(found), start))
    return found


@lru_cache(maxsize=8)
def _indices_in(source: SourceText, ring: Span) -> list[Span]:
    if not source.text().startswith(b"[", ring.start):  # a point of a MultiPoint
        return [ring]
    return list(_children(source, ring).values())


def _digits(number: float) -> str:
    return str(round(number)) if number.is_integer() else repr(number)


def written_vertices(pos_lists: PosLists, scale: Sequence[float], shift: Sequence[float]) -> WrittenVertices:
    numbers = _untransformed(pos_lists.points, scale, shift).copy()
    of_templates = pos_lists.template[owners(pos_lists.offsets)] > 0
    numbers[of_templates] = pos_lists.points[of_templates]
    return WrittenVertices(numbers, pos_lists.offsets, scale, shift, pos_lists.template)


def _untransformed(points: Floats, scale: Sequence[float], shift: Sequence[float]) -> Floats:
    if list(scale) == [1, 1, 1] and not any(shift):
        return points
    numbers = (points - shift) / scale
    return np.where(np.abs(numbers - numbers.round()) < _WHOLE, numbers.round(), numbers.round(6))
