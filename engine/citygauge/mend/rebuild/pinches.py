"""Parting an edge or a point at which a shell touches itself, by a few millimetres: 303 and 304."""

import math
from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Floats
from citygauge.mend.rebuild.bounding import round_edge
from citygauge.mend.workpiece.edges import Edge, EdgeUse, Partition, ShellEdges, shell_edges
from citygauge.mend.workpiece.faces import Point
from citygauge.mend.workpiece.workpiece import Workpiece

_STEPS = (3, 8)  # in snap distances
_LEAST_STEP = 0.003  # metres, whatever the snap distance


def pairs_at(edges: ShellEdges, edge: Edge, across_inside: bool) -> list[tuple[EdgeUse, EdgeUse]]:
    """The sides of an edge two by two: those that have the solid between them, or those that have air."""
    sides = edges.sides[edge]
    if len(sides) <= 2:
        return [(sides[0], sides[-1])]
    ordered = round_edge(edges, edge)
    onward = zip(ordered, (*ordered[1:], ordered[0]), strict=True)
    return [
        (one, other) for one, other in onward if one.is_forward != across_inside and other.is_forward == across_inside
    ]


def fans_at(edges: ShellEdges, vertex: Point, across_inside: bool) -> list[list[int]]:
    fans, uses = Partition[int](), []
    for edge in (each for each in edges.sides if vertex in each):
        uses += [side.use for side in edges.sides[edge]]
        for one, other in pairs_at(edges, edge, across_inside):
            fans.join(one.use, other.use)
    return fans.groups(dict.fromkeys(uses))


def partings(piece: Workpiece, shell: int, vertices: list[Point]) -> Iterator[Workpiece]:
    """Ways to part the shell at these vertices, and along the crowded edges between them; the gentlest first."""
    edges = shell_edges(piece, shell)
    on_ground = {vertex for face in edges.faces if face.is_ground for vertex in face.vertices}
    crowded = [edge for edge in edges.crowded if set(edge) <= set(vertices)]
    ways = []
    for across_inside in (True, False) if crowded else (True,):
        fans = {vertex: fans_at(edges, vertex, across_inside) for vertex in vertices}
        fans = {vertex: own for vertex, own in fans.items() if len(own) > 1}
        ways.append((not on_ground.isdisjoint(fans), not fans, across_inside, fans))
    for factor in _STEPS:
        step = max(factor * piece.terms.settings.touch, factor / _STEPS[0] * _LEAST_STEP)
        for _, _, across_inside, fans in sorted(ways, key=lambda way: way[:2]):
            for staying in (0, 1):
                parted = piece.copy()
                if _part(parted, edges, fans, staying, step) and _bow(
                    parted, edges, crowded, fans, across_inside, staying, step
                ):
                    yield parted


def _part(piece: Workpiece, edges: ShellEdges, fans: dict[Point, list[list[int]]], staying: int, step: float) -> bool:
    """All fans but one get a vertex of their own, drawn back into the fan."""
    for vertex, own in fans.items():
        for fan in (each for index, each in enumerate(own) if index != staying):
            ends = {end for use in fan for edge in edges.faces[use].edges if vertex in edge for end in edge} - {vertex}
            shared = {end for edge in edges.crowded if vertex in edge for end in edge}
            way = sum((np.subtract(end, vertex) / math.dist(end, vertex) for end in sorted(ends - shared)), np.zeros(3))
            if not _shift(piece, vertex, way, step, [edges.uses[use].face for use in fan]):
                return False
    return True


def _bow(
    piece: Workpiece,
    edges: ShellEdges,
    crowded: list[Edge],
    fans: dict[Point, list[list[int]]],
    across_inside: bool,
    staying: int,
    step: float,
) -> bool:
    """An edge whose ends both stay whole is parted in its middle."""
    for edge in (each for each in crowded if fans.keys().isdisjoint(each)):
        for pair in (each for index, each in enumerate(pairs_at(edges, edge, across_inside)) if index != staying):
            (middle,) = piece.terms.on_grid([tuple(np.mean(edge, axis=0).tolist())])
            keys = [edges.uses[side.use].face for side in pair]
            fronts = np.sum([edges.faces[side.use].plane.normal * edges.uses[side.use].sign for side in pair], axis=0)
            piece.insert({edge: [middle]}, keys)
            if not _shift(piece, middle, fronts * (-1 if across_inside else 1), step, keys):
                return False
    return True


def _shift(piece: Workpiece, vertex: Point, way: Floats, step: float, keys: list[int]) -> bool:
    if (size := float(np.linalg.norm(way))) < 1e-6:
        return False
    (target,) = piece.terms.on_grid([tuple((vertex + way * step / size).tolist())])
    if target == vertex or not piece.may_move(vertex, target):
        return False
    piece.move({vertex: target}, [key for key in dict.fromkeys(keys) if key in piece.faces])
    return True
