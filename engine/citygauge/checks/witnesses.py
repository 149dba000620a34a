"""Shapes that show a fault."""

import numpy as np

from citygauge.arrays import Floats, Ints, following, largest_in_rows, offsets_of, owners, reduce_rows
from citygauge.geometry.shells.skin import Skin
from citygauge.geometry.vectors import area_vectors, cross, dot, norm, unit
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


def planes(origin: Floats, normal: Floats, corners: Floats, offsets: Ints) -> list[Shape]:
    """For each row of corners, a patch of its plane that lies along its longest edge and reaches a little beyond."""
    row = owners(offsets)
    across = cross(normal[row], corners[following(offsets)] - corners)
    second = unit(across[largest_in_rows(norm(across), offsets, row)])
    axes = np.stack([cross(second, normal), second], axis=1)
    flat = dot((corners - origin[row])[:, None], axes[row])
    low, high = (reduce_rows(bound, flat, offsets)[:, None] for bound in (np.minimum, np.maximum))
    patch = low + (high - low) * (np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * 1.16 - 0.08)
    return [(WitnessKind.PLANE, each) for each in origin[:, None] + patch @ axes]


def circle(centre: Floats, radius: float) -> Shape:
    angle = np.linspace(0, 2 * np.pi, 97)
    return WitnessKind.CIRCLE, centre + radius * np.column_stack([np.cos(angle), np.sin(angle), np.zeros(len(angle))])


def face_outlines(skin: Skin, faces: Ints) -> Shape:
    return segments(skin.segments(skin.sides_of(faces)))


def face_normals(skin: Skin, faces: Ints) -> Shape:
    """Rooted in each face's largest triangle, since the centre of a concave face may be outside it."""
    roots = skin.planes.centre[faces]
    triangles, which = skin.triangles_of(faces)
    sizes, corners = np.bincount(which, minlength=len(faces)), skin.vertices[triangles]
    largest = largest_in_rows(norm(area_vectors(corners)), offsets_of(sizes), which)
    roots[sizes > 0] = corners[largest[sizes > 0]].mean(axis=1)
    return normals(roots, skin.planes.normal[faces])
