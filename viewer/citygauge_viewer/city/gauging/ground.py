"""From a chart's metres to those on the ground.

A projected system's metres are taken as they are, as its users do. Those of degrees, of a Mercator map and of
geocentric coordinates are true only at the centre of their frame: near enough for checking, but not for measuring.
"""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from citygauge.arrays import Floats
from citygauge.geometry.maps import horizontal, in_degrees
from citygauge.model.mesh import Chart
from citygauge.read.systems.registry import definition_of


def on_the_ground(chart: Chart, points: Floats) -> Floats:
    """Metres east, north and up from the first of some points of a chart."""
    offsets, frame = points - points[0], chart.frame
    if frame.centre is None and not is_mercator(chart):
        return offsets
    written = frame.to_file(points)
    if frame.geocentric:
        middle = in_degrees(chart, written.mean(0, keepdims=True)) if chart.label else None
        if middle is None or not np.isfinite(middle).all():
            return offsets
        return replace(frame, centre=tuple(middle[0].tolist())).to_metres(written - written[0])
    degrees = in_degrees(chart, written) if frame.centre is None else replace(frame, centre=None).to_metres(written)
    if degrees is None:
        return offsets
    longitude, latitude = degrees[:, 0].tolist(), degrees[:, 1].tolist()
    start = [longitude[0]] * len(points), [latitude[0]] * len(points)
    bearing, _, distance = np.array(_ellipsoid(chart.label if frame.centre else None).inv(*start, longitude, latitude))
    east, north = distance * np.sin(np.radians(bearing)), distance * np.cos(np.radians(bearing))
    return np.column_stack([east, north, offsets[:, 2]]) if np.isfinite(distance).all() else offsets


def cubic_metre(chart: Chart, point: Floats) -> float:
    """What one of the chart's comes to on the ground, round a point."""
    return abs(float(np.linalg.det(on_the_ground(chart, point + np.eye(4, 3, -1) * 10)[1:] / 10)))


@lru_cache(maxsize=64)
def is_mercator(chart: Chart) -> bool:
    definition = definition_of(chart.label) if chart.label else None
    return bool(definition and definition.horizontal and definition.horizontal.is_mercator)


@lru_cache(maxsize=64)
def _ellipsoid(label: str | None) -> Any:
    import pyproj  # slow to import, and most files are not in degrees

    return (horizontal(label).get_geod() if label else None) or pyproj.Geod(ellps="WGS84")
