"""Where faces of one surface meet other than in the vertices and edges that they share."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, contained, distinct, flags, ints, row_boxes, spans
from citygauge.geometry.boxes import BoxTree, Pairs, collect
from citygauge.geometry.shells.topology import Topology
from citygauge.geometry.shells.triangle_pairs import TrianglePairs
from citygauge.geometry.vectors import dot, unit

_SMALL_FACE = 64  # sides; a face with more is not compared corner by corner with each neighbour's plane
_MANY_FACES = 500  # from here on a surface of triangles goes straight to the triangles' own, faster, tests
_HUB = 32  # triangles round one vertex, beyond which their boxes, which all hold it, say nothing


class Contacts(NamedTuple):
    faces: Ints  # (n, 2)
    segments: Floats  # (n, 2, 3), from end to end of the contact of two triangles
    given_up: Ints  # surfaces


def find_contacts(topology: Topology, wanted: Bools, touch: float) -> Contacts:
    """The contacts of the `wanted` faces."""
    skin = topology.skin
    count = len(skin.surface)
    faces = np.flatnonzero(wanted & skin.sound & (np.diff(skin.side_offsets) > 0))
    sizes = np.diff(skin.face_offsets)
    direct = (sizes > _MANY_FACES) & (np.diff(skin.side_offsets[skin.face_offsets]) < 3.2 * sizes)
    sifted = faces[~direct[skin.surface[faces]]]
    low, high = (each.take(sifted, 0) for each in row_boxes(skin.vertices.take(skin.tail, 0), skin.face, count))
    tree = BoxTree(low, high, skin.surface[sifted], touch)
    chunks = ((sifted[one], sifted[other]) for one, other in tree.pairs_in_any_order())
    first, second = collect(chunks, lambda one, other: ~_apart_by_planes(topology, one, other, touch))
    direct[tree.crowded] = True
    suspects = np.sort(np.minimum(first, second) * count + np.maximum(first, second))
    involved = np.flatnonzero(flags(count, np.concatenate([first, second, faces[direct[skin.surface[faces]]]])))
    if not len(involved):
        return Contacts(ints().reshape(0, 2), np.zeros((0, 2, 3)), ints())
    triangles, which = skin.triangles_of(involved)
    face = involved[which]
    tests, is_direct = TrianglePairs(topology, triangles, face, touch), direct[skin.surface[face]]

    def may_meet(one: Ints, other: Ints) -> Bools:
        mine, theirs = face[one], face[other]
        key = np.minimum(mine, theirs) * count + np.maximum(mine, theirs)
        keep = (is_direct[one] | contained(key, suspects)) & (mine != theirs)
        keep[keep] = ~tests.plainly_apart(one[keep], other[keep])
        return keep

    hub = _hubs(tests.vertex)
    tree = BoxTree.of(tests.corners, skin.surface[face], touch, hub)
    around, spokes = _pairs_round_hubs(tests, hub, touch)
    parts = tree.near(may_meet), collect(((around[a], around[b]) for a, b in spokes.pairs()), may_meet)
    one, other = (np.concatenate(ends) for ends in zip(*parts, strict=True))
    given_up = distinct(np.concatenate([tree.crowded, skin.vertex_surface[spokes.crowded]]))
    if not len(one):
        return Contacts(ints().reshape(0, 2), np.zeros((0, 2, 3)), given_up)
    meet, segments = tests.meeting(one, other)
    pairs = np.column_stack([face[one[meet]], face[other[meet]]])
    direct_pairs = np.flatnonzero(direct[skin.surface[pairs[:, 0]]])  # the verdict must not depend on the way taken
    keep = ~flags(
        len(pairs), direct_pairs[_apart_by_planes(topology, pairs[direct_pairs, 0], pairs[direct_pairs, 1], touch)]
    )
    return Contacts(pairs[keep], segments[keep], given_up)


def _hubs(vertex: Ints) -> Ints:
    """Each triangle's busiest vertex if that is a hub, else -1."""
    degree = np.bincount(vertex.ravel())[vertex]
    if degree.max(initial=0) <= _HUB:
        return np.full(len(vertex), -1)
    return np.where((degree > _HUB).any(axis=1), vertex[np.arange(len(vertex)), degree.argmax(axis=1)], -1)


def _pairs_round_hubs(tests: TrianglePairs, hub: Ints, touch: float) -> tuple[Ints, BoxTree]:
    """Triangles with a common vertex meet only if they leave it in a common direction."""
    rows = np.flatnonzero(hub >= 0)
    is_hub = tests.vertex[rows] == hub[rows, None]
    spokes = tests.corners[rows][~is_hub].reshape(-1, 2, 3) - tests.corners[rows][is_hub][:, None]
    ways = unit(spokes)
    chord = ways[:, 0] - ways[:, 1]
    # The arc bulges beyond its chord, and a touch at the nearer end is a difference in direction.
    slack = (dot(chord, chord) / 4 + touch / np.sqrt(dot(spokes, spokes).min(axis=1)))[:, None]
    return rows, BoxTree(ways.min(axis=1) - slack, ways.max(axis=1) + slack, hub[rows])


def _apart_by_planes(topology: Topology, first: Ints, second: Ints, touch: float) -> Bools:
    if not len(first):
        return np.zeros(0, bool)
    size = np.diff(topology.skin.side_offsets)
    swap = size[first] > size[second]
    small, large = np.where(swap, second, first), np.where(swap, first, second)
    apart = _beside_plane(topology, (small, large), touch)
    again = np.flatnonzero(~apart & ((size[large] <= _SMALL_FACE) | (size[large] == size[small])))
    apart[again] = _beside_plane(topology, (large[again], small[again]), touch)
    return apart


def _beside_plane(topology: Topology, pairs: Pairs, touch: float) -> Bools:
    """Whether each first face keeps to one side of the second's plane, but for vertices and edges of both."""
    skin, planes, (face, other) = topology.skin, topology.skin.planes, pairs
    size = skin.side_offsets[face + 1] - skin.side_offsets[face]
    side, pair = spans(skin.side_offsets[face], size)
    tail = skin.tail[side]
    offset = skin.vertices.take(tail, 0)
    offset -= planes.centre.take(other, 0).repeat(size, 0)
    height = dot(offset, planes.normal.take(other, 0).repeat(size, 0))
    margin = (planes.deviation[other] + touch)[pair]
    above, below = height > margin, height < -margin
    clear = flags(len(face), pair.compress(above)) != flags(len(face), pair.compress(below))
    # Only if the rest keeps to one side does it matter whether the corners near the plane are shared.
    near = (~(above | below) & clear[pair]).nonzero()[0]
    pair, side = pair[near], side[near]
    base = other[pair]
    ends = np.stack([tail[near], skin.head[side]])
    tail_shared, head_shared = contained(base * len(skin.vertices) + ends, topology.corner_keys)
    clear[pair[~tail_shared]] = False
    both = (tail_shared & head_shared).nonzero()[0]
    is_common = contained(base[both] * len(topology.edge_keys) + topology.edge[side[both]], topology.side_keys)
    clear[pair[both[~is_common]]] = False
    return clear
