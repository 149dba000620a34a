"""Where a model goes that does not share the map of those before it."""

import numpy as np

from citygauge.arrays import Floats, Ints, flags
from citygauge.model.findings import FileReport
from citygauge_viewer.shapes import Shapes

SAME_MAP = 60_000.0  # metres; further apart, two models are specks when both are in view


def has_own_frame(report: FileReport | None) -> bool:
    """Files in degrees are each projected about a centre of their own."""
    if not report or not report.crs:
        return False
    from pyproj import CRS, exceptions

    try:
        return bool(CRS(report.crs).is_geographic)
    except exceptions.CRSError:
        return False


def beside(shapes: Shapes, faces: Ints) -> Floats:
    """The shift that sets `faces` down east of all others."""
    boxes = shapes.faces
    own, drawn = flags(len(shapes), faces), boxes.point_count > 0
    if not (own & drawn).any() or not (~own & drawn).any():
        return np.zeros(3)
    low, high = boxes.low[own & drawn].min(0), boxes.high[own & drawn].max(0)
    other_low, other_high = boxes.low[~own & drawn].min(0), boxes.high[~own & drawn].max(0)
    middle = (other_low[1] + other_high[1] - low[1] - high[1]) / 2
    return np.array([other_high[0] - low[0] + 0.3 * (high - low).max(), middle, other_low[2] - low[2]])
