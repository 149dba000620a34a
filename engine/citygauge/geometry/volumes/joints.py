"""Shells that touch: where they lie face to face, and what is left of their faces outside those contacts."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, contained, distinct, expand, flags, numbered, offsets_of, reduce_rows
from citygauge.geometry.boxes import BoxTree, box_of, collect
from citygauge.geometry.containment import inside_outlines
from citygauge.geometry.delaunay import fill_regions
from citygauge.geometry.distances import between, point_to_segment, point_to_triangle, segment_to_segment
from citygauge.geometry.outlines import Planes
from citygauge.geometry.shells.skin import Skin, skin_of_triangles
from citygauge.geometry.vectors import dot
from citygauge.geometry.weld import split_edges, weld


class AreaContacts(NamedTuple):
    first: Ints  # faces of the joint
    second: Ints
    contact: Ints  # for each edge of their outlines, which run as the first face's does
    tail: Ints
    head: Ints


class LineContacts(NamedTuple):
    ends: Ints  # (n, 2) vertices of the edges that lie on two members or more
    edge: Ints  # pairs of such an edge
    face: Ints  # and a face of the joint that it lies on


class Joint:
    """Groups of members, their edges cut wherever another's vertex or edge touches them.

    After that, all is decided by the numbers of vertices, so slivers under the snap distance cannot arise.
    """

    def __init__(
        self, skin: Skin, outward: Ints, shell: Ints, sign: Ints, member: Ints, group: Ints, touch: float,
        gap: float = np.inf,
    ) -> None:  # fmt: skip
        """Each entry gives a member of a group one shell, with the sign -1 if the member is outside it.

        Faces that nowhere come closer than `gap` have no contact, whatever their edges do.
        """
        self._skin, self._touch, self._gap = skin, touch, gap
        self.given_up: set[int] = set()  # groups too crowded to compare all their parts
        self.face, self.entry = expand(skin.face_offsets, shell)
        self.member, self.group = member[self.entry], group[self.entry]
        turn = outward[self.face] * sign[self.entry]
        planes = skin.planes
        self._planes = Planes(
            planes.centre[self.face], planes.normal[self.face] * turn[:, None], planes.deviation[self.face]
        )
        side, owner = expand(skin.side_offsets, self.face)
        ends = skin.segments(side)
        ends = np.where(turn[owner, None, None] > 0, ends, ends[:, ::-1])
        crossings, crossing_group = self._crossings(ends, owner)
        point_group = np.concatenate([self.group[owner].repeat(2), crossing_group])
        vertex, self.vertices, first = weld(np.concatenate([ends.reshape(-1, 3), crossings]), point_group, touch)
        self.vertex_group = point_group[first]
        tail, head = vertex[: 2 * len(side)].reshape(-1, 2).T
        long = tail != head
        self.tail, self.head, part = split_edges(self.vertices, self.vertex_group, tail[long], head[long], touch)
        self.owner = owner[long][part]
        self._offsets = offsets_of(np.bincount(self.owner, minlength=len(self.face)))

    def _crossings(self, ends: Floats, owner: Ints) -> tuple[Floats, Ints]:
        def nearest(one: Ints, other: Ints) -> tuple[Floats, Floats]:
            return segment_to_segment(ends[one, 0], ends[one, 1], ends[other, 0], ends[other, 1])

        def cross(one: Ints, other: Ints) -> Bools:
            result = np.ones(len(one), bool)
            for mine, theirs, end in ((one, other, 0), (one, other, 1), (other, one, 0), (other, one, 1)):
                mine, theirs = mine[result], theirs[result]
                result[result] = point_to_segment(ends[mine, end], ends[theirs, 0], ends[theirs, 1])[0] >= self._touch
            result[result] = nearest(one[result], other[result])[0] < self._touch
            return result

        way = ends[:, 1] - ends[:, 0]
        once = np.flatnonzero(np.where(way[:, 0], way[:, 0], np.where(way[:, 1], way[:, 1], way[:, 2])) > 0)
        tree = BoxTree.of(ends[once], self.group[owner[once]], self._touch, self.member[owner[once]])
        one, other = collect(
            ((once[a], once[b]) for a, b in tree.pairs()),
            lambda a, b: cross(a, b) & (self.member[owner[a]] != self.member[owner[b]]),
        )
        self.given_up.update(tree.crowded.tolist())
        return between(ends[one, 0], ends[one, 1], nearest(one, other)[1]), self.group[owner[one]]

    def _keys(self, owner: Ints, tail: Ints, head: Ints) -> tuple[Ints, Ints]:
        """A number for each pair of an owner and an edge, and 1 or -1 for the way that the edge runs."""
        edge = np.searchsorted(self._edges, np.minimum(tail, head) * len(self.vertices) + np.maximum(tail, head))
        return owner * len(self._edges) + edge, np.where(tail < head, 1, -1)

    @cached_property
    def _edges(self) -> Ints:
        return distinct(np.minimum(self.tail, self.head) * len(self.vertices) + np.maximum(self.tail, self.head))

    @cached_property
    def contacts(self) -> AreaContacts:
        corners, normal = self.vertices[self.tail], self._planes.normal
        low, high = (reduce_rows(bound, corners, self._offsets) for bound in (np.minimum, np.maximum))
        tree = BoxTree(low, high, self.group, self._touch, self.member)
        first, second = collect(
            tree.pairs(),
            lambda a, b: (dot(normal[a], normal[b]) < -0.99) & (self.member[a] != self.member[b]),
        )
        self.given_up.update(tree.crowded.tolist())
        key, way = self._keys(self.owner, self.tail, self.head)
        directed = np.sort(2 * key + (way > 0))
        flat = np.stack(
            [self._planes.flattened(self.vertices[end], self.owner) for end in (self.tail, self.head)], axis=1
        )
        chains = []
        for mine, theirs in ((first, second), (second, first)):
            part, pair = expand(self._offsets, mine)
            tail, head, base = self.tail[part], self.head[part], theirs[pair]
            key, way = self._keys(base, tail, head)
            opposed, alike = contained(2 * key + (way < 0), directed), contained(2 * key + (way > 0), directed)
            middle = (self.vertices[tail] + self.vertices[head]) / 2
            margin = self._touch + self._planes.deviation[base] + self._planes.deviation[mine[pair]]
            within = ~opposed & ~alike & (np.abs(self._planes.heights(middle, base)) < margin)
            feet = self._planes.flattened(middle[within], base[within])
            within[within] = inside_outlines(feet, base[within], flat, self.owner)
            keep = within | opposed if mine is first else within
            chains.append((pair[keep], *((tail[keep], head[keep]) if mine is first else (head[keep], tail[keep]))))
        pair, tail, head = (np.concatenate(column) for column in zip(*chains, strict=True))
        is_area = flags(len(first), pair) & ~flags(len(first), _unclosed(pair, tail, head, len(self.vertices)))
        spots = self.vertices[tail]
        apart = sum(self._planes.heights(spots, face[pair]) for face in (first, second))
        is_area &= flags(len(first), pair[apart < self._gap])
        keep = is_area[pair]
        return AreaContacts(
            first[is_area], second[is_area], (np.cumsum(is_area) - 1)[pair[keep]], tail[keep], head[keep]
        )

    def line_contacts(self) -> LineContacts:
        corners, owner = self._skin.triangles_of(self.face)
        triangles = self._skin.vertices[corners]
        middle = (self.vertices[self.tail] + self.vertices[self.head]) / 2
        part, row = collect(
            BoxTree(*box_of(triangles), self.group[owner], self._touch).query(middle, middle, self.group[self.owner]),
            lambda a, b: self.member[self.owner[a]] != self.member[owner[b]],
        )
        touches = point_to_triangle(middle[part], triangles[row]) < self._touch
        part, row = part[touches], row[touches]
        edge, example = numbered(self._keys(np.zeros_like(part), self.tail[part], self.head[part])[0])
        ends = np.column_stack([self.tail[part[example]], self.head[part[example]]])
        return LineContacts(ends, np.tile(edge, 2), np.concatenate([self.owner[part], owner[row]]))

    def boundary(self, surface: Ints, count: int) -> tuple[Skin, Ints]:
        """The faces less their contacts, in triangles, and the joint's face for each. `surface` is given by face."""
        first, second, contact, tail, head = self.contacts
        owner = np.concatenate([self.owner, first[contact], second[contact]])
        key, way = self._keys(owner, np.concatenate([self.tail, head, tail]), np.concatenate([self.head, tail, head]))
        number, example = numbered(key)
        owner, edge = np.divmod(key[example][np.bincount(number, way) != 0], len(self._edges))
        ends = np.column_stack(np.divmod(self._edges[edge], len(self.vertices)))
        corner, example = numbered((owner[:, None] * len(self.vertices) + ends).ravel())
        face, vertex = owner.repeat(2)[example], ends.ravel()[example]
        triangles = fill_regions(self._planes.flattened(self.vertices[vertex], face), face, corner.reshape(-1, 2))
        triangles = triangles[np.argsort(surface[face[triangles[:, 0]]], kind="stable")]
        own, example = numbered(surface[face] * len(self.vertices) + vertex)
        source = face[triangles[:, 0]]
        polygon = self._skin.polygon[self.face[source]]
        skin = skin_of_triangles(count, self.vertices[vertex[example]], surface[face[example]], own[triangles], polygon)
        skin.planes.deviation = self._planes.deviation[source]
        return skin, source


def _unclosed(chain: Ints, tail: Ints, head: Ints, vertex_count: int) -> Ints:
    """The chains that do not leave each vertex as often as they reach it."""
    keys = np.concatenate([chain * vertex_count + tail, chain * vertex_count + head])
    number, example = numbered(keys)
    return keys[example][np.bincount(number, np.repeat([1, -1], len(chain))) != 0] // max(vertex_count, 1)
