"""Screenshots, pinned views and reports from the window."""

import os
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QFileDialog, QWidget

from citygauge.model.findings import Report
from citygauge.report.files import SaveError
from citygauge.report.writers import STREAMED, write_report
from citygauge_app import wording
from citygauge_app.pictures.photographs import encoded, photograph, save_png, sized
from citygauge_app.reports.content import Pin, compose
from citygauge_app.reports.illustrating import PINNED, SCALE, illustrate, no_pictures
from citygauge_app.reports.saving import save
from citygauge_app.window.desktop import open_outside
from citygauge_app.window.dialogs.pin import PinDialog
from citygauge_app.window.dialogs.progress import Cancelled, ProgressDialog
from citygauge_app.window.dialogs.report import ReportDialog
from citygauge_app.window.dialogs.screenshot import ScreenshotDialog
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.stage import Stage


class Outputs(QObject):
    def __init__(self, window: QWidget, session: Session, preferences: Preferences, stage: Stage) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences, self._stage = window, session, preferences, stage

    def screenshot(self) -> None:
        dialog = ScreenshotDialog(self._window, self._view_size(), self._caption(), self._photograph)
        dialog.copy_wanted.connect(self._copy)
        dialog.save_wanted.connect(lambda image: self._ask_where("png", partial(self._write_png, image)))
        dialog.open()

    def copy_view(self) -> None:
        self._copy(self._photograph(self._view_size(), self._caption(), True))

    def pin(self) -> None:
        image = self._photograph(PINNED, None, True, SCALE)
        pin, dialog = Pin(encoded(image, "jpeg"), *self._caption()), PinDialog(self._window, image)
        dialog.accepted.connect(lambda: self._keep(replace(pin, note=dialog.note.toPlainText().strip())))
        dialog.open()

    def report(self) -> None:
        dialog = ReportDialog(self._window, self._session.pins, self._preferences.pictures)

        def accepted() -> None:
            self._preferences.pictures = dialog.pictures.value()
            self._ask_where(dialog.suffix, self._write_report)

        dialog.accepted.connect(accepted)
        dialog.open()

    def _caption(self) -> tuple[str, str]:
        return wording.caption(self._session.city, self._session.selection)

    def _view_size(self) -> tuple[int, int]:
        size = self._stage.size() * self._stage.devicePixelRatioF()
        return size.width(), size.height()

    def _photograph(
        self, size: tuple[int, int], caption: tuple[str, str] | None, legend: bool, scale: float | None = None
    ) -> QImage:
        assert self._stage.viewport
        with self._stage.viewport.lent() as scene:
            scene.view = scene.view.refitted(scene.size, size)
            with sized(scene, size, scale):
                return photograph(scene, caption, legend=legend)

    def _copy(self, image: QImage) -> None:
        QGuiApplication.clipboard().setImage(image)
        self._stage.notice.say(self.tr("The picture is on the clipboard."))

    def _keep(self, pin: Pin) -> None:
        self._session.pins.append(pin)
        self._stage.notice.say(self.tr("Pinned. Views in the report: {count}.").format(count=len(self._session.pins)))

    def _ask_where(self, suffix: str, write: Callable[[str], str]) -> None:
        first = Path(self._session.paths[0])
        dialog = QFileDialog(self._window, self.tr("Save as"), self._preferences.folder or self._default_folder())
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setNameFilter(f"{suffix.upper()} (*.{suffix})")
        dialog.setDefaultSuffix(suffix)
        dialog.selectFile(f"{first.stem}-citygauge.{suffix}")
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        # Later, because a report lets events run, and those would delete the dialog in the middle of its own call.
        dialog.fileSelected.connect(lambda path: QTimer.singleShot(0, self, partial(self._write, path, suffix, write)))
        dialog.open()

    def _default_folder(self) -> str:
        """Beside the model; but the sample town lies inside the installation."""
        first = self._session.paths[0]
        return os.path.dirname(first) if first in self._preferences.recent else str(Path.home())

    def _write(self, path: str, suffix: str, write: Callable[[str], str]) -> None:
        notice, session = self._stage.notice, self._session
        path += "" if path.lower().endswith(f".{suffix}") else f".{suffix}"
        inputs = [*session.paths, *(model.path for model in session.city.models)]
        if os.path.realpath(path) in map(os.path.realpath, inputs):
            return notice.say(
                self.tr("{name} is one of the open models. Choose another name.").format(name=wording.file_name(path)),
                lasting=True,
            )
        try:
            remark = write(path)
        except SaveError as error:
            notice.say(str(error), lasting=True)
        except Cancelled:
            notice.say(self.tr("Cancelled. Nothing was written."))
        else:
            self._preferences.folder = os.path.dirname(path)
            text = f"{self.tr('Saved {name}.').format(name=wording.file_name(path))} {remark}".strip()
            notice.say(text, offer=(self.tr("Open"), partial(open_outside, path)))

    def _write_png(self, image: QImage, path: str) -> str:
        save_png(image, path)
        return ""

    def _write_report(self, path: str) -> str:
        session, viewport = self._session, self._stage.viewport
        if Path(path).suffix.lower() in STREAMED:
            write_report(Report(session.checked_with, session.city.reports), path)
            return ""
        with ProgressDialog(self._window) as progress:
            progress.begin(self.tr("Taking the pictures…"))
            content = compose(session.city, session.checked_with, session.pins)
            with viewport.lent() if viewport else nullcontext() as scene:
                illustrate(content, session.city, scene, self._preferences.pictures, progress.advance)
            progress.begin(self.tr("Writing the report…"))
            save(content, path, progress.advance)
        return "" if viewport else no_pictures()
