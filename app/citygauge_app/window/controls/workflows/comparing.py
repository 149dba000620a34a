"""Comparing with the last delivery, or with the check before a reload."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from citygauge.delivery.baseline import Baseline, baseline_of, load_baseline
from citygauge.delivery.review import DeliveryError
from citygauge.i18n import number, tr
from citygauge.model.delivery import FiledFinding
from citygauge.model.findings import Novelty, Report
from citygauge_app import wording
from citygauge_app.window.dialogs.choosing import choose_json
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.reviews import Reviews
from citygauge_app.window.session import Session
from citygauge_viewer.city.listing.search import GONE


class Comparing(QObject):
    def __init__(
        self, window: QWidget, session: Session, preferences: Preferences, reviews: Reviews, say: Callable[..., None]
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences, self._reviews = window, session, preferences, reviews
        self._say = say
        self._last_check = Report(session.checked_with, ())
        self._of_reload: Baseline | None = None
        self._of_delivery: Baseline | None = None  # set aside for that
        session.started.connect(self._note_last_check)
        session.rechecked.connect(self._tell_of_reload)

    def choose(self) -> None:
        title = tr("Choose the JSON report of the last delivery")
        choose_json(self._window, title, self._preferences.folder, self.open)

    def open(self, path: str) -> None:
        try:
            self._reviews.compare_with(load_baseline(path))
        except DeliveryError as error:
            return self._say(str(error), lasting=True)
        assessment = self._session.triage.assessment
        text = tr("Compared with {name}.", name=wording.file_name(path))
        counts = wording.triage_counts(assessment) if self._session.complete else ""
        offer = (tr("Show the new ones"), partial(self._session.set_filter, novelty=Novelty.NEW))
        self._say("\n".join(filter(None, (text, counts))), offer=offer if assessment.new and counts else None)

    def stop(self) -> None:
        self._reviews.compare_with(None)

    def _note_last_check(self) -> None:
        if self._of_reload and self._reviews.baseline is self._of_reload:  # it would be of two checks ago
            self._reviews.compare_with(self._of_delivery)
        self._of_reload = None
        self._last_check = Report(self._session.checked_with, self._session.opened_city.reports)

    def _tell_of_reload(self, went: int, came: int) -> None:
        text = tr(
            "Checked again. Findings gone: {went}. New: {came}. In all: {count}.",
            went=number(went),
            came=number(came),
            count=number(int(self._session.city.standing.sum())),
        )
        self._say(text, offer=(tr("Show them"), self._show_reload) if went or came else None)

    def _show_reload(self) -> None:
        session, reviews, last = self._session, self._reviews, self._last_check
        findings = (FiledFinding(file.path, each) for file in last.files for each in file.findings)
        self._of_delivery, self._of_reload = (
            reviews.baseline,
            baseline_of(tr("the check before"), last.settings, findings),
        )
        reviews.compare_with(self._of_reload)
        session.set_filter(novelty=Novelty.NEW if session.triage.assessment.new else GONE)
        if delivery := self._of_delivery:
            text = tr(
                "New and gone now refer to the check before, not to {name}.", name=wording.file_name(delivery.name)
            )
            self._say(text, offer=(tr("Go back"), partial(reviews.compare_with, delivery)))
