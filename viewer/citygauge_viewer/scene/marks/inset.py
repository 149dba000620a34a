"""The magnified picture of a fault that is too fine for the view."""

from dataclasses import replace

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.findings import WitnessKind
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.marks.changes import point_changes
from citygauge_viewer.scene.marks.kinds import Inset, Lines, Mark, Patch
from citygauge_viewer.scene.marks.points import point_marks
from citygauge_viewer.scene.marks.witnesses import MOST_SEGMENTS, stroke_colour, witness_marks
from citygauge_viewer.scene.scene import Scene

PLAIN_TO_SEE = 10  # pixels; a fault that is wider in the view needs no inset
_SIDES = 120, 230  # pixels, the least that is of use and the most
_SHARE = 0.36  # of the picture's shorter side
_PREVIEW_SIDE = 180  # pixels at most; a change has marks all over the picture
_MOST_TRIANGLES = 100


def inset_of(scene: Scene) -> Inset | None:
    detail, focus = scene.detail, scene.focus
    side = min(min(scene.size) * _SHARE, _PREVIEW_SIDE if scene.side else _SIDES[1])
    if not detail or not focus or side < _SIDES[0]:
        return None
    at = scene.view.project(detail.centre, scene.size)
    pixel = scene.view.pixel(scene.size) * float(scene.view.depths(detail.centre)) / scene.view.distance
    if not ((at >= 0) & (at < scene.size)).all() or detail.width > PLAIN_TO_SEE * pixel:
        return None
    view, size, dark = detail.view(scene.view), (side, side), scene.look.dark
    reach, shapes, rows = view.pixel(size) * side, focus.shapes, np.flatnonzero(focus.marked)
    if scene.side:
        local = replace(scene.side, change=scene.side.change.with_points_near(detail.centre, reach))
        tint, over = palette.CHANGED, list(point_changes(local, dark, view, size))
    else:
        code = scene.city.findings[scene.selection.problem].code
        tint, over = palette.code_colour(code), []
        for kind, points in focus.witnesses:
            if kind != WitnessKind.NORMALS:
                over += witness_marks(kind, points, stroke_colour(code, dark), view, size)
        over += point_marks(scene, view, size)

    def near(corners: Floats) -> Floats:
        inside = ((corners.min(1) < detail.centre + reach) & (corners.max(1) > detail.centre - reach)).all(1)
        return view.project(corners[inside], size)

    triangles = near(shapes.points.xyz[shapes.triangles_of(rows)])[:_MOST_TRIANGLES]
    edges = near(shapes.edges_of(np.arange(len(shapes)) if scene.side else rows))[:MOST_SEGMENTS]
    under: list[Mark] = [
        *(Patch(each, tint) for each in triangles),
        Lines(edges, palette.tones(dark).ink, 1.4, halo=False),
    ]
    return Inset(at, side, view.pixel(size), pixel / view.pixel(size), under + over)
