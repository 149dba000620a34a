"""The stretches of text in which two patched states of a file differ."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import BinaryIO, NamedTuple

from citygauge.read.files.encoding import to_utf8
from citygauge.read.files.store import Store
from citygauge.write.workspace import TextPatch

_CONTEXT_LINES, _CONTEXT_BYTES = 6, 1500  # at most, on either side
_COUNTED = 1 << 16  # bytes whose lines are counted as one block
# Where text may be cut, the best first. None of them is inside a character, whatever the codec.
_CUTS = (re.compile(rb"(?<=\n)|(?=<[^/])|(?<=[\]}],)"), re.compile(rb"(?<=[ \t,])"))


class Hunk(NamedTuple):
    line: int  # of the input, where both texts start
    before: str
    after: str


class Hunks:
    def __init__(self, store: Store, codec: str) -> None:
        self._store, self._codec = store, codec
        self._line_ends = [0]  # before each block

    def between(self, before: Sequence[TextPatch], after: Sequence[TextPatch]) -> list[Hunk]:
        """Both are ascending patches of the store. The hunks ascend and do not overlap."""
        hunks = []
        with self._store.open() as file:
            for start, end in _stretches(file, before, after):
                text = _read(file, start, end)
                old, new = (_patched(text, start, patches) for patches in (before, after))
                if old != new:
                    hunks.append(Hunk(self._line_at(file, start), self._decoded(old), self._decoded(new)))
        return hunks

    def count_lines(self) -> None:
        """In advance, or the first hunk near the end would wait for it."""
        with self._store.open() as file:
            self._line_at(file, self._store.size)

    def _decoded(self, text: bytes) -> str:
        return to_utf8(text, self._codec)[0].decode()

    def _line_at(self, file: BinaryIO, offset: int) -> int:
        block, ends = offset // _COUNTED, self._line_ends
        while len(ends) <= block:
            ends.append(ends[-1] + _read(file, (len(ends) - 1) * _COUNTED, len(ends) * _COUNTED).count(b"\n"))
        return 1 + ends[block] + _read(file, block * _COUNTED, offset).count(b"\n")


def _stretches(file: BinaryIO, before: Sequence[TextPatch], after: Sequence[TextPatch]) -> Iterator[tuple[int, int]]:
    """Round the patches of one side only. A patch of both sides is either wholly in a stretch or does not touch it."""
    old, new = Counter(before), Counter(after)
    spans = [(_widened_back(file, each.start), _widened_on(file, each.end), True) for each in (old - new) + (new - old)]
    spans += [(each.start, each.end, False) for each in old & new]
    start, end, differs = 0, -1, False
    for first, last, is_difference in sorted(spans):
        if first > end:
            if differs:
                yield start, end
            start, differs = first, False
        end, differs = max(end, last), differs or is_difference
    if differs:
        yield start, end


def _widened_back(file: BinaryIO, offset: int) -> int:
    start = max(offset - _CONTEXT_BYTES, 0)
    text = _read(file, start, offset)
    far, *near = text.rsplit(b"\n", _CONTEXT_LINES + 1)
    if len(near) > _CONTEXT_LINES:
        return start + len(far) + 1
    return start and next((start + found.end() for cut in _CUTS if (found := cut.search(text))), offset)


def _widened_on(file: BinaryIO, offset: int) -> int:
    text = _read(file, offset, offset + _CONTEXT_BYTES)
    *near, far = text.split(b"\n", _CONTEXT_LINES + 1)
    if len(near) > _CONTEXT_LINES:
        return offset + len(text) - len(far)
    if len(text) < _CONTEXT_BYTES:
        return offset + len(text)
    return next((offset + found[-1].end() for cut in _CUTS if (found := list(cut.finditer(text)))), offset)


def _patched(text: bytes, start: int, patches: Sequence[TextPatch]) -> bytes:
    """`text` stands at `start`."""
    first, last = (bisect_left(patches, at, key=lambda patch: patch.start) for at in (start, start + len(text) + 1))
    parts, reached = [], 0
    for patch in patches[first:last]:
        parts += [text[reached : patch.start - start], patch.text]
        reached = patch.end - start
    return b"".join([*parts, text[reached:]])


def _read(file: BinaryIO, start: int, end: int) -> bytes:
    file.seek(start)
    return file.read(end - start)
