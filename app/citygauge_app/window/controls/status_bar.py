"""The counts at the foot of the window, and the progress of a check."""

import time

from PySide6.QtWidgets import QProgressBar, QStatusBar

from citygauge.i18n import number
from citygauge.model.features import State
from citygauge_app import summary, wording
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import Elided, button


class StatusBar(QStatusBar):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._next_step = 0.0
        self.counts = Elided()
        self.counts.setIndent(8)
        self.progress = QProgressBar(maximum=1000, textVisible=False)
        self.progress.setMaximumWidth(220)
        self.cancel = button(self.tr("Cancel"), session.cancel, "link")
        self.setSizeGripEnabled(False)
        self.setFixedHeight(self.fontMetrics().height() + 16)
        self.addWidget(self.counts, 1)
        self.addPermanentWidget(self.progress)
        self.addPermanentWidget(self.cancel)
        session.progressed.connect(self._advance)
        session.city_changed.connect(self._refresh)
        session.city_revised.connect(self._refresh)
        session.triage_changed.connect(self._refresh)
        session.loading_changed.connect(self._refresh)
        self._refresh()

    def _advance(self, fraction: float) -> None:
        if time.monotonic() >= self._next_step:  # each step repaints the window, which is slow without a graphics card
            self._next_step = time.monotonic() + min(0.2 + 8 * self._session.frame_seconds, 1.2)
            self.progress.setValue(round(fraction * 1000))

    def _refresh(self) -> None:
        session, counts = self._session, summary.counts_of(self._session.city)
        self.progress.setVisible(session.loading)
        self.cancel.setVisible(session.loading)
        faulty = [f"{number(count)} {name}" for state, count, name in wording.tallies(counts) if state != State.VALID]
        systems = wording.some(list(dict.fromkeys(report.crs for report in session.city.reports if report.crs)), 2)
        stopped = "" if session.complete or session.loading else self.tr("Stopped: only a part was checked")
        unreadable = wording.unreadable_files(session.city) if session.complete else ""
        text = wording.dotted(
            stopped,
            unreadable,
            wording.size_of(counts),
            *faulty,
            wording.triage_counts(session.triage.assessment),
            systems,
        )
        self.counts.show_text(text if session.paths else "")
