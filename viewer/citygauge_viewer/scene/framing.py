"""From where a fault is really visible, and what is in the way."""

import math
from dataclasses import dataclass, replace

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, flags, numbered, reduce_rows
from citygauge_viewer.city.maps.islands import without_strays
from citygauge_viewer.city.tables.shapes import Shapes
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.focus import Focus, spread
from citygauge_viewer.scene.section import Section, cast

CLEARANCE = 0.002  # metres; a face does not hide a spot that lies on it
_FILL, _FILL_BESIDE = 0.82, 0.9  # of the picture, and of the part of it that the legend leaves
_RIM = 72  # directions in which the outermost points of a picture are taken
_TOOLS = 40  # pixels at the right, for the camera's buttons and the compass
_LEAST_FREE = 120  # pixels
_ROOM_SIZE = 1.9  # metres; a part that is larger each way is opened, not walked round
_HUGE_FEATURE, _SIDES_OF_HUGE = 30_000, 4
_OVERVIEW_FACES = 4000
_SMALL_CITY = 20_000  # faces; more are seen from afar as a town, even if no house is


@dataclass(frozen=True, slots=True)
class Sightlines:
    view: View
    reach: float  # no point of the city is further from the eye
    section: Section | None = None

    def hits(self, shapes: Shapes, among: Bools, spots: Floats) -> tuple[Ints, Ints]:
        """Each spot that is hidden, with each face that hides it."""
        starts, eyes = spots + self.view.axes[2] * CLEARANCE, self.view.eyes(spots, self.reach)
        return cast(shapes, starts, eyes, among, self.section)[:2]

    def blockers(self, shapes: Shapes, among: Bools, spots: Floats) -> tuple[float, Ints]:
        """The share of the spots that is hidden, and the faces that hide them."""
        rays, faces = self.hits(shapes, among, spots)
        return len(set(rays.tolist())) / max(len(spots), 1), faces


def outer_points(shapes: Shapes, shown: Bools) -> Floats:
    """Enough to tell how far the faces reach, but for the odd one that a mistyped coordinate has sent far away."""
    wanted = shown & (shapes.faces.point_count > 0)
    if not len(rows := np.flatnonzero(wanted)):
        return np.empty((0, 3))
    if len(rows) > _OVERVIEW_FACES:
        lowest = [np.where(wanted, low, np.inf).argmin() for low in shapes.faces.low.T]
        highest = [np.where(wanted, high, -np.inf).argmax() for high in shapes.faces.high.T]
        rows = np.concatenate([spread(rows, _OVERVIEW_FACES), lowest, highest])
    points = shapes.points.xyz[spread(shapes.point_rows(rows), 12_000)]
    return points[without_strays(points)]


def overview(points: Floats, view: View, size: Size, legend: Size) -> View:
    """All the points, as large as they can be beside a legend of that size in the lower left corner."""
    if not len(points):
        return view
    (width, height), whole = size, view.centred(points, size, _FILL)
    pixels, turns = np.nan_to_num(whole.project(points, size)), np.linspace(0, 2 * np.pi, _RIM, endpoint=False)
    rim = (np.column_stack([np.cos(turns), np.sin(turns)]) @ pixels.T).argmax(1)
    points, (x, y) = points[rim], pixels[rim].T
    areas = [(legend[0], 0.0, width - _TOOLS, height), (0.0, 0.0, width - _TOOLS, height - legend[1])]
    areas = [area for area in areas if min(area[2] - area[0], area[3] - area[1]) > _LEAST_FREE]
    if not areas or not _reaches_corner(x, y, legend[0], height - legend[1]):
        return whole
    return min((whole.fitted(points, size, area, _FILL_BESIDE) for area in areas), key=lambda each: each.distance)


def _reaches_corner(x: Floats, y: Floats, right: float, top: float) -> bool:
    """Whether the pixels' hull reaches left of `right` and below `top`. A large face may, with no corner there."""
    turns = np.linspace(0, np.pi / 2, 10)[:, None]
    return bool(((right - x) * np.cos(turns) + (y - top) * np.sin(turns) > 0).any(1).all())


def feature_boxes(shapes: Shapes, shown: Bools, top: Ints) -> Floats:
    """The lowest and highest corner of each top-level feature, mere points aside; none for a large city."""
    if len(shapes) > _SMALL_CITY:
        return np.empty((0, 2, 3))
    rows = np.flatnonzero(shown & (shapes.faces.point_count > 1))
    rows = rows[np.argsort(top[rows], kind="stable")]
    offsets = np.append(numbered(top[rows])[1], len(rows))
    low = reduce_rows(np.minimum, shapes.faces.low[rows], offsets)
    return np.stack([low, reduce_rows(np.maximum, shapes.faces.high[rows], offsets)], axis=1)


def best_view(
    focus: Focus,
    city: Shapes,
    others: Bools,
    view: View,
    size: Size,
    company: Floats | None,
    section: Section | None = None,
) -> View:
    """The focus from its best side. The fault is the centre of orbit, unless it is to be seen in `company`."""
    points = _worth_seeing(focus, company is not None)
    if focus.spot is None or not len(points):
        return view
    reach = 4 * max(float(np.linalg.norm(points - focus.spot, axis=1).max()), 1)
    sides = _sides(focus, view)
    towards = np.array([side.axes[2] for side in sides])

    own = np.ones(len(focus.faces), bool) if focus.part is None else focus.part
    is_room = focus.part is not None and np.ptp(spread(focus.part_points, 5000), axis=0).min() > _ROOM_SIZE

    def hidden(shapes: Shapes, among: Bools, spots: Floats, rows: Ints) -> Floats:
        spots, weights = np.unique(spots, axis=0, return_counts=True)
        starts, along = np.tile(spots, (len(rows), 1)), np.repeat(towards[rows], len(spots), axis=0)
        rays, _, _ = cast(shapes, starts + along * CLEARANCE, starts + along * reach, among, section)
        return flags(len(starts), rays).reshape(len(rows), len(spots)) @ weights / max(weights.sum(), 1)

    def penalty(rows: Ints) -> Floats:
        """What is cut away or fades matters less than what stays in the way."""
        return (
            (0.6 if is_room else 2.0) * hidden(focus.shapes, own, focus.samples, rows)
            + 0.6 * hidden(focus.shapes, ~own, focus.samples, rows)
            + 0.25 * hidden(city, others, spread(focus.samples, 3), rows)
        )

    score = np.zeros(len(sides))
    if len(focus.facing):
        cosines = towards @ focus.facing.T
        # Slightly oblique shows depth; edge-on shows nothing. Of a lone face the front is the natural side.
        score += (1 - np.abs(np.abs(cosines) - 0.8) / 0.8).mean(1) * 1.5 + 0.1 * np.sign(cosines).mean(1)
    elevations = np.array([side.elevation for side in sides])
    score += -0.7 * (elevations < 0) - np.abs(np.abs(elevations) - 28) / 200 + 0.04 * towards @ View().axes[2]
    if len(focus.facing) > 3 and focus.marked[own].all():
        score -= 2.0 * (elevations < 0)
    if section:
        score += 0.8 * np.sign(towards @ section.normal)
    if len(focus.faces) <= _HUGE_FEATURE:
        score -= penalty(np.arange(len(sides)))
    elif not focus.marked.all():  # rays are dear, so only the likeliest sides get them
        rows = np.argsort(-score)[:_SIDES_OF_HUGE]
        score[rows] += 3 - penalty(rows)
    side = sides[int(score.argmax())]
    if company is None:
        return side.aimed(focus.spot).holding(points, size, 0.8)
    return side.centred(np.concatenate([points, company]), size, 0.78)


def close_up(focus: Focus, view: View, size: Size) -> View:
    """Near enough to see a fault of a few millimetres."""
    if focus.spot is None:
        return view
    parts = [points for kind, points in focus.witnesses if kind == "distance"]
    parts = parts or [points for kind, points in focus.witnesses if kind in ("points", "segments", "line")]
    points = np.concatenate(parts) if parts else focus.marked_points
    near = view.aimed(focus.spot)
    if len(points) and np.ptp(points, axis=0).max() > 1e-6:
        near = near.holding(points, size, 0.5)
    return replace(near, distance=max(min(near.distance, view.distance / 4), 0.02))


def _worth_seeing(focus: Focus, whole: bool) -> Floats:
    """The fault with enough of its feature round it to tell where it is."""
    fault, everything = spread(focus.fault_points, 5000), spread(focus.part_points, 5000)
    if not len(fault) or focus.spot is None or focus.apart:
        return everything
    radius = float(np.linalg.norm(fault - focus.spot, axis=1).max())
    reach = max(radius * (4 if whole else 1.7), 9.0 if whole else 5.0)
    offsets = everything - focus.spot
    away = np.maximum(np.linalg.norm(offsets, axis=1, keepdims=True), 1e-12)
    return np.concatenate([fault, focus.spot + offsets * np.minimum(reach / away, 1)])


def _sides(focus: Focus, view: View) -> list[View]:
    """Candidates, turned with the largest upright face so that none looks squarely at it."""
    upright = focus.facing[np.abs(focus.facing[:, 2]) < 0.9]
    start = math.degrees(math.atan2(upright[0, 1], upright[0, 0])) + 28 if len(upright) else View().azimuth
    rings = ((24, 8), (50, 6), (-40, 4))
    return [
        replace(view, azimuth=start + 360 * step / count, elevation=elevation)
        for elevation, count in rings
        for step in range(count)
    ]
