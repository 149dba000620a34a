"""Noticing that an open file has changed on disk, or is gone."""

import os
from collections.abc import Iterable

from PySide6.QtCore import QObject, QTimer, Signal

Stamp = tuple[int, int] | None


class Watcher(QObject):
    """It polls: the system's notices are lost when an editor replaces the file, and on network drives."""

    changed = Signal(list, list)  # the files that differ from what was read, and those that are gone; both may be empty

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.as_read: dict[str, Stamp] = {}
        self._last_seen: dict[str, Stamp] = {}
        self._told: dict[str, Stamp] = {}
        self.timer = QTimer(self, interval=700)
        self.timer.timeout.connect(self._look)
        self.timer.start()

    def start_over(self, as_read: dict[str, Stamp]) -> None:
        self.as_read, self._told = as_read, {}

    def watch(self, paths: Iterable[str]) -> None:
        """A file that is watched already keeps its stamp, so that a change during the reading counts."""
        self.as_read = {path: _stamp(path) for path in paths if os.path.isfile(path)} | self.as_read

    def _look(self) -> None:
        seen = {path: _stamp(path) for path in self.as_read}
        settled, self._last_seen = seen == self._last_seen, seen  # an export may take minutes to write
        differing = {path: stamp for path, stamp in seen.items() if stamp != self.as_read[path]}
        if settled and differing != self._told:
            self._told = differing
            self.changed.emit(
                [path for path in differing if differing[path]], [path for path in differing if not differing[path]]
            )


def _stamp(path: str) -> Stamp:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
