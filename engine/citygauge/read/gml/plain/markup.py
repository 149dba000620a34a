"""The elements and attributes of well-formed XML as arrays, found by looking for < > and " with numpy."""

import re
from collections.abc import Mapping

import numpy as np

from citygauge.arrays import Ints, groups, ints, numbered, run_starts
from citygauge.read.gml.ids.hashing import LONGEST, Hasher
from citygauge.read.gml.names import ATTRIBUTES
from citygauge.read.gml.raw_text import EQUALS, NAME, blanked, unescaped

_DEEPEST = 48
_NAME, _EQUALS = f"({NAME.decode()})", EQUALS.decode()
_HEAD = re.compile(rf"{_NAME}(?:\s+{_NAME}{_EQUALS}|\s*/?)")  # a start tag up to its first value or its end
_ATTRIBUTE = re.compile(rf"\s+{_NAME}{_EQUALS}")
_COMMENT_IN_WORD = re.compile(rb"<!(?:\[|(?<=[^\s>]<!))|<\?")


class NotPlain(Exception):
    """The text takes a form that only the general reader knows."""


def _prefix_and_local(name: str) -> tuple[str, str]:
    prefix, _, local = name.rpartition(":")
    return prefix, local


class Markup:
    """Elements are numbered in the order of the text, and so are attributes. Names are as lxml gives them."""

    def __init__(self, data: bytes, first_line: int, namespaces: Mapping[str | None, str]) -> None:
        self._namespaces = {**namespaces, "xml": "http://www.w3.org/XML/1998/namespace"}
        breaks = np.flatnonzero(np.frombuffer(data, np.uint8) == ord("\n"))
        if (b"!" in data or b"?" in data) and (b"<!" in data or b"<?" in data):
            if _COMMENT_IN_WORD.search(data):
                raise NotPlain
            data = blanked(data)[0]
            if data.count(b"<") != data.count(b">"):  # a comment after a ">" may be in a word after all
                raise NotPlain
        self._text, self._hash = data.decode("latin-1"), Hasher(data)  # one character for each byte
        characters = np.frombuffer(data, np.uint8)
        opens, closes, quotes = (np.flatnonzero(characters == ord(mark)) for mark in '<>"')
        if len(opens) != len(closes):
            closes = closes[np.searchsorted(closes, opens)]
        is_end = characters[opens + 1] == ord("/")
        tags = np.flatnonzero(~is_end)
        is_empty = characters[closes - 1] == ord("/")
        step = np.where(is_end, -1, 1 - is_empty)
        depth = (np.cumsum(step) - step)[tags]
        if not len(tags) or depth.max() > _DEEPEST:
            raise NotPlain
        self.start, self._stop = opens[tags], closes[tags]
        self._text_end = np.where(is_empty[tags], self._stop + 1, np.append(opens, len(data))[tags + 1])
        self._ampersands = np.flatnonzero(characters == ord("&")) if b"&" in data else ints()
        self._first_line, self._breaks = first_line, breaks
        self.levels = [rows for _, rows in groups(depth.astype(np.uint8))]
        self.parent = np.full(len(tags), -1)
        for above, level in zip(self.levels, self.levels[1:], strict=False):
            self.parent[level] = above[np.searchsorted(above, level) - 1]
        self.children = np.bincount(self.parent + 1, minlength=len(tags) + 1)[1:]
        self._read_attributes(quotes)

    def _read_attributes(self, quotes: Ints) -> None:
        owner = np.searchsorted(self.start, quotes) - 1
        inside = (owner >= 0) & (quotes < self._stop[owner])
        quotes, owner = quotes[inside], owner[inside]
        if len(quotes) % 2 or (owner[0::2] != owner[1::2]).any():
            raise NotPlain
        self.owner, self.value_start, self.value_end = owner[0::2], quotes[0::2] + 1, quotes[1::2]
        is_first = run_starts(self.owner)
        is_last = np.roll(is_first, -1)
        if (self._stop[self.owner[is_last]] - self.value_end[is_last] > 3).any():  # room for another attribute
            raise NotPlain
        head_end = self._stop.copy()
        head_end[self.owner[is_first]] = self.value_start[is_first] - 1
        self.tag, heads = self._distinct(self.start + 1, head_end, _HEAD)
        later = np.flatnonzero(~is_first)
        kind, names = self._distinct(self.value_end[later - 1] + 1, self.value_start[later] - 1, _ATTRIBUTE)
        self.attribute = self.tag[self.owner]
        self.attribute[later] = len(heads) + kind
        pairs = [_prefix_and_local(name) for name in [*(head[2] or "" for head in heads), *(name[1] for name in names)]]
        for index, (prefix, local) in enumerate(pairs):
            if (prefix or local) == "xmlns":  # harmless if the prefix means one thing throughout
                name, *others = set(self.values(np.flatnonzero(self.attribute == index)))
                known = self._namespaces.setdefault(local, name) if prefix else self._namespaces.get(None)
                if others or name != known:
                    raise NotPlain
        self.tags = [self._qualified(*_prefix_and_local(head[1]), self._namespaces.get(None)) for head in heads]
        self.attributes = [self._qualified(prefix, local, None) for prefix, local in pairs]

    def _distinct(self, start: Ints, end: Ints, pattern: re.Pattern[str]) -> tuple[Ints, list[re.Match[str]]]:
        number, first = numbered(self._hash(start, end), stable=False)
        matches = [pattern.fullmatch(text) for text in self._slices(start[first], end[first])]
        if not all(match and len(match[0]) < LONGEST and match[0].isascii() for match in matches):
            raise NotPlain
        return number, [match for match in matches if match]

    def _qualified(self, prefix: str, local: str, default: str | None) -> str:
        if prefix and prefix != "xmlns" and prefix not in self._namespaces:
            raise NotPlain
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

    def lines(self, elements: Ints | slice = slice(None)) -> Ints:
        return np.searchsorted(self._breaks, self._stop[elements]) + self._first_line

    def texts(self, elements: Ints) -> list[str]:
        """What stands before each element's first child."""
        return self._decoded(self._stop[elements] + 1, self._text_end[elements])

    def values(self, attributes: Ints) -> list[str]:
        values = self._decoded(self.value_start[attributes], self.value_end[attributes])
        joined = "".join(values)
        if any(blank in joined for blank in "\t\r\n"):  # the parser would turn them into spaces
            raise NotPlain
        return values

    def value_hashes(self, attributes: Ints, skip: int = 0) -> Ints:
        start, end = self.value_start[attributes] + skip, self.value_end[attributes]
        if len(start) and not 0 <= (end - start).min() <= (end - start).max() < LONGEST:
            raise NotPlain
        if len(self._ampersands) and (self._ampersands.searchsorted(start) < self._ampersands.searchsorted(end)).any():
            raise NotPlain  # a reference must hash as its character does
        return self._hash(start, end)

    def tag_hashes(self, elements: Ints) -> Ints:
        if (self._stop[elements] - self.start[elements] >= LONGEST).any():
            raise NotPlain
        return self._hash(self.start[elements], self._stop[elements])

    def first_characters(self, attributes: Ints) -> set[str]:
        return set(map(self._text.__getitem__, self.value_start[attributes].tolist()))
