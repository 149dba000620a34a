"""Closing gaps that have no width, or hardly any: T-junctions, and vertices that only just miss each other."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from citygauge.arrays import ints
from citygauge.geometry.boxes import BoxTree, box_of, collect
from citygauge.geometry.distances import point_to_segment
from citygauge.mend.workpiece.edges import Edge, edge_of, shell_edges
from citygauge.mend.workpiece.faces import Point, fit_plane, to_segment
from citygauge.mend.workpiece.workpiece import Workpiece

_ALL_AGAINST_ALL = 20_000  # pairs, up to which a tree costs more than it saves


def vertices_on(edges: Sequence[Edge], vertices: Sequence[Point], reach: float) -> dict[Edge, list[Point]]:
    """For each edge that has any, the vertices within reach of its inside, in order."""
    if not edges or not vertices:
        return {}
    ends, points = np.array(edges), np.array(vertices)
    if len(edges) * len(vertices) <= _ALL_AGAINST_ALL:
        edge, vertex = np.divmod(np.arange(len(edges) * len(vertices)), len(vertices))
    else:
        tree = BoxTree(points, points, ints([0] * len(points)), reach)
        edge, vertex = collect(tree.query(*box_of(ends), ints([0] * len(ends))))
    distance, share = point_to_segment(points[vertex], ends[edge, 0], ends[edge, 1])
    hits = np.flatnonzero((distance < reach) & (share > 0) & (share < 1))
    found: dict[Edge, list[Point]] = {}
    for hit in hits[np.lexsort((share[hits], edge[hits]))].tolist():
        if vertices[vertex[hit]] not in edges[edge[hit]]:
            found.setdefault(edges[edge[hit]], []).append(vertices[vertex[hit]])
    return found


def close_t_junctions(piece: Workpiece, shell: int, reach: float) -> bool:
    """An open edge takes in the vertices of the edges that run along it."""
    edges = shell_edges(piece, shell)
    neighbours: dict[Point, list[Point]] = {}
    for (start, end), sides in edges.sides.items():
        if len(sides) % 2:
            neighbours.setdefault(start, []).append(end)
            neighbours.setdefault(end, []).append(start)
    is_close = reach <= 2 * piece.terms.settings.touch
    between = {}
    for edge, found in vertices_on(list(edges.open), list(neighbours), reach).items():
        face = edges.faces[edges.open[edge].use]
        found = [vertex for vertex in found if vertex not in face.vertices]
        if not is_close:
            found = [each for each in found if any(_runs_along(each, other, edge, reach) for other in neighbours[each])]
        if found:
            between[edge] = found
    piece.insert(between)
    return bool(between)


def _runs_along(vertex: Point, other: Point, edge: Edge, reach: float) -> bool:
    if min(math.dist(vertex, end) for end in edge) < reach:  # that is one for welding
        return False
    return to_segment(other, *edge)[0] < reach or any(to_segment(end, vertex, other)[0] < reach for end in edge)


def weld_gaps(piece: Workpiece, shell: int, reach: float) -> bool:
    """Vertices of open edges that are within reach become one, the nearest first."""
    edges = shell_edges(piece, shell)
    vertices = list(dict.fromkeys(vertex for edge in edges.open for vertex in edge))
    pairs = near_pairs(vertices, reach)
    faces_at = piece.faces_at() if pairs else {}
    targets: dict[Point, Point] = {}
    taken: set[Point] = set()
    for one, other in pairs:
        in_one_face = not set(faces_at[one]).isdisjoint(faces_at[other])
        if taken.isdisjoint((one, other)) and (not in_one_face or edge_of(one, other) in edges.open):
            ways = [(mover, target) for mover, target in ((one, other), (other, one)) if piece.may_move(mover, target)]
            if ways:
                mover, target = min(ways, key=lambda way: _cost(piece, way[0], way[1], faces_at[way[0]]))
                targets[mover] = target
                taken.update((one, other))
    piece.move(targets)
    return bool(targets)


def near_pairs(vertices: Sequence[Point], reach: float) -> list[tuple[Point, Point]]:
    """The nearest first."""
    ordered, pairs = sorted(vertices), []
    for index, one in enumerate(ordered):
        for other in (ordered[later] for later in range(index + 1, len(ordered))):
            if other[0] - one[0] > reach:
                break
            if math.dist(one, other) <= reach:
                pairs.append((one, other))
    return sorted(pairs, key=lambda pair: round(math.dist(*pair), 7))


def _cost(piece: Workpiece, mover: Point, target: Point, keys: Iterable[int]) -> tuple[bool, bool, int]:
    """A move should bend no face; then it should spare the ground; then as many faces as it can."""
    faces = [piece.faces[key] for key in keys]
    tolerance = piece.terms.settings.planarity_tol

    def bends(points: list[Point], before: float) -> bool:
        return fit_plane(np.array(points), (0, 0, 1)).deviation > max(before, tolerance / 4)

    is_bent = any(
        bends([target if corner.vertex == mover else corner.point for corner in face.corners()], face.plane.deviation)
        for face in faces
    )
    return is_bent, any(face.is_ground for face in faces), len(faces)
