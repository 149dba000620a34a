"""Nearest points between points, segments and triangles, pair by pair."""

import numpy as np

from citygauge.arrays import Bools, Floats
from citygauge.geometry.vectors import cross, dot, norm, ratio, unit

_BEFORE = np.array([2, 0, 1])  # each corner of a triangle


def coincide(first: Floats, second: Floats, snap: float) -> Bools:
    distance = norm(first - second)
    return (distance < snap) | (distance == 0)


def _share(part: Floats, whole: Floats) -> Floats:
    return np.minimum(np.maximum(ratio(part, whole), 0.0), 1.0)


def point_to_segment(point: Floats, start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """The distance, and how far along the segment the nearest point is, from 0 to 1."""
    along, offset = end - start, point - start
    share = _share(dot(offset, along), dot(along, along))
    return norm(offset - share[..., None] * along), share


def segment_to_segment(start: Floats, end: Floats, other_start: Floats, other_end: Floats) -> tuple[Floats, Floats]:
    """The distance, and how far along the first segment the nearest point is."""
    along, other, offset = end - start, other_end - other_start, other_start - start
    common = cross(along, other)
    share = _share(dot(cross(offset, other), common), dot(common, common))
    other_share = _share(dot(share[..., None] * along - offset, other), dot(other, other))
    nearest = offset + other_share[..., None] * other
    share = _share(dot(nearest, along), dot(along, along))
    return norm(nearest - share[..., None] * along), share


def between(start: Floats, end: Floats, share: Floats) -> Floats:
    return start + share[..., None] * (end - start)


def over_triangle(point: Floats, triangle: Floats, normal: Floats) -> Bools:
    """Whether the point's foot in the triangle's plane is inside the triangle."""
    start = triangle.take(_BEFORE, -2)
    within = dot(cross(triangle - start, point[..., None, :] - start), normal[..., None, :]) >= 0
    return (dot(normal, normal) > 0) & within[..., 0] & within[..., 1] & within[..., 2]


def unit_normals(triangle: Floats) -> Floats:
    return unit(cross(triangle[..., 1, :] - triangle[..., 0, :], triangle[..., 2, :] - triangle[..., 0, :]))


def point_to_triangle(point: Floats, triangle: Floats) -> Floats:
    normal = unit_normals(triangle)
    distance = np.where(
        over_triangle(point, triangle, normal), np.abs(dot(point - triangle[..., 0, :], normal)), np.inf
    )
    sides = point_to_segment(point[..., None, :], triangle.take(_BEFORE, -2), triangle)[0]
    return np.minimum(np.minimum(distance, sides[..., 0]), np.minimum(sides[..., 1], sides[..., 2]))


def piercing(start: Floats, end: Floats, triangle: Floats) -> tuple[Bools, Floats]:
    """Whether the segment passes through the triangle, and how far along it meets the plane."""
    normal = unit_normals(triangle)
    before, after = dot(start - triangle[..., 0, :], normal), dot(end - triangle[..., 0, :], normal)
    share = _share(before, before - after)
    return (before * after < 0) & over_triangle(between(start, end, share), triangle, normal), share
