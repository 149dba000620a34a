"""The page of a feature, or of one of its faces."""

from PySide6.QtWidgets import QWidget

from citygauge.i18n import tr
from citygauge.model.findings import Novelty
from citygauge_app import wording
from citygauge_app.window.inspector.parts import (
    MOST_LINKS,
    Part,
    barred,
    coloured,
    copyable,
    link_to,
    listing,
    paragraph,
)
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import label
from citygauge_viewer.city.city import City
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette


def feature_page(session: Session, mending: QWidget) -> list[Part]:
    city, selection = session.city, session.selection
    feature, face = selection.feature, selection.face
    top, state = int(city.features.top[feature]), city.features.state[feature]
    colour = palette.state_colour(state, session.look.dark)
    lods = [
        wording.lod_name(lod) for bit, lod in enumerate(city.lods) if lod and int(city.features.lods[top]) >> bit & 1
    ]
    return [
        barred(
            colour,
            label(city.names[feature] or city.type_of(feature), "title"),
            coloured(wording.state_name(state), "strong", colour),
        ),
        mending,
        copyable(
            (tr("Feature"), city.ids[top]),
            (tr("Part"), city.ids[feature] if feature != top else ""),
            (tr("Type"), city.type_of(feature)),
            ("LoD", ", ".join(sorted(lods))),
            *(face_facts(city, face) if face >= 0 else [(tr("Line"), str(city.features.line[feature]))]),
            (tr("File"), city.models[city.features.model[top]].path if len(city.models) > 1 else ""),
        ),
        *related(session, tr("Problems of this feature")),
    ]


def face_facts(city: City, face: int) -> list[tuple[str, str]]:
    span = city.element_of(face)
    return [
        (tr("Polygon"), city.face_id(face)),
        (tr("Line"), str(city.faces.line[face])),
        (tr("JSON pointer"), (span and span.pointer) or ""),
    ]


def related(session: Session, title: str) -> list[Part]:
    city, selection = session.city, session.selection
    if selection.feature < 0:
        return []
    top = int(city.features.top[selection.feature])
    others = [problem for problem in city.problems_of(top).tolist() if problem != selection.problem]
    links = []
    for problem in others[:MOST_LINKS]:
        finding = session.triage.finding(city, problem)
        text = wording.dotted(
            tr("Accepted") if finding.accepted is not None else tr("New") if finding.novelty is Novelty.NEW else "",
            wording.rule_title(finding.code),
            wording.measure(finding) or wording.line_name(wording.culprit_line(finding)),
        )
        links.append(link_to(session, text, Selection.of_problem(city, problem), finding.message))
    reasons = "\n".join(dict.fromkeys(entry.reason for entry in city.not_checked(top)))
    return listing(title, links, len(others)) + paragraph(tr("What could not be checked"), reasons)
