"""How large a change is."""

import math

import numpy as np

from citygauge.mend.difference.to_edits import Difference
from citygauge.mend.stitch.turning import turn_faces
from citygauge.mend.workpiece.edges import ShellEdges, shell_edges
from citygauge.mend.workpiece.faces import Face, Point, area_vector
from citygauge.mend.workpiece.workpiece import Shell, Workpiece
from citygauge.model.batch import SurfaceKind


def moves_of(difference: Difference) -> dict[Point, tuple[Point, ...]]:
    """For each vertex that has moved, where its points were."""
    present = {vertex for face in difference.after.faces.values() for vertex in face.vertices}
    homes = difference.after.homes
    return {vertex: own for vertex, own in homes.items() if vertex in present and own != (vertex,)}


def area_change(difference: Difference) -> float:
    faces = difference.after.faces
    added = sum(_covered(faces[key]) for key in difference.added)
    return added + sum(
        sum(_covered(faces[key]) for key in difference.pieces[polygon]) - _covered(difference.old[polygon])
        for polygon in difference.reshaped
    )


def _covered(face: Face) -> float:
    """A hole takes area away, whichever way it turns."""
    if len(face.rings) < 2 or face.has_exteriors:
        return face.area
    exterior, *holes = (math.hypot(*area_vector([corner.point for corner in ring])) for ring in face.rings)
    return exterior - sum(holes)


def volume_change(difference: Difference) -> float:
    """NaN where the shells had no volume to speak of: with faces missing, doubled or crossed."""
    before = difference.before
    is_crowded = any(shell_edges(before, index).crowded for index in range(len(before.shells)))
    lacked_faces = difference.added or len(difference.after.spares) < len(before.spares)
    if not any(shell.is_closed_kind for shell in before.shells):
        return 0.0
    if is_crowded or lacked_faces or not all(_has_kept_its_area(difference, each) for each in difference.reshaped):
        return math.nan
    return _volume(difference.after) - _volume(before)


def _has_kept_its_area(difference: Difference, polygon: int) -> bool:
    """As far as moves of its edges explain."""
    old, pieces = difference.old[polygon], (difference.after.faces[key] for key in difference.pieces[polygon])
    strip = difference.before.terms.max_move * sum(math.dist(*edge) for edge in old.edges)
    return abs(sum(each.area for each in pieces) - old.area) <= strip + 1e-6


def _is_turned_outward(edges: ShellEdges, shell: Shell) -> bool:
    agree = all(len(sides) != 2 or sides[0].is_forward != sides[1].is_forward for sides in edges.sides.values())
    return agree and (edges.volume(range(len(shell.uses))) > 0) == (shell.kind == SurfaceKind.OUTER_SHELL)


def _volume(piece: Workpiece) -> float:
    """What the shells would hold with their faces turned outward, and with a lid on each gap."""
    piece, total = piece.copy(), 0.0
    for index, shell in enumerate(piece.shells):
        if shell.is_closed_kind and shell.uses:
            if not _is_turned_outward(shell_edges(piece, index), shell):
                turn_faces(piece, index)
            edges = shell_edges(piece, index)
            apex = np.mean([vertex for edge in edges.open for vertex in edge], axis=0) if edges.open else None
            total += edges.volume(range(len(shell.uses)), apex=apex)
    return total
