"""Holes that turn the wrong way, lie in the wrong place, or cut into other rings."""

import shapely

from citygauge.mend.workpiece.faces import Face, Ring, area_vector, fit_plane, reversed_ring
from citygauge.mend.workpiece.outlines import FrontView
from citygauge.mend.workpiece.workpiece import Terms


def with_sound_holes(face: Face, terms: Terms) -> list[Face]:
    """A hole that repeats a ring goes. One outside the exterior, or inside another hole, is a face of its own."""
    outer = face.rings[0]
    view = FrontView(face, fit_plane(face.points, area_vector([corner.point for corner in outer])))
    region, touch = view.polygon([outer]), terms.settings.touch
    holes: list[Ring] = []
    islands: list[Face] = []
    seen = [region]
    for ring in sorted(face.rings[1:], key=lambda each: -view.polygon([each]).area):
        shape = shapely.make_valid(view.polygon([ring]))
        rest = region.difference(shape)
        if region.area - rest.area > touch * shape.length / 2 and rest.area > touch * region.length:
            holes.append(_turned(ring, view, -1))
            region = rest
        elif not any(shape.symmetric_difference(other).area < touch * shape.length for other in seen):
            islands.append(face.with_rings([_turned(ring, view, 1)]))
        seen.append(shape)
    holes.sort(key=lambda ring: ring[0].was or (0, 0))
    kept = view.polygon([outer, *holes])
    if (outer, *holes) != face.rings and kept.is_valid:
        return [face.with_rings([outer, *holes]), *islands]
    if kept.is_valid:  # to the checks, rings within the snap distance touch
        region = view.polygon([outer])
        for hole in (view.polygon([ring]) for ring in holes):
            hole = shapely.snap(hole, region.boundary, 1.5 * touch)
            region = shapely.make_valid(shapely.snap(region, hole, 1.5 * touch)).difference(shapely.make_valid(hole))
    return [*view.faces(region, terms), *islands]


def with_one_exterior_each(face: Face) -> list[Face]:
    """Exterior rings within the first are its holes; each other one is a face, with the holes that lie in it."""
    view = FrontView(face)
    faces: list[list[Ring]] = []
    for index, ring in enumerate(face.rings):
        shape = shapely.make_valid(view.polygon([ring])) if len(ring) > 2 else shapely.Point()
        around = next((rings for rings in faces if shapely.make_valid(view.polygon(rings[:1])).covers(shape)), None)
        if around:
            around.append(ring)
        elif len(ring) > 2:
            faces.append([ring if index < face.has_exteriors else reversed_ring(ring)])
    return [face.with_rings(rings) for rings in faces]


def _turned(ring: Ring, view: FrontView, sign: int) -> Ring:
    area = view.plane.normal @ area_vector([corner.point for corner in ring])
    return ring if area * sign > 0 else reversed_ring(ring)
