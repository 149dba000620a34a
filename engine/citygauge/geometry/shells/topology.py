"""How the faces of a skin hang together: edges, gaps, umbrellas and pieces."""

from functools import cached_property

import numpy as np

from citygauge.arrays import Bools, Ints, components, distinct, flags, numbered, run_starts
from citygauge.geometry.shells.skin import Skin


class Topology:
    def __init__(self, skin: Skin) -> None:
        self.skin = skin
        keys = skin.edge_keys(skin.tail, skin.head)
        order = np.argsort(keys, kind="stable")
        is_first = run_starts(keys[order])
        self.edge = np.empty(len(keys), np.int64)  # of each side
        self.edge[order] = np.cumsum(is_first) - 1
        self.edge_keys = keys[order[is_first]]
        self.edge_side = order[is_first]  # one side of each edge
        self.sharing = np.bincount(self.edge)[self.edge]  # how many sides lie on each side's edge
        later = np.flatnonzero(~is_first)
        self.neighbours = order[later - 1], order[later]  # sides on one edge, chained

    @cached_property
    def partners(self) -> tuple[Ints, Ints]:
        """The two sides of each edge that has just two."""
        one, other = self.neighbours
        two = self.sharing[one] == 2
        return one[two], other[two]

    @cached_property
    def open_sides(self) -> Ints:
        return np.flatnonzero(self.sharing == 1)

    @cached_property
    def crowded_sides(self) -> Ints:
        return np.flatnonzero(self.sharing > 2)

    def chains(self, sides: Ints) -> Ints:
        """A label for each side, the same for those that are joined end to end."""
        tail, head = self.skin.tail[sides], self.skin.head[sides]
        return components(len(self.skin.vertices), tail, head)[tail]

    @cached_property
    def piece(self) -> Ints:
        """For each face, the first face that it reaches across edges."""
        one, other = self.neighbours
        return components(len(self.skin.surface), self.skin.face[one], self.skin.face[other])

    @cached_property
    def piece_counts(self) -> Ints:
        return np.bincount(self.skin.surface[distinct(self.piece)], minlength=self.skin.count)

    @cached_property
    def _corners(self) -> tuple[Ints, Ints, Ints]:
        """A corner is a face at a vertex: those at each side's tail and head, and all their keys."""
        skin = self.skin
        base = skin.face * len(skin.vertices)
        at_tail, first = numbered(base + skin.tail)
        keys = (base + skin.tail)[first]
        at_head = np.roll(at_tail, -1)  # right for most sides, since the next starts where they end
        others = np.flatnonzero(keys[at_head] != base + skin.head)
        at_head[others] = keys.searchsorted(base[others] + skin.head[others])
        return at_tail, at_head, keys

    @property
    def corner_keys(self) -> Ints:
        """face * vertices + vertex, ascending."""
        return self._corners[2]

    @cached_property
    def side_keys(self) -> Ints:
        """face * edges + edge, ascending."""
        return np.sort(self.skin.face * len(self.edge_keys) + self.edge)

    @cached_property
    def _corner_fans(self) -> Ints:
        """For each corner, the first that it reaches across the edges at its vertex."""
        skin, (at_tail, at_head, keys), (one, other) = self.skin, self._corners, self.neighbours
        alike = skin.tail[one] == skin.tail[other]
        there = np.where(alike, at_tail[other], at_head[other]), np.where(alike, at_head[other], at_tail[other])
        return components(len(keys), np.concatenate([at_tail[one], at_head[one]]), np.concatenate(there))

    def fans(self, sides: Ints) -> Ints:
        """A label for each side, the same for those in one fan round their tail."""
        return self._corner_fans[self._corners[0][sides]]

    @cached_property
    def umbrellas(self) -> tuple[Ints, Ints]:
        """For each vertex: how many separate fans of faces stand round it, and how many of them are closed."""
        skin, (at_tail, at_head, keys), fan = self.skin, self._corners, self._corner_fans
        is_fan = fan == np.arange(len(keys))
        is_open = flags(len(keys), fan[np.concatenate([at_tail[self.open_sides], at_head[self.open_sides]])])
        count, vertex = len(skin.vertices), keys % max(len(skin.vertices), 1)
        return np.bincount(vertex[is_fan], minlength=count), np.bincount(vertex[is_fan & ~is_open], minlength=count)

    def surfaces_with(self, sides: Ints) -> Bools:
        return flags(self.skin.count, self.skin.surface[self.skin.face[sides]])

    @cached_property
    def handles(self) -> Ints:
        """The genus of each surface that is one orientable piece, without pinched points or crowded edges."""
        skin = self.skin

        def per_surface(vertices: Ints) -> Ints:
            return np.bincount(skin.vertex_surface[vertices], minlength=skin.count)

        def characteristic(sides: Ints) -> Ints:
            ends = distinct(np.concatenate([skin.tail[sides], skin.head[sides]]))
            return per_surface(ends) - per_surface(skin.tail[self.edge_side[distinct(self.edge[sides])]])

        # A face with n rings, of which t touch, counts 2 - n + t: that is 2 less its separate outlines.
        at_tail, at_head, keys = self._corners
        outlines = keys[distinct(components(len(keys), at_tail, at_head))] % max(len(skin.vertices), 1)
        faces = 2 * np.diff(skin.face_offsets) - per_surface(outlines)
        borders = per_surface(distinct(self.chains(self.open_sides))) - characteristic(self.open_sides)
        return (2 - borders - faces - characteristic(np.arange(len(skin.tail)))) // 2
