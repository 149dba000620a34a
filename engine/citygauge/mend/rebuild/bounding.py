"""Keeping the faces that bound the volume. They divide space into cells, and only the outermost cell is outside."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from citygauge.mend.stitch.members import part_with
from citygauge.mend.workpiece.edges import Edge, EdgeUse, Partition, ShellEdges, shell_edges
from citygauge.mend.workpiece.faces import Face, Point, to_segment
from citygauge.mend.workpiece.outlines import FrontView, inner_point
from citygauge.mend.workpiece.workpiece import Loss, Use, Workpiece
from citygauge.model.batch import SurfaceKind

_FRONT, _BACK = 1, -1


def round_edge(edges: ShellEdges, edge: Edge) -> list[EdgeUse]:
    """Its sides, counter-clockwise about the edge. A forward one has its front towards the next."""
    along = np.subtract(edge[1], edge[0]) / math.dist(*edge)
    sides = edges.sides[edge]
    normals = np.array(
        [edges.faces[s.use].plane.normal * edges.uses[s.use].sign * (1 if s.is_forward else -1) for s in sides]
    )
    inward = np.cross(normals, along)
    angles = np.arctan2(np.cross(inward[0], inward) @ along, inward @ inward[0]) % (2 * np.pi)
    return [sides[index] for index in np.argsort(angles, kind="stable").tolist()]


def keep_boundary(piece: Workpiece, shell: int) -> None:
    """A face with the outside on one side is turned to it. One with it on both, or on neither, leaves the shell."""
    edges, cells = shell_edges(piece, shell), Partition[tuple[int, int]]()
    for edge, sides in edges.sides.items():
        ordered = round_edge(edges, edge) if len(sides) > 2 else sides
        for one, other in zip(ordered, (*ordered[1:], ordered[0]), strict=True):
            cells.join(
                (one.use, _FRONT if one.is_forward else _BACK), (other.use, _BACK if other.is_forward else _FRONT)
            )

    outward: dict[int, list[int]] = {}
    bodies: list[tuple[float, list[int]]] = []
    for group in edges.groups(across_crowded=True):
        walls = cells.groups((use, side) for use in group for side in (_FRONT, _BACK))
        volumes = [
            edges.volume([use for use, _ in own], [edges.uses[use].sign * side for use, side in own]) for own in walls
        ]
        for use, side in walls[int(np.argmax(volumes))]:
            outward.setdefault(use, []).append(side)
        bodies.append((max(volumes), [use for use in group if len(outward.get(use, ())) == 1]))
    if not any(uses for _, uses in bodies):  # a gap lets the outside in
        return

    turn = -1 if piece.shells[shell].kind == SurfaceKind.INNER_SHELL else 1
    flips = [outward[use][0] * turn if len(outward.get(use, ())) == 1 else 1 for use in range(len(edges.uses))]
    piece.set_uses(shell, (use._replace(sign=use.sign * flip) for use, flip in zip(edges.uses, flips, strict=True)))
    edges = shell_edges(piece, shell)
    hidden = {use for use in range(len(edges.uses)) if use not in outward}
    for group in edges.groups(across_crowded=True) if len(bodies) > 1 else ():
        others = [use for _, uses in bodies for use in uses if use not in group]
        if (
            others
            and abs(edges.winding(inner_point(max((edges.faces[use] for use in group), key=lambda f: f.area)), others))
            > 0.5
        ):
            hidden.update(group)
    free = [use for use, sides in outward.items() if len(sides) == 2 and use not in hidden]
    part_with(piece, shell, sorted(hidden), sorted(free))


def keep_recesses(piece: Workpiece, shell: int) -> None:
    """For a shell that has taken in a cavity: keep the faces that have the solid behind them and none in front."""
    edges, reach = shell_edges(piece, shell), 3 * piece.terms.settings.touch
    every = range(len(edges.uses))

    def is_boundary(use: int) -> bool:
        spot, front = inner_point(edges.faces[use]), edges.faces[use].plane.normal * edges.uses[use].sign * reach
        return edges.winding(spot - front, every) > 0.5 > edges.winding(spot + front, every)

    piece.release(shell, [use for use in every if not is_boundary(use)], Loss.HIDDEN)
    piece.shells[shell] = replace(piece.shells[shell], has_recesses=False)


def merge_fragments(
    piece: Workpiece, fragments: dict[int, list[int]], originals: dict[int, Face], new: Sequence[Point]
) -> None:
    """The fragments of a face that the shells use alike become one again, and new vertices that are no corners go."""
    roles: dict[int, list[tuple[int, Use]]] = {}
    for index, shell in enumerate(piece.shells):
        for use in shell.uses:
            roles.setdefault(use.face, []).append((index, use._replace(face=0)))
    merged: dict[int, list[Face]] = {}
    for key, own in fragments.items():
        alike: dict[object, list[int]] = {}
        for fragment in (each for each in own if each in piece.faces):
            alike.setdefault(tuple(roles.get(fragment, ())), []).append(fragment)
        for keys in (each for each in alike.values() if len(each) > 1):
            view = FrontView(originals[key])
            view.know(corner for each in keys for corner in piece.faces[each].corners())
            shapes = shapely.make_valid([view.polygon(piece.faces[each].rings) for each in keys])
            merged |= {each: [] for each in keys} | {keys[0]: view.faces(shapely.union_all(shapes), piece.terms)}
    piece.replace_faces(merged, Loss.HIDDEN)
    _drop_straight(piece, new)


def _drop_straight(piece: Workpiece, vertices: Sequence[Point]) -> None:
    """Drop those that lie on a straight edge in every face that has them."""
    neighbours: dict[Point, set[Point]] = {vertex: set() for vertex in vertices}
    for face in piece.faces.values():
        for start, end in face.edges:
            for one, other in ((start, end), (end, start)):
                if one in neighbours:
                    neighbours[one].add(other)
    reach = 2 * piece.terms.settings.touch
    straight = {each for each, near in neighbours.items() if len(near) == 2 and to_segment(each, *near)[0] < reach}
    for key, face in list(piece.faces.items()):
        if not straight.isdisjoint(face.vertices):
            rings = [[corner for corner in ring if corner.vertex not in straight] for ring in face.rings]
            piece.replace_faces({key: [face.with_rings(r for r in rings if len(r) > 2)] if len(rings[0]) > 2 else []})
