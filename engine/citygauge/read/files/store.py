"""The bytes of one model, readable at any place and from any process."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import BinaryIO

from citygauge.i18n import tr
from citygauge.read.files.file_bytes import Widening
from citygauge.read.files.scratch import ScratchFile

BLOCK = 4 << 20
HEAD_BYTES = 65536
_IN_MEMORY = 16 << 20


def cannot_open(error: Exception) -> str:
    if isinstance(error, FileNotFoundError):
        return tr("The file does not exist.")
    return tr("The file cannot be read: {cause}.", cause=getattr(error, "strerror", None) or error)


@dataclass(frozen=True, slots=True)
class Extract:
    """A stretch of a store that is cheap to send to a worker."""

    source: str | bytes
    start: int
    end: int
    in_file: int | None = None  # see Passage
    char_bytes: int = 1

    def read(self) -> bytes:
        if isinstance(self.source, bytes):
            return self.source
        with open(self.source, "rb") as file:
            file.seek(self.start)
            return file.read(self.end - self.start)

    def part(self, start: int, end: int) -> "Extract":
        source = self.source[start - self.start : end - self.start] if isinstance(self.source, bytes) else self.source
        skipped = start - self.start
        if self.char_bytes > 1:
            skipped = Widening([self.read()[:skipped]], self.char_bytes).bytes_before(skipped)
        return Extract(source, start, end, None if self.in_file is None else self.in_file + skipped, self.char_bytes)


@dataclass(slots=True)
class Store:
    source: str | bytes  # a path or the content
    size: int
    scratch: ScratchFile | None = None
    # If it was recoded to UTF-8: the size of a character in the file, and that of the byte-order mark.
    char_bytes: int = 1
    mark_bytes: int | None = 0  # None if the file's bytes cannot be told from ours
    _widening: Widening | None = None

    @classmethod
    def of(cls, blocks: Iterable[bytes], in_memory: int | None = None) -> "Store":
        """Keep unpacked or re-encoded content: in memory if small, else in a temporary file."""
        stream, head = iter(blocks), bytearray()
        for block in stream:
            head += block
            if len(head) > (_IN_MEMORY if in_memory is None else in_memory):
                break
        else:
            return cls(bytes(head), len(head))
        scratch = ScratchFile()
        store = cls(scratch.path, 0, scratch)
        try:
            with open(scratch.path, "wb") as file:
                file.write(head)
                file.writelines(stream)
                store.size = file.tell()
        except BaseException:
            store.close()
            raise
        return store

    def open(self) -> BinaryIO:
        return io.BytesIO(self.source) if isinstance(self.source, bytes) else open(self.source, "rb")

    def blocks(self) -> Iterator[bytes]:
        with self.open() as file:
            while block := file.read(BLOCK):
                yield block

    def extract(self, start: int, end: int) -> Extract:
        source = self.source[start:end] if isinstance(self.source, bytes) else self.source
        return Extract(source, start, end, self.in_file(start), self.char_bytes)

    def in_file(self, offset: int) -> int | None:
        if self.char_bytes > 1 and offset:
            self._widening = self._widening or Widening(self.blocks(), self.char_bytes)
            offset = self._widening.bytes_before(offset)
        return None if self.mark_bytes is None else self.mark_bytes + offset

    def head(self) -> bytes:
        return self.extract(0, HEAD_BYTES).read()

    def close(self) -> None:
        if self.scratch:
            self.scratch.close()
