"""The pinches and islands that a Tin's stoplines and maxLength demand (§14), and that are no 303 or 305."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Ints, components, flags, ints
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.shells.skin import skin_of_triangles
from citygauge.geometry.shells.topology import Topology
from citygauge.geometry.tins.triangulation import PLAN
from citygauge.geometry.tins.uncovered import uncovered
from citygauge.geometry.weld import weld
from citygauge.model.batch import Tin


class DemandedBreaks(NamedTuple):
    """For each vertex of the skin."""

    pinch: Bools
    island: Ints  # only pieces on one island have to be joined


def demanded_breaks(tins: list[Tin], welded: WeldedSurfaces, touch: float) -> DemandedBreaks:
    """A break is demanded if it is still there when the triangles that are missing for no reason are put back."""
    skin, topology, surfaces = welded.skin, welded.topology, welded.surfaces
    breaks = DemandedBreaks(np.zeros(len(skin.vertices), bool), np.zeros(len(skin.vertices), np.int64))
    by_first_patch = {int(tin.patches[0]): tin for tin in tins if len(tin.patches)}
    if not by_first_patch:
        return breaks
    fans = topology.umbrellas[0]
    broken = (topology.piece_counts > 1) | flags(skin.count, skin.vertex_surface[fans > 1])
    for row in np.flatnonzero(broken & welded.checked & ~welded.is_shell).tolist():
        members = surfaces.polygon[surfaces.offsets[row] : surfaces.offsets[row + 1]]
        tin = by_first_patch.get(int(members[0]))
        if tin is None or not np.array_equal(members, tin.patches):
            continue
        faces = skin.faces_of(row)
        patches = skin.triangles_of(faces)[0]
        gaps = uncovered(
            skin.vertices[patches], tin.control_points, tin.breaklines, tin.stoplines, tin.max_length, touch
        )
        if gaps is None or not len(gaps.removed):
            continue
        start, stop = np.searchsorted(skin.vertex_surface, [row, row + 1])
        points = np.concatenate([skin.vertices[start:stop], gaps.missing.reshape(-1, 3)])
        vertex, plan, _ = weld(points * PLAN, np.zeros(len(points), np.int64), touch)
        own, restored = vertex[: stop - start], vertex[stop - start :].reshape(-1, 3)
        triangles = np.concatenate([own[patches - start], restored])
        whole = Topology(
            skin_of_triangles(1, plan, np.zeros(len(plan), np.int64), triangles, ints(range(len(triangles))))
        )
        breaks.pinch[start:stop] = whole.umbrellas[0][own] >= fans[start:stop]
        sides = skin.sides_of(faces)  # also those of patches that are no sound triangles
        tail = np.concatenate([own[skin.tail[sides] - start], whole.skin.tail])
        head = np.concatenate([own[skin.head[sides] - start], whole.skin.head])
        breaks.island[start:stop] = components(len(plan), tail, head)[own]
    return breaks
