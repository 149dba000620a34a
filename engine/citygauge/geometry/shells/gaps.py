"""The gaps of shells, and which of them are only slits: edges that lie on each other but differ in their points."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Ints, flags, numbered
from citygauge.geometry.shells.topology import Topology
from citygauge.geometry.weld import split_edges


class Gaps(NamedTuple):
    sides: Ints  # the open ones
    gap: Ints  # of each side
    is_slit: Bools  # of each gap
    cut_vertex: Ints  # a cut is a vertex that lies within an open side; those of one side are in its order
    cut_side: Ints
    cut_gap: Ints


def find_gaps(topology: Topology, wanted: Bools, touch: float) -> Gaps:
    skin, sides = topology.skin, topology.open_sides
    sides = sides[wanted[skin.surface[skin.face[sides]]]]
    gap, first = numbered(topology.chains(sides))
    ends = np.concatenate([skin.tail[sides], skin.head[sides]])
    number, example = numbered(ends)
    vertex, (tail, head) = ends[example], number.reshape(2, -1)
    tails, heads, side = split_edges(skin.vertices[vertex], np.tile(gap, 2)[example], tail, head, touch)
    part = numbered(skin.edge_keys(vertex[tails], vertex[heads]))[0]
    is_slit = ~flags(len(first), gap[side[np.bincount(part)[part] != 2]])
    cuts = np.flatnonzero(tails != tail[side])
    return Gaps(sides, gap, is_slit, vertex[tails[cuts]], sides[side[cuts]], gap[side[cuts]])
