"""Nearest points between points, segments and triangles, pair by pair."""

import numpy as np

from citygauge.arrays import Bools, Floats
from citygauge.geometry.vectors import cross, dot, norm, ratio, unit


def coincide(first: Floats, second: Floats, snap: float) -> Bools:
    distance = norm(first - second)
    return (distance < snap) | (distance == 0)


def point_to_segment(point: Floats, start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """The distance, and how far along the segment the nearest point is, from 0 to 1."""
    along, offset = end - start, point - start
    share = np.clip(ratio(dot(offset, along), dot(along, along)), 0, 1)
    return norm(offset - share[..., None] * along), share


def segment_to_segment(start: Floats, end: Floats, other_start: Floats, other_end: Floats) -> tuple[Floats, Floats]:
    """The distance, and how far along the first segment the nearest point is."""
    along, other, offset = end - start, other_end - other_start, other_start - start
    common = cross(along, other)
    share = np.clip(ratio(dot(cross(offset, other), common), dot(common, common)), 0, 1)
    other_share = np.clip(ratio(dot(share[..., None] * along - offset, other), dot(other, other)), 0, 1)
    nearest = offset + other_share[..., None] * other
    share = np.clip(ratio(dot(nearest, along), dot(along, along)), 0, 1)
    return norm(nearest - share[..., None] * along), share


def between(start: Floats, end: Floats, share: Floats) -> Floats:
    return start + share[..., None] * (end - start)


def over_triangle(point: Floats, triangle: Floats, normal: Floats) -> Bools:
    """Whether the point's foot in the triangle's plane is inside the triangle."""
    inside = dot(normal, normal) > 0
    for index in range(3):
        start, end = triangle[..., index - 1, :], triangle[..., index, :]
        inside = inside & (dot(cross(end - start, point - start), normal) >= 0)
    return inside


def unit_normals(triangle: Floats) -> Floats:
    return unit(cross(triangle[..., 1, :] - triangle[..., 0, :], triangle[..., 2, :] - triangle[..., 0, :]))


def point_to_triangle(point: Floats, triangle: Floats) -> Floats:
    normal = unit_normals(triangle)
    distance = np.where(
        over_triangle(point, triangle, normal), np.abs(dot(point - triangle[..., 0, :], normal)), np.inf
    )
    for index in range(3):
        side = point_to_segment(point, triangle[..., index - 1, :], triangle[..., index, :])[0]
        distance = np.minimum(distance, side)
    return distance


def piercing(start: Floats, end: Floats, triangle: Floats) -> tuple[Bools, Floats]:
    """Whether the segment passes through the triangle, and how far along it meets the plane."""
    normal = unit_normals(triangle)
    before, after = dot(start - triangle[..., 0, :], normal), dot(end - triangle[..., 0, :], normal)
    share = np.clip(ratio(before, before - after), 0, 1)
    return (before * after < 0) & over_triangle(between(start, end, share), triangle, normal), share
