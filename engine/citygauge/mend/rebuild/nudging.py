"""Small moves to try round a fault that is only millimetres large."""

import math
from collections.abc import Iterator

import numpy as np

from citygauge.mend.workpiece.faces import Point
from citygauge.mend.workpiece.trial import Flaw
from citygauge.mend.workpiece.workpiece import Workpiece

_NEAREST = 4  # vertices that are tried for one fault
_STEP = 2.5  # in snap distances


def nudges(piece: Workpiece, flaw: Flaw) -> Iterator[Workpiece]:
    """Short edges at the fault collapse, the shortest first. Then a vertex steps off the faces."""
    faces = [piece.faces[key] for key in flaw.faces if key in piece.faces]
    vertices = list(dict.fromkeys(corner.vertex for face in faces for corner in face.corners()))
    if not vertices or not len(flaw.spots):
        return
    distance = np.linalg.norm(np.array(vertices)[:, None] - flaw.spots[None, :20], axis=2).min(axis=1)
    near = [vertices[index] for index in np.argsort(distance.round(6), kind="stable")[:_NEAREST].tolist()]
    faces_at = piece.faces_at()
    near = [vertex for vertex in near if not any(piece.faces[key].is_frozen for key in faces_at[vertex])]

    moves: dict[tuple[Point, Point], None] = {}
    for vertex in near:
        for start, end in (edge for key in faces_at[vertex] for edge in piece.faces[key].edges if vertex in edge):
            moves |= {(start, end): None, (end, start): None}
    ordered = sorted(moves, key=lambda move: round(math.dist(*move), 6))
    step = _STEP * max(piece.terms.settings.touch, 0.001)
    for vertex in near[:2]:
        ways = [face.plane.normal for face in faces[:2] if vertex not in face.vertices]
        ways = ways or list(faces[0].plane.axes)
        places = piece.terms.on_grid([tuple((vertex + sign * step * way).tolist()) for way in ways for sign in (1, -1)])
        ordered += [(vertex, place) for place in places if place != vertex]
    for vertex, target in ordered:
        if piece.may_move(vertex, target) and not any(piece.faces[key].is_frozen for key in faces_at[vertex]):
            nudged = piece.copy()
            nudged.move({vertex: target})
            yield nudged
