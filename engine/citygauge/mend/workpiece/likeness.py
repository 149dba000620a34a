"""Whether a mended workpiece is still the same building: nothing visible is lost, and nothing is invented."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely

from citygauge.arrays import Floats, offsets_of, owners
from citygauge.mend.workpiece.faces import Face
from citygauge.mend.workpiece.workpiece import Workpiece

_VIEWS = ((0, 1), (0, 2), (1, 2))  # the axes that are seen from above, from the south and from the east
_UNSEEN = 0.03  # square metres by which an outline may differ, beyond what moves explain
_UNSEEN_SHARE = 0.0015  # or this much of a large outline
_MOST_CREASED = 3
_HAIRLINE = 0.001  # metres; so that a face seen edge-on is a line and not nothing
_STRIP = 0.005  # metres
_KEPT_IN_SHELLS = 0.5  # of their area; if more leaves them, what is left is no longer the building's solid


def is_the_same_building(before: Workpiece, after: Workpiece) -> bool:
    in_shells = {use.face for shell in after.shells for use in shell.uses}
    left_out = sum(face.area for key, face in after.faces.items() if key not in in_shells)
    if not after.faces or (before.shells and left_out > _KEPT_IN_SHELLS * sum(f.area for f in before.faces.values())):
        return False
    old = [*before.faces.values(), *(face for key, face in before.spares.items() if key not in after.spares)]
    new = list(after.faces.values())
    changed = set(old).difference(new)
    bent = {face for face in changed if face.rings[0] and face.plane.deviation > before.terms.max_move}
    creased = {face: pieces for face in bent if (pieces := _along_creases(face, new))}
    old = [piece for face in old for piece in creased.get(face, [face])]
    if len(bent) == len(creased) and not _has_new_extent(old, new):
        return True
    shared = set(old).intersection(new)
    went, came = ([face for face in faces if face not in shared] for faces in (old, new))
    holes = [face.with_rings([ring]) for face in went for ring in face.rings[1:]]  # they may lie outside their polygon
    origin, reach = new[0].points[0], max(before.terms.max_move, _HAIRLINE)
    for axes in _VIEWS:
        lost, gained = _outline(went, origin, axes), _outline(came, origin, axes)
        if max(lost.difference(gained.buffer(reach)).area, gained.difference(lost.buffer(reach)).area) <= _UNSEEN:
            continue
        rest = _outline([face for face in old if face in shared], origin, axes)
        was, now = rest.union(lost), rest.union(gained)
        every_ring = was.union(_outline(holes, origin, axes))
        filled = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(every_ring))))
        change = max(lost.difference(now.buffer(reach)).area, gained.difference(filled.buffer(reach)).area)
        if change > max(_UNSEEN, _UNSEEN_SHARE * was.area):
            return False
    return True


def _along_creases(bent: Face, faces: list[Face]) -> list[Face]:
    """Its pieces, if they are few and have just its corners: then they are what it meant. More are a guess."""
    pieces = [face for face in faces if face.polygon == bent.polygon]
    is_same = frozenset().union(*(face.vertices for face in pieces)) == bent.vertices
    return pieces if is_same and 1 < len(pieces) <= _MOST_CREASED else []


def _has_new_extent(old: list[Face], new: list[Face]) -> bool:
    """Whether a polygon came, went, or changed its area by more than a strip along its edges would."""
    kept = set(old).intersection(new)
    change, strip = defaultdict[int | None, float](float), defaultdict[int | None, float](float)
    for sign, faces in ((-1, old), (1, new)):
        for face in (each for each in faces if each not in kept):
            change[face.polygon] += sign * face.area
            strip[face.polygon] += _STRIP * sum(math.dist(*edge) for edge in face.edges)
    return sum(max(abs(change[polygon]) - strip[polygon], 0) for polygon in change) > _UNSEEN / 3


def _outline(faces: Iterable[Face], origin: Floats, axes: tuple[int, int]) -> Any:
    own = [[ring for ring in face.rings if len(ring) > 2] for face in faces if face.rings and len(face.rings[0]) > 2]
    if not own:
        return shapely.Polygon()
    rings = [ring for each in own for ring in each]
    points = (np.array([corner.point for ring in rings for corner in ring]) - origin)[:, axes]
    closed = shapely.linearrings(points, indices=owners(offsets_of(list(map(len, rings)))))
    areas, offsets = shapely.make_valid(shapely.polygons(closed)), offsets_of(list(map(len, own)))
    shapes = areas[offsets[:-1]]
    for index in np.flatnonzero((np.diff(offsets) > 1) & (shapely.area(shapes) > 0)).tolist():
        shapes[index] = shapes[index].difference(shapely.union_all(areas[offsets[index] + 1 : offsets[index + 1]]))
    return shapely.union_all(shapely.buffer(shapes, _HAIRLINE, quad_segs=1))
