"""All workflows of one window, and the order in which they ask about unsaved work."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from citygauge_app.window.controls.workflows.comparing import Comparing
from citygauge_app.window.controls.workflows.copies import Copies
from citygauge_app.window.controls.workflows.files import Files
from citygauge_app.window.controls.workflows.pins import Pins
from citygauge_app.window.controls.workflows.reporting import Reporting
from citygauge_app.window.controls.workflows.reviewing import Reviewing
from citygauge_app.window.controls.workflows.saving import Saving
from citygauge_app.window.controls.workflows.screenshots import Screenshots
from citygauge_app.window.dialogs.question import Then
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.reviews import Reviews
from citygauge_app.window.session import Session
from citygauge_app.window.view.stage import Stage


class Workflows(QObject):
    def __init__(
        self,
        window: QWidget,
        session: Session,
        preferences: Preferences,
        stage: Stage,
        mends: Mends,
        reviews: Reviews,
        say: Callable[..., None],
    ) -> None:
        """`window` only owns the dialogs."""
        super().__init__(window)
        self._session, self._mends, self._reviews = session, mends, reviews
        saving = Saving(window, session, preferences, stage.notice.latest)
        self.screenshots = Screenshots(window, session, stage, mends, saving)
        self.pins = Pins(window, session, reviews, stage, self.screenshots)
        self.reporting = Reporting(window, session, preferences, stage, mends, reviews, self.pins, saving)
        self.reviewing = Reviewing(window, session, reviews, saving, say)
        self.comparing = Comparing(window, session, preferences, reviews, say)
        self.copies = Copies(window, session, mends, stage.notice.latest)
        companions = {"review": self.reviewing.open, "report": self.comparing.open}
        self.files = Files(window, session, preferences, stage.notice, self.settle, self.copies.reload, companions)

    @property
    def has_unsaved_work(self) -> bool:
        return bool(self._session.unsaved_pins) or self._mends.is_unsaved or self._reviews.is_unsaved

    def settle(self, then: Then) -> None:
        """Call `then` once the user's mends, acceptances and pins are saved or given up. Until then, all are kept."""

        def give_up() -> None:
            self._mends.discard()
            self._reviews.discard()
            then()

        self.copies.settle(partial(self._settle_review, give_up))

    def close_review(self) -> None:
        self._settle_review(self._reviews.close_review)

    def _settle_review(self, then: Then) -> None:
        self.reviewing.settle(partial(self.pins.settle, then, self.reporting.report, self.reviewing.save))
