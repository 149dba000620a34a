"""Where a model goes that does not share the map of those before it."""

import numpy as np

from citygauge.arrays import Floats, Ints
from citygauge_viewer.shapes import Shapes

SAME_MAP = 60_000.0  # metres; further apart, two models are specks when both are in view


def bounds_of(shapes: Shapes, faces: Ints) -> Floats | None:
    faces = faces[shapes.faces.point_count[faces] > 0]
    return np.array([shapes.faces.low[faces].min(0), shapes.faces.high[faces].max(0)]) if len(faces) else None


def overlap(first: Floats, second: Floats) -> bool:
    """Whether the middle of the first lies within the second, in plan."""
    return all(second[0, axis] <= (first[0, axis] + first[1, axis]) / 2 <= second[1, axis] for axis in (0, 1))


def beside(bounds: Floats, others: Floats) -> Floats:
    """The shift that sets a model down east of all others."""
    (low, high), other_low, other_high = bounds, others[:, 0].min(0), others[:, 1].max(0)
    middle = (other_low[1] + other_high[1] - low[1] - high[1]) / 2
    return np.array([other_high[0] - low[0] + 0.3 * (high - low).max(), middle, other_low[2] - low[2]])
