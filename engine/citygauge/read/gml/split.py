"""Cutting an XML file between its members without parsing it, so that the parts can be parsed side by side.

Outside comments, CDATA and declarations every "<" starts a tag. With those blanked, a search for the
member's name finds its end.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.read import limits
from citygauge.read.files.store import Store
from citygauge.read.gml.names import is_collection, is_numbered
from citygauge.read.gml.raw_text import NAME, TAG, blanked, is_empty, line_breaks, local_name
from citygauge.read.gml.servers import shortfall
from citygauge.read.reading import FileFault, piece_scale

CHUNK_BYTES = 3_000_000
CHUNK_LINES = 60_000  # past 65,535, libxml2 does not number lines, and they must be counted
CHUNK_UNITS = 5_000  # the work on tiny features goes by their number

_MEMBERS = (b"cityObjectMember", b"featureMember")


@dataclass(slots=True, eq=False)
class Container:
    """The root, or a collection in it."""

    name: bytes
    tag: bytes
    line: int
    bounds: tuple[int, int] | None = None  # where its gml:boundedBy is


@dataclass(slots=True)
class Chunk:
    containers: tuple[Container, ...]
    first_member: int
    units: list[tuple[int, int, int]] = field(default_factory=list)  # start, end, line of each child
    numbered: bytearray = field(default_factory=bytearray)  # for each, whether it counts in made-up names

    @property
    def start(self) -> int:
        return self.units[0][0]

    @property
    def end(self) -> int:
        return self.units[-1][1]


@dataclass(slots=True)
class _OpenUnit:
    start: int
    line: int
    inner: list[tuple[int, int, int]] = field(default_factory=list)  # the whole ones of its name that it seems to hold


def _next_member(text: bytes, start: int, end: int) -> int:
    found = start
    while (found := text.find(b"cityObjectMember", found + 1, end)) >= 0:
        tag = TAG.match(text, max(text.rfind(b"<", max(start, found - 100), found), start), end)
        if tag and not tag[1] and local_name(tag[2]) == b"cityObjectMember":
            return tag.start()
    return end


@lru_cache(maxsize=8)
def _member_start(name: bytes) -> re.Pattern[bytes]:
    """The groups: the member's tag, and the name of its child."""
    return re.compile(rb"\s*+(<%s>)\s*+<(%s)" % (re.escape(name), NAME))


@lru_cache(maxsize=256)
def _is_collection(name: bytes) -> bool:
    return is_collection(local_name(name).decode("latin-1"))


@lru_cache(maxsize=256)
def _is_numbered(name: bytes) -> bool:
    return is_numbered(local_name(name).decode(errors="replace"))


class Splitter:
    def __init__(self, store: Store, faults: list[FileFault], tick: Callable[[], None]) -> None:
        self._store, self._faults, self._tick = store, faults, tick
        self._scale = 1.0  # of the chunk in hand
        self._stack: list[Container] = []
        self._chunk: Chunk | None = None
        self._ready: list[Chunk] = []
        self._members = 0
        self._name = b""  # of the open unit, or the last
        self._last_name = b""
        self._open: list[_OpenUnit] = []  # the unit, and the elements of its name that are open in it
        self._next_member = -1  # in the text in hand
        self._raw, self._base, self._counted, self._line = b"", 0, 0, 1

    def chunks(self) -> Iterator[Chunk]:
        try:
            yield from self._scan_blocks()
            if self._open or self._stack or self._raw.strip(b" \t\r\n\0\x1a"):
                raise self._broken_off()
        except limits.ReadError as error:
            self._faults.append(FileFault(Code.UNREADABLE_FILE, error.line, error.message))
            self._keep_inner_members()
        self._flush()
        yield from self._ready

    def _keep_inner_members(self) -> None:
        """A featureMember that is never closed may hold whole ones, or be followed by them."""
        if local_name(self._name) == b"featureMember":
            for unit in self._open:
                self._flush()  # the text before them is not well-formed
                self._members += 1
                for start, end, line in unit.inner:
                    self._add_unit(start, end, line, line)

    def _scan_blocks(self) -> Iterator[Chunk]:
        text_start = 0
        for block in self._store.blocks():
            self._tick()
            self._raw += block
            text, end = blanked(self._raw)
            first, last = text.find(b"<", 0, end), text.rfind(b"<", 0, end)
            if last >= 0 and (text.find(b">", last, end) < 0 or not TAG.match(text, last, end)):
                end = last
            if self._base + (first if 0 <= first < end else len(text)) - text_start > limits.TEXT_BYTES:
                message = tr("One text is longer than the limit of {n} MB.", n=limits.TEXT_BYTES // 1_000_000)
                raise limits.ReadError(message, self._line)
            if last >= 0:
                text_start = self._base + last
            self._scan(text, end)
            self._line_at(end)
            self._raw, self._base, self._counted = self._raw[end:], self._base + end, 0
            ready, self._ready = self._ready, []
            yield from ready

    def _broken_off(self) -> limits.ReadError:
        last_line = self._line_at(len(self._raw))
        if not self._open:
            return limits.ReadError(tr("The file breaks off before its closing tag."), last_line)
        name, line = self._name.decode(errors="replace")[:100], self._open[0].line
        message = tr(
            "The file breaks off: the {element} that starts in line {line} is never closed.", element=name, line=line
        )
        return limits.ReadError(message, last_line)

    def _line_at(self, position: int) -> int:
        self._line += line_breaks(self._raw, self._counted, position)
        self._counted = position
        return self._line

    def _scan(self, text: bytes, end: int) -> None:
        position, self._next_member = 0, -1
        while position < end:
            if self._open:
                position = self._skip_unit(text, position, end)
            elif (passed := self._skip_members(text, position, end)) > position:
                position = passed
            elif match := TAG.search(text, position, end):
                position = match.end()
                self._outer_tag(match, text)
            else:
                return

    def _skip_members(self, text: bytes, position: int, end: int) -> int:
        """A short cut past members like the last, whose tags are bare and which hold no collection."""
        name = self._name
        if not self._stack or local_name(name) != b"cityObjectMember":
            return position
        opening, closing = _member_start(name), b"</%s>" % name
        while (match := opening.match(text, position, end)) and not _is_collection(match[2]):
            found = text.find(name, match.start(2), end) - 2
            if found < 0 or not text.startswith(closing, found, end):
                break
            start, position = match.start(1), found + len(closing)
            line = self._line_at(start)
            self._add_unit(self._base + start, self._base + position, line, self._line_at(position))
        return position

    def _outer_tag(self, match: re.Match[bytes], text: bytes) -> None:
        name, line = match[2], self._line_at(match.start())
        if match[1]:
            if self._stack and self._stack[-1].name == name:
                self._flush()
                self._stack.pop()
            elif not self._chunk:  # inside a chunk, the parser will object
                message = tr(
                    "The closing tag {element} has no opening tag.", element=name.decode(errors="replace")[:100]
                )
                self._faults.append(FileFault(Code.UNREADABLE_FILE, line, message))
            else:
                self._chunk.units.append((self._base + match.start(), self._base + match.end(), line))
                self._chunk.numbered.append(False)
        elif not is_empty(match) and self._is_container(match, text):
            self._flush()
            self._check_count(match[0], line)
            self._stack.append(Container(name, match[0], line + match[0].count(b"\n")))
        else:
            self._name, self._open = name, [_OpenUnit(self._base + match.start(), line)]
            if is_empty(match):
                self._check_count(match[0], line)
                self._end_unit(match.end())

    def _check_count(self, tag: bytes, line: int) -> None:
        if not self._stack and (message := shortfall(tag)):
            self._faults.append(FileFault(Code.UNREADABLE_FILE, line + tag.count(b"\n"), message))

    def _is_container(self, match: re.Match[bytes], text: bytes) -> bool:
        local = local_name(match[2]).decode("latin-1")
        if len(self._stack) >= limits.NESTING // 2:
            return False
        if is_collection(local) or local in ("featureMembers", "cityObjectMembers"):
            return True
        if not self._stack:
            return any(text.find(member, match.end(), match.end() + 65536) > 0 for member in _MEMBERS)
        if child := TAG.search(text, match.end(), match.end() + 65536):  # such as a member that is a collection
            return not child[1] and _is_collection(child[2])
        return False

    def _skip_unit(self, text: bytes, position: int, end: int) -> int:
        """Where the open unit ends, or `end`."""
        if (
            not self._stack
            or local_name(self._stack[-1].name) != b"CityModel"
            or local_name(self._name) == b"cityObjectMember"
        ):
            return self._find_end(text, position, end)
        # Whatever else stands in a CityModel has ended when a member starts, closing tag or not.
        if self._next_member < position:
            self._next_member = _next_member(text, position, end)
        position = self._find_end(text, position, self._next_member)
        if self._open and self._next_member < end:
            self._end_unit(position)
        return position

    def _find_end(self, text: bytes, position: int, end: int) -> int:
        while (found := text.find(self._name, position, end)) >= 0:
            position = found + len(self._name)
            start = found - 2 if text[found - 1 : found] == b"/" else found - 1
            match = TAG.match(text, start, end) if start >= 0 else None
            if match is None or match[2] != self._name:
                continue
            if match[1]:
                if len(self._open) == 1:
                    self._end_unit(match.end())
                    return match.end()
                closed = self._open.pop()
                self._open[-1].inner.append((closed.start, self._base + match.end(), closed.line))
            elif (
                local_name(self._name) == b"cityObjectMember"
            ):  # these do not nest, so the last one lacks its closing tag
                self._end_unit(start)
                return start
            elif not is_empty(match):
                self._open.append(_OpenUnit(self._base + start, self._line_at(start)))
                if len(self._open) > 100 * limits.NESTING:  # up to here, it is worth looking for the members after it
                    raise limits.too_deep(self._line_at(start))
        return end

    def _end_unit(self, position: int) -> None:
        unit, self._open = self._open[0], []
        self._add_unit(unit.start, self._base + position, unit.line, self._line_at(position))

    def _add_unit(self, start: int, end: int, line: int, last_line: int) -> None:
        if chunk := self._chunk:
            first_start, _, first_line = chunk.units[0]
            # Cutting between like elements keeps their order visible to the schema.
            scale = self._scale * (1 if self._name == self._last_name else 2)
            is_full = (
                end - first_start > scale * CHUNK_BYTES
                or last_line - first_line > scale * CHUNK_LINES
                or len(chunk.units) > scale * CHUNK_UNITS
            )
            if not self._stack or (is_full and self._stack[-1].bounds != (first_start, chunk.end)):  # no mere envelope
                self._flush()
        if self._chunk is None:
            self._chunk = Chunk(tuple(self._stack), self._members)
            self._scale = piece_scale(start, self._store.size)
        self._chunk.units.append((start, end, line))
        self._last_name = self._name
        self._chunk.numbered.append(counts := _is_numbered(self._name))
        self._members += counts
        if not counts and local_name(self._name) == b"boundedBy" and self._stack and self._stack[-1].bounds is None:
            self._stack[-1].bounds = (start, end)

    def _flush(self) -> None:
        if self._chunk:
            self._ready.append(self._chunk)
        self._chunk = None
