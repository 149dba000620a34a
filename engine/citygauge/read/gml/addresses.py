"""The address book of GML. It knows where each element starts, and scans the raw text from there when asked."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np

from citygauge.arrays import Floats, Ints, ints
from citygauge.model.addresses import Span, WrittenPosition
from citygauge.model.source import SourceText
from citygauge.read.gml.raw_text import TAG, attributes_of, blanked, element_end, local_name

_BLANK = rb"&#(?:x0*(?:[9aAdD]|20)|0*(?:9|10|13|32));"
_COMMENT = rb"<!--.*?-->|<\?.*?\?>"
_WORD = re.compile(rb"(\S+)")
_PLAIN_POS_LIST = re.compile(rb"""<(?:\w+:)?posList(?:\s+\w+="\w*")*>""")
_LONGEST_PLAIN = 4096  # bytes; a longer list is taken apart once and for all, since it may have many findings
_MOST_AT_ONCE = 2000  # positions
_IS_SPACE = np.array([bytes([byte]).isspace() for byte in range(256)])
_Item = TypeVar("_Item")


class Leaf(NamedTuple):
    """A posList, pos, coordinates or coord that gives a list some of its positions."""

    address: int
    first: int = 0  # positions left out at its start, since a curve before it ends there
    last: int = 0  # and at its end
    is_reversed: bool = False


class FarEntry(NamedTuple):
    """A target of a material or texture that stands outside the member which it names, as a mend has left it."""

    in_store: int  # a place in that material or texture
    text: bytes


@dataclass(slots=True)
class GmlAddresses:
    source: SourceText
    lines: Ints
    find_starts: Callable[[], Ints] | None  # the offset of each element's start tag; -1 if it cannot be told
    list_address: Ints = field(default_factory=ints)  # of each position list: its posList, or else its ring or curve
    dimension: Ints = field(default_factory=ints)  # of each position list; 0 if it could not be read
    leaves: Mapping[int, list[Leaf]] = field(default_factory=dict)  # of the lists that are not just what they hold
    turned: list[int] = field(default_factory=list)  # the lists whose points the batch has in reverse
    bad_words: Mapping[int, int] = field(default_factory=dict)  # for a list, the index of the first that is no number
    # Only a batch that is drawn has the next three.
    has_appearances: bool = False  # in its text or its appendices
    appendices: tuple[SourceText, ...] = ()  # pieces nearby that hold appearances, and no feature to make a batch of
    far_entries: tuple[FarEntry, ...] = ()
    _starts: Ints = field(default_factory=ints)

    def starts(self) -> Ints:
        if self.find_starts:
            self._starts, self.find_starts = self.find_starts(), None
        return self._starts

    def packed(self) -> Self:
        return replace(self, source=self.source.packed(), _starts=self.starts(), find_starts=None)

    def identities(self, addresses: Ints) -> Ints:
        starts, passages = self.starts()[addresses], self.source.passages
        first = ints([each.start for each in passages])
        shift = ints([each.in_store for each in passages]) - first
        return starts + shift[first.searchsorted(starts, "right") - 1]

    def element(self, address: int) -> Span | None:
        if (start := self.starts().item(address)) < 0:
            return None
        return Span(start, element_end(_markup(self.source), start), self.lines.item(address))

    def ring(self, pos_list: int) -> Span | None:
        if pos_list >= len(self.list_address) or not (span := self.element(int(self.list_address[pos_list]))):
            return None
        text = _markup(self.source)
        if (tag := TAG.match(text, span.start)) and local_name(tag[2]) == b"posList":
            start = text.rfind(b"<", 0, span.start)
            line = span.line - self.source.text().count(b"\n", text.rfind(b">", start, span.start), tag.end())
            return Span(start, element_end(text, start), line)
        return span

    def position(self, pos_list: int, index: int) -> Span | None:
        if span := self._in_plain_list(pos_list, index):
            return span
        written = self._written(pos_list)
        return self._span(written[index % len(written)]) if written else None

    def _in_plain_list(self, pos_list: int, index: int) -> Span | None:
        """A short cut for a posList of nothing but numbers: a city has tens of thousands of culprits."""
        if pos_list >= len(self.list_address) or pos_list in self.leaves or pos_list in self.turned:
            return None
        text, address, size = self.source.text(), self.list_address.item(pos_list), self.dimension.item(pos_list)
        if not size or not (tag := _PLAIN_POS_LIST.match(text, self.starts().item(address))):
            return None
        first = tag.end()
        end = text.find(b"<", first, first + _LONGEST_PLAIN)
        if end < 0 or not text.startswith(b"</", end) or b"&" in (content := text[first:end]):
            return None
        words = content.split(None, index * size)
        if len(words) <= index * size or not (found := _run_of(size).match(text, end - len(words[-1]), end)):
            return None
        start, end = found.span()
        return Span(start, end, self.lines.item(address) + text.count(b"\n", first, start))

    def bad_number(self, address: int) -> Span | None:
        for pos_list, index in self.bad_words.items():
            is_plain = all(leaf == Leaf(leaf.address) for leaf in self.leaves.get(pos_list, ()))
            if self.list_address[pos_list] == address and is_plain:
                return next(map(self._span, self._runs(pos_list, 1)[index:]), None)
        return None

    def positions(self, pos_list: int) -> Sequence[WrittenPosition]:
        text, written = self.source.text(), self._written(pos_list)
        last: Span | None = None

        def position(index: int) -> WrittenPosition:
            nonlocal last
            last = self._span(each := written[index], last)
            return WrittenPosition(
                last, tuple(text[start:end].decode("ascii", "replace") for start, end in each.ordinates)
            )

        return _as_needed(len(written), position)

    def vertex_at(self, pos_list: int, point: Floats) -> None:
        return None

    def grid(self, pos_list: int) -> None:
        return None

    def _span(self, position: "_Position", before: Span | None = None) -> Span:
        """Lines are counted from the position `before` where that is nearer than the start of the leaf."""
        start, end = position.ordinates[0][0], position.ordinates[-1][1]
        known, line = position.content_start, position.line
        if before and known <= before.start <= start:
            known, line = before.start, before.line
        return Span(start, end, line + self.source.text().count(b"\n", known, start))

    def _written(self, pos_list: int) -> Sequence["_Position"]:
        if pos_list >= len(self.list_address) or not (size := int(self.dimension[pos_list])):
            return []
        found = self._runs(pos_list, size)
        return found[::-1] if pos_list in self.turned else found

    def _runs(self, pos_list: int, size: int) -> Sequence["_Position"]:
        """The list's words, `size` at a time."""
        if not self.leaves.get(pos_list):
            span = self.element(int(self.list_address[pos_list]))
            return [] if span is None else _positions_in(self.source, span, size)
        found: list[_Position] = []
        for leaf in self.leaves[pos_list]:
            if (span := self.element(leaf.address)) is None:
                return []
            own = _positions_in(self.source, span, size)
            found += own[leaf.first : len(own) - leaf.last][:: -1 if leaf.is_reversed else 1]
        return found


class _Position(NamedTuple):
    ordinates: list[tuple[int, int]]
    content_start: int  # of the element that it is in
    line: int  # there


class _AsNeeded(Sequence[_Item]):
    def __init__(self, count: int, make: Callable[[int], _Item]) -> None:
        self._rows, self._make = range(count), cache(make)

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: Any) -> Any:
        rows = self._rows[index]
        return list(map(self._make, rows)) if isinstance(rows, range) else self._make(rows)


def _as_needed(count: int, make: Callable[[int], _Item]) -> Sequence[_Item]:
    """Of a huge ring, a table shows only a few rows at a time."""
    return _AsNeeded(count, make) if count > _MOST_AT_ONCE else list(map(make, range(count)))


@cache
def _run_of(words: int) -> re.Pattern[bytes]:
    return re.compile(rb"\s+".join([rb"\S+"] * words))


@lru_cache(maxsize=1)
def _markup(source: SourceText) -> bytes:
    return blanked(source.text())[0]


@lru_cache(maxsize=8)  # a long ring may have many findings
def _positions_in(source: SourceText, element: Span, size: int) -> Sequence[_Position]:
    text = source.text()
    tag = TAG.match(text, element.start)
    assert tag is not None
    start, end = tag.end(), max(tag.end(), text.rfind(b"<", tag.end(), element.end))
    if local_name(tag[2]) == b"coordinates":
        given = attributes_of(tag[0])
        pattern = _words_between((given.get("cs") or ",") + (given.get("ts") or " "))
    else:
        pattern = _words_between("") if text.find(b"<", start, end) >= 0 or text.find(b"&", start, end) >= 0 else _WORD
    if pattern is _WORD and end - start > _LONGEST_PLAIN:
        is_letter = ~_IS_SPACE[np.frombuffer(text, np.uint8, end - start, start)]
        edges = start + np.flatnonzero(np.diff(is_letter, prepend=False, append=False)).reshape(-1, 2)
        return _as_needed(
            len(edges) // size,
            lambda at: _Position(list(map(tuple, edges[at * size : (at + 1) * size].tolist())), start, element.line),
        )
    words = [match.span() for match in pattern.finditer(text, start, end) if match[1]]
    return [_Position(words[at : at + size], start, element.line) for at in range(0, len(words) - size + 1, size)]


@lru_cache(maxsize=16)
def _words_between(separators: str) -> re.Pattern[bytes]:
    """Group 1 is a word of the text as a parser gives it. All else that matches is markup or space."""
    letter = rb"(?:[^\s<&\]%s]|(?!%s)&#?\w+;)" % (re.escape(separators.encode()), _BLANK)
    word = rb"(%s(?:%s|(?:%s)(?=%s))*)" % (letter, letter, _COMMENT.replace(b".*?", b"[^>]*"), letter)
    return re.compile(rb"%s|%s|<!\[CDATA\[|%s|<(?:[^>\"']|\"[^\"]*\"|'[^']*')*>" % (word, _COMMENT, _BLANK), re.S)
