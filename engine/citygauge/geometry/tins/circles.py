"""The Delaunay criterion, in plan."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, numbered
from citygauge.geometry.tins.triangulation import PLAN
from citygauge.geometry.vectors import cross_z, dot, least_heights, norm, unit

_CIRCLES_AT_ONCE = 200


class Intruders(NamedTuple):
    triangle: Ints
    point: Ints
    centre: Floats
    radius: Floats
    depth: Floats  # of the point inside the circle


def intruders(triangles: Floats, points: Floats, screens: Floats, touch: float) -> Intruders:
    """For each triangle that has one, the deepest point in its circle that no screen hides from it."""
    import shapely  # slow to import, and most files have no Tin

    origin = points[0] * PLAN
    rows = np.flatnonzero(least_heights(triangles * PLAN) >= touch)
    corners, spots = triangles[rows] * PLAN - origin, points * PLAN - origin
    one, other = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    doubled_area = cross_z(one, other)
    toward = (dot(one, one)[:, None] * other - dot(other, other)[:, None] * one) / (2 * doubled_area[:, None])
    centre, radius = corners[:, 0] + toward[:, [1, 0, 2]] * (1, -1, 0), norm(toward)
    tree, walls = (
        shapely.STRtree(shapely.points(spots[:, :2])),
        shapely.STRtree(shapely.linestrings((screens - origin)[:, :, :2])),
    )
    centres = shapely.points(centre[:, :2])

    def depth(row: Ints, point: Ints) -> Floats:
        return radius[row] - norm(spots[point] - centre[row])

    def intrudes(row: Ints, point: Ints) -> Bools:
        # A corner that moves by rounding moves the circle the more, the further the point is from the triangle.
        local = corners[row] - spots[point, None]
        lever = np.abs(cross_z(local, local[:, [1, 2, 0]])).sum(axis=1) / np.abs(doubled_area[row])
        result = depth(row, point) > touch * (1 + lever) / 2
        eye, seen = corners[row[result]].mean(axis=1), spots[point[result]]
        sight = np.stack([eye, seen + 2 * touch * unit(eye - seen)], axis=1)[:, :, :2]
        result[np.flatnonzero(result)[walls.query(shapely.linestrings(sight), predicate="intersects")[0]]] = False
        return result

    row, point = tree.query_nearest(centres, all_matches=False)
    row, point = (column[depth(row, point) > touch] for column in (row, point))
    wrong = intrudes(row, point)
    found, excused = [(row[wrong], point[wrong])], row[~wrong]
    for start in range(0, len(excused), _CIRCLES_AT_ONCE):
        some = excused[start : start + _CIRCLES_AT_ONCE]
        which, point = tree.query(centres[some], predicate="dwithin", distance=radius[some] - touch)
        wrong = np.flatnonzero(intrudes(some[which], point))
        wrong = wrong[np.argsort(-depth(some[which[wrong]], point[wrong]), kind="stable")]
        wrong = wrong[numbered(which[wrong])[1]]
        found.append((some[which[wrong]], point[wrong]))
    row, point = (np.concatenate(column) for column in zip(*found, strict=True))
    height = triangles[rows[row], :, 2].mean(axis=1)[:, None] * (0, 0, 1)
    return Intruders(rows[row], point, centre[row] + origin + height, radius[row], depth(row, point))
