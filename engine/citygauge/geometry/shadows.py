"""What features cover when they are seen from above."""

from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from citygauge.arrays import Bools, Floats, Ints, expand, flags, following, groups, offsets_of, owners, reduce_rows

HALF_STROKE = 0.1  # metres; what covers nothing, such as a fence, a line or a point, is widened by this
_THINNEST = 0.001  # metres; a face that is thinner in plan stands upright
_FAR = 1e9  # a point beyond it is a slip of the keyboard
_FEW = 16  # faces that are joined without further thought


class Figures(NamedTuple):
    """Polygons and curves, in metres. A curve is a figure with one ring."""

    points: Floats
    ring_offsets: Ints
    offsets: Ints  # figure -> rings, the exterior first
    is_curve: Bools

    @classmethod
    def of(cls, points: Floats, ring_offsets: Ints, polygon_offsets: Ints, curve_sizes: Ints) -> "Figures":
        """The curves come after the polygons, in `points` too."""
        polygons, curves = len(polygon_offsets) - 1, len(curve_sizes)
        return cls(
            points,
            offsets_of(np.concatenate([np.diff(ring_offsets), curve_sizes])),
            offsets_of(np.pad(np.diff(polygon_offsets), (0, curves), constant_values=1)),
            np.arange(polygons + curves) >= polygons,
        )

    def take(self, rows: Ints) -> "Figures":
        rings, _ = expand(self.offsets, rows)
        return Figures(
            self.points[expand(self.ring_offsets, rings)[0]],
            offsets_of(np.diff(self.ring_offsets)[rings]),
            offsets_of(np.diff(self.offsets)[rows]),
            self.is_curve[rows],
        )

    @property
    def point_offsets(self) -> Ints:
        return self.ring_offsets[self.offsets]


def shadows(figures: Figures, owner: Ints) -> dict[int, Any]:
    """A valid shapely polygon or multipolygon for each owner that has a point, however broken its figures are."""
    is_near = reduce_rows(np.maximum, np.abs(figures.points).max(1), figures.point_offsets, np.inf) < _FAR
    figures, owner = figures.take(np.flatnonzero(is_near)), owner[is_near]
    rows, polygons = _in_plan(figures)
    found = {each: _union(polygons[members]) for each, members in groups(owner[rows])}
    bare = np.flatnonzero(~flags(len(owner), rows))
    bare = bare[~_are_covered(figures.take(bare), [found.get(each) for each in owner[bare].tolist()])]
    for each, members in groups(owner[bare]):
        found[each] = shapely.union_all([found.get(each), *_strokes(figures.take(bare[members]))])
    return found


def _are_covered(figures: Figures, covers: list[Any]) -> Bools:
    """Going by their middles. Most walls stand under a roof or on a floor, but not those of a broken house."""
    offsets = figures.point_offsets
    middles = reduce_rows(np.add, figures.points[:, :2], offsets) / np.diff(offsets)[:, None]
    return shapely.dwithin(np.array(covers, object), shapely.points(middles), HALF_STROKE)


def _in_plan(figures: Figures) -> tuple[Ints, NDArray[Any]]:
    """The rows of the polygons that cover something, and what they cover."""
    points, offsets = figures.points[:, :2], figures.ring_offsets
    ring, figure = owners(offsets), owners(figures.offsets)
    here = points - points[offsets[ring]]
    after = here[following(offsets)]
    # Not the ring's area, in which the two halves of a bow tie cancel out.
    swept = reduce_rows(np.add, np.abs(here[:, 0] * after[:, 1] - here[:, 1] * after[:, 0]), offsets)
    is_wide = swept > _THINNEST * reduce_rows(np.add, np.hypot(*(after - here).T), offsets)
    kept = is_wide & is_wide[figures.offsets[figure]] & ~figures.is_curve[figure]
    if not kept.any():
        return figure[kept], np.empty(0, object)
    members, among = expand(offsets, np.flatnonzero(kept))
    rows, polygon = np.unique(figure[kept], return_inverse=True)
    polygons = shapely.polygons(shapely.linearrings(points[members], indices=among), indices=polygon)
    broken = ~shapely.is_valid(polygons)
    polygons[broken] = mended(polygons[broken])
    covers = ~shapely.is_empty(polygons)
    return rows[covers], polygons[covers]


def mended(polygons: NDArray[Any]) -> NDArray[Any]:
    return shapely.make_valid(polygons, method="structure", keep_collapsed=False)


def _union(polygons: NDArray[Any]) -> Any:
    if len(polygons) <= _FEW:
        return polygons[0] if len(polygons) == 1 else shapely.union_all(polygons)
    areas = shapely.area(polygons)
    if (mosaic := _as_mosaic(polygons, areas.sum())) is not None:
        return mosaic
    order = np.argsort(-areas, kind="stable")  # a few large faces hide most details, such as the furniture
    most, rest = shapely.union_all(polygons[order[:_FEW]]), polygons[order[_FEW:]]
    shapely.prepare(most)
    return shapely.union_all([most, *rest[~shapely.covers(most, rest)]])


def _as_mosaic(polygons: NDArray[Any], area: float) -> Any:
    """The quick union of faces that only share edges, as those of a terrain do. None if they overlap."""
    west, south, east, north = shapely.total_bounds(polygons)
    if area > (east - west) * (north - south) * (1 + 1e-6):
        return None
    try:
        whole = shapely.coverage_union_all(polygons)
    except shapely.errors.GEOSException:
        return None
    return whole if whole.is_valid and abs(whole.area - area) <= 1e-9 * area else None


def _strokes(figures: Figures) -> NDArray[Any]:
    lines = [each for each in np.split(figures.points[:, :2], figures.ring_offsets[1:-1]) if len(each)]
    parts = [shapely.LineString(each) if np.ptp(each, axis=0).any() else shapely.Point(each[0]) for each in lines]
    return shapely.buffer(parts, HALF_STROKE, cap_style="square", join_style="bevel")
