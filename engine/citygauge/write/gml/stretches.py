"""Text from the store that remembers, through any number of edits, where it came from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from citygauge.write.gml.editing.tree import Run
from citygauge.write.workspace import TextPatch


@dataclass(frozen=True)
class TextStretch:
    start: int  # in the store
    end: int
    runs: tuple[Run, ...]  # each with its offset in the store, unless it is new

    @classmethod
    def of(cls, text: bytes, start: int) -> Self:
        return cls(start, start + len(text), (Run(text, start),))

    @property
    def text(self) -> bytes:
        return b"".join(run.data for run in self.runs)

    @cached_property
    def size(self) -> int:
        return sum(len(run.data) for run in self.runs)

    def origin(self, position: int) -> int:
        """The offset in the store of a place in the text. New text counts as the last byte kept before it."""
        last = self.start
        for data, start in self.runs:
            if position < len(data):
                return start + position if start >= 0 else last
            position -= len(data)
            last = start + len(data) - 1 if start >= 0 else last
        return last

    def position(self, offset: int) -> int | None:
        """Where a byte of the store is in the text, unless it was replaced."""
        position = 0
        for data, start in self.runs:
            if 0 <= start <= offset < start + len(data):
                return position + offset - start
            position += len(data)
        return None

    def patched(self, patches: Sequence[TextPatch]) -> Self:
        """The patches ascend, and count from the start of its text."""
        pending, runs, position = list(self.runs[::-1]), list[Run](), 0
        for start, end, text in patches:
            runs += _taken(pending, start - position)
            _taken(pending, end - start)
            runs += [Run(text)] if text else []
            position = end
        return replace(self, runs=(*runs, *pending[::-1]))

    def changes(self) -> Iterator[TextPatch]:
        """All edits so far, as patches of the store."""
        position, new = self.start, b""
        for data, start in (*self.runs, Run(b"", self.end)):
            if start < 0:
                new += data
                continue
            if new or start > position:
                yield TextPatch(position, start, new)
            position, new = start + len(data), b""


def _taken(pending: list[Run], size: int) -> list[Run]:
    """Takes that many bytes off a stack of runs."""
    taken = []
    while size:
        data, start = pending.pop()
        if len(data) > size:
            pending.append(Run(data[size:], start + size if start >= 0 else start))
        taken.append(Run(data[:size], start))
        size -= len(taken[-1].data)
    return taken
