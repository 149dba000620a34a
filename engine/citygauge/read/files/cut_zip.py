"""The entries of a zip that lacks its table of contents, as after a download that broke off."""

import struct
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO

_MARK = b"PK\3\4"
_HEADER = struct.Struct("<4s2xHH8xL4xHH")
_ENCRYPTED, _SIZE_FOLLOWS, _UTF8_NAME = 1, 8, 0x800


class EntryStream:
    def __init__(self, file: IO[bytes], stored_size: int | None) -> None:
        self._file, self._left = file, stored_size
        self._inflater = zlib.decompressobj(-zlib.MAX_WBITS)

    @property
    def at_end(self) -> bool:
        return self._inflater.eof or self._left == 0

    def read1(self, size: int) -> bytes:
        while not self.at_end:
            packed = self._inflater.unconsumed_tail or self._file.read(min(size, self._left or size))
            if self._left is None:
                block = self._inflater.decompress(packed, size)
                self._file.seek(-len(self._inflater.unused_data), 1)
            else:
                block, self._left = packed, self._left - len(packed)
            if block:
                return block
            if not packed:
                raise EOFError
        return b""


def cut_entries(file: IO[bytes]) -> Iterator[tuple[str, EntryStream]]:
    """Each entry's name and content. It goes on only while each is read to its end."""
    position = 0
    while True:
        file.seek(position)
        if (gap := file.read(28).find(_MARK)) < 0:  # the sizes of the entry before may stand between
            return
        file.seek(position + gap)
        if len(header := file.read(_HEADER.size)) < _HEADER.size:
            return
        _, flags, method, size, name_size, extra_size = _HEADER.unpack(header)
        is_stored = method == zipfile.ZIP_STORED and not flags & _SIZE_FOLLOWS
        if flags & _ENCRYPTED or not (is_stored or method == zipfile.ZIP_DEFLATED):
            return
        name = file.read(name_size + extra_size)[:name_size].decode(
            "utf-8" if flags & _UTF8_NAME else "cp437", "replace"
        )
        yield name, (stream := EntryStream(file, size if is_stored else None))
        if not stream.at_end:
            return
        position = file.tell()
