"""An archive with some of its models replaced. The same input gives the same bytes."""

import gzip
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import IO, Any, NamedTuple

from citygauge.read.files.content import GZIP, ZIP
from citygauge.read.files.store import BLOCK

_LEVEL = 6  # the usual one; 9 takes several times as long
_GZIP_HEADER, _HAS_EXTRA, _HAS_NAME = 10, 4, 8
_LONGEST_NAME = 1024
_UTF8_NAME = 0x800


class Original(NamedTuple):
    path: str  # as reports name it
    checksum: int  # an archive may have two entries of one name

    @classmethod
    def of(cls, path: str, blocks: Iterable[bytes]) -> "Original":
        checksum = 0
        for block in blocks:
            checksum = zlib.crc32(block, checksum)
        return cls(path, checksum)


def repack(source: IO[bytes], path: str, replacements: Mapping[Original, Path], target: IO[bytes]) -> None:
    """`source` is what reports call `path`: an archive, or a model in one."""
    head = source.read(4)
    source.seek(0)
    if head.startswith(GZIP):
        name = _gzip_name(source)
        with gzip.GzipFile(fileobj=source, mode="rb") as unpacked, tempfile.TemporaryFile() as inner:
            _copy_and_rewind(unpacked, inner)
            with gzip.GzipFile(name, "wb", _LEVEL, target, unpacked.mtime or 0) as packing:
                repack(inner, path, replacements, packing)  # type: ignore[arg-type]
    elif head.startswith(ZIP):
        with tempfile.TemporaryFile() as packed:  # zipfile goes back to its headers, which gzip cannot
            _repack_zip(source, path, replacements, packed)
            packed.seek(0)
            shutil.copyfileobj(packed, target)
    elif replacement := replacements.get(Original.of(path, iter(partial(source.read, BLOCK), b""))):
        with replacement.open("rb") as file:
            shutil.copyfileobj(file, target)
    else:
        source.seek(0)
        shutil.copyfileobj(source, target)


def _copy_and_rewind(source: Any, target: IO[bytes]) -> None:
    shutil.copyfileobj(source, target)
    target.seek(0)


def _gzip_name(source: IO[bytes]) -> str:
    flags = source.read(_GZIP_HEADER)[3]
    if flags & _HAS_EXTRA:
        source.read(int.from_bytes(source.read(2), "little"))
    name = source.read(_LONGEST_NAME).partition(b"\0")[0] if flags & _HAS_NAME else b""
    source.seek(0)
    return name.decode("latin-1")


class _ZipEntry(zipfile.ZipInfo):
    """Keeps the bytes of its name. zipfile would turn a name in a legacy code page into other letters in UTF-8."""

    def __init__(self, old: zipfile.ZipInfo) -> None:
        super().__init__()
        for name in zipfile.ZipInfo.__slots__:
            if hasattr(old, name):
                setattr(self, name, getattr(old, name))
        self._name_flag = old.flag_bits & _UTF8_NAME

    def _encodeFilenameFlags(self) -> tuple[bytes, int]:
        return self.orig_filename.encode("utf-8" if self._name_flag else "cp437"), self.flag_bits | self._name_flag


def _repack_zip(source: IO[bytes], path: str, replacements: Mapping[Original, Path], target: IO[bytes]) -> None:
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        new.comment = old.comment
        starts = sorted({entry.header_offset for entry in old.infolist()})
        ends = dict(zip(starts, [*starts[1:], old.start_dir], strict=True))
        is_changed = _leads_to(replacements)
        for entry in old.infolist():
            copy, name = _ZipEntry(entry), f"{path}/{entry.filename}"
            if is_changed(name):
                with old.open(entry) as unpacked, tempfile.TemporaryFile() as inner:
                    _copy_and_rewind(unpacked, inner)
                    copy.extra = _without_sizes(copy.extra)
                    with new.open(copy, "w") as packing:
                        repack(inner, name, replacements, packing)
                continue
            # Still packed, since it may have a password or a method that we cannot unpack.
            copy.header_offset = target.tell()
            source.seek(entry.header_offset)
            left = ends[entry.header_offset] - entry.header_offset
            while left > 0 and (block := source.read(min(left, BLOCK))):
                left -= target.write(block)
            new.filelist.append(copy)
            new.start_dir = target.tell()


def _leads_to(replacements: Iterable[Original]) -> Callable[[str], bool]:
    paths = [f"{each.path}/" for each in replacements]
    return {path[:end] for path in paths for end, letter in enumerate(path) if letter == "/"}.__contains__


def _without_sizes(extra: bytes) -> bytes:
    """An entry's extra fields less that of Zip64, which has the number 1."""
    kept = b""
    while len(extra) >= 4:
        end = 4 + int.from_bytes(extra[2:4], "little")
        kept, extra = kept + (b"" if extra.startswith(b"\1\0") else extra[:end]), extra[end:]
    return kept
