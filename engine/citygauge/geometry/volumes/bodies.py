"""Whether volumes overlap by more than the snap distance.

Shrink both by half that distance. Each corner of what they then have in common lies on an edge of one of
them, so it is enough to probe along the edges, moved inward. No face needs to cross another.
"""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, expand, flags, groups, offsets_of, reduce_rows
from citygauge.geometry.boxes import BoxTree, box_of, collect
from citygauge.geometry.containment import inside_triangles
from citygauge.geometry.distances import between, piercing, point_to_triangle
from citygauge.geometry.shells.topology import Topology
from citygauge.geometry.vectors import dot

_INSETS = (0.55, 10)  # in snap distances; the second still holds where rounding has shifted flush faces
_PLANE_TESTS = 50_000  # faces times vertices, up to which a parting plane is looked for
_PAIRS_AT_ONCE = 2000
_ENOUGH = 3  # overlaps of each of two bodies, after which their own would add nothing; a pile has n² of them


class Overlap(NamedTuple):
    pair: int
    outline: Floats  # (n, 2, 3) segments
    faces: Ints
    depth: float


class Bodies:
    def __init__(
        self, topology: Topology, outward: Ints, body: Ints, shell: Ints, sign: Ints, unbounded: Bools, touch: float
    ) -> None:
        """Each entry gives a body one shell, with the sign -1 if the body is outside it. `body` ascends."""
        self._skin = skin = topology.skin
        self._touch, self._unbounded = max(touch, 1e-6), unbounded
        count = len(unbounded)

        def gathered(offsets: Ints) -> tuple[Ints, Ints, Ints]:
            rows, entry = expand(offsets, shell)
            return rows, entry, offsets_of(np.bincount(body[entry], minlength=count))

        rows, _, self._vertex_offsets = gathered(offsets_of(np.bincount(skin.vertex_surface, minlength=skin.count)))
        self._vertices = skin.vertices[rows]
        self.low = np.where(unbounded[:, None], -np.inf, reduce_rows(np.minimum, self._vertices, self._vertex_offsets))
        self.high = np.where(unbounded[:, None], np.inf, reduce_rows(np.maximum, self._vertices, self._vertex_offsets))
        self._faces, entry, self._face_offsets = gathered(skin.face_offsets)
        self._normals = skin.planes.normal[self._faces] * (outward[self._faces] * sign[entry])[:, None]
        self._slack = reduce_rows(np.maximum, skin.planes.deviation[self._faces], self._face_offsets)
        self._entries = body, shell

        one, other = topology.partners
        rows, entry, self._edge_offsets = gathered(
            offsets_of(np.bincount(skin.surface[skin.face[one]], minlength=skin.count))
        )
        self._edge_sides = one[rows]
        self._edge_faces = skin.face[np.column_stack([one[rows], other[rows]])]
        self._edge_signs = outward[self._edge_faces] * sign[entry, None]

    def overlaps(self, first: Ints, second: Ints) -> list[Overlap]:
        depth = np.minimum(self.high[first], self.high[second]) - np.maximum(self.low[first], self.low[second])
        pairs = np.flatnonzero((depth > self._touch).all(axis=1))
        found: list[Overlap] = []
        counts = np.zeros(len(self._unbounded), np.int64)
        for start in range(0, len(pairs), _PAIRS_AT_ONCE):
            some = pairs[start : start + _PAIRS_AT_ONCE]
            some = some[np.minimum(counts[first[some]], counts[second[some]]) < _ENOUGH]
            some = some[~self._parted(first[some], second[some])]
            some = some[~self._parted(second[some], first[some])]
            for each in self._probe(first[some], second[some]) if len(some) else ():
                found.append(each._replace(pair=(pair := int(some[each.pair]))))
                counts[[first[pair], second[pair]]] += 1
        return found

    def _parted(self, first: Ints, second: Ints) -> Bools:
        """Whether the normal of one of the first's faces shows that the second lies wholly beyond it."""
        sizes = np.diff(self._vertex_offsets)
        cheap = np.diff(self._face_offsets)[first] * (sizes[first] + sizes[second]) <= _PLANE_TESTS
        tried = np.flatnonzero(cheap & ~self._unbounded[first] & ~self._unbounded[second])
        face, which = expand(self._face_offsets, first[tried])
        pair = tried[which]

        def extreme(operation: np.ufunc, rows: Ints, body: Ints) -> Floats:
            vertex, row = expand(self._vertex_offsets, body)
            centre = self._skin.planes.centre.take(self._faces[face[rows]], 0)
            height = dot(self._vertices.take(vertex, 0) - centre.take(row, 0), self._normals.take(face[rows][row], 0))
            return reduce_rows(operation, height, offsets_of(sizes[body]))

        nearest = extreme(np.minimum, np.arange(len(face)), second[pair])
        rows = np.flatnonzero(nearest > -self._touch - self._slack[first[pair]])
        parts = extreme(np.maximum, rows, first[pair[rows]]) - nearest[rows] <= self._touch
        return flags(len(first), pair[rows[parts]])

    def _probe(self, first: Ints, second: Ints) -> list[Overlap]:
        skin, count = self._skin, len(first)
        own, other = np.concatenate([first, second]), np.concatenate([second, first])
        edge, turn = expand(self._edge_offsets, own)
        ends = skin.segments(self._edge_sides[edge])
        low, high = box_of(ends)
        near = ((low <= self.high[other[turn]] + self._touch) & (high >= self.low[other[turn]] - self._touch)).all(
            axis=1
        )
        edge, turn, ends = edge[near], turn[near], ends[near]
        normals = skin.planes.normal[self._edge_faces[edge]] * self._edge_signs[edge][:, :, None]
        inward = -normals.sum(axis=1) / np.maximum(1 + dot(normals[:, 0], normals[:, 1]), 0.01)[:, None]
        slack = 1.1 * skin.planes.deviation[self._edge_faces[edge]].max(axis=1, initial=0)
        volume = self._volumes(flags(len(self._unbounded), own))

        inset, row = np.repeat(_INSETS, len(edge)), np.tile(np.arange(len(edge)), len(_INSETS))
        shift = inward[row] * (inset * self._touch + slack[row])[:, None]
        probe, stretch = volume.stretches(ends[row] + shift[:, None], other[turn[row]])
        for bodies in (other, own):
            if len(probe):
                deep = volume.holds(stretch.mean(axis=1), bodies[turn[row[probe]]])
                probe, stretch = probe[deep], stretch[deep]
        found = []
        for pair, hits in groups(turn[row[probe]] % count):
            deepest = float(inset[probe[hits]].max())
            hits = hits[inset[probe[hits]] == deepest]
            edges, outline = row[probe[hits]], stretch[hits] - shift[probe[hits], None]
            ways = normals[edges].reshape(-1, 3)[:: len(edges) // 50 + 1]
            depth = float(np.ptp((outline.reshape(-1, 3) - outline[0, 0]) @ ways.T, axis=0).min())
            faces = np.unique(self._edge_faces[edge[edges]])
            found.append(Overlap(pair, outline, faces, max(depth, (deepest + 0.5) * self._touch)))
        return found

    def _volumes(self, wanted: Bools) -> "_Volumes":
        skin, (body, shell) = self._skin, self._entries
        faces, entry = expand(skin.face_offsets, shell[wanted[body]])
        triangles, which = skin.triangles_of(faces)
        margin = self._touch / 2 + skin.planes.deviation[faces[which]]
        return _Volumes(skin.vertices.take(triangles, 0), margin, body[wanted[body]][entry[which]], self._unbounded)


class _Volumes:
    """The triangles of the bodies in hand."""

    def __init__(self, triangles: Floats, margin: Floats, body: Ints, unbounded: Bools) -> None:
        self._triangles, self._margin, self._unbounded = triangles, margin, unbounded
        low, high = box_of(triangles)
        self._tree = BoxTree(low - margin[:, None], high + margin[:, None], body)

    def stretches(self, probes: Floats, body: Ints) -> tuple[Ints, Floats]:
        """The parts into which each body's surface cuts a probe: the probe of each, and its ends."""

        def pierce(probe: Ints, row: Ints) -> tuple[Bools, Floats]:
            return piercing(probes[probe, 0], probes[probe, 1], self._triangles.take(row, 0))

        probe, row = collect(self._tree.query_in_any_order(*box_of(probes), body), lambda a, b: pierce(a, b)[0])
        every = np.arange(len(probes))
        share = np.concatenate([pierce(probe, row)[1], np.zeros(len(every)), np.ones(len(every))])
        probe = np.concatenate([probe, every, every])
        order = np.lexsort((share, probe))
        probe, share = probe[order], share[order]
        cuts = between(probes[probe, 0], probes[probe, 1], share)
        part = np.flatnonzero(probe[1:] == probe[:-1])
        return probe[part], np.stack([cuts[part], cuts[part + 1]], axis=1)

    def holds(self, points: Floats, body: Ints) -> Bools:
        """Whether each point is inside its body, and clear of its faces."""
        inside = inside_triangles(points, body, self._triangles, self._tree) != self._unbounded[body]
        rows = np.flatnonzero(inside)
        spots = points[rows]
        shallow, _ = collect(
            self._tree.query_in_any_order(spots, spots, body[rows]),
            lambda spot, row: point_to_triangle(spots[spot], self._triangles[row]) < self._margin[row],
        )
        inside[rows[shallow]] = False
        return inside
