"""A span of a batch's text, as a report states it: in the bytes of the file."""

from bisect import bisect_right
from functools import cached_property

from citygauge.model.addresses import Span
from citygauge.model.findings import Source
from citygauge.model.source import SourceText
from citygauge.read.files.file_bytes import Widening


class Sources:
    def __init__(self, text: SourceText) -> None:
        self._text, self._starts = text, [passage.start for passage in text.passages]

    def of(
        self, span: Span, polygon: str | None = None, ring: int | None = None, position: int | None = None
    ) -> Source:
        start, end, line, pointer = span
        passage = self._text.passages[bisect_right(self._starts, start) - 1]
        first = passage.start
        if self._text.char_bytes > 1:
            first, start, end = map(self._widening.bytes_before, (first, start, end))
        in_file = None if passage.in_file is None else (passage.in_file + start - first, passage.in_file + end - first)
        return Source(polygon=polygon, ring=ring, position=position, line=line, bytes=in_file, pointer=pointer)

    @cached_property
    def _widening(self) -> Widening:
        return Widening([self._text.text()], self._text.char_bytes)
