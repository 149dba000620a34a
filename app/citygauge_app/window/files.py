"""Choosing files to open, remembering them, and offering to reload them."""

import os
from collections.abc import Callable

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QFileDialog, QWidget

from citygauge.i18n import number
from citygauge_app import wording
from citygauge_app.launch import sample_town
from citygauge_app.window.notice import Notice
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.watcher import Watcher


class Files(QObject):
    def __init__(self, window: QWidget, session: Session, preferences: Preferences, notice: Notice) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences, self._notice = window, session, preferences, notice
        self.watcher = Watcher(self)
        self.watcher.changed.connect(self._offer_reload)
        session.opened.connect(self._remember)
        session.started.connect(self._start_watching)
        session.loading_changed.connect(self._watch_models)
        session.rechecked.connect(self._report_changes)
        session.failed.connect(lambda message: notice.say(message, lasting=True))

    def choose(self) -> None:
        self._ask(QFileDialog.FileMode.ExistingFiles, self._session.open)

    def choose_folder(self) -> None:
        self._ask(QFileDialog.FileMode.Directory, self._session.open)

    def choose_more(self) -> None:
        self._ask(QFileDialog.FileMode.ExistingFiles, lambda paths: self._session.open(self._session.paths + paths))

    def open_sample(self) -> None:
        self._session.open([sample_town()])

    def _ask(self, mode: QFileDialog.FileMode, chosen: Callable[[list[str]], None]) -> None:
        folder = os.path.dirname(next(iter(self._preferences.recent), ""))
        dialog = QFileDialog(self._window, self.tr("Open city models"), folder, fileMode=mode)
        if mode != QFileDialog.FileMode.Directory:
            models = f"{self.tr('City models')} (*.gml *.xml *.citygml *.json *.jsonl *.cityjson *.gz *.zip)"
            dialog.setNameFilters([models, f"{self.tr('All files')} (*)"])
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.accepted.connect(lambda: chosen(dialog.selectedFiles()))
        dialog.open()

    def _remember(self) -> None:
        sample = os.path.abspath(sample_town())
        self._preferences.add_recent([path for path in self._session.paths if path != sample and os.path.exists(path)])

    def _start_watching(self) -> None:
        self._notice.hide()
        self.watcher.forget()
        self.watcher.watch(self._session.paths)

    def _watch_models(self) -> None:
        """The files in a folder are known only once it is read."""
        if not self._session.loading:
            self.watcher.watch(model.path for model in self._session.city.models)

    def _offer_reload(self, paths: list[str]) -> None:
        text = self.tr("Changed on disk: {name}").format(name=wording.files_name(paths))
        self._notice.say(text, offer=(self.tr("Reload"), self._session.reload))

    def _report_changes(self, went: int, came: int) -> None:
        text = self.tr("Checked again. Findings gone: {went}. New: {came}. In all: {count}.")
        self._notice.say(
            text.format(went=number(went), came=number(came), count=number(len(self._session.city.problems)))
        )
