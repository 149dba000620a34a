"""What the baseline and the review say of the files as a whole. Its counts are links to the findings."""

from collections.abc import Callable
from dataclasses import fields
from functools import partial

from PySide6.QtWidgets import QFrame, QPushButton

from citygauge.i18n import number, tr
from citygauge.model.features import State
from citygauge.model.findings import Novelty
from citygauge_app import wording
from citygauge_app.window.inspector.parts import Part, alert, indented, more
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import Elided, button, column, plain_tip, row
from citygauge_viewer.city.listing.search import GONE
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.palette import state_colour

_MOST_REMARKS = 8
_LINK_STYLE = "QPushButton { padding: 2px 6px } QPushButton:disabled { color: palette(dark) }"


def delivery_parts(session: Session) -> list[Part]:
    """None with neither a baseline nor a review."""
    outcome, parts = session.triage.assessment, list[Part]()
    if outcome.baseline is not None or outcome.review is not None or outcome.accepted or outcome.lapsed:
        parts.append(_Counts(session))
    if outcome.remarks:
        remarks = [indented(remark) for remark in outcome.remarks[:_MOST_REMARKS]]
        box = alert(
            state_colour(State.WARNINGS, session.look.dark), *remarks, *more(len(outcome.remarks) - len(remarks))
        )
        box.setToolTip(plain_tip("\n".join(outcome.remarks)))
        parts.append(box)
    return parts


class _Counts(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._links: dict[str, QPushButton] = {}
        outcome, lines = session.triage.assessment, list[Part]()
        if outcome.baseline is not None:
            links = (
                self._link(Novelty.NEW, tr("{n} new"), outcome.new),
                self._link(Novelty.KNOWN, tr("{n} known"), outcome.known),
                self._link(GONE, tr("{n} gone"), len(outcome.gone)),
            )
            lines += _named(tr("Last delivery: {name}", name=wording.file_name(outcome.baseline)), *links)
        if outcome.review is not None or outcome.accepted or outcome.lapsed:
            marked = session.triage.marked
            accepted = self._way_to(tr("{n} accepted"), outcome.accepted, lambda row: marked[row].accepted is not None)
            lapsed = self._way_to(tr("{n} lapsed"), outcome.lapsed, lambda row: marked[row].lapsed is not None)
            name = wording.file_name(outcome.review) if outcome.review else tr("not saved yet")
            lines += _named(tr("Review: {name}", name=name), accepted, *[lapsed] * bool(outcome.lapsed))
        self.setObjectName("well")
        self.setLayout(column(*lines, spacing=1, margin=5))
        session.filter_changed.connect(self._show_choice)
        self._show_choice()

    def _link(self, kind: str, text: str, count: int) -> QPushButton:
        link = self._links[kind] = button(text.format(n=number(count)), partial(self._toggle, kind), "link")
        link.setToolTip(tr("List only these; once more to list all"))
        link.setEnabled(count > 0 or self._session.filter.novelty == kind)
        link.setStyleSheet(_LINK_STYLE)
        return link

    def _way_to(self, text: str, count: int, is_meant: Callable[[int], bool]) -> QPushButton:
        def go() -> None:
            session = self._session
            session.set_filter(**{field.name: field.default for field in fields(session.filter)})
            rows = [*session.listed.tolist(), *session.listed_accepted.tolist()]
            if meant := [row for row in rows if row in session.triage.marked and is_meant(row)]:
                session.select(Selection.of_problem(session.city, meant[0]), visit=True)

        link = button(text.format(n=number(count)), go, "link")
        link.setToolTip(tr("Go to the first of these"))
        link.setEnabled(count > 0)
        link.setStyleSheet(_LINK_STYLE)
        return link

    def _toggle(self, kind: str) -> None:
        self._session.set_filter(novelty=None if self._session.filter.novelty == kind else kind)

    def _show_choice(self) -> None:
        for kind, link in self._links.items():
            link.setProperty("chosen", kind == self._session.filter.novelty)
            link.style().polish(link)


def _named(name: str, *links: QPushButton) -> list[Part]:
    title = Elided(name)
    title.setObjectName("muted")
    title.setContentsMargins(7, 0, 0, 0)
    return [title, row(*links, None, spacing=2)]
