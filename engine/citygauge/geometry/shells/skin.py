"""Surfaces whose faces share vertices: the form in which shells, composites and solids are checked."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, expand, ints, offsets_of, owners
from citygauge.geometry.faces import Faces
from citygauge.geometry.outlines import Planes
from citygauge.geometry.vectors import area_vectors, unit
from citygauge.geometry.weld import weld


@dataclass
class Skin:
    """A face is one use of a polygon in a surface, turned as that use says. A side is an edge of one face."""

    count: int  # of surfaces
    vertices: Floats
    vertex_surface: Ints
    surface: Ints  # of each face, ascending
    polygon: Ints
    planes: Planes
    area: Floats  # a face's normal, as long as its area
    sound: Bools
    tail: Ints  # of each side
    head: Ints
    face: Ints  # ascending
    triangles_of: Callable[[Ints], tuple[Ints, Ints]]  # (n, 3) vertices, and for each its position in the given faces
    sign: Ints  # of each face: -1 if it is its polygon reversed
    corner: Ints  # of each side: the corner of the outlines at which it starts as written; none for bare triangles

    @cached_property
    def face_offsets(self) -> Ints:
        return offsets_of(np.bincount(self.surface, minlength=self.count))

    @cached_property
    def side_offsets(self) -> Ints:
        return offsets_of(np.bincount(self.face, minlength=len(self.surface)))

    def faces_of(self, surface: int) -> Ints:
        return np.arange(self.face_offsets[surface], self.face_offsets[surface + 1])

    def sides_of(self, faces: Ints) -> Ints:
        return expand(self.side_offsets, faces)[0]

    def segments(self, sides: Ints) -> Floats:
        return self.vertices.take(np.column_stack([self.tail[sides], self.head[sides]]), 0)

    def edge_keys(self, tail: Ints, head: Ints) -> Ints:
        """One number for an edge, whichever way it runs."""
        return np.minimum(tail, head) * len(self.vertices) + np.maximum(tail, head)


def weld_surfaces(faces: Faces, count: int, surface: Ints, polygon: Ints, sign: Ints, snap: float) -> Skin:
    """The skin of `count` surfaces, given their members. Polygons that have collapsed are left out."""
    outlines, planes = faces.outlines, faces.planes
    present = np.diff(outlines.corner_offsets)[polygon] > 0
    surface, polygon, sign = surface[present], polygon[present], sign[present]
    corner, face = expand(outlines.corner_offsets, polygon)
    vertex, vertices, first = weld(outlines.points.take(corner, 0), surface[face], snap)
    shift = offsets_of(np.diff(outlines.corner_offsets)[polygon])[:-1] - outlines.corner_offsets[polygon]
    onward, forward = vertex[outlines.next[corner] + shift[face]], sign[face] > 0
    tail, head = np.where(forward, vertex, onward), np.where(forward, onward, vertex)
    long = tail != head

    def triangles_of(chosen: Ints) -> tuple[Ints, Ints]:
        """Only sound faces have any, and welding may collapse some."""
        sound = np.flatnonzero(faces.sound[polygon[chosen]])
        corners, which = faces.triangles.of(polygon[chosen[sound]])
        owner = chosen[sound[which]]
        triangles = vertex[corners + shift[owner, None]]
        backward = np.flatnonzero(sign[owner] < 0)
        triangles[backward] = triangles[backward, ::-1]
        a, b, c = triangles.T
        whole = (a != b) & (b != c) & (c != a)
        return triangles.compress(whole, 0), sound[which[whole]]

    normal, area = planes.normal.take(polygon, 0) * sign[:, None], faces.area.take(polygon, 0) * sign[:, None]
    turned = Planes(planes.centre.take(polygon, 0), normal, planes.deviation[polygon])
    return Skin(
        count, vertices, surface[face[first]], surface, polygon, turned, area,
        faces.sound[polygon], tail[long], head[long], face[long], triangles_of,
        sign, corner[long],
    )  # fmt: skip


def skin_of_triangles(count: int, vertices: Floats, vertex_surface: Ints, triangles: Ints, polygon: Ints) -> Skin:
    """A skin in which each triangle is a face; they come in the order of their surfaces."""
    corners, rows = vertices[triangles], np.arange(len(triangles))
    area = area_vectors(corners)
    planes = Planes(corners.mean(axis=1), unit(area), np.zeros(len(rows)))
    sides = triangles.ravel(), triangles[:, [1, 2, 0]].ravel(), owners(np.arange(len(rows) + 1) * 3)
    surface = vertex_surface[triangles[:, 0]]
    return Skin(
        count,
        vertices,
        vertex_surface,
        surface,
        polygon,
        planes,
        area,
        np.ones(len(rows), bool),
        *sides,
        lambda faces: (triangles.take(faces, 0), np.arange(len(faces))),
        np.ones(len(rows), np.int64),
        ints(),
    )
