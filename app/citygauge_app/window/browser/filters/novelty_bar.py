"""All, new, known or gone: the choice that a comparison with the last delivery brings, with its counts."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QSizePolicy, QToolButton

from citygauge.i18n import number
from citygauge.model.findings import Novelty
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import row
from citygauge_viewer.city.listing.search import GONE


class NoveltyBar(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._choices: dict[str | None, tuple[str, str]] = {
            None: (self.tr("all"), self.tr("All findings of this delivery")),
            Novelty.NEW: (self.tr("new"), self.tr("Findings that the last delivery did not have")),
            Novelty.KNOWN: (self.tr("known"), self.tr("Findings that the last delivery had too")),
            GONE: (self.tr("gone"), self.tr("Findings that only the last delivery had")),
        }
        self.buttons = {novelty: QToolButton() for novelty in self._choices}
        for novelty, button in self.buttons.items():
            button.setCheckable(True)
            button.setAutoExclusive(True)
            button.setToolTip(self._choices[novelty][1])
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            button.setObjectName("small")
            button.clicked.connect(lambda _=False, novelty=novelty: session.set_filter(novelty=novelty))
        self.setObjectName("well")
        self.setLayout(row(*self.buttons.values(), spacing=2, margin=2))
        self.hide()
        for signal in (session.city_changed, session.city_revised, session.filter_changed):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        session = self._session
        self.setVisible(session.triage.assessment.baseline is not None or session.filter.novelty is not None)
        for novelty, button in self.buttons.items():
            button.setText(f"{number(session.matches.novelties[novelty])}\n{self._choices[novelty][0]}")
        self.buttons[session.filter.novelty].setChecked(True)
