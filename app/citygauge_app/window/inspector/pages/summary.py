"""The page of the files as a whole, shown while nothing is selected."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from citygauge.i18n import number, tr
from citygauge.model.features import State
from citygauge_app import summary, wording
from citygauge_app.window.inspector.parts import (
    MOST_LINKS,
    Part,
    barred,
    coloured,
    indented,
    link_to,
    more,
)
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import button, column, frame, label
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette

_MOST_NAMED = 4  # unreadable files, and features under one reason: the summary is to stay short


def summary_page(session: Session, mending: QWidget) -> list[Part]:
    city, dark = session.city, session.look.dark
    counts, verdict = summary.counts_of(city), wording.verdict(city, session.complete)
    headlines = [tr("Checking…")] if session.loading and not session.complete else verdict.headlines
    tallies = QGridLayout()
    for place, (state, count, name) in enumerate(wording.tallies(counts)):
        figure = coloured(number(count), "figure", palette.state_colour(state, dark))
        tallies.addWidget(frame(column(figure, label(name, "muted"), spacing=0, margin=9), "well"), *divmod(place, 2))
    titles = column(*(label(headline, "title") for headline in headlines), spacing=6)
    parts: list[Part] = [
        barred(palette.state_colour(verdict.state, dark), titles, label(wording.size_of(counts), "muted")),
        *_unreadable(session),
        tallies,
        *(label(sentence) for sentence in wording.beyond_tallies(city)),
    ]
    if city.standing.any():
        parts.append(button(tr("Show the first problem"), partial(session.step, 1), "primary"))
    parts.append(mending)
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


def _unreadable(session: Session) -> list[Part]:
    city = session.city
    problems, names = summary.unreadable(city), wording.model_names(city)
    if not problems:
        return []
    entries = [
        column(
            link_to(session, names[model], Selection.of_problem(city, problem), city.models[model].path),
            indented(wording.cause(city.findings[problem])),
            spacing=0,
        )
        for model, problem in list(problems.items())[:_MOST_NAMED]
    ]
    box = frame(column(*entries, *more(len(problems) - len(entries)), spacing=5, margin=6), "alert")
    colour = palette.state_colour(State.ERRORS, session.look.dark)
    box.setStyleSheet(f"#alert {{ border: 1px solid {colour}; border-radius: 6px }}")
    return [box]


def _unchecked(session: Session) -> list[Part]:
    city = session.city
    reasons, files = summary.unchecked(city), wording.model_names(city)
    entries = []
    for reason, places in list(reasons.items())[:MOST_LINKS]:
        names = {place: wording.unchecked_name(city, place, files) for place in places[:_MOST_NAMED]}
        links = [
            link_to(session, name, Selection(feature=place.feature), name) if place.feature >= 0 else indented(name)
            for place, name in names.items()
        ]
        entries.append(column(label(reason, "muted"), *links, *more(len(places) - len(links)), spacing=1))
    title = label(tr("What could not be checked"), "strong")
    return [column(title, *entries, *more(len(reasons) - len(entries)), spacing=4)] if entries else []
