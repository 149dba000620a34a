"""The files that a model names, beside it or in its archive."""

import gzip
import os
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from enum import Enum, auto
from functools import partial
from itertools import islice
from typing import IO, Self

from citygauge.read import limits
from citygauge.read.files.content import GZIP
from citygauge.read.files.store import BLOCK, Store
from citygauge_viewer.textures.uris import is_remote, steps, ways_to

MOST_BYTES = 256 << 20  # of one image file
_BROKEN = (OSError, EOFError, zlib.error, zipfile.BadZipFile, ValueError, RuntimeError, OverflowError)
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # zipfile unpacks the others without a bound on memory


class Lack(Enum):
    MISSING = auto()
    REMOTE = auto()
    BROKEN = auto()
    OVERSIZED = auto()


class Unavailable(Exception):
    def __init__(self, lack: Lack) -> None:
        super().__init__(lack)
        self.lack = lack


class ImageFiles:
    """For one thread. It remembers what folders hold, and keeps archives open until it is closed."""

    def __init__(self) -> None:
        self._open = ExitStack()
        self._listings: dict[str, dict[str, str]] = {}
        self._archives: dict[tuple[object, ...], _Archive] = {}
        self._homes: dict[str, tuple[str, list[tuple[_Archive, list[str]]]]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._open.close()

    def read(self, model_path: str, uri: str, most_bytes: int = MOST_BYTES) -> bytes:
        with self.open(model_path, uri, most_bytes) as file:
            return file.read(most_bytes)

    @contextmanager
    def open(self, model_path: str, uri: str, most_bytes: int = MOST_BYTES) -> Iterator[IO[bytes]]:
        """Raises `Unavailable`, also where reading fails."""
        if is_remote(uri):
            raise Unavailable(Lack.REMOTE)
        try:
            file, size = self._find(model_path, ways_to(uri))
            with file:
                if size > most_bytes:
                    raise Unavailable(Lack.OVERSIZED)
                yield file
        except _BROKEN:
            raise Unavailable(Lack.BROKEN) from None

    def _find(self, model_path: str, ways: list[list[str]]) -> tuple[IO[bytes], int]:
        if model_path not in self._homes:
            self._homes[model_path] = self._home_of(model_path)
        folder, archives = self._homes[model_path]
        for way in ways:
            for archive, within in reversed(archives):
                if entry := archive.entry([*within, *way]):
                    return archive.open(entry), entry.file_size
            if path := self._on_disk(folder, way):
                return _open_regular(path), os.path.getsize(path)
        raise Unavailable(Lack.MISSING)

    def _home_of(self, model_path: str) -> "tuple[str, list[tuple[_Archive, list[str]]]]":
        """The folder on disk; and the archives round the model, the outermost first, each with the folder in it."""
        path, rest = model_path, ""
        while not os.path.lexists(path) and "/" in path:
            path, _, name = path.rpartition("/")
            rest = f"{name}/{rest}"
        if os.path.isdir(path):  # the model is gone, but its images may be there
            return os.path.dirname(os.path.abspath(model_path)), []
        archives, names = [], steps(rest)
        with suppress(*_BROKEN):
            archive = self._archive((path,), partial(_open_regular, path)) if names else None
            while archive:
                ends = (end for end in range(1, len(names)) if archive.entry(names[:end]))
                end = next(ends, len(names))
                archives.append((archive, names[: end - 1]))
                inner, names = archive.entry(names[:end]), names[end:]
                if not (inner and names):
                    break
                archive = self._archive((archive, inner), partial(self._unpacked_entry, archive, inner))
        return os.path.dirname(os.path.abspath(path)), archives

    def _archive(self, key: tuple[object, ...], open_file: Callable[[], IO[bytes]]) -> "_Archive":
        if key not in self._archives:
            file = self._open.enter_context(open_file())
            if file.read(len(GZIP)) == GZIP:
                size = file.seek(0, os.SEEK_END)
                file.seek(0)
                file = self._open.enter_context(self._unpacked(gzip.GzipFile(fileobj=file), size))  # type: ignore[arg-type]
            self._archives[key] = _Archive(self._open.enter_context(zipfile.ZipFile(file)))
        return self._archives[key]

    def _unpacked_entry(self, archive: "_Archive", entry: zipfile.ZipInfo) -> IO[bytes]:
        return self._unpacked(archive.open(entry), entry.compress_size)

    def _unpacked(self, stream: IO[bytes], packed_size: int) -> IO[bytes]:
        """A packed stream cannot seek but by starting over, which an archive in it would do for each image."""
        blocks = max(limits.COMPRESSION_FLOOR, limits.COMPRESSION * packed_size) // BLOCK + 1
        with stream:
            store = Store.of(islice(iter(partial(stream.read, BLOCK), b""), blocks))
        self._open.callback(store.close)
        return store.open()

    def _on_disk(self, path: str, way: list[str]) -> str | None:
        """Only names that a folder lists are followed, so none can be one of Windows' devices."""
        for name in way:
            if name == "..":
                path = os.path.dirname(path)
                if path == "/":  # from there, a name such as /net/host would mount a share
                    return None
            elif found := (listing := self._listing(path)).get(name) or listing.get(_folded(name)):
                path = os.path.join(path, found)
            else:
                return None
        return path if os.path.exists(path) else None

    def _listing(self, folder: str) -> dict[str, str]:
        if folder not in self._listings:
            try:
                names = sorted(os.listdir(folder))
            except OSError:
                names = []
            self._listings[folder] = {_folded(name): name for name in names} | {name: name for name in names}
        return self._listings[folder]


class _Archive:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        named = [("/".join(steps(name)), entry) for entry in entries for name in _spellings(entry)]
        self._entries = {_folded(name): entry for name, entry in named} | dict(named)

    def entry(self, names: list[str]) -> zipfile.ZipInfo | None:
        name = "/".join(steps("/".join(names)))
        return self._entries.get(name) or self._entries.get(_folded(name))

    def open(self, entry: zipfile.ZipInfo) -> IO[bytes]:
        if entry.compress_type not in _METHODS:
            raise zipfile.BadZipFile
        return self._archive.open(entry)


def _spellings(entry: zipfile.ZipInfo) -> Iterator[str]:
    """Many archivers write UTF-8 without saying so."""
    yield entry.filename
    with suppress(UnicodeError):
        yield entry.filename.encode("cp437").decode()


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold() + "/"  # the slash keeps it apart from every true name


def _open_regular(path: str) -> IO[bytes]:
    """Opening a pipe would wait for a writer."""
    if not stat.S_ISREG(os.stat(path).st_mode):
        raise OSError
    return open(path, "rb", opener=lambda name, flags: os.open(name, flags | getattr(os, "O_NONBLOCK", 0)))
