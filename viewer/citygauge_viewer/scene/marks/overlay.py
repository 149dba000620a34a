"""All the marks of a scene."""

from collections.abc import Iterator, Sequence

import numpy as np

from citygauge.i18n import against_limit
from citygauge.model.findings import WitnessKind
from citygauge_viewer.scene import colouring, palette
from citygauge_viewer.scene.focus import Focus
from citygauge_viewer.scene.marks.changes import face_outlines, fault_marks, point_changes
from citygauge_viewer.scene.marks.kinds import Callout, Lines, Mark
from citygauge_viewer.scene.marks.markers import markers, specks
from citygauge_viewer.scene.marks.points import point_marks
from citygauge_viewer.scene.marks.witnesses import MOST_SEGMENTS, stroke_colour, witness_marks
from citygauge_viewer.scene.scene import Scene

MOST_WITNESSED = 12  # problems of one feature in one picture
_SAME_SPOT = 16  # pixels


def marks(scene: Scene, numbered_problems: Sequence[int] = ()) -> list[Mark]:
    """Lowest first. A report names the problems that it wants shown, each under its number."""
    focus, selection = scene.focus, scene.selection
    if side := scene.side:
        sight = scene.look.dark, scene.view, scene.size
        return [*face_outlines(side, *sight), *fault_marks(side, *sight), *point_changes(side, *sight)]
    if not focus:
        return [*specks(scene), *markers(scene)]
    several = len(numbered_problems) > 1
    found = list(_outline(scene, focus, several))
    problems = list(numbered_problems) or ([selection.problem] if selection.problem >= 0 else [])
    if not problems and selection.face < 0:
        own = scene.city.problems_of(selection.feature)
        problems = own[np.isin(own, scene.marked_problems)].tolist()
    callouts: list[Callout] = []
    for number, problem in enumerate(problems[:MOST_WITNESSED], 1):
        code, chosen = scene.city.findings[problem].code, problem == selection.problem
        for kind, points in focus.witnesses if chosen else scene.city.witnesses(problem):
            if not (chosen and kind == WitnessKind.SEGMENTS and scene.shows_groups):  # they would drown the tints
                found += witness_marks(kind, points, stroke_colour(code, scene.look.dark), scene.view, scene.size)
        spot = scene.city.problems.spot[problem]
        if chosen and np.isfinite(spot).all():
            spot = focus.spot  # it moves with an exploded face
        if np.isfinite(at := scene.view.project(spot, scene.size)).all():
            text = f"#{number}" if several else _heading(scene) if chosen else str(code)
            callouts.append(Callout(at, text, palette.code_colour(code)))
    return [*found, *(() if several else point_marks(scene, scene.view, scene.size)), *_merged(callouts)]


def _heading(scene: Scene) -> str:
    finding, group = scene.city.findings[scene.selection.problem], scene.selection.group
    if group >= 0:
        return f"{finding.code} · {colouring.group_name(finding.code, group)}"
    if finding.measured and finding.unit != "count":
        return f"{finding.code} · {against_limit(finding.measured, finding.limit or 0, finding.unit)[0]}"
    return str(finding.code)


def _merged(callouts: list[Callout]) -> Iterator[Callout]:
    """One for all that point at the same spot."""
    while callouts:
        first = callouts[0]
        near = [bool(np.linalg.norm(each.at - first.at) < _SAME_SPOT) for each in callouts]
        texts = dict.fromkeys(each.text for each, is_near in zip(callouts, near, strict=True) if is_near)
        yield Callout(first.at, ", ".join(texts), first.colour)
        callouts = [each for each, is_near in zip(callouts, near, strict=True) if not is_near]


def _outline(scene: Scene, focus: Focus, several: bool) -> Iterator[Mark]:
    """The edges of the faces meant, where they are few; all round a gap they would drown its outline."""
    is_few = focus.marked.sum() <= 2 and (scene.selection.problem >= 0 or not focus.marked.all())
    rows = np.flatnonzero((focus.marked & is_few) | ((focus.faces == scene.place.face) & (not several)))
    edges = scene.view.project_segments(focus.shapes.edges_of(rows)[:MOST_SEGMENTS], scene.size)
    if len(edges):
        yield Lines(edges, palette.tones(scene.look.dark).ink, 1.4, halo=False)
