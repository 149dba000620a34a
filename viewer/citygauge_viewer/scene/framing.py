"""From where a fault is really visible, and what is in the way."""

import math
from dataclasses import replace

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, flags, numbered, reduce_rows
from citygauge_viewer.city.islands import without_strays
from citygauge_viewer.city.shapes import Shapes
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.focus import Focus, spread

CLEARANCE = 0.002  # metres; a face does not hide a spot that lies on it
_OVERVIEW_FACES = 4000
_SMALL_CITY = 20_000  # faces; more are seen from afar as a town, even if no house is


def overview(shapes: Shapes, shown: Bools, view: View, size: Size) -> View:
    """All that is shown, but for the odd face that a mistyped coordinate has sent far away."""
    wanted = shown & (shapes.faces.point_count > 0)
    if not len(rows := np.flatnonzero(wanted)):
        return view
    if len(rows) > _OVERVIEW_FACES:
        lowest = [np.where(wanted, low, np.inf).argmin() for low in shapes.faces.low.T]
        highest = [np.where(wanted, high, -np.inf).argmax() for high in shapes.faces.high.T]
        rows = np.concatenate([spread(rows, _OVERVIEW_FACES), lowest, highest])
    points = shapes.points.xyz[spread(shapes.point_rows(rows), 12_000)]
    return view.centred(points[without_strays(points)], size, 0.82)


def feature_boxes(shapes: Shapes, shown: Bools, top: Ints) -> Floats:
    """The lowest and highest corner of each top-level feature, mere points aside; none for a large city."""
    if len(shapes) > _SMALL_CITY:
        return np.empty((0, 2, 3))
    rows = np.flatnonzero(shown & (shapes.faces.point_count > 1))
    rows = rows[np.argsort(top[rows], kind="stable")]
    offsets = np.append(numbered(top[rows])[1], len(rows))
    low = reduce_rows(np.minimum, shapes.faces.low[rows], offsets)
    return np.stack([low, reduce_rows(np.maximum, shapes.faces.high[rows], offsets)], axis=1)


def best_view(focus: Focus, city: Shapes, others: Bools, view: View, size: Size, company: Floats | None) -> View:
    """The focus from its best side. The fault is the centre of orbit, unless it is to be seen in `company`."""
    points = _worth_seeing(focus, company is not None)
    if focus.spot is None or not len(points):
        return view
    reach = 4 * max(float(np.linalg.norm(points - focus.spot, axis=1).max()), 1)
    sides = _sides(focus, view)
    towards = np.array([side.axes[2] for side in sides])

    def hidden(shapes: Shapes, among: Bools, spots: Floats) -> Floats:
        spots, weights = np.unique(spots, axis=0, return_counts=True)
        starts, along = np.tile(spots, (len(sides), 1)), np.repeat(towards, len(spots), axis=0)
        rays, _, _ = shapes.cast(starts + along * CLEARANCE, starts + along * reach, among)
        return flags(len(starts), rays).reshape(len(sides), len(spots)) @ weights / max(weights.sum(), 1)

    score = -2.0 * hidden(focus.shapes, np.ones(len(focus.faces), bool), focus.samples)
    score -= 0.25 * hidden(city, others, spread(focus.samples, 3))  # neighbours fade, so they matter less
    if len(focus.facing):
        cosines = towards @ focus.facing.T
        # Slightly oblique shows depth; edge-on shows nothing. Of a lone face the front is the natural side.
        score += (1 - np.abs(np.abs(cosines) - 0.8) / 0.8).mean(1) * 1.5 + 0.1 * np.sign(cosines).mean(1)
    elevations = np.array([side.elevation for side in sides])
    score += -0.7 * (elevations < 0) - np.abs(np.abs(elevations) - 28) / 200 + 0.04 * towards @ View().axes[2]
    if len(focus.facing) > 3 and focus.marked.all():
        score -= 2.0 * (elevations < 0)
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


def blockers(shapes: Shapes, among: Bools, samples: Floats, view: View, reach: float) -> tuple[float, Ints]:
    """The share of the samples that is hidden, and the faces that hide them."""
    eyes = view.eyes(samples, reach)
    rays, faces, _ = shapes.cast(samples + view.axes[2] * CLEARANCE, eyes, among)
    return len(set(rays.tolist())) / max(len(samples), 1), faces


def _worth_seeing(focus: Focus, whole: bool) -> Floats:
    """The fault with enough of its feature round it to tell where it is."""
    fault, everything = spread(focus.fault_points, 5000), spread(focus.points, 5000)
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
