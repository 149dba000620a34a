"""What the review says of a finding, and the way to accept it or to take that back."""

from collections.abc import Callable

from PySide6.QtCore import SignalInstance
from PySide6.QtWidgets import QLabel, QPushButton

from citygauge.arrays import ints
from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.model.features import State
from citygauge.model.findings import Finding
from citygauge_app.window.inspector.parts import Part, coloured
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import button, column, frame, label, plain_tip, row
from citygauge_viewer.scene.palette import state_colour

_MOST_LETTERS = 90  # of a reason: two lines, so that the repair below stays in sight


def review_box(session: Session, finding: Finding) -> list[Part]:
    """`finding` is the selected one, with its marks."""

    def asking(signal: SignalInstance) -> Callable[[], None]:
        problems = ints([session.selection.problem])
        return lambda: signal.emit(problems)

    colour = state_colour(State.WARNINGS, session.look.dark)
    if finding.accepted is not None:
        withdraw = button(tr("Withdraw"), asking(session.withdrawal_wanted))
        withdraw.setToolTip(tr("Let this finding count in the verdict again"))
        heading = row(coloured(tr("Accepted as it is"), "strong", colour), withdraw)
        heading.setStretch(0, 1)
        return [frame(column(heading, _reason(finding.accepted), spacing=2, margin=7), "well")]
    if finding.code == Code.UNREADABLE_FILE:
        return []
    accept = _accept_link(asking(session.accept_wanted))
    if finding.lapsed is None:
        return [row(accept, None)]
    lapsed = coloured(tr("Acceptance lapsed: the fault has grown"), "strong", colour)
    reason = _reason(tr("Accepted before: {reason}", reason=finding.lapsed))
    return [frame(column(lapsed, reason, row(accept, None), spacing=2, margin=7), "well")]


def _accept_link(pressed: Callable[[], None]) -> QPushButton:
    """A link, so that it is not taken for the button that accepts a repair."""
    link = button(tr("Accept with a reason…"), pressed, "link")
    link.setStyleSheet("padding: 0")
    link.setToolTip(tr("Leave the fault as it is, and leave it out of the verdict"))
    return link


def _reason(text: str) -> QLabel:
    line = " ".join(text.split())
    widget = label(line if len(line) <= _MOST_LETTERS else f"{line[: _MOST_LETTERS - 1]}…")
    widget.setToolTip(plain_tip(text))
    return widget
