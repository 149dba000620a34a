"""The triangles of a batch's polygons. Those of flat ones are made when asked for: most checks never ask."""

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, expand, flags, numbered, offsets_of, reduce_rows
from citygauge.geometry.delaunay import Turns, fill_quadrilaterals, fill_regions
from citygauge.geometry.outlines import Outlines, Planes

_FLAT = 0.05  # snap distances from its plane, within which a ring's edges stay clear of each other in projection
_LONGEST = 1e9  # snap distances round a ring, up to which rounding cannot bring its edges together
_FEW_CORNERS = 1000  # that are not worth a second round
_SINGLE_DEMANDS = 4  # after so many, all that is left is made at once


class PolygonTriangles:
    def __init__(self, outlines: Outlines, planes: Planes, usable: Bools, touch: float) -> None:
        """`usable` are the rings that bound an area, with `touch` between their edges."""
        self._outlines, self._planes, self._demands = outlines, planes, 0
        self._waiting = _cannot_fail(outlines, planes, usable, touch)
        made = _triangulate(outlines, planes, np.flatnonzero(usable[outlines.ring] & ~self._waiting[outlines.polygon]))
        self.counts: Ints = np.bincount(outlines.polygon[made[:, 0]], minlength=len(outlines))  # of each polygon
        self.counts[self._waiting] = np.diff(outlines.corner_offsets)[self._waiting] - 2
        self._offsets = offsets_of(self.counts)
        self._corners = np.empty((self._offsets[-1], 3), np.int64)
        self._corners[(~self._waiting).repeat(self.counts)] = made

    def of(self, polygons: Ints) -> tuple[Ints, Ints]:
        """(n, 3) corners of the outlines, wound like the exterior ring; and for each its position in `polygons`."""
        if len(wanted := polygons[self._waiting[polygons]]):
            self._demands += 1
            wanted = distinct(wanted) if self._demands <= _SINGLE_DEMANDS else np.flatnonzero(self._waiting)
            corners = expand(self._outlines.corner_offsets, wanted)[0]
            self._corners[expand(self._offsets, wanted)[0]] = _triangulate(self._outlines, self._planes, corners)
            self._waiting[wanted] = False
        rows, which = expand(self._offsets, polygons)
        return self._corners.take(rows, 0), which


def _cannot_fail(outlines: Outlines, planes: Planes, usable: Bools, touch: float) -> Bools:
    """The polygons that may wait: a flat, simple ring of n corners always has n - 2 triangles."""
    size = np.diff(outlines.corner_offsets)
    is_sure = flags(len(outlines), outlines.ring_polygon[usable]) & (np.diff(outlines.offsets) == 1) & (size > 3)
    is_sure &= planes.deviation < _FLAT * touch
    if size[is_sure].sum() < _FEW_CORNERS:
        return np.zeros(len(outlines), bool)
    return is_sure & (reduce_rows(np.add, outlines.edge_length, outlines.corner_offsets) < _LONGEST * touch)


def _triangulate(outlines: Outlines, planes: Planes, corners: Ints) -> Ints:
    """The triangles inside the rings that have these corners, polygon after polygon."""
    polygon = outlines.polygon[corners]
    size = np.bincount(polygon, minlength=len(outlines))[polygon]
    parts = [corners[size == 3].reshape(-1, 3)]
    corners, polygon, size = corners[size > 3], polygon[size > 3], size[size > 3]
    xy = planes.flattened(outlines.points.take(corners, 0), polygon)[:, :2]
    four = corners[size == 4].reshape(-1, 4)
    parts.append((four[:, :1, None] + fill_quadrilaterals(xy.compress(size == 4, 0).reshape(-1, 4, 2))).reshape(-1, 3))
    corners, xy = corners[size > 4], xy.compress(size > 4, 0)
    number, first = numbered(outlines.rows[corners])  # rings that touch have a position in common
    edges = np.column_stack([number, number[np.searchsorted(corners, outlines.next[corners])]])
    corner, rings_touch = corners[first], len(first) < len(corners)
    turns = None if rings_touch else Turns(outlines.ring[corner], corner)
    parts.append(corner[fill_regions(xy.take(first, 0), outlines.polygon[corner], edges, turns)])
    triangles = np.concatenate(parts)
    return triangles.take(np.argsort(outlines.polygon[triangles[:, 0]], kind="stable"), 0)
