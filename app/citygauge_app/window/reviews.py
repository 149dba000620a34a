"""The review and the baseline that the open files are held against. A review that has a file saves itself."""

import os
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QObject, Signal

from citygauge.delivery.assessor import Assessor
from citygauge.delivery.baseline import Baseline
from citygauge.delivery.review import DeliveryError, Review, load_review, save_review
from citygauge.model.delivery import FiledFinding
from citygauge.report.files import SaveError
from citygauge_app import wording
from citygauge_app.reports.check.content import Pin
from citygauge_app.window.session import Session
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.triage import Triage


class Reviews(QObject):
    changed = Signal()
    save_failed = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.baseline: Baseline | None = None
        self.path: str | None = None
        self.last_path: str | None = None  # of the review that went with the files before
        self._accepted = Review()  # its pins are the session's
        self._saved = Review()  # as its file was when last read or written
        self._paths = list(session.paths)
        session.assess = self._assess
        session.opened.connect(self._follow_files)

    @property
    def review(self) -> Review:
        views = [replace(pin.view, note=pin.note) for pin in self._session.pins if pin.view]
        return replace(self._accepted, pins=tuple(views))

    @property
    def is_unsaved(self) -> bool:
        """As to its acceptances. Pins may go into a report instead, so the session knows about them."""
        return self._accepted != replace(self._saved, pins=())

    def accept(self, problems: Sequence[int], reason: str) -> None:
        self.restore(self._accepted.accepting(self._filed(problems), reason))

    def withdraw(self, problems: Sequence[int]) -> None:
        self.restore(self._accepted.withdrawing(self._filed(problems)))

    def restore(self, review: Review) -> None:
        """Take over the acceptances of an earlier state."""
        self._accepted = replace(review, pins=())
        self.keep()
        self._session.reassess()

    def keep(self) -> None:
        """After any change. What a colleague has saved meanwhile is taken in, not overwritten."""
        if self.path and self.review != self._saved:
            try:
                theirs = load_review(self.path) if os.path.exists(self.path) else self._saved
                self._write(self.review.merged(self._saved, theirs), self.path)
            except (DeliveryError, SaveError) as error:
                self.save_failed.emit(str(error))
        self.changed.emit()

    def save_as(self, path: str) -> None:
        """Raises DeliveryError or SaveError."""
        self._write(self.review, path)
        self._session.reassess()
        self.changed.emit()

    def adopt(self, review: Review, path: str, with_own: bool) -> None:
        """`with_own` adds what has been accepted and pinned so far."""
        whole = self.review.merged(Review(), review) if with_own else review
        self.path, self._saved = os.path.abspath(path), review
        self._take(whole)
        self.keep()
        self._session.reassess()

    def close_review(self) -> None:
        self.path, self._saved = None, Review()
        self._take(Review())
        self._session.reassess()
        self.changed.emit()

    def discard(self) -> None:
        """The user has given up what is not saved."""
        self._saved = replace(self._accepted, pins=self._saved.pins)

    def compare_with(self, baseline: Baseline | None) -> None:
        self.baseline = baseline
        self._session.reassess()
        if baseline is None:
            self._session.set_filter(novelty=None)
        self.changed.emit()

    def _write(self, review: Review, path: str) -> None:
        save_review(review, path)
        accepted_before, self.path, self._saved = self._accepted, os.path.abspath(path), review
        self._take(review)
        if self._accepted != accepted_before:
            self._session.reassess()

    def _take(self, review: Review) -> None:
        """Pins that are new have no picture until one is needed."""
        session = self._session
        own = {replace(pin.view, note=pin.note): pin for pin in session.pins if pin.view}
        session.pins[:] = [
            own.get(view) or Pin(b"", view.heading, view.detail, str(view.state or ""), view.note, view)
            for view in review.pins
        ]
        session.saved_pins = {
            pin for pin, view in zip(session.pins, review.pins, strict=True) if view in self._saved.pins
        }
        self._accepted = replace(review, pins=())

    def _filed(self, problems: Sequence[int]) -> list[FiledFinding]:
        city, triage = self._session.city, self._session.triage
        return [FiledFinding(city.models[city.problems.model[row]].path, triage.finding(city, row)) for row in problems]

    def _follow_files(self) -> None:
        earlier, self._paths = self._paths, list(self._session.paths)
        if not set(earlier) <= set(self._paths):
            self.last_path, self.baseline = self.path, None
            self.close_review()

    def _assess(self, city: City) -> Triage:
        has_review = bool(self.path or self._accepted.acceptances)
        if not (has_review or self.baseline):
            return Triage.of(city)
        name = wording.file_name(self.path) if self.path else None
        assessor = Assessor(self._session.checked_with, self.baseline, self._accepted if has_review else None, name)
        rows = {id(city.findings[row]): row for row in np.flatnonzero(city.standing).tolist()}
        marked = {
            rows[id(plain)]: finding
            for report, marked_report in zip(city.reports, assessor.all_marked(city.reports), strict=True)
            for plain, finding in zip(report.findings, marked_report.findings, strict=True)
            if id(plain) in rows
        }
        outcome = assessor.outcome()
        if not self._session.complete:  # what has not been read yet is not gone
            outcome = replace(outcome, gone=(), remarks=())
        return Triage.of(city, marked, outcome)
