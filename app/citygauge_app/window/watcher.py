"""Noticing that an open file has changed on disk."""

import os
from collections.abc import Iterable

from PySide6.QtCore import QObject, QTimer, Signal

Stamp = tuple[int, int] | None


class Watcher(QObject):
    """It polls: the system's notices are lost when an editor replaces the file, and on network drives."""

    changed = Signal(list)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._known: dict[str, Stamp] = {}
        self._last_seen: dict[str, Stamp] = {}
        self.timer = QTimer(self, interval=700)
        self.timer.timeout.connect(self._look)
        self.timer.start()

    def forget(self) -> None:
        self._known = {}

    def watch(self, paths: Iterable[str]) -> None:
        """A file that is watched already keeps its stamp, so that a change during the reading counts."""
        self._known = {path: _stamp(path) for path in paths if os.path.isfile(path)} | self._known

    def _look(self) -> None:
        seen = {path: _stamp(path) for path in self._known}
        settled, self._last_seen = seen == self._last_seen, seen  # an export may take minutes to write
        if settled and (paths := [path for path, stamp in seen.items() if stamp and stamp != self._known[path]]):
            self._known = seen
            self.changed.emit(paths)


def _stamp(path: str) -> Stamp:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
