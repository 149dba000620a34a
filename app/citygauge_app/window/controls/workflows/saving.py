"""Asking where an output goes, guarding the inputs, and telling what came of it."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from citygauge.delivery.review import DeliveryError
from citygauge.report.files import SaveError
from citygauge.report.targets import check_target
from citygauge_app import wording
from citygauge_app.window.dialogs.choosing import choose_target
from citygauge_app.window.dialogs.progress import ReportCancelled
from citygauge_app.window.dialogs.question import Then
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.system.desktop import open_outside
from citygauge_app.window.view.notice import Message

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
        folder = self._preferences.folder or self.folder
        name = review or f"{Path(self._session.paths[0]).stem}-citygauge.{suffix}"
        chosen = partial(self._write, suffix, write, then, bool(review))
        choose_target(self._window, self.tr("Save as"), folder, name, chosen, suffix)

    def _write(self, suffix: str, write: Write, then: Then | None, is_review: bool, path: str) -> None:
        path += "" if path.lower().endswith(f".{suffix}") else f".{suffix}"
        try:
            if not is_review:  # that replaces nothing but a sound review
                check_target(path, self._session.paths, self._session.checked_with)
            remark = write(path)
        except (SaveError, DeliveryError) as error:
            self._say(str(error), lasting=True)
        except ReportCancelled:
            self._say(self.tr("Cancelled. Nothing was written."))
        else:
            self._preferences.folder = os.path.dirname(path)
            if then:
                then()
            text = f"{self.tr('Saved {name}.').format(name=wording.file_name(path))} {remark}".strip()
            self._say(text, offer=None if is_review else (self.tr("Open"), partial(open_outside, path)))
