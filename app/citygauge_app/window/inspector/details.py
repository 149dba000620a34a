"""The pages of the inspector: a finding, a feature, or the files as a whole."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QLayout, QToolButton, QWidget

from citygauge.i18n import against_limit, ntr, number, quantity, tr
from citygauge.model.features import State
from citygauge.model.findings import Finding
from citygauge.model.settings import Severity
from citygauge.rules import RULES, remedy_of
from citygauge_app import summary, wording
from citygauge_app.window.session import Session
from citygauge_app.window.theme import icon
from citygauge_app.window.widgets import Elided, breakable, button, column, frame, label, plain_tip, row
from citygauge_viewer.city.city import City
from citygauge_viewer.city.places import stops_of
from citygauge_viewer.city.rings import as_vertex, in_plane_of_the_rest
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette

Part = QWidget | QLayout
_MOST_LINKS = 8
_MOST_NAMED = 4  # unreadable files, and features under one reason: the summary is to stay short


def page(session: Session, mending: QWidget) -> QWidget:
    """`mending` says what repair has for the selection, or for all."""
    selection = session.selection
    parts = (_finding if selection.problem >= 0 else _feature if selection else _summary)(session, mending)
    return frame(column(*parts, None, spacing=9, margin=14), "panel")


def _finding(session: Session, mending: QWidget) -> list[Part]:
    city, problem = session.city, session.selection.problem
    finding, path = city.findings[problem], city.models[city.problems.model[problem]].path
    rule, state = RULES[finding.code], State.ERRORS if finding.severity == Severity.ERROR else State.WARNINGS
    severity = _coloured(
        wording.severity_name(finding.severity), "strong", palette.state_colour(state, session.look.dark)
    )
    severity.setWordWrap(False)
    heading = row(severity, label(rule.source, "muted"))
    heading.setStretch(1, 1)
    top, anchor = city.problems.top[problem], city.anchors[problem]
    remedy = f"{remedy_of(finding)} {anchor.advice if anchor else ''}".strip()
    return [
        _barred(palette.code_colour(finding.code), label(wording.rule_title(finding.code), "title"), heading),
        label(finding.message),
        mending,
        *_measures(finding),
        frame(column(label(tr("How to mend it"), "strong"), label(remedy), spacing=3, margin=9), "well"),
        _copyable(
            *_place(session, finding),
            *_coordinates(session, finding),
            (tr("Feature"), finding.feature or ""),
            (tr("Name"), city.names[top] if top >= 0 else ""),
            (tr("Part"), finding.part or ""),
            (tr("Geometry"), finding.geometry or ""),
            (ntr("Polygon", "{n} polygons", len(finding.polygons)), finding.polygons * (len(finding.polygons) > 1)),
            (tr("File"), path if len(city.models) > 1 or top < 0 else ""),
        ),
        *_faces(session),
        *_paragraph(tr("The rule"), tr(rule.demand)),
        *_paragraph(tr("Usual cause"), tr(rule.cause)),
        *_related(session, tr("Also in this feature")),
        _muted_line(rule.name),
    ]


def _place(session: Session, finding: Finding) -> list[tuple[str, str]]:
    """Of the culprit that is on show."""
    city, face, source = session.city, session.place.face, session.place.source
    if source is None:
        return _face_facts(city, face) if face >= 0 else [(tr("Line"), str(finding.line or ""))]
    return [
        (tr("Polygon"), source.polygon or ""),
        (tr("Ring"), "" if source.ring is None else wording.ring_name(source.ring)),
        (tr("Position"), str(source.position or "")),
        (tr("Line"), str(source.line)),
        (tr("JSON pointer"), source.pointer or ""),
    ]


def _coordinates(session: Session, finding: Finding) -> list[tuple[str, str]]:
    """Those that the table of points does not have. CityJSON's vertices are in units of their own."""
    source = session.place.source
    is_listed = source is not None and source.position and source.pointer is None
    facts: list[tuple[str, Sequence[float]]] = [
        (tr("Location"), () if is_listed or session.selection.group >= 0 else finding.location or ())
    ]
    if target := in_plane_of_the_rest(finding):
        facts.append((tr("In the plane"), target))
    rows = [(name, " ".join(map(_ordinate, point))) for name, point in facts]
    if facts[-1][1] and (vertex := as_vertex(session.city, session.place.face, facts[-1][1])):
        rows.append((tr("As a vertex"), ", ".join(vertex)))
    return rows


def _face_facts(city: City, face: int) -> list[tuple[str, str]]:
    span = city.element_of(face)
    return [
        (tr("Polygon"), city.face_id(face)),
        (tr("Line"), str(city.faces.line[face])),
        (tr("JSON pointer"), (span and span.pointer) or ""),
    ]


def _feature(session: Session, mending: QWidget) -> list[Part]:
    city, selection = session.city, session.selection
    feature, face = selection.feature, selection.face
    top, state = int(city.features.top[feature]), city.features.state[feature]
    colour = palette.state_colour(state, session.look.dark)
    lods = [
        wording.lod_name(lod) for bit, lod in enumerate(city.lods) if lod and int(city.features.lods[top]) >> bit & 1
    ]
    return [
        _barred(
            colour,
            label(city.names[feature] or city.type_of(feature), "title"),
            _coloured(wording.state_name(state), "strong", colour),
        ),
        mending,
        _copyable(
            (tr("Feature"), city.ids[top]),
            (tr("Part"), city.ids[feature] if feature != top else ""),
            (tr("Type"), city.type_of(feature)),
            ("LoD", ", ".join(sorted(lods))),
            *(_face_facts(city, face) if face >= 0 else [(tr("Line"), str(city.features.line[feature]))]),
            (tr("File"), city.models[city.features.model[top]].path if len(city.models) > 1 else ""),
        ),
        *_related(session, tr("Problems of this feature")),
    ]


def _summary(session: Session, mending: QWidget) -> list[Part]:
    city, dark = session.city, session.look.dark
    counts, verdict = summary.counts_of(city), wording.verdict(city, session.complete)
    headlines = [tr("Checking…")] if session.loading and not session.complete else verdict.headlines
    tallies = QGridLayout()
    for place, (state, count, name) in enumerate(wording.tallies(counts)):
        figure = _coloured(number(count), "figure", palette.state_colour(state, dark))
        tallies.addWidget(frame(column(figure, label(name, "muted"), spacing=0, margin=9), "well"), *divmod(place, 2))
    titles = column(*(label(headline, "title") for headline in headlines), spacing=6)
    parts: list[Part] = [
        _barred(palette.state_colour(verdict.state, dark), titles, label(wording.size_of(counts), "muted")),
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
            _link(session, names[model], Selection.of_problem(city, problem), city.models[model].path),
            _indented(wording.cause(city.findings[problem])),
            spacing=0,
        )
        for model, problem in list(problems.items())[:_MOST_NAMED]
    ]
    box = frame(column(*entries, *_more(len(problems) - len(entries)), spacing=5, margin=6), "alert")
    colour = palette.state_colour(State.ERRORS, session.look.dark)
    box.setStyleSheet(f"#alert {{ border: 1px solid {colour}; border-radius: 6px }}")
    return [box]


def _unchecked(session: Session) -> list[Part]:
    city = session.city
    reasons, files = summary.unchecked(city), wording.model_names(city)
    entries = []
    for reason, places in list(reasons.items())[:_MOST_LINKS]:
        names = {place: wording.unchecked_name(city, place, files) for place in places[:_MOST_NAMED]}
        links = [
            _link(session, name, Selection(feature=place.feature), name) if place.feature >= 0 else _indented(name)
            for place, name in names.items()
        ]
        entries.append(column(label(reason, "muted"), *links, *_more(len(places) - len(links)), spacing=1))
    title = label(tr("What could not be checked"), "strong")
    return [column(title, *entries, *_more(len(reasons) - len(entries)), spacing=4)] if entries else []


def _measures(finding: Finding) -> list[Part]:
    measured, limit, unit = finding.measured, finding.limit, finding.unit
    if measured is None or limit is None:
        texts = tuple("" if value is None else quantity(value, unit) for value in (measured, limit))
    else:
        texts = against_limit(measured, limit, unit)
    names = tr("counted") if unit == "count" else tr("measured"), tr("limit")
    tiles = [
        column(label(text, "figure", wrap=False), label(name, "muted", wrap=False), spacing=0)
        for text, name in zip(texts, names, strict=True)
        if text
    ]
    return [row(*tiles, None, spacing=18)] if tiles else []


def _faces(session: Session) -> list[Part]:
    """A fault of a shell stands at the shell's line, but it is mended in its polygons."""
    city, selection = session.city, session.selection
    faces = [face for face in dict.fromkeys(stops_of(city, selection).face.tolist()) if face >= 0]
    if faces in ([], [session.place.face]):
        return []
    links = [
        _link(
            session,
            wording.dotted(wording.line_name(city.faces.line[face]), wording.shortened(city.face_id(face))),
            selection.on_face(face),
            city.face_id(face),
        )
        for face in faces[:_MOST_LINKS]
    ]
    return _listing(tr("Polygons involved"), links, len(faces))


def _link(session: Session, text: str, target: Selection, tip: str) -> QWidget:
    visit = target.problem < 0 or target.problem != session.selection.problem
    link = button(text[:80], partial(session.select, target, visit), "link")
    link.setProperty("chosen", target == session.selection.on_face(session.place.face))
    link.setToolTip(plain_tip(tip))
    link.setMinimumWidth(100)
    return link


def _listing(title: str, links: list[QWidget], count: int) -> list[Part]:
    return [column(label(title, "strong"), *links, *_more(count - len(links)), spacing=1)] if links else []


def _more(count: int) -> list[QWidget]:
    return [_indented(tr("and {count} more", count=number(count)), "muted")] if count else []


def _indented(text: str, role: str = "") -> QLabel:
    """In line with the text of a link."""
    widget = label(text, role)
    widget.setIndent(7)
    return widget


def _related(session: Session, title: str) -> list[Part]:
    city, selection = session.city, session.selection
    if selection.feature < 0:
        return []
    top = int(city.features.top[selection.feature])
    others = [problem for problem in city.problems_of(top).tolist() if problem != selection.problem]
    links = []
    for problem in others[:_MOST_LINKS]:
        finding = city.findings[problem]
        text = wording.dotted(
            wording.rule_title(finding.code),
            wording.measure(finding) or wording.line_name(wording.culprit_line(finding)),
        )
        links.append(_link(session, text, Selection.of_problem(city, problem), finding.message))
    reasons = "\n".join(dict.fromkeys(entry.reason for entry in city.not_checked(top)))
    return _listing(title, links, len(others)) + _paragraph(tr("What could not be checked"), reasons)


def _paragraph(title: str, text: str) -> list[Part]:
    return [column(label(title, "strong"), label(text, "muted"), spacing=2)] if text else []


def _muted_line(text: str) -> QWidget:
    line = Elided(text)
    line.setObjectName("muted")
    return line


def _barred(colour: str, *parts: Part) -> QLayout:
    bar = QFrame()
    bar.setFixedWidth(5)
    bar.setStyleSheet(f"background: {colour}; border-radius: 2px")
    return row(bar, column(*parts, spacing=2), spacing=10)


def _coloured(text: str, role: str, colour: str) -> QLabel:
    widget = label(text, role)
    widget.setStyleSheet(f"color: {colour}")
    return widget


def _copyable(*facts: tuple[str, str | Sequence[str]]) -> QLayout:
    grid = QGridLayout()
    grid.setColumnStretch(1, 1)
    grid.setHorizontalSpacing(10)
    grid.setVerticalSpacing(0)
    for place, (name, value) in enumerate((name, value) for name, value in facts if value):
        values = [value] if isinstance(value, str) else value
        copy = QToolButton()
        copy.setObjectName("small")
        copy.setIcon(icon("copy"))
        copy.setIconSize(QSize(14, 14))
        copy.setToolTip(tr("Copy"))
        copy.setAccessibleName(f"{tr('Copy')}: {name}")
        copy.clicked.connect(lambda _=False, values=values: QGuiApplication.clipboard().setText("\n".join(values)))
        grid.addWidget(label(name, "muted", wrap=False), place, 0)
        text = wording.some(values, 12)
        grid.addWidget(label(text) if len(values) == 1 and text == breakable(text) else Elided(text), place, 1)
        grid.addWidget(copy, place, 2)
    return grid


def _ordinate(value: float) -> str:
    return repr(value).removesuffix(".0")
