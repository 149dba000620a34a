"""Turning the faces of a shell so that neighbours agree and all point out of the solid: 307, 308 and 405."""

import math

import numpy as np

from citygauge.mend.workpiece.edges import ShellEdges, shell_edges
from citygauge.mend.workpiece.workpiece import Workpiece
from citygauge.model.batch import SurfaceKind

_THINNEST = 0.005  # metres of volume for each square metre; a sheet with less has no inside to tell


def turn_faces(piece: Workpiece, shell: int) -> None:
    """A sheet that has an inside goes by that, and any other by the most of its faces."""
    edges, kind = shell_edges(piece, shell), piece.shells[shell].kind
    flips = _agreeing(edges)
    at_crowds = {side.use for edge in edges.crowded for side in edges.sides[edge]}
    for sheet in edges.groups(across_crowded=False):
        vote = float(sum(flips[use] for use in sheet)) or math.fsum(flips[use] * edges.faces[use].area for use in sheet)
        if kind != SurfaceKind.COMPOSITE and (at_crowds.isdisjoint(sheet) or len(sheet) == len(edges.uses)):
            own = set(sheet)
            rim = [vertex for edge, side in edges.open.items() if side.use in own for vertex in edge]
            signs = [edges.uses[use].sign * flips[use] for use in sheet]
            volume = edges.volume(sheet, signs, np.mean(rim, axis=0) if rim else None)
            if not rim or abs(volume) > _THINNEST * edges.area(sheet):
                vote = volume if kind == SurfaceKind.OUTER_SHELL else -volume
        if vote < 0:
            for use in sheet:
                flips[use] = -flips[use]
    if -1 in flips:
        piece.set_uses(shell, (use._replace(sign=use.sign * flip) for use, flip in zip(edges.uses, flips, strict=True)))


def _agreeing(edges: ShellEdges) -> list[int]:
    """For each use 1 or -1, such that it agrees with the first of its sheet."""
    neighbours: list[list[tuple[int, int]]] = [[] for _ in edges.uses]
    for sides in edges.sides.values():
        if len(sides) == 2:
            one, other = sides
            flip = -1 if one.is_forward == other.is_forward else 1
            neighbours[one.use].append((other.use, flip))
            neighbours[other.use].append((one.use, flip))
    flips = [0] * len(edges.uses)
    for first in range(len(flips)):
        if not flips[first]:
            flips[first], reached = 1, [first]
            for use in reached:
                for neighbour, flip in neighbours[use]:
                    if not flips[neighbour]:
                        flips[neighbour] = flips[use] * flip
                        reached.append(neighbour)
    return flips
