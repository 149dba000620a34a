"""An unexpected exception is logged and shown, and the window stays open."""

import logging
import platform
import sys
import traceback
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QMessageBox

from citygauge.version import VERSION


class CrashReporter(QObject):
    _caught = Signal(str, str)

    def __init__(self, log_file: Path) -> None:
        super().__init__()
        self.dialog: QMessageBox | None = None
        self._log_file, self._log = log_file, logging.getLogger("citygauge")
        self._seen: set[str] = set()
        with suppress(OSError):
            log_file.parent.mkdir(parents=True, exist_ok=True)
        self._handler = RotatingFileHandler(
            log_file, maxBytes=1 << 20, backupCount=1, encoding="utf-8", delay=True, errors="replace"
        )
        self._handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
        self._caught.connect(self._show, Qt.ConnectionType.QueuedConnection)  # never in the middle of painting

    def __enter__(self) -> "CrashReporter":
        self._log.addHandler(self._handler)
        self._hook, sys.excepthook = sys.excepthook, self._catch
        return self

    def __exit__(self, *_: object) -> None:
        sys.excepthook = self._hook
        self._log.removeHandler(self._handler)
        self._handler.close()

    def _catch(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        if details not in self._seen:  # a fault in painting comes back with every frame
            self._seen.add(details)
            with suppress(OSError):
                self._log.error("citygauge %s on %s\n%s", VERSION, platform.platform(), details)
            self._caught.emit(f"{kind.__name__}: {error}"[:500], details)

    def _show(self, summary: str, details: str) -> None:
        if self.dialog and self.dialog.isVisible():
            return
        text = self.tr("Something went wrong inside citygauge. Your files are untouched, and you can go on working.")
        where = self.tr("The details are in {path}").format(path=self._log_file)
        self.dialog = QMessageBox(QMessageBox.Icon.Warning, "citygauge", "", parent=QApplication.activeWindow())
        self.dialog.setTextFormat(Qt.TextFormat.PlainText)
        self.dialog.setText(f"{text}\n\n{summary}\n\n{where}")
        self.dialog.setDetailedText(details)
        self.dialog.setStandardButtons(QMessageBox.StandardButton.Ok)
        self.dialog.open()
