"""The page of a feature, or of one of its faces."""

import numpy as np
from PySide6.QtWidgets import QWidget

from citygauge.arrays import distinct
from citygauge.i18n import ntr, tr
from citygauge.model.features import State
from citygauge.model.findings import NotChecked, Novelty
from citygauge_app import wording
from citygauge_app.window.inspector.pages.sizes import face_sizes, node_volumes, volumes_at_face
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
from citygauge_app.window.inspector.path_bar import PathBar
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import label
from citygauge_viewer.city.city import City
from citygauge_viewer.city.parts import NodeCounts, tally
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette


def feature_page(session: Session, mending: QWidget) -> list[Part]:
    city, selection = session.city, session.selection
    feature, face = selection.feature, selection.face
    top, own = int(city.features.top[feature]), tally(city, feature)
    colour = palette.state_colour(own.state, session.look.dark)
    lods = [wording.lod_name(city.lods[lod]) for lod in distinct(city.uses_of(feature).lod).tolist() if lod]
    sizes = [*face_sizes(city, face), *volumes_at_face(city, face)] if face >= 0 else node_volumes(city, feature)
    problems = related(
        session, feature, tr("Problems of this feature") if feature == top else tr("Problems of this part")
    )
    return [
        barred(
            colour,
            label(wording.node_name(city, feature), "title"),
            coloured(wording.state_name(own.state), "strong", colour),
            label(_counts(own), "muted"),
        ),
        *([PathBar(session, feature)] if feature != top or face >= 0 else []),
        *([copyable(*sizes)] if sizes else []),
        # A repair is that of the whole feature, so a part's own problems come first.
        *([mending] if feature == top else [*problems, mending]),
        copyable(
            (tr("Feature"), city.ids[top]),
            (tr("Part"), city.ids[feature] if feature != top else ""),
            (tr("Type"), city.type_of(feature)),
            ("LoD", ", ".join(sorted(lods))),
            *(face_facts(city, face) if face >= 0 else [(tr("Line"), str(city.features.line[feature]))]),
            (tr("File"), city.models[city.features.model[top]].path if len(city.models) > 1 else ""),
        ),
        *(problems if feature == top else []),
    ]


def _counts(own: NodeCounts) -> str:
    counts = (
        ntr("{n} error", "{n} errors", own.errors) if own.errors else "",
        ntr("{n} warning", "{n} warnings", own.warnings) if own.warnings else "",
        ntr("{n} part", "{n} parts", own.parts) if own.parts else "",
        ntr("{n} polygon", "{n} polygons", own.polygons),
    )
    return wording.dotted(*(each.replace(" ", "\N{NO-BREAK SPACE}") for each in counts))


def face_facts(city: City, face: int) -> list[tuple[str, str]]:
    is_json = city.stretch_of_face(face).source.language == "json"  # else the text need not be unpacked
    span = city.element_of(face) if is_json else None
    return [
        (tr("Polygon"), city.face_id(face)),
        (tr("Line"), str(city.faces.line[face])),
        (tr("JSON pointer"), (span and span.pointer) or ""),
    ]


def related(session: Session, node: int, title: str) -> list[Part]:
    city, selection = session.city, session.selection
    others = [problem for problem in city.problems_of(node).tolist() if problem != selection.problem]
    links = []
    for problem in others[:MOST_LINKS]:
        finding = session.triage.finding(city, problem)
        text = wording.dotted(
            tr("Accepted") if finding.accepted is not None else tr("New") if finding.novelty is Novelty.NEW else "",
            wording.rule_title(finding.code),
            wording.measure(finding) or wording.line_name(wording.culprit_line(finding)),
        )
        links.append(link_to(session, text, Selection.of_problem(city, problem), finding.message))
    reasons = "\n".join(dict.fromkeys(entry.reason for entry in _not_checked(city, node)))
    return listing(title, links, len(others)) + paragraph(tr("What could not be checked"), reasons)


def _not_checked(city: City, node: int) -> list[NotChecked]:
    """An entry names only its top-level feature and a line, so it goes to the node that starts last before that."""
    top, family = int(city.features.top[node]), city.family(node)
    if node == top:
        return city.not_checked(top)
    if city.features.state[family].max() < State.NOT_CHECKED:
        return []
    starts, own = np.sort(city.features.line[city.family(top)]), set(city.features.line[family].tolist())
    return [each for each in city.not_checked(top) if starts[starts.searchsorted(each.line or 0, "right") - 1] in own]
