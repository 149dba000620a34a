"""A face seen from the front, for shapely to work on, and the way back."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from citygauge.arrays import Floats, ints
from citygauge.geometry.delaunay import fill_regions
from citygauge.mend.workpiece.faces import Face, Plane, Point, Ring, RingCorner, round_trip, without_repeats
from citygauge.mend.workpiece.workpiece import Terms

Flat = tuple[float, float]


class FrontView:
    """Corners keep their identity on the way there and back. A point that shapely adds lands on the nearest edge."""

    def __init__(self, face: Face, plane: Plane | None = None) -> None:
        self.face, self.plane = face, plane or face.plane
        self._flat: dict[Point, Flat] = {}
        self._corners: dict[Flat, RingCorner] = {}
        self.know(face.corners())

    def know(self, corners: Iterable[RingCorner]) -> None:
        new = [corner for corner in corners if corner.vertex not in self._flat]
        for corner, (x, y, _) in zip(new, self.plane.local([each.vertex for each in new]).tolist(), strict=True):
            self._flat.setdefault(corner.vertex, (x, y))
            self._corners.setdefault((x, y), corner)

    def flat(self, vertex: Point) -> Flat:
        return self._flat[vertex]

    def polygon(self, rings: Sequence[Ring] | None = None) -> Any:
        outer, *holes = ([self._flat[corner.vertex] for corner in ring] for ring in rings or self.face.rings)
        return shapely.Polygon(outer, holes)

    def faces(self, shape: Any, terms: Terms) -> list[Face]:
        """The polygons of a shape, as faces like this one."""
        found = []
        for polygon in polygons_in(shapely.orient_polygons(shape)):
            outer, *holes = (self._ring(ring, terms) for ring in (polygon.exterior, *polygon.interiors))
            if len(outer) > 2:
                holes = sorted((ring for ring in holes if len(ring) > 2), key=lambda ring: _rank(ring[0]))
                found.append(self.face.with_rings([outer, *holes]))
        return sorted(found, key=lambda face: _rank(face.rings[0][0]))

    def _ring(self, ring: Any, terms: Terms) -> Ring:
        corners = without_repeats([self._corner(xy, terms) for xy in ring.coords[:-1]], terms.settings.snap)
        first = min(range(len(corners)), key=lambda index: _rank(corners[index]), default=0)
        return corners[first:] + corners[:first]

    def _corner(self, xy: Flat, terms: Terms) -> RingCorner:
        if xy not in self._corners:
            nearest = min(self._corners, key=lambda known: math.dist(known, xy))
            if math.dist(nearest, xy) < 1.5 * terms.settings.touch:  # rounding could bring a new one too close
                return self._corners[nearest]
            self._corners[xy] = RingCorner.at(terms.on_grid([self._lifted(xy)])[0])
        return self._corners[xy]

    def _lifted(self, xy: Flat) -> Point:
        ends = np.array([(start.vertex, end.vertex) for ring in self.face.rings for start, end in round_trip(ring)])
        start, end = (self.plane.local(ends[:, index])[:, :2] for index in (0, 1))
        way = end - start
        share = np.clip(((xy - start) * way).sum(axis=1) / np.maximum((way * way).sum(axis=1), 1e-18), 0, 1)
        edge = np.linalg.norm(start + share[:, None] * way - xy, axis=1).argmin()
        x, y, z = (ends[edge, 0] + share[edge] * (ends[edge, 1] - ends[edge, 0])).tolist()
        return x, y, z


def _rank(corner: RingCorner) -> tuple[bool, tuple[int, int], Point]:
    """Rings start where they did, so that the text changes least."""
    return corner.was is None, corner.was or (0, 0), corner.vertex


def polygons_in(shape: Any) -> Iterator[Any]:
    if shape.geom_type == "Polygon":
        if not shape.is_empty:
            yield shape
    elif hasattr(shape, "geoms"):
        for part in shape.geoms:
            yield from polygons_in(part)


def inner_point(face: Face) -> Floats:
    """A point of the face that is well away from its edges."""
    view = FrontView(face)
    spot = shapely.point_on_surface(shapely.make_valid(view.polygon()))
    return np.asarray(face.plane.centre + np.array([spot.x, spot.y]) @ face.plane.axes[:2])


def triangles_of(face: Face) -> list[Ring]:
    """By constrained Delaunay, as the checks do; none if the rings allow none."""
    corners = list({corner.vertex: corner for corner in reversed(list(face.corners()))}.values())[::-1]
    number = {corner.vertex: index for index, corner in enumerate(corners)}
    edges = ints([(number[start], number[end]) for start, end in face.edges]).reshape(-1, 2)
    flat = face.plane.local([corner.vertex for corner in corners])[:, :2]
    found = fill_regions(flat, np.zeros(len(corners), np.int64), edges)
    return [tuple(corners[index] for index in triangle) for triangle in found.tolist()]
