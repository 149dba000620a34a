"""A measurement in the scene: its line, its level and upright legs, and their figures."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.i18n import fixed
from citygauge_viewer.city.gauging.distances import Caveat, Corner, Figure, Measurement
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.marks.kinds import Dots, Label, Lines, Mark
from citygauge_viewer.scene.scene import Scene
from citygauge_viewer.scene.snapping import drawn_at

_SHORTEST_LEG = 3  # pixels; with a shorter one, the other would lie on the line
_SHORTEST_LABELLED = 24  # pixels of a leg


class Tape(NamedTuple):
    start: Corner
    end: Corner
    measurement: Measurement


def written(figure: Figure, unit: str = "m") -> str:
    return f"{fixed(*figure)} {unit}"


def is_pulled_apart(scene: Scene, tape: Tape) -> bool:
    """Whether Explode has moved one end against the other."""
    shapes = scene.city.shapes
    start, end = (
        drawn_at(scene, corner) - shapes.points.xyz[shapes.faces.first_point[corner.face] + corner.point]
        for corner in (tape.start, tape.end)
    )
    return not np.allclose(start, end, rtol=0, atol=1e-6)


def corner_marks(scene: Scene, corner: Corner, is_set: bool = True) -> list[Mark]:
    """A dot for an end, and a ring for the corner that a click would take."""
    at, colour = scene.view.project(drawn_at(scene, corner)[None], scene.size), palette.tones(scene.look.dark).accent
    return [Dots(at, colour, 3.6 if is_set else 7.5, hollow=not is_set)] if np.isfinite(at).all() else []


def tape_marks(scene: Scene, tape: Tape) -> list[Mark]:
    """A line that is not drawn at its true length is dashed, and has no legs."""
    tones, lengths = palette.tones(scene.look.dark), tape.measurement.metres
    low, high = sorted((drawn_at(scene, corner) for corner in (tape.start, tape.end)), key=lambda point: point[2])
    foot = np.array([*high[:2], low[2]])
    is_true = Caveat.SIDE_BY_SIDE not in tape.measurement.caveats and not is_pulled_apart(scene, tape)
    line = scene.view.project_segments(np.array([[low, high]]), scene.size)
    found: list[Mark] = [Lines(line, tones.accent, 2.4, dashed=not (is_true and lengths))]
    if lengths:
        found += _label(scene, low, high, foot, written(lengths.distance), tones.accent)
    legs = scene.view.project_segments(np.array([[low, foot], [foot, high]]), scene.size)
    if lengths and is_true and (np.linalg.norm(legs[:, 1] - legs[:, 0], axis=1) >= _SHORTEST_LEG).all():
        found.insert(0, Lines(legs, tones.accent, 1.3, dashed=True))
        found += _label(scene, low, foot, high, written(lengths.level))
        found += _label(scene, foot, high, low, written(lengths.height))
    return [*found, *corner_marks(scene, tape.start), *corner_marks(scene, tape.end)]


def _label(scene: Scene, start: Floats, end: Floats, third: Floats, text: str, colour: str | None = None) -> list[Mark]:
    """Beside the middle of what is in the picture of a side of the triangle, on the outside."""
    if not len(segments := scene.view.project_segments(np.array([[start, end]]), scene.size)):
        return []
    first, along = segments[0, 0], segments[0, 1] - segments[0, 0]
    with np.errstate(all="ignore"):
        rims = np.sort([-first / along, (scene.size - first) / along], axis=0)
    enter, leave = np.nanmax([*rims[0], 0]), np.nanmin([*rims[1], 1])
    length = float(np.linalg.norm(along))
    if enter > leave or (colour is None and length * (leave - enter) < _SHORTEST_LABELLED):
        return []
    at, outward = first + along * (enter + leave) / 2, np.array([along[1], -along[0]]) / length if length else (0, -1)
    is_inward = np.dot(outward, scene.view.project(third, scene.size) - at) > 1e-6
    return [Label(at, text, np.negative(outward) if is_inward else np.array(outward), colour)]
