"""Cutting faces along the lines where they meet, so that afterwards they meet only in common edges.

shapely does the work within each face. manifold3d would do it in space, but it takes only closed meshes that do not
cut themselves, which is just what these shells are not.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np
import shapely

from citygauge.arrays import Floats, ints
from citygauge.geometry.boxes import BoxTree, collect
from citygauge.mend.stitch.seams import vertices_on
from citygauge.mend.workpiece.edges import Edge, edge_of
from citygauge.mend.workpiece.faces import Face, Point, RingCorner
from citygauge.mend.workpiece.outlines import FrontView
from citygauge.mend.workpiece.workpiece import Terms, Workpiece


class _Vertices:
    """Gives a new point the vertex that is within reach of it, or else makes it one."""

    def __init__(self, known: Sequence[Point], reach: float, terms: Terms) -> None:
        self._reach, self._terms = reach, terms
        self._cells: dict[tuple[int, ...], list[Point]] = {}
        self.new: list[Point] = []
        for vertex in known:
            self._cells.setdefault(self._cell(vertex), []).append(vertex)

    def _cell(self, point: Point) -> tuple[int, ...]:
        return tuple(math.floor(value / self._reach) for value in point)

    def at(self, spot: Floats) -> Point:
        x, y, z = spot.tolist()
        if (x, y, z) in self._cells.get(self._cell((x, y, z)), ()):  # most cuts end at a vertex
            return x, y, z
        point = self._terms.on_grid([(x, y, z)])[0]
        around = product(*((index - 1, index, index + 1) for index in self._cell(point)))
        near = [vertex for cell in around for vertex in self._cells.get(cell, ())]
        if near and math.dist(nearest := min(near, key=lambda each: math.dist(each, spot)), point) < self._reach:
            return nearest
        self._cells.setdefault(self._cell(point), []).append(point)
        self.new.append(point)
        return point


def cut_faces(piece: Workpiece, keys: Sequence[int], reach: float) -> tuple[dict[int, list[int]], list[Point]]:
    """The fragments of each face that was cut, and the new vertices. Points within `reach` count as one."""
    vertices = _Vertices(list(piece.faces_at()), reach, piece.terms)
    views = {key: FrontView(piece.faces[key]) for key in keys if piece.faces[key].area}
    shapes = {key: shapely.make_valid(view.polygon()) for key, view in views.items()}
    cuts: dict[int, dict[Edge, None]] = {key: {} for key in views}
    for one, other in _near_pairs({key: view.face for key, view in views.items()}, reach):
        first, second = views[one].face, views[other].face
        if _are_coplanar(first, second, reach):
            cuts[one].update(dict.fromkeys(edge_of(*edge) for edge in second.edges))
            cuts[other].update(dict.fromkeys(edge_of(*edge) for edge in first.edges))
        else:
            for start, end in _meeting(first, second, shapes[one], shapes[other], reach):
                if (edge := edge_of(vertices.at(start), vertices.at(end)))[0] != edge[1]:
                    cuts[one][edge] = cuts[other][edge] = None

    lines = {
        key: list({**dict.fromkeys(edge_of(*e) for e in views[key].face.edges), **own})
        for key, own in cuts.items()
        if own
    }
    nodes = {key: _with_crossings(views[key], own, vertices) for key, own in lines.items()}
    fragments = {
        key: _fragments(views[key], shapes[key], own, nodes[key], piece.terms, reach) for key, own in lines.items()
    }
    pieces = piece.replace_faces({key: faces for key, faces in fragments.items() if faces})

    # A cut ends on an edge that a face which was not cut may share.
    on_cuts = list(
        dict.fromkeys(c.vertex for own in pieces.values() for key in own for c in piece.faces[key].corners())
    )
    for key, face in list(piece.faces.items()):
        if not face.vertices.isdisjoint(on_cuts):
            others = [vertex for vertex in on_cuts if vertex not in face.vertices]
            piece.insert(vertices_on(face.edges, others, reach), [key])
    return pieces, vertices.new


def _near_pairs(faces: dict[int, Face], reach: float) -> list[tuple[int, int]]:
    keys = list(faces)
    low, high = (np.array([bound(face.points, axis=0) for face in faces.values()]) for bound in (np.min, np.max))
    one, other = collect(BoxTree(low.reshape(-1, 3), high.reshape(-1, 3), ints([0] * len(keys)), reach).pairs())
    return sorted((keys[min(pair)], keys[max(pair)]) for pair in zip(one.tolist(), other.tolist(), strict=True))


def _are_coplanar(one: Face, other: Face, reach: float) -> bool:
    return abs(float(one.plane.normal @ other.plane.normal)) > 0.9 and any(
        np.abs(base.plane.local(face.points)[:, 2]).max() < reach + base.plane.deviation
        for face, base in ((one, other), (other, one))
    )


def _meeting(
    one: Face, other: Face, shape: object, other_shape: object, reach: float
) -> Iterator[tuple[Floats, Floats]]:
    """The stretches of the planes' common line that lie in both faces. They end where an edge passes a plane."""
    spots = [*_passes(one, other, reach), *_passes(other, one, reach)]
    way = np.cross(one.plane.normal, other.plane.normal)
    spots.sort(key=lambda spot: float((spot - one.plane.centre) @ way))

    def lies_in(spot: Floats, face: Face, outline: object) -> bool:
        x, y, height = face.plane.local(spot)[0]
        return abs(height) < reach + face.plane.deviation and shapely.dwithin(outline, shapely.points(x, y), reach)

    inside = [spot for spot in spots if lies_in(spot, one, shape) and lies_in(spot, other, other_shape)]
    for start, end in pairwise(inside):
        if lies_in((start + end) / 2, one, shape) and lies_in((start + end) / 2, other, other_shape):
            yield start, end


def _passes(face: Face, base: Face, reach: float) -> Iterator[Floats]:
    """The vertices of the face that lie in the other's plane, and the points where its edges pass through it."""
    ends = np.array(face.edges)
    heights = base.plane.local(ends)[:, 2].reshape(-1, 2)
    is_shared = np.array([[vertex in base.vertices for vertex in edge] for edge in face.edges])
    heights[(np.abs(heights) < reach) | is_shared] = 0
    for (start, end), (before, after) in zip(ends, heights.tolist(), strict=True):
        if not before:
            yield start
        elif before * after < 0:
            yield start + (end - start) * before / (before - after)


def _with_crossings(view: FrontView, lines: list[Edge], vertices: _Vertices) -> list[Point]:
    """The ends of the lines, and a vertex for each place where two of them cross."""
    found = dict.fromkeys(vertex for line in lines for vertex in line)
    view.know(map(RingCorner.at, found))
    flat = np.array([[view.flat(vertex) for vertex in line] for line in lines])
    strings = shapely.linestrings(flat)
    for one, other in sorted(shapely.STRtree(strings).query(strings, predicate="crosses").T.tolist()):
        (a, b), (c, d) = flat[one], flat[other]
        turn = (b - a)[0] * (d - c)[1] - (b - a)[1] * (d - c)[0]
        if one < other and turn:
            share = ((c - a)[0] * (d - c)[1] - (c - a)[1] * (d - c)[0]) / turn
            start, end = np.array(lines[one])
            found[vertices.at(start + share * (end - start))] = None
    return list(found)


def _fragments(
    view: FrontView, shape: object, lines: list[Edge], nodes: list[Point], terms: Terms, reach: float
) -> list[Face]:
    view.know(map(RingCorner.at, nodes))
    inner = vertices_on(lines, nodes, reach)
    parts = {edge_of(*part): None for line in lines for part in pairwise([line[0], *inner.get(line, ()), line[1]])}
    strings = shapely.linestrings([[view.flat(vertex) for vertex in part] for part in parts])
    regions = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(strings))))
    own = regions[shapely.area(shapely.intersection(regions, shape)) > shapely.area(regions) / 2]
    return [face for region in own for face in view.faces(region, terms)]
