"""A snapshot of the text that a batch was read from, so that later edits on disk do not shift it."""

import zlib
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class SourceText:
    language: str  # "xml" or "json"
    first_line: int
    last_line: int
    packed: bytes
    opening: bytes = b""  # the tags that make the text a document
    closing: bytes = b""

    def text(self) -> bytes:
        return zlib.decompress(self.packed)
