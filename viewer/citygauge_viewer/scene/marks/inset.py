"""The magnified picture of a fault that is too fine for the view."""

import numpy as np

from citygauge.model.findings import WitnessKind
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.marks.kinds import Inset, Lines, Mark, Patch
from citygauge_viewer.scene.marks.points import point_marks
from citygauge_viewer.scene.marks.witnesses import MOST_SEGMENTS, stroke_colour, witness_marks
from citygauge_viewer.scene.scene import Scene

PLAIN_TO_SEE = 10  # pixels; a fault that is wider in the view needs no inset
_SIDES = 120, 230  # pixels, the least that is of use and the most
_SHARE = 0.36  # of the picture's shorter side
_MOST_TRIANGLES = 100


def inset_of(scene: Scene) -> Inset | None:
    detail, focus, side = scene.detail, scene.focus, min(min(scene.size) * _SHARE, _SIDES[1])
    if not detail or not focus or side < _SIDES[0]:
        return None
    at = scene.view.project(detail.centre, scene.size)
    pixel = scene.view.pixel(scene.size) * float(scene.view.depths(detail.centre)) / scene.view.distance
    if not ((at >= 0) & (at < scene.size)).all() or detail.width > PLAIN_TO_SEE * pixel:
        return None
    view, size, code = detail.view(scene.view), (side, side), scene.city.findings[scene.selection.problem].code
    reach, shapes, rows = view.pixel(size) * side, focus.shapes, np.flatnonzero(focus.marked)
    triangles, edges = (
        corners[((corners.min(1) < detail.centre + reach) & (corners.max(1) > detail.centre - reach)).all(1)]
        for corners in (shapes.points.xyz[shapes.triangles_of(rows)], shapes.edges_of(rows))
    )
    found: list[Mark] = [
        Patch(view.project(each, size), palette.code_colour(code)) for each in triangles[:_MOST_TRIANGLES]
    ]
    found.append(Lines(view.project(edges[:MOST_SEGMENTS], size), palette.tones(scene.look.dark).ink, 1.4, halo=False))
    for kind, points in focus.witnesses:
        if kind != WitnessKind.NORMALS:
            found += witness_marks(kind, points, stroke_colour(code, scene.look.dark), view, size)
    return Inset(at, side, view.pixel(size), pixel / view.pixel(size), [*found, *point_marks(scene, view, size)])
