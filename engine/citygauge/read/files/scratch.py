"""Temporary files that workers can open by a path, and that do not stay behind when the process is killed."""

import os
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

_PREFIX, _SUFFIX = "citygauge-", ".unpacked"
_GRACE = 60  # seconds in which a new file is left alone, since its owner may not have locked it yet


class ScratchFile:
    """On Linux it has no name, and ends with the process. Elsewhere the next one clears away what a kill has left."""

    def __init__(self) -> None:
        _remove_abandoned()
        self._handle, self.path = tempfile.mkstemp(_SUFFIX, _PREFIX)
        self._name: str | None = self.path
        self._is_open = True
        if by_handle := _path_of_handle(self._handle):
            os.unlink(self.path)
            self.path, self._name = by_handle, None
        else:
            _lock(self._handle)

    def close(self) -> None:
        if self._is_open:
            self._is_open = False
            os.close(self._handle)
            if self._name:
                with suppress(OSError):
                    os.unlink(self._name)


def _path_of_handle(handle: int) -> str | None:
    path = f"/proc/{os.getpid()}/fd/{handle}"
    with suppress(OSError):
        # A process with raised privileges has these entries owned by root, and its workers could not open them.
        if sys.platform == "linux" and os.lstat(path).st_uid == os.getuid():
            return path if os.path.samestat(os.stat(path), os.fstat(handle)) else None
    return None


def _lock(handle: int) -> bool:
    """Whether nobody else holds the file. Windows needs no lock: it refuses to remove a file that is open."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            return False
    return True


def _remove_abandoned() -> None:
    for path in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*{_SUFFIX}"):
        with suppress(OSError):
            if path.is_file() and time.time() - path.stat().st_mtime > _GRACE:
                with path.open("rb") as file:
                    is_abandoned = _lock(file.fileno())
                if is_abandoned:
                    path.unlink()
