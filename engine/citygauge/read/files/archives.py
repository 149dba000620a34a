"""Unpacking gzip and zip, within the limit on decompression."""

import gzip
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import IO, Any

from citygauge.i18n import tr
from citygauge.read import limits
from citygauge.read.files.content import GZIP, is_archive
from citygauge.read.files.cut_zip import cut_entries
from citygauge.read.files.sifting import Likeness, has_possible_name, is_hidden, likeness, may_be_model
from citygauge.read.files.store import HEAD_BYTES, Store, cannot_open

_BROKEN = (OSError, EOFError, zlib.error, zipfile.BadZipFile, ValueError, RuntimeError, OverflowError)
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # zipfile unpacks the others without a bound on memory


@dataclass(frozen=True, slots=True)
class ModelFile:
    path: str
    store: Store | None
    problem: str | None = None  # why it cannot be read, or not to its end
    found: bool = False  # in a folder or archive, not asked for by name
    certain: bool = True  # if not, it may be some other XML, and is passed over if it has no geometry
    span: tuple[float, float] = (0.0, 1.0)  # the part of its file on disk that it stands for

    def progress(self, share: float) -> float:
        """How far into that file one is with this share of the model."""
        return self.span[0] + min(share, 1) * (self.span[1] - self.span[0])


class Unpacker:
    """`tick` is called now and then, and may raise to stop the work."""

    def __init__(self, packed_size: int, tick: Callable[[], None]) -> None:
        self._allowance = _allowed(packed_size)  # for all that is in the file, archives in archives too
        self._tick = tick
        self._problem: str | None = None

    def models(self, model: ModelFile, depth: int = 0, gunzipped: bool = False) -> Iterator[ModelFile]:
        if model.store is None:
            yield model
            return
        try:
            head = model.store.head()
        except OSError as error:
            if not model.found or has_possible_name(model.path):
                yield replace(model, store=None, problem=cannot_open(error))
            return
        if not is_archive(head):
            yield from self._sifted(model, model.store, gunzipped)
            return
        try:
            with model.store.open() as file:
                if depth >= limits.ARCHIVE_DEPTH:
                    yield replace(model, store=None, problem=tr("Archives are nested more than {n} deep.", n=depth))
                elif head.startswith(GZIP):
                    inner = self._unpacked(model, gzip.GzipFile(fileobj=file), file)
                    yield from self.models(inner, depth + 1, gunzipped=True)
                else:
                    yield from self._entries(model, file, depth + 1)
        finally:
            model.store.close()

    def _sifted(self, model: ModelFile, store: Store, gunzipped: bool) -> Iterator[ModelFile]:
        name = re.sub(r"(?i)\.gz$", "", model.path) if gunzipped else model.path
        found = Likeness.OTHER
        try:
            is_lost = model.problem and not store.size
            found = likeness(name, store, self._tick) if model.found and not is_lost else Likeness.MODEL
        except OSError:
            found = Likeness.MODEL  # its reader will meet the same error, and report it
        finally:
            if found is Likeness.OTHER:
                store.close()
        if found is not Likeness.OTHER:
            yield replace(model, certain=found is Likeness.MODEL)

    def _entries(self, model: ModelFile, file: IO[bytes], depth: int) -> Iterator[ModelFile]:
        try:
            archive = zipfile.ZipFile(file)
        except _BROKEN as error:
            yield from self._cut_entries(model, file, depth, _damaged(error))
            return
        total, done = max(1, sum(entry.compress_size for entry in archive.infolist())), 0
        for entry in archive.infolist():
            span = model.progress(done / total), model.progress((done + entry.compress_size) / total)
            done += entry.compress_size
            if _is_passed_over(entry.filename):
                continue
            self._tick()
            packed = ModelFile(f"{model.path}/{entry.filename}", None, found=True, span=span)
            if inner := self._entry(packed, archive, entry, file):
                yield from self.models(inner, depth)
            if self._allowance < 0:
                return

    def _cut_entries(self, model: ModelFile, file: IO[bytes], depth: int, problem: str) -> Iterator[ModelFile]:
        for name, stream in cut_entries(file):
            inner = self._unpacked(ModelFile(f"{model.path}/{name}", None, found=True, span=model.span), stream, file)
            if not _is_passed_over(name):
                yield from self.models(inner, depth)
            elif inner.store:
                inner.store.close()
        yield replace(model, store=None, problem=problem)

    def _entry(
        self, model: ModelFile, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, file: IO[bytes]
    ) -> ModelFile | None:
        if entry.flag_bits & 1:
            problem = tr("The archive needs a password.")
        elif entry.compress_type not in _METHODS:
            problem = tr("The archive is packed by a method other than Deflate. Unpack it first.")
        else:
            try:
                with archive.open(entry) as stream:
                    head = stream.read1(HEAD_BYTES)  # type: ignore[attr-defined]
                stream = archive.open(entry)
            except _BROKEN as error:
                problem = _damaged(error)
            else:
                with stream:
                    return self._unpacked(model, stream, file) if may_be_model(entry.filename, head) else None
        return replace(model, problem=problem) if has_possible_name(entry.filename) else None

    def _unpacked(self, model: ModelFile, stream: Any, packed: IO[bytes]) -> ModelFile:
        self._problem = model.problem
        try:
            store = Store.of(self._blocks(stream, packed))
        except limits.ReadError as error:
            return replace(model, store=None, problem=error.message)
        except OSError as error:
            problem = tr("There is no room to unpack the file: {cause}.", cause=error.strerror or error)
            return replace(model, store=None, problem=problem)
        return replace(model, store=store, problem=self._problem)

    def _blocks(self, stream: Any, packed: IO[bytes]) -> Iterator[bytes]:
        """The ratio is watched all along, so that a large bomb is refused as soon as a small one."""
        start, size = packed.tell(), 0
        while block := self._next_block(stream):
            self._tick()
            size += len(block)
            self._allowance -= len(block)
            if self._allowance < 0 or size > _allowed(packed.tell() - start):
                raise limits.ReadError(tr("The file unpacks to more than {n} times its size.", n=limits.COMPRESSION))
            yield block

    def _next_block(self, stream: Any) -> bytes:
        try:
            return bytes(stream.read1(1 << 16))  # unlike `read`, it keeps all that precedes a break
        except _BROKEN as error:
            self._problem = _damaged(error)
            return b""


def _is_passed_over(name: str) -> bool:
    return name.endswith("/") or any(map(is_hidden, re.sub(r"^(\.+/)+", "", name).split("/")))


def _allowed(packed_size: int) -> int:
    return max(limits.COMPRESSION_FLOOR, limits.COMPRESSION * packed_size)


def _damaged(error: Exception) -> str:
    if isinstance(error, EOFError):
        return tr("The archive breaks off.")
    if str(error) == "File is not a zip file":
        return tr("The archive has no table of contents. Perhaps its download broke off.")
    return tr("The archive is damaged: {cause}.", cause=str(error).rstrip(".")[:200] or type(error).__name__)
