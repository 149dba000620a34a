"""From paths to models: folders and archives are opened, and content decides what a file is."""

import gzip
import lzma
import os
import re
import stat
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import IO

from citygauge.i18n import tr
from citygauge.read import limits
from citygauge.read.encoding import readable_head
from citygauge.read.store import Store

_GZIP, _ZIP = b"\x1f\x8b", (b"PK\3\4", b"PK\5\6")
_ARCHIVE_DEPTH = 4
_MODEL_NAME = re.compile(r"\.(gml|citygml|cityjson|city\.jsonl?)(\.gz)?$", re.I)
_MODEL_CONTENT = re.compile(rb'<([\w.-]+:)?CityModel[\s>]|"type"\s*:\s*"CityJSON(Feature)?"|"CityObjects"\s*:')
_BROKEN_ARCHIVE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, ValueError, NotImplementedError)


@dataclass(frozen=True, slots=True)
class Input:
    """One file on disk."""

    argument: str
    path: str
    size: int = 0
    in_folder: bool = False
    problem: str | None = None


@dataclass(frozen=True, slots=True)
class Model:
    path: str
    store: Store | None
    problem: str | None = None  # why it cannot be read, or not to its end
    found: bool = False  # in a folder or archive, not asked for by name
    certain: bool = True  # if not, it may be some other XML, and is passed over if it has no geometry


def list_inputs(paths: Sequence[str | os.PathLike[str]]) -> list[Input]:
    inputs: list[Input] = []
    for argument in map(os.fspath, paths):
        if not os.path.isdir(argument):
            inputs.append(_input(argument, argument, False))
            continue
        failures: list[OSError] = []
        found = []
        for folder, folders, names in os.walk(argument, onerror=failures.append):
            folders[:] = sorted(name for name in folders if not _is_hidden(name))
            found += [_input(argument, os.path.join(folder, n), True) for n in sorted(names) if not _is_hidden(n)]
        found += [Input(argument, error.filename, problem=cannot_open(error)) for error in failures]
        inputs += found or [Input(argument, argument, problem=no_models())]
    return inputs


def _is_hidden(name: str) -> bool:
    return name.startswith(".") or name == "__MACOSX"


def _input(argument: str, path: str, in_folder: bool) -> Input:
    try:
        status = os.stat(path)
    except (OSError, ValueError) as error:
        return Input(argument, path, 0, in_folder, cannot_open(error))
    problem = None if stat.S_ISREG(status.st_mode) else tr("This is not a regular file.")
    return Input(argument, path, status.st_size, in_folder, problem)


def cannot_open(error: Exception) -> str:
    if isinstance(error, FileNotFoundError):
        return tr("The file does not exist.")
    return tr("The file cannot be read: {cause}.", cause=getattr(error, "strerror", None) or error)


def no_models() -> str:
    return tr("No CityGML, GML or CityJSON file is in here.")


def models_in(file: Input, tick: Callable[[], None]) -> Iterator[Model]:
    """`tick` is called now and then, and may raise to stop the work."""
    model = Model(file.path, None, file.problem, file.in_folder)
    if file.problem is None:
        model = replace(model, store=Store(os.path.abspath(file.path), file.size))
        yield from _Unpacker(file.size, tick).models(model, 0)
    elif not file.in_folder or _MODEL_NAME.search(file.path):
        yield model


def _may_be_model(path: str, head: bytes) -> bool:
    text = readable_head(head)
    if _MODEL_NAME.search(path) or head.startswith((_GZIP, *_ZIP)):
        return True
    if text.startswith(b"{"):
        return bool(_MODEL_CONTENT.search(text)) or path.lower().endswith((".json", ".jsonl"))
    other = re.search(rb"<([\w.-]+:)?(schema|Dictionary|html)[\s>]", text[:4096])
    return text.startswith(b"<") and not other and (b"opengis.net" in text or bool(_MODEL_CONTENT.search(text)))


class _Unpacker:
    def __init__(self, packed_size: int, tick: Callable[[], None]) -> None:
        self._allowance = max(limits.COMPRESSION_FLOOR, limits.COMPRESSION * packed_size)
        self._tick = tick
        self._problem: str | None = None

    def models(self, model: Model, depth: int) -> Iterator[Model]:
        if model.store is None:
            yield model
            return
        try:
            head = model.store.head()
        except OSError as error:
            yield replace(model, store=None, problem=cannot_open(error))
            return
        if not head.startswith((_GZIP, *_ZIP)):
            certain = not model.found or bool(
                _MODEL_NAME.search(model.path) or _MODEL_CONTENT.search(readable_head(head))
            )
            if certain or _may_be_model(model.path, head):
                yield replace(model, certain=certain)
            else:
                model.store.close()
            return
        try:
            with model.store.open() as file:
                if depth >= _ARCHIVE_DEPTH:
                    yield replace(model, store=None, problem=tr("Archives are nested more than {n} deep.", n=depth))
                elif head.startswith(_GZIP):
                    yield from self.models(self._unpacked(model, gzip.GzipFile(fileobj=file)), depth + 1)  # type: ignore[arg-type]
                else:
                    yield from self._entries(model, file, depth + 1)
        finally:
            model.store.close()

    def _entries(self, model: Model, file: IO[bytes], depth: int) -> Iterator[Model]:
        try:
            archive = zipfile.ZipFile(file)
        except _BROKEN_ARCHIVE as error:
            yield replace(model, store=None, problem=_damaged(error))
            return
        for entry in archive.infolist():
            if entry.filename.endswith("/") or any(map(_is_hidden, re.sub(r"^(\.+/)+", "", entry.filename).split("/"))):
                continue
            self._tick()
            inner = Model(f"{model.path}/{entry.filename}", None, found=True)
            try:
                with archive.open(entry) as stream:
                    if not _may_be_model(entry.filename, stream.read(65536)):
                        continue
            except RuntimeError as error:
                cause = tr("The archive needs a password.") if entry.flag_bits & 1 else _damaged(error)
                yield replace(inner, problem=cause)
                continue
            except _BROKEN_ARCHIVE as error:
                yield replace(inner, problem=_damaged(error))
                continue
            with archive.open(entry) as stream:
                inner = self._unpacked(inner, stream)
            yield from self.models(inner, depth)
            if self._allowance < 0:
                return

    def _unpacked(self, model: Model, stream: IO[bytes]) -> Model:
        self._problem = model.problem
        try:
            store = Store.of(self._blocks(stream))
        except limits.ReadError as error:
            return replace(model, store=None, problem=error.message)
        except OSError as error:
            problem = tr("There is no room to unpack the file: {cause}.", cause=error.strerror or error)
            return replace(model, store=None, problem=problem)
        return replace(model, store=store, problem=self._problem)

    def _blocks(self, stream: IO[bytes]) -> Iterator[bytes]:
        try:
            while block := stream.read1(1 << 20):  # type: ignore[attr-defined]  # keeps all that precedes a break
                self._tick()
                self._allowance -= len(block)
                if self._allowance < 0:
                    message = tr("The file unpacks to more than {n} times its size.", n=limits.COMPRESSION)
                    raise limits.ReadError(message)
                yield block
        except _BROKEN_ARCHIVE as error:
            self._problem = _damaged(error)


def _damaged(error: Exception) -> str:
    return tr("The archive is damaged: {cause}.", cause=str(error).rstrip(".") or type(error).__name__)
