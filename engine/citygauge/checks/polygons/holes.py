"""The rings of one polygon against each other (§6): 201, 202 and 205 to 208."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from citygauge.arrays import (
    Bools,
    Floats,
    Ints,
    components,
    contained,
    distinct,
    expand,
    groups,
    numbered,
    offsets_of,
    reduce_rows,
    run_starts,
)
from citygauge.checks import witnesses
from citygauge.checks.diagnoses.crossing_rings import diagnose_crossing, diagnose_shared_edge
from citygauge.checks.diagnosis import point_culprits
from citygauge.checks.phrases import too_crowded
from citygauge.checks.polygons.rings import ring_fault
from citygauge.geometry.boxes import BoxTree
from citygauge.geometry.containment import inside_outlines
from citygauge.geometry.distances import between, segment_to_segment
from citygauge.geometry.outlines import Outlines, Planes
from citygauge.geometry.vectors import ROUNDING, dot
from citygauge.geometry.weld import split_edges, weld
from citygauge.i18n import tr
from citygauge.model.batch import Polygons
from citygauge.model.codes import Code
from citygauge.model.faults import Culprit, Fault, Outcome, Shape, Skipped, counted
from citygauge.model.settings import Settings


def check_holes(
    polygons: Polygons, outlines: Outlines, planes: Planes, simple: Bools, settings: Settings
) -> tuple[Outlines, Bools, list[Outcome]]:
    """Check the `simple` rings. Returns outlines in which touching rings share a corner and all holes turn
    against the exterior, and the polygons whose rings bound no area."""
    polygon = outlines.ring_polygon
    wanted = simple & simple[outlines.offsets[polygon]]
    wanted &= np.bincount(polygon[wanted], minlength=len(outlines))[polygon] > 1
    if not wanted.any():
        return outlines, np.zeros(len(outlines), bool), []
    rings = _Rings(polygons, outlines, planes, wanted, settings)
    outcomes = list(rings.faults())
    backward = wanted & ~outlines.is_exterior & (dot(outlines.ring_area, planes.normal[polygon]) > 0)
    for ring in np.flatnonzero(backward & ~rings.misplaced).tolist():
        message = tr("It turns the same way as the exterior ring.")
        outcomes.append(
            ring_fault(polygons, ring, Code.HOLE_TURNS_WRONG, message, [witnesses.line(outlines.loop(ring))])
        )
    plain = ~wanted[outlines.ring]
    order = np.argsort(np.arange(len(rings.tail)) * np.where(backward[rings.ring], -1, 1), kind="stable")
    rows = np.concatenate([outlines.rows[plain], rings.rows[rings.tail[order]]])
    return (
        outlines.with_corners(rows, np.concatenate([outlines.ring[plain], rings.ring[order]])),
        rings.broken,
        outcomes,
    )


class _Rings:
    """The rings in their polygons' planes, each edge cut where another ring's corner touches it."""

    def __init__(
        self, polygons: Polygons, outlines: Outlines, planes: Planes, wanted: Bools, settings: Settings
    ) -> None:
        self._polygons, self._outlines, self._wanted, self._touch = polygons, outlines, wanted, settings.touch
        corners = np.flatnonzero(wanted[outlines.ring])
        polygon = outlines.polygon[corners]
        flat = planes.flattened(outlines.points[corners], polygon)
        vertex, _, _ = weld(flat, polygon, settings.touch)
        vertex, first = numbered(vertex)
        self._flat, self._polygon, self.rows = flat[first], polygon[first], outlines.rows[corners[first]]
        self._corner_vertex, self._corner_rows = vertex, outlines.rows[corners]
        self._corner_ring = outlines.ring[corners]
        self._space = outlines.source[self.rows]
        onward = vertex[np.searchsorted(corners, outlines.next[corners])]
        long = vertex != onward
        self.tail, self._head, edge = split_edges(self._flat, self._polygon, vertex[long], onward[long], settings.touch)
        self.ring = outlines.ring[corners[long][edge]]
        self._start_rows = outlines.rows[corners[long][edge]]
        self._offsets = offsets_of(np.bincount(self.ring, minlength=len(wanted)))
        self._segments = self._flat[np.column_stack([self.tail, self._head])]
        self.broken = np.zeros(len(outlines), bool)
        self.misplaced = np.zeros(len(wanted), bool)
        self._settled: set[tuple[int, int]] = set()

    def faults(self) -> Iterator[Outcome]:
        yield from self._shared_edges()
        yield from self._crossings()
        yield from self._placement()
        yield from self._splits()

    def _fault(
        self, code: Code, pair: tuple[int, int], message: str, shapes: list[Shape], edges: Ints | None = None
    ) -> Fault:
        earlier, later = sorted(pair)
        self._settled.add((earlier, later))
        row = self._outlines.ring_polygon[later]
        self.broken[row] = self.misplaced[later] = True
        culprits = [self._polygons.ring_culprit(ring) for ring in (later, earlier)]
        if edges is not None:
            culprits[:0] = self._edge_starts(edges[self.ring[edges] == later])
        return replace(ring_fault(self._polygons, later, code, message, shapes), culprits=culprits)

    def _edge_starts(self, edges: Ints) -> list[Culprit]:
        """The positions at which the written edges start that these are parts of."""
        return point_culprits(self._polygons, distinct(self._start_rows[edges]))

    def _number(self, ring: int) -> int:
        return int(ring - self._outlines.offsets[self._outlines.ring_polygon[ring]])

    def _by_ring_pair(self, one: Ints, other: Ints) -> Iterator[tuple[tuple[int, int], Ints]]:
        count = len(self._wanted)
        for key, which in groups(np.minimum(one, other) * count + np.maximum(one, other)):
            if divmod(key, count) not in self._settled:
                yield divmod(key, count), which

    def _shared_edges(self) -> Iterator[Outcome]:
        key = np.minimum(self.tail, self._head) * len(self._flat) + np.maximum(self.tail, self._head)
        order = np.argsort(key, kind="stable")
        later = np.flatnonzero(~run_starts(key[order]))
        one, other = order[later - 1], order[later]
        one, other = (side[self.ring[one] != self.ring[other]] for side in (one, other))
        size = np.diff(self._offsets)
        for pair, which in self._by_ring_pair(self.ring[one], self.ring[other]):
            hole = self._number(pair[0])
            if len(which) == size[pair[0]] == size[pair[1]]:
                message = (
                    tr("It is the same ring as hole {n}.", n=hole)
                    if hole
                    else tr("It is the same ring as the exterior.")
                )
                yield self._fault(Code.RINGS_EQUAL, pair, message, [witnesses.line(self._outlines.loop(pair[1]))])
            else:
                message = tr("It runs along hole {n}.", n=hole) if hole else tr("It runs along the exterior ring.")
                stretch = self._space[np.column_stack([self.tail[one[which]], self._head[one[which]]])]
                fault = self._fault(
                    Code.RINGS_CROSS, pair, message, [witnesses.segments(stretch)], np.append(one[which], other[which])
                )
                inside, outside = (self._corners_beside(pair[1], pair[0], side) for side in (True, False))
                diagnosis = diagnose_shared_edge(inside, outside, hole)
                yield diagnosis._replace(culprits=[*diagnosis.culprits, *fault.culprits]).applied_to(fault)

    def _crossing(self, pair: tuple[int, int], spots: Floats, edges: Ints) -> Fault:
        hole = self._number(pair[0])
        message = tr("It crosses hole {n}.", n=hole) if hole else tr("It crosses the exterior ring.")
        fault = self._fault(
            Code.RINGS_CROSS,
            pair,
            message,
            [witnesses.points(spots), witnesses.line(self._outlines.loop(pair[1]))],
            edges,
        )
        astray, intruding = self._corners_beside(pair[1], pair[0], bool(hole)), self._corners_beside(*pair, True)
        diagnosis = diagnose_crossing(astray, intruding, hole)
        return diagnosis._replace(culprits=[*diagnosis.culprits, *fault.culprits]).applied_to(fault)

    def _corners_beside(self, ring: int, other: int, inside: bool) -> list[Culprit]:
        """The ring's corners that are inside the other ring, or outside it, and not on it."""
        corners, edges = (
            np.arange(*self._corner_ring.searchsorted([ring, ring + 1])),
            slice(*self._offsets[other : other + 2]),
        )
        corners = corners[~contained(self._corner_vertex[corners], distinct(self.tail[edges]))]
        spots = self._flat[self._corner_vertex[corners]]
        is_inside = inside_outlines(spots, np.full(len(spots), other), self._segments[edges], self.ring[edges])
        return point_culprits(self._polygons, self._corner_rows[corners[is_inside == inside]])

    def _crossings(self) -> Iterator[Outcome]:
        tail, head, ends = self.tail, self._head, self._segments

        def gap(one: Ints, other: Ints) -> tuple[Floats, Floats]:
            return segment_to_segment(ends[one, 0], ends[one, 1], ends[other, 0], ends[other, 1])

        def cross(one: Ints, other: Ints) -> Bools:
            joined = (
                (tail[one] == tail[other])
                | (tail[one] == head[other])
                | (head[one] == tail[other])
                | (head[one] == head[other])
            )
            return ~joined & (gap(one, other)[0] < ROUNDING)

        tree = BoxTree.of(ends, self._polygon[tail], ROUNDING, self.ring)
        one, other = tree.near(cross)
        spots = between(self._space[tail[one]], self._space[head[one]], gap(one, other)[1])
        for pair, which in self._by_ring_pair(self.ring[one], self.ring[other]):
            yield self._crossing(pair, spots[which], np.append(one[which], other[which]))
        for row in tree.crowded.tolist():
            self.broken[row] = True
            yield Skipped((Code.RINGS_CROSS,), self._polygons.site(row), too_crowded())

    def _placement(self) -> Iterator[Outcome]:
        outlines = self._outlines
        holes = np.flatnonzero(self._wanted & ~outlines.is_exterior)
        low, high = (
            reduce_rows(bound, self._segments[:, 0], self._offsets)[holes] for bound in (np.minimum, np.maximum)
        )
        one, other = (holes[rows] for rows in BoxTree(low, high, outlines.ring_polygon[holes]).near())
        inner = np.concatenate([holes, one, other])
        outer = np.concatenate([outlines.offsets[outlines.ring_polygon[holes]], other, one])
        edge, pair = expand(self._offsets, inner)
        inside = inside_outlines(self._segments[edge].mean(axis=1), outer[pair], self._segments, self.ring)
        share = np.bincount(pair, inside, len(inner)) / np.maximum(np.diff(self._offsets)[inner], 1)
        for index in np.flatnonzero(np.where(outlines.is_exterior[outer], share < 1, share > 0)).tolist():
            ring, around = int(inner[index]), int(outer[index])
            key = min(ring, around), max(ring, around)
            if key in self._settled:
                continue
            if 0 < share[index] < 1:
                mine, theirs = (self.tail[self._offsets[each] : self._offsets[each + 1]] for each in key)
                common = np.intersect1d(mine, theirs)
                yield self._crossing(
                    key, self._space[common], self._offsets[key[1]] + np.flatnonzero(contained(theirs, common))
                )
            elif not self.misplaced[ring]:
                hole, shapes = self._number(around), [witnesses.line(outlines.loop(ring))]
                message = tr("It lies inside hole {n}.", n=hole) if hole else tr("It lies outside the exterior ring.")
                self.broken[outlines.ring_polygon[ring]] = self.misplaced[ring] = True
                yield ring_fault(
                    self._polygons, ring, Code.HOLES_NESTED if hole else Code.HOLE_OUTSIDE, message, shapes
                )

    def _touching_points(self, vertices: Ints) -> Ints:
        """The positions at these vertices; those of the last hole first."""
        return self._corner_rows[contained(self._corner_vertex, vertices)][::-1]

    def _splits(self) -> Iterator[Outcome]:
        """Rings and the points in which they touch form a graph; a cycle in it cuts off part of the interior."""
        count = len(self._flat)
        placed = ~self.misplaced[self.ring]
        ring, vertex = np.divmod(distinct(self.ring[placed] * count + self.tail[placed]), count)
        ring, vertex = (column[np.bincount(vertex, minlength=count)[vertex] > 1] for column in (ring, vertex))
        label = components(count + len(self._wanted), vertex, count + ring)
        nodes = distinct(np.concatenate([vertex, count + ring]))
        cyclic = np.bincount(label[vertex], minlength=len(label)) >= np.bincount(label[nodes], minlength=len(label))
        for _, which in groups(np.where(cyclic[label[vertex]], label[vertex], -1)):
            if cyclic[label[vertex[which[0]]]]:
                row, spots = int(self._polygon[vertex[which[0]]]), distinct(vertex[which])
                self.broken[row] = True
                message = tr("Rings touch in {n} points, which cuts the polygon's area apart.", n=len(spots))
                yield Fault(
                    Code.INTERIOR_SPLIT,
                    self._polygons.site(row),
                    message,
                    (row,),
                    [witnesses.points(self._space[spots])],
                    counted(len(spots), limit=len(spots) - 1),
                    point_culprits(self._polygons, self._touching_points(spots)),
                )
