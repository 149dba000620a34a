"""Choosing files to open, remembering them, and offering to reload them."""

import os
from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QWidget

from citygauge.delivery.review import kind_of
from citygauge_app import wording
from citygauge_app.sample import sample_town
from citygauge_app.window.dialogs.choosing import choose_inputs
from citygauge_app.window.dialogs.question import Then
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.system.watcher import Stamp, Watcher
from citygauge_app.window.view.notice import Notice


class Files(QObject):
    def __init__(
        self,
        window: QWidget,
        session: Session,
        preferences: Preferences,
        notice: Notice,
        settle: Callable[[Then], None],
        reload: Callable[[], None],
        companions: Mapping[str, Callable[[str], None]],
    ) -> None:
        """`settle` calls its argument once the user's work is saved or given up.

        `companions` open a review and a report, which may come among the models.
        """
        super().__init__(window)
        self._settle, self._reload, self._companions = settle, reload, companions
        self._shown_edition: int | None = None  # of the last check that ended, with the files as it read them
        self._shown_stamps: dict[str, Stamp] = {}
        self._window, self._session, self._preferences, self._notice = window, session, preferences, notice
        self.watcher = Watcher(self)
        self.watcher.changed.connect(self._tell_of_changes)
        session.opened.connect(self._remember)
        session.started.connect(self._start_watching)
        session.loading_changed.connect(self._watch_models)
        session.failed.connect(lambda message: notice.latest.say(message, lasting=True))

    def open(self, paths: list[str]) -> None:
        """Every way of opening files comes here, so that none loses pins, acceptances or mends."""
        session, kinds = self._session, {path: kind_of(path) for path in paths}
        models = [path for path in paths if not kinds[path]]

        def go_on(open_models: Callable[[], object]) -> None:
            open_models()
            for path, kind in kinds.items():
                if kind:
                    self._companions[kind](path)

        if not models or (set(map(os.path.abspath, models)) == set(session.paths) and len(models) < len(paths)):
            go_on(lambda: None)
        elif not session.stays_open_with(models):
            self._settle(partial(go_on, partial(session.open, models)))
        elif len(set(map(os.path.abspath, models))) == len(session.paths) and session.city is not session.opened_city:
            self._reload()
        else:
            go_on(partial(session.open, models))

    def choose(self) -> None:
        self._ask(QFileDialog.FileMode.ExistingFiles, self.open)

    def choose_folder(self) -> None:
        self._ask(QFileDialog.FileMode.Directory, self.open)

    def choose_more(self) -> None:
        self._ask(QFileDialog.FileMode.ExistingFiles, lambda paths: self.open(self._session.paths + paths))

    def open_sample(self) -> None:
        self.open([sample_town()])

    def _ask(self, mode: QFileDialog.FileMode, chosen: Callable[[list[str]], None]) -> None:
        folder = os.path.dirname(next(iter(self._preferences.recent), ""))
        models = f"{self.tr('City models')} (*.gml *.xml *.citygml *.json *.jsonl *.cityjson *.gz *.zip)"
        choose_inputs(self._window, self.tr("Open city models"), folder, mode, models, chosen)

    def _remember(self) -> None:
        self._shown_edition = None
        sample = os.path.abspath(sample_town())
        self._preferences.add_recent([path for path in self._session.paths if path != sample and os.path.exists(path)])

    def _start_watching(self) -> None:
        self._notice.about_files.hide()
        self._notice.latest.hide()
        self.watcher.start_over({})
        self.watcher.watch(self._session.paths)

    def _watch_models(self) -> None:
        """The files in a folder are known only once it is read."""
        session = self._session
        if session.loading:
            return
        if session.edition == self._shown_edition:  # a reload was cancelled or failed, so the old result stays
            self.watcher.start_over(self._shown_stamps)
        else:
            self.watcher.watch({_on_disk(model.path) for model in session.city.models})
            self._shown_edition, self._shown_stamps = session.edition, self.watcher.as_read

    def _tell_of_changes(self, changed: list[str], gone: list[str]) -> None:
        lines = [
            text.format(name=wording.files_name(sorted(paths)))
            for text, paths in (
                (self.tr("Changed on disk: {name}"), changed),
                (self.tr("Deleted or moved since the check: {name}"), gone),
            )
            if paths
        ]
        if not lines:
            return self._notice.about_files.hide()
        readable = len(gone) < len(self.watcher.as_read)  # else a reload would only throw the last result away
        offer = (self.tr("Reload"), self._reload) if readable else None
        self._notice.about_files.say("\n".join(lines), lasting=True, offer=offer)


def _on_disk(path: str) -> str:
    """For an entry of an archive, that archive."""
    while not os.path.exists(path) and (parent := os.path.dirname(path)) != path:
        path = parent
    return path
