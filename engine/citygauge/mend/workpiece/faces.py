"""A polygon while it is mended. Faces never change: an edit makes a new one, so a trial costs nothing to undo."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats

Point = tuple[float, float, float]  # metres
UPRIGHT = 0.1  # the rise of a unit normal below which a face is a wall, about 6°


class RingCorner(NamedTuple):
    vertex: Point  # the same for all corners that are within the snap distance
    point: Point
    was: tuple[int, int] | None = None  # its ring and index in the polygon as it was read

    @classmethod
    def at(cls, vertex: Point) -> "RingCorner":
        return cls(vertex, vertex)


Ring = tuple[RingCorner, ...]  # without a closing corner


class Plane(NamedTuple):
    centre: Floats
    axes: Floats  # rows: two along the plane, and its normal
    deviation: float  # of the furthest point

    @property
    def normal(self) -> Floats:
        return np.asarray(self.axes[2])

    def local(self, points: Floats | Sequence[Point]) -> Floats:
        return np.asarray((np.asarray(points, float).reshape(-1, 3) - self.centre) @ self.axes.T)


@dataclass(frozen=True, eq=False)
class Face:
    rings: tuple[Ring, ...]
    polygon: int | None  # the row that it comes from; None for one that fills a gap
    surface_type: str = ""
    is_triangle: bool = False  # the file allows it no other shape
    is_dressed: bool = False  # it has a texture or a material
    is_frozen: bool = False
    is_lent: bool = False  # it stands in a feature without errors, which stays as it is; an edit makes a copy
    is_open: bool = False  # as written, a ring lacks its closing position
    has_exteriors: int = 0  # as written, so many of its first rings are exteriors, if that is more than one

    def with_rings(self, rings: Iterable[Sequence[RingCorner]]) -> "Face":
        return replace(self, rings=tuple(map(tuple, rings)), is_open=False, has_exteriors=0)

    def corners(self) -> Iterator[RingCorner]:
        return (corner for ring in self.rings for corner in ring)

    @cached_property
    def signature(self) -> int:
        """The same for faces of the same shape."""
        return hash((self.rings, self.is_open, self.has_exteriors))

    @cached_property
    def vertices(self) -> frozenset[Point]:
        return frozenset(corner.vertex for corner in self.corners())

    @cached_property
    def edges(self) -> list[tuple[Point, Point]]:
        return [(a.vertex, b.vertex) for ring in self.rings for a, b in round_trip(ring) if a.vertex != b.vertex]

    @cached_property
    def points(self) -> Floats:
        return np.array([corner.point for corner in self.corners()], float).reshape(-1, 3)

    @cached_property
    def area_vector(self) -> Floats:
        return np.array([area_vector([corner.point for corner in ring]) for ring in self.rings]).reshape(-1, 3).sum(0)

    @cached_property
    def area(self) -> float:
        return math.hypot(*self.area_vector)

    @cached_property
    def plane(self) -> Plane:
        return fit_plane(self.points, self.area_vector)

    @property
    def is_ground(self) -> bool:
        """An untyped face counts if it is level and faces down."""
        if self.surface_type:
            return self.surface_type == "GroundSurface"
        return self.area > 0 and self.area_vector[2] < -0.99 * self.area


def round_trip(ring: Sequence[RingCorner]) -> Iterator[tuple[RingCorner, RingCorner]]:
    return zip(ring, (*ring[1:], *ring[:1]), strict=True)


def reversed_ring(ring: Sequence[RingCorner]) -> Ring:
    """It still starts at the same corner."""
    return (*ring[:1], *ring[:0:-1])


def area_vector(points: Sequence[Point]) -> Point:
    """A ring's normal, as long as its area."""
    if len(points) < 3:
        return 0.0, 0.0, 0.0
    (x0, y0, z0), x, y, z = points[0], 0.0, 0.0, 0.0
    ax, ay, az = 0.0, 0.0, 0.0
    for bx, by, bz in ((px - x0, py - y0, pz - z0) for px, py, pz in points[1:]):
        x, y, z = x + ay * bz - az * by, y + az * bx - ax * bz, z + ax * by - ay * bx
        ax, ay, az = bx, by, bz
    return x / 2, y / 2, z / 2


def fit_plane(points: Floats, facing: Floats | Point) -> Plane:
    """By least squares, with the normal on the side of `facing`."""
    centre = points.sum(axis=0) / len(points)
    local = points - centre
    normal, _, along = np.linalg.eigh(local.T @ local)[1].T
    normal = -normal if normal @ facing < 0 else normal
    (a, b, c), (d, e, f) = normal.tolist(), along.tolist()
    axes = np.array([along, (b * f - c * e, c * d - a * f, a * e - b * d), normal])
    return Plane(centre, axes, float(np.abs(local @ normal).max()))


def to_segment(point: Point, start: Point, end: Point) -> tuple[float, float]:
    """The distance, and how far along the segment the nearest point is, from 0 to 1."""
    ux, uy, uz = end[0] - start[0], end[1] - start[1], end[2] - start[2]
    vx, vy, vz = point[0] - start[0], point[1] - start[1], point[2] - start[2]
    share = min(max((ux * vx + uy * vy + uz * vz) / (ux * ux + uy * uy + uz * uz or 1), 0.0), 1.0)
    return math.hypot(vx - share * ux, vy - share * uy, vz - share * uz), share


def is_on_a_line(points: Sequence[Point], touch: float) -> bool:
    if len(points) < 3:
        return True
    start = max(points, key=lambda each: math.dist(each, points[0]))
    end = max(points, key=lambda each: math.dist(each, start))
    return all(to_segment(each, start, end)[0] < touch for each in points)


def without_repeats(ring: Sequence[RingCorner], snap: float, spike_width: float = 0) -> Ring:
    """Without repeated corners, and without spikes: tips from which the ring goes back the way it came."""

    def same(one: RingCorner, other: RingCorner) -> bool:
        return one.vertex == other.vertex or math.dist(one.point, other.point) < snap

    def is_spike(before: RingCorner, tip: RingCorner, after: RingCorner) -> bool:
        return same(before, after) or (
            to_segment(after.point, before.point, tip.point)[0] < spike_width
            or to_segment(before.point, after.point, tip.point)[0] < spike_width
        )

    kept: list[RingCorner] = []
    for corner in ring:
        while len(kept) > 1 and not same(kept[-1], corner) and is_spike(kept[-2], kept[-1], corner):
            kept.pop()
        if not kept or not same(kept[-1], corner):
            kept.append(corner)
    while len(kept) > 1:  # where the ring closes
        if same(kept[-1], kept[0]) or (len(kept) > 2 and is_spike(kept[-2], kept[-1], kept[0])):
            kept.pop()
        elif len(kept) > 2 and is_spike(kept[-1], kept[0], kept[1]):
            del kept[0]
        else:
            break
    return tuple(kept)


def simple_loops(ring: Sequence[RingCorner]) -> list[Ring]:
    """A ring that passes a vertex twice, taken apart there."""
    loops: list[Ring] = []
    path: list[RingCorner] = []
    index: dict[Point, int] = {}
    for corner in ring:
        if (at := index.get(corner.vertex)) is None:
            index[corner.vertex] = len(path)
            path.append(corner)
        else:
            loops.append(tuple(path[at:]))
            for each in path[at + 1 :]:
                del index[each.vertex]
            del path[at + 1 :]
    return [loop for loop in (tuple(path), *loops) if len(loop) > 2]
