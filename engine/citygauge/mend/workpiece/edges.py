"""How the faces of one shell hang together."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from citygauge.arrays import Floats
from citygauge.mend.workpiece.faces import Face, Point, Ring, RingCorner
from citygauge.mend.workpiece.workpiece import Use, Workpiece

Edge = tuple[Point, Point]  # the lower vertex first
_Item = TypeVar("_Item", bound=Hashable)


class EdgeUse(NamedTuple):
    use: int  # its place among the shell's uses
    is_forward: bool  # it runs from the edge's first vertex to its second, as the shell uses the face


class Partition(Generic[_Item]):
    """Items that are joined into groups."""

    def __init__(self) -> None:
        self._parent: dict[_Item, _Item] = {}

    def find(self, item: _Item) -> _Item:
        while (parent := self._parent.get(item, item)) != item:
            self._parent[item] = above = self._parent.get(parent, parent)
            item = above
        return item

    def join(self, one: _Item, other: _Item) -> None:
        one, other = self.find(one), self.find(other)
        if one != other:
            self._parent[other] = one

    def groups(self, items: Iterable[_Item]) -> list[list[_Item]]:
        found: dict[_Item, list[_Item]] = {}
        for item in items:
            found.setdefault(self.find(item), []).append(item)
        return list(found.values())


def edge_of(one: Point, other: Point) -> Edge:
    return (one, other) if one < other else (other, one)


class ShellEdges:
    """A snapshot: ask `shell_edges` again after an edit."""

    def __init__(self, uses: tuple[Use, ...], faces: tuple[Face, ...]) -> None:
        self.uses, self.faces = uses, faces
        self.sides: dict[Edge, list[EdgeUse]] = {}
        for index, (use, face) in enumerate(zip(self.uses, self.faces, strict=True)):
            rising, falling = EdgeUse(index, use.sign > 0), EdgeUse(index, use.sign < 0)
            for start, end in face.edges:
                if start < end:
                    self.sides.setdefault((start, end), []).append(rising)
                else:
                    self.sides.setdefault((end, start), []).append(falling)

    @cached_property
    def open(self) -> dict[Edge, EdgeUse]:
        return {edge: sides[0] for edge, sides in self.sides.items() if len(sides) == 1}

    @cached_property
    def crowded(self) -> list[Edge]:
        return [edge for edge, sides in self.sides.items() if len(sides) > 2]

    def groups(self, across_crowded: bool) -> list[list[int]]:
        """The uses that edges join: into pieces, or without the crowded edges into sheets."""
        partition = Partition[int]()
        for sides in self.sides.values():
            if across_crowded or len(sides) == 2:
                for side in sides[1:]:
                    partition.join(sides[0].use, side.use)
        return partition.groups(range(len(self.uses)))

    def area(self, uses: Iterable[int]) -> float:
        return sum(self.faces[use].area for use in uses)

    def volume(self, uses: Sequence[int], signs: Sequence[int] | None = None, apex: Floats | None = None) -> float:
        """Of the cones from the apex, by default the faces' middle, to the faces."""
        roots = np.array([self.faces[use].rings[0][0].point for use in uses])
        areas = np.array([self.faces[use].area_vector for use in uses])
        turn = [self.uses[use].sign for use in uses] if signs is None else signs
        return float(((roots - (roots.mean(axis=0) if apex is None else apex)) * areas).sum(axis=1) @ turn) / 3

    def winding(self, point: Floats, uses: Iterable[int]) -> float:
        """How often these faces go round a point: about 1 inside them and 0 outside, also if they have gaps."""
        fans = [
            (ring[0].point, start.point, end.point)[:: self.uses[use].sign]
            for use in uses
            for ring in self.faces[use].rings
            for start, end in pairwise(ring[1:])
        ]
        a, b, c = (np.array(fans).reshape(-1, 3, 3) - point).transpose(1, 0, 2)
        la, lb, lc = (np.linalg.norm(each, axis=1) for each in (a, b, c))
        below = la * lb * lc + (a * b).sum(1) * lc + (b * c).sum(1) * la + (c * a).sum(1) * lb
        return float(np.arctan2((a * np.cross(b, c)).sum(1), below).sum() / (2 * np.pi))


def shell_edges(piece: Workpiece, shell: int) -> ShellEdges:
    uses = piece.shells[shell].uses
    remembering = _of_houses if len(uses) <= _FACES_OF_A_HOUSE else _of_large_shells
    return remembering(uses, tuple(piece.faces[use.face] for use in uses))


# Most steps look and change nothing. Many houses climb the ladder side by side.
_FACES_OF_A_HOUSE = 200
_of_houses, _of_large_shells = lru_cache(maxsize=256)(ShellEdges), lru_cache(maxsize=2)(ShellEdges)


def loops_of(edges: Iterable[tuple[Point, Point]]) -> list[Ring]:
    """The closed loops of directed edges. A chain that does not close is left out."""
    onward: dict[Point, list[Point]] = {}
    for start, end in edges:
        onward.setdefault(start, []).append(end)
    loops: list[Ring] = []
    for first in list(onward):
        path = [first]
        while path:
            if not onward.get(path[-1]):
                path.pop()
            elif (vertex := onward[path[-1]].pop()) in path:
                at = path.index(vertex)
                loops.append(tuple(map(RingCorner.at, path[at:])))
                del path[at + 1 :]
            else:
                path.append(vertex)
    return loops
