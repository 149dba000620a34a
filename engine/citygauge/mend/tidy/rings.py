"""Mending a face by itself: 101 to 105, 201, 202, 205 to 208 and 211 to 213."""

import math
from collections import Counter

from citygauge.mend.tidy.crossings import uncrossed
from citygauge.mend.tidy.holes import with_one_exterior_each, with_sound_holes
from citygauge.mend.workpiece.edges import Edge, edge_of
from citygauge.mend.workpiece.faces import Face, Ring, is_on_a_line, without_repeats
from citygauge.mend.workpiece.outlines import triangles_of
from citygauge.mend.workpiece.trial import Trial
from citygauge.mend.workpiece.workpiece import Workpiece
from citygauge.model.codes import HOLE_CODES, Code

_OF_TRIANGLES = {Code.TRIANGLE_POSITIONS, Code.TRIANGLE_HOLE}
_OF_HOLES = set(HOLE_CODES)
_OF_LISTS = {Code.TOO_FEW_POSITIONS, Code.REPEATED_POINT, Code.RING_NOT_CLOSED, Code.RING_ON_A_LINE}
TIDIED = frozenset({*_OF_LISTS, Code.RING_MEETS_ITSELF, Code.SEVERAL_EXTERIORS, *_OF_HOLES, *_OF_TRIANGLES})


def tidy(piece: Workpiece, trial: Trial) -> None:
    """Each face gets its simplest edit. The next trial shows whether it needs more."""
    codes: dict[int, set[Code]] = {}
    for flaw in trial.flaws:
        if flaw.code in TIDIED and piece.terms.may_mend(flaw.code):
            codes.setdefault(flaw.faces[0], set()).add(flaw.code)
    if not codes:
        return
    edges = Counter(edge_of(*edge) for face in piece.faces.values() for edge in face.edges)
    piece.replace_faces(
        {key: _tidied(piece, key, own, edges) for key, own in codes.items() if not piece.faces[key].is_frozen}
    )


def _tidied(piece: Workpiece, key: int, codes: set[Code], edges: Counter[Edge]) -> list[Face]:
    face, settings = piece.faces[key], piece.terms.settings
    if face.has_exteriors:
        return with_one_exterior_each(face)
    spike_width = settings.touch if Code.RING_MEETS_ITSELF in codes else 0
    rings = [without_repeats(_closed(ring, face, piece), settings.snap, spike_width) for ring in face.rings]
    has_area = [not is_on_a_line([corner.point for corner in ring], settings.touch) for ring in rings]
    if not has_area[0]:
        return []
    cleaned = face.with_rings(ring for ring, kept in zip(rings, has_area, strict=True) if kept)
    if face.is_open or cleaned.rings != face.rings:
        return [cleaned]

    own = Counter(edge_of(*edge) for edge in face.edges)

    def is_wanted(edge: Edge) -> bool:
        """The other faces leave the edge open."""
        return (edges[edge] - own[edge]) % 2 == 1

    if Code.RING_MEETS_ITSELF in codes:
        return uncrossed(face, is_wanted, piece.terms, in_shell=bool(piece.shells))
    if codes & _OF_HOLES:
        return with_sound_holes(face, piece.terms)
    if codes & _OF_TRIANGLES:
        return [face.with_rings([triangle]) for triangle in triangles_of(face)] or [face]
    # The checks measure a ring's width a little differently than we do.
    is_thin = is_on_a_line([corner.point for corner in rings[0]], 2 * settings.touch)
    return [] if Code.RING_ON_A_LINE in codes and is_thin else [face]


def _closed(ring: Ring, face: Face, piece: Workpiece) -> Ring:
    """A last position that only just misses the first was meant to be it, unless a neighbour has it too."""
    if not face.is_open or len(ring) < 4 or math.dist(ring[0].point, ring[-1].point) > piece.terms.max_move:
        return ring
    is_shared = any(ring[-1].vertex in other.vertices for other in piece.faces.values() if other is not face)
    return ring if is_shared else ring[:-1]
