"""Which face is under a pixel."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats, Ints
from citygauge_viewer.city.tables.shapes import Shapes
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.drawing.layers import HIDDEN, RAISED, TINTED
from citygauge_viewer.scene.section import Section, cast, kept


class Hit(NamedTuple):
    face: int  # or -1
    point: Floats


class Drawn(NamedTuple):
    shapes: Shapes
    alphas: Ints
    rows: Ints  # of the city


def hit(
    layers: Sequence[Drawn], view: View, size: Size, reach: float, x: float, y: float, section: Section | None
) -> Hit:
    """A faded face counts only if no other is behind it."""
    through = view.unproject(x, y, size)[None]
    start = view.eyes(through, reach)
    along = (through - start) * (2 * reach / np.linalg.norm(through - start))
    hits = []
    for shapes, alphas, rows in layers:
        _, faces, fractions = cast(shapes, start, start + along, alphas > HIDDEN, section)
        biased = fractions * np.where(alphas[faces] == RAISED, 1 - 1e-6, 1)
        hits += list(zip(alphas[faces] < TINTED, biased, rows[faces], strict=True))
    _, fraction, face = min(hits, default=(True, 0.0, -1))
    point = (start + along * fraction)[0] if face >= 0 else through[0]
    for wire in filter(None, (_wire_at(layer, view, size, x, y) for layer in layers)):
        if kept(section, wire.point) and (face < 0 or (wire.point - point) @ view.axes[2] > -20 * view.pixel(size)):
            return wire
    return Hit(int(face), point)


def _wire_at(layer: Drawn, view: View, size: Size, x: float, y: float) -> Hit | None:
    """The curve or bare ring that passes within a few pixels."""
    shapes, alphas, rows = layer
    bare = np.flatnonzero(shapes.faces.wire & (alphas > HIDDEN))
    points = shapes.point_rows(bare)
    ends = shapes.points.xyz[np.column_stack([points, points + shapes.points.joined[points]])]
    start, end = np.moveaxis(view.project(ends, size), 1, 0)
    along = end - start
    share = np.clip((((x, y) - start) * along).sum(1) / np.maximum((along * along).sum(1), 1e-9), 0, 1)
    away = np.nan_to_num(np.linalg.norm(start + along * share[:, None] - (x, y), axis=1), nan=np.inf)
    if not len(away) or away.min() > 4:
        return None
    best = int(away.argmin())
    face = np.repeat(bare, shapes.faces.point_count[bare])[best]
    return Hit(int(rows[face]), ends[best, 0] + (ends[best, 1] - ends[best, 0]) * share[best])
