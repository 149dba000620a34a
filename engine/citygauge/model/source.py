"""A snapshot of the text that a batch was read from, so that later edits on disk do not shift it."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import lz4.block


class Passage(NamedTuple):
    """A stretch of the file: the members of a piece, a borrowed member, or one object of CityJSON."""

    start: int  # in the snapshot's text
    line: int
    in_store: int  # where it starts in the whole file, spelled as the snapshot is
    in_file: int | None  # the file's byte at which it starts; None in an encoding with shifts, such as ISO 2022
    pointer: str = ""  # in JSON


@dataclass(frozen=True, slots=True, eq=False)
class SourceText:
    """The file's own bytes, except that UTF-16 and UTF-32 have become UTF-8."""

    language: str  # "xml" or "json"
    content: bytes
    passages: list[Passage]  # in XML the first is the batch's own, and the others are borrowed
    first_line: int  # of what is its own
    last_line: int
    codec: str = "utf-8"
    char_bytes: int = 1  # 2 for a file in UTF-16, 4 for UTF-32
    opening: bytes = b""  # the tags that make a passage a document
    closing: bytes = b""
    is_packed: bool = False

    def text(self) -> bytes:
        return _unpacked(self) if self.is_packed else self.content

    def packed(self) -> "SourceText":
        """LZ4, because zlib would take a tenth of a worker's time."""
        return replace(self, content=bytes(lz4.block.compress(self.content)), is_packed=True)

    def passage_at(self, offset: int) -> int:
        return bisect_right(self.passages, offset, key=lambda passage: passage.start) - 1

    def bounds(self, passage: int) -> tuple[int, int]:
        is_last = passage + 1 == len(self.passages)
        return self.passages[passage].start, len(self.text()) if is_last else self.passages[passage + 1].start


@lru_cache(maxsize=3)
def _unpacked(source: SourceText) -> bytes:
    return bytes(lz4.block.decompress(source.content))
