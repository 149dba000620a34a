"""Shapes that show a fault."""

import numpy as np

from citygauge.arrays import Floats, Ints, expand, largest_in_rows, offsets_of
from citygauge.geometry.skin import Skin
from citygauge.geometry.vectors import area_vectors, norm, plane_axes, unit
from citygauge.model.faults import Shape
from citygauge.model.findings import WitnessKind


def points(spots: Floats) -> Shape:
    return WitnessKind.POINTS, spots.reshape(-1, 3)


def segments(ends: Floats) -> Shape:
    return WitnessKind.SEGMENTS, ends.reshape(-1, 3)


def line(corners: Floats) -> Shape:
    return WitnessKind.LINE, corners


def distance(start: Floats, end: Floats) -> Shape:
    return WitnessKind.DISTANCE, np.array([start, end])


def normals(roots: Floats, directions: Floats) -> Shape:
    return WitnessKind.NORMALS, np.stack([roots, roots + unit(directions)], axis=-2).reshape(-1, 3)


def plane(origin: Floats, normal: Floats, corners: Floats) -> Shape:
    """A patch of the plane that reaches a little beyond the corners."""
    local = corners - origin
    sides = np.diff(local, axis=0)
    sides -= np.outer(sides @ normal, normal)
    first = unit(sides[norm(sides).argmax()]) if sides.any() else plane_axes(normal)[0]
    axes = np.array([first, np.cross(normal, first)])
    low, high = (local @ axes.T).min(axis=0), (local @ axes.T).max(axis=0)
    low, high = low - 0.08 * (high - low), high + 0.08 * (high - low)
    return WitnessKind.PLANE, origin + np.array([low, [high[0], low[1]], high, [low[0], high[1]]]) @ axes


def circle(centre: Floats, radius: float) -> Shape:
    angle = np.linspace(0, 2 * np.pi, 97)
    return WitnessKind.CIRCLE, centre + radius * np.column_stack([np.cos(angle), np.sin(angle), np.zeros(len(angle))])


def face_outlines(skin: Skin, faces: Ints) -> Shape:
    return segments(skin.segments(skin.sides_of(faces)))


def face_normals(skin: Skin, faces: Ints) -> Shape:
    """Rooted in each face's largest triangle, since the centre of a concave face may be outside it."""
    roots = skin.planes.centre[faces]
    rows, which = expand(skin.triangle_offsets, faces)
    sizes, corners = np.diff(skin.triangle_offsets)[faces], skin.vertices[skin.triangles[rows]]
    largest = largest_in_rows(norm(area_vectors(corners)), offsets_of(sizes), which)
    roots[sizes > 0] = corners[largest[sizes > 0]].mean(axis=1)
    return normals(roots, skin.planes.normal[faces])
