"""Cutting an XML file between its members without parsing it, so that the parts can be parsed side by side.

Outside comments, CDATA and declarations every "<" starts a tag. With those blanked, a search for the
member's name finds its end.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from citygauge.i18n import tr
from citygauge.read import limits
from citygauge.read.gml.names import is_collection, is_numbered
from citygauge.read.gml.raw_text import TAG, blanked
from citygauge.read.reading import FileFault
from citygauge.rules import Code

CHUNK_BYTES = 3_000_000
CHUNK_LINES = 60_000  # libxml2 numbers elements' lines only up to 65,535

_NEVER_NESTED = (b"cityObjectMember", b"featureMember")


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

    @property
    def start(self) -> int:
        return self.units[0][0]

    @property
    def end(self) -> int:
        return self.units[-1][1]


def _local(name: bytes) -> bytes:
    return name.rpartition(b":")[2]


def _next_member(text: bytes, start: int, end: int) -> int:
    found = start
    while (found := text.find(b"cityObjectMember", found + 1, end)) >= 0:
        tag = TAG.match(text, max(text.rfind(b"<", max(start, found - 100), found), start), end)
        if tag and not tag[1] and _local(tag[2]) == b"cityObjectMember":
            return tag.start()
    return end


class Splitter:
    def __init__(self, blocks: Iterable[bytes], faults: list[FileFault], tick: Callable[[], None]) -> None:
        self._blocks, self._faults, self._tick = blocks, faults, tick
        self._stack: list[Container] = []
        self._chunk: Chunk | None = None
        self._ready: list[Chunk] = []
        self._members = 0
        self._name = b""  # of the open unit, or the last
        self._last_name = b""
        self._depth = 0
        self._next_member = -1  # in the text in hand
        self._unit = (0, 0)  # start and line
        self._raw, self._base, self._counted, self._line = b"", 0, 0, 1

    def chunks(self) -> Iterator[Chunk]:
        try:
            yield from self._scan_blocks()
            if self._depth or self._stack or self._raw.strip(b" \t\r\n\0\x1a"):
                raise self._broken_off()
        except limits.ReadError as error:
            self._faults.append(FileFault(Code.UNREADABLE_FILE, error.line, error.message))
        self._flush()
        yield from self._ready

    def _scan_blocks(self) -> Iterator[Chunk]:
        text_start = 0
        for block in self._blocks:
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
        if not self._depth:
            return limits.ReadError(tr("The file breaks off before its closing tag."), last_line)
        name, line = self._name.decode(errors="replace")[:100], self._unit[1]
        message = tr(
            "The file breaks off: the {element} that starts in line {line} is never closed.", element=name, line=line
        )
        return limits.ReadError(message, last_line)

    def _line_at(self, position: int) -> int:
        self._line += self._raw.count(b"\n", self._counted, position)
        self._counted = position
        return self._line

    def _scan(self, text: bytes, end: int) -> None:
        position, self._next_member = 0, -1
        while position < end:
            if self._depth:
                position = self._skip_unit(text, position, end)
            elif match := TAG.search(text, position, end):
                position = match.end()
                self._outer_tag(match, text)
            else:
                return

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
        elif not match[0].endswith(b"/>") and self._is_container(match, text):
            self._flush()
            self._stack.append(Container(name, match[0], line + match[0].count(b"\n")))
        else:
            self._name, self._depth, self._unit = name, 1, (self._base + match.start(), line)
            if match[0].endswith(b"/>"):
                self._end_unit(match.end())

    def _is_container(self, match: re.Match[bytes], text: bytes) -> bool:
        local = _local(match[2]).decode("latin-1")
        if len(self._stack) >= limits.NESTING // 2:
            return False
        if is_collection(local) or local in ("featureMembers", "cityObjectMembers"):
            return True
        if not self._stack:
            return any(text.find(member, match.end(), match.end() + 65536) > 0 for member in _NEVER_NESTED)
        if child := TAG.search(text, match.end(), match.end() + 65536):  # such as a member that is a collection
            return not child[1] and is_collection(_local(child[2]).decode("latin-1"))
        return False

    def _skip_unit(self, text: bytes, position: int, end: int) -> int:
        """Where the open unit ends, or `end`."""
        if not self._stack or _local(self._stack[-1].name) != b"CityModel" or _local(self._name) == b"cityObjectMember":
            return self._find_end(text, position, end)
        # Whatever else stands in a CityModel has ended when a member starts, closing tag or not.
        if self._next_member < position:
            self._next_member = _next_member(text, position, end)
        position = self._find_end(text, position, self._next_member)
        if self._depth and self._next_member < end:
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
                self._depth -= 1
                if not self._depth:
                    self._end_unit(match.end())
                    return match.end()
            elif _local(self._name) in _NEVER_NESTED:  # the last one lacks its closing tag
                self._end_unit(start)
                return start
            elif not match[0].endswith(b"/>"):
                self._depth += 1
                if self._depth > 100 * limits.NESTING:  # up to here, it is worth looking for the members after it
                    raise limits.too_deep(self._line_at(start))
        return end

    def _end_unit(self, position: int) -> None:
        (start, line), end = self._unit, self._base + position
        self._depth = 0
        if chunk := self._chunk:
            load = max((end - chunk.start) / CHUNK_BYTES, (self._line_at(position) - chunk.units[0][2]) / CHUNK_LINES)
            # Cutting between like elements keeps their order visible to the schema.
            if not self._stack or load > (1 if self._name == self._last_name else 2):
                self._flush()
        if self._chunk is None:
            self._chunk = Chunk(tuple(self._stack), self._members)
        self._chunk.units.append((start, end, line))
        self._last_name = self._name
        local = _local(self._name)
        self._members += is_numbered(local.decode(errors="replace"))
        if local == b"boundedBy" and self._stack and self._stack[-1].bounds is None:
            self._stack[-1].bounds = (start, end)

    def _flush(self) -> None:
        if self._chunk:
            self._ready.append(self._chunk)
        self._chunk = None
