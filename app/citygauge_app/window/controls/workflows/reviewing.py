"""Accepting findings, and opening, saving and closing the review."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from citygauge.delivery.review import DeliveryError, load_review
from citygauge.delivery.traces import can_be_excused
from citygauge.i18n import ntr, number, tr
from citygauge_app import wording
from citygauge_app.window.controls.workflows.saving import Saving
from citygauge_app.window.dialogs.choosing import choose_json
from citygauge_app.window.dialogs.question import Then, ask
from citygauge_app.window.dialogs.reason import ReasonDialog
from citygauge_app.window.reviews import Reviews
from citygauge_app.window.session import Session

_ENDING = ".review.json"


class Reviewing(QObject):
    def __init__(
        self, window: QWidget, session: Session, reviews: Reviews, saving: Saving, say: Callable[..., None]
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._reviews, self._saving, self._say = window, session, reviews, saving, say
        self._ask = partial(ask, window, tr("Review"))
        self._last_reason = ""
        self._offered_for: list[str] = []
        session.accept_wanted.connect(self.accept)
        session.withdrawal_wanted.connect(self.withdraw)
        session.checked.connect(self._offer_one)
        reviews.save_failed.connect(self._tell_of_failure)

    def accept(self, problems: Sequence[int]) -> None:
        session, edition = self._session, self._session.edition
        # Among others, those that are accepted keep their reasons.
        problems = [row for row in problems if not session.triage.accepted[row]] or problems
        rows = [int(row) for row in problems if can_be_excused(session.city.findings[row])]
        if not session.complete:
            return self._say(tr("Findings can be accepted once the check is whole."))
        if not rows:
            return self._say(tr("What could not be read cannot be accepted."))
        own = session.triage.finding(session.city, rows[0])
        proposed = (own.accepted, own.lapsed, self._last_reason, *self._reviews.review.reasons)
        findings = [session.city.findings[row] for row in rows]
        dialog = ReasonDialog(
            self._window, findings, list(dict.fromkeys(filter(None, proposed))), len(problems) - len(rows)
        )

        def accepted() -> None:
            if session.edition != edition:
                return self._say(tr("The files were checked again meanwhile. Nothing was accepted."), lasting=True)
            self._last_reason = dialog.text
            done = ntr("Accepted {n} finding.", "Accepted {n} findings.", len(rows))
            self._change(partial(self._reviews.accept, rows, dialog.text), done)

        dialog.accepted.connect(accepted)
        dialog.open()

    def withdraw(self, problems: Sequence[int]) -> None:
        if rows := [int(row) for row in problems if self._session.triage.accepted[row]]:
            done = ntr("Withdrew {n} acceptance.", "Withdrew {n} acceptances.", len(rows))
            self._change(partial(self._reviews.withdraw, rows), done)

    def choose(self) -> None:
        folder = os.path.dirname(self._reviews.path or self._reviews.last_path or self._usual_path)
        choose_json(self._window, tr("Open a review"), folder, self.open)

    def open(self, path: str) -> None:
        reviews = self._reviews
        try:
            review = load_review(path)
        except DeliveryError as error:
            return self._say(str(error), lasting=True)

        def adopt(with_own: bool) -> None:
            reviews.adopt(review, path, with_own)
            text = tr(
                "Opened {name}, and changes are saved in it. Accepted: {accepted}. Pinned views: {pins}.",
                name=wording.file_name(path),
                accepted=number(len(reviews.review.acceptances)),
                pins=number(len(reviews.review.pins)),
            )
            if not reviews.is_unsaved:
                self._say(text)

        if not (reviews.is_unsaved or self._session.unsaved_pins):
            return adopt(False)
        self._ask(
            tr("Your acceptances and pinned views are not saved"),
            tr("They can be added to {name}.", name=wording.file_name(path)),
            (tr("Discard"), partial(adopt, False)),
            (tr("Add them"), partial(adopt, True)),
        )

    def save(self, then: Then | None = None) -> None:
        def write(path: str) -> str:
            self._reviews.save_as(path)
            return tr("Further changes to the review are saved in it as you make them.")

        stem = self._usual_path.removesuffix(_ENDING)
        names = (f"{stem}{f'-{n}' * (n > 1)}{_ENDING}" for n in count(1))
        self._saving.ask_where("json", write, then, review=next(name for name in names if not os.path.lexists(name)))

    def settle(self, then: Then) -> None:
        """Call `then` once the acceptances are saved or given up. They are not gone before `then` says so."""
        if not self._reviews.is_unsaved:
            then()
        else:
            self._ask(
                tr("The review is not saved"),
                tr("What you have accepted, and why, is lost unless you save it."),
                (tr("Discard"), then),
                (tr("Save the review…"), partial(self.save, then)),
            )

    @property
    def _usual_path(self) -> str:
        if not self._session.paths:
            return os.path.join(Path.home(), _ENDING)
        first = Path(self._session.paths[0])
        return os.path.join(self._saving.folder, (first.name if first.is_dir() else first.stem) + _ENDING)

    def _change(self, change: Callable[[], None], done: str) -> None:
        reviews, before = self._reviews, self._reviews.review
        change()
        after = reviews.review
        if not (reviews.path and reviews.is_unsaved):  # else the message about the failure stays
            self._say(done, offer=(tr("Undo"), lambda: reviews.restore(before.merged(after, reviews.review))))

    def _tell_of_failure(self, cause: str) -> None:
        text = tr("The review is not saved. {cause}", cause=cause)
        self._say(text, lasting=True, offer=(tr("Save as…"), self.save))

    def _offer_one(self) -> None:
        """The one that lies beside the files, or else the one that went with the delivery before."""
        is_first, self._offered_for = self._offered_for != self._session.paths, list(self._session.paths)
        paths = [path for path in (self._usual_path, self._reviews.last_path) if path and os.path.isfile(path)]
        if is_first and paths and not self._reviews.path:
            text = tr("Use the review {name} for these files?", name=wording.file_name(paths[0]))
            self._say(text, offer=(tr("Open it"), partial(self.open, paths[0])))
