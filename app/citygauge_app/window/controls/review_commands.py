"""What the user can ask about a delivery, with its names and keys."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from citygauge.arrays import Ints
from citygauge_app.window.controls.workflows.workflows import Workflows
from citygauge_app.window.reviews import Reviews
from citygauge_app.window.session import Session


class ReviewCommands(QObject):
    def __init__(
        self,
        parent: QObject,
        session: Session,
        reviews: Reviews,
        workflows: Workflows,
        chosen: Callable[[], Ints],
        add: Callable[..., QAction],
    ) -> None:
        """`chosen` gives the problems that are selected; `add` makes a command."""
        super().__init__(parent)
        self._session, self._reviews = session, reviews
        reviewing, comparing = workflows.reviewing, workflows.comparing

        def for_chosen(act: Callable[[list[int]], None]) -> Callable[[], None]:
            return lambda: act(rows) if (rows := chosen().tolist()) else None

        self.accept = add(self.tr("Accept with a reason…"), for_chosen(reviewing.accept), "", "Ctrl+K")
        self.withdraw = add(self.tr("Withdraw the acceptance"), for_chosen(reviewing.withdraw), "", "Ctrl+Shift+K")
        self.open = add(self.tr("Open a review…"), reviewing.choose)
        self.save = add(self.tr("Save the review as…"), reviewing.save)
        self.close = add(self.tr("Close the review"), workflows.close_review)
        self.compare = add(self.tr("Compare with the last delivery…"), comparing.choose, "", "Ctrl+D")
        self.stop_comparing = add(self.tr("Stop comparing"), comparing.stop)
        for signal in (session.loading_changed, session.filter_changed, session.city_revised, reviews.changed):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        session, reviews = self._session, self._reviews
        self.accept.setEnabled(session.complete and bool(session.city.standing.any()))
        self.withdraw.setEnabled(bool(session.triage.accepted.any()))
        self.save.setEnabled(bool(session.paths))
        self.close.setEnabled(bool(reviews.path or reviews.is_unsaved))
        self.stop_comparing.setEnabled(reviews.baseline is not None)
