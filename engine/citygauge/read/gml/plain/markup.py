"""The elements and attributes of well-formed XML as arrays, found by looking for < > and " with numpy."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Ints, flags, groups, ints, numbered, offsets_of, run_starts, take_or
from citygauge.read.gml.ids.hashing import LONGEST, Hasher
from citygauge.read.gml.names import ATTRIBUTES
from citygauge.read.gml.raw_text import EQUALS, NAME, TAG, blanked, hidden_starts, unescaped

_DEEPEST = 48
_NAME, _EQUALS = f"({NAME.decode()})", EQUALS.decode()
_HEAD = re.compile(rf"{_NAME}(?:\s+{_NAME}{_EQUALS}|\s*/?)", re.A)  # a start tag up to its first value or its end
_ATTRIBUTE = re.compile(rf"\s+{_NAME}{_EQUALS}", re.A)
_COMMENT_IN_WORD = re.compile(rb"<!(?:\[|(?<=[^\s>]<!))|<\?")


class NotPlain(Exception):
    """The whole piece is for the general reader."""


class Words(NamedTuple):
    text: str  # that of all the elements, each followed by a space
    offsets: Ints
    counts: Ints  # of each one's words; -1 if it has a reference, or is not ASCII


def _prefix_and_local(name: str) -> tuple[str, str]:
    prefix, _, local = name.rpartition(":")
    return prefix, local


class Markup:
    """Elements are numbered in the order of the text, and so are attributes. Names are as lxml gives them.

    Where the text is spelled in a way that only a parser understands, an element nearby is `odd`. Of the child of the
    collection that it is in, only the extent and the local name can then be trusted.
    """

    def __init__(self, data: bytes, first_line: int, namespaces: Mapping[str | None, str]) -> None:
        self._namespaces = {**namespaces, "xml": "http://www.w3.org/XML/1998/namespace"}
        self._first_line, self._breaks = first_line, np.flatnonzero(np.frombuffer(data, np.uint8) == ord("\n"))
        comments = hidden_starts(data)
        odd_places = [start for start in comments if _COMMENT_IN_WORD.match(data, start)]
        data = blanked(data)[0] if comments else data
        self._text, self._hash = data.decode("latin-1"), Hasher(data)  # one character for each byte
        self._characters = characters = np.frombuffer(data, np.uint8)
        opens, closes, quotes = (np.flatnonzero(characters == ord(mark)) for mark in '<>"')
        if len(opens) != len(closes):
            first = np.searchsorted(closes, opens)
            with_stray = np.flatnonzero(np.diff(first, append=len(closes)) > 1)  # in a value, or in the text after it
            closes, places = closes[first], opens[with_stray].tolist()
            closes[with_stray] = [tag.end() - 1 for place in places if (tag := TAG.match(data, place))]
            odd_places += places if comments else []  # a comment after a ">" may be in a word after all
        is_end = characters[opens + 1] == ord("/")
        tags = np.flatnonzero(~is_end)
        if not len(tags):
            raise NotPlain
        is_empty = characters[closes - 1] == ord("/")
        step = np.where(is_end, -1, 1 - is_empty)
        depth = np.minimum((np.cumsum(step) - step)[tags], _DEEPEST)
        self.start, self._stop = opens[tags], closes[tags]
        self.odd: Bools = depth == _DEEPEST
        self.odd[np.maximum(self.start.searchsorted(odd_places, "right") - 1, 0)] = True
        self._text_end = np.where(is_empty[tags], self._stop + 1, np.append(opens, len(data))[tags + 1])
        self.levels = [rows for _, rows in groups(depth.astype(np.uint8))]
        self.parent = np.full(len(tags), -1)
        for above, level in zip(self.levels, self.levels[1:], strict=False):
            self.parent[level] = above[np.searchsorted(above, level) - 1]
        self.children = np.bincount(self.parent + 1, minlength=len(tags) + 1)[1:]
        self._read_attributes(quotes)
        self._not_as_written = [self._breaks]  # what a parser changes in a value
        if b"\t" in data or b"\r" in data:
            is_control = characters < ord(" ")
            self._not_as_written = [np.flatnonzero(is_control[1:] > is_control[:-1]) + 1]
        if b"&" in data:
            self._not_as_written.append(np.flatnonzero(characters == ord("&")))

    def _read_attributes(self, quotes: Ints) -> None:
        owner = np.searchsorted(self.start, quotes) - 1
        inside = (owner >= 0) & (quotes < self._stop[owner])
        quotes, owner = quotes[inside], owner[inside]
        if len(quotes) % 2 or (owner[0::2] != owner[1::2]).any():
            unpaired = np.bincount(owner)[owner] % 2 == 1
            self.odd[owner[unpaired]] = True
            quotes, owner = quotes[~unpaired], owner[~unpaired]
        self.owner, self._value_start, self._value_end = owner[0::2], quotes[0::2] + 1, quotes[1::2]
        is_first = run_starts(self.owner)
        has_room = np.roll(is_first, -1) & (self._stop[self.owner] - self._value_end > 3)  # for another attribute
        self.odd[self.owner[has_room]] = True
        head_end = self._stop.copy()
        head_end[self.owner[is_first]] = self._value_start[is_first] - 1
        self.tag, heads, is_odd = self._distinct(self.start + 1, head_end, _HEAD)
        self.odd |= is_odd
        later = np.flatnonzero(~is_first)
        kind, names, is_odd = self._distinct(self._value_end[later - 1] + 1, self._value_start[later] - 1, _ATTRIBUTE)
        self.odd[self.owner[later[is_odd]]] = True
        self.attribute = self.tag[self.owner]
        self.attribute[later] = len(heads) + kind
        pairs = [_prefix_and_local(name) for name in [*(head[1] or "" for head in heads), *(name[0] for name in names)]]
        for index, (prefix, local) in enumerate(pairs):
            if (prefix or local) == "xmlns":
                self._declare(local if prefix else None, np.flatnonzero(self.attribute == index))
        self.tags = [self._qualified(*_prefix_and_local(head[0]), self._namespaces.get(None)) for head in heads]
        self.attributes = [self._qualified(prefix, local, None) for prefix, local in pairs]

    def _declare(self, prefix: str | None, attributes: Ints) -> None:
        """Declarations are harmless as long as the prefix means what it did at first."""
        if names := self.values(attributes):
            known = self._namespaces.setdefault(prefix, names[0]) if prefix else self._namespaces.get(None)
            self.odd[self.owner[attributes[[name != known for name in names]]]] = True

    def _distinct(self, start: Ints, end: Ints, pattern: re.Pattern[str]) -> tuple[Ints, list[tuple[str, ...]], Bools]:
        """A number for each stretch, the names in each different one, and the stretches that do not fit the pattern."""
        number, first = numbered(self._hash(start, end), stable=False)
        names, misfits = [], []
        for row, text in enumerate(self._slices(start[first], end[first])):
            if len(text) < LONGEST and text.isascii() and (match := pattern.fullmatch(text)):
                names.append(match.groups())
            else:
                name = re.split(r"[\s/]", text, maxsplit=1, flags=re.A)[0]
                names.append((name.encode("latin-1").decode(errors="replace"), ""))
                misfits.append(row)
        return number, names, flags(len(first), misfits)[number]

    def _qualified(self, prefix: str, local: str, default: str | None) -> str:
        namespace = self._namespaces.get(prefix, prefix) if prefix else default
        return f"{{{namespace}}}{local}" if namespace else local

    def _slices(self, start: Ints, end: Ints) -> list[str]:
        text = self._text
        return [text[a:b] for a, b in zip(start.tolist(), end.tolist(), strict=True)]

    def _decoded(self, start: Ints, end: Ints) -> list[str]:
        texts = self._slices(start, end)
        joined = "".join(texts)
        if not joined.isascii():
            texts = [text.encode("latin-1").decode() for text in texts]
        return [unescaped(text) for text in texts] if "&" in joined else texts

    def attributes_meaning(self, *meanings: str) -> Ints:
        wanted = np.array([ATTRIBUTES[name] in meanings for name in self.attributes], bool)
        return np.flatnonzero(wanted[self.attribute])

    def attributes_named(self, name: str) -> Ints:
        return np.flatnonzero(np.array([each == name for each in self.attributes], bool)[self.attribute])

    def innermost(self, chosen: Ints) -> Ints:
        """For each element, the chosen one that it is or is in; else -1. The last entry is for the parent -1."""
        found = np.full(len(self.parent) + 1, -1)
        found[chosen] = chosen
        for level in self.levels[1:]:
            found[level] = np.maximum(found[level], found[self.parent[level]])
        return found

    def lines(self, elements: Ints | slice = slice(None)) -> Ints:
        return np.searchsorted(self._breaks, self._stop[elements]) + self._first_line

    def texts(self, elements: Ints) -> list[str]:
        """What stands before each element's first child."""
        return self._decoded(self._stop[elements] + 1, self._text_end[elements])

    def words(self, elements: Ints) -> Words:
        """The texts of many small elements, without a Python object for each."""
        if not len(elements):
            return Words("", offsets_of([]), ints())
        start, end = self._stop[elements] + 1, self._text_end[elements] + 1  # with one more character, for a space
        stretches = np.diff(np.column_stack([start, end]).ravel(), prepend=0)
        characters = self._characters[: end[-1]][np.tile([False, True], len(start)).repeat(stretches)]
        offsets = offsets_of(end - start)
        characters[offsets[1:] - 1] = ord(" ")
        is_blank = characters <= ord(" ")
        counts = np.diff(np.flatnonzero(is_blank[1:] > is_blank[:-1]).searchsorted(offsets))
        counts[offsets.searchsorted(np.flatnonzero((characters == ord("&")) | (characters > 127)), "right") - 1] = -1
        return Words(characters.tobytes().decode("latin-1"), offsets, counts)

    def are_literal(self, attributes: Ints) -> Bools:
        """Whether each value is what is written, and short enough for its hash to cover it."""
        start, end = self._value_start[attributes], self._value_end[attributes]
        literal = end - start < LONGEST
        for places in self._not_as_written:
            literal &= take_or(places, places.searchsorted(start), len(self._text)) >= end
        return literal

    def values(self, attributes: Ints) -> list[str]:
        return self._decoded(self._value_start[attributes], self._value_end[attributes])

    def value_hashes(self, attributes: Ints, skip: int = 0) -> Ints:
        return self._hash(self._value_start[attributes] + skip, self._value_end[attributes])

    def start_with(self, attributes: Ints, character: str) -> Bools:
        return self._characters[self._value_start[attributes]] == ord(character)

    def are_alike(self, elements: Ints, others: Ints) -> Bools:
        """Whether each of the elements has the same start tag as the one of them at the index in `others`."""
        start, stop = self.start[elements], self._stop[elements]
        forms = self._hash(start, stop)
        return (forms == forms[others]) & (stop - start < LONGEST)
