"""A span of a batch's text, as a report states it: in the bytes of the file."""

from functools import cached_property

from citygauge.model.addresses import Span
from citygauge.model.findings import Source
from citygauge.model.source import SourceText
from citygauge.read.files.file_bytes import Widening


class Sources:
    def __init__(self, text: SourceText) -> None:
        self._text = text

    def of(
        self, span: Span, polygon: str | None = None, ring: int | None = None, position: int | None = None
    ) -> Source:
        passage, in_file = self._text.passages[self._text.passage_at(span.start)], None
        if passage.in_file is not None:
            shift = passage.in_file - self._bytes_before(passage.start)
            in_file = shift + self._bytes_before(span.start), shift + self._bytes_before(span.end)
        return Source(
            polygon=polygon, ring=ring, position=position, line=span.line, bytes=in_file, pointer=span.pointer
        )

    def _bytes_before(self, offset: int) -> int:
        return offset if self._text.char_bytes == 1 else self._widening.bytes_before(offset)

    @cached_property
    def _widening(self) -> Widening:
        return Widening([self._text.text()], self._text.char_bytes)
