"""Whether bodies that touch along lines shut a space in."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Ints, groups


def sealing_edges(body: Ints, edge: Ints, ends: Ints) -> Bools:
    """Which edges of contact seal a space. Each entry says that an edge, a row of `ends`, lies on a body.

    A loop of contact on a body bounds a patch of its surface. Patches close round a space if their loops cancel,
    each edge being in an even number of them. That is exact for bodies without handles; others may seal less.
    """
    loops = [loop for _, which in groups(body) for loop in _loops(edge[which], ends)]
    # Gaussian elimination on sets of edges, held as bits; each row remembers the loops that it is the sum of.
    rows: dict[int, tuple[int, int]] = {}
    cancelling = 0
    for index, loop in enumerate(loops):
        rest, summed = loop, 1 << index
        while row := rows.get(rest.bit_length()):
            rest, summed = rest ^ row[0], summed ^ row[1]
        if rest:
            rows[rest.bit_length()] = rest, summed
        else:
            cancelling |= summed
    sealing = 0
    for index, loop in enumerate(loops):
        if cancelling >> index & 1:
            sealing |= loop
    return np.array([sealing >> row & 1 for row in range(len(ends))], bool)


def _loops(edges: Ints, ends: Ints) -> Iterator[int]:
    """A basis of the loops among the edges: one for each edge that a spanning forest leaves out."""
    neighbours: dict[int, list[tuple[int, int]]] = {}
    for edge, (tail, head) in zip(edges.tolist(), ends[edges].tolist(), strict=True):
        neighbours.setdefault(tail, []).append((head, edge))
        neighbours.setdefault(head, []).append((tail, edge))
    path: dict[int, int] = {}  # from the root to each vertex
    for root in neighbours:
        if root in path:
            continue
        path[root], waiting = 0, [root]
        while waiting:
            vertex = waiting.pop()
            for other, edge in neighbours[vertex]:
                if other not in path:
                    path[other] = path[vertex] | 1 << edge
                    waiting.append(other)
                elif vertex < other and (loop := path[vertex] ^ path[other] ^ 1 << edge):
                    yield loop
