"""What shares a map in the scene. Within an island all is at its true place; islands stand side by side."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints
from citygauge.model.mesh import Chart
from citygauge_viewer.city.maps.charts import Conversion, conversion, is_known, unchanged
from citygauge_viewer.city.tables.shapes import Shapes

SAME_MAP = 60_000.0  # metres; further apart, two models are specks when both are in view
NEXT_TILE = 5_000.0  # metres; numbers without a system that come this near a known model are taken to be in its system
_GAP = 0.3  # between islands, as a share of the later one's size


class Middle(NamedTuple):
    """Of a batch, in plan on its island's chart."""

    x: float
    y: float
    system_is_known: bool


@dataclass(eq=False, slots=True)
class Island:
    chart: Chart
    shift: Floats  # from its chart to the scene
    plots: list[int] = field(default_factory=list)  # rows of City.plots
    bounds: Floats | None = None  # the lowest and highest corner in the scene, once it has been given its place
    middles: list[Middle] = field(default_factory=list)

    def way_from(self, chart: Chart, middle: Floats) -> Conversion | None:
        """How geometry round `middle` gets onto this island, if it belongs there."""
        convert = conversion(chart, self.chart)
        if convert is None or not self.middles:
            return None
        x, y, system_is_known = np.array(self.middles).T
        away = np.abs(np.column_stack([x, y]) - convert(middle[None])[:, :2]).max(1)
        return convert if (away <= np.where(system_is_known == is_known(chart), SAME_MAP, NEXT_TILE)).any() else None


@dataclass(eq=False, slots=True)
class Plot:
    """What one file has on one chart. It moves as a whole."""

    model: int
    chart: Chart
    heightless: bool  # extents of reliefs that have no other geometry
    island: Island | None = None  # none until it has a position
    convert: Conversion = unchanged  # to its island's chart
    shift: Floats = field(default_factory=lambda: np.zeros(3))  # from there to the scene
    bounds: Floats | None = None  # in the scene, once its file is whole


def without_strays(points: Floats) -> Bools:
    """All but the odd point that a mistyped coordinate has sent far away."""
    away = np.linalg.norm(points - np.median(points[:: len(points) // 12_000 + 1], axis=0), axis=1)
    half, most = np.quantile(away[:: len(points) // 12_000 + 1], (0.5, 0.9))
    return away <= max(min(50 * most, max(2 * SAME_MAP, 4 * half)), NEXT_TILE)


def bounds_of(shapes: Shapes, faces: Ints) -> Floats | None:
    faces = faces[shapes.faces.point_count[faces] > 0]
    if not len(faces):
        return None
    low, high = shapes.faces.low[faces], shapes.faces.high[faces]
    bounds = np.array([low.min(0), high.max(0)])
    if np.ptp(bounds, axis=0).max() <= NEXT_TILE:
        return bounds
    corners = np.concatenate([low, high])
    return around(corners[without_strays(corners)])


def around(corners: Floats) -> Floats:
    """The bounds of points, or of several bounds."""
    corners = corners.reshape(-1, 3)
    return np.array([corners.min(0), corners.max(0)])


def covers_middle(outer: Floats, inner: Floats) -> bool:
    """In plan."""
    return all(outer[0, axis] <= (inner[0, axis] + inner[1, axis]) / 2 <= outer[1, axis] for axis in (0, 1))


def collide(first: Floats, second: Floats) -> bool:
    """In plan."""
    return all(first[0, axis] <= second[1, axis] and second[0, axis] <= first[1, axis] for axis in (0, 1))


def beside(bounds: Floats, others: Floats) -> Floats:
    """The shift that sets something down east of the others."""
    (low, high), (other_low, other_high) = bounds, others
    middle = (other_low[1] + other_high[1] - low[1] - high[1]) / 2
    return np.array([other_high[0] - low[0] + _GAP * (high - low).max(), middle, other_low[2] - low[2]])
