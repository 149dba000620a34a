"""Pictures of the view as it stands."""

from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QWidget

from citygauge_app import wording
from citygauge_app.pictures.photographs import photograph, save_png, sized
from citygauge_app.reports.states import shown_state
from citygauge_app.window.controls.workflows.saving import Saving
from citygauge_app.window.dialogs.screenshot import ScreenshotDialog
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.session import Session
from citygauge_app.window.view.stage import Stage


class Screenshots(QObject):
    def __init__(self, window: QWidget, session: Session, stage: Stage, mends: Mends, saving: Saving) -> None:
        super().__init__(window)
        self._window, self._session, self._stage, self._mends, self._saving = window, session, stage, mends, saving

    @property
    def subject(self) -> tuple[str, str]:
        return wording.caption(self._session.city, self._session.selection)

    @property
    def state(self) -> str:
        """What the view shows, if not the files as they are."""
        if not self._session.comparison:
            return self.mended_state
        return self.tr("Preview: after the mend") if self._session.shows_after else self.tr("Preview: before the mend")

    @property
    def mended_state(self) -> str:
        return shown_state(mended) if (mended := len(self._mends.features)) else ""

    def take(self) -> None:
        dialog = ScreenshotDialog(self._window, self._view_size(), self._caption(), self.photograph)
        dialog.copy_wanted.connect(self._copy)
        dialog.save_wanted.connect(lambda image: self._saving.ask_where("png", partial(self._write, image)))
        dialog.open()

    def copy_view(self) -> None:
        self._copy(self.photograph(self._view_size(), self._caption(), True))

    def photograph(
        self, size: tuple[int, int], caption: tuple[str, str] | None, legend: bool, scale: float | None = None
    ) -> QImage:
        assert self._stage.viewport and self._stage.measure
        with self._stage.viewport.lent() as scene:
            scene.view = scene.view.refitted(scene.size, size)
            with sized(scene, size, scale):
                return photograph(scene, caption, legend=legend, on_top=self._stage.measure.finished_marks)

    def _caption(self) -> tuple[str, str]:
        heading, detail = self.subject
        return wording.dotted(heading, self.state), detail

    def _view_size(self) -> tuple[int, int]:
        size = self._stage.size() * self._stage.devicePixelRatioF()
        return size.width(), size.height()

    def _copy(self, image: QImage) -> None:
        QGuiApplication.clipboard().setImage(image)
        self._stage.notice.latest.say(self.tr("The picture is on the clipboard."))

    def _write(self, image: QImage, path: str) -> str:
        save_png(image, path)
        return ""
