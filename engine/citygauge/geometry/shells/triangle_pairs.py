"""Whether two triangles of different faces come within the snap distance, away from what the faces share."""

from functools import cached_property

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, contained, flags
from citygauge.geometry.distances import between, piercing, point_to_triangle, segment_to_segment, unit_normals
from citygauge.geometry.shells.topology import Topology
from citygauge.geometry.vectors import cross, dot, norm, unit

_NEXT = [1, 2, 0]
_AT_ONCE = 2000


class TrianglePairs:
    def __init__(self, topology: Topology, triangles: Ints, face: Ints, touch: float) -> None:
        """The tests take positions in `triangles`, which are those of some faces of the skin."""
        skin = topology.skin
        self._topology, self._touch = topology, touch
        self.vertex = triangles
        self.corners = skin.vertices.take(self.vertex, 0)
        keys = skin.edge_keys(self.vertex, self.vertex[:, _NEXT])
        edge = topology.edge_keys.searchsorted(keys)
        side = face[:, None] * len(topology.edge_keys) + edge
        is_side = (topology.edge_keys.take(edge, mode="clip") == keys) & contained(side, topology.side_keys)
        self._is_diagonal = np.ascontiguousarray(~is_side.T)
        self._has_diagonal = np.logical_or.reduce(self._is_diagonal)
        normal = unit_normals(self.corners)
        sides = self.corners.take(_NEXT, 1) - self.corners
        outward = unit(cross(sides, normal[:, None]))
        # For the tests of many pairs the triangles come last, so that numpy's inner loops are long.
        self._numbers = np.ascontiguousarray(self.vertex.T)
        self._points = np.ascontiguousarray(self.corners.transpose(2, 1, 0))  # axis, corner, triangle
        # The prism round each triangle: three walls and its plane, and how far each wall is from the first corner.
        self._walls = np.ascontiguousarray(np.concatenate([outward, normal[:, None]], axis=1).transpose(2, 1, 0))
        self._wall_offsets = np.ascontiguousarray(dot(self.corners - self.corners[:, :1], outward).T)

    @cached_property
    def _at_short_edge(self) -> Bools:
        skin, sides = self._topology.skin, self._topology.edge_side
        ends = skin.segments(sides)
        short = sides[norm(ends[:, 1] - ends[:, 0]) < 2 * self._touch]
        return flags(len(skin.vertices), [skin.tail[short], skin.head[short]])

    def _shared(self, one: Ints, other: Ints) -> Bools:
        """Which corners of `one` are corners of `other`."""
        mine, theirs = self._numbers.take(one, 1), self._numbers.take(other, 1)
        return ((mine == theirs[0]) | (mine == theirs[1]) | (mine == theirs[2])).T

    def _on_diagonal(self, one: Ints, other: Ints) -> Bools:
        """Whether they share a side that is no edge of both faces."""
        result = np.zeros(len(one), bool)
        for mine, theirs in ((one, other), (other, one)):
            rows = np.flatnonzero(self._has_diagonal[mine])
            shared = self._shared(mine[rows], theirs[rows]).T
            result[rows] |= (shared & shared[_NEXT] & self._is_diagonal.take(mine[rows], 1)).any(axis=0)
        return result

    def plainly_apart(self, one: Ints, other: Ints) -> Bools:
        apart = self._beyond_a_wall(one, other)
        rest = np.flatnonzero(~apart)
        apart[rest] = self._beyond_a_wall(other[rest], one[rest])
        # Other likely axes: from centre to centre, and across both their longest sides.
        for across in (False, True):
            if not len(rest := np.flatnonzero(~apart)):
                break
            first, second = one[rest], other[rest]
            step = (self.corners.take(second, 0) - self.corners.take(first, 0)).sum(axis=1)
            axis = cross(self._longest_sides(first), self._longest_sides(second)) if across else step
            apart[rest] = self._parted_along(first, second, unit(axis * np.sign(dot(axis, step))[:, None]))
        return apart & ~self._on_diagonal(one, other)

    def _longest_sides(self, rows: Ints) -> Floats:
        corners = self.corners.take(rows, 0)
        sides = corners.take(_NEXT, 1) - corners
        return sides[np.arange(len(sides)), dot(sides, sides).argmax(axis=1)]

    def _beyond_a_wall(self, one: Ints, other: Ints) -> Bools:
        local = self._points.take(other, 2) - self._points[:, 0].take(one, 1)[:, None]
        height = np.einsum("awn,acn->wcn", self._walls.take(one, 2), local)  # wall, corner, pair
        height[:3] -= self._wall_offsets.take(one, 1)[:, None]
        shared = self._shared(other, one).T
        least = np.where(shared, -1e-9, self._touch)
        return ((height > least).all(axis=1).any(axis=0) | (-height[3] > least).all(axis=0)) & ~shared.all(axis=0)

    def _parted_along(self, one: Ints, other: Ints, axis: Floats) -> Bools:
        """Whether a plane across the axis parts them, but for one common corner."""
        origin = self.corners.take(one, 0)[:, :1]
        mine, theirs = (dot(self.corners.take(rows, 0) - origin, axis[:, None]) for rows in (one, other))
        is_pivot = self._shared(one, other)[:, :, None] & self._shared(other, one)[:, None, :]
        return ((theirs[:, None, :] - mine[:, :, None] > self._touch) | is_pivot).all(axis=(1, 2)) & (
            is_pivot.sum(axis=(1, 2)) <= 1
        )

    def meeting(self, one: Ints, other: Ints) -> tuple[Bools, Floats]:
        """Which pairs meet, and for those the two ends of the contact."""
        starts = range(0, max(len(one), 1), _AT_ONCE)
        parts = [self._meeting(one[at : at + _AT_ONCE], other[at : at + _AT_ONCE]) for at in starts]
        return np.concatenate([part[0] for part in parts]), np.concatenate([part[1] for part in parts])

    def _meeting(self, one: Ints, other: Ints) -> tuple[Bools, Floats]:
        touch, origin = self._touch, self.corners[one, :1]
        mine, theirs = self.corners[one] - origin, self.corners[other] - origin
        shared, their_shared = self._shared(one, other), self._shared(other, one)
        # Faces at the two ends of a very short edge are rightly closer than the snap distance.
        at_short_edge = self._at_short_edge[self.vertex[np.stack([one, other])]].any(axis=2).all(axis=0)
        near = np.where(at_short_edge, touch / 3, touch)[:, None]
        spots, hits = [], []
        for corners, common, target in ((mine, shared, theirs), (theirs, their_shared, mine)):
            through, share = piercing(corners, corners[:, _NEXT], target[:, None])
            spots += [corners, between(corners, corners[:, _NEXT], share)]
            hits += [(point_to_triangle(corners, target[:, None]) < near) & ~common]
            hits += [through & ~common & ~common[:, _NEXT]]
        equal = self.vertex[one][:, :, None] == self.vertex[other][:, None, :]
        joined = equal | equal[:, _NEXT]
        start, end = mine[:, :, None], mine[:, _NEXT, None]
        distance, share = segment_to_segment(start, end, theirs[:, None], theirs[:, None, _NEXT])
        spots.append(between(start, end, share).reshape(-1, 9, 3))
        hits.append(((distance < near[:, None]) & ~joined & ~joined[:, :, _NEXT]).reshape(-1, 9))
        spot, hit = np.concatenate(spots, axis=1), np.concatenate(hits, axis=1)
        # Within the snap distance of a common corner, a contact is that corner.
        hit &= ~((norm(spot[:, :, None] - mine[:, None]) < touch) & shared[:, None]).any(axis=2)
        meet = hit.any(axis=1) | shared.all(axis=1) | self._on_diagonal(one, other)
        hit[:, :3] |= shared
        return meet, _span(spot[meet], hit[meet]) + origin[meet]


def _span(spots: Floats, valid: Bools) -> Floats:
    """Two of each row's valid spots that are far apart; where they span an area, a line across it."""
    rows = np.arange(len(spots))
    centre = (spots * valid[:, :, None]).sum(axis=1) / valid.sum(axis=1)[:, None]
    start = spots[rows, np.where(valid, norm(spots - centre[:, None]), -1).argmax(axis=1)]
    way = unit(centre - start)
    extent = np.where(valid, dot(spots - start[:, None], way[:, None]), 0).max(axis=1, initial=0)
    is_line = (
        np.where(valid, norm(cross(spots - start[:, None], way[:, None])), 0).max(axis=1, initial=0) < 0.01 * extent
    )
    return np.stack([start, np.where(is_line[:, None], start + extent[:, None] * way, centre)], axis=1)
