"""The bytes of one model, readable at any place and from any process."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import BinaryIO

from citygauge.i18n import tr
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

    def read(self) -> bytes:
        if isinstance(self.source, bytes):
            return self.source
        with open(self.source, "rb") as file:
            file.seek(self.start)
            return file.read(self.end - self.start)


@dataclass(slots=True)
class Store:
    source: str | bytes  # a path or the content
    size: int
    scratch: ScratchFile | None = None

    @classmethod
    def of(cls, blocks: Iterable[bytes]) -> "Store":
        """Keep unpacked or re-encoded content: in memory if small, else in a temporary file."""
        stream, head = iter(blocks), bytearray()
        for block in stream:
            head += block
            if len(head) > _IN_MEMORY:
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
        return Extract(self.source[start:end] if isinstance(self.source, bytes) else self.source, start, end)

    def head(self) -> bytes:
        return self.extract(0, HEAD_BYTES).read()

    def close(self) -> None:
        if self.scratch:
            self.scratch.close()
