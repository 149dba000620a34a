"""Progress and Cancel for work that must stay on the GUI thread, as all rendering must."""

import time

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from citygauge_app.window.widgets import button, column, label, row


class ReportCancelled(Exception):
    pass


class ProgressDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, modal=True)
        self.setMinimumWidth(380)
        self._text, self.bar = label(), QProgressBar(maximum=1000, textVisible=False)
        self._next_pause = 0.0
        self.cancel = button(self.tr("Cancel"), self.reject)
        self.setWindowTitle(self.tr("Report"))
        self.setLayout(column(self._text, self.bar, row(None, self.cancel), spacing=12, margin=18))

    def __enter__(self) -> "ProgressDialog":
        self.show()
        return self

    def __exit__(self, *_: object) -> None:
        self.hide()
        self.deleteLater()

    def begin(self, text: str) -> None:
        self._text.setText(text)
        self._next_pause = 0.0
        self.advance(0)

    def advance(self, fraction: float) -> None:
        """Raises ReportCancelled once the user has asked for it."""
        if time.monotonic() >= self._next_pause:
            self.bar.setValue(round(fraction * 1000))
            QCoreApplication.processEvents()
            self._next_pause = time.monotonic() + 0.05
        if not self.isVisible():
            raise ReportCancelled
