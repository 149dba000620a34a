"""Asking where an output goes, guarding the inputs, and telling what came of it."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QWidget

from citygauge.delivery.review import DeliveryError
from citygauge.report.files import SaveError
from citygauge.report.targets import check_target
from citygauge_app import wording
from citygauge_app.window.dialogs.progress import Cancelled
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.system.desktop import open_outside
from citygauge_app.window.view.notice import Message

Then = Callable[[], object]
Write = Callable[[str], str]  # from the path to a remark


class Saving(QObject):
    def __init__(self, window: QWidget, session: Session, preferences: Preferences, message: Message) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences = window, session, preferences
        self._say = message.say

    @property
    def folder(self) -> str:
        """Beside the model; but the sample town lies inside the installation."""
        first = self._session.paths[0]
        return os.path.dirname(first) if first in self._preferences.recent else str(Path.home())

    def ask_where(self, suffix: str, write: Write, then: Then | None = None, review: str | None = None) -> None:
        """`then` is called once it is written. With `review`, the output is one, and that path is proposed."""
        dialog = QFileDialog(self._window, self.tr("Save as"), self._preferences.folder or self.folder)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setNameFilter(f"{suffix.upper()} (*.{suffix})")
        dialog.setDefaultSuffix(suffix)
        dialog.selectFile(review or f"{Path(self._session.paths[0]).stem}-citygauge.{suffix}")
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        # Later, because a report lets events run, and those would delete the dialog in the middle of its own call.
        dialog.fileSelected.connect(
            lambda path: QTimer.singleShot(0, self, partial(self._write, path, suffix, write, then, bool(review)))
        )
        dialog.open()

    def _write(self, path: str, suffix: str, write: Write, then: Then | None, is_review: bool) -> None:
        path += "" if path.lower().endswith(f".{suffix}") else f".{suffix}"
        try:
            if not is_review:  # that replaces nothing but a sound review
                check_target(path, self._session.paths, self._session.checked_with)
            remark = write(path)
        except (SaveError, DeliveryError) as error:
            self._say(str(error), lasting=True)
        except Cancelled:
            self._say(self.tr("Cancelled. Nothing was written."))
        else:
            self._preferences.folder = os.path.dirname(path)
            if then:
                then()
            text = f"{self.tr('Saved {name}.').format(name=wording.file_name(path))} {remark}".strip()
            self._say(text, offer=None if is_review else (self.tr("Open"), partial(open_outside, path)))
