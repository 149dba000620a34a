"""Pinning views, going back to them, and asking before they would be lost."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from citygauge.i18n import ntr, tr
from citygauge_app.pictures.photographs import SCALE, encoded, photograph, sized
from citygauge_app.reports.check.content import Pin
from citygauge_app.reports.check.illustrating import PINNED
from citygauge_app.window.controls.workflows.screenshots import Screenshots
from citygauge_app.window.dialogs.pin import PinDialog
from citygauge_app.window.dialogs.question import Then, ask
from citygauge_app.window.reviews import Reviews
from citygauge_app.window.session import Session
from citygauge_app.window.view.stage import Stage
from citygauge_viewer.scene.pins import Sight, pinned, show_pinned, sight_of


class Pins(QObject):
    def __init__(
        self, window: QWidget, session: Session, reviews: Reviews, stage: Stage, screenshots: Screenshots
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._reviews, self._screenshots = window, session, reviews, screenshots
        self._viewport, self._say = stage.viewport, stage.notice.latest.say

    def add(self) -> None:
        assert self._viewport
        session, shots = self._session, self._screenshots
        image, words = shots.photograph(PINNED, None, True, SCALE), (*shots.subject, shots.state)
        view = self._viewport.pilot.goal
        pin = Pin(
            encoded(image, "jpeg"),
            *words,
            "",
            pinned(session.city, Sight(view, session.look, session.selection), *words),
        )
        dialog = PinDialog(self._window, image)
        dialog.accepted.connect(lambda: self._keep(replace(pin, note=dialog.note.toPlainText().strip())))
        dialog.open()

    def visit(self, pin: Pin) -> None:
        session, viewport = self._session, self._viewport
        if not (viewport and pin.view and (sight := sight_of(session.city, pin.view, session.look.dark))):
            return self._say(
                "\n".join(filter(None, (pin.note, tr("None of the open files lies at the place of this view."))))
            )
        session.preview(None)
        session.select(sight.selection)
        session.set_look(**{name: getattr(sight.look, name) for name in sight.look.__slots__})
        viewport.pilot.fly(sight.view)
        is_gone = pin.view.finding is not None and sight.selection.problem < 0
        lines = (pin.note or pin.heading, pin.state, tr("The finding that it shows is gone.") if is_gone else "")
        self._say("\n".join(filter(None, lines)), lasting=True)

    def pictured(self, pin: Pin) -> Pin:
        """One from a review gets the picture of the city as it is now, if that has its place."""
        if pin.picture or not (pin.view and self._viewport):
            return pin
        with self._viewport.lent() as scene, sized(scene, PINNED, SCALE):
            if not show_pinned(scene, self._session.city, pin.view):
                return pin
            picture = encoded(photograph(scene), "jpeg")
        return replace(pin, picture=picture, state=self._screenshots.mended_state)

    def settle(self, then: Then, report: Callable[[Then], None], save_review: Callable[[Then], None]) -> None:
        """Call `then` once every pin is saved or discarded, and never if the user cancels or the save fails."""
        if not (unsaved := self._session.unsaved_pins):
            then()
            return

        def discard() -> None:
            self._session.drop_pins()
            then()

        ask(
            self._window,
            tr("Pinned views"),
            ntr("{n} pinned view is not saved", "{n} pinned views are not saved", len(unsaved)),
            tr("Pinned views and their notes are lost unless you save them in a review or a report."),
            (tr("Discard"), discard),
            (tr("Save in a review…"), partial(save_review, then)),
            (tr("Save in a report…"), partial(report, then)),
        )

    def _keep(self, pin: Pin) -> None:
        self._session.pins.append(pin)
        self._say(self.tr("Pinned. Views in the report: {count}.").format(count=len(self._session.pins)))
        self._reviews.keep()
