"""Whether points are inside outlines or closed surfaces, by counting what a ray from each crosses."""

import numpy as np

from citygauge.arrays import Bools, Floats, Ints
from citygauge.geometry.boxes import BoxTree, box_of, collect
from citygauge.geometry.vectors import area_vectors, dot, ratio


def _passes(point: Floats, start: Floats, end: Floats) -> Bools:
    """Whether the segment crosses the ray from the point along +x, in plan; alike for both its directions."""
    rising = (start[:, 1] < end[:, 1])[:, None]
    low, high = np.where(rising, start, end) - point, np.where(rising, end, start) - point
    return (low[:, 1] <= 0) & (high[:, 1] > 0) & (low[:, 0] * high[:, 1] > high[:, 0] * low[:, 1])


def inside_outlines(points: Floats, group: Ints, segments: Floats, segment_group: Ints) -> Bools:
    """Whether each point is inside the closed outlines of its group. All lie in the plane z = 0."""
    chunks = BoxTree(*box_of(segments), segment_group).query_in_any_order(
        points, points + np.array([np.inf, 0, 0]), group
    )
    point, _ = collect(chunks, lambda asked, row: _passes(points[asked], segments[row, 0], segments[row, 1]))
    return np.bincount(point, minlength=len(points)) % 2 == 1


def inside_triangles(points: Floats, group: Ints, triangles: Floats, tree: BoxTree) -> Bools:
    """Whether each point is inside the closed surface of its group; `tree` is that of the triangles."""

    def is_above(asked: Ints, row: Ints) -> Bools:
        point, corners = points.take(asked, 0), triangles.take(row, 0)
        covers = np.zeros(len(row), bool)
        for index in range(3):
            covers ^= _passes(point, corners[:, index - 1], corners[:, index])
        point, corners = point[covers], corners[covers]
        normal = area_vectors(corners)
        rise = ratio(dot(corners[:, 0] - point, normal), normal[:, 2])
        low, high = box_of(corners)
        covers[covers] = np.clip(rise, low[:, 2] - point[:, 2], high[:, 2] - point[:, 2]) > 0
        return covers

    point, _ = collect(tree.query_in_any_order(points, points + np.array([0, 0, np.inf]), group), is_above)
    return np.bincount(point, minlength=len(points)) % 2 == 1
