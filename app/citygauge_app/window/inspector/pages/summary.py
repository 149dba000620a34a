"""The page of the files as a whole, shown while nothing is selected."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from citygauge.i18n import number, tr
from citygauge_app import summary, wording
from citygauge_app.window.inspector.files.unreadable import unreadable_box
from citygauge_app.window.inspector.pages.delivery_box import delivery_parts
from citygauge_app.window.inspector.parts import (
    MOST_LINKS,
    MOST_NAMED,
    Part,
    barred,
    coloured,
    indented,
    link_to,
    more,
)
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import column, frame, label
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette


def summary_page(session: Session, mending: QWidget, files: QWidget | None) -> list[Part]:
    """`files` is their table, if there are several."""
    city, dark = session.city, session.look.dark
    counts, verdict = summary.counts_of(city), wording.verdict(city, session.complete, session.triage)
    headlines = [tr("Checking…")] if session.loading and not session.complete else verdict.headlines
    tallies = QGridLayout()
    for place, (state, count, name) in enumerate(wording.tallies(counts)):
        figure = coloured(number(count), "figure", palette.state_colour(state, dark))
        tallies.addWidget(frame(column(figure, label(name, "muted"), spacing=0, margin=9), "well"), *divmod(place, 2))
    titles = column(*(label(headline, "title") for headline in headlines), spacing=6)
    parts: list[Part] = [
        barred(palette.state_colour(verdict.state, dark), titles, label(wording.size_of(counts), "muted")),
        *delivery_parts(session),
    ]
    onward = [_FirstProblem(session)] if (city.standing & ~session.triage.accepted).any() else []
    features: list[Part] = [tallies, *(label(sentence) for sentence in wording.beyond_tallies(city))]
    if files:
        title = [label(tr("Features"), "strong")] if counts.features else []
        parts += [files, *onward, mending, *title, *features]
    else:
        parts += [*filter(None, [unreadable_box(session)]), *features, *onward, mending]
    parts += _unchecked(session)
    facts = QGridLayout()
    facts.setColumnStretch(1, 1)
    facts.setHorizontalSpacing(12)
    for place, (name, value) in enumerate(
        wording.file_facts(city.reports) + wording.settings_facts(session.checked_with)
    ):
        facts.addWidget(label(name, "muted", wrap=False), place, 0, Qt.AlignmentFlag.AlignTop)
        facts.addWidget(label(value), place, 1)
    parts.append(facts)
    if moved := [wording.file_name(model.path) for model in city.models if model.moved]:
        text = tr("Drawn beside the others, not at their own coordinates: {names}", names=wording.some(moved, 5))
        parts.append(label(text, "muted"))
    return parts


class _FirstProblem(QPushButton):
    """Of the list, which a filter may leave empty."""

    def __init__(self, session: Session) -> None:
        super().__init__(tr("Show the first problem"))
        self.setObjectName("primary")
        self._session = session
        self.clicked.connect(lambda: session.step(1))
        session.filter_changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        self.setEnabled(self._session.can_step)


def _unchecked(session: Session) -> list[Part]:
    city = session.city
    reasons, files = summary.unchecked(city), wording.model_names(city)
    entries = []
    for reason, places in list(reasons.items())[:MOST_LINKS]:
        names = {place: wording.unchecked_name(city, place, files) for place in places[:MOST_NAMED]}
        links = [
            link_to(session, name, Selection(feature=place.feature), name) if place.feature >= 0 else indented(name)
            for place, name in names.items()
        ]
        entries.append(column(label(reason, "muted"), *links, *more(len(places) - len(links)), spacing=1))
    title = label(tr("What could not be checked"), "strong")
    return [column(title, *entries, *more(len(reasons) - len(entries)), spacing=4)] if entries else []
