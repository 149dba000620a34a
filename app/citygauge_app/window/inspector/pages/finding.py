"""The page of a finding: what is wrong, where, and what can be done about it."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from citygauge.i18n import against_limit, ntr, quantity, tr
from citygauge.model.features import State
from citygauge.model.findings import Finding, Novelty
from citygauge.model.settings import Severity
from citygauge.rules import RULES, remedy_of
from citygauge_app import wording
from citygauge_app.window.inspector.pages.feature import face_facts, related
from citygauge_app.window.inspector.pages.review_box import review_box
from citygauge_app.window.inspector.pages.sizes import face_sizes, volumes_at_face
from citygauge_app.window.inspector.parts import (
    MOST_LINKS,
    Part,
    barred,
    coloured,
    copyable,
    link_to,
    listing,
    muted_line,
    paragraph,
)
from citygauge_app.window.inspector.path_bar import PathBar
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import column, frame, label, row
from citygauge_viewer.city.gauging.positions import latitude_longitude
from citygauge_viewer.city.parts import part_of
from citygauge_viewer.city.places import stops_of
from citygauge_viewer.city.rings import as_vertex, in_plane_of_the_rest
from citygauge_viewer.scene import palette


def finding_page(session: Session, mending: QWidget) -> list[Part]:
    city, problem = session.city, session.selection.problem
    finding, path = session.triage.finding(city, problem), city.models[city.problems.model[problem]].path
    rule, state = RULES[finding.code], State.ERRORS if finding.severity == Severity.ERROR else State.WARNINGS
    severity = coloured(
        wording.severity_name(finding.severity), "strong", palette.state_colour(state, session.look.dark)
    )
    severity.setWordWrap(False)
    heading = row(severity, *_novelty(finding), label(rule.source, "muted"))
    heading.setStretch(heading.count() - 1, 1)
    top, anchor = city.problems.top[problem], city.anchors[problem]
    remedy = f"{remedy_of(finding)} {anchor.advice if anchor else ''}".strip()
    return [
        barred(palette.code_colour(finding.code), label(wording.rule_title(finding.code), "title"), heading),
        *([PathBar(session, session.selection.feature)] if session.selection.feature >= 0 else []),
        label(finding.message),
        *review_box(session, finding),
        mending,
        *_measures(finding),
        frame(column(label(tr("How to mend it"), "strong"), label(remedy), spacing=3, margin=9), "well"),
        copyable(
            *_place(session, finding),
            *_coordinates(session, finding),
            *face_sizes(city, session.place.face),
            *volumes_at_face(city, session.place.face, sound_only=True),
            (tr("Feature"), finding.feature or ""),
            (tr("Name"), city.names[top] if top >= 0 else ""),
            (tr("Part"), finding.part or ""),
            (tr("Geometry"), finding.geometry or ""),
            (ntr("Polygon", "{n} polygons", len(finding.polygons)), finding.polygons * (len(finding.polygons) > 1)),
            (tr("File"), path if len(city.models) > 1 or top < 0 else ""),
            (tr("Reason"), finding.accepted or finding.lapsed or ""),
        ),
        *_faces(session),
        *paragraph(tr("The rule"), tr(rule.demand)),
        *paragraph(tr("Usual cause"), tr(rule.cause)),
        *_others(session),
        muted_line(rule.name),
    ]


def _others(session: Session) -> list[Part]:
    """Those of the chair that it is on, and not of the whole house."""
    if (part := part_of(session.city, session.selection)) < 0:
        return []
    is_top = session.city.features.parent[part] < 0
    return related(session, part, tr("Also in this feature") if is_top else tr("Also in this part"))


def _novelty(finding: Finding) -> list[QWidget]:
    if finding.novelty is None:
        return []
    is_new = finding.novelty is Novelty.NEW
    word = label(tr("New") if is_new else tr("Known"), "strong" if is_new else "", wrap=False)
    word.setToolTip(tr("The last delivery did not have it") if is_new else tr("The last delivery had it too"))
    return [word]


def _place(session: Session, finding: Finding) -> list[tuple[str, str]]:
    """Of the culprit that is on show."""
    city, face, source = session.city, session.place.face, session.place.source
    if source is None:
        return face_facts(city, face) if face >= 0 else [(tr("Line"), str(finding.line or ""))]
    return [
        (tr("Polygon"), source.polygon or ""),
        (tr("Ring"), "" if source.ring is None else wording.ring_name(source.ring)),
        (tr("Position"), str(source.position or "")),
        (tr("Line"), str(source.line)),
        (tr("JSON pointer"), source.pointer or ""),
    ]


def _coordinates(session: Session, finding: Finding) -> list[tuple[str, str]]:
    """The location is that of the finding as a whole, so not of one of its groups."""
    rows, point = [], finding.location if session.selection.group < 0 else None
    if point:
        rows += [(tr("Location"), _written(point)), (tr("Lat., lon."), _on_earth(session))]
    if target := in_plane_of_the_rest(finding):
        rows.append((tr("In the plane"), _written(target)))
    if (edited := target or point) and (vertex := as_vertex(session.city, session.place.face, edited)):
        rows.append((tr("As a vertex"), ", ".join(vertex)))  # CityJSON's are in units of their own
    return rows


def _on_earth(session: Session) -> str:
    """In the form that web maps take, whatever the language, and to about a centimetre."""
    degrees = latitude_longitude(session.city, session.selection.problem)
    return "{:.7f}, {:.7f}".format(*degrees) if degrees else ""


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
        link_to(
            session,
            wording.dotted(wording.line_name(city.faces.line[face]), wording.shortened(city.face_id(face))),
            selection.on_face(face),
            city.face_id(face),
        )
        for face in faces[:MOST_LINKS]
    ]
    return listing(tr("Polygons involved"), links, len(faces))


def _written(point: Sequence[float]) -> str:
    return " ".join(repr(value).removesuffix(".0") for value in point)
