"""The smallest moves of shared vertices that make bent faces planar, and bend no neighbour."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np

from citygauge.arrays import Floats
from citygauge.mend.flatten.least_squares import shortest
from citygauge.mend.workpiece.faces import Face, Point
from citygauge.mend.workpiece.workpiece import Workpiece

_AIM = 0.85  # of the tolerance, which leaves room for rounding
_LEANING = 0.003  # the rise of its unit normal up to which a wall is meant to be upright
_SIDEWAYS = 0.5  # how readily a vertex moves sideways, against up or down, which leaves the plan as it is
_CONCENTRATIONS = 2  # times that the moves are gathered on fewer vertices
_MOST_VERTICES = 200  # in one problem


def flattening_moves(piece: Workpiece, bent: Sequence[int], aim: float | None = None) -> dict[Point, Point] | None:
    """New places for vertices of the `bent` faces; None if they would have to move too far.

    Each is to come within `aim` of its plane, by default within the tolerance.
    """
    faces_at = piece.faces_at()
    vertices = list(dict.fromkeys(corner.vertex for key in bent for corner in piece.faces[key].corners()))
    vertices = [each for each in vertices if not any(piece.faces[key].is_frozen for key in faces_at[each])]
    if len(vertices) > _MOST_VERTICES:
        return None
    above_ground = [each for each in vertices if not any(piece.faces[key].is_ground for key in faces_at[each])]
    for free in (above_ground, vertices) if len(above_ground) < len(vertices) else (vertices,):
        touched = dict.fromkeys([*bent, *(key for vertex in free for key in faces_at[vertex])])
        if free and (targets := _solve(piece, free, touched, set(bent), aim)):
            return targets
    return None


def _solve(
    piece: Workpiece, free: list[Point], keys: Iterable[int], bent: set[int], aim: float | None
) -> dict[Point, Point] | None:
    settings, column = piece.terms.settings, {vertex: index for index, vertex in enumerate(free)}
    allowed, rows, least = _AIM * settings.planarity_tol, [], []
    for key in keys:
        face = piece.faces[key]
        is_upright = abs(face.plane.normal[2]) < _LEANING and key not in bent
        heights, effect = _heights(face, column, is_upright)
        now = float(np.abs(heights).max())
        if key in bent:
            bound = allowed if aim is None else aim
        else:
            bound = max(now, settings.touch) if is_upright or aim is not None else max(now, allowed / 2)
        rows += [effect, -effect]
        least += [-bound - heights, heights - bound]
    matrix, bounds = np.vstack(rows), np.concatenate(least)

    best = None
    ease = np.tile([_SIDEWAYS, _SIDEWAYS, 1.0], len(free))
    for _ in range(_CONCENTRATIONS + 1):
        if (solution := shortest(matrix * ease, bounds)) is None:
            break
        moves = (solution * ease).reshape(-1, 3)
        sizes = np.linalg.norm(moves, axis=1)
        moving = np.flatnonzero(sizes > settings.touch / 4).tolist()
        places = piece.terms.on_grid([tuple((free[index] + moves[index]).tolist()) for index in moving])
        targets = {free[index]: place for index, place in zip(moving, places, strict=True) if place != free[index]}
        if not all(piece.may_move(vertex, place) for vertex, place in targets.items()):
            break
        best = targets
        # Who moved much moves more, and the others less.
        ease = ease * np.repeat(np.sqrt(sizes / (sizes.max() or 1)), 3)
    return best


@lru_cache(maxsize=512)  # a face is asked about once for each set of vertices that is tried
def _tilts(face: Face, is_upright: bool) -> tuple[Floats, Floats]:
    """The face's normal, and the patterns of heights that fitting its plane anew takes away.

    The plane of an upright wall may only shift and swing, not lean.
    """
    normal, local = face.plane.normal, face.points - face.plane.centre
    if is_upright:
        normal = np.array([*normal[:2] / math.hypot(*normal[:2]), 0])
        along = local @ np.array([[-normal[1]], [normal[0]], [0]])
    else:
        along = local @ face.plane.axes[:2].T  # these are the principal axes, and so at right angles already
    patterns = np.concatenate([np.ones((len(local), 1)), along], axis=1)
    return normal, patterns / np.maximum(np.sqrt((patterns * patterns).sum(axis=0)), 1e-12)


def _heights(face: Face, column: dict[Point, int], is_upright: bool) -> tuple[Floats, Floats]:
    """Each corner's distance from the face's plane, and how the moves change it once the plane is fitted anew."""
    (normal, tilts), local = _tilts(face, is_upright), face.points - face.plane.centre
    moved = np.zeros((len(local), 3 * len(column)))
    for row, corner in enumerate(face.corners()):
        if (index := column.get(corner.vertex)) is not None:
            moved[row, 3 * index : 3 * index + 3] = normal
    heights = local @ normal
    return heights - tilts @ (tilts.T @ heights), moved - tilts @ (tilts.T @ moved)
