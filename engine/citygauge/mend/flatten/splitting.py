"""Splitting a bent face into the fewest planar pieces that we can find. No point moves, and none is new."""

import heapq
import math
from collections.abc import Iterator
from itertools import combinations, count

import numpy as np
import shapely

from citygauge.arrays import Floats
from citygauge.geometry.vectors import area_vectors, least_heights, unit
from citygauge.mend.workpiece.edges import loops_of
from citygauge.mend.workpiece.faces import Face, Ring, is_on_a_line
from citygauge.mend.workpiece.outlines import FrontView, triangles_of
from citygauge.model.settings import Settings

_MARGIN = 0.98  # of a tolerance; the checks fit their planes with other rounding
_MOST_FOR_CHORDS = 40  # corners, up to which every chord is tried


def is_planar(face: Face, settings: Settings) -> bool:
    if len(face.points) == 3:
        return True
    if settings.planarity != "fit":  # three nearly collinear points may span any plane
        return face.plane.deviation < 1e-9
    return face.plane.deviation <= _MARGIN * settings.planarity_tol


def planar_pieces(face: Face, settings: Settings) -> list[Face]:
    """The face itself if it cannot be split."""
    halves = [pair for pair in _halves(face, settings) if all(_is_flat(half, settings) for half in pair)]
    if halves:
        return list(min(halves, key=lambda pair: round(max(half.plane.deviation for half in pair), 4)))
    return _merged_triangles(face, settings) or [face]


def _halves(face: Face, settings: Settings) -> Iterator[tuple[Face, Face]]:
    """The two sides of each chord that parts the face into planar ones, the shortest chord first."""
    ring = face.rings[0]
    if len(face.rings) > 1 or len(ring) > _MOST_FOR_CHORDS:
        return
    view = FrontView(face)
    chords = [(one, other) for one, other in combinations(range(len(ring)), 2) if 1 < other - one < len(ring) - 1]
    for one, other in sorted(chords, key=lambda chord: math.dist(ring[chord[0]].point, ring[chord[1]].point)):
        first, second = face.with_rings([ring[one : other + 1]]), face.with_rings([ring[: one + 1] + ring[other:]])
        if is_planar(first, settings) and is_planar(second, settings):
            shapes = [view.polygon(half.rings) for half in (first, second)]
            if all(_is_roomy(shape, settings.touch) for shape in shapes):
                yield first, second


def _is_roomy(shape: shapely.Polygon, touch: float) -> bool:
    """It turns the way the whole did, and no corner touches another edge."""
    return bool(shape.is_valid and shape.exterior.is_ccw and shapely.minimum_clearance(shape) >= touch)


def _is_flat(face: Face, settings: Settings) -> bool:
    return len(face.points) == 3 or _has_no_fold(_normals(triangles_of(face), settings), settings)


def _normals(triangles: list[Ring], settings: Settings) -> Floats:
    """Of those that are no slivers."""
    corners = np.array([[corner.point for corner in triangle] for triangle in triangles]).reshape(-1, 3, 3)
    return unit(area_vectors(corners))[least_heights(corners) >= settings.touch]


def _has_no_fold(normals: Floats, settings: Settings) -> bool:
    return bool((normals @ normals.T).min(initial=1) >= math.cos(math.radians(_MARGIN * settings.fold_tol)))


def _merged_triangles(face: Face, settings: Settings) -> list[Face]:
    """Neighbouring pieces are joined, the flattest pair first, for as long as they stay planar."""
    triangles = triangles_of(face)
    pieces = {key: face.with_rings([triangle]) for key, triangle in enumerate(triangles)}
    normals = {key: _normals([triangle], settings) for key, triangle in enumerate(triangles)}
    owner = {edge: key for key, piece in pieces.items() for edge in piece.edges}
    queue: list[tuple[float, int, int, int, Face]] = []
    keys, turns = count(len(pieces)), count()

    def offer(key: int) -> None:
        for other in dict.fromkeys(owner.get((end, start)) for start, end in pieces[key].edges):
            if other is not None and other < key and (joined := _joined(pieces[key], pieces[other])):
                has_sliver = not len(normals[key]) or not len(normals[other])
                both = np.concatenate([normals[key], normals[other]])
                if is_planar(joined, settings) and _has_no_fold(both, settings):
                    heapq.heappush(
                        queue, (-1 if has_sliver else joined.plane.deviation, next(turns), key, other, joined)
                    )

    for key in list(pieces):
        offer(key)
    while queue:
        _, _, one, other, joined = heapq.heappop(queue)
        if one in pieces and other in pieces:
            del pieces[one], pieces[other]
            pieces[key := next(keys)], normals[key] = joined, np.concatenate([normals[one], normals[other]])
            owner.update(dict.fromkeys(joined.edges, key))
            offer(key)
    return [each for each in pieces.values() if not is_on_a_line(each.points.tolist(), settings.touch / 2)]


def _joined(one: Face, other: Face) -> Face | None:
    """None if the two would not make one ring."""
    edges = [*one.edges, *other.edges]
    present = set(edges)
    loops = loops_of(edge for edge in edges if edge[::-1] not in present)
    if len(loops) != 1:
        return None
    corners = {corner.vertex: corner for corner in (*other.corners(), *one.corners())}
    return one.with_rings([[corners[corner.vertex] for corner in loops[0]]])
