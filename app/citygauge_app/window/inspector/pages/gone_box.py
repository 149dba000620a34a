"""A finding that only the last delivery had, above the page of its feature, or the summary if that is gone too."""

from PySide6.QtWidgets import QWidget

from citygauge.i18n import tr
from citygauge_app import wording
from citygauge_app.window.inspector.parts import Slot, barred
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import column, frame, label
from citygauge_viewer.scene.palette import code_colour


class GoneBox(Slot):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        session.gone_chosen.connect(self._fill)
        session.filter_changed.connect(self._fill)
        self._fill()

    def _fill(self) -> None:
        self.hold(_about(self._session) if self._session.lists_gone and self._session.gone_row >= 0 else None)


def _about(session: Session) -> QWidget:
    path, finding = session.triage.assessment.gone[session.gone_row]
    where = wording.dotted(finding.feature, wording.file_name(path), wording.line_name(wording.culprit_line(finding)))
    parts = [
        label(tr("Gone since the last delivery"), "muted"),
        label(wording.rule_title(finding.code), "strong"),
        label(finding.message),
        label(where, "muted"),
    ]
    if finding.feature and not session.selection:  # so it was not mended
        parts.append(label(tr("Its feature is not in these files."), "strong"))
    return frame(column(barred(code_colour(finding.code), *parts), margin=9), "well")
