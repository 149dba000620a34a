"""The corner that is nearest to the pointer, among those that can be seen."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, flags, spans
from citygauge_viewer.city.city import City
from citygauge_viewer.city.gauging.distances import Corner
from citygauge_viewer.city.tables.shapes import Shapes
from citygauge_viewer.scene.camera import SPREAD, Size, View
from citygauge_viewer.scene.drawing.layers import HIDDEN, SOLID
from citygauge_viewer.scene.drawing.picking import Drawn
from citygauge_viewer.scene.scene import Scene
from citygauge_viewer.scene.section import Section, cast, kept

REACH = 14  # pixels
_IN_THE_FACE = 0.003  # metres; a corner that rounding has put this far behind a face is still on it
_RAYS = 24  # at a time
_ROUNDS = 12
_MOST_CANDIDATES = 4000


class _Near(NamedTuple):
    """The faces of a layer that come near the pointer. No others can have a corner there, or hide one."""

    shapes: Shapes
    opaque: Bools
    rows: Ints  # of the city


def corner_at(scene: Scene, x: float, y: float) -> Corner | None:
    view, section, pixel = scene.view, scene.look.section, np.array([x, y])
    layers = [_near(layer, view, scene.size, pixel) for layer in scene.drawn]
    points = np.concatenate([layer.shapes.points.xyz for layer in layers])
    counts = np.concatenate([layer.shapes.faces.point_count for layer in layers])
    faces = np.concatenate([layer.rows for layer in layers]).repeat(counts)
    numbers = spans(np.zeros_like(counts), counts)[0]
    away = np.linalg.norm(view.project(points, scene.size) - pixel, axis=1)
    rows = np.flatnonzero((away <= REACH) & kept(section, points))
    rows = rows[np.sort(np.unique(points[rows], axis=0, return_index=True)[1])]  # each face has its own copy
    rows = rows[np.lexsort((-(points[rows] @ view.axes[2]), away[rows].round(2)))][:_MOST_CANDIDATES]
    if not len(rows):
        return None
    starts, ends = _sight_lines(view, points[rows], points)
    waiting = np.arange(len(rows))
    for _ in range(_ROUNDS):
        tried, waiting = waiting[:_RAYS], waiting[_RAYS:]
        hidden, blockers = _hidden(layers, [layer.opaque for layer in layers], starts[tried], ends[tried], section)
        for row in rows[tried[~hidden]].tolist():
            if _is_in_the_file(scene.city, int(faces[row])):
                return Corner(int(faces[row]), int(numbers[row]))
        if not len(waiting):
            break
        # The wall that hid these mostly hides the others too, and is far quicker to try than all faces.
        waiting = waiting[~_hidden(layers, blockers, starts[waiting], ends[waiting], section)[0]]
    return None


def drawn_at(scene: Scene, corner: Corner) -> Floats:
    """Where the scene has it, which for an exploded face is not where it is."""
    shapes, face = scene.city.shapes, corner.face
    if scene.focus and len(own := np.flatnonzero(scene.focus.faces == face)):
        shapes, face = scene.focus.shapes, int(own[0])
    return shapes.points.xyz[shapes.faces.first_point[face] + corner.point]


def _near(layer: Drawn, view: View, size: Size, pixel: Floats) -> _Near:
    shapes, alphas, rows = layer
    groups, boxes = shapes.groups, shapes.faces
    near = _come_near(groups.low, groups.high, view, size, pixel)
    faces = spans(groups.first_face[near], groups.face_count[near])[0]
    faces = faces[alphas[faces] > HIDDEN]
    faces = faces[_come_near(boxes.low[faces], boxes.high[faces], view, size, pixel)]
    return _Near(shapes.subset(faces), alphas[faces] >= SOLID, rows[faces])


def _come_near(low: Floats, high: Floats, view: View, size: Size, pixel: Floats) -> Bools:
    """Which boxes reach into the narrow pyramid, or the beam, that the pixels round the pointer look along."""
    middle, half = (low + high) / 2 - view.target, (high - low) / 2
    right, up, back = view.axes
    near = np.ones(len(low), bool)
    for axis, offset in zip((right, -up), pixel - np.array(size) / 2, strict=True):
        for side in (1, -1):
            slope = (offset + side * REACH) * 2 * SPREAD / size[1]
            outward = side * (axis + back * slope * (not view.orthographic))
            near &= middle @ outward - half @ np.abs(outward) <= side * slope * view.distance
    return near


def _sight_lines(view: View, points: Floats, around: Floats) -> tuple[Floats, Floats]:
    """From where the picture begins to just short of each point."""
    eyes = view.eyes(points, float(np.linalg.norm(np.ptp(around, axis=0))) + 1)
    along = points - eyes
    starts = eyes if view.orthographic else eyes + along * (view.near / view.depths(points))[:, None]
    return starts, points - along * (_IN_THE_FACE / np.linalg.norm(along, axis=1, keepdims=True))


def _hidden(
    layers: list[_Near], among: list[Bools], starts: Floats, ends: Floats, section: Section | None
) -> tuple[Bools, list[Bools]]:
    """Which sight lines are blocked, and for each layer the faces that are first to block one."""
    hidden, blockers = np.zeros(len(starts), bool), []
    for layer, wanted in zip(layers, among, strict=True):
        few = np.flatnonzero(wanted)
        shapes = layer.shapes if len(few) > _RAYS else layer.shapes.subset(few)
        is_whole = shapes is layer.shapes
        rays, faces, fractions = cast(shapes, starts, ends, wanted if is_whole else wanted[few], section)
        order = np.argsort(fractions)
        first = faces[order][np.unique(rays[order], return_index=True)[1]]
        hidden[rays] = True
        blockers.append(flags(len(wanted), first if is_whole else few[first]))
    return hidden, blockers


def _is_in_the_file(city: City, face: int) -> bool:
    """The box that stands in for a placed template is not."""
    return bool(city.face_id(face)) or city.pos_list(face, 0) >= 0
