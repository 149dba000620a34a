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

    def of(self, span: Span, polygon: str | None = None) -> Source:
        return Source(polygon=polygon, line=span.line, bytes=self.in_file(span), pointer=span.pointer)

    def in_file(self, span: Span) -> tuple[int, int] | None:
        passage = self._text.passages[bisect_right(self._starts, span.start) - 1]
        first, start, end, in_file = passage.start, span.start, span.end, passage.in_file
        if self._text.char_bytes > 1:
            first, start, end = map(self._widening.bytes_before, (first, start, end))
        return None if in_file is None else (in_file + start - first, in_file + end - first)

    @cached_property
    def _widening(self) -> Widening:
        return Widening([self._text.text()], self._text.char_bytes)
