"""Polygons made ready for the checks of surfaces and for drawing: outlines, planes and triangles."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, numbered, offsets_of, reduce_rows
from citygauge.geometry.delaunay import Turns, fill_quadrilaterals, fill_regions
from citygauge.geometry.outlines import Outlines, Planes


@dataclass
class Faces:
    outlines: Outlines
    planes: Planes
    triangles: Ints  # (n, 3) corners, wound like the exterior ring
    triangle_offsets: Ints
    sound: Bools  # its rings bound an area, and the triangles cover just that

    @cached_property
    def area(self) -> Floats:
        return reduce_rows(np.add, self.outlines.ring_area, self.outlines.offsets)


def triangulate(outlines: Outlines, planes: Planes, usable: Bools) -> tuple[Ints, Ints]:
    """Triangles inside the `usable` rings, and their offsets for each polygon."""
    corners = np.flatnonzero(usable[outlines.ring])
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
    owner = outlines.polygon[triangles[:, 0]]
    return triangles.take(np.argsort(owner, kind="stable"), 0), offsets_of(np.bincount(owner, minlength=len(outlines)))
