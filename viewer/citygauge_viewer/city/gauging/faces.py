"""How large a face is, and how it lies."""

import math
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats, ints
from citygauge.model.codes import HOLE_CODES, Code
from citygauge_viewer.city.city import City
from citygauge_viewer.city.gauging.ground import on_the_ground
from citygauge_viewer.city.gauging.positions import chart_of_face, points_as_read

_BOUND_NO_AREA = [Code.RING_MEETS_ITSELF, Code.RING_ON_A_LINE, *set(HOLE_CODES) - {Code.HOLE_TURNS_WRONG}]
_MISMATCH = 0.01  # of the area, between the rings and the triangles that fill them


class FaceSize(NamedTuple):
    area: float  # square metres, without its holes; of a bent face, as seen from the front
    tilt: float  # degrees from straight up to its front: 90 for a wall, 180 for the underside of a floor
    bearing: float  # of its front, in degrees clockwise from north

    @property
    def slope(self) -> float:
        return min(self.tilt, 180 - self.tilt)


def is_polygon(city: City, face: int) -> bool:
    stretch = city.stretch_of_face(face)
    return face - stretch.first_face < len(stretch.face_ids) and not city.faces.is_extent[face]


def size_of(city: City, face: int) -> FaceSize | None:
    """None if its rings bound no area."""
    shapes = city.shapes
    corners = shapes.triangles_of(ints([face])) - shapes.faces.first_point[face]
    if not len(corners) or _has_broken_rings(city, face):
        return None
    points = on_the_ground(chart_of_face(city, face), points_as_read(city, face))
    outer, *holes = map(_area_vector, np.split(points, np.cumsum(city.ring_sizes(face))[:-1]))
    if not (whole := float(np.linalg.norm(outer))) > 0:
        return None
    area = whole - sum(abs(float(hole @ outer)) for hole in holes) / whole
    first, second, third = np.moveaxis(points[corners], 1, 0)
    filling = np.cross(second - first, third - first) @ outer / whole / 2  # they are wound as the face is used
    if not abs(np.abs(filling).sum() - area) <= _MISMATCH * area:  # a profile may have turned the rule off
        return None
    east, north, up = (outer * np.sign(filling.sum())).tolist()
    tilt, bearing = math.atan2(math.hypot(east, north), up), math.atan2(east, north)
    return FaceSize(area, math.degrees(tilt), math.degrees(bearing) % 360)


def _has_broken_rings(city: City, face: int) -> bool:
    problems = city.blamed.problem[city.faces.source[city.blamed.face] == city.faces.source[face]]
    return bool(np.isin(city.problems.code[problems[city.standing[problems]]], _BOUND_NO_AREA).any())


def _area_vector(ring: Floats) -> Floats:
    local = ring - ring[:1]
    return np.cross(local, np.roll(local, -1, axis=0)).sum(0) / 2
