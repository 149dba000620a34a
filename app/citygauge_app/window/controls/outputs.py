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
from citygauge.report.repair_data import save_data
from citygauge.report.targets import check_target
from citygauge.report.writers import STREAMED, write_report
from citygauge_app import wording
from citygauge_app.pictures.photographs import SCALE, encoded, photograph, save_png, sized
from citygauge_app.reports.changes.content import Change, changes_of
from citygauge_app.reports.changes.illustrating import illustrate_changes
from citygauge_app.reports.content import Pin, compose
from citygauge_app.reports.illustrating import PINNED, illustrate, no_pictures
from citygauge_app.reports.saving import save
from citygauge_app.reports.states import MendsInReport, shown_state
from citygauge_app.window.dialogs.pin import PinDialog
from citygauge_app.window.dialogs.progress import Cancelled, ProgressDialog
from citygauge_app.window.dialogs.report import ReportDialog
from citygauge_app.window.dialogs.screenshot import ScreenshotDialog
from citygauge_app.window.dialogs.unsaved import UnsavedPinsDialog
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.system.desktop import open_outside
from citygauge_app.window.view.stage import Stage
from citygauge_viewer.city.comparison import Comparison, compare

Then = Callable[[], object]


class Outputs(QObject):
    def __init__(self, window: QWidget, session: Session, preferences: Preferences, stage: Stage, mends: Mends) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences, self._stage = window, session, preferences, stage
        self._mends, self._say = mends, stage.notice.latest.say

    def screenshot(self) -> None:
        dialog = ScreenshotDialog(self._window, self._view_size(), self._caption(), self._photograph)
        dialog.copy_wanted.connect(self._copy)
        dialog.save_wanted.connect(lambda image: self._ask_where("png", partial(self._write_png, image)))
        dialog.open()

    def copy_view(self) -> None:
        self._copy(self._photograph(self._view_size(), self._caption(), True))

    def pin(self) -> None:
        image = self._photograph(PINNED, None, True, SCALE)
        pin = Pin(encoded(image, "jpeg"), *self._subject(), self._state())
        dialog = PinDialog(self._window, image)
        dialog.accepted.connect(lambda: self._keep(replace(pin, note=dialog.note.toPlainText().strip())))
        dialog.open()

    def report(self, after_pins: Then | None = None) -> None:
        """With `after_pins`, the report is one that holds the pins, and that is called once it is saved."""
        pins, mended = self._session.pins, len(self._mends.features)
        dialog = ReportDialog(self._window, pins, self._preferences.pictures, bool(after_pins), mended)

        def accepted() -> None:
            self._preferences.pictures = dialog.pictures.value()
            if f".{dialog.suffix}" in STREAMED:
                write = partial(self._write_data, dialog.mended.isChecked())
            else:
                write = partial(self._write_illustrated, dialog.mended.isChecked(), dialog.changes.isChecked())
            self._ask_where(dialog.suffix, write, after_pins)

        dialog.accepted.connect(accepted)
        dialog.open()

    def settle_pins(self, then: Then) -> None:
        """Call `then` once every pin is saved or discarded, and never if the user cancels or the save fails."""
        if not (unsaved := self._session.unsaved_pins):
            then()
        elif not any(each.isVisible() for each in self._window.findChildren(UnsavedPinsDialog)):
            dialog = UnsavedPinsDialog(self._window, len(unsaved))
            dialog.accepted.connect(lambda: self.report(then))
            dialog.discarded.connect(self._session.drop_pins)
            dialog.discarded.connect(then)
            dialog.open()

    def _subject(self) -> tuple[str, str]:
        return wording.caption(self._session.city, self._session.selection)

    def _state(self) -> str:
        """What the view shows, if not the files as they are."""
        if self._session.comparison:
            return (
                self.tr("Preview: after the mend") if self._session.shows_after else self.tr("Preview: before the mend")
            )
        return shown_state(mended) if (mended := len(self._mends.features)) else ""

    def _caption(self) -> tuple[str, str]:
        heading, detail = self._subject()
        return wording.dotted(heading, self._state()), detail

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
        self._say(self.tr("The picture is on the clipboard."))

    def _keep(self, pin: Pin) -> None:
        self._session.pins.append(pin)
        self._say(self.tr("Pinned. Views in the report: {count}.").format(count=len(self._session.pins)))

    def _ask_where(self, suffix: str, write: Callable[[str], str], then: Then | None = None) -> None:
        first = Path(self._session.paths[0])
        dialog = QFileDialog(self._window, self.tr("Save as"), self._preferences.folder or self._default_folder())
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setNameFilter(f"{suffix.upper()} (*.{suffix})")
        dialog.setDefaultSuffix(suffix)
        dialog.selectFile(f"{first.stem}-citygauge.{suffix}")
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        # Later, because a report lets events run, and those would delete the dialog in the middle of its own call.
        dialog.fileSelected.connect(
            lambda path: QTimer.singleShot(0, self, partial(self._write, path, suffix, write, then))
        )
        dialog.open()

    def _default_folder(self) -> str:
        """Beside the model; but the sample town lies inside the installation."""
        first = self._session.paths[0]
        return os.path.dirname(first) if first in self._preferences.recent else str(Path.home())

    def _write(self, path: str, suffix: str, write: Callable[[str], str], then: Then | None) -> None:
        path += "" if path.lower().endswith(f".{suffix}") else f".{suffix}"
        try:
            check_target(path, self._session.paths, self._session.checked_with)
            remark = write(path)
        except SaveError as error:
            self._say(str(error), lasting=True)
        except Cancelled:
            self._say(self.tr("Cancelled. Nothing was written."))
        else:
            self._preferences.folder = os.path.dirname(path)
            if then:
                then()
            text = f"{self.tr('Saved {name}.').format(name=wording.file_name(path))} {remark}".strip()
            self._say(text, offer=(self.tr("Open"), partial(open_outside, path)))

    def _write_png(self, image: QImage, path: str) -> str:
        save_png(image, path)
        return ""

    def _write_data(self, with_mends: bool, path: str) -> str:
        if with_mends:  # the lines and bytes of its findings would point into no file
            save_data(self._mends.report(), path)
        else:
            write_report(Report(self._session.checked_with, self._session.opened_city.reports), path)
        return ""

    def _write_illustrated(self, with_mends: bool, lists_mends: bool, path: str) -> str:
        session, viewport, most = self._session, self._stage.viewport, self._preferences.pictures
        session.cancel()  # pins may be saved in mid-check, and the city must hold still for its pictures
        opened, present, mended = session.opened_city, session.city, self._mends.features
        city = present if with_mends else opened
        listed = {id(each.repair): each for each in mended if lists_mends}
        changes = changes_of(
            [(each.path, each.repair) for each in listed.values()], [each.path for each in city.models]
        )
        mends = MendsInReport(len(mended), self._mends.is_saved, with_mends, changes)

        def comparison_of(change: Change) -> Comparison | None:
            old, new = listed[id(change.repair)].old_top, listed[id(change.repair)].new_top
            return compare(opened, present, [old], [new]) if min(old, new) >= 0 else None

        with ProgressDialog(self._window) as progress:
            progress.begin(self.tr("Taking the pictures…"))
            content = compose(city, session.checked_with, session.pins, session.complete, mends)
            with viewport.lent() if viewport else nullcontext() as scene:
                illustrate(content, city, scene, most, progress.advance)
                if scene and changes:
                    progress.begin(self.tr("Taking the pictures of the mends…"))
                    content.picture_notes += illustrate_changes(changes, comparison_of, scene, most, progress.advance)
            progress.begin(self.tr("Writing the report…"))
            save(content, path, progress.advance)
        session.saved_pins.update(session.pins)
        return "" if viewport else no_pictures()
