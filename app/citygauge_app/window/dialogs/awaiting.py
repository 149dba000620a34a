"""Progress and Cancel for the job that the user waits for."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from citygauge_app.window.mending.jobs import Jobs
from citygauge_app.window.widgets import button, column, label, row

_PATIENCE = 350  # milliseconds; a shorter job needs no dialog


class AwaitingDialog(QDialog):
    def __init__(self, parent: QWidget, jobs: Jobs) -> None:
        super().__init__(parent, modal=True)
        self._jobs = jobs
        self._text, self.bar = label(), QProgressBar(maximum=1000, textVisible=False)
        self.cancel = button(self.tr("Cancel"), self.reject)
        self.setWindowTitle("citygauge")
        self.setMinimumWidth(380)
        self.setLayout(column(self._text, self.bar, row(None, self.cancel), spacing=12, margin=18))
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._advance)
        jobs.awaited_changed.connect(self._follow)

    def reject(self) -> None:
        """It closes once the job has stopped."""
        self._jobs.cancel()
        self.cancel.setEnabled(False)

    def _follow(self) -> None:
        if job := self._jobs.awaited:
            self._text.setText(job.title)
            self.cancel.setEnabled(True)
            self._timer.start(_PATIENCE)
        else:
            self._timer.stop()
            self.hide()

    def _advance(self) -> None:
        self._timer.setInterval(100)
        self.bar.setValue(round(self._jobs.awaited.fraction * 1000) if self._jobs.awaited else 0)
        self.show()
