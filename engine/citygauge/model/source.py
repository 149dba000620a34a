"""A snapshot of the text that a batch was read from, so that later edits on disk do not shift it."""

from dataclasses import dataclass

import lz4.block


@dataclass(frozen=True, slots=True)
class SourceText:
    language: str  # "xml" or "json"
    first_line: int
    last_line: int
    packed: bytes
    opening: bytes = b""  # the tags that make the text a document
    closing: bytes = b""

    def text(self) -> bytes:
        return bytes(lz4.block.decompress(self.packed))


def pack(text: bytes) -> bytes:
    """LZ4, because zlib would take a tenth of a worker's time."""
    return bytes(lz4.block.compress(text))
