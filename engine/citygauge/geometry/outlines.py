"""Polygons as rings of distinct corners, each with its plane."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, following, largest_in_rows, offsets_of, owners, reduce_rows
from citygauge.geometry.vectors import cross, dot, norm, plane_axes, unit


@dataclass
class Outlines:
    """A ring has no closing position and no repeated point; one with under three corners has none."""

    source: Floats  # the positions as written
    rows: Ints  # corner -> source
    ring_offsets: Ints
    offsets: Ints  # polygon -> rings

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def points(self) -> Floats:
        return self.source.take(self.rows, 0)

    @cached_property
    def next(self) -> Ints:
        return following(self.ring_offsets)

    @cached_property
    def ring(self) -> Ints:
        return owners(self.ring_offsets)

    @cached_property
    def ring_polygon(self) -> Ints:
        return owners(self.offsets)

    @cached_property
    def polygon(self) -> Ints:
        return self.ring_polygon[self.ring]

    @cached_property
    def corner_offsets(self) -> Ints:
        return self.ring_offsets[self.offsets]

    @cached_property
    def is_exterior(self) -> Bools:
        return self.offsets[self.ring_polygon] == np.arange(len(self.ring_polygon))

    @cached_property
    def edge_length(self) -> Floats:
        return norm(self.points - self.points.take(self.next, 0))

    @cached_property
    def ring_area(self) -> Floats:
        """Each ring's normal, as long as the area it encloses."""
        local = self.points - self.points.take(self.ring_offsets[self.ring], 0)
        return reduce_rows(np.add, cross(local, local.take(self.next, 0)), self.ring_offsets) / 2

    def loop(self, ring: int) -> Floats:
        corners = self.points[self.ring_offsets[ring] : self.ring_offsets[ring + 1]]
        return np.concatenate([corners, corners[:1]])

    def edge(self, corner: int) -> Floats:
        return self.points[[corner, self.next[corner]]]

    def with_corners(self, rows: Ints, ring: Ints) -> "Outlines":
        order = np.argsort(ring, kind="stable")
        sizes = np.bincount(ring, minlength=len(self.ring_offsets) - 1)
        return Outlines(self.source, rows[order], offsets_of(sizes), self.offsets)


@dataclass
class Planes:
    """Each polygon's least-squares plane, seen from the side on which its exterior runs counter-clockwise."""

    centre: Floats
    normal: Floats
    deviation: Floats  # of its furthest corner

    @cached_property
    def _axes(self) -> tuple[Floats, Floats]:
        return plane_axes(self.normal)

    def flattened(self, points: Floats, polygon: Ints) -> Floats:
        """Two coordinates in each point's plane, and a third that is zero."""
        local, flat = points - self.centre.take(polygon, 0), np.zeros((len(points), 3))
        for column, axis in enumerate(self._axes):
            flat[:, column] = dot(local, axis.take(polygon, 0))
        return flat

    def heights(self, points: Floats, polygon: Ints) -> Floats:
        return dot(points - self.centre.take(polygon, 0), self.normal.take(polygon, 0))


def spread_from_line(points: Floats, offsets: Ints) -> tuple[Floats, Floats]:
    """How far each row's points are from the line through its two ends, and those ends."""
    row, points = owners(offsets), np.concatenate([points, np.zeros((1, 3))])
    local = points[:-1] - points.take(offsets[row], 0)
    mean = reduce_rows(np.add, local, offsets) / np.maximum(np.diff(offsets), 1)[:, None]
    local -= mean.take(row, 0)
    start = largest_in_rows(dot(local, local), offsets, row)
    local = points[:-1] - points.take(start[row], 0)
    end = largest_in_rows(dot(local, local), offsets, row)
    aside = cross(local, unit(points[end] - points[start]).take(row, 0))
    return np.sqrt(reduce_rows(np.maximum, dot(aside, aside), offsets)), points[np.column_stack([start, end])]


def fit_planes(outlines: Outlines) -> Planes:
    offsets, polygon = outlines.corner_offsets, outlines.polygon
    anchor = np.concatenate([outlines.points, np.zeros((1, 3))])[offsets[:-1]]
    local = outlines.points - anchor.take(polygon, 0)
    mean = reduce_rows(np.add, local, offsets) / np.maximum(np.diff(offsets), 1)[:, None]
    local -= mean.take(polygon, 0)
    area = reduce_rows(np.add, outlines.ring_area * outlines.is_exterior[:, None], outlines.offsets)
    normal = unit(area)

    def deviations() -> Floats:
        return reduce_rows(np.maximum, np.abs(dot(local, normal.take(polygon, 0))), offsets)

    deviation = deviations()
    uneven = (deviation > 1e-11) | (norm(area) < 1e-12)
    if uneven.any():
        spread = local.compress(uneven[polygon], 0)
        moments = reduce_rows(np.add, spread[:, :, None] * spread[:, None, :], offsets_of(np.diff(offsets)[uneven]))
        fitted = np.linalg.eigh(moments)[1][:, :, 0]
        normal[uneven] = fitted * np.where(dot(fitted, area[uneven]) < 0, -1, 1)[:, None]
        deviation = deviations()
    return Planes(anchor + mean, normal, deviation)
