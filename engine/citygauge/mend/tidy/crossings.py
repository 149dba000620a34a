"""A ring that crosses or touches itself: put in the order that its neighbours' edges give, or else split there."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import shapely

from citygauge.geometry.distances import segment_to_segment
from citygauge.mend.workpiece.edges import Edge, edge_of
from citygauge.mend.workpiece.faces import (
    Face,
    Point,
    Ring,
    RingCorner,
    area_vector,
    is_on_a_line,
    reversed_ring,
    round_trip,
    simple_loops,
    to_segment,
    without_repeats,
)
from citygauge.mend.workpiece.outlines import FrontView
from citygauge.mend.workpiece.workpiece import Terms

_MOST_REORDERINGS = 60  # crossing pairs of edges that are tried for one ring


def uncrossed(face: Face, is_wanted: Callable[[Edge], bool], terms: Terms, in_shell: bool) -> list[Face]:
    """`is_wanted` tells the edges that the neighbours leave open."""
    view = FrontView(face)
    rings = [_reordered(ring, view, is_wanted, terms) or ring for ring in face.rings]
    if tuple(rings) != face.rings:
        return [face.with_rings(rings)]
    outer, *holes = (_loops(ring, view, terms) for ring in face.rings)
    return _faces_of(outer, [loop for loops in holes for loop in loops], view, in_shell)


def _meetings(ring: Ring, view: FrontView, touch: float) -> list[tuple[int, int]]:
    """The pairs of edges that are no neighbours and meet, seen from the front."""
    lines = shapely.linestrings([(view.flat(a.vertex), view.flat(b.vertex)) for a, b in round_trip(ring)])
    pairs = shapely.STRtree(lines).query(lines, predicate="dwithin", distance=touch).T.tolist()
    return sorted((one, other) for one, other in pairs if 1 < other - one < len(ring) - 1)


def _reordered(ring: Ring, view: FrontView, is_wanted: Callable[[Edge], bool], terms: Terms) -> Ring | None:
    def fit(corners: Ring) -> int:
        return sum(is_wanted(edge_of(start.vertex, end.vertex)) for start, end in round_trip(corners))

    touch, now = terms.settings.touch, fit(ring)
    if now == len(ring) or not (meetings := _meetings(ring, view, touch)):
        return None
    orders = sorted(_other_orders(ring, meetings, is_wanted), key=fit, reverse=True)
    return next((each for each in orders if fit(each) > now and not _meetings(each, view, touch)), None)


def _other_orders(ring: Ring, meetings: list[tuple[int, int]], is_wanted: Callable[[Edge], bool]) -> Iterator[Ring]:
    if walked := _along_wanted_edges(ring, is_wanted):
        yield walked
    for one, other in meetings[:_MOST_REORDERINGS]:
        yield ring[: one + 1] + ring[other:one:-1] + ring[other + 1 :]
        for index in (one - 1, one, one + 1, other - 1, other, other + 1):
            swapped, first, second = list(ring), index % len(ring), (index + 1) % len(ring)
            swapped[first], swapped[second] = ring[second], ring[first]
            yield tuple(swapped)


def _along_wanted_edges(ring: Ring, is_wanted: Callable[[Edge], bool]) -> Ring | None:
    """All corners in the order of the neighbours' edges, and the way round that more of its own edges run."""
    if len(ring) > _MOST_REORDERINGS:
        return None
    path, left = [ring[0]], list(ring[1:])
    while onward := next((each for each in left if is_wanted(edge_of(path[-1].vertex, each.vertex))), None):
        path.append(onward)
        left.remove(onward)
    if left:
        return None
    written = set(round_trip(ring))
    return max(tuple(path), reversed_ring(path), key=lambda order: len(written.intersection(round_trip(order))))


def _loops(ring: Ring, view: FrontView, terms: Terms) -> list[Ring]:
    """The ring gets a corner in both edges wherever they meet, and falls apart at those corners."""
    touch, added = terms.settings.touch, dict[int, dict[Point, None]]()
    sides = [(start.vertex, end.vertex) for start, end in round_trip(ring)]
    for one, other in _meetings(ring, view, touch):
        (a, b), (c, d) = sides[one], sides[other]
        touching = [(edge, end) for edge, ends in ((one, (c, d)), (other, (a, b))) for end in ends]
        touching = [(edge, end) for edge, end in touching if to_segment(end, *sides[edge])[0] < 1.5 * touch]
        if not touching:
            share = float(segment_to_segment(*np.array([a, b, c, d]))[1])
            x, y, z = (np.array(a) + share * (np.array(b) - a)).tolist()
            crossing = terms.on_grid([(x, y, z)])[0]
            touching = [(one, crossing), (other, crossing)]
        for edge, vertex in touching:
            if min(math.dist(vertex, end) for end in sides[edge]) >= touch:
                added.setdefault(edge, {})[vertex] = None
    noded: list[RingCorner] = []
    for index, corner in enumerate(ring):
        noded += [corner, *map(RingCorner.at, sorted(added.get(index, ()), key=partial(math.dist, corner.vertex)))]
    noded = _with_near_corners_joined(noded, terms.settings.snap)
    view.know(noded)
    loops = (without_repeats(loop, terms.settings.snap, touch) for loop in simple_loops(noded))
    return [loop for loop in loops if not is_on_a_line([corner.point for corner in loop], touch)]


def _with_near_corners_joined(corners: list[RingCorner], snap: float) -> list[RingCorner]:
    """Loose faces are not welded, so two corners of one ring may be the same point and not the same vertex."""
    points = np.array([corner.vertex for corner in corners])
    tree = shapely.STRtree(shapely.points(points[:, :2]))
    joined = list(corners)
    for one, other in sorted(tree.query(tree.geometries, predicate="dwithin", distance=snap).T.tolist()):
        if one < other and math.dist(corners[one].vertex, corners[other].vertex) < snap:
            joined[other] = joined[one]._replace(was=corners[other].was)
    return joined


def _faces_of(outer: list[Ring], holes: list[Ring], view: FrontView, in_shell: bool) -> list[Face]:
    """A loop inside a larger one is its hole if it turns the other way, and else covers nothing new.

    A lobe beside the others is turned to face as they do, except in a shell, whose neighbours go on from it as it is.
    """

    def area(loop: Ring) -> float:
        return float(view.plane.normal @ area_vector([corner.point for corner in loop]))

    faces: list[list[Ring]] = []
    for loop in [*sorted(outer, key=lambda each: -abs(area(each))), *holes]:
        spot = shapely.point_on_surface(shapely.make_valid(view.polygon([loop])))
        around = next((rings for rings in faces if view.polygon(rings[:1]).contains(spot)), None)
        if around and (area(loop) * area(around[0]) < 0 or loop in holes):
            around.append(loop if area(loop) * area(around[0]) < 0 else reversed_ring(loop))
        elif not around and loop not in holes:
            is_turned = faces and not in_shell and area(loop) * area(faces[0][0]) < 0
            faces.append([reversed_ring(loop) if is_turned else loop])
    return [view.face.with_rings(rings) for rings in faces]
