"""A file with patches in it. They are given for its normalised store, and all other bytes stay the file's own."""

import codecs
import re
from collections.abc import Iterator, Sequence
from typing import BinaryIO

from citygauge.read.files.encoding import Encoding
from citygauge.read.files.store import BLOCK, Store
from citygauge.write.workspace import TextPatch

_MOST_GROWTH = 4  # bytes of UTF-8 that one more byte of a file can yield
_BACK_TO_ASCII = re.compile(rb"\x1b\([BJ]|\x0f|~\}")  # in ISO 2022 and HZ


def spliced(original: Store, encoding: Encoding, patches: Sequence[TextPatch]) -> Iterator[bytes]:
    codec = _with_byte_order(encoding.recoded_from, original.head()) if encoding.recoded_from else None
    with original.open() as file:
        reader = _Decoding(file, encoding.recoded_from) if encoding.recoded_from else _Verbatim(file)
        for start, end, text in patches:
            yield from reader.up_to(start)
            for _ in reader.up_to(end):
                pass
            own = text.replace(b"\n", b"\r") if encoding.old_mac else text
            yield own.decode().encode(codec, "xmlcharrefreplace") if codec else own
        while block := file.read(BLOCK):
            yield block


def _with_byte_order(codec: str, head: bytes) -> str:
    """Without one, Python would put a byte-order mark before each patch."""
    if codec not in ("utf-16", "utf-32"):
        return codec
    return f"{codec}-le" if head.startswith(codecs.BOM_UTF16_LE) else f"{codec}-be"


class _Verbatim:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file

    def up_to(self, offset: int) -> Iterator[bytes]:
        while (left := offset - self._file.tell()) > 0 and (block := self._file.read(min(left, BLOCK))):
            yield block


class _Decoding:
    """Reads a file up to offsets that count the bytes of its text in UTF-8."""

    def __init__(self, file: BinaryIO, codec: str) -> None:
        self._file, self._reached, self._has_shifts = file, 0, not codec.startswith("utf")
        self._decoder = codecs.getincrementaldecoder(codec)("replace")

    def up_to(self, offset: int) -> Iterator[bytes]:
        while (left := offset - self._reached) > 0:
            if not (block := self._file.read(min(max(left // _MOST_GROWTH, 1), BLOCK))):
                return
            self._reached += len(self._decoder.decode(block).encode())
            yield block
        if self._has_shifts:  # a shift belongs to the text before it, since patches start and end in ASCII
            place = self._file.tell()
            shift = found[0] if (found := _BACK_TO_ASCII.match(self._file.read(3))) else b""
            self._file.seek(place + len(shift))
            self._reached += len(self._decoder.decode(shift).encode())
            yield shift
