"""What a Tin's patches leave uncovered: triangles that had to be removed, and triangles that are just missing."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, components, flags, numbered
from citygauge.geometry.containment import inside_outlines
from citygauge.geometry.shells.skin import skin_of_triangles
from citygauge.geometry.shells.topology import Topology
from citygauge.geometry.tins.triangulation import PLAN, crossed_by, too_long, triangulate_plan
from citygauge.geometry.vectors import cross_z, dot, least_heights, norm, ratio
from citygauge.geometry.weld import weld

_SLIVER = 3  # snap distances; rounding opens triangles as thin as this along a straight rim


class Uncovered(NamedTuple):
    removed: Floats  # (n, 3, 3): on a stopline, or with too long a side
    missing: Floats


def uncovered(
    patches: Floats, points: Floats, breaklines: Floats, stoplines: Floats, max_length: float, touch: float
) -> Uncovered | None:
    """The triangles that complete the patches to a triangulation of all points; None if there is none."""
    topology = plan_topology(patches, touch)
    rim = topology.skin.segments(topology.open_sides)
    triangles = triangulate_plan(
        np.concatenate([points, rim.reshape(-1, 3)]), np.concatenate([breaklines, rim]), touch
    )[0]
    if triangles is None:
        return None
    triangles = triangles[least_heights(triangles * PLAN) >= _SLIVER * touch]
    middles = triangles.mean(axis=1) * PLAN
    covered = inside_outlines(middles, np.zeros(len(middles), np.int64), rim * PLAN, np.zeros(len(rim), np.int64))
    triangles = triangles[~covered]
    removed = flags(len(triangles), crossed_by(triangles, stoplines, touch)[0])
    removed |= too_long(triangles, max_length).any(axis=1)
    tie = _ties(triangles, touch)
    removed = flags(len(tie), tie[removed])[tie]
    return Uncovered(triangles[removed], triangles[~removed])


def plan_topology(triangles: Floats, touch: float) -> Topology:
    """How triangles hang together seen from above. A face's `polygon` is its row; upright ones are left out."""
    corners = triangles.reshape(-1, 3)
    vertex, _, first = weld(corners * PLAN, np.zeros(len(corners), np.int64), touch)
    vertex = vertex.reshape(-1, 3)
    rows = np.flatnonzero((vertex != vertex[:, [1, 2, 0]]).all(axis=1))
    return Topology(skin_of_triangles(1, corners[first], np.zeros(len(first), np.int64), vertex[rows], rows))


def _ties(triangles: Floats, touch: float) -> Ints:
    """One label for neighbours on one circle, as in a grid. The Tin's maker may have divided them otherwise."""
    topology = plan_topology(triangles, touch)
    skin, (one, other) = topology.skin, topology.partners
    plan = skin.vertices * PLAN

    def angle_opposite(side: Ints) -> Floats:
        apex = plan[skin.tail[side - side % 3 + (side + 2) % 3]]
        to_tail, to_head = plan[skin.tail[side]] - apex, plan[skin.head[side]] - apex
        return np.arctan2(np.abs(cross_z(to_tail, to_head)), dot(to_tail, to_head))

    lengths = norm(plan[skin.tail] - plan[skin.head]).reshape(-1, 3).min(axis=1)
    play = ratio(np.full(len(one), 4 * touch), np.minimum(lengths[one // 3], lengths[other // 3]))  # four corners move
    tied: Bools = np.abs(angle_opposite(one) + angle_opposite(other) - np.pi) < play
    return numbered(components(len(triangles), skin.polygon[one[tied] // 3], skin.polygon[other[tied] // 3]))[0]
